"""Rows such as "davon Altstadt", whose people may be counted in another row too."""

import re
from collections.abc import Sequence

from data.messages import Message
from data.reading.account import Account
from data.reading.questions import WAIVER, Answers, Question

OF_WHICH = re.compile(
    r"\W*(davon|darunter|dar\.|dont|di cui|of which|of whom|thereof)(?!\w)\W*", re.IGNORECASE
)
_INCLUDED = Message("counted in other rows")
_MARKED = Message("This is marked as a part of another row.")


def leaves_out(account: Account, answers: Answers, ids: Sequence[int]) -> bool:
    """Whether the user leaves these rows out. If so, they are booked."""
    if not ids:
        return False
    finding = account.findings(ids, _MARKED)[0].message(5)
    text = Message("{finding} Which rows count?", finding=finding)
    options = {"read": Message("All rows"), "skip": Message("Only the other rows")}
    if answers.to(Question("of-which", text, options)) == "read":
        return False
    account.leave_out(ids, _INCLUDED)
    return True


def ask_about_subheadings(account: Account, answers: Answers, ids: Sequence[int]) -> None:
    """Nothing shows where the rows under a bare "davon:" end, so the user must choose them."""
    if ids:
        what = Message("The rows below may be parts of the row above.")
        text = Message(
            "{finding} If so, keep only the other rows. Or do all rows count?",
            finding=account.findings(ids, what)[0].message(5),
        )
        answers.to(Question("of-which-below", text, {WAIVER: Message("All rows")}))
