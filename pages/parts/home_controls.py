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
from compute.facility.additions import OF_THE_WING, SHORT_KEYS, WING_KEYS
from compute.facility.plan import COUNT_KEYS, MOST_YEARS
from compute.facility.typical import levels_of
from compute.places import STUDY
from pages.parts import options
from questions.facility import wording
from questions.facility.settings import HomePageSettings
from questions.question import TARIFFS

ASSUMPTIONS = ("post-hours", "qualified", *TARIFFS, "quality-effect", "fill", "years")
HomeForm = Form[HomePageSettings]
CHANGES = ("mix", "planned", "target", "short-beds", "short-new")
MONEY = ("board-fee", "wage-growth", "fee-growth")
BUILDING = ("investment", "conversion", "life-years", "interest")
OF_AN_OPTION = ("planned", *WING_KEYS[:4], "wing-supplement", "wing-staff", *SHORT_KEYS[1:3])
OF_AN_OPTION += ("investment", "conversion", "board-fee", "target")


def controls(form: HomeForm, screen: Screen, view: HomePageSettings) -> list[Component]:
    """First the home as it is, then what might change."""

    def pair(*keys: str) -> Component:
        return html.Div([form.number(key, view, html.Span()) for key in keys], className="pair")

    def fold(name: str, id: str, keys: tuple[str, ...], *parts: Component) -> Component:
        return form.fold(name, id, keys, view, parts)

    by_level = form.row("levels", view, "", t("Total"))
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
        *(form.number(key, view) for key in SHORT_KEYS[3:5]),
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
        form.select("closing", view),
        pair("target", "short-beds"),
        pair("short-new", "short-year"),
        html.Div(short_stays, id=form.id("with-short"), hidden=not view.has_guests),
    ]
    fee = html.Small(
        t(
            "Add your change to the grey figure. That is all of today’s revenue a day other than "
            "for care, and can lie above the fee on a bill."
        )
    )
    money = [form.number("board-fee", view, fee), *(form.number(key, view) for key in MONEY[1:])]
    building = [
        form.text("commune", view, t("Its district’s forecast stands beside new beds.")),
        *(form.number(key, view) for key in BUILDING),
    ]
    of_the_budget = [
        form.group(
            "from",
            [
                form.hidden("from", view),
                html.Div(by_level, id=form.id("by-level")),
                fold(t("Or by care state, A to D"), "by-state", COUNT_KEYS, pair(*COUNT_KEYS)),
            ],
        ),
        pair("beds", "stay"),
        html.Div(pair("cost", "revenue"), className="accounts"),
        html.Div(
            [
                form.select("year", view, html.Span(), _years(view)),
                form.select("wing", view, html.Span()),
            ],
            className="pair uneven",
        ),
        html.Div(wing, id=form.id("with-wing"), hidden=not view.has_wing),
        model_choice.control(form, view),
        form.stars(view, t("Three stars is your care as it is today.")),
        planning.pin(form, view),
        fold(t("Admissions, openings and short stays"), "changes", CHANGES, *changes),
    ]
    hints = {
        "planned": t("A closure is a negative number."),
        "target": t("Of the whole home."),
        **dict.fromkeys(("wing-supplement", "wing-staff"), t(OF_THE_WING)),
    }
    return [
        form.select("place", view),
        html.Div(of_the_budget, className="off-options"),
        options.editor(form, view, OF_AN_OPTION, hints),
        fold(t("Fees, wages and building"), "money", (*MONEY, *BUILDING), *money, *building),
        fold(
            t("Assumptions"),
            "assumptions",
            (*ASSUMPTIONS, "rules", "start"),
            form.text("name", view, t("It stands in the charts and the report.")),
            html.Small(t("The rates of care and board are today’s costs. Fees are set above.")),
            *(form.number(key, view) for key in ASSUMPTIONS),
            *(form.select(key, view) for key in ("fees", "made-up")),
            form.number("start", view, html.Small(t("It begins with today’s residents."))),
            form.select("rules", view),
        ),
    ]


def shown(form: HomeForm, values: Mapping[str, object], has_list: bool) -> dict[str, Json]:
    """By id, which controls show and work. This follows what is typed, valid or not."""
    by_level = bool(str(values.get("levels") or "").strip(" ,;0"))
    return {
        "list-remove": {"hidden": not has_list},
        form.id("own"): {"hidden": values.get("mix") != "own"},
        form.id("with-wing"): {"hidden": values.get("wing") == "none"},
        form.id("with-short"): {
            "hidden": values.get("short-beds") == values.get("short-new") == "0"
        },
        form.id("by-level"): {"hidden": has_list},
        **({form.id("by-state"): {"open": True}} if has_list else {}),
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
        **dict.fromkeys(("cost", "revenue"), t("CHF")),
        "short-year": str(view.first_year),
        "board-fee": number(view.lodging_chf * home.expected.books.fees, 2),
    }
    levels = levels_of(home.census)  # a pinned list keeps these
    usual = ",".join(f"{count:.0f}" for count in levels) * wording.is_example(home)
    return {
        **{form.id(key): {"placeholder": text} for key, text in figures.items()},
        form.id("year"): {"options": _years(view)},
        form.id("levels-boxes"): {"data-usual": usual},
        **planning.pin_props(view, view.as_plan().but(levels=levels)),
        **strength.switch_props(form, view),
    }


def _years(view: HomePageSettings) -> list[Json]:
    return [{"label": str(view.first_year + at), "value": str(at + 1)} for at in range(MOST_YEARS)]
