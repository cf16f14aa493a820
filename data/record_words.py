"""Words that tell how records are laid out, and what else their columns may hold."""

import re

from data.reading.captions import stems, yes_or_no
from data.reading.words import fold

# Of headings.
BEFORE = stems(
    "alte?[rs]?$ bisher vorher vorstufe fruher ancien avant$ preced anterieur vecchi prima$ old$ "
    "previous prior$ former istate$"
)
AFTER = stems("neue?[rs]?$ nachher nouve apres$ nuov dopo$ new$")
FROM = stems("von$ ab$ du$ de$ des$ debut dal?$ inizio from$ start beginn")
TO = stems("bis$ nach$ zu$ au?$ vers$ fine?$ al$ to$ until end")
VALID = stems("effective wirksam wirkung vigueur effet decorrenza vigore")
HOME = re.compile(
    r"((alters|pflege)?heim|einrichtung|institution|betrieb|mandant|ems|home|etablissement|"
    r"istituto|struttura|casa (per )?anziani|facility|(nursing|care) home|provider)"
    r" ?(nr|no|id|name|code)?"
)
HAPPENED = stems("status$ statut$ stato$ event$ ereignis$ evenement$ evento$")
HARMLESS = stems(
    r"\w*arzt medecin medico doctor physician \w*kasse \w*versicher assur assicura cassa caisse "
    r"insur zimmer chambre camera room diagnos"
)
KIND = re.compile(
    r"(aufenthalts|vertrags|fall|leistungs)(art|typ|form)|art des aufenth|"
    r"(type|genre|tipo|kind) (de |d |di |of )?(sejour|accueil|soggiorno|degenza|stay)|stay type"
)

# Of cells.
OTHER_STAYS = stems(
    r"kurz(zeit|aufenth|$) ferien entlastung ubergangs aup$ "
    r"(tages|nacht)(gast|gaste|aufenth|struktur|heim|pflege|betreu|platz|klinik) \w*mieter "
    "alterswohnung spitex ambula court.sejour courte.duree uat$ accueil.de.(jour|nuit) "
    "foyer.de.jour vacan locataire appartement tempora breve$ diurn inquilin appartament "
    "short.(stay|term) respite day.(care|guest|cent) tenant"
)
CANCELLED = stems("storn annul cancel ungultig gel(o|oe)scht supprim efface eliminat deleted void$")
IN_FORCE = re.compile(r"^(is |ist )?(g(u|ue)ltig|valid[eo]?|valable|freigegeben|approved)$")
NOT_IN_FORCE = stems(
    "abgelehnt abgewiesen verworfen entwurf refuse rejet brouillon rifiutat respint bozza rejected "
    "denied declined draft"
)
ENTERS = stems(
    r"\w*eintritt eingetreten \w*aufnahme \w*einzug entree (re)?admi entrata ingresso (ri)?ammiss "
    "entry entered"
)
CARRIED = stems("ue?bertrag vortrag report[e]?$ riport carried carry brought.forward")
RETURNS = stems("ruckkehr zuruck retour rientro ritorno back$ return")
_LEVEL = r"\w*stufe niveau degre livell grado level besa rai$"
LEVEL, OF_LEVELS = stems(_LEVEL), stems(_LEVEL + r" \w*stuf classe \w*evalu \w*valuta \w*assess")
OF_OTHER_THINGS = stems(
    r"zimmer station abteilung wohn(gr|ber) chambre unite etage camera reparto room ward$ "
    r"\w*kasse caisse cassa insur \w*arzt medecin medico doctor adress address indirizz"
)


def is_void(heading: str, text: str) -> bool:
    """Whether a filled cell marks its row as cancelled, or as not valid."""
    if has(CANCELLED, heading):
        return yes_or_no(text) is not False
    return has(CANCELLED, text) or (has(IN_FORCE, heading) and yes_or_no(text) is False)


def has(words: re.Pattern[str], text: str) -> bool:
    """Whether a heading or a cell holds one of the `words`."""
    return bool(words.search(fold(text[:200])))
