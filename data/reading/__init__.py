"""The one table reader: a file as people save it, to rows of text with their row numbers.

`sheets.read_sheets` undoes the encoding and the file format, `layout.find_tables` tells tables
from their titles and footers, and `numbers.NumberStyle` and `dates.DateStyle` read its cells.
"""

__all__: list[str] = []
