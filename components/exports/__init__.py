"""Spreadsheets, reports and slides. Nothing is kept.

A report is a `document`, which `files` writes through `word`, `pdf` or `slides`. `outline` makes
one from the `content` that a browser has collected. `plots` reads a figure's traces, so that
`office_charts` and `pdf_charts` can draw it without a browser.
"""
