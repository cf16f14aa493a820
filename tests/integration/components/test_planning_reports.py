"""The planning reports, as the route writes them from a page's settings."""

import io
import re
from datetime import date
from urllib.parse import quote, unquote

import pypdf
import pytest
from pytest import approx

import api
from app import server
from components.translation import about, as_title, language, number, t
from compute.facility import validation
from data.populations import store
from data.residents.listing import open_list, read_list
from pages import beds, facility
from questions.answer import Advised, advised, on_paper
from questions.beds.bill import no_saving
from tests import handouts, made_up, resident_lists
from tests.handouts import Word, flat, pdf_pages
from tests.harness import ROOT

FIXTURES = ROOT / "tests/fixtures"
LEVERS = {"canton": "VD", "planned": "2030:300,2035:400", "delay": "1", "at-home": "30"}
PINNED = {**LEVERS, "pinned": "canton=VD&planned=2030:100&use=steady&target=95"}
CHAPTERS = ["The situation today", "The forecast", "The public bill", "The options in detail"]
CHAPTERS += ["Method", "How well the method did in the past", "Limits", "Sources"]
FOUR = {
    "place": "commune-261",
    "options": "Neubau&planned=2032:600;Ambulant vor stationär&at-home=50;Höhere Beteiligung"
    "&resident-cap=30;Etwas von allem&planned=2033:200&delay=0.5&at-home=20",
}
MOST_PAGES = 11  # with four options, and a list of 46 homes
AWKWARD = "=1+1 <b>Łęczyca</b> & ★ 😀 中"
INSTRUCTION = r"\b(Enter|Type|Choose|Upload|Pin|Check) [a-z]"


def ask(page, ending, settings, code="en", census=None):
    query = "&".join(f"{key}={quote(value)}" for key, value in settings.items())
    body = {"page": page, "query": query, "census": census}
    reply = server.test_client().post(f"/export/plan/{ending}?lang={code}", json=body)
    language.set("en")
    return reply


def made(*arguments, **options):
    reply = ask(*arguments, **options)
    assert reply.status_code == 200, reply.json
    return reply.data


def value(text):
    return float(text.replace("’", "").replace("−", "-").rstrip("%"))


@pytest.mark.parametrize("code", ["de", "fr", "it", "en"])
@pytest.mark.parametrize("settings", [{}, PINNED, FOUR], ids=["plain", "pinned", "four"])
def test_the_bed_report_decides_on_two_pages_and_its_contents_are_right(code, settings):
    pages = pdf_pages(made("/beds", "pdf", settings, code))
    word = Word(made("/beds", "docx", settings, code))
    assert len(pages) <= MOST_PAGES
    assert list(word.contents) == word.styled("Heading 1")
    assert len(word.contents) == (8 if settings else 7)
    for title, page in word.contents.items():
        assert f"{title} {page}" in pages[1] + pages[2] and title in pages[page - 1]
    language.set(code)
    front = " ".join(pages[:2])
    starts = [
        front.index(t(it)) for it in ("The question", "The advice", "The options", "The risks")
    ]
    assert starts == sorted(starts)
    body = [flat(each.text) for each in word.document.paragraphs]
    assert body[body.index(t("Contents")) - 1][-40:] in front  # the end of the last risk
    assert flat(beds.update(settings)["texts"]["capacity-answer"]) in pages[0]
    assert "http" not in "".join(pages) + word.text


