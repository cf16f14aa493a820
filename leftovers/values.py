"""The constants of release 0.1.0 that nothing uses any more."""

import re
from itertools import product

from data.messages import Message
from data.reading.words import vocabulary

GENEVA = "geneva"
GENDERS = ("female", "male")
PEOPLE = list(product(GENDERS, range(65, 106)))
RARE = 1e-12
DEAD = -1
STEEPEST_TILT = 60.0
ROWS_AT_ONCE = 20_000
EMPTY_CELLS = frozenset(("", "na", "n/a", "nan", "null", "-", "–", ".", "?", "#n/a", "#nv"))
FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^<>]*?\br=["\']([A-Za-z]+)(\d+)["\'][^<>]*(?<!/)>')
NAMED_OUTSIDE = ("scenario", "year", "canton", "gender")
MISSING_ROLES = {
    "gender": Message("The file does not split by gender. Get it again with men and women apart."),
    "year": Message("The file names no year. Add a column “year”."),
    "canton": Message("The file names no canton. Add a column “canton”, or say which it is for."),
}
GONE_WORDS = vocabulary(
    "ausgetreten, verstorben, gestorben, entlassen, inaktiv, ehemalig, austritt, nein, sorti,"
    "sortie, décédé, décédée, inactif, non, uscito, uscita, dimesso, dimessa, deceduto, deceduta,"
    "inattivo, no, left, discharged, dead, died, deceased, inactive, former, false"
)
