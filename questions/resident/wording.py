"""What the page, the exports and the command line say about a resident."""

from collections.abc import Mapping, Sequence

from components import model_text
from components.translation import about, duration, in_months, last_digit, number, percent, t
from compute.markov import DAYS_PER_MONTH
from compute.markov.phases import LIVES
from compute.models.calibration import LEAVING_SHARE
from compute.models.interface import ResidentModel
from compute.models.states import States
from compute.prices import Prices
from compute.resident import Outlook, Resident, Scenario
from compute.resident.results import IMPLAUSIBLE_AGE, observed_stay, total
from compute.stars import AVERAGE_STARS, MEASURED_PCT
from data import law, sources
from data.cantons import AREA_NAMES
from data.care import ALL_PROFILES, ENTRY_MIX, PROFILE_DESCRIPTIONS, PROFILE_NAMES, state_of_level
from data.genders import GENDER_NAMES
from questions.resident import place

NOTABLE_SHARE = 0.05


def describe(resident: Resident) -> str:
    """The resident in one line."""
    model, gender, age = resident.model, GENDER_NAMES[resident.gender], resident.entry_age
    if model.traits >= {"gender", "age"}:
        who = [t("{gender}, {age} at entry", gender=gender, age=age)]
    else:
        alone = {"gender": t(gender), "age": t("Entry at {age}", age=age)}
        who = [text for trait, text in alone.items() if trait in model.traits]
    if "profile" in model.traits:
        who.append(t("Profile: {profile}", profile=PROFILE_NAMES[resident.profile]))
    if "model" in resident.changes():
        who.append(t("Model: {name}", name=model_text.describe(model)))
    parts = [
        *place.described(resident),
        *who,
        entry_state(resident),
        t("Quality {stars} of 5", stars=resident.quality),
    ]
    if resident.quality != AVERAGE_STARS and resident.quality_effect_pct != 100:
        parts.append(t("Quality effect at {percent}%", percent=resident.quality_effect_pct))
    return " · ".join(parts)


def entry_state(resident: Resident) -> str:
    """The state or the level at entry."""
    if resident.state == ENTRY_MIX:
        return t("Mix of entry states")
    if resident.state == resident.care_state:
        return t("Enters in state {state}", state=resident.state)
    return t("Enters at level {level}", level=resident.state)


def profile(resident: Resident) -> str:
    """Who has the chosen health profile."""
    if resident.profile == ALL_PROFILES and resident.is_calibrated:
        return t("The five profiles together, in shares that fit the place’s case mix.")
    return t(PROFILE_DESCRIPTIONS[resident.profile])


def answer(scenario: Scenario, result: Outlook) -> str:
    """The outlook in a sentence, and with stars other than three what that rests on."""
    finding, other = _finding(scenario, result), result.other_strength
    if other is None:
        return finding
    figures = duration(other.median_months)
    if total(result.lifetime_cost_by_payer_chf) is not None:
        cost = rounded_costs(other.lifetime_cost_by_payer_chf)["total"]
        figures = t("{time}, and {cost} with board", time=figures, cost=_francs(cost))
    return f"{finding} {at_other_strength(other.quality_effect_pct, figures)}"


def _finding(scenario: Scenario, result: Outlook) -> str:
    costs = rounded_costs(result.lifetime_cost_by_payer_chf)
    said = {"place": place.name(scenario), "median": duration(result.median_months)}
    if costs["total"] is None:
        return t("{place}: half of such residents stay longer than {median}.", **said)
    said |= {"total": _francs(costs["total"]), "cost": _francs(costs["insurer"])}
    if scenario.discount_pct:
        return t(
            "{place}: half of such residents stay longer than {median}. In present value, their "
            "average stay costs {total} with board, of which the health insurer pays {cost}.",
            **said,
        )
    return t(
        "{place}: half of such residents stay longer than {median}. Their average stay costs "
        "{total} with board, of which the health insurer pays {cost}.",
        **said,
    )


def at_other_strength(strength_pct: float, figures: str) -> str:
    """Ends an answer that rests on the stars, with its `figures` at the other strength."""
    if strength_pct == MEASURED_PCT:
        return t(
            "The effect of the stars is an assumption: the measured strength gives {figures}.",
            figures=figures,
        )
    return t(
        "The effect of the stars is an assumption: the paper’s strength gives {figures}.",
        figures=figures,
    )


