import re

import pytest

from data.cantons import canton_code
from data.communes import communes, districts, homes
from data.messages import InputError
from data.place_ids import communes_of, district_id, id_of, name_of
from data.place_search import find_commune, find_home, find_place


@pytest.mark.parametrize(
    ("text", "id"),
    [
        ("Sursee", "commune-1103"),
        (" sURSEE lu", "commune-1103"),
        ("1103", "commune-1103"),
        ("Bezirk Sursee", "district-314"),
        ("district de la gruyere", "district-1003"),
        ("Luzern-Land", "district-312"),
        ("district-400", "UR"),
        ("Kuesnacht", "commune-154"),
        ("Bienne", "commune-371"),
        ("Sankt Moritz", "commune-3787"),
        ("Brugg", "commune-4095"),
        ("Brügg", "commune-733"),
        ("buchs (sg)", "commune-3271"),
        *((name, "GE") for name in ("Genf", "Genève", "Ginevra", "Geneva", "ge")),
        ("Stadt Genf", "commune-6621"),
        ("Svizzera", "CH"),
        ("Sursee, Oberkirch, 1103", "commune-1095,1103"),
        ("commune-1103,commune-1095", "commune-1095,1103"),
        ("Luzern,Kriens", "commune-1059,1061"),
        ("Lucerne, Kriens", "commune-1059,1061"),
        ("Morat", "commune-2275"),
        ("Sitten, Siders", "commune-6248,6266"),
        ("Sursee, Buchs AG", "commune-1103,4003"),
    ],
)
def test_a_name_finds_its_place(text, id):
    assert find_place(text) == id


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Buchs", "several places: Buchs (ZH) [commune-83], Buchs (SG) [commune-3271], Buchs (AG)"),
        ("Muri", "Muri (AG) [commune-4236], Muri bei Bern [commune-356], Muri district"),
        ("Sursee, Buchs", "“Buchs” could be several"),
        ("Surse", "The nearest are: Sursee [commune-1103], Sursee district [district-314]"),
        ("Kanton Luzren", "Lucerne [LU]"),
        ("1103 Bern", "There is no place “1103 Bern”"),
        ("commune-9999", "There is no place"),
        ("district-1", "There is no place"),
        ("", "There is no place"),
        ("9" * 5000, "There is no place"),
        ("Sursea", "The nearest are: Sursee"),
    ],
)
def test_what_is_unknown_or_ambiguous_is_refused_with_the_nearest(text, says):
    with pytest.raises(InputError, match=re.escape(says)):
        find_place(text)


def test_every_place_is_found_by_its_id_and_by_the_name_that_is_printed():
    assert (len(communes()), len(districts()), len(homes())) == (2121, 143, 1377)
    for id in (*(id_of([each]) for each in communes()), *map(district_id, districts())):
        assert find_place(id) == id == find_place(str(name_of(id)))
    for each in communes().values():
        assert find_commune(each.name) == each.number
        assert find_place(each.name) == (canton_code(each.name) or id_of([each.number]))
    assert len(communes_of("CH")) == 2121


def test_a_home_is_found_by_some_words_or_its_id():
    assert find_home("seeblick sursee") == find_home("1103.2")
    assert find_home("1103.2").beds == 68
    with pytest.raises(
        InputError, match=r"several homes: AltersZentrum St\. Martin, Sursee \[1103"
    ):
        find_home("Sursee")
    with pytest.raises(InputError, match=r"nearest are: AltersZentrum St\. Martin"):
        find_home("Alterszentrun St. Martim")
