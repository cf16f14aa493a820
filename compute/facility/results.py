"""From a plan to its expected course and its simulated futures.

Nothing here is cached on disk, since a census is health data.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from compute.facility import sources
from compute.facility.additions import Wing
from compute.facility.books import books_of
from compute.facility.casemix import Casemix
from compute.facility.expected import Counted, Course, Stepped
from compute.facility.plan import Plan
from compute.facility.series import HOME, SHORT, WING, Part, Series
from compute.facility.short_stays import expected_guests, simulated_guests
from compute.facility.simulation import mean_course, simulated_courses
from compute.homes import DAYS_PER_YEAR
from compute.markov import Floats
from compute.models.calibration import Calibrated
from compute.models.interface import LONGEST_MEAN_MONTHS
from compute.stars import AVERAGE_STARS
from data.care import LEVELS_FROM_0, STATE_LEVELS, grouped
from data.messages import InputError, Message
from data.residents.census import Census

SEED, DRAWS = 2024, 50
SHORTEST_MEAN_MONTHS = 1
BAND = (0.1, 0.9)
MOST_FUTURES, FEWEST_FUTURES, BEDS_SIMULATED = 1000, 200, 1_000_000
USUAL_MOVES_PER_YEAR = 5
BUILDING = {"planned", *Wing.model_fields, "short_new", "short_year"}
STEADY_LEVEL, STEADY_POSTS = 0.05, 0.01  # within these, a home counts as staying as it is


@dataclass(frozen=True)
class Projection:
    """A plan with the people it rests on, and its `expected` course: the mean of all futures."""

    plan: Plan
    census: Census
    mix: Casemix
    mortality_factor: float  # on the model's rates of death
    expected: Series
    wing_mix: Casemix | None = None

    def keeps_mortality_for(self, plan: Plan) -> bool:
        """Whether, as a baseline, it has the plan's own stay and its model, neither calibrated."""
        alike = (self.plan.stay_months, self.plan.model.id) == (plan.stay_months, plan.model.id)
        return alike and not (plan.is_calibrated or self.plan.is_calibrated)

    def has_people_of(self, plan: Plan, census: Census) -> bool:
        """Whether the plan differs from its own only in what it builds, and in its horizon."""
        others = Plan.model_fields.keys() - BUILDING - {"years"}
        return census == self.census and all(
            getattr(plan, field) == getattr(self.plan, field) for field in others
        )

    @property
    def approximate(self) -> bool:
        """Whether admissions ever stop. The calculated course is then an approximation."""
        return bool((np.diff(self.plan.places(), prepend=self.plan.residents) < 0).any())

    @property
    def stay_today_months(self) -> float:
        """The average stay before any what-if, as far as that is known."""
        model = sources.model_of(self.plan)
        if isinstance(model, Calibrated):
            return 12 * model.targets.stay_years
        return self.plan.stay_months or self.mix.mean_stay_months

    @property
    def drifts(self) -> bool:
        """Whether a calibrated home with no what-if fails to stay as it is."""
        plan, home = self.plan, self.expected.of(HOME)
        untouched = plan.mix == "steady" and plan.quality == AVERAGE_STARS
        if not (plan.is_calibrated and untouched and (plan.places() == plan.residents).all()):
            return False
        levels, posts = home.mean_levels, home.monthly_posts
        return bool(
            np.abs(levels - levels[0]).max() > STEADY_LEVEL
            or np.abs(posts - posts[0]).max() > STEADY_POSTS * posts[0]
        )