def test_the_bed_report_holds_the_forecast_and_says_everything_once():
    word = Word(made("/beds", "docx", PINNED))
    assert word.styled("Heading 1") == [f"{at}. {name}" for at, name in enumerate(CHAPTERS, 1)]
    labels = [caption.partition(":")[0] for caption in word.styled("Caption")]
    for kind, count in (("Chart", 6), ("Table", 9)):
        assert [each for each in labels if kind in each] == [
            f"{kind} {n + 1}" for n in range(count)
        ]
    assert word.figures == ["chart"] * 6
    assert word.document.styles["Caption"].paragraph_format.keep_with_next

    plan = api.beds(canton="VD", planned={2030: 300, 2035: 400}, delay=1, at_home=30)
    rows = [row for row in plan.rows if row["year"] in (2024, 2030, 2035, 2040, 2045)]
    table = word.table("staff, year by year")
    assert table["Figure"] == ["2024", "2030", "2035", "2040", "2045"]
    assert table["Beds needed"] == [about(row["beds_needed"]) for row in rows]
    assert table["Beds available"] == ["6’022", "6’322", "6’722", "6’722", "6’722"]
    ends = [table[f"80% range, {end}"][3] for end in ("from", "to")]
    assert ends == [*map(about, rows[3]["beds_needed_80"])]
    assert word.table("Every canton")["All years"][:3] == ["1’170", "79.1%", "51.6%"]
    assert word.table("23 other countries")["16"][:2] == ["26", "7"]

    lines = [flat(each.text) for each in word.document.paragraphs]
    sentences = [each for line in lines for each in line.split(". ") if len(each) > 50]
    sentences.remove(no_saving())  # it also stands under the chart that shows the drop
    assert len(sentences) == len({*sentences}) > 30
    assert len({*map(str, word.tables)}) == len(word.tables)
    assert not re.search(INSTRUCTION, word.text)
    assert "px-x-" not in word.text and word.text.count("s13385-018-0185-3") == 1


def test_the_first_pages_say_what_the_advice_rests_on():
    pages = pdf_pages(made("/beds", "pdf", {"canton": "VD"}))
    for words in (
        "those of 2024, without later openings",
        "leaves out about 12%",
        "the residents lay in the 80% range 42 times of 45",
    ):
        assert words in pages[0] + pages[1] and " ".join(pages).count(words) == 1
    own = pdf_pages(made("/beds", "pdf", {**LEVERS, "plan-year": "2030"}))
    assert "without later openings" not in own[0] + own[1]
    assert " ".join(pages).count("legal minimum of 26.9%") == 1 and "legal minimum" in " ".join(own)


def test_the_record_covers_all_years_whatever_the_slider_says():
    usual, moved = (
        Word(made("/beds", "docx", {"canton": "VD", **more})).text
        for more in ({}, {"tested-from": "2022"})
    )
    assert usual == moved
    assert "no change is still slightly ahead" in usual and "up to 2024 in view" in usual


def test_a_steady_home_is_called_an_assumption_and_fills_no_page_with_one_row():
    steady, growing = (
        Word(made("/facility", "docx", {"place": "ZH", "year": "3", **more}))
        for more in ({}, {"planned": "24:10"})
    )
    first = date.today().year + 1
    assert [*steady.table("year by year")] == ["Year", *(str(first + n) for n in (0, 2, 9))]
    assert len(growing.table("year by year")) == 11
    assert "That is no finding" in steady.text and "That is no finding" not in growing.text
    assert steady.text.count("made up") == 1 and "until you enter" not in steady.text


def needed_in_2040(**settings):
    return about(
        next(r for r in api.beds(canton="VD", **settings).rows if r["year"] == 2040)["beds_needed"]
    )


def test_the_pinned_plan_is_one_of_the_options():
    table = Word(made("/beds", "docx", PINNED)).table("The options in 2040")
    assert table["Figure"][:3] == ["No measures", "Pinned plan", "This plan"]
    needs = (
        needed_in_2040(),
        needed_in_2040(use="steady", target=95),
        needed_in_2040(delay=1, at_home=30),
    )
    assert [*map(value, table["Gap"][:3])] == [
        value(need) - 6022 - opened for need, opened in zip(needs, (0, 100, 700), strict=True)
    ]


@pytest.mark.parametrize(("canton", "lever"), [("VD", 50), ("CH", 2)])
def test_the_report_gives_the_change_that_the_screen_gives(canton, lever):
    settings = {"canton": canton, "at-home": str(lever), "pinned": f"canton={canton}"}
    now, then = (
        api.beds(canton=canton, at_home=each).to_frame().set_index("year").beds_needed[2040]
        for each in (lever, 0)
    )
    change, word = about(now - then), Word(made("/beds", "docx", settings))
    assert f"beds needed {change}," in " ".join(beds.update(settings)["texts"]["capacity-against"])
    assert word.table("side by side")["Gap"][1].split()[1] == change != "0"
    assert f"it changes the gap by {change}" in word.text


