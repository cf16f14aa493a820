"""Geneva's observed occupancy and cost, beside the model's."""

from components.charts import PERCENT, Axis, Bars, Column, Frame, Plot, kinds
from components.charts.style import ACCENT, STATE_COLOURS
from components.translation import chf, percent, t
from compute.geneva.observed import YEARS, admitted, occupancy
from compute.geneva.validation import DIES_EARLY
from compute.track_record import geneva_costs, geneva_today
from data import sources
from data.care import STATE_NAMES, STATES
from data.genders import GENDER_NAMES
from data.messages import Message
from questions.evidence.backtests import YEAR, ends

VARIABLES = {
    "gender": Message("Gender"),
    "entry_age": Message("Entry age"),
    "primary_diagnosis": Message("Main diagnosis"),
    "adl_dependence": Message("Dependence in daily life"),
    "mobility": Message("Limited mobility"),
    "orientation": Message("Limited orientation"),
    "occupation": Message("Limited occupation"),
    "social_integration": Message("Limited social integration"),
}
LEVELS = {
    **GENDER_NAMES,
    "mental": Message("Mental"),
    "cerebrovascular": Message("Cerebrovascular"),
    "respiratory": Message("Respiratory"),
    "blood": Message("Blood"),
    "nervous": Message("Nervous system"),
    "osteoarticular": Message("Bones and joints"),
    "endocrine": Message("Endocrine"),
    "heart": Message("Heart"),
    "tumors": Message("Tumor"),
    "other": Message("Other"),
}


def answer() -> str:
    """What the three charts come to."""
    return t(
        "Only roughly. The model’s residents die sooner than Geneva’s did in 1996–2018, and yet "
        "stay {longer} longer than those counted there in {year}.",
        longer=percent(geneva_today().miss),
        year=YEAR,
    )


def groups(by: str) -> Plot:
    """A panel for each group: its states at four times, observed and, if it can be, modelled."""
    observed = occupancy(by)
    names = [t(LEVELS[level]) if level in LEVELS else level.replace("-", "–") for level in observed]
    kinds = {t("Observed"): list(observed.values())}
    if by in ("gender", "entry_age"):
        stays = [
            admitted(*((level, None) if by == "gender" else (None, level))) for level in observed
        ]
        kinds[t("Model")] = [
            100 * stay.occupancy([12 * year for year in YEARS])[:, :-1] for stay in stays
        ]
        notes = [t("The hatched bars are the model’s."), t(DIES_EARLY)]
    else:
        notes = [t("The model’s profiles combine these traits, so it has no figure for one alone.")]
    if by not in ("gender", "entry_age", "primary_diagnosis"):
        notes.append(t("Scores run from 1, hardly limited, to 9, severely."))
    bars = [
        Bars(
            t("{name}: {value}", name=kind, value=state),
            shares[:, at].tolist(),
            STATE_COLOURS[state],
            label=t(STATE_NAMES[state]),
            panel=panel,
            stack=kind,
            hatched=kind == t("Model"),
        )
        for kind, panels in kinds.items()
        for panel, shares in enumerate(panels)
        for at, state in enumerate(STATES)
    ]
    seen, *modelled = (
        sorted(shares[YEARS.index(5)].sum() / 100 for shares in panels) for panels in kinds.values()
    )
    alive = {"low": percent(seen[0]), "high": percent(seen[-1])}
    title = t("After five years, {low} to {high} were alive", **alive)
    if modelled:
        title = t(
            "After five years, {low} to {high} were alive; the model gives {least} to {most}",
            least=percent(modelled[0][0]),
            most=percent(modelled[0][-1]),
            **alive,
        )
    shows = [t("Share of residents in each care state"), t(VARIABLES[by])]
    table = [
        Column(t(VARIABLES[by]), [name for name in names for _ in YEARS]),
        Column(t("Years since entry"), [*YEARS] * len(names), 0),
        *(
            Column(
                t("{name}: {value}", name=kind, value=state),
                [float(value) for shares in panels for value in shares[:, at]],
                1,
                STATE_COLOURS[state],
            ).in_unit(t("%"))
            for kind, panels in kinds.items()
            for at, state in enumerate(STATES)
        ),
    ]
    axis = Axis("names", t("Years since entry"), names=[*map(str, YEARS)])
    frame = Frame(title, shows, t(sources.GENEVA), notes)
    return Plot(frame, axis, bars, PERCENT, table, panels=names, height=170)


def cost() -> Plot:
    """The insurer's cumulative cost, observed and modelled."""
    checks = geneva_costs()
    frame = Frame(
        t(
            "The model misses the observed costs by {low} to {high}",
            **ends(check.miss for check in checks),
        ),
        [t("The insurer’s cumulative cost per admission: the difference in %")],
        t(sources.GENEVA),
        [t(DIES_EARLY)],
    )
    seen, ours = [check.published for check in checks], [check.computed for check in checks]
    return kinds.misses(
        frame,
        Column(t("Group"), [t(check.what) for check in checks]),
        Column(t("Difference (%)"), [100 * check.miss for check in checks], 1, ACCENT, signed=True),
        [
            t("observed {seen}, model {ours}", seen=chf(a), ours=chf(b))
            for a, b in zip(seen, ours, strict=True)
        ],
        [
            Column(name, values, 0).in_unit(t("CHF"))
            for name, values in ((t("Observed"), seen), (t("Model"), ours))
        ],
    )
