"""The forecast's record in words and tables: for a bed plan, its report, and the evidence."""

from dataclasses import asdict

from components.translation import change, number, percent, signed, t
from compute.beds.abroad import countries, tested_abroad
from compute.beds.backtest import FORECAST_NAMES
from compute.beds.communes_record import GROUP_NAMES, METHOD_NAMES, YEARS_AHEAD, tested_communes
from compute.beds.nursing_record import EARLIER_HOURS, FIRST_YEAR, tested_nursing
from compute.beds.record import PANDEMIC, TESTED_YEARS, Record, record_of, record_of_cantons
from compute.beds.use import EXPECTED
from compute.cohorts import AGES_KNOWN_IN
from compute.homes import LAST_COUNT
from compute.places import Place
from data import sources
from data.communes import COUNTED_IN
from data.messages import Message
from data.place_ids import counted_area, name_of
from questions.findings import Finding

COMPARED = (EXPECTED, "fading", "no_change")
NURSING_NAMES = (Message("Ageing alone"), Message("With care from homes"), Message("Counted"))
ABROAD = ("falling", "fading", "steady", "no_change")


def method() -> str:
    """What a backtest knows."""
    return t(
        "The forecast starts from that year’s count, with the trend known then and no levers. Of "
        "later years it knows only the real population."
    )


def source() -> str:
    """Of the Swiss backtests."""
    return f"{t(sources.HOMES)}; {t(sources.POPULATION)}"


def of_place(site: Place, path: str) -> str:
    """Every backtest of the place, or of the area that it lies in."""
    record = record_of(area := counted_area(site.id), path)
    return t(
        "{area}: forecast from each year since {first} to each later one, the residents lay in the "
        "80% range {held} times of {count}. The mean error was {error}, against {naive} for "
        "assuming no change.",
        area=name_of(area),
        first=str(TESTED_YEARS[0]),
        held=round(record.held(0.8) * len(record)),
        count=len(record),
        error=percent(record.error(path), 1),
        naive=percent(record.error("no_change"), 1),
    )


def held() -> str:
    """How often the cantons' ranges held."""
    record = record_of_cantons()
    return t(
        "In {count} backtests of the cantons, the 80% range held the later count {wide} of the "
        "time, and the 50% range {narrow}.",
        count=len(record),
        wide=percent(record.held(0.8)),
        narrow=percent(record.held(0.5)),
    )


def against_no_change() -> str:
    """Which was closer, with the pandemic's years and without."""
    record = record_of_cantons()
    errors = {
        f"{name}{when}": percent(part.error(key), 1)
        for when, part in (("", record), ("_calm", record.without_pandemic))
        for name, key in (("ours", EXPECTED), ("naive", "no_change"))
    }
    if record.error("no_change") < record.error(EXPECTED):
        return t(
            "Over all the backtests, assuming no change is still slightly ahead, with a mean error "
            "of {naive} against {ours}. Without the pandemic’s years, the forecast has {ours_calm} "
            "and no change {naive_calm}.",
            **errors,
        )
    return t(
        "The mean error is {ours}, against {naive} for assuming no change. Without the pandemic’s "
        "years, the forecast has {ours_calm} and no change {naive_calm}.",
        **errors,
    )


def in_view() -> str:
    """Why the record flatters."""
    return t(
        "The formula and its ranges were chosen with the years up to 2024 in view, so this record "
        "flatters them."
    )


def parts() -> dict[str, Record]:
    """The cantons' backtests, by name."""
    record = record_of_cantons()
    return {t("All years"): record, t("Without the pandemic"): record.without_pandemic}


def of_cantons() -> Finding:
    """Every canton, from every year to every later one."""
    head = [t("Backtests"), t("Number"), t("80% range held"), t("50% range held")]
    head += [t("Error: {forecast}", forecast=FORECAST_NAMES[key]) for key in COMPARED]
    rows = [
        [name, number(len(part)), *(percent(part.held(share), 1) for share in (0.8, 0.5))]
        + [percent(part.error(key), 1) for key in COMPARED]
        for name, part in parts().items()
    ]
    caption = t(
        "Every canton, from each year since {first} to each later one up to {last}",
        first=str(TESTED_YEARS[0]),
        last=str(LAST_COUNT),
    )
    return Finding(held(), caption, [head, *rows], notes=notes_on_cantons(), source=source())


def notes_on_cantons() -> list[str]:
    """How to read their table."""
    below, above = map(percent, record_of_cantons().outside(0.8))
    return [
        t(
            "Errors are means without their sign. {below} of the counts lay below the 80% range, "
            "and {above} above it.",
            below=below,
            above=above,
        ),
        t(
            "Without the pandemic are those that end before {year} or start after it.",
            year=str(PANDEMIC),
        ),
    ]


