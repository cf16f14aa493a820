"""How the planning reports use their pages and slides."""

import io
import re

import pypdf
import pytest

from components.charts import Axis, Frame, Guide, Line, Plot
from components.exports import slide_room
from components.exports.looks import width_of
from components.exports.room import LINE, Room
from components.exports.sketch import Layer, Sketch, sketches
from components.exports.tables import of_figures
from data.cantons import CANTON_NAMES
from data.communes import in_canton
from questions.beds.caveats import pooled
from tests import handouts
from tests.handouts import Word, pdf_pages
from tests.integration.components.test_planning_reports import made

BY_CANTON = {"place": "CH", "by": "canton"}


@pytest.mark.parametrize("code", ["de", "fr", "it", "en"])
def test_two_cantons_share_a_page_and_none_is_split(code):
    pages = pdf_pages(made("/beds", "pdf", BY_CANTON, code))
    word = Word(made("/beds", "docx", BY_CANTON, code))
    names = word.styled("TOC Heading")[-len(CANTON_NAMES) :]
    captions = word.styled("Caption")
    places = []
    for name in names:
        caption = next(it for it in captions if f": {name}:" in it)
        (at,) = (at for at, page in enumerate(pages) if caption in page)
        assert re.search(rf"{re.escape(name)} [^:]", pages[at].partition(caption)[0])  # its heading
        places.append(at)
    assert len({*places}) <= len(names) // 2 + 1


def test_the_first_district_follows_a_chart_that_would_be_alone_on_its_page():
    pages = pdf_pages(made("/beds", "pdf", {"place": "FR", "by": "district"}, "fr"))
    (page,) = (each for each in pages if "Plus grand écart en 2040" in each)
    assert "Communes: Belmont-Broye" in page and "Les Grèves du Lac" in page
    assert max(each.count("Les EMS et leurs lits") for each in pages) == 1


@pytest.mark.parametrize("code", ["de", "fr"])
def test_a_region_of_many_communes_and_homes_fits_on_its_page(code):
    many = ",".join(map(str, in_canton("ZH")[1:]))
    settings = {"place": "ZH", "own-regions": f"One:{in_canton('ZH')[0]};Many:{many}"}
    pages = pdf_pages(made("/beds", "pdf", settings, code))
    (page,) = (each for each in pages if "Adliswil" in each and "Many:" in each)
    assert re.search(r"\d+ (weitere Heime|autres EMS) \d", page)  # its table's last row


def test_a_chart_that_all_but_fits_is_made_lower_in_word_and_the_pdf_alike():
    settings = {"place": "Lugano"}
    content = made("/beds", "pdf", settings, "it")
    assert "Tabella 3:" in (page := pdf_pages(content)[2]) and "Grafico 1:" in page
    word = Word(made("/beds", "docx", settings, "it"))
    height = int(word.document.element.xpath("//wp:extent/@cy")[0]) / 12_700
    levels = []

    def note(operator, arguments, *_):
        if operator == b"l":
            levels.append(float(arguments[1]))

    pypdf.PdfReader(io.BytesIO(content)).pages[2].extract_text(visitor_operand_before=note)
    plot_top = height - 8 * (1 + 1.55)  # under a legend of one row
    assert any(abs(each - plot_top) < 0.01 for each in levels)


@pytest.mark.parametrize("count", [3, 26, 35, 60])
def test_a_chart_gives_up_no_height_that_its_names_need(count):
    bars = Layer("Gap", "bar", [1] * count, "#000000")
    room = Room.on_paper(Sketch(["Uri"] * count, [], [bars], [0, 1], horizontal=True))
    assert (room.spare > 0) == (count < 60)
    assert room.inner_height - room.spare >= min(LINE * room.size * count, room.inner_height)


def test_the_rows_of_a_legend_are_even():
    lines = [
        Layer("Bedarf gemäss Erhebung", "line", [0, 1], "#000000", dash="dot", listed=True)
    ] * 5
    rooms = [Room.on_paper(Sketch(["a", "b"], [], lines[:count], [0, 1])) for count in (3, 4, 5)]
    assert [len(each.legend) for each in rooms] == [3, 2, 3]


@pytest.mark.parametrize(
    ("levels", "at_foot", "end"),
    [([2], True, 1), ([50], True, 0), ([98], False, 0), ([50], False, 1), ([2, 98], True, 0)],
)
def test_no_line_strikes_out_a_guides_label_if_its_other_end_is_free(levels, at_foot, end):
    years = range(2024, 2056)
    lines = [Line(f"At {each}", [each] * len(years), "#000000") for each in levels]
    lines.append(Line("Rising", [100 * at / 31 for at in range(len(years))], "#000000"))
    marks = [Guide(2040, "2040", "#000000", at_foot=at_foot)]
    (sketch,) = sketches(Plot(Frame("", [], ""), Axis.years(years), lines, marks=marks))
    (label,) = (each for each in sketch.marks if each.text == "2040")
    assert label.at[1] == label.anchor[1] == end


def test_a_slides_table_takes_smaller_type_rather_than_break_a_name():
    name = "Prestations complémentaires (millions de CHF)"
    head = ["Année", *map(str, range(2020, 2060, 5))]
    grid = slide_room.grid_of(of_figures([head, [name, *"12345678"], ["Total", *"12345678"]]), 380)
    assert grid.size >= slide_room.SMALLEST_POINTS and grid.heights[1] == grid.heights[2]
    assert width_of(name, grid.size) < grid.widths[0]
    short = slide_room.grid_of(of_figures([head, ["Total", *"12345678"]]), 380)
    assert short.size == slide_room.LARGEST_CELLS


def test_a_cantons_slide_does_not_say_that_cantons_are_pooled():
    slides = [*map(handouts.words, handouts.slides(made("/beds", "pptx", BY_CANTON)))]
    own = [each for each in slides if ": in 2040, the need is about" in each]
    assert len(own) == len(CANTON_NAMES) and not any(pooled() in each for each in own)
    assert pooled() in slides[1]
