"""A home's options, each against one baseline, in the last year of its plan."""

from collections.abc import Iterator
from contextlib import suppress

from components import settings_text
from components.translation import number, signed, t
from compute.facility import Projection, project
from compute.stars import AVERAGE_STARS
from data.messages import InputError
from questions.facility import wording
from questions.facility.answer import Facility
from questions.findings import Finding, Options

NO_MEASURES: dict[str, object] = {"planned": (), "wing": "none", "quality": AVERAGE_STARS}
EXAMPLE_SHARE = 0.1  # of the beds


def options_of(answer: Facility) -> Options:
    """The baseline is the pinned plan, or else the home without new beds, a wing or other stars."""
    home, view, year = answer.home, answer.view, str(answer.years[-1]["calendar_year"])
    if base := answer.baseline:
        options, changed = [(t("Pinned plan"), base)], answer.changed
        compared_with = t("The options are compared with the pinned plan.")
    else:
        base = project(view.but(**NO_MEASURES), answer.census)
        options = [(t("No measures"), base), *_alone(answer)]
        changed = wording.changed_keys(view, base.plan)
        if view.has_wing:  # its details are no changes of their own
            changed = [key for key in changed if key in ("wing-beds", *NO_MEASURES)]
        compared_with = t(
            "The options are compared with a future without measures: no openings or "
            "closures, no new wing, and average care quality."
        )
    options += [(t("This plan"), home)] * bool(changed)
    examples, now, then = [*_examples(answer, base)], _figures(home), _figures(base)
    effect = t(
        "In {year}, this plan changes the residents by {residents} and the nursing posts by "
        "{posts}.",
        year=year,
        residents=signed(number(now["residents"] - then["residents"])),
        posts=signed(number(now["posts"] - then["posts"], 1)),
    )
    head = [t("Option"), t("Residents"), t("Admissions"), t("Nursing posts"), t("Change")]
    head += [t("{name} ({unit})", name=t("Revenue"), unit=t("CHF million")), t("Change")]
    of_examples = t(
        "The examples are assumptions that show a measure’s size. They are no proposals."
    )
    finding = Finding(
        effect if changed else t("What more beds would change by {year}", year=year),
        t("The options in {year}", year=year),
        [head, *([name, *_cells(each, base)] for name, each in (*options, *examples))],
        [len(options)],
        [
            *[of_examples] * bool(examples),
            t("The cost of building and of running the beds is not included."),
        ],
    )
    words = wording.in_words(home), wording.in_words(base)
    changes = settings_text.differences(home.plan, base.plan, changed, words)
    return Options(compared_with, changes, [effect] * bool(changed), finding)


def _alone(answer: Facility) -> Iterator[tuple[str, Projection]]:
    """Each of several measures by itself."""
    own = answer.home.plan
    taken = [field for field, none in NO_MEASURES.items() if getattr(own, field) != none]
    for field in taken if len(taken) > 1 else ():
        with suppress(InputError):
            plan = own.but(**NO_MEASURES | {field: getattr(own, field)})
            name = t("Only: {measure}", measure=own.specs()[field].label)
            yield name, answer.variant(plan)


def _examples(answer: Facility, baseline: Projection) -> Iterator[tuple[str, Projection]]:
    base, own = baseline.plan, answer.home.plan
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
            yield name, answer.variant(base.but(**changes), baseline)


def _cells(home: Projection, baseline: Projection) -> list[str]:
    now, then = _figures(home), _figures(baseline)
    cells = [number(now["residents"]), number(now["admissions"])]
    for key, decimals in (("posts", 1), ("revenue", 2)):
        more = "" if home is baseline else signed(number(now[key] - then[key], decimals))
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
