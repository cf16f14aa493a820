"""What the page, the exports and the command line say about a canton forecast."""

from components import model_text
from components.translation import about, number, percent, shown, t
from compute.cantons import Forecast, forecast
from compute.cantons.basis import BUILT_IN, implausible_sizes, is_partial
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.cantons.scenario import Basis
from compute.homes import COUNTED_YEAR, COUNTED_YEARS, observed
from data import sources
from data.cantons import AREA_NAMES, CANTONS
from data.messages import Message
from data.models import store
from data.models.formats import PrevalenceModel
from data.place_ids import name_of
from data.populations.official import OFFICIAL, official
from data.populations.population import SCENARIO_NAMES, Population

MOST_WHO_DRAW = 0.9  # of residents; a model that gives more is hardly right
ESTIMATES = {
    "ages": Message("The table’s oldest class is split into ages by the canton’s shares."),
    "genders": Message("The table has no genders. It is split by the canton’s shares."),
    "cantons": Message(
        "The table has only Switzerland. It is split by the cantons’ official shares."
    ),
}


def population_name(population: Population) -> str:
    """A population in a list or a subtitle."""
    shipped = {OFFICIAL: t("Built-in (2025 scenarios)"), BUILT_IN: t("Built-in (2015 scenarios)")}
    return shipped.get(population.origin, population.name)


def area_name(area: str, population: Population) -> str:
    """An area, or the part of it that a population holds."""
    name = shown(name_of(area))
    return t("{area} (imported regions only)", area=name) if is_partial(population) else name


def prevalence_name(id: str | None) -> str:
    """A prevalence in a list or a subtitle."""
    return store.label(store.find(id)) if id else t(sources.PREVALENCE)


def in_words(basis: Forecast) -> dict[str, str | float]:
    """What the ids of a population and a prevalence stand for, by key."""
    return {
        "population": population_name(basis.population),
        "prevalence": prevalence_name(basis.own),
    }


def population_status(population: Population) -> str:
    """What the page rests on."""
    if population.origin == OFFICIAL:
        return t(
            "These figures rest on the population counted up to 2024, and on the scenarios of 2025."
        )
    if population.origin == BUILT_IN:
        return t(
            "These figures rest on a reconstruction of the population scenarios of 2015. "
            "The current official ones give about 14% fewer people in need of care nationally "
            "in 2045."
        )
    names = {
        "name": population.name,
        "first": str(population.years[0]),
        "last": str(population.years[-1]),
    }
    if population.origin == "fetched":
        return t(
            "These figures rest on the Federal Statistical Office’s scenarios, saved as “{name}”.",
            **names,
        )
    return t("These figures rest on the imported population “{name}”, {first}–{last}.", **names)


def describe(settings: Basis, population: Population, place: str = "") -> str:
    """The basis in one line. `place` stands for the settings' area."""
    parts = [
        place or area_name(settings.area, population),
        t("Scenario: {name}", name=SCENARIO_NAMES[settings.scenario]),
        t("Population: {name}", name=population_name(population)),
    ]
    if settings.prevalence:
        parts.append(t("Prevalence: {name}", name=prevalence_name(settings.prevalence)))
    return " · ".join(parts)


def source(basis: Forecast) -> str:
    """The sources under a chart."""
    names = [prevalence_name(id) for id in dict.fromkeys((basis.own, None))]
    if basis.population.origin == "fetched":
        names.append(t(sources.FSO))
    if basis.population.origin == OFFICIAL:
        names.append(t(sources.POPULATION))
    return "; ".join(names)


def basis_caveats(basis: Forecast) -> list[str]:
    """The limits of the population."""
    lines = _own_caveats(basis) if basis.own else []
    if basis.population.origin == BUILT_IN:
        lines.append(population_status(basis.population))
    if basis.interpolated:
        lines.append(t("The population skips some years; those are interpolated."))
    lines += [t(ESTIMATES[each]) for each in basis.population.estimated]
    return lines + implausible(basis.population)


def _own_caveats(basis: Forecast) -> list[str]:
    model = store.load(PrevalenceModel, str(basis.own))
    lines = [
        t(
            "“{name}” gives the rates of “{outcome}”, held at those of {year}. The other classes "
            "keep "
            "the paper’s proportion to them.",
            name=model.name,
            outcome=OUTCOME_NAMES[model.outcome],
            year=str(model.years[1]),
        ),
        *model_text.averaged(model),
    ]
    if model.simulated:
        lines.append(
            t("“{name}” is fitted to simulated data. It describes no real place.", name=model.name)
        )
    if not model.rates.keys() >= {*basis.population.cantons}:
        lines.append(
            t(
                "It covers {cantons}. Other cantons keep the paper’s rates.",
                cantons=list(model.rates),
            )
        )
    if basis.population.origin == BUILT_IN:
        lines.append(
            t(
                "The population of 2015 is sized for the paper’s rates. With your own, use a "
                "current one."
            )
        )
    return lines


