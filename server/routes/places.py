"""The routes behind the search box and the dialog for own regions."""

from collections.abc import Iterator
from functools import cache
from urllib.parse import urlencode

import flask
from werkzeug.wrappers import Response

from components.kit.addresses import url
from components.translation import LANGUAGES, catalogue, language, shown, t
from compute.facility.typical import settings_of_listed
from data.cantons import AREA_NAMES, CANTONS, COUNTRY, spellings_of
from data.communes import communes, districts, homes
from data.messages import InputError
from data.place_ids import DISTRICT, district_id, id_of, name_of
from data.place_search import NotFound, find_home, find_place, forms_of, other_names
from data.region_lists.reading import read_pasted, read_regions
from data.residents.census import MOST_RESIDENTS
from questions.facility.settings import HomePageSettings

routes = flask.Blueprint("places", __name__, url_prefix="/places")
Row = tuple[str, str, str, str, str, str]


@routes.get("/list")
def listed() -> flask.Response:
    """Each place and home: its id, name, context, folded names, canton and district."""
    return flask.jsonify(_rows(language.get()))


@routes.post("/find")
def find() -> flask.Response:
    """The place that some text means, such as several communes with commas, or the nearest."""
    try:
        return flask.jsonify(place=find_place(text := flask.request.get_data(as_text=True)))
    except NotFound as error:
        if "," in text or not error.nearest:  # one of the nearest would stand for the whole list
            raise
        return flask.jsonify(error=t("These names are similar."), nearest=error.nearest)


@routes.get("/home/<id>")
def home(id: str) -> Response:
    """Leads to the home page, with a built-in home's name, beds and canton."""
    found = find_home(id)
    beds = min(flask.request.args.get("beds", 0, int), MOST_RESIDENTS)  # as a plan corrects them
    listed = found._replace(beds=beds) if beds > 0 else found
    view = HomePageSettings(origin="register").but(**settings_of_listed(listed))
    model = flask.request.args.get("model")  # the page checks it, and names one that is missing
    chosen = f"&{urlencode({'model': model})}" if model else ""
    return flask.redirect(url(f"/facility?{view.query()}{chosen}"))


@routes.post("/regions/<any(text, file):kind>")
def regions(kind: str) -> flask.Response:
    """The regions in a pasted list or a spreadsheet, and the entries that are in doubt."""
    sent = flask.request
    found = (
        read_pasted(sent.get_data(as_text=True))
        if kind == "text"
        else read_regions(sent.get_data())
    )
    doubts = [(each.region, t(each.problem), each.candidates) for each in found.doubts]
    return flask.jsonify(
        regions=[*found.regions.items()], doubts=doubts, notes=[*map(t, found.notes)]
    )


@routes.errorhandler(InputError)
def refused(error: InputError) -> flask.Response:
    """What the user typed was no fault of the request, so the browser's console stays quiet."""
    return flask.jsonify(error=t(error.message))


@cache
def _rows(_language: str) -> list[Row]:
    return [*_areas(), *_communes(), *_districts(), *_homes()]


def _words(*names: str) -> str:
    return "|".join(dict.fromkeys(form for name in names for form in forms_of(name)))


def _areas() -> Iterator[Row]:
    cantons = sorted(CANTONS, key=lambda each: forms_of(t(AREA_NAMES[each])))
    for id in (COUNTRY, *cantons, *(it for it in AREA_NAMES if it not in (COUNTRY, *CANTONS))):
        names = [catalogue(code).gettext(AREA_NAMES[id].id) for code in LANGUAGES]
        names += [id, *spellings_of(id)] if id in (COUNTRY, *CANTONS) else []
        canton = id * (id in CANTONS)
        yield id, t(AREA_NAMES[id]), t("Canton") * bool(canton), _words(*names), canton, ""


def _communes() -> Iterator[Row]:
    for each in sorted(communes().values(), key=lambda each: -each.aged_80_plus):
        district = district_id(each.district)
        context = [
            t("Commune"),
            *[shown(name_of(district))] * (district != each.canton),
            each.canton,
        ]
        words = _words(each.name, str(each.number), *other_names(each.number))
        yield id_of([each.number]), each.name, " · ".join(context), words, each.canton, district


def _districts() -> Iterator[Row]:
    for number, name, canton, _ in districts().values():
        if (id := district_id(number)).startswith(DISTRICT):
            yield id, shown(name_of(id)), f"{t('District')} · {canton}", _words(name), canton, id


def _homes() -> Iterator[Row]:
    for each in sorted(homes().values(), key=lambda each: -each.beds):
        _, commune, _, canton, *_ = communes()[each.commune]
        beds = t("{beds} {beds:bed|beds}", beds=each.beds)
        context = " · ".join([t("Home"), beds, commune, canton])
        if each.beds:
            words = _words(each.name, f"{each.name} {each.locality} {commune}")
            yield f"home-{each.id}", each.name, context, words, canton, ""
