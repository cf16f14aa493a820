"""Whom each row of a table with regions counts: a whole canton, one part, or a subtotal."""

from collections.abc import Hashable, Iterable

from data.cantons import CANTON_NAMES
from data.messages import Message
from data.populations import places
from data.populations.columns import Columns
from data.populations.labels import TOTAL, is_country
from data.populations.places import SUBTOTAL, Area
from data.reading.grid import Row
from data.reading.numbers import is_number

NO_CANTON = Message(
    "The file has regions or communes, but names no canton. Choose the canton, on the command "
    "line with --canton or with the correction give:canton=ZH."
)


class Areas:
    """Tells a row's place: a canton's code, an `Area`, `SUBTOTAL`, or `TOTAL` for the country."""

    def __init__(self, columns: Columns, rows: Iterable[Row]) -> None:
        self.columns = columns
        self.by_number = False  # whether a commune's number gave its canton
        self._above: str | None = None
        self._known: dict[tuple[Hashable, Row], Hashable] = {}
        self._spelled: dict[Area, Area] = {}
        given = {self._labels(row) for row in rows} if columns.regions else set()
        names = {name for name, *_ in given}
        self._finest = max((each.level for each in map(places.marked, names) if each), default=0)
        self._coarser = [
            at
            for at in range(1, len(columns.regions))
            if not all(is_number(each[at]) for each in given if each[at])
        ]
        self._given = given
        self._divided: dict[str, set[Row]] = {}  # by canton, the groups that have parts

    def place(self, row: Row, canton: Hashable, outer: Hashable) -> Hashable:
        """Ask for the rows in their order.

        `canton` is what the row's labels say, and `outer` what its captions or the user do.
        """
        if self.columns.regions == [self.columns.keys.get("canton")]:
            return self._in_canton_column(row[self.columns.regions[0]], canton, outer)
        if canton not in CANTON_NAMES:
            return canton
        key = (canton, self._labels(row))
        if key not in self._known:
            self._known[key] = self._in_own_columns(str(canton), key[1])
        return self._known[key]

    def rewind(self) -> None:
        """Before the rows are asked for once more."""
        self._above = None

    def _in_canton_column(self, label: str, canton: Hashable, outer: Hashable) -> Hashable:
        """The office lists each canton, then each of its districts with its communes."""
        if canton in CANTON_NAMES:
            self._above = str(canton)
        part = places.marked(label)
        if not part or part.level < self._finest:
            return SUBTOTAL if part else canton
        self.by_number |= bool(part.canton)
        return self._area(part.canton or self._above or str(outer or ""), part.name, part.number)

    def _in_own_columns(self, canton: str, labels: Row) -> Hashable:
        name, *others = labels
        if is_country(name):
            return TOTAL
        if part := places.marked(name):
            return SUBTOTAL if part.level < self._finest else self._area(canton, *part[1:])
        groups = [each for each in self._groups(labels) if not places.is_canton(each, canton)]
        if not name and not self._coarser and any(map(is_number, others)):
            name = next(filter(is_number, others))  # a code whose name is missing
        if places.is_canton(name, canton):
            if not groups:
                return canton
            if canton not in self._divided:
                parts = (each for each in self._given if not places.is_canton(each[0], canton))
                self._divided[canton] = {*map(self._groups, parts)}
            is_divided = self._groups(labels) in self._divided[canton]
            return SUBTOTAL if is_divided else self._area(canton, groups[0], "")
        return self._area(canton, name, " ".join(filter(None, others)))

    def _area(self, canton: str, name: str, detail: str) -> Area:
        """As it was first spelled."""
        area = Area(canton, " ".join(name.split()), detail)
        return self._spelled.setdefault(Area(canton, area.name.casefold(), detail.casefold()), area)

    def _labels(self, row: Row) -> Row:
        return tuple(row[index] for index in self.columns.regions)

    def _groups(self, labels: Row) -> Row:
        return tuple(labels[at] for at in self._coarser)