def test_the_plans_measures_are_an_option_and_without_any_examples_win_nothing():
    word = Word(made("/beds", "docx", {"canton": "VD", "delay": "2"}))
    table = word.table("The options in 2040")
    gaps = dict(zip(table["Figure"], map(value, table["Gap"]), strict=True))
    assert gaps["No measures"] == value(needed_in_2040()) - 6022
    assert gaps["This plan"] == value(needed_in_2040(delay=2)) - 6022
    assert "“This plan” leaves the smallest gap" in word.text and len(gaps) == 2
    plain = Word(made("/beds", "docx", {"canton": "VD"}))
    table = plain.table("The options in 2040")
    gap = table["Gap"][table["Figure"].index("Example: care at home")]
    assert value(gap) == value(needed_in_2040(at_home=50)) - 6022
    assert "No option is named yet" in plain.text and "smallest gap" not in plain.text


@pytest.mark.parametrize("places", ["", "2000"])
def test_a_region_gets_its_own_figures_and_is_told_whose_past_it_sees(places):
    id = store.save(made_up.regions("AG", {"Nord": 0.25, "Süd": 0.5}))
    settings = {"population": id, "canton": "AG", "area": "Nord", "name": AWKWARD, "places": places}
    word, whole = Word(made("/beds", "docx", settings)), api.beds(canton="AG").rows[0]
    assert word.styled("Subtitle") == [f"{AWKWARD}, up to 2040"]
    today = word.table("The starting point")
    assert today["Long-stay residents"] == [number(0.25 * whole["residents"])]
    assert today.get("Long-stay beds") == (["2’000"] if places else None)
    assert ("Gap" in word.table("The options in")) == bool(places)
    assert "this test is that of the whole area (Aargau)" in word.text
    assert "residents counted changed" not in word.text and not re.search(INSTRUCTION, word.text)
    first = pdf_pages(made("/beds", "pdf", settings))[0]
    assert "=1+1 <b>Łęczyca</b> & ★" in first and "□" in first


@pytest.mark.parametrize(
    "settings",
    [
        {"base-year": "2013", "plan-year": "2020"},
        {"plan-year": "2024"},
        {"plan-year": "2055", "pinned": "canton=CH&population=built-in"},
        {"population": "built-in", "canton": "AI", "figures": "national", "rules": "today"},
    ],
)
def test_any_plan_that_the_page_answers_has_a_report(settings):
    pages = pdf_pages(made("/beds", "pdf", settings))
    assert flat(beds.update(settings)["texts"]["capacity-needed"]) in pages[0]
    assert len(pages) <= MOST_PAGES and not re.search(r"\bnan\b", " ".join(pages))


@pytest.mark.parametrize("code", ["de", "fr"])
def test_the_home_report_opens_with_the_pages_answer(code):
    settings = {"place": "VD", "planned": "30:20", "wing": "dementia", "year": "4"}
    pages = pdf_pages(made("/facility", "pdf", settings, code))
    word = Word(made("/facility", "docx", settings, code))
    assert len(pages) <= 7 and len(word.contents) == 7
    for title, page in word.contents.items():
        assert title in pages[page - 1]
    language.set(code)
    assert flat(facility.update(settings)["texts"]["home-answer"]) in pages[0]