@dataclass(frozen=True)
class Bands:
    """Simulated futures of a projection. Each series of `simulated` has them as its first axis."""

    futures: int
    simulated: Series
    expected: Series | None = None

    def of(self, series: Callable[[Series], Floats]) -> Floats:
        """The 10th and 90th percentile of a series across the futures, along a first axis of 2.

        Each point is taken by itself: 8 in 10 futures lie within the band there, but fewer do so
        all along. Where few people make a mean lie beyond, the band reaches to the `expected`.
        """
        values = series(self.simulated)
        ends = np.ceil(np.multiply(len(values), BAND)).astype(int) - 1
        # Sorting is faster than `np.quantile`, and a slice at a time needs little memory.
        by_slice = values.T if values.ndim > 2 else [values.T]
        found = np.array([np.sort(each)[..., ends] for each in by_slice])
        band = np.asarray(found.T.reshape(len(BAND), *values.shape[1:]))
        if self.expected is None:
            return band
        mean = series(self.expected)
        beyond = ~np.isclose(band, mean, rtol=1e-12)
        return np.where(beyond, [np.minimum(band[0], mean), np.maximum(band[1], mean)], band)


def project(
    plan: Plan, census: Census | None = None, baseline: Projection | None = None
) -> Projection:
    """The expected course. Without a `census`, today's residents are the plan's counts.

    A model that is not calibrated meets an own average stay by its mortality alone. If a
    `baseline` has the same stay, its mortality is kept, so that a what-if moves the stay.
    """
    plan = plan.with_census(census) if census else plan
    if problems := plan.conflicts():
        raise InputError(next(iter(problems.values())))
    census = census or plan.census()
    if baseline and baseline.has_people_of(plan, census):
        mix, home = baseline.mix, baseline.expected.parts[HOME]
        factor = 1.0 if plan.is_calibrated else baseline.mortality_factor
        if not np.array_equal(places := plan.places(), baseline.plan.places()):
            home = replace(home, course=mean_course(mix, places))
    else:
        mix, factor = _mix_of(plan, census, baseline)
        home = Part(mean_course(mix, plan.places()), mix.levels, sources.at_level(plan, census))
    parts, wing = {HOME: home}, None
    if plan.has_wing:
        wing = sources.wing_casemix(plan, census)[0].with_mortality(factor)
        parts[WING] = Part(
            mean_course(wing, _wing_places(plan, home.course)),
            wing.levels,
            home.at_level if sources.is_like_home(plan) else sources.at_own_level(wing.levels),
            1 + plan.wing_staff_pct / 100,
            plan.wing_supplement_chf,
        )
    if plan.has_guests:
        parts[SHORT] = _guests(plan, mix, home)
    if isinstance(model := sources.model_of(plan), Calibrated):
        factor = model.death_factor
    people = sum(float(part.course.residents[0].sum()) for part in parts.values())
    books = books_of(plan, Series(plan, parts).today_chf, people * DAYS_PER_YEAR)
    return Projection(plan, census, mix, factor, Series(plan, parts, books=books), wing)


def _mix_of(plan: Plan, census: Census, baseline: Projection | None) -> tuple[Casemix, float]:
    """With the factor on its mortality that meets the plan's own stay."""
    mix, factor = sources.casemix(plan, census)[0], 1.0
    if plan.stay_months is not None and not plan.is_calibrated:
        if baseline and baseline.keeps_mortality_for(plan):
            factor = baseline.mortality_factor
        else:
            factor = mix.mortality_for(plan.stay_months)
        mix = mix.with_mortality(factor)
    if not SHORTEST_MEAN_MONTHS < mix.mean_stay_months < LONGEST_MEAN_MONTHS:
        raise InputError(
            Message("With these settings, this model gives no plausible length of stay.")
        )
    return mix, factor


def at_other_strength(projection: Projection, baseline: Projection | None = None) -> Series | None:
    """The expected course with the stars at their other strength; None at three stars."""
    plan = projection.plan
    if (strength := plan.other_strength_pct) is None:
        return None
    census = None if plan.levels else projection.census
    return project(plan.but(quality_effect_pct=strength), census, baseline).expected


