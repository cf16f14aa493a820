"""What holds for every page."""

from collections import Counter

import pytest

import app


@pytest.mark.parametrize("page", app.PAGES, ids=lambda page: page.PATH)
def test_no_id_is_used_twice(page):
    ids = Counter(str(part.id) for part in page.layout()._traverse() if hasattr(part, "id"))
    assert ids and [id for id, count in ids.items() if count > 1] == []
