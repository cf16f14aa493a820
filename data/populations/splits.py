"""What tells counts apart beside their scenario, year, place, gender and age."""

from typing import NamedTuple

from data.messages import Message

SHEETS, SUBHEADINGS, HEADINGS = "sheets", "titles", "headings"
NATIONALITY, SPLIT, VARIABLE, ADDED = "nationality", "split", "variable", "added"


class Split(NamedTuple):
    """A column of labels, a row of headings, the subheadings or the sheets' names.

    Its `role` is `NATIONALITY` or `SPLIT` if it is known to divide people, `VARIABLE` if it is a
    variable of an official table that is not known, `ADDED` if the user says to add its parts up,
    and None if it may be a mere remark.
    """

    key: str  # of a question about it
    column: str = ""  # its name, if it is a column
    role: str | None = None

    @property
    def name(self) -> Message:
        """As it starts a message."""
        if self.column:
            return Message("Column {column}", column=self.column)
        if self.key.startswith(SHEETS):
            return Message("Sheets")
        return Message("Headings") if self.key.startswith(HEADINGS) else Message("Titles")


Parts = tuple[tuple[Split, str], ...]  # with the label that each gives a count
