"""The models. Nothing here knows of Dash or Plotly."""

__version__ = "0.1.0"