def bands(
    projection: Projection, futures: int | None = None, seed: int = SEED, years: int | None = None
) -> Bands:
    """The same futures on every run. By default, a very large or restless home gets fewer.

    Under an uncertain model they also differ in their rates, which are drawn from it. With `years`,
    the same futures are followed only so far, which is sooner done.
    """
    expected = projection.expected.until(years) if years else projection.expected
    plan, census, parts = projection.plan, projection.census, projection.expected.parts
    places, mixes = {HOME: plan.places()}, {HOME: [projection.mix]}
    if projection.wing_mix:
        places[WING], mixes[WING] = _wing_places(plan, parts[HOME].course), [projection.wing_mix]
    affordable = BEDS_SIMULATED // max(int(sum(map(np.max, places.values()))), plan.residents, 1)
    if (moves := projection.mix.moves_per_year) > USUAL_MOVES_PER_YEAR:
        affordable = int(min(affordable, MOST_FUTURES) * USUAL_MOVES_PER_YEAR / moves)
    futures = futures or min(max(affordable // 100 * 100, FEWEST_FUTURES), MOST_FUTURES)
    if plan.model.uncertain:
        for name in mixes:
            source = sources.casemix if name == HOME else sources.wing_casemix
            drawn = source(plan, census, min(DRAWS, futures))
            mixes[name] = [each.with_mortality(projection.mortality_factor) for each in drawn]
    apart = plan.is_calibrated  # any other plan may be of release 0.1, and keeps its ranges
    months = 12 * expected.plan.years
    courses = {
        name: _simulated(mixes[name], places[name], futures, seed + DRAWS * at, apart, months)
        for at, name in enumerate(mixes)
    }
    if not plan.fill_months:
        courses = {name: Stepped(it, expected.parts[name].course) for name, it in courses.items()}
    futures = len(courses[HOME].deaths)
    if SHORT in parts:
        guests = parts[SHORT].course.residents[-1]
        shares = guests / (guests.sum() or 1)
        courses[SHORT] = simulated_guests(expected.plan, shares, futures, seed)
    simulated = {name: replace(part, course=courses[name]) for name, part in parts.items()}
    return Bands(futures, replace(expected, parts=simulated), expected)


def _simulated(
    mixes: Sequence[Casemix],
    places: NDArray[np.int64],
    futures: int,
    seed: int,
    apart: bool,
    months: int,
) -> Course:
    if len(mixes) == 1:
        return simulated_courses(mixes[0], places, futures, seed, apart, months)
    courses = [
        simulated_courses(each, places, futures // len(mixes), seed + at, apart, months)
        for at, each in enumerate(mixes)
    ]
    parts = [(each.residents, each.deaths, each.discharges) for each in courses]
    return Counted(*map(np.concatenate, zip(*parts, strict=True)))


def _wing_places(plan: Plan, home: Course) -> NDArray[np.int64]:
    """A converted wing fills as fast as the rest of the home is expected to free its beds."""
    months = 12 * plan.years
    if not plan.converts:
        return plan.places_in(plan.wing_beds_by_month(months), 0)
    together, apart = plan.but(wing="none").places(), plan.places()
    freed = together - home.residents.sum(-1)[(np.arange(2 * months) + 1) // 2]
    return np.maximum.accumulate(np.clip(np.floor(freed + 0.5), 0, together - apart)).astype(int)


def _guests(plan: Plan, mix: Casemix, home: Part) -> Part:
    """Without a care mix of their own, guests are like today's residents, or like admissions."""
    at_level = sources.at_own_level(STATE_LEVELS)
    if plan.short_mix:
        shares = np.array(plan.short_mix)
    else:
        levels = (mix.present if plan.residents else mix.admitted).sum(0) @ home.at_level
        by_state = grouped(np.diag(levels), LEVELS_FROM_0).T
        shares = by_state.sum(-1)
        at_level[shares > 0] = by_state[shares > 0] / shares[shares > 0, None]
    return Part(expected_guests(plan, shares / shares.sum()), STATE_LEVELS, at_level)
