"""Each model's method, source and limits, and its checks as a chart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from components.charts import Axis, Band, Column, Dots, Frame, Plot, kinds
from components.charts.style import ACCENT, PALE, SILVER, WARM
from components.translation import number, percent, t
from compute.checks import KINDS, Check
from data import sources
from data.messages import Message
from questions.beds import caveats as beds
from questions.cantons import wording as cantons
from questions.financing.answer import Financing
from questions.lifetime.answer import Lifetime
from questions.quality.answer import Quality
from questions.resident import wording as resident

KIND_COLOURS = dict(zip(KINDS, (PALE, ACCENT, "#2f8f6b", SILVER, WARM), strict=True))
KIND_MEANINGS = {
    "fitted": Message(
        "The model was tuned to this figure, so agreement shows only that it can fit."
    ),
    "held out": Message("The model never saw this figure, which is a paper’s result or a count."),
    "backtest": Message("A forecast from a past year, against what was counted later."),
    "by construction": Message("It cannot miss unless the code is wrong."),
    "known disagreement": Message("It misses. The reason is given, and nothing is tuned away."),
}


@dataclass(frozen=True)
class Model:
    """What the evidence page says of a model."""

    title: Message
    method: Message
    source: Message
    limits: Callable[[], list[str]]


MODELS = {
    "geneva": Model(
        Message("Resident and nursing home: Geneva"),
        Message(
            "A resident moves between four care states and death, at ten rates that are fixed at "
            "entry. The paper does not print them, so they are recovered from the 400 results in "
            "its Table 4."
        ),
        sources.GENEVA,
        resident.limits,
    ),
    "places": Model(
        Message("Resident and nursing home: other places"),
        Message(
            "Seven factors change Geneva’s rates and admissions as little as will give a place’s "
            "case mix and mean stay. The stays of men and of women, observed in 2022, are no part "
            "of that. The tolerance of three months is our own."
        ),
        sources.HOMES_2024,
        resident.place_limits,
    ),
    "cantons": Model(
        Message("Cantons: Switzerland"),
        Message(
            "The share of people in need of care depends on age class, gender and canton, as "
            "estimated on the years 1995–2014. It is multiplied by a population scenario."
        ),
        sources.PREVALENCE,
        cantons.limits,
    ),
    "beds": Model(
        Message("Beds: Switzerland"),
        Message(
            "Each canton’s counted residents grow with the size and the ages of its population, "
            "and with the use of homes, which keeps falling. Posts and cost follow its own care "
            "levels and accounts."
        ),
        sources.HOMES,
        beds.limits,
    ),
    "quality": Model(
        Message("Care quality: United States"),
        Message(
            "A person moves between seven states of health and death, at constant rates. Stars and "
            "frailty multiply those rates by assumed factors."
        ),
        sources.QUALITY_MODEL,
        Quality.limits,
    ),
    "lifetime": Model(
        Message("Lifetime risk: United States"),
        Message(
            "Month by month, a person lives at home or in a nursing home, or dies. The chances "
            "depend on age, on the months in the current spell, and on whether it is a first one."
        ),
        sources.UNITED_STATES,
        Lifetime.limits,
    ),
    "financing": Model(
        Message("Financing: Portugal"),
        Message(
            "A person moves between four degrees of dependence and death, at sixteen rates that "
            "change with age. Kolmogorov’s equations give the averages, and exact simulation the "
            "spread."
        ),
        sources.PORTUGAL,
        Financing.limits,
    ),
}


def decimals(check: Check) -> int:
    """Enough to show whether a check is within its tolerance."""
    if abs(check.published) >= 1000:
        return 0
    return 3 if check.tolerance is not None and check.tolerance < 0.03 else 2


def verdict(check: Check) -> str:
    """In a word."""
    return {True: t("ok"), False: t("FAILED"), None: ""}[check.passed]


def tally(checks: Sequence[Check]) -> str:
    """Out of all the checks. One without a tolerance counts as a miss, however well explained."""
    missed = [abs(check.miss) for check in checks if not check.passed]
    if not missed:
        return t("All {count} checks agree", count=len(checks))
    return t(
        "Of {count} checks, {held} {held:agrees|agree} and {missed} {missed:misses|miss}, by up "
        "to {worst}",
        count=len(checks),
        held=len(checks) - len(missed),
        missed=len(missed),
        worst=percent(max(missed)),
    )


def answer(checks: Sequence[Check]) -> str:
    """The tally, how much the agreement proves, and whether something is broken."""
    lines = [f"{tally(checks)}."]
    if easy := sum(bool(check.passed) and check.kind != "held out" for check in checks):
        lines.append(
            t(
                "Of those that agree, {count} {count:is|are} fitted or true by construction.",
                count=easy,
            )
        )
    if failed := sum(check.passed is False for check in checks):
        lines.append(
            t("FAILED: {count} {count:check is|checks are} out of tolerance.", count=failed)
        )
    return " ".join(lines)


def reasons(checks: Sequence[Check]) -> list[Message]:
    """Each reason once, in order."""
    return list(dict.fromkeys(check.reason for check in checks if check.reason))


def mark(check: Check, among: Sequence[Check]) -> str:
    """The verdict, or the number of the reason."""
    return f"[{reasons(among).index(check.reason) + 1}]" if check.reason else verdict(check)


def figure(model: Model, checks: Sequence[Check]) -> Plot:
    """How far each computed figure is from the published one."""
    off = [100 * check.miss for check in checks]
    labels = [
        t(
            "{what}: {computed} against {published} {mark}",
            what=check.what,
            computed=number(check.computed, decimals(check)),
            published=number(check.published, decimals(check)),
            mark="" if check.passed else mark(check, checks),
        ).strip()
        for check in checks
    ]
    stems = Band("", [min(each, 0) for each in off], [max(each, 0) for each in off])
    dots = Dots("", off, colours=[KIND_COLOURS[c.kind] for c in checks], whiskers=stems, size=10)
    frame = Frame(
        tally(checks),
        [t("Computed against published: the difference in %"), t(model.title)],
        t(model.source),
        [f"[{at}] {t(reason)}" for at, reason in enumerate(reasons(checks), 1)],
    )
    places = max(map(decimals, checks))
    table = [
        Column(t("Check"), [t(check.what) for check in checks]),
        Column(t("Kind"), [t(KINDS[check.kind]) for check in checks]),
        Column(t("Published or counted"), [check.published for check in checks], places),
        Column(t("Computed"), [check.computed for check in checks], places),
        Column(t("Tolerance"), [check.tolerance for check in checks], places),
        Column(t("Difference (%)"), off, 2, ACCENT, signed=True),
        Column(t("Verdict"), [mark(check, checks) for check in checks]),
    ]
    keys = {t(KINDS[check.kind]): KIND_COLOURS[check.kind] for check in checks}
    return Plot(frame, Axis("rows", names=labels), [dots], kinds.around_zero(off), table, keys=keys)
