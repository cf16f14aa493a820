import json
import os
import shutil
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect
from pytest import approx

import api
from compute.fitting.example import example_file
from compute.fitting.home_export import export_file
from tests import harness
from tests.harness import plotted, redrawing


def test_from_an_upload_to_the_resident_page_on_the_new_model(visit, tmp_path):
    with harness.serving(tmp_path, TMPDIR=str(tmp_path)) as server:
        page = visit("/fit", at=server, wait=False)
        content = example_file().replace(b"simulated-", b"Muesterli-") + b"Muesterli-1;;3\r\n"
        file = {"name": "records.csv", "mimeType": "text/csv", "buffer": content}
        page.locator("#fit-file input").set_input_files(file)
        expect(page.locator("#records-findings")).to_contain_text("The date or time is missing")
        with redrawing(page, "records-occupancy"):
            page.get_by_label("Group residents by").select_option("D: gender")
        for name in ("D: gender", "F: dependence"):
            page.locator("#fit-covariates").get_by_label(name).check()
        page.get_by_text("Fit the model").click()
        expect(page.locator("#records-fit-answer")).to_contain_text("30 parameters")
        page.get_by_text("Rates, hazard ratios and likelihood").click()
        expect(page.locator("#records-forest")).to_contain_text("dependence, per 1")

        page.locator("#fit-name").fill("<b>Ours</b>")
        with page.expect_download() as download:
            page.locator("#records-fitted .download-model").click()
        assert len(json.loads(download.value.path().read_text())["covariance"]) == 30
        page.locator("#records-fitted .save-model").click()
        page.locator("#messages").get_by_role("link", name="Resident").click()
        expect(page.locator("#outlook-median-detail")).to_contain_text("95% interval")
        expect(page.locator("#outlook-survival")).to_contain_text("<b>Ours</b>")
        expect(page.get_by_label("Health profile")).to_be_hidden()
        with redrawing(page, "outlook-occupancy"):
            page.get_by_label("dependence", exact=True).fill("9")
        assert page.url.endswith("dependence%3D9")
        page.get_by_text("Add to comparison").click()
        page.get_by_text("Open the comparison").click()
        expect(page.locator("#comparison-differences table")).to_contain_text("95% interval")
        page.get_by_text("What matters most to the baseline?").click()
        expect(page.locator("#comparison-tornado")).to_contain_text("dependence: ")

        page.goto(server.url + "/facility")
        page.get_by_role("combobox", name="Model").select_option("<b>Ours</b>")
        expect(page.locator("#home-staff")).to_contain_text("It shows chance and the")
    stored = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    assert b"carecast-care-model" in stored and b"sterli" not in stored


