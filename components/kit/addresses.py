"""Where Carecast stands on its host: at the root, or under a path such as `/carecast/`."""

import os
import re
from functools import cache

from data.messages import InputError, Message, quoted

VARIABLE = "CARECAST_PREFIX"


@cache
def prefix() -> str:
    """Such as `/carecast`, or nothing at the root."""
    given = os.environ.get(VARIABLE, "").strip().strip("/")
    if given and not re.fullmatch(r"[\w-][\w.-]*(/[\w-][\w.-]*)*", given, re.ASCII):
        raise InputError(
            Message(
                "{variable} must be a path such as /carecast/, not “{value}”.",
                variable=VARIABLE,
                value=quoted(os.environ[VARIABLE]),
            )
        )
    return f"/{given}" if given else ""


START = "/start"  # what the app opens, and the logo leads to


def url(path: str) -> str:
    """What the browser asks for, to reach one of Carecast's own paths such as `/beds`."""
    return prefix() + path