def rounded_costs(by_payer_chf: Mapping[str, float | None]) -> dict[str, float | None]:
    """Each payer's cost and the `total`, rounded alike. The largest part makes them add up.

    From a million on there are four digits, or the smaller payers would keep only one.
    """
    limited = {payer: cost for payer, cost in by_payer_chf.items() if cost is not None}
    whole = sum(limited.values())
    digit = last_digit(whole, 3 if whole < 1e6 else 4)
    parts = {payer: round(cost, digit) for payer, cost in limited.items()}
    if total(by_payer_chf) is None:
        return {**by_payer_chf, **parts, "total": None}
    parts[max(limited, key=limited.__getitem__)] += round(whole, digit) - sum(parts.values())
    return {**parts, "total": round(whole, digit)}


def _francs(rounded: float | None) -> str:
    if rounded is None:
        return t("an amount without limit")
    return t("CHF\u00a0{amount}", amount=number(rounded))


def prices(scenario: Prices) -> str:
    """How money is counted."""
    if not (scenario.growth_pct or scenario.discount_pct):
        return t("Today’s prices, undiscounted.")
    return t(
        "Prices grow by {growth}% a year and are discounted at {discount}%.",
        growth=scenario.growth_pct,
        discount=scenario.discount_pct,
    )


def caveats(scenario: Scenario, result: Outlook) -> list[str]:
    """The limits that concern every figure of this scenario."""
    unlimited = None in result.lifetime_cost_by_payer_chf.values()
    return resident_caveats(scenario, result.alive_at_implausible_age, unlimited)


def simulated_spread(model: ResidentModel) -> list[str]:
    """Where rates change within a stay, the spread of cost has no exact form."""
    if not model.phase_starts[1:]:
        return []
    return [
        t("The spread of cost is simulated, from {lives} stays with a fixed seed.", lives=LIVES)
    ]


def quality_caveat() -> str:
    """The limit of anything that shows stars other than three."""
    return t(
        "The effect of care quality is an assumption, not a measurement, and at full "
        "strength a strong one (Ramsay and Oguledo 2023)."
    )


def beside_answer(lines: Sequence[str], warnings: Sequence[str] = ()) -> list[str]:
    """Caveats for the screen, where the answer has its `warnings` and speaks of the stars."""
    return [line for line in lines if not line.endswith((quality_caveat(), *warnings))]


def staying(states: States) -> tuple[str, str]:
    """What a survival curve shows, and its name. Where some leave alive, it is not survival."""
    if states.leaving:
        return t("Share of residents still in the home"), t("In the home")
    return t("Share of residents still alive"), t("Alive")


def lacking_caveats(model: ResidentModel, starts: Sequence[str]) -> list[str]:
    """The limit where people start in care states that the model does not declare."""
    declared = {state_of_level(state.level) for state in model.states.living}
    if not (lacking := [state for state in starts if state not in declared]):
        return []
    return [
        t(
            "The records of “{name}” lack these states or levels: {states}. Whoever starts "
            "there is modelled from the nearest.",
            name=model.name,
            states=lacking,
        )
    ]


def resident_caveats(scenario: Resident, alive_too_long: float, unlimited_cost: bool) -> list[str]:
    """The limits that follow from who the resident is, and from two of their results."""
    model = scenario.model
    lines = [*place.caveats(scenario), *model_text.caveats(model, scenario.entry_age)]
    if scenario.state != ENTRY_MIX:
        lines += lacking_caveats(model, [scenario.care_state])
    if scenario.quality != AVERAGE_STARS and scenario.quality_effect_pct:
        lines += [quality_caveat(), *model_text.quality_caveats(model)]
    if scenario.state != scenario.care_state and not model.states.by_level:
        lines.append(
            t(
                "This model has care states and no levels, so level {level} counts as {state}.",
                level=scenario.state,
                state=scenario.care_state,
            )
        )
    if scenario.profile == ALL_PROFILES:
        lines += model_text.remark(model.remarks.all_profiles)
    if alive_too_long >= NOTABLE_SHARE and not model.ages:
        lines.append(
            t(
                "Risks do not rise with age after entry, so {share} reach {age} in this model. "
                "The mean stay and the lifetime figures are too high.",
                share=percent(alive_too_long),
                age=IMPLAUSIBLE_AGE,
            )
        )
    if unlimited_cost:
        lines.append(
            t("Prices grow faster than residents die here, so the lifetime cost has no limit.")
        )
    return lines