def test_a_home_from_a_list_has_the_lists_figures_and_leaves_no_trace(tmp_path, caplog):
    (file := tmp_path / "list.csv").write_bytes(resident_lists.clean())
    census = read_list(open_list(file.read_bytes())).census.model_dump(mode="json")
    settings = {**dict.fromkeys("abcd", "15"), "beds": "64", "from": "list", "planned": "24:10"}
    word = Word(made("/facility", "docx", settings, census=census))
    home = api.facility(file, beds=64, planned={24: 10}, years=10)
    _, *rows = word.table("year by year").items()
    assert [(name, cells[3]) for name, cells in rows] == [
        (str(date.today().year + 1 + at), number(year["posts"], 1))
        for at, year in enumerate(home.years)
    ]
    case = word.table("The business case")
    without = api.facility(file, beds=64, years=10).years[3]
    assert case["Figure"] == ["No measures", "This plan"]
    assert value(case["Nursing posts"][1]) == approx(
        home.years[3]["posts"] - without["posts"], abs=0.05
    )
    assert "the home’s own list" in word.text and "count as the levels" not in word.text
    assert not re.search(INSTRUCTION, word.text)
    assert "details were not at hand" in Word(made("/facility", "docx", settings)).text

    kept = [each for each in tmp_path.rglob("*") if each.is_file() and each != file]
    assert not any(
        b"entry_age" in each.read_bytes() and b"groups" in each.read_bytes() for each in kept
    )
    assert not caplog.text
    refusal = ask("/facility", "pdf", settings, census={"groups": "Meier"})
    assert refusal.status_code == 400 and "Meier" not in refusal.text


def test_a_homes_past_holds_only_what_was_measured():
    calibrated, study = (
        Word(made("/facility", "docx", each)) for each in ({}, {"place": "study", "mix": "geneva"})
    )
    for word in (calibrated, study):
        assert "There is no backtest for a home" in word.text
        table = word.table("not fitted to")
        for check in validation.checks():
            assert table[t(check.what)][:2] == [f"{check.published:.2f}", f"{check.computed:.2f}"]
        # Its worst miss is not left out.
        assert ["2.83", "3.35", "+18%"] in table.values() and "die earlier" in word.text
    for claim in ("follows from its calibration", "model is adjusted"):
        assert claim in calibrated.text and claim not in study.text
    assert "count as the levels" in study.text and "made up" in calibrated.text


def test_a_fitted_model_does_not_borrow_genevas_checks(tmp_path):
    model = next((FIXTURES / "version-2/models").iterdir())
    word = Word(api.facility(model=model, years=3).report(tmp_path / "a.docx").read_bytes())
    assert "checks of the Geneva model do not apply" in word.text
    assert not any("not fitted to" in caption for caption in word.styled("Caption"))


def test_an_empty_home_has_a_report():
    word = Word(made("/facility", "docx", dict.fromkeys("abcd", "0") | {"target": "90"}))
    assert word.table("Today’s residents")["Total"][0] == "0"


def test_a_plans_slides_have_a_finding_each_and_its_assumptions_in_their_notes():
    _, summary, *others = handouts.slides(made("/beds", "pptx", LEVERS))
    plan = api.beds(canton="VD", planned={2030: 300, 2035: 400}, delay=1, at_home=30)
    assert f"{summary.shapes.title.text}." == plan.verdict()
    drawn = [chart for slide in others for chart in handouts.charts(slide)]
    assert len(drawn) == 8
    shown = dict(
        zip(handouts.years(drawn[0]), handouts.series(drawn[0])["Beds needed"], strict=True)
    )
    assert [shown[row["year"]] for row in plan.rows] == approx(
        [r["beds_needed"] for r in plan.rows]
    )
    said = " ".join(map(handouts.words, others))
    assert "no change is still slightly ahead" in said and "up to 2024 in view" in said
    for slide in (summary, *others):
        assert "Light care moved home: 30%" in slide.notes_slide.notes_text_frame.text


def test_a_pdf_carries_its_fonts_and_its_chapters():
    file = pypdf.PdfReader(io.BytesIO(made("/facility", "pdf", {"name": AWKWARD})))
    fonts = [font for page in file.pages for font in page["/Resources"]["/Font"].values()]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    chapters = ["The budget", *CHAPTERS[:2], *CHAPTERS[4:]]
    assert [each.title for each in file.outline] == [f"{n}. {c}" for n, c in enumerate(chapters, 1)]
    assert [round(side) for side in file.pages[0].mediabox[2:]] == [595, 842]


