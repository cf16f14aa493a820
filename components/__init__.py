"""What the pages are made of: controls, charts, words and exports."""

from leftovers import forwarding

forwarding.install()