def test_a_model_of_twelve_levels_is_fitted_and_used_on_all_three_pages(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit("/fit", at=server, wait=False)
        rows = b"\n".join(example_file().splitlines()[:3000])
        file = {"name": "records.csv", "mimeType": "text/csv", "buffer": rows}
        page.locator("#fit-file input").set_input_files(file)
        page.get_by_text("Dates and labels").click()
        page.get_by_label("The states are").select_option("twelve")
        page.get_by_text("Fit the model").click()
        expect(page.locator("#records-fit-answer")).to_contain_text("34 parameters", timeout=90_000)
        page.locator("#fit-name").fill("Levels")
        page.locator("#records-fitted .save-model").click()
        page.locator("#messages").get_by_role("link", name="Resident").click()
        page.wait_for_function(harness.ALL_DRAWN)
        page.get_by_label("Care state at entry").select_option("Level 7")
        expect(page.locator("#outlook-cost")).to_contain_text("Enters at level 7")
        page.get_by_text("The model: states and transition rates").click()
        expect(page.locator("#outlook-diagram tbody tr")).to_have_count(12)
        page.get_by_role("combobox", name="Model").select_option("geneva")
        expect(page.locator("#outlook-caveats")).to_contain_text("level 7 counts as C")
        expect(page.locator("#resident-state [value='8']")).to_be_disabled()

        page.goto(server.url + "/fit")
        page.get_by_role("link", name="Compare with Geneva").click()
        expect(page.locator("#comparison-differences table")).to_contain_text("95% interval")
        page.goto(server.url + "/fit")
        page.locator("#models-list").get_by_role("link", name="Nursing home").click()
        expect(page.locator("#home-budget")).to_contain_text("Model: Levels")


@pytest.mark.skipif(os.name == "nt", reason="a venv’s python.exe runs the server as its child")
def test_a_long_fit_leaves_the_app_responsive_and_can_be_cancelled(visit, server):
    page = visit("/fit", wait=False)
    file = {"name": "records.csv", "mimeType": "text/csv", "buffer": example_file()}
    page.locator("#fit-file input").set_input_files(file)
    for name in ("D: gender", "E: entry age", "F: dependence", "G: region"):
        page.locator("#fit-covariates").get_by_label(name).check()
    expect(page.locator("#records-notes")).not_to_contain_text("Columns not used")
    idle = psutil.Process(server.pid).num_threads()
    page.get_by_text("Dates and labels").click()
    with redrawing(page, "records-moves"):
        page.get_by_label("The states are").select_option("twelve")
    page.get_by_text("Fit the model").click()
    expect(page.locator("#fit-job")).to_contain_text("Fitting the rates")
    expect(visit("/quality").locator("#care-life")).to_contain_text("16.8")
    page.locator("#fit-job").get_by_text("Cancel").click()
    expect(page.locator("#fit-job")).to_contain_text("Cancelled")
    for _ in range(100):
        if psutil.Process(server.pid).num_threads() <= idle:
            return
        page.wait_for_timeout(300)
    raise AssertionError("the fit went on")


def test_a_prevalence_is_fitted_downloaded_loaded_and_used(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit("/fit", at=server, wait=False)
        page.locator("#counts-example").click()
        expect(page.locator("#rates-backtest")).to_contain_text("Fitted without 2024")
        with redrawing(page, "rates-effects"):
            page.get_by_label("Yearly trend", exact=True).check()
        page.locator("#counts-name").fill("Trial")
        with page.expect_download() as download:
            page.locator("#rates-fitted .download-model").click()
        with page.expect_file_chooser() as chooser:
            page.get_by_text("Load a model file").click()
        chooser.value.set_files(download.value.path())
        page.locator("#models-list").get_by_role("link", name="Cantons").click()
        expect(page.locator("#forecast-caveats")).to_contain_text("“Trial” is fitted to simulated")


def test_from_an_export_with_periods_and_discharges_to_a_homes_plan(visit, tmp_path):
    export = export_file().partition(b"\r\n")[2]  # without the title, which gives its day
    (file := tmp_path / "export.csv").write_bytes(export)
    with harness.serving(tmp_path) as server:
        page = visit("/fit", at=server, wait=False)
        page.locator("#fit-file input").set_input_files(file)
        offered = page.get_by_role("button", name="the file’s latest date")
        latest = offered.inner_text()[:10]
        expect(page.get_by_label("Day of the export")).to_be_in_viewport()
        offered.click()
        expect(page.locator("#records-answer")).to_contain_text("212 in a discharge")
        page.get_by_text("Fit the model").click()
        expect(page.locator("#records-answer")).to_contain_text("only with care")
        expect(page.locator("#records-fit-answer")).to_be_hidden()
        page.get_by_role("button", name="Let the rates change").click()
        expect(page.locator("#records-answer")).to_contain_text("is good enough to plan with")
        expect(page.locator("#fit-statistics")).to_contain_text("The periods help")
        page.locator("#fit-name").fill("Ours")
        page.locator("#records-fitted .save-model").click()
        page.locator("#messages").get_by_role("link", name="Nursing home").click()
        expect(page.locator("#home-caveats")).to_contain_text("means of simulated futures")
        page.locator("#home-more > summary").click()
        page.wait_for_function(harness.ALL_DRAWN)
        years = api.facility(model=api.fit(file, periods="auto", export_day=latest)).years[:10]
        assert plotted(page, "home-flows")[0]["y"] == approx([it["admissions"] for it in years])
        assert all(0.15 < it["discharges"] / it["admissions"] < 0.3 for it in years)


def test_what_is_saved_is_renamed_and_removed(visit, tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "fixtures/version-2", tmp_path / "data")
    with harness.serving(tmp_path) as server:
        page = visit("/fit", at=server, wait=False)
        listed = page.locator("#models-list")
        for at, name in enumerate(("<i>Model</i>", "Commune")):
            listed.get_by_role("button", name="Rename").nth(at).click()
            listed.get_by_label("Name").fill(name)
            page.keyboard.press("Enter")
            expect(listed.locator("strong").nth(at)).to_have_text(name)
        listed.get_by_role("button", name="Remove").first.click()
        listed.get_by_role("button", name="Cancel").click()
        for left in ("Commune", "Nothing is saved yet."):
            listed.get_by_role("button", name="Remove").first.click()
            listed.locator("form").get_by_role("button", name="Remove").click()
            expect(listed.locator("div.saved-model")).to_have_count(1)
            expect(listed.locator("form")).to_have_count(0)
            expect(listed).to_contain_text(left)
    assert not [*(tmp_path / "data").rglob("*.json")]