@pytest.mark.parametrize(
    ("page", "settings", "cause"),
    [
        ("/beds", {"places": "many"}, "many"),
        ("/beds", {"plan-year": "2090"}, "2090"),
        ("/beds", {"population": "0123456789ab"}, "population"),
        ("/facility", {"beds": "3", "a": "9"}, "beds"),
        ("/cantons", {}, "page"),
    ],
)
def test_settings_that_do_not_hold_are_refused_and_not_replaced(page, settings, cause):
    reply = ask(page, "pdf", settings)
    assert reply.status_code == 400 and cause in reply.json["error"]


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_a_report_states_a_caveat_without_its_advice(code):
    language.set(code)
    (caveat,) = [line for line in api.beds(figures="national").caveats if isinstance(line, Advised)]
    (on_page, _), in_report = caveat.split(". "), on_paper([caveat, advised("", "Enter its beds.")])
    assert in_report == [f"{on_page}."]


def test_a_city_lists_its_largest_homes_and_the_rest_in_one_row():
    _, *rows, others, total = (
        Word(made("/beds", "docx", FOUR)).table("homes and their beds").items()
    )
    assert (len(rows), others[0], total[1][-1]) == (14, "32 further homes", "5’450")
    assert sum(value(cells[-1]) for _, cells in (*rows, others)) == 5450


def test_a_homes_deck_opens_with_its_result_and_what_its_project_brings():
    settings = {"place": "VD", "planned": "30:20", "wing": "dementia", "year": "4"}
    _, opening, *others = handouts.slides(made("/facility", "pptx", settings))
    home = api.facility(place="VD", planned={30: 20}, wing="dementia", years=10)
    (case,), year = home.cases.figures, home.years[3]
    result, effect = (
        f"+CHF {number(round(it, -3))}" for it in (year["result_chf"], case["result_full_chf"])
    )
    assert f"in {year['calendar_year']}, the result is {result}" in flat(opening.shapes.title.text)
    said = handouts.words(opening)
    assert f"Effect of the measures {effect}" in said and said.count("the result is") == 1
    assert f"Investment CHF 12.0 m Paid back with interest in {case['paid_back_in']}" in said
    titles = [each.shapes.title.text for each in others]
    assert len(titles) == len({*titles})


def test_a_deficit_is_drawn_below_zero():
    slides = handouts.slides(made("/facility", "pptx", {"place": "ZH"}))
    chart = next(chart for slide in slides for chart in handouts.charts(slide))
    *_, cost, result = zip(*(each.values for each in chart.plots[0].series), strict=True)
    deficit = api.facility(place="ZH").years[0]["result_chf"] / 1000
    assert deficit < -100 and result == approx((0, 0, deficit), abs=1)
    assert cost[0] == 0 < cost[1] and cost[2] == approx(deficit, abs=1)  # it crosses zero


def test_a_slide_keeps_a_figure_apart_from_its_difference_and_an_abbreviations_point():
    slides = handouts.slides(made("/beds", "pptx", FOUR, "de"))
    tables = [it.table for one in slides for it in one.shapes if getattr(it, "has_table", False)]
    cells = [cell.text for table in tables for cell in table.iter_cells()]
    assert any(re.fullmatch("−[’\\d]+\\n−600", each) for each in cells)
    assert [*map(as_title, ("CHF\u00a02\u00a0Mio.", "CHF\u00a02\u00a0m."))] == [
        "CHF\u00a02\u00a0Mio.",
        "CHF\u00a02\u00a0m",
    ]


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_a_pdf_names_the_signs_that_it_cannot_print(code):
    reply = ask("/facility", "pdf", {"name": "Łęczyca ★ 中 שם Zu\u0308rich"}, code)
    first = pdf_pages(reply.data)[0]
    assert "Łęczyca ★ □ □□ Zürich" in first and "U+4E2D U+05E9 U+05DD." in first
    assert "中 ש ם." in unquote(reply.headers["Carecast-Remark"])
    for ending, name in (("pdf", "Łęczyca ★ Zu\u0308rich"), ("docx", "中")):
        reply = ask("/facility", ending, {"name": name}, code)
        assert reply.status_code == 200 and "Carecast-Remark" not in reply.headers
