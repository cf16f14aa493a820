"""The limits of one home's plan, and of every plan."""

from components import model_text
from components.translation import duration, number, t
from compute.facility import Projection
from compute.facility.sources import is_like_home, is_slowed
from compute.places import STUDY
from compute.resident.choice import BUILT_IN
from compute.stars import AVERAGE_STARS
from data import law
from data.care import STATES, grouped
from questions.answer import advised
from questions.facility import budget
from questions.facility.wording import by_state
from questions.resident.wording import lacking_caveats, quality_caveat

FAR_SHARE = 0.15  # of the residents would have to be in another state to give the long-run mix


def caveats(home: Projection, baseline: Projection | None = None) -> list[str]:
    """The limits that concern every figure of this plan."""
    plan = home.plan
    lines = [*model_text.caveats(plan.model), *lacking_caveats(plan.model, STATES)]
    if is_slowed(home.mix) and not plan.is_calibrated:
        lines.append(
            t(
                "Moves that take under four days are slowed to that, each with its way back. "
                "This changes the results a little."
            )
        )
    if home.mix.later:
        lines.append(
            t(
                "This model’s rates change within a stay, so the figures are means of simulated "
                "futures with a fixed seed. How long today’s residents have been there is assumed "
                "to follow the long run."
            )
        )
    given = {
        "gender": ("admit_women_pct", plan.admit_women_pct),
        "age": ("admit_age", plan.admit_age),
    }
    unused = [given[key] for key in plan.model.ignored if key in given and plan.mix == "own"]
    lines += model_text.ignoring(
        [plan.specs()[it].label for it, value in unused if value is not None]
    )
    lines += _calibrated(home) if plan.is_calibrated else _as_it_is(home, baseline)
    if plan.quality != AVERAGE_STARS and plan.quality_effect_pct:
        lines += [quality_caveat(), *model_text.quality_caveats(plan.model)]
    if plan.mix == "current":
        lines.append(
            t("Admissions take today’s care states, which are heavier than those at entry were.")
        )
    if plan.mix == "own" and abs((total := sum(plan.admitted_pct)) - 100) > 1e-6:
        lines.append(
            t("Your admission shares add up to {total}%, and are rescaled to 100%.", total=total)
        )
    lines += _beds(home)
    if plan.place == STUDY and plan.first_year + plan.years > law.CANTON_SHARE.since:
        lines.append(t("With the Geneva study, today’s rules say who pays in every year."))
    if home.census.bad:
        lines.append(
            t("Rows of the list that were left out as unusable: {count}.", count=home.census.bad)
        )
    if home.census.too_young or home.census.too_old:
        lines += [t(note) for note in home.census.model_copy(update={"left": 0}).notes()]
    return [*lines, *model_text.horizon_caveats(plan.model, 12 * plan.years)]


def _calibrated(home: Projection) -> list[str]:
    if not home.drifts:
        return []
    if any(each.gender or each.entry_age or each.profile for each in home.census.groups):
        return [
            t(
                "The ages, genders or profiles in your list differ from those of the people who "
                "follow, so the figures move for some years before they return to today’s."
            )
        ]
    return [
        advised(
            t(
                "The model cannot hold this case mix quite steady, so some of the change shown "
                "comes from the model."
            ),
            t("Check the residents and the stay."),
        )
    ]


def _as_it_is(home: Projection, baseline: Projection | None) -> list[str]:
    plan, mix, remarks = home.plan, home.mix, home.plan.model.remarks
    remark = remarks.home if plan.stay_months is None else remarks.home_with_own_stay
    lines = model_text.remark(
        remark,
        time=duration(mix.mean_stay_months),
        level=number(mix.long_run_level, 1),
        factor=number(home.mortality_factor, 2),
    )
    later = grouped(mix.months_per_admission.sum(0), mix.levels) / mix.mean_stay_months
    today = home.expected.residents[0]
    if (
        plan.residents
        and not remarks.home
        and abs(today / today.sum() - later).sum() / 2 > FAR_SHARE
    ):
        lines.append(
            t(
                "This model is used as it is, and your home is far from its long-run mix "
                "({mix}). Part of the change shown is the way there.",
                mix=by_state(later.tolist()),
            )
        )
    if plan.stay_months is None:
        return lines
    if not (baseline and baseline.keeps_mortality_for(plan)):
        if plan.quality != AVERAGE_STARS or plan.mix in ("current", "own"):
            lines.append(
                advised(
                    t("Your average stay is held fixed, whatever the quality and the admissions."),
                    t("Pin a baseline first to see how a change would move it."),
                )
            )
    elif abs(mix.mean_stay_months - plan.stay_months) > 0.05:
        lines.append(
            t(
                "Your average stay is that of the baseline. With the changes it is {time}.",
                time=duration(mix.mean_stay_months),
            )
        )
    return lines


def _beds(home: Projection) -> list[str]:
    plan, lines = home.plan, []
    if plan.wing == "dementia" and not is_like_home(plan) and "profile" in plan.model.traits:
        lines.append(
            t(
                "The dementia wing is an assumption: it admits the Geneva study’s three profiles "
                "with a mental diagnosis, and the rest of the home keeps its mix."
            )
        )
    elif plan.wing == "dementia":
        lines.append(t("This model has no health profiles, so it cannot tell who has dementia."))
    if plan.converts:
        lines.append(
            t(
                "Nobody is put out: the wing takes each bed that is freed until it is full. "
                "Around that time the figures are approximate."
            )
        )
    elif home.approximate:
        lines.append(
            t(
                "Nobody is put out: admissions stop until enough beds are free. Around that time "
                "the expected values are approximate; the bands are not."
            )
        )
    if plan.last_change >= 12 * plan.years:
        lines.append(t("A planned change lies beyond the horizon, and has no effect here."))
    return lines


def limits(home: Projection | None = None) -> list[str]:
    """What holds for every plan. Those that are not true of a `home`, or said with it, go."""
    calibrated = [
        t(
            "The Geneva model is adjusted so that today’s case mix and average stay last. How "
            "health profiles and entry states differ remains as in Geneva."
        ),
        t(
            "A steady home leaves out the trend: the nation’s mean level rose by 0.09 a year from "
            "2019 to 2024. A state that is empty today stays empty, unless you admit into it."
        ),
    ]
    as_levels = advised(
        t("The states A to D count as the levels 2, 5, 8 and 11."),
        t(
            "Type the residents by level, or upload a list, to make today’s hours and "
            "revenue exact."
        ),
    )
    leaving = t(
        "With the Geneva model, 24% of long stays end by leaving, as in Switzerland in 2017, and "
        "the rest by death."
    )
    on_bands = t(
        "The bands show chance in a home of this size. They do not show how uncertain the "
        "rates are."
    )
    return [
        *(calibrated if not home or home.plan.is_calibrated else ()),
        *[leaving] * (not home or home.plan.model.id in BUILT_IN),
        t("A freed bed is refilled on the same day, and days in hospital are not modelled."),
        *[as_levels] * (not home or not home.census.with_level),
        *[on_bands] * (not home),
        *budget.limits(),
    ]
