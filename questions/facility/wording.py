"""What the page, the exports and the command line say about a nursing home."""

from collections.abc import Sequence

from components import model_text, settings_text
from components.translation import duration, percent, t
from compute.facility import Plan, Projection
from compute.facility.additions import SHORT_KEYS, WING_KEYS, WING_NAMES
from compute.facility.plan import COUNT_KEYS, MIX_NAMES, SHARE_KEYS
from compute.facility.sources import steady_admissions
from compute.facility.typical import levels_of, typical_levels
from compute.places import STUDY
from compute.stars import AVERAGE_STARS, PAPER_PCT
from data import sources
from data.care import STATES
from data.messages import Message

SPREAD_BY_LEVEL = Message(
    "The FOPH publishes a home’s mean level only. The residents are spread over the levels as in "
    "the canton, around that mean."
)
ONLY_BEDS = Message(
    "Only this home’s beds are built in. Its residents are those of a typical home of its canton, "
    "until you enter its own."
)
OWN_MIX_KEYS = (*SHARE_KEYS, "admit-women", "admit-age")
EXAMPLE = Plan().census()


def is_example(home: Projection) -> bool:
    """Whether the residents are still the made-up ones."""
    plan = home.plan
    is_as_full = plan.residents == max(round(plan.beds * plan.site.homes.occupancy), 1)
    return home.census == EXAMPLE or (not plan.name and is_as_full and is_typical(plan))


def is_typical(plan: Plan) -> bool:
    """Whether its residents are spread over the levels as those of its canton are."""
    return plan.place != STUDY and plan.levels == typical_levels(plan.place, plan.residents)


def describe(home: Projection) -> str:
    """The home in one line."""
    plan = home.plan
    size = {"beds": plan.beds, "residents": plan.residents}
    parts = [
        *filter(None, [plan.name]),
        t(plan.site.name),
        t("Made-up home · Beds: {beds} · Residents: {residents}", **size)
        if is_example(home)
        else t("Beds: {beds} · Residents today: {residents}", **size),
        t("Quality {stars} of 5", stars=plan.quality),
    ]
    if plan.quality != AVERAGE_STARS and plan.quality_effect_pct != PAPER_PCT:
        parts.append(t("Quality effect at {percent}%", percent=plan.quality_effect_pct))
    if plan.mix != "steady":
        parts.append(t("Admissions: {mix}", mix=admitted(plan)))
    if plan.short_beds:
        parts.append(t("Short-stay beds: {beds}", beds=plan.short_beds))
    if "model" in plan.changes():
        parts.append(t("Model: {name}", name=model_text.describe(plan.model)))
    if plan.target_pct is not None:
        parts.append(t("Target occupancy {target}%", target=plan.target_pct))
    parts += measures(plan)
    if plan.stay_months is not None:
        parts.append(t("Average stay {time}", time=duration(home.mix.mean_stay_months)))
    return " · ".join(parts)


def measures(plan: Plan) -> list[str]:
    """Those that change its beds."""
    guests = t(
        "{beds} new short-stay {beds:bed|beds} from {year} on",
        beds=plan.short_new,
        year=str(plan.short_year or plan.first_year),
    )
    built = {wing(plan): plan.has_wing, guests: plan.short_new, planned(plan): plan.planned}
    return [words for words, is_taken in built.items() if is_taken]


def admitted(plan: Plan) -> str:
    """The admission mix, with an own one's shares as they are applied."""
    if plan.mix != "own":
        return t(plan.model.remarks.admissions if plan.mix == "geneva" else MIX_NAMES[plan.mix])
    return by_state(plan.admitted_pct)


def by_state(shares: Sequence[float]) -> str:
    """Shares of A to D, rescaled to 100%."""
    named = zip(STATES, shares, strict=False)
    return ", ".join(
        f"{state}\u00a0{percent(share / sum(shares))}" for state, share in named if share
    )


