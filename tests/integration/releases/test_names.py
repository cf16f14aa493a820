"""The names that a release offered keep working, and every public name is pinned for the next."""

import inspect
import subprocess
import sys

import pytest
from pytest import approx

from leftovers import forwarding
from tests.releases import names
from tests.releases.names import ROOT, arguments_of, imported

UNMARKED = "release-0.1.0"  # its lines mark no default, and lack what is given by keyword only


def shapes_of(value):
    """The arguments of today, and those of an earlier release if `leftovers` takes them too."""
    yield arguments_of(value)
    is_class = inspect.isclass(value)
    for each in (value.__new__, value.__init__) if is_class else (value,):
        if earlier := getattr(each, "earlier", None):
            yield arguments_of(imported(earlier))[is_class or inspect.ismethod(value) :]


def parted(words):
    """The names that can be given by position, all names, and those that must be given."""
    plain = [word.removesuffix("=") for word in words]
    in_order = plain[: plain.index("*")] if "*" in plain else plain
    return in_order, {*plain} - {"*"}, {word for word in words if word[-1] not in "*="}


def binds(pinned, words, marked=True):
    """Whether every call that the arguments `pinned` allowed is allowed by `words`."""
    (was_in_order, was_known, was_needed), (in_order, known, needed) = map(parted, (pinned, words))
    if not marked and not in_order:  # a class of settings, whose fields are listed by alphabet
        was_in_order = []
    elif not marked:
        needed &= {*in_order}
    same_places = in_order[: len(was_in_order)] == was_in_order
    return same_places and was_known <= known and needed <= was_needed


def fault_of(line, marked=True):
    path, *pinned = line.split()
    module, _, name = path.partition(":")
    name, _, member = name.partition(".")
    try:
        value = imported(f"{module}:{name}")
        if member and not hasattr(value, member):
            fields = (inspect.get_annotations(each) for each in value.__mro__)
            return None if not pinned and any(member in each for each in fields) else "missing"
    except (ImportError, AttributeError):
        return "missing"
    value = getattr(value, member) if member else value
    if not pinned and not (marked and inspect.isroutine(value)):
        return None
    return None if any(binds(pinned, each, marked) for each in shapes_of(value)) else "changed"


@pytest.mark.parametrize("file", names.files(), ids=lambda file: file.parent.name)
def test_every_pinned_name_is_there_and_takes_its_arguments(file):
    lines = file.read_text("utf-8").splitlines()
    faults = {line: fault_of(line, file.parent.name != UNMARKED) for line in lines}
    broken = [f"{fault} {line}" for line, fault in faults.items() if fault]
    assert lines and not broken, "\n".join(["Restore these in leftovers/:", *broken])


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("compute.stars:star_factors stars", None),
        ("compute.stars:star_factors * stars strength=", None),
        ("compute.stars:star_factors", "changed"),
        ("compute.stars:star_factors stars= strength=", "changed"),
        ("compute.stars:star_factors strength stars", "changed"),
        ("compute.stars:star_factors stars strength= * more=", "changed"),
        ("compute.stars:Quality quality=", "changed"),
        ("compute.stars:Quality.quality", None),
        ("compute.stars:Quality.stars", "missing"),
        ("compute.stars:absent", "missing"),
        ("compute.absent:Quality", "missing"),
    ],
)
def test_the_check_tells_a_broken_promise_from_a_kept_one(line, fault):
    assert fault_of(line) == fault


def test_every_package_says_what_is_public():
    packages = names.packages()
    assert {*names.FOLDERS} < packages.keys()
    assert [package for package, public in packages.items() if public is None] == []


def test_every_public_name_is_pinned():
    assert names.unpinned() == [], "Run `python -m tests.releases.names` to pin them."


def test_pinning_appends_the_new_names_once(tmp_path, monkeypatch):
    file = tmp_path / "next-release/names.txt"
    file.parent.mkdir()
    file.write_text("compute.gone:name\n", "utf-8")
    monkeypatch.setattr(names, "NEXT", file)
    monkeypatch.setattr(names, "FIXTURES", tmp_path)
    added = names.pin_the_new()
    assert {"compute.markov:mix stays weights", "compute.markov:Chain.starting_in self start"} <= {
        *added
    }
    assert names.pin_the_new() == []
    assert file.read_text("utf-8").splitlines() == ["compute.gone:name", *added]
    assert not any(map(fault_of, added))


@pytest.mark.parametrize(
    "old", [old for old in forwarding.MOVED if "." not in old.partition(":")[2]]
)
def test_an_old_path_leads_to_the_very_same_object(old):
    assert imported(old) is imported(forwarding.MOVED[old])


def test_an_old_path_works_as_the_first_import_and_a_wrong_one_still_fails():
    program = (
        "from components.resident.wording import caveats; from compute.geneva import *;"
        "print(outlook(Scenario()).median_months); import components.resident.nothing"
    )
    ran = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert float(ran.stdout) == approx(64.3, abs=0.05)
    assert "No module named 'components.resident.nothing'" in ran.stderr
