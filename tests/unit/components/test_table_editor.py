"""The financing page's table shows numbers as its reader types them, and reads them back."""

import pytest

from components.translation import language
from compute.financing import Scenario
from pages.parts import tables_editor as editor

LIVING = "80.5,10,1.234,5,3.266"


@pytest.mark.parametrize(("code", "shown"), [("de", "80.5"), ("fr", "80,5")])
def test_a_table_survives_its_decimal_mark(code, shown):
    view = Scenario(rates="own", tables="65:" + ",".join([LIVING] * 4))
    language.set(code)
    rows = editor.dialog(view)["tables-waiting"].data["props"]["rowData"]
    assert rows[0]["autonomous"] == shown
    assert editor.scenario_of("own", rows).tables == view.tables
