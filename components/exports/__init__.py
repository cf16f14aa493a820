"""Spreadsheets, reports and slides. Nothing is kept.

A report is a `document`, which `files` writes through `word`, `pdf` or `slides`. `outline` makes
one from the `content` that a browser has collected. A plot's `sketch` is what `office_charts`,
`pdf_charts` and `spreadsheets` draw without a browser.
"""

OFFICE = "application/vnd.openxmlformats-officedocument"
