"""What a director chooses on the nursing-home page, and the beds that follow from it."""

from datetime import date
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from compute.facility.accounts import Accounts
from compute.facility.additions import PERCENT, ShortStays, Wing
from compute.markov import Floats
from compute.markov.units import Mask
from compute.places import OF_THE_PLACE, PLACE, STUDY, Placed, following
from compute.planning import Changes
from compute.prices import Rules, Staffing
from compute.resident.choice import Modelled
from compute.settings import Choice, Number, Numbers, Settings, Text, Year
from compute.stars import Quality
from data import sources
from data.cantons import COUNTRY
from data.care import CARE_LEVELS, STATE_NAMES, STATES, by_state, state_of_level
from data.messages import Message
from data.populations.population import FIRST_YEAR
from data.residents.census import MOST_RESIDENTS, OLDEST, YOUNGEST, Census, Group, LevelGroup

MOST_YEARS = 15
MONTHS, YEARS = Message("months"), Message("years")
COUNT_KEYS = tuple(state.lower() for state in STATES)
SHARE_KEYS = tuple(f"admit-{key}" for key in COUNT_KEYS)
MIX_NAMES = {
    "steady": Message("Keep the home as it is"),
    "geneva": Message("As in the model’s data"),
    "current": Message("Like today’s residents"),
    "own": Message("Our own mix"),
}
CLOSING_NAMES = {"empty": Message("Empty beds close first"), "evenly": Message("Occupancy stays")}
NO_CHANGE = Message(
    "An opening or closure needs a year, or a month from 0 to 179, and a whole number of beds, "
    "such as 2030:20 or 36:-10, not “{value}”."
)
# With these, a plan gives what it gave before it had a place.
AS_IN_RELEASE_0_1: dict[str, Any] = {"place": STUDY, "mix": "geneva"}


def _count(state: str) -> Number:
    return Number(state.lower(), STATE_NAMES[state], 0, MOST_RESIDENTS, None, whole=True)


def _share(state: str) -> Number:
    label = Message("Admitted in {state}", state=state)
    return Number(f"admit-{state.lower()}", label, 0, 100, PERCENT, sources.GENEVA)


def horizon() -> Number:
    """How far to look."""
    return Number("years", Message("Horizon"), 1, MOST_YEARS, YEARS, sources.ASSUMPTION, whole=True)


class Home(Settings):
    """The beds, who is in them, and who comes next. The defaults are a made-up home."""

    name: Annotated[str, Text("name", Message("Name of the home"), 100)] = ""
    in_a: Annotated[int, _count("A")] = 10
    in_b: Annotated[int, _count("B")] = 26
    in_c: Annotated[int, _count("C")] = 34
    in_d: Annotated[int, _count("D")] = 46
    levels: Annotated[
        tuple[float, ...],
        Numbers("levels", Message("Residents by level"), ("0", *CARE_LEVELS), MOST_RESIDENTS, True),
    ] = ()
    beds: Annotated[int, Number("beds", Message("Beds"), 1, MOST_RESIDENTS, None, whole=True)] = 120
    target_pct: Annotated[
        float | None, Number("target", Message("Target occupancy"), 1, 100, PERCENT, optional=True)
    ] = None
    planned: Annotated[
        tuple[tuple[int, int], ...],
        Changes(
            "planned",
            Message("Planned openings and closures"),
            0,
            12 * MOST_YEARS - 1,
            MOST_RESIDENTS,
            NO_CHANGE,
            or_years=True,
        ),
    ] = ()
    fill_months: Annotated[
        int,
        Number("fill", Message("Time to fill new beds"), 0, 60, MONTHS, sources.ASSUMPTION, True),
    ] = 6
    closing: Annotated[str, Choice("closing", Message("When beds close"), CLOSING_NAMES)] = "evenly"
    mix: Annotated[str, Choice("mix", Message("Admissions"), MIX_NAMES)] = "steady"
    admit_a: Annotated[float, _share("A")] = 12
    admit_b: Annotated[float, _share("B")] = 27
    admit_c: Annotated[float, _share("C")] = 28
    admit_d: Annotated[float, _share("D")] = 33
    admit_women_pct: Annotated[
        float | None,
        Number("admit-women", Message("Women"), 0, 100, PERCENT, sources.GENEVA, optional=True),
    ] = None
    admit_age: Annotated[
        int | None,
        Number(
            "admit-age", Message("Entry age"), YOUNGEST, OLDEST, YEARS, sources.GENEVA, True, True
        ),
    ] = None
    stay_months: Annotated[
        float | None,
        Number(
            "stay", Message("Our average stay"), 3, 180, MONTHS, sources.HOMES_2024, optional=True
        ),
    ] = None


