"""`/compare`: up to six scenarios against a baseline, and what matters most."""

from dash import callback, html
from dash.development.base_component import Component

from components import model_text
from components.charts import Json
from components.kit import cards
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import t
from components.views.compare import editor, figures, sensitivity
from components.views.compare.side_by_side import SideBySide
from components.views.resident import wording
from compute.resident.comparison import Comparison
from data.messages import Message

PATH = "/compare"
NAME = Message("Compare")

CHARTS = {
    "survival": figures.survival,
    "cost": figures.cost,
    "differences": figures.differences,
    "occupancy": figures.occupancy,
}
SENSITIVITY = {"tornado": sensitivity.tornado, "heat-map": sensitivity.heat_map}
CLASSES = {"differences": "wide with-table", "occupancy": "wide"}
form = Form("compare", PATH, Comparison)
screen = Screen("comparison")


def layout(**query: str | list[str]) -> Component:
    """The page for the comparison in a link."""
    comparison, notices = form.from_link(query)
    overlays, wide = list(CHARTS)[:2], list(CHARTS)[2:]
    controls = [
        editor.scenarios(comparison),
        editor.presets(),
        form.select("metric", comparison),
        form.number("months", comparison),
    ]
    tiles = {"base": t("Baseline scenario"), "far": t("Furthest from it"), "gap": t("Difference")}
    content = [
        *notices,
        screen.store(),
        html.Div([screen.answer(), editor.switch()], className="with-switch"),
        screen.key_figures(tiles, headline="gap"),
        screen.charts(overlays),
        screen.slot("caveats", html.Ul, className="caveats"),
        screen.slot("sentences", html.Ul, className="sentences"),
        screen.charts(wide, CLASSES),
        cards.fold(
            t("What matters most to the baseline?"),
            [screen.charts(SENSITIVITY)],
            "compare-sensitivity",
        ),
        form.limits([*wording.limits(), *wording.place_limits(), *model_text.limits()]),
    ]
    return cards.page(t("What difference does it make?"), controls, content)


@callback(
    output=screen.output,
    inputs={
        "values": {key: form.inputs[key] for key in ("metric", "months")},
        "entries": editor.entries,
    },
)
def update(values: dict[str, object], entries: object = None) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    comparison, status = form.read(values | (entries if isinstance(entries, dict) else {}))
    if comparison is None:
        return screen.show(status)
    side = SideBySide(comparison)
    texts: dict[str, str | list[str]] = {
        "answer": side.answer(),
        "sentences": side.sentences(),
        "caveats": wording.beside_answer(side.caveats),
        **{f"name-{place}": name for place, name in enumerate(side.names, 1)},
        **side.key_figures(),
        **editor.hints(comparison),
    }
    charts = {key: chart(side) for key, chart in (CHARTS | SENSITIVITY).items()}
    props = editor.switch_props(side.other_strength_pct) | editor.colour_props(side.colours)
    return screen.show(status, texts, charts, props, [side.assumptions()])
