"""The 26 cantons, their language regions, and the names that people write them by."""

from data.messages import Message
from data.reading.words import fold

COUNTRY = "CH"
CANTON_NAMES = {
    "AG": Message("Aargau"),
    "AR": Message("Appenzell Ausserrhoden"),
    "AI": Message("Appenzell Innerrhoden"),
    "BL": Message("Basel-Landschaft"),
    "BS": Message("Basel-Stadt"),
    "BE": Message("Bern"),
    "FR": Message("Fribourg"),
    "GE": Message("Geneva"),
    "GL": Message("Glarus"),
    "GR": Message("Graubünden"),
    "JU": Message("Jura"),
    "LU": Message("Lucerne"),
    "NE": Message("Neuchâtel"),
    "NW": Message("Nidwalden"),
    "OW": Message("Obwalden"),
    "SH": Message("Schaffhausen"),
    "SZ": Message("Schwyz"),
    "SO": Message("Solothurn"),
    "SG": Message("St. Gallen"),
    "TG": Message("Thurgau"),
    "TI": Message("Ticino"),
    "UR": Message("Uri"),
    "VS": Message("Valais"),
    "VD": Message("Vaud"),
    "ZG": Message("Zug"),
    "ZH": Message("Zurich"),
}
CANTONS = tuple(sorted(CANTON_NAMES))
AREA_NAMES = {
    COUNTRY: Message("Switzerland"),
    "german": Message("German-speaking Switzerland"),
    "french": Message("French-speaking Switzerland"),
    "italian": Message("Italian-speaking Switzerland"),
    **CANTON_NAMES,
}
# Whole cantons, as in Fuino and Wagner (2018).
_FRENCH = ("FR", "GE", "JU", "NE", "VD", "VS")
MEMBERS = {
    COUNTRY: CANTONS,
    "german": tuple(canton for canton in CANTONS if canton not in (*_FRENCH, "TI")),
    "french": _FRENCH,
    "italian": ("TI",),
    **{canton: (canton,) for canton in CANTON_NAMES},
}

# German, French, Italian, Romansh and English, in the order of the official canton numbers.
_SPELLINGS = {
    "ZH": "Zürich, Zuerich, Zurigo, Turitg",
    "BE": "Berne, Berna",
    "LU": "Luzern, Lucerna",
    "UR": "Uri",
    "SZ": "Schwytz, Svitto, Sviz",
    "OW": "Obwald, Obvaldo, Sursilvania",
    "NW": "Nidwald, Nidvaldo, Sutsilvania",
    "GL": "Glaris, Glarona, Glaruna",
    "ZG": "Zoug, Zugo",
    "FR": "Freiburg, Friburgo, Friburg",
    "SO": "Soleure, Soletta, Soloturn",
    "BS": "Bâle-Ville, Basilea Città, Basilea-Citad, Basel-City",
    "BL": "Baselland, Basel-Land, Bâle-Campagne, Basilea Campagna, Basilea-Champagna, "
    "Basel-Country",
    "SH": "Schaffhouse, Sciaffusa, Schaffusa",
    "AR": "Appenzell A.Rh., Ausserrhoden, Appenzell Rhodes-Extérieures, Appenzell Rh.-Ext., "
    "Appenzello Esterno, Appenzell Dadora, Appenzell Outer Rhodes",
    "AI": "Appenzell I.Rh., Innerrhoden, Appenzell Rhodes-Intérieures, Appenzell Rh.-Int., "
    "Appenzello Interno, Appenzell Dadens, Appenzell Inner Rhodes",
    "SG": "Sankt Gallen, Saint-Gall, St-Gall, San Gallo, Son Gagl",
    "GR": "Graubuenden, Grisons, Grigioni, Grischun",
    "AG": "Argovie, Argovia",
    "TG": "Thurgovie, Turgovia",
    "TI": "Tessin",
    "VD": "Waadt, Vad",
    "VS": "Wallis, Vallese, Vallais",
    "NE": "Neuenburg",
    "GE": "Genève, Genf, Ginevra, Genevra",
    "JU": "Giura",
}
BY_NUMBER = dict(enumerate(_SPELLINGS, 1))


def spellings_of(area: str) -> list[str]:
    """The names of the country or a canton, in all its languages and in English."""
    names = "Schweiz, Suisse, Svizzera, Svizra" if area == COUNTRY else _SPELLINGS[area]
    return [AREA_NAMES[area].id, *names.split(", ")]


_BY_NAME = {
    fold(name): canton
    for canton in CANTONS
    for name in (canton, f"CH-{canton}", *spellings_of(canton))
}
_FILLER = {
    "kanton",
    "kt",
    "canton",
    "cantone",
    "chantun",
    "of",
    "de",
    "du",
    "des",
    "di",
    "del",
    "d",
}


def canton_code(text: str) -> str | None:
    """The canton that `text` names: "BE", "Kanton Bern", "Bern / Berne" or "Berne (BE)"."""
    parts = (fold(part).split() for part in text.replace("(", "/").split("/"))
    names = [" ".join(word for word in words if word not in _FILLER) for words in parts]
    found = {_BY_NAME.get(name) for name in names if name}
    return found.pop() if len(found) == 1 else None