class Plan(Modelled, Rules, Staffing, Placed, Quality, Accounts, ShortStays, Wing, Home):
    """A home, its place, quality and prices, and how far ahead to look.

    Month 0 is January of the `first_year`, which the home begins with today's residents.
    """

    place: Annotated[str, PLACE] = COUNTRY
    hours_per_post: Annotated[float, following(Staffing, "hours_per_post")] = 1012
    qualified_pct: Annotated[
        float,
        Number(
            "qualified",
            Message("Qualified nursing posts"),
            0,
            100,
            PERCENT,
            sources.HOMES_2024,
            follows=OF_THE_PLACE,
        ),
    ] = 0
    start: Annotated[int | None, Year("start", Message("First year"), optional=True)] = None
    years: Annotated[int, horizon()] = MOST_YEARS

    def followed(self) -> dict[str, float]:
        homes = self.site.homes
        return super().followed() | {
            "hours_per_post": float(round(homes.hours_per_post)),
            "qualified_pct": round(100 * homes.qualified_share, 1),
        }

    def kept(self) -> Self:
        return self.but(start=self.first_year)

    def is_uniform(self, years: ArrayLike) -> Mask:
        """The study keeps the rules of its time."""
        return super().is_uniform(years) & (self.place != STUDY)

    @property
    def first_year(self) -> int:
        """The calendar year in which the plan starts; by default, next year."""
        return self.start or date.today().year + 1

    @property
    def as_published(self) -> bool:
        """Whether Geneva's rates apply, or a fitted model's, with nothing taken from the home."""
        return self.place == STUDY and self.mix != "steady"

    @property
    def is_calibrated(self) -> bool:
        """Whether the model is adjusted so that today's home is its long-run state."""
        return self.model.adaptable and not self.as_published

    @property
    def counts(self) -> dict[str, int]:
        """Today's residents by state. Where `levels` are given, they count."""
        typed = self.in_a, self.in_b, self.in_c, self.in_d
        return dict(zip(STATES, by_state(self.levels) if self.levels else typed, strict=True))

    @property
    def residents(self) -> int:
        """Today's residents."""
        return sum(self.counts.values())

    @property
    def admitted_pct(self) -> tuple[float, ...]:
        """The own mix by state. It is rescaled to 100%."""
        return self.admit_a, self.admit_b, self.admit_c, self.admit_d

    @property
    def occupancy(self) -> float:
        """The share of beds to keep filled."""
        return self.residents / self.beds if self.target_pct is None else self.target_pct / 100

    def census(self) -> Census:
        """Today's residents, of whom only the state or the level is known."""
        groups = [{"state": state, "count": n} for state, n in self.counts.items() if n]
        with_level = [
            {"state": state_of_level(level), "level": level, "count": n}
            for level, n in enumerate(self.levels)
            if n
        ]
        return Census(
            groups=tuple(map(Group.model_validate, groups)),
            with_level=tuple(map(LevelGroup.model_validate, with_level)),
        )

    def with_census(self, census: Census) -> Self:
        """The plan with the counts of a list."""
        counts = {f"in_{state.lower()}": n for state, n in census.by_state.items()}
        return self.but(levels=(), **counts)

    def month_of(self, time: int) -> int:
        """The month that a time of `planned` stands for: itself, or January of that year."""
        return 12 * (time - self.first_year) if time >= FIRST_YEAR else time

    @property
    def wing_month(self) -> int:
        """The month in which the wing opens, counted from 0 at the start of the plan."""
        return self.month_of(self.wing_year or self.first_year)

    @property
    def last_change(self) -> int:
        """The month of the last opening or closure, or else 0."""
        starts = [self.wing_year or 0] * self.has_wing + [self.short_year or 0] * bool(
            self.short_new
        )
        return max(map(self.month_of, [*dict(self.planned), *starts]), default=0)

    def wing_beds_by_month(self, months: int = 12 * MOST_YEARS) -> NDArray[np.int64]:
        """The wing's beds from the start of each month."""
        return self._from(self.wing_year, self.wing_beds * self.has_wing, months)

    def beds_by_month(self, months: int = 12 * MOST_YEARS) -> NDArray[np.int64]:
        """The long-stay beds outside the wing, from the start of each month."""
        beds = self.beds - self.converts * self.wing_beds_by_month(months)
        for time, change in self.planned:
            beds[max(self.month_of(time), 0) :] += change
        return beds

    def short_beds_by_month(self, months: int = 12 * MOST_YEARS) -> NDArray[np.int64]:
        """Today's and the new ones, from the start of each month."""
        return self.short_beds + self._from(self.short_year, self.short_new, months)

    def _from(self, year: int | None, beds: int, months: int) -> NDArray[np.int64]:
        """By month, beds that open in a year, or else at once."""
        opened = np.zeros(months, np.int64)
        opened[max(self.month_of(year), 0) if year and beds else 0 :] = beds
        return opened

    def places(self) -> NDArray[np.int64]:
        """For each half month, the number of residents up to which the home admits."""
        months = 12 * self.years
        return self._filled(self.beds_by_month(months), self.residents, self._occupancies(months))

    def _occupancies(self, months: int) -> Floats:
        """Where empty beds close first, a closure raises it, up to the place's."""
        shares = np.full(months, self.occupancy)
        if self.closing == "evenly" or self.target_pct is not None:
            return shares
        beds = self.beds_by_month(months) + self.converts * self.wing_beds_by_month(months)
        steps, taken = np.diff(beds, prepend=self.beds), float(self.residents)
        most = max(self.occupancy, self.site.homes.occupancy)
        for month in np.flatnonzero(steps) if most > self.occupancy else ():
            taken = min(taken + self.occupancy * max(steps[month], 0), most * beds[month])
            shares[month:] = taken / max(beds[month], 1)
        return shares

    def places_in(self, beds_by_month: NDArray[np.int64], residents: int) -> NDArray[np.int64]:
        """The `places` in any beds that start with `residents`."""
        return self._filled(beds_by_month, residents, np.full(beds_by_month.size, self.occupancy))

    def _filled(
        self, beds_by_month: NDArray[np.int64], residents: int, shares: Floats
    ) -> NDArray[np.int64]:
        """New places fill evenly, in the middle of each month. Lost ones count at once."""
        halves = np.arange(2 * beds_by_month.size)
        places, before = np.full(halves.size, residents), residents
        for month in np.flatnonzero(np.diff(beds_by_month, prepend=-1)):
            wanted, later = int(shares[month] * beds_by_month[month] + 0.5), places[2 * month :]
            if wanted > before:
                passed = (halves[: later.size] + 1) // 2
                filled = np.minimum(passed / self.fill_months, 1) if self.fill_months else 1
                later += np.floor((wanted - before) * filled + 0.5).astype(int)
            np.minimum(later, wanted, out=later)
            before = wanted
        return places

    def conflicts(self) -> dict[str, Message]:
        """Settings that do not fit together, by the key to correct."""
        problems, beds = Accounts.conflicts(self), self.beds_by_month()
        if self.residents > self.beds:
            problems["beds"] = Message(
                "{residents} residents do not fit into {beds} {beds:bed|beds}.",
                residents=self.residents,
                beds=self.beds,
            )
        starts = {
            "planned": [*dict(self.planned)],
            "wing-year": [self.wing_year or 0] * self.has_wing,
            "short-year": [self.short_year or 0] * bool(self.short_new),
        }
        for key, times in starts.items():
            if min(map(self.month_of, times), default=0) < 0:
                problems[key] = Message(
                    "The plan starts in {year}. Choose that year or a later one.",
                    year=str(self.first_year),
                )
        if self.converts and beds.min() < 0 <= self.but(wing="none").beds_by_month().min():
            problems["wing-beds"] = Message("The wing would convert more beds than the home has.")
        elif beds.min() < 0:
            problems["planned"] = Message(
                "By {year}, more beds would be closed than there are.",
                year=str(self.first_year + int((beds < 0).argmax()) // 12),
            )
        elif (beds + self.wing_beds_by_month()).max() > MOST_RESIDENTS:
            problems["planned"] = Message(
                "A home can have up to {limit} beds here.", limit=MOST_RESIDENTS
            )
        if not self.residents and self.target_pct is None:
            problems["target"] = Message("An empty home needs a target occupancy.")
        if not self.residents and self.mix == "current":
            problems["mix"] = Message("An empty home has no residents to take the mix from.")
        if self.mix == "own" and not any(self.admitted_pct):
            problems["mix"] = Message("Give at least one state a share of the admissions.")
        return problems
