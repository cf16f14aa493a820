"""A pinned bed plan, and the current one against it."""

import numpy as np

from components import settings_text
from components.charts import finite
from components.settings_text import Assumption
from components.translation import about, number, signed, signed_chf, t
from compute.beds import BedForecast, BedPlan
from compute.beds.advice import Decision
from compute.markov import Floats
from data.communes import homes
from questions.beds.wording import region_name, timing
from questions.cantons import wording

KEYS = [spec.key for spec in BedPlan.specs().values()]
DECIDED = [spec.key for spec in Decision.specs().values()]
DECIMALS = {"occupancy": 1, "target": 1, "level": 2, "care-rate": 2, "resident-cap": 2}
DECIMALS["nursing-rate"] = 2


def figures_in_force(beds: BedForecast) -> dict[str, float]:
    """By key, what each setting that may be empty amounts to, rounded as it would be typed."""
    return {
        key: round(value, DECIMALS.get(key, 0))
        for key, value in (beds.start.in_force() | beds.bill.nursing.in_force()).items()
        if value is not None and not (key == "occupancy" and beds.site.communes)
    }


def idle_keys(plan: BedPlan, beds: BedForecast) -> set[str]:
    """The settings that mean nothing for this place, or are not used."""
    written = plan.written()
    unused = {key for key in ("homes", "elsewhere", "name", "commune-share") if not written[key]}
    unused |= {"occupancy"} if beds.site.communes and not plan.occupancy_pct else set()
    if beds.site.communes and not plan.is_counted:  # an estimate, which has no source
        unused.add("residents")
    if (plan.homes or plan.elsewhere) and not plan.places:
        unused.add("places")
    unused |= {"by", "own-regions", "options"}
    return unused | (set() if beds.site.regions else {"area", "ageing"})


def in_words(plan: BedPlan, beds: BedForecast) -> dict[str, str | float]:
    """What a plan's ids, lists and empty settings stand for, by key."""
    written = plan.written()
    return {
        **wording.in_words(beds.site.basis),
        **{key: value for key, value in figures_in_force(beds).items() if not written[key]},
        "board-growth": float(plan.board_growth),
        "planned": settings_text.openings(plan.planned),
        "homes": ", ".join(
            t("{name}: {value}", name=homes()[id].name, value=count) for id, count in plan.homes
        )
        or t("None"),
        "area": ", ".join(map(region_name, beds.site.regions)) or t("None"),
    }


class Baseline:
    """The forecast of the pinned plan."""

    def __init__(
        self, pinned: BedPlan, its_beds: BedForecast, current: BedPlan, beds: BedForecast
    ) -> None:
        self.plan, self.beds = pinned, its_beds
        self.words = in_words(pinned, self.beds)
        self.changed = [key for key in KEYS if pinned.written()[key] != current.written()[key]]
        self.differences = settings_text.differences(
            current, pinned, self.changed, (in_words(current, beds), self.words)
        )

    def over(self, years: range, series: Floats) -> list[float | None]:
        """One of its series, in the years of the current plan."""
        known = dict(zip(self.beds.years, map(finite, series.tolist()), strict=True))
        return [known.get(year) for year in years]

    def sentences(self, beds: BedForecast, year: int) -> list[str]:
        """What was changed, and its effect in `year`."""
        if not self.differences:
            return [t("The baseline is pinned. Change a setting to see its effect against it.")]
        lines = [self.note()]
        if year in self.beds.years:
            now, then = beds.years.index(year), self.beds.years.index(year)
            places = np.nan_to_num(beds.places[now] - self.beds.places[then])
            lines.append(
                t(
                    "Against the baseline in {year}: beds needed {needed}, beds available "
                    "{places}, nursing posts {posts}, public bill {cost}.",
                    year=str(year),
                    needed=signed(about(beds.needed[now] - self.beds.needed[then])),
                    places=signed(number(places)),
                    posts=signed(about(beds.posts[now] - self.beds.posts[then])),
                    cost=signed_chf(beds.figures["total"][now] - self.beds.figures["total"][then]),
                )
            )
        return lines + [
            t("In the baseline: {sentence}", sentence=each) for each in timing(self.beds)[:1]
        ]

    def note(self) -> str:
        """What was changed."""
        return t("Changed from the baseline: {changes}.", changes="; ".join(self.differences))

    def assumptions(self) -> list[Assumption]:
        """Its settings, where they are not the current ones."""
        rows = settings_text.assumptions(self.plan, self.changed, self.words)
        return settings_text.of(t("pinned::Baseline"), rows)