def of_communes() -> Finding:
    """The communes' people over 80, by each way to forecast them."""
    tested = tested_communes()
    head = [t("Backtests"), t("Number"), *map(t, METHOD_NAMES.values())]
    rows = [
        [
            t(GROUP_NAMES[key]),
            number(len(each)),
            *(percent(each.error(it), 1) for it in METHOD_NAMES),
        ]
        for key, each in tested.items()
    ]
    years = {"first": str(AGES_KNOWN_IN), "last": str(COUNTED_IN)}
    sentence = t(
        "From {first} to {last}, birth cohorts missed a commune’s people over 80 by {commune} in "
        "the median, and a district’s by {district}.",
        commune=percent(tested["communes"].error("cohorts"), 1),
        district=percent(tested["districts"].error("cohorts"), 1),
        **years,
    )
    caption = t("Median error in the people over 80 of {last}, forecast from {first}", **years)
    notes = [
        t(
            "This tests {years} years only, and people, not residents. The canton’s later "
            "population is taken as known.",
            years=YEARS_AHEAD,
        ),
        t(
            "The 80% range for a small place, which was chosen with these years in view, held "
            "{share} of the communes.",
            share=percent(tested["communes"].held_80),
        ),
    ]
    return Finding(sentence, caption, [head, *rows], notes=notes, source=t(sources.COMMUNES))


def of_nursing() -> Finding:
    """The nation's home nursing, by ageing alone and with the care that homes no longer gave."""
    tested = tested_nursing()
    head = [t("Year"), *map(t, NURSING_NAMES)]
    rows = [[str(year), *(number(it / 1e6, 1) for it in each)] for year, each in tested.items()]
    year, last = max(tested.items())
    sentence = t(
        "From {first} to {last}, the forecast of home nursing missed the count by {ours}, and "
        "ageing alone by {naive}.",
        first=str(FIRST_YEAR),
        last=str(year),
        ours=change(last.with_homes / last.counted),
        naive=change(last.ageing_alone / last.counted),
    )
    caption = t(
        "Million hours of home nursing in Switzerland, forecast from the {hours} of {first}",
        hours=EARLIER_HOURS[FIRST_YEAR] / 1e6,
        first=str(FIRST_YEAR),
    )
    note = t(
        "This is one test, and it knows the homes’ real residents and care levels. Part of the "
        "counted rise is wider coverage by the statistic."
    )
    cited = f"{t(sources.EARLIER_NURSING)}; {t(sources.HOME_CARE)}"
    return Finding(sentence, caption, [head, *rows], notes=[note], source=cited)


def abroad_names() -> dict[str, str]:
    """Of the forecasts that are compared there."""
    names = {"falling": t("The decline goes on"), "no_change": t("As many beds as today")}
    return {key: names.get(key) or t(FORECAST_NAMES[key]) for key in ABROAD}


def abroad() -> Finding:
    """The other countries, as the only test that looks as far as a plan does."""
    tests = tested_abroad()
    head = [
        t("Years ahead"),
        t("Forecasts"),
        t("Countries"),
        *abroad_names().values(),
        t("80% range held"),
    ]
    rows = [
        [*map(number, (each.years, each.forecasts, each.countries))]
        + [signed(number(each.errors[key], 1)) for key in ABROAD]
        + [percent(each.held_80)]
        for each in tests
    ]
    sentence = t(
        "Abroad, a decline in use went on: {years} years ahead in {count} countries, continuing it "
        "missed by {falling} "
        "log points, and unchanged use by {steady}.",
        years=tests[-1].years,
        count=tests[-1].countries,
        **{key: signed(number(tests[-1].errors[key], 1)) for key in ("falling", "steady")},
    )
    caption = t(
        "Mean error in {count} other countries, in log points, which are roughly percent",
        count=len(countries()),
    )
    notes = [
        t("An error above zero means that the forecast was too high."),
        t(
            "This is the only test that looks so far ahead. It counts beds and not need, its "
            "periods overlap, and the ages are interpolated between decades."
        ),
    ]
    return Finding(sentence, caption, [head, *rows], notes=notes, source=t(sources.OECD))


def figures() -> dict[str, object]:
    """The tables, unrounded, for the JSON of `carecast validate`."""
    every = record_of_cantons()
    cantons = {
        name: {
            "forecasts": len(part),
            "held_80": part.held(0.8),
            "held_50": part.held(0.5),
            "error_pct": {key: 100 * part.error(key) for key in FORECAST_NAMES},
        }
        for name, part in (("all", every), ("without_pandemic", every.without_pandemic))
    }
    communes = {
        name: {
            "places": len(each),
            "held_80": each.held_80,
            "error_pct": {key: 100 * each.error(key) for key in METHOD_NAMES},
        }
        for name, each in tested_communes().items()
    }
    nursing = {year: each._asdict() for year, each in tested_nursing().items()}
    return {
        "cantons": cantons,
        "communes": communes,
        "home_nursing": nursing,
        "abroad": [*map(asdict, tested_abroad())],
    }
