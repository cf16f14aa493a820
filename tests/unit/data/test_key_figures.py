"""The FOPH's file of every home. The homes here are made up; the real file is optional."""

import json
import os
from pathlib import Path

import pytest
from pytest import approx

from data.key_figures import homes_matching, read_key_figures
from data.messages import InputError
from tests.harness import ROOT
from tests.resident_lists import KEY_FIGURES

REAL = Path(os.environ.get("CARECAST_REAL_FILES", ROOT / "real-files")) / "foph"


@pytest.mark.parametrize(
    "saved",
    [
        KEY_FIGURES.encode(),
        KEY_FIGURES.replace(".", ",").encode("utf-16"),
        KEY_FIGURES.replace(".", ",").replace("28105", "28.105").replace("000;", ".000;").encode(),
        f"Kennzahlen 2019\n\n{KEY_FIGURES}\n1) Vorläufig".encode("cp1252"),
    ],
    ids=["plain", "decimal commas", "grouped thousands", "title and footnote"],
)
def test_a_home_is_read_with_its_figures(saved):
    (home, *others), notes = read_key_figures(saved)
    assert (home.label, home.canton, len(others)) == ("Haus Föhre, 8999 Seewil, 2019", "ZH", 2)
    assert (home.beds, home.residents, home.mean_level, home.short_beds) == (80, 77, 5.5, 4)
    assert home.stay_months == approx(24)
    assert (others[0].mean_level, others[0].stay_months) == (None, None)
    assert "Used – homes: 3." in str(notes[0]) and "without long stays: 1" in str(notes[0])


def test_an_unreadable_row_is_named_and_another_file_is_refused():
    homes, notes = read_key_figures(KEY_FIGURES.replace("5.5", "hoch").encode())
    assert len(homes) == 2 and str(notes[-1]) == "Row 2: A figure cannot be read. Left out."
    with pytest.raises(InputError, match="not the FOPH’s file"):
        read_key_figures(b"Institution;Kanton\nA;ZH")


@pytest.mark.parametrize(
    ("words", "found"), [("fohre", 2), ("FÖHRE be", 1), ("Haus Föhre", 1), ("Linde", 0)]
)
def test_a_search_ignores_case_and_accents(words, found):
    assert len(homes_matching(read_key_figures(KEY_FIGURES.encode())[0], words)) == found


def test_a_plan_starts_from_a_homes_figures_and_typed_ones_overrule(carecast, tmp_path):
    (file := tmp_path / "homes.csv").write_text(KEY_FIGURES)
    assert "Name your home with --home" in carecast("facility", file)[2]
    assert "Several homes match" in carecast("facility", file, "--home", "Föhre")[2]
    home = json.loads(carecast("facility", file, "--home", "Seewil", "--beds", 90, "--json")[1])
    settings = [home["scenario"][key] for key in ("place", "beds", "stay", "short-beds")]
    assert (settings, sum(home["residents"].values())) == (["ZH", "90", "24", "4"], 77)
    assert home["years"][0]["mean_level"] == approx(5.5, abs=0.01)


@pytest.mark.skipif(not REAL.is_dir(), reason="CARECAST_REAL_FILES names no folder")
def test_the_real_file_of_2019_accounts_for_all_its_homes():
    homes, notes = read_key_figures((REAL / "2019_Flat_File_de.xlsx").read_bytes())
    assert (len(homes), len(notes)) == (1551 - 6, 1) and "without long stays: 6" in str(notes[0])
    assert (homes[0].beds, homes[0].mean_level, homes[0].stay_days) == (229, 5.9, 647.5)