def wing(plan: Plan) -> str:
    """Its kind, beds and year."""
    year = str(plan.wing_year or plan.first_year)
    about = {"wing": WING_NAMES[plan.wing], "beds": plan.wing_beds, "year": year}
    if plan.converts:
        return t("{wing}, {beds} converted {beds:bed|beds} from {year} on", **about)
    return t("{wing}, {beds} new {beds:bed|beds} from {year} on", **about)


def planned(plan: Plan) -> str:
    """The openings and closures."""
    return settings_text.openings(plan.planned)


def in_words(home: Projection) -> dict[str, str | float]:
    """What a plan's lists and empty settings stand for, by key."""
    plan, levels = home.plan, levels_of(home.census)
    words: dict[str, str | float] = {
        "planned": planned(plan),
        "target": round(100 * plan.occupancy, 1),
        "start": str(plan.first_year),
        "wing-year": str(plan.wing_year or plan.first_year),
        "short-year": str(plan.short_year or plan.first_year),
        "wing": wing(plan) if plan.has_wing else t(WING_NAMES["none"]),
        "board-fee": round(home.expected.board_fee_chf, 2),
        "stay": round(home.stay_today_months, 1),
        "levels": ", ".join(f"{level}: {n}" for level, n in enumerate(levels) if n) or t("None"),
        "wing-mix": by_state(plan.wing_mix) or t(MIX_NAMES["geneva"]),
        "short-mix": by_state(plan.short_mix) or t(MIX_NAMES["current"]),
        **dict(zip(COUNT_KEYS, plan.counts.values(), strict=True)),
    }
    admitted = {"admit-women": plan.admit_women_pct, "admit-age": plan.admit_age}
    empty = [key for key, value in admitted.items() if value is None]
    return words | dict.fromkeys(empty, t(MIX_NAMES["geneva"]))


def keys_in_force(plan: Plan) -> list[str]:
    """The settings that bear on the result."""
    idle = {
        "years",
        "name",
        *(() if plan.levels else ["levels"]),
        *(() if plan.mix == "own" else OWN_MIX_KEYS),
        *(() if plan.has_wing else WING_KEYS[1:]),
        *(() if plan.has_guests else SHORT_KEYS[3:]),
        *(() if plan.short_new else ["short-year"]),
        *(["fees"] if plan.has_accounts or plan.place == STUDY else ()),
        *(() if plan.converts else ["conversion"]),
        *(() if any(beds < 0 for _, beds in plan.planned) else ["closing"]),
        *(["rules"] if plan.place == STUDY else ()),
    }
    return [spec.key for spec in Plan.specs().values() if spec.key not in idle]


def source(plan: Plan) -> str:
    """Of every chart."""
    return f"{model_text.source(plan.model)}; {t(sources.HOMES_2024)}"


def changed_keys(plan: Plan, baseline: Plan) -> list[str]:
    """The settings in force that differ."""
    ours, theirs = plan.written(), baseline.written()
    asked = {*plan.changes(), *baseline.changes()}  # and not what merely follows from those
    asked -= set() if baseline.has_wing else {*WING_KEYS[1:4]}  # the wing's own words name these
    return [key for key in keys_in_force(plan) if ours[key] != theirs[key] and key in asked]


def steady_mix(plan: Plan) -> str:
    """The admissions that an own mix departs from."""
    if not plan.is_calibrated:
        return ""
    mix = by_state(steady_admissions(plan).tolist())
    return t("To stay as it is, the home admits {mix}.", mix=mix)


def origin(home: Projection, named: str, has_list: bool) -> str:
    """Where today's residents come from. The link has `named` that."""
    if has_list:
        return t(
            "The home’s own list of {count} {count:resident|residents} is in use.",
            count=home.plan.residents,
        )
    if named == "list":
        return t(
            "This plan was made from a resident list, which is not in the link. Its counts by care "
            "state stand in, so the results differ somewhat. Upload the list to restore them."
        )
    if named == "foph" and home.plan.levels:
        return t(SPREAD_BY_LEVEL)
    if named == "register" and is_typical(home.plan):
        return t(ONLY_BEDS)
    if is_example(home):
        return t("This home is made up. Type your own residents and beds, or upload a list.")
    return t("Age, gender and health profile follow the model’s long-run mix in each care state.")