def implausible(population: Population) -> list[str]:
    """A warning if a canton's size suggests thousands, shares, a part, or people counted twice."""
    return [
        t(
            "Check this population: it gives {canton} {count} {count:person|people} aged 65+, "
            "where roughly {usual} would be expected.",
            canton=AREA_NAMES[canton],
            count=about(count),
            usual=about(usual, 2),
        )
        for canton, (count, usual) in list(implausible_sizes(population).items())[:1]
    ]


def outcome_caveats(outcome: str, area: str, basis: Forecast) -> list[str]:
    """The limit of what is counted: the model's recipients in homes, against all residents."""
    if outcome != "institution" or basis.own:
        return []
    if (
        COUNTED_YEAR not in basis.years
        or area not in basis.population.areas
        or is_partial(basis.population)
    ):
        basis = forecast(official())
    recipients = basis.persons(area, outcome, basis.population.main_scenario)
    residents = observed(area)[0][COUNTED_YEARS.index(COUNTED_YEAR)]
    share = recipients[basis.index_of(COUNTED_YEAR)] / residents
    counted = {"year": str(COUNTED_YEAR), "residents": about(residents), "area": AREA_NAMES[area]}
    if share > MOST_WHO_DRAW:
        return [
            t(
                "“In an institution” is not a bed count, and is probably too high here: in {year}, "
                "it equals {share} of the {residents} long-stay residents in {area}.",
                share=percent(share),
                **counted,
            )
        ]
    return [
        t(
            "“In an institution” is not a bed count: in {year}, it equals {share} of the "
            "{residents} long-stay residents in {area}.",
            share=percent(share),
            **counted,
        )
    ]


def grown(by_cohort: bool) -> str:
    """How an imported table goes on."""
    if by_cohort:
        return t(
            "After the table’s last year, its regions keep their share of each birth cohort in the "
            "canton: an assumption."
        )
    return t(
        "In the years that the table lacks, each age class grows as in its canton: an assumption."
    )


def of_communes() -> str:
    """The limit of every commune's figures."""
    return t(
        "A commune’s people keep their share of each birth cohort in the canton, and need care as "
        "often as the canton’s do. New housing, and old people who move, are not foreseen."
    )


def population_limits() -> list[str]:
    """Those of the populations that are built in."""
    return [
        t(
            "The scenarios of 2025 are those of the Federal Statistical Office as regionalised by "
            "HSLU for GAP-Insights, and not the office’s own cells. Only Aargau could be checked: "
            "its people aged 80+ are within 0.8%."
        ),
        t(
            "The population of 2015 is sized to return the paper’s forecast. It is not an "
            "official one: Basel-Stadt’s is 20% off."
        ),
    ]


def limits() -> list[str]:
    """What holds for every view."""
    return [
        t(
            "Prevalence by age, gender and canton is that of Fuino and Wagner (2018), European "
            "Actuarial Journal, doi 10.1007/s13385-018-0185-3. It is fitted to 1995–2014 and held "
            "constant."
        ),
        t(
            "“In need of care” means drawing the old-age helplessness allowance. Cantons differ in "
            "how many claim it, and not only in health."
        ),
        *population_limits(),
        of_communes(),
        t("The band shows the low and high population scenarios. It is no confidence interval."),
    ]


def summary(population: Population) -> str:
    """What a population covers."""
    sentence = (
        Message(
            "Cantons: {cantons}. Years: {first} to {last}. Scenarios: {scenarios}. "
            "Aged 65+ in {first}: {count}."
        )
        if len(population.years) > 1
        else Message(
            "Cantons: {cantons}. Year: {first}. Scenarios: {scenarios}. Aged 65+: {count}."
        )
    )
    return t(
        sentence.id,
        count=number(
            population.persons[population.scenarios.index(population.main_scenario), 0].sum()
        ),
        cantons=t("all 26") if population.cantons == CANTONS else population.cantons,
        first=str(population.years[0]),
        last=str(population.years[-1]),
        scenarios=[SCENARIO_NAMES[scenario] for scenario in population.scenarios],
    )
