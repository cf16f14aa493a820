"""PC-Axis and SDMX CSV, written by hand with made-up figures."""

from itertools import product

import pytest

from data.genders import GENDERS
from data.messages import InputError
from data.populations.population import AGE_CLASSES
from data.reading import pc_axis
from data.reading.sheets import read_sheets
from tests.integration.data.test_population_shapes import asked, fates, read
from tests.made_up import as_csv, persons, population

CELLS = [*product(("VD", "ZH"), (2025, 2026), GENDERS, AGE_CLASSES)]
FIGURES = [persons(*cell) for cell in CELLS]
PX = """CHARSET="ANSI";
LANGUAGE="fr";
LANGUAGES="fr","de";
TITLE="Population; selon le canton"
", l'âge et le sexe";
NOTE("Sexe")="DATA=1;";
STUB="Canton","Année";
STUB[de]="Kanton","Jahr";
HEADING="Sexe","Classe d'âge";
VALUES("Canton")="- Vaud","- Zü"
"rich";
VALUES[de]("Kanton")="- Bern","- Uri";
VALUES("Année")="2025","2026";
TIMEVAL("Année")=TLIST(A1),"2025","2026";
VALUES("Sexe")="Homme","Femme";
VALUES("Classe d'âge")="65-69 ans","70-74 ans","75-79 ans","80-84 ans",
"85-89 ans","90-94 ans","95 ans ou plus";
DATA=
{};
"""


def px(figures=FIGURES, between=" ", encoding="cp1252", text=PX):
    return text.format(between.join(map(str, figures))).encode(encoding)


@pytest.mark.parametrize(
    "file",
    [
        *(px(encoding=each) for each in ("iso-8859-15", "utf-8", "utf-8-sig", "utf-16")),
        *(px(between=each) for each in ("\t", ",", ";", " \r\n")),
        px(f"{figure}.000" for figure in FIGURES),
        px(text=PX.replace('STUB="Canton","Année";', "").replace('G="S', 'G="Canton","Année","S')),
        px(text=PX.replace('"Année";\nSTUB[de]="Kanton","Jahr";\nHEADING=', '"Année",')),
    ],
    ids=range(11),
)
def test_however_a_px_file_is_written_the_figures_are_the_same(file):
    assert (read(file).population.persons == population().persons).all()


def test_a_px_decimal_is_never_a_thousands_mark_and_a_dash_is_nobody():
    found = read(px(["1.234", '"-"', *FIGURES[2:]])).population
    assert found.persons[0, 0, 0, 0, :2].tolist() == [1.234, 0]


def test_a_px_table_that_is_too_wide_is_laid_out_longer(monkeypatch):
    monkeypatch.setattr(pc_axis, "WIDEST", 10)
    assert read_sheets(px())[0].grid.shape[1] == 3 + 7
    assert (read(px()).population.persons == population().persons).all()


HUGE = ",".join(f'"{number}"' for number in range(3000))


@pytest.mark.parametrize(
    ("file", "says"),
    [
        (px(['"..."', *FIGURES[1:]]), "“...” is not a number"),
        (px(FIGURES[:-1]), "holds 55 figures, but its variables call for 56"),
        (px([*FIGURES, 1]), "holds 57 figures"),
        (px()[:-3], "cut off"),
        (px()[:200], "cut off"),
        (px(text=PX.replace('VALUES("Sexe")', 'CODES("Sexe")')), "no values for “Sexe”"),
        (px(text=PX.replace("DATA=\n", 'KEYS("Canton")=VALUES;\nDATA=')), "by KEYS"),
        (px(text=PX.replace('"2025","2026"', HUGE).replace('"Homme"', HUGE)), "spans more than"),
        (px(text=PX.replace("LANGUAGES", 'UNITS="en milliers";\nLANGUAGES')), "single persons"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_is_wrong_with_a_px_file_is_named(file, says):
    with pytest.raises(InputError) as refusal:
        read(file)
    assert says in str(refusal.value)


AGES = ("Y65T69", "Y70T74", "Y75T79", "Y80T84", "Y85T89", "Y90T94", "Y_GE95")
IDS = ("GEO", "SEX", "CIVIL", "AGE", "TIME_PERIOD")
NAMES = {
    "de": (
        "Raum",
        "Geschlecht",
        "Zivilstand",
        "Alter",
        "Zeitraum",
        "Mann",
        "Frau",
        "Total",
        "Ledig",
    ),
    "fr": ("Lieu", "Sexe", "État civil", "Âge", "Période", "Homme", "Femme", "Total", "Marié"),
    "it": ("Luogo", "Sesso", "Stato civile", "Età", "Periodo", "Uomo", "Donna", "Totale", "Vedovo"),
}
STYLES = {
    "codes": lambda code, name: [code],
    "both": lambda code, name: [f"{code}: {name}" if name else code],
    "columns": lambda code, name: [code, name],
}


def sdmx(style="codes", language="de", places=(("VD", "Vaud"), ("ZH", "Zürich")), civil=("_T", 1)):
    names, write = NAMES[language], STYLES[style]
    rows = [["DATAFLOW", *(c for each in zip(IDS, names, strict=False) for c in write(*each))]]
    rows[0] += ["OBS_VALUE", "OBS_STATUS"]
    for (canton, year, gender, age), figure in zip(CELLS, FIGURES, strict=True):
        for code in civil:
            sex = GENDERS.index(gender)
            labels = [
                places[canton == "ZH"],
                (sex + 1, names[5 + sex]),
                (code, names[7 + (code != "_T")]),
                (AGES[AGE_CLASSES.index(age)], age),
                (year, ""),
            ]
            value = figure if code == "_T" else figure // 10
            rows.append(
                ["CH1:DF_X(1.0)", *(c for each in labels for c in write(*each)), value, "A"]
            )
    return as_csv(rows, ",")


@pytest.mark.parametrize("language", NAMES)
@pytest.mark.parametrize("style", STYLES)
def test_sdmx_is_read_with_codes_or_with_names(style, language):
    reading = read(sdmx(style, language))
    assert (reading.population.persons == population().persons).all()
    assert fates(reading) == {
        "counts": 56,
        "parts of a total that is used": 56,
        "headings and titles": 1,
    }


def test_sdmx_numbers_are_communes_or_cantons():
    communes = read(sdmx("both", places=((5586, "Lausanne"), (2, "Affoltern am Albis")))).population
    assert communes.regions == (("Lausanne", "VD"), ("Affoltern am Albis", "ZH"))
    numbered = ((22, "Vaud"), (1, "Zürich"))
    assert asked(sdmx(places=numbered)).key == "places"
    for reading in (
        read(sdmx("columns", places=numbered)),
        read(sdmx(places=numbered), places="cantons"),
    ):
        assert (reading.population.persons == population().persons).all()
        assert not reading.population.regions


def test_an_sdmx_variable_without_its_total_is_asked_about():
    assert "Is that everyone?" in str(asked(sdmx(civil=(1,))).text)


def test_sdmx_in_thousands_is_refused():
    file = sdmx().replace(b"OBS_STATUS", b"UNIT_MULT").replace(b",A\r", b",3\r")
    with pytest.raises(InputError, match="must count single persons"):
        read(file)
