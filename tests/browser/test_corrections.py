"""Correcting how a file is read, in each of the four places that take one."""

import json

from playwright.sync_api import expect

from compute.fitting.example import example_file
from compute.fitting.prevalence import example_counts
from tests import harness
from tests.made_up import as_csv, long_rows
from tests.unit.data.test_corrections import FIXES, rows


def choose(page, zone, content, name="januar.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    page.locator(f"#{zone}-file input").set_input_files(file)
    expect(page.locator(f"#{zone}-file-name")).to_have_text(name)


def test_a_refused_list_is_corrected_and_next_months_takes_one_click(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit("/facility", at=server)
        page.get_by_role("button", name="Upload a resident list").click()
        choose(page, "list", as_csv(rows()))
        said, shown = page.locator("#list-preview"), page.locator("#list-shown")
        expect(said).to_contain_text("No column was recognised")
        expect(shown.locator(".headings")).to_contain_text("Bedarf")
        shown.get_by_label("What column B holds").select_option("Care level 0–12")
        expect(said).to_contain_text("Residents today: 12")
        shown.get_by_label("The values in column C").click()
        shown.get_by_label("Eiche", exact=True).uncheck()
        expect(said).to_contain_text("Residents today: 8")
        expect(shown.locator(".left-out").first).to_contain_text("not among the kept values")
        shown.get_by_label("What column D holds").select_option("Still a resident?")
        expect(page.locator("#list-questions .open")).to_have_count(2)
        shown.get_by_label("The values in column D").click()
        shown.get_by_label("What “ok” means").select_option("They live here")
        expect(page.locator("#list-questions .open")).to_have_count(1)
        shown.get_by_label("What “weg” means").select_option("They left alive")
        expect(said).to_contain_text("Residents today: 6")
        shown.get_by_label("Name of the corrections").fill("<b>Monthly</b>")
        page.keyboard.press("Enter")
        expect(shown).to_contain_text("Saved as “<b>Monthly</b>”")
        (file,) = tmp_path.rglob("corrections/*.json")
        assert json.loads(file.read_text())["answers"] == FIXES | {"keep:#C": "linde|"}

        page = visit("/facility", at=server)
        page.get_by_role("button", name="Upload a resident list").click()
        choose(page, "list", as_csv(rows(24)), "februar.csv")
        page.get_by_role("button", name="Use them").click()
        expect(page.locator("#list-preview")).to_contain_text("Residents today: 12")
        with harness.redrawing(page, "home-budget"):
            page.get_by_role("button", name="Use this list").click()
        expect(page.locator("#list")).not_to_contain_text("Muster")  # the server empties it
        assert "muster" not in (page.url + page.content()).lower()


def test_short_stays_of_a_list_set_the_short_stay_beds(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Upload a resident list").click()
    choose(page, "list", b"Stufe;Art\n" + b"5;Langzeit\n" * 20 + b"3;Ferienbett\n" * 5)
    expect(page.locator("#list-preview")).to_contain_text("On a short stay: 5.")
    page.get_by_role("button", name="Use this list").click()
    expect(page.locator("#facility-short-beds")).to_have_value("7")


def test_rows_and_columns_are_swapped(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Upload a resident list").click()
    choose(page, "list", b"Name;Rey;Egli;Moser\nSex;f;m;f\nLevel;2;7;7\n")
    page.get_by_text("Reshape or calculate").first.click()
    page.get_by_label("Swap rows and columns").check()
    expect(page.locator("#list-preview")).to_contain_text("Residents today: 3 (A: 1, B: 0, C: 2")


def test_a_guess_is_shown_with_the_note_and_a_formula_corrects_it(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Upload a resident list").click()
    choose(page, "list", b"Name;Sex;Level;Extra\nRey;f;2;0\nEgli;m;5;3\n\n* Add the extra to it\n")
    asked, said = page.locator("#list-questions"), page.locator("#list-preview")
    expect(asked).to_contain_text("* Add the extra to it")
    expect(asked).to_contain_text("Extra: 0 · 3")
    page.get_by_label("The values in column C").click()
    page.get_by_label("Fill with a formula, written as in Excel for row 2").fill("=C2+D2")
    page.keyboard.press("Enter")
    expect(said).to_contain_text("Residents today: 2 (A: 1, B: 0, C: 1")
    expect(page.get_by_label("Fill with a formula")).to_have_value("=C2+D2")
    expect(page.locator("#list-use")).to_be_disabled()
    asked.get_by_role("button", name="Yes").click()
    expect(page.locator("#list-use")).to_be_enabled()


def test_columns_are_stacked_and_a_new_one_is_calculated(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Upload a resident list").click()
    choose(page, "list", b"Room;Sex;Quarters;Sex;Quarters\n1;f;2;m;9\n2;f;12;;\n")
    page.get_by_text("Reshape or calculate").first.click()
    page.get_by_label("Turn the columns under").fill("B1:E1/2")
    page.keyboard.press("Enter")
    expect(page.locator("#list-shown")).to_contain_text("Rows in this sheet: 4")
    page.get_by_label("New column from a formula").fill("C2*15")
    page.keyboard.press("Enter")
    page.get_by_label("What column D holds").select_option("Minutes of care a day")
    expect(page.locator("#list-preview")).to_contain_text("Residents today: 3 (A: 1, B: 0, C: 2")


def test_a_population_gets_the_year_and_the_canton_that_it_lacks(visit):
    page = visit("/cantons")
    page.get_by_text("Import a file").evaluate("button => button.click()")
    head, *body = long_rows(years=(2025,))
    kept = [at for at, name in enumerate(head) if name not in ("year", "canton")]
    choose(page, "import", as_csv([[row[at] for at in kept] for row in (head, *body[:14])]))
    expect(page.locator("#import-preview")).to_contain_text("names no year")
    page.locator("#import-shown").get_by_label("Year").fill("2024")
    page.keyboard.press("Enter")
    expect(page.locator("#import-preview")).to_contain_text("names no canton")
    page.locator("#import-shown").get_by_label("Canton").select_option("Jura")
    expect(page.locator("#import-preview")).to_contain_text("Persons in 2024")
    expect(page.locator("#import-save")).to_be_enabled()


def test_cells_are_split_rows_left_out_and_people_counted(visit):
    page = visit("/cantons")
    page.get_by_role("button", name="Import a file").click()
    people = [[f"P{n}", f"{'mf'[n % 2]}/{65 + n * n % 31}", 2024, "ZG"] for n in range(200)]
    choose(page, "import", as_csv([["Name", "Wer", "Jahr", "Kanton"], *people]))
    shown, said = page.locator("#import-shown"), page.locator("#import-preview")
    shown.get_by_label("The values in column B").click()
    shown.get_by_label("Split the cells").fill("/")
    page.keyboard.press("Enter")
    shown.get_by_label("What column E holds").select_option("Age")
    page.locator("#import-questions").get_by_text("Yes, count the rows").click()
    expect(said).to_contain_text("counts: 200")
    shown.get_by_label("Leave out rows").fill("2, 5-7")
    page.keyboard.press("Enter")
    expect(said).to_contain_text("counts: 196")
    expect(shown.locator(".left-out").first).to_contain_text("left out by you")
    page.locator("#import-questions .open", has_text="roles are guessed").get_by_text("Yes").click()
    expect(page.locator("#import-save")).to_be_enabled()


def test_a_coded_heading_is_given_its_meaning(visit):
    page = visit("/cantons")
    page.get_by_text("Import a file").evaluate("button => button.click()")
    head = ["canton", "year", "65-69", "70-74", "75-79", "80-84", "85-89", "K19"]
    choose(page, "import", as_csv([head, ["UR", 2025, 2300, 2000, 1700, 1100, 700, 400]]))
    shown = page.locator("#import-shown")
    shown.get_by_label("The values in column H").click()
    shown.get_by_label("Read the heading as").fill("90+")
    page.keyboard.press("Enter")
    expect(page.locator("#import-save")).to_be_enabled()
    expect(page.locator("#import-preview")).to_contain_text("8’200")


def test_records_and_counts_open_their_rows_at_a_refusal(visit):
    page = visit("/fit", wait=False)
    choose(page, "counts", example_counts().replace(b";count;", b";Pfl.;"))
    page.locator("#counts-shown").get_by_label("What column E holds").select_option("count")
    expect(page.locator("#rates-fitted")).to_be_visible()

    choose(page, "fit", example_file().replace(b"care level", b"Bedarf", 1))
    expect(page.locator("#records-refusal")).to_contain_text("State")
    page.locator("#fit-shown").get_by_label("What column C holds").select_option("state")
    expect(page.locator("#records-described")).to_be_visible()
    page.get_by_label("Rates change after").press_sequentially("1 year")
    page.get_by_text("Fit the model").click()
    expect(page.locator("#records-selection")).to_contain_text("The periods")


def test_the_values_of_a_column_open_in_view_on_a_phone(visit):
    page = visit("/facility", 390, 800)
    page.get_by_role("button", name="Upload a resident list").click()
    choose(page, "list", as_csv([("Level", "House"), *((level, "Linde") for level in range(12))]))
    page.get_by_label("The values in column B").click()
    expect(page.get_by_role("checkbox", name="Linde")).to_be_in_viewport()


def test_a_correction_keeps_the_answer_to_a_question(visit):
    page = visit("/cantons")
    page.get_by_text("Import a file").evaluate("button => button.click()")
    head, *body = long_rows(years=(2025,))
    kept = [at for at, name in enumerate(head) if name not in ("year", "canton")]
    title = ["Inhabitants on 31.12.2025, printed on 14.01.2026"]
    choose(page, "import", as_csv([title, *([it[at] for at in kept] for it in (head, *body[:14]))]))
    page.get_by_role("button", name="2025", exact=True).click()
    expect(page.locator("#import-preview")).to_contain_text("names no canton")
    page.locator("#import-shown").get_by_label("Canton").select_option("Jura")
    expect(page.locator("#import-preview")).to_contain_text("Persons in 2025")
