"""The nursing-home page's controls. An empty box shows, in grey, the figure that stands in."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import model_choice, planning, strength
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import number, t
from compute.facility import Projection
from compute.facility.additions import SHORT_KEYS
from compute.facility.plan import COUNT_KEYS, MOST_YEARS
from compute.places import STUDY
from questions.facility import wording
from questions.facility.settings import HomePageSettings
from questions.question import TARIFFS

ASSUMPTIONS = ("post-hours", "qualified", *TARIFFS, "quality-effect", "fill", "years")
HomeForm = Form[HomePageSettings]
CHANGES = ("mix", "planned", "target", "short-beds")


def controls(form: HomeForm, screen: Screen, view: HomePageSettings) -> list[Component]:
    """First the home as it is, then what might change."""

    def pair(*keys: str) -> Component:
        return html.Div([form.number(key, view, html.Span()) for key in keys], className="pair")

    def fold(name: str, id: str, keys: tuple[str, ...], *parts: Component) -> Component:
        return form.fold(name, id, keys, view, parts)

    by_level = form.row("levels", view, t("Once filled in, these count in place of A to D."))
    wing = [
        pair("wing-beds", "wing-year"),
        form.buttons("wing-rooms", view),
        form.number("wing-staff", view, html.Span()),
        form.number(
            "wing-supplement", view, html.Small(t("Grey figures are assumptions. Enter your own."))
        ),
        form.row("wing-mix", view, t("Shares in percent. Empty: as the kind of wing has them.")),
    ]
    own_mix = [
        pair(*wording.OWN_MIX_KEYS),
        html.Small(t("Left empty, gender and age are as in the model’s data.")),
    ]
    short_stays = [
        *(form.number(key, view) for key in SHORT_KEYS[1:3]),
        form.row("short-mix", view, t("Shares in percent. Empty: like today’s residents.")),
    ]
    changes = [
        form.select("mix", view, screen.slot("admitted", html.Small)),
        html.Div(own_mix, id=form.id("own"), hidden=view.mix != "own"),
        planning.planned(
            form,
            view,
            t("Year"),
            t("{time}: {beds}", time="{time}", beds="{beds}"),
            t("A closure is a negative number."),
            t("Month {time}: {beds}", time="{time}", beds="{beds}"),
        ),
        pair("target", "short-beds"),
        html.Div(short_stays, id=form.id("with-short"), hidden=not view.short_beds),
    ]
    return [
        form.select("place", view),
        form.group(
            "from",
            [
                form.hidden("from", view),
                pair(*COUNT_KEYS),
                fold(t("By level, 0 to 12"), "by-level", ("levels",), by_level),
            ],
        ),
        pair("beds", "stay"),
        html.Small(t("For long stays. Grey figures are the defaults.")),
        form.select("year", view, options=_years(view)),
        form.select("wing", view),
        html.Div(wing, id=form.id("with-wing"), hidden=not view.has_wing),
        model_choice.control(form, view),
        form.stars(view, t("Three stars is your care as it is today.")),
        planning.pin(form, view),
        fold(t("Admissions, openings and short stays"), "changes", CHANGES, *changes),
        fold(
            t("Assumptions"),
            "assumptions",
            (*ASSUMPTIONS, "rules", "start"),
            *(form.number(key, view) for key in ASSUMPTIONS),
            form.number("start", view, html.Small(t("It begins with today’s residents."))),
            form.select("rules", view),
            form.text("name", view, t("It stands in the charts and the report.")),
        ),
    ]


def shown(form: HomeForm, values: Mapping[str, object], has_list: bool) -> dict[str, Json]:
    """By id, which controls show and work. This follows what is typed, valid or not."""
    by_level = bool(str(values.get("levels") or "").strip(" ,;0"))
    return {
        "list-remove": {"hidden": not has_list},
        form.id("own"): {"hidden": values.get("mix") != "own"},
        form.id("with-wing"): {"hidden": values.get("wing") == "none"},
        form.id("with-short"): {"hidden": values.get("short-beds") == "0"},
        form.id("by-level"): {"hidden": has_list},
        form.id("rules"): {"disabled": values.get("place") == STUDY},
        **{
            form.id(key): {
                "disabled": has_list or by_level,
                "className": "idle" * (by_level and not has_list),
            }
            for key in COUNT_KEYS
        },
    }


def in_force(form: HomeForm, view: HomePageSettings, home: Projection) -> dict[str, Json]:
    """By id, what the controls take from a result."""
    figures = {
        "target": number(100 * view.residents / view.beds, 1),
        "stay": number(home.stay_today_months),
        "start": str(view.first_year),
        "wing-year": str(view.first_year),
    }
    return {
        **{form.id(key): {"placeholder": text} for key, text in figures.items()},
        form.id("year"): {"options": _years(view)},
        **planning.pin_props(view, view.as_plan()),
        **strength.switch_props(form, view),
    }


def _years(view: HomePageSettings) -> list[Json]:
    return [{"label": str(view.first_year + at), "value": str(at + 1)} for at in range(MOST_YEARS)]
