"""Recovers the unpublished coefficients from the 400 numbers of the paper's Table 4."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from compute import lazy_scipy
from compute.geneva.model import chain_of, covariates
from compute.geneva.parameters import ALL_STATES, MOVES, TERMS, Parameters
from compute.markov import Floats
from compute.prices import Prices
from data.care import PROFILES, STATES
from data.tables import published

AGES = (70, 80, 90)
# Half of the last printed digit.
ROUNDING = {"median_months": 0.5, "cost_chf": 50.0, "months_in_state": 0.05}
# (Pull of each profile's log rates toward their mean, pull of the male and age terms toward 0.)
# Loose from the start, the fit can send a rate to zero and never get it back, so it is let go
# in stages. The last one defines the result; only tumor A to death depends on its faint pull.
STAGES = ((10.0, 100.0), (1.0, 10.0), (0.05, 0.0))
# Assessments are one to two years apart. Only the starting values use this.
YEARS_BETWEEN_ASSESSMENTS = 1.5
# The size of a typical effect, by term: age counts in decades.
SCALE = np.array([0.1 if term == "age" else 1.0 for term in TERMS])
NUDGE = 1e-6  # on a log rate, for derivatives


@dataclass(frozen=True)
class Table4:
    """The table as one row per profile, gender, entry state and entry age."""

    cases: list[tuple[str, str, str, int]]
    printed: dict[str, Floats]  # each (cases, numbers), NaN where the table prints nothing

    @cached_property
    def design(self) -> Floats:
        """The covariates, as (cases, terms)."""
        return np.array([covariates(profile, sex, age) for profile, sex, _, age in self.cases])

    def computed(self, log_rates: Floats) -> dict[str, Floats]:
        """The model's answer to each number. Stays and costs run to the printed median."""
        entry = [ALL_STATES.index(state) for _, _, state, _ in self.cases]
        stays = chain_of(np.exp(log_rates)).starting_in(np.eye(len(ALL_STATES))[entry])
        times, column = np.unique(self.printed["median_months"][:, 0], return_inverse=True)
        months = stays.months_in_state(times)[np.arange(len(self.cases)), column]
        return {
            "median_months": stays.median_months[:, None],
            "cost_chf": months @ Prices().tariff().per_month[:, None],
            "months_in_state": months,
        }

    def misses(self, parameters: Parameters) -> dict[str, Floats]:
        """Computed less printed, for every printed number."""
        computed = self.computed(self.design @ parameters.matrix)
        return {
            name: (computed[name] - printed)[~np.isnan(printed)]
            for name, printed in self.printed.items()
        }


def table4(ages: Sequence[int] = AGES) -> Table4:
    """The printed numbers for some entry ages. Stays by state are printed for 80 only."""
    rows = [(row, age) for row in published("geneva/table4_stay_and_cost") for age in ages]

    def columns(*names: str) -> Floats:
        return np.array(
            [[float(row.get(f"{name}_{age}", "nan")) for name in names] for row, age in rows]
        )

    return Table4(
        [(row["profile"], row["gender"], row["entry_state"], age) for row, age in rows],
        {
            "median_months": columns("median_months"),
            "cost_chf": 1000 * columns("cost_kchf"),
            "months_in_state": columns(*(f"months_{state}" for state in STATES)),
        },
    )


@cache
def calibrate(ages: tuple[int, ...] = AGES) -> Parameters:
    """Least squares on the table's columns for `ages`, each residual over its rounding error."""
    table = table4(ages)
    coefficients = _starting_values()
    for profile_pull, slope_pull in STAGES:
        pull = np.diag(slope_pull / SCALE)
        n = len(PROFILES)
        pull[:n, :n] = profile_pull * (np.eye(n) - 1 / n)
        tolerance = 1e-3 if slope_pull else 1e-11
        coefficients = _fit(table, coefficients, np.kron(pull, np.eye(len(MOVES))), tolerance)
    return Parameters.of(coefficients)


def _fit(table: Table4, start: Floats, pull: Floats, tolerance: float) -> Floats:
    printed = np.hstack([table.printed[name] / error for name, error in ROUNDING.items()])
    known = ~np.isnan(printed)

    def scaled(log_rates: Floats) -> Floats:
        computed = table.computed(log_rates)
        return np.hstack([computed[name] / error for name, error in ROUNDING.items()])

    # Searching for the change from `start` keeps the first steps short.
    def residuals(change: Floats) -> Floats:
        flat = start.ravel() + change
        misses = scaled(table.design @ flat.reshape(start.shape)) - printed
        return np.concatenate([misses[known], pull @ flat])

    def jacobian(change: Floats) -> Floats:
        # A case depends on the coefficients through its own ten log rates alone.
        at = table.design @ (start + change.reshape(start.shape))
        nudges = NUDGE * np.eye(len(MOVES))
        by_rate = np.array([scaled(at + nudge) - scaled(at - nudge) for nudge in nudges])
        by_term = np.einsum("mcn,ct->cntm", by_rate / (2 * NUDGE), table.design)
        return np.vstack([by_term[known].reshape(-1, start.size), pull])

    fit = lazy_scipy.optimize.least_squares(
        residuals,
        np.zeros(start.size),
        jacobian,
        x_scale=SCALE.repeat(len(MOVES)),
        ftol=tolerance,
    )
    if not fit.success:
        raise RuntimeError(f"The Geneva calibration did not converge: {fit.message}")
    return np.asarray(start + fit.x.reshape(start.shape))


def _starting_values() -> Floats:
    """Crude rates from Table 3's counts of moves between assessments, alike for everyone."""
    counts = {}
    for row in published("geneva/table3_transitions_4_states"):
        counts[row["from_state"]] = {
            **{state: float(row[f"to_{state}"]) for state in STATES},
            "dead": float(row["death"]),
        }
    start = np.zeros((len(TERMS), len(MOVES)))
    for index, move in enumerate(MOVES):
        origin, target = move.split("-")
        share = counts[origin][target] / sum(counts[origin].values())
        start[: len(PROFILES), index] = np.log(share / YEARS_BETWEEN_ASSESSMENTS)
    return start
