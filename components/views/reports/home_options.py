"""A home's options, each against one baseline, in the last year of its plan."""

from collections.abc import Iterator
from contextlib import suppress

from components import settings_text
from components.exports.tables import of_figures
from components.translation import number, signed, t
from components.views.facility import wording
from components.views.facility.outlook import Outlook
from components.views.reports.planning import PlanningReport
from compute.facility import Projection, project
from compute.stars import AVERAGE_STARS
from data.messages import InputError
from data.residents.census import Census

NO_MEASURES: dict[str, object] = {"planned": (), "wing": "none", "quality": AVERAGE_STARS}
EXAMPLE_SHARE = 0.1  # of the beds


class Options:
    """The baseline is the pinned plan, or else the home without new beds, a wing or other stars."""

    def __init__(self, outlook: Outlook, census: Census | None) -> None:
        self._home, view = outlook.home, outlook.view
        self.year, self.is_pinned = str(view.first_year + view.years - 1), bool(outlook.baseline)
        self.baseline = outlook.baseline or project(view.but(**NO_MEASURES), census)
        self._census = census if census and census.by_state == self.baseline.plan.counts else None
        self._changed = wording.changed_keys(view, self.baseline.plan)
        if not self.is_pinned and view.has_wing:  # its details are no changes of their own
            self._changed = [key for key in self._changed if key in ("wing-beds", *NO_MEASURES)]

    def effect(self) -> list[str]:
        """Of the plan, if it differs from the baseline."""
        if not self._changed:
            return []
        now, then = _figures(self._home), _figures(self.baseline)
        return [
            t(
                "In {year}, this plan changes the residents by {residents} and the nursing posts "
                "by {posts}.",
                year=self.year,
                residents=signed(number(now["residents"] - then["residents"])),
                posts=signed(number(now["posts"] - then["posts"], 1)),
            )
        ]

    def write(self, report: PlanningReport) -> None:
        """The chapter."""
        home, base = self._home, self.baseline
        lines = [
            t("The options are compared with the pinned plan.")
            if self.is_pinned
            else t(
                "The options are compared with a future without measures: no openings or "
                "closures, no new wing, and average care quality."
            )
        ]
        words = wording.in_words(home), wording.in_words(base)
        changes = settings_text.differences(home.plan, base.plan, self._changed, words)
        report.chapter(t("Options"))
        report.say(
            "text", [" ".join([*lines, *[t("This plan differs as follows:")] * bool(changes)])]
        )
        report.say("bullet", changes)
        options = [(t("Pinned plan") if self.is_pinned else t("No measures"), base)]
        options += self._alone()
        options += [(t("This plan"), home)] * bool(self._changed)
        examples = [*self._examples()]
        revenue = t("{name} ({unit})", name=t("Revenue"), unit=t("CHF million"))
        head = [
            t("Option"),
            t("Residents"),
            t("Admissions"),
            t("Nursing posts"),
            t("Change"),
            revenue,
            t("Change"),
        ]
        rows = [head, *([name, *self._cells(each)] for name, each in (*options, *examples))]
        notes = [
            t("The examples are assumptions that show a measure’s size. They are no proposals.")
        ]
        report.finding(
            next(iter(self.effect()), t("What more beds would change by {year}", year=self.year)),
            of_figures(rows, [len(options)]),
            t("The options in {year}", year=self.year),
            [
                *notes * bool(examples),
                t("The cost of building and of running the beds is not included."),
            ],
        )

    def _alone(self) -> Iterator[tuple[str, Projection]]:
        """Each of several measures by itself."""
        own = self._home.plan
        taken = [field for field, none in NO_MEASURES.items() if getattr(own, field) != none]
        for field in taken if len(taken) > 1 and not self.is_pinned else ():
            with suppress(InputError):
                plan = own.but(**NO_MEASURES | {field: getattr(own, field)})
                name = t("Only: {measure}", measure=own.specs()[field].label)
                yield name, project(plan, self._census)

    def _examples(self) -> Iterator[tuple[str, Projection]]:
        base, own = self.baseline.plan, self._home.plan
        beds = max(round(EXAMPLE_SHARE * base.beds), 1)
        examples: dict[str, dict[str, object]] = {}
        if not (base.planned or own.planned):
            name = t("Example: {beds} more {beds:bed|beds}", beds=beds)
            examples[name] = {"planned": ((base.first_year, beds),)}
        if not (base.has_wing or own.has_wing) and "profile" in base.model.traits:
            name = t("Example: a dementia wing with {beds} new {beds:bed|beds}", beds=beds)
            examples[name] = {
                "wing": "dementia",
                "wing_beds": beds,
                "wing_year": None,
                "wing_rooms": "new",
            }
        for name, changes in examples.items():
            with suppress(InputError):
                yield name, project(base.but(**changes), self._census, self.baseline)

    def _cells(self, home: Projection) -> list[str]:
        now, then = _figures(home), _figures(self.baseline)
        cells = [number(now["residents"]), number(now["admissions"])]
        for key, decimals in (("posts", 1), ("revenue", 2)):
            more = "" if home is self.baseline else signed(number(now[key] - then[key], decimals))
            cells += [number(now[key], decimals), more]
        return cells


def _figures(home: Projection) -> dict[str, float]:
    """Rounded as they are printed, so that their differences add up."""
    series = home.expected
    return {
        "residents": round(series.occupied[-1]),
        "admissions": round(series.admissions[-1]),
        "posts": round(float(series.posts[-1]), 1),
        "revenue": round(float(series.revenue_chf["total"][-1]) / 1e6, 2),
    }
