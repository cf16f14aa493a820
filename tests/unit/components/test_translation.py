import re

import pytest

from components import translation
from components.translation import about, duration, number, percent, t
from pages import beds, cantons, compare, evidence, facility, financing, lifetime, quality, resident
from tests.rendered import words


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (number(84300.5, 1), "84’300.5"),
        (number(-1_234_567_890.5, 1), "−1’234’567’890.5"),
        (t("{n}", n=20_000_000), "20’000’000"),
        (number(-0.01), "0"),
        (number(-1.5, None), "−1.5"),
        (about(150_960), "151’000"),
        (percent(0.001), "under 1%"),
        (percent(0.999), "over 99%"),
        (duration(64.3), "5.4\u00a0years"),
        (duration(0.74), "0.7\u00a0months"),
        (t("Not “{value}”.", value="{value} %s"), "Not “{value} %s”."),
    ],
)
def test_formats(text, expected):
    assert text == expected


class Bracketed:
    def gettext(self, message):
        return f"⟦{message}⟧"


@pytest.mark.parametrize(
    ("page", "query"),
    [
        (resident, {"profile": "all", "quality": "5"}),
        (resident, {"place": "ZH", "profile": "all", "quality": "1"}),
        (compare, {"1.place": "CH", "2.quality": "5", "metric": "total"}),
        (cantons, {"with": "VD"}),
        (beds, {"delay": "1", "at-home": "5", "planned": "2030:5", "pinned": "canton=CH"}),
        (facility, {"mix": "own", "stay": "30", "planned": "6:-9", "pinned": "beds=120"}),
        (quality, {"frailty": "2"}),
        (lifetime, {"age": "80"}),
        (financing, {"age": "70"}),
        (evidence, {"by": "entry_age"}),
        (compare, {"1.quality": "1", "2.growth": "2"}),
    ],
)
def test_all_visible_text_is_translated(monkeypatch, page, query):
    monkeypatch.setattr(translation, "catalogue", lambda _: Bracketed())
    settings, _ = page.form.from_link(query)
    view = page.update(settings.written())
    texts = [
        *words(page.layout(**query, unknown="1")),
        *words(list(view["texts"].values()), shown=True),
        *words(view["charts"]),
    ]
    assert len(texts) > 50
    assert [text for text in texts if re.search("[a-z]{2}", text) and text[0] != "⟦"] == []
