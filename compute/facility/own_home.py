"""A home as the page, the command and the library ask about it."""

from typing import Annotated, Self

from compute.facility.accounts import FEE_NAMES
from compute.facility.plan import CLOSING_NAMES, COUNT_KEYS, Plan
from compute.facility.typical import commune_named, typical_levels
from compute.homes import mean_beds
from compute.options import Option, Options
from compute.places import STUDY
from compute.settings import Choice, Number, Text
from data.care import STATE_NAMES, by_state
from data.messages import InputError, Message
from data.residents.census import MOST_RESIDENTS

COUNTS = tuple(f"in_{key}" for key in COUNT_KEYS)
# What describes the home today, and so is the same in every option.
_TODAY = (*COUNT_KEYS, "levels", "beds", "short-beds", "cost", "revenue", "fees", "place", "name")
SHARED_BY_OPTIONS = (*_TODAY, "start", "years")
MADE_UP_NAMES = {
    "place": Message("Typical of the place"),
    "fixed": Message("116 residents in 120 beds"),
}
MADE_UP = Message("Empty: as in a typical home of the place.")
FROM_RESIDENTS = Message("Empty: as many as the residents take at the place’s occupancy.")


def _count(state: str) -> Number:
    label = STATE_NAMES[state]
    return Number(state.lower(), label, 0, MOST_RESIDENTS, None, whole=True, follows=MADE_UP)


class OwnHome(Plan):
    """Until residents are given, it is the place's typical home. A `Plan` has fixed defaults."""

    in_a: Annotated[int, _count("A")] = 10
    in_b: Annotated[int, _count("B")] = 26
    in_c: Annotated[int, _count("C")] = 34
    in_d: Annotated[int, _count("D")] = 46
    beds: Annotated[
        int,
        Number(
            "beds", Message("Beds"), 1, MOST_RESIDENTS, None, whole=True, follows=FROM_RESIDENTS
        ),
    ] = 120
    fees: Annotated[str, Choice("fees", Message("Fees, without accounts"), FEE_NAMES)] = "place"
    closing: Annotated[str, Choice("closing", Message("When beds close"), CLOSING_NAMES)] = "empty"
    made_up: Annotated[str, Choice("made-up", Message("The made-up home"), MADE_UP_NAMES)] = "place"
    commune: Annotated[str, Text("commune", Message("The home’s commune"), 60)] = ""
    options: Annotated[
        tuple[Option, ...], Options("options", Message("Options"), Plan, SHARED_BY_OPTIONS)
    ] = ()

    def _given(self, field: str) -> int | None:
        return getattr(self, field) if field in self.model_fields_set else None

    def _typical(self) -> tuple[tuple[int, ...], dict[str, float]]:
        """The levels and the counts of the place's typical home with these beds."""
        beds = self._given("beds") or mean_beds(self.place)
        levels = typical_levels(self.place, max(round(beds * self.site.homes.occupancy), 1))
        return levels, dict(zip(COUNTS, by_state(levels), strict=True))

    @property
    def _is_fixed(self) -> bool:
        return self.made_up == "fixed" or self.place == STUDY

    @property
    def is_made_up(self) -> bool:
        """Whether it is the place's typical home, since no other residents were given."""
        if self._is_fixed or self.levels:
            return False
        return all(self._given(it) in (None, count) for it, count in self._typical()[1].items())

    def followed(self) -> dict[str, float]:
        """Beside other counts, an empty one is 0. One that is left out keeps a `Plan`'s default."""
        own: dict[str, float] = {it: Plan.model_fields[it].default for it in (*COUNTS, "beds")}
        if self.is_made_up:
            own = self._typical()[1] | {"beds": mean_beds(self.place)}
        elif not self._is_fixed:
            people = sum(self.levels) or sum(getattr(self, it) or 0 for it in COUNTS)
            empty = (None, 0) if people else (None,)
            own = {it: 0 for it in COUNTS if self.levels or getattr(self, it) in empty}
            beds = min(round(people / self.site.homes.occupancy), MOST_RESIDENTS)
            own["beds"] = int(max(beds, people)) or mean_beds(self.place)
        return super().followed() | own

    def changes(self) -> dict[str, str]:
        """Own counts stand together, since one that is left out would not be 0.

        A named home's beds are its real ones, and must not follow the next change of residents.
        """
        changes, written = super().changes(), self.written()
        own = () if self.is_made_up or self.levels or self._is_fixed else COUNT_KEYS
        kept = {*changes, *own, *["beds"] * bool(self.name)}
        return {key: text for key, text in written.items() if key in kept}

    def spelled_out(self) -> Self:
        """With the levels of a made-up home, so that it has the place's mix and staffing."""
        if not self.is_made_up:
            return self
        return self.but(levels=self._typical()[0], beds=self.beds)

    def conflicts(self) -> dict[str, Message]:
        problems = super().conflicts()
        try:
            commune_named(self.commune, self.place)
        except InputError as error:
            problems["commune"] = error.message
        return problems
