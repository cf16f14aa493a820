"""What the start page keeps of each canton."""

from datetime import date

from components.translation import language
from questions import start


def test_a_prepared_server_projects_no_home_and_no_stay(monkeypatch):
    start.prepare()
    for name in ("project", "stay"):
        monkeypatch.delattr(start, name)
    answers = start.jobs("commune-1103")
    assert answers["home"].answer.startswith("Lucerne: a typical home of")
    assert answers["resident"].link.startswith("/?place=LU")
    token = language.set("de")
    try:
        assert start.jobs("LU")["home"].answer.startswith("Luzern: ")
    finally:
        language.reset(token)


def test_a_server_that_runs_into_the_new_year_budgets_the_next(monkeypatch):
    year = date.today().year
    assert f"in {year + 1}," in start.jobs("UR")["home"].answer

    class NextYear:
        today = staticmethod(lambda: date(year + 1, 1, 1))

    monkeypatch.setattr(start, "date", NextYear)
    assert f"in {year + 2}," in start.jobs("UR")["home"].answer
