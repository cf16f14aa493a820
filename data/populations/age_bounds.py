"""An age class in two columns, as under "Alter von" and "Alter bis". The values show it."""

import numpy as np

from data.reading.grid import Cells, Sheet

STARTS = (65, 70, 75)
OLDEST = 105  # a class that reaches so far is open


def join(sheet: Sheet) -> None:
    """Writes the class into both. The second holds its last age, or the first of the next."""
    if not {*map(str, STARTS)} <= {*sheet.texts}:
        return
    first = sheet.texts.index(str(STARTS[0]))
    for column in np.flatnonzero((sheet.grid[:, :-1] == first).any(0)).tolist():
        low, high = sheet.column(column), sheet.column(column + 1)
        if max(len(low.texts), len(high.texts)) > 2 * OLDEST:
            continue
        codes, places = np.unique(low.codes * len(high.texts) + high.codes, return_inverse=True)
        pairs = [
            (low.texts[at // len(high.texts)], high.texts[at % len(high.texts)]) for at in codes
        ]
        ends = [{b for a, b in pairs if a == str(start)} for start in STARTS]
        for beyond in (0, 1):
            if ends == [{str(start + 4 + beyond)} for start in STARTS]:
                classes = [_class(a, b, beyond) for a, b in pairs]
                for side in (0, 1):
                    texts = [it or pair[side] for it, pair in zip(classes, pairs, strict=True)]
                    sheet.write(column + side, Cells(texts, places))


def _class(low: str, high: str, beyond: int) -> str:
    """Empty for a heading, a total or the like."""
    if not (low.isdecimal() and len(low) < 4):
        return ""
    if high.isdecimal() and len(high) < 4 and int(high) < OLDEST:
        return f"{low}-{int(high) - beyond}"
    return f"{low}+"
