"""The models. Nothing here knows of Dash or Plotly."""

from leftovers import forwarding

forwarding.install()

__all__ = ["__version__"]
__version__ = "0.3.0"
