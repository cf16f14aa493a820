"""Published tables, derived parameter files and the messages that every layer shares."""

from leftovers import forwarding

forwarding.install()

__all__: list[str] = []
