"""The bed forecast against the cantons' accounts, against Obsan, and against what happened."""

from collections.abc import Iterator

from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.record import record_of_cantons
from compute.beds.results import plan_beds
from compute.beds.scenario import AS_IN_RELEASE_0_1, BedPlan
from compute.cantons import Forecast
from compute.checks import Check
from compute.homes import COUNTED_YEAR
from compute.prices import CARE_PAYERS
from data.cantons import CANTONS, COUNTRY
from data.messages import Message
from data.tables import counted_homes, published

# Long-stay residents in Switzerland, from Obsan report 09/2025.
OBSAN_RESIDENTS = {2023: 85_568, 2040: 129_081}
BACKTESTS = ((2015, 2019), (2016, 2024), (2019, 2024), (2021, 2024))
ACCOUNTS_TOLERANCE_PCT = 1.0
WHY_NO_CHANGE_WINS = Message(
    "A backtest has no tolerance. “No change” often wins, because few beds were built and the "
    "pandemic fell in between."
)


def checks() -> list[Check]:
    """Every check."""
    (_, last), theirs = OBSAN_RESIDENTS, [*OBSAN_RESIDENTS.values()][-1]
    nation = plan_beds(BedPlan())
    obsan = Check(
        "beds",
        Message("Residents in {year}, against Obsan", year=str(last)),
        "known disagreement",
        theirs,
        float(nation.residents[nation.years.index(last)]),
        reason=Message(
            "Obsan assumes unchanged policy. The forecast assumes that care keeps moving home."
        ),
    )
    return [*_ranges(), *_backtests(), obsan, *_against_accounts()]


def national_growth(basis: Forecast) -> float:
    """The growth of the paper's series of institutions from Obsan's first year to its last."""
    first, last = OBSAN_RESIDENTS
    beds = plan_beds(BedPlan(base_year=first, **AS_IN_RELEASE_0_1), basis)
    basis.index_of(last)
    return float(beds.residents[last - first] / beds.residents[0])


def _ranges() -> Iterator[Check]:
    record = record_of_cantons()
    why = Message("The ranges were chosen with the years up to 2024 in view.")
    for share in (80, 50):
        what = Message("Later counts of the cantons within the {share}% range, in %", share=share)
        yield Check("beds", what, "backtest", share, 100 * record.held(share / 100), reason=why)


def _backtests() -> Iterator[Check]:
    for first, last in BACKTESTS:
        tested = backtest(COUNTRY, first)
        at = tested.years.index(last)
        for key, residents in tested.forecasts.items():
            what = Message(
                "Residents in {last}, forecast in {first}: {path}",
                first=str(first),
                last=str(last),
                path=FORECAST_NAMES[key],
            )
            figures = float(tested.observed[at]), float(residents[at])
            yield Check("beds", what, "backtest", *figures, reason=WHY_NO_CHANGE_WINS)


def _against_accounts() -> Iterator[Check]:
    costs = {row["canton"]: row["cost_care_chf"] for row in published("swiss-homes/accounts_2024")}
    posts = {canton: counted_homes()[canton, COUNTED_YEAR]["nursing_fte"] for canton in CANTONS}
    plans = {canton: plan_beds(BedPlan(area=canton, base_year=COUNTED_YEAR)) for canton in CANTONS}
    shares = {
        Message("A canton’s nursing posts in 2024, in % of its accounts"): [
            100 * beds.posts[0] / float(posts[canton]) for canton, beds in plans.items()
        ],
        Message("A canton’s cost of care in 2024, in % of its accounts"): [
            100 * sum(beds.cost_chf[payer][0] for payer in CARE_PAYERS) / float(costs[canton])
            for canton, beds in plans.items()
        ],
    }
    for what, ours in shares.items():
        exact = [100.0] * len(ours)
        yield Check.worst("beds", what, "by construction", exact, ours, ACCOUNTS_TOLERANCE_PCT)