def key_figures(scenario: Scenario, result: Outlook) -> dict[str, tuple[str, str]]:
    """Each headline number, with its line of context."""
    costs = rounded_costs(result.lifetime_cost_by_payer_chf)
    care, board = costs["resident"], costs["lodging"]
    costs["resident"] = None if care is None or board is None else care + board
    shown = {key: t("No limit") if cost is None else _francs(cost) for key, cost in costs.items()}
    shown |= {"median": duration(result.median_months), "mean": duration(result.mean_months)}
    hours_a_day = result.lifetime_care_hours / (result.mean_months * DAYS_PER_MONTH)
    details = {
        "median": t("1 in 10: over {time}", time=duration(result.percentiles_months[90])),
        "mean": "",
        "total": t(
            "With {hours} hours of care, {daily} a day",
            hours=about(result.lifetime_care_hours),
            daily=number(hours_a_day, 1),
        ),
        "insurer": t("Present value")
        if scenario.discount_pct
        else t("At growing prices")
        if scenario.growth_pct
        else t("At today’s prices"),
        "resident": t("Of which board and lodging: {cost}", cost=shown["lodging"]),
        "canton": t("The rest of the care cost"),
    }
    if observed := observed_stay(scenario):
        area, months = observed
        details["mean"] = t(
            "{place}, all residents: {time}", place=AREA_NAMES[area], time=duration(months)
        )
    if sure := result.uncertainty:
        details["median"] = _time_interval(sure.median_months, result.median_months)
        details["mean"] = _time_interval(sure.mean_months, result.mean_months)
        if sure.lifetime_cost_chf:
            low, high = map(about, sure.lifetime_cost_chf)
            details["insurer"] = t("95% interval: CHF\u00a0{low}–{high}", low=low, high=high)
    return {key: (shown[key], detail) for key, detail in details.items()}


def _time_interval(ends: Sequence[float], months: float) -> str:
    """The uncertainty of a fitted model, in the unit that `duration` gives to `months`."""
    if duration(months) == in_months(months):
        low, high = (number(end, int(months < 9.95)) for end in ends)
        return t("95% interval: {low}–{high} months", low=low, high=high)
    low, high = (number(end / 12, 1) for end in ends)
    return t("95% interval: {low}–{high} years", low=low, high=high)


def limits() -> list[str]:
    """What holds for every scenario."""
    return [
        t(
            "The rates are recovered from Table 4 of Shemendyuk and Wagner (2025), Insurance: "
            "Mathematics and Economics, doi 10.1016/j.insmatheco.2024.11.007. It describes 21’494 "
            "residents of Geneva’s nursing homes."
        ),
        t(
            "Rates are fixed at entry. Compared with the study’s own residents, those in the model "
            "die too early (25% of women are alive after five years, against 35% observed) and "
            "leave state A too soon."
        ),
        t(
            "Against Geneva today, the study’s stays are too long: 3.4 years on average, where "
            "2.8 were counted in 2024."
        ),
        t(
            "Geneva’s residents need more care than most: their mean level was 9.26 in 2024, "
            "against 6.45 nationally."
        ),
        t("Entry ages outside 70 to 90 are extrapolated, and so is anything past ten years."),
        t(
            "Three of the study’s eight profiles (endocrine, respiratory and blood) have no "
            "published results, so they are not offered."
        ),
        t(
            "The uncertainty of the rates is not published. Ranges show how much residents "
            "differ, not how sure the model is."
        ),
        strength_limit(),
    ]


def strength_limit() -> str:
    """Where the measured strength of the stars comes from."""
    return t(
        "The measured strength is {percent}% of the paper’s. It rests on one study of US patients "
        "after a hospital stay, by {source}, and reading its result as per star is an assumption.",
        percent=MEASURED_PCT,
        source=sources.MEASURED_QUALITY,
    )


def place_limits() -> list[str]:
    """What holds for every place."""
    return [
        t(
            "For Switzerland or a canton, Geneva’s rates are calibrated to its case mix and mean "
            "stay of 2024. Differences between profiles, entry states, genders and ages remain "
            "Geneva’s."
        ),
        t(
            "There, {share} of all stays end by leaving for home, a hospital or another nursing "
            "home. That is the national share of 2017.",
            share=percent(LEAVING_SHARE),
        ),
        t(
            "The cost of care and of board is the place’s average for 2024, and for the study the "
            "nation’s. Each canton has its own rules: enter yours under Assumptions."
        ),
        t(
            "Payers follow today’s rules for the whole stay, without uniform financing "
            "from {year}.",
            year=str(law.CANTON_SHARE.since),
        ),
    ]
