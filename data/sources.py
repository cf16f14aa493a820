"""Where the figures come from, as cited beside controls and under charts."""

from data.messages import Message
from data.tables import counted_years

GENEVA = Message("Shemendyuk and Wagner (2025), Geneva nursing homes 1996–2018")
QUALITY = Message("Assumption of Ramsay and Oguledo (2023)")
KLV = Message("Health insurance benefits ordinance (KLV), art. 7a")
KVG = Message("Health insurance act (KVG), art. 25a")
HOMES_2024 = Message("FOPH key figures of nursing homes 2024, from a secondary copy")
ASSUMPTION = Message("Assumption")
PREVALENCE = Message("Fuino and Wagner (2018)")
OBSAN = Message("Obsan report 09/2025, from a secondary copy")
QUALITY_MODEL = Message("Ramsay and Oguledo (2023), on US women aged 75–85 (Robinson 1996)")
PORTUGAL = Message("Esquível et al. (2021), users of Portugal’s care network RNCCI, 2015")
PORTUGAL_COSTS = Message("Assumption of Esquível et al. (2021)")
UNITED_STATES = Message("Dick, Garber and MaCurdy (1994), US surveys of 1982–85")
_LAST = str(counted_years()[-1])
HOMES = Message("FOPH key figures of nursing homes 2012–{last}, from a secondary copy", last=_LAST)
BUILDING = Message("Keller Unternehmensberatung’s example, without land and furniture")
LIFE_OF_BUILDINGS = Message("CURAVIVA’s rule for buildings")
OECD = Message("OECD Health Statistics and United Nations, from a secondary copy")
POPULATION = Message("Federal Statistical Office, regionalised by HSLU for GAP-Insights")
COMMUNES = Message("Federal Statistical Office, communes 2020 and 2024, from a secondary copy")
UNIFORM_FINANCING = Message("Uniform financing (EFAS), accepted on 24 November 2024")
HOME_CARE = Message("FOPH key figures of home care 2024, from a secondary copy")
SPITEX = Message("Federal Statistical Office, home care statistics 2024")
NURSING_OF_THE_OLD = Message("Obsan report 09/2025: 18.1 of 23.3 million hours in 2023")
EARLIER_NURSING = Message("Federal Statistical Office, as quoted by TagesWoche and Spitex Schweiz")
BENEFITS = Message("Federal Social Insurance Office 2014, from press reports")
FSO = Message("Federal Statistical Office")
HOMES_2019 = Message("FOPH key figures of nursing homes 2019")
LEAVING = Message("Federal Statistical Office, destinations after a long stay, 2017")
MEASURED_QUALITY = Message("Cornell, Grabowski, Norton and Rahman (2019)")

# In full, for the end of a report.
REFERENCES = {
    GENEVA: Message(
        "Shemendyuk, A. and Wagner, J. (2025). Evolution of institutional long-term care costs "
        "based on health factors. Insurance: Mathematics and Economics. "
        "doi 10.1016/j.insmatheco.2024.11.007"
    ),
    PREVALENCE: Message(
        "Fuino, M. and Wagner, J. (2018). Old-age care prevalence in Switzerland: drivers and "
        "future development. European Actuarial Journal. doi 10.1007/s13385-018-0185-3"
    ),
    QUALITY: Message(
        "Ramsay and Oguledo (2023). Exploring the impact of quality of care in a multi-state long "
        "term care model. AFRIC."
    ),
    PORTUGAL: Message(
        "Esquível, M. L., Guerreiro, G. R., Oliveira, M. C. and Corte Real, P. (2021). Calibration "
        "of transition intensities for a multistate model: application to long-term care. Risks "
        "9(2), 37."
    ),
    UNITED_STATES: Message(
        "Dick, A., Garber, A. M. and MaCurdy, T. A. (1994). Forecasting nursing home utilization "
        "of elderly Americans. In Studies in the Economics of Aging, NBER, 365–394."
    ),
    KLV: Message("Health insurance benefits ordinance (KLV), art. 7a."),
    KVG: Message("Health insurance act (KVG), art. 25a."),
    HOMES_2024: Message(
        "Federal Office of Public Health (FOPH). Key figures of Swiss nursing homes, 2024. Read "
        "from a secondary copy."
    ),
    HOMES: Message(
        "Federal Office of Public Health (FOPH). Key figures of Swiss nursing homes, 2012 to "
        "{last}, "
        "and of home care, 2024. Read from the GAP-Insights project’s copy.",
        last=_LAST,
    ),
    OECD: Message(
        "OECD Health Statistics, beds in residential long-term care, 1995 to 2024, read from a "
        "secondary copy. United Nations, World Population Prospects 2024."
    ),
    POPULATION: Message(
        "Federal Statistical Office. Population statistics (STATPOP), and cantonal scenarios "
        "2025–2055 as regionalised by Lucerne University of Applied Sciences and Arts (HSLU) for "
        "GAP-Insights."
    ),
    COMMUNES: Message(
        "Federal Statistical Office. Population statistics (STATPOP) by commune, 2020 and 2024, "
        "for the communes of 1 January 2025. Those of 2024 were worked out from the GAP-Insights "
        "project’s copy. The points on maps are means of swisstopo’s localities."
    ),
    BENEFITS: Message(
        "Federal Social Insurance Office. Statistics of supplementary benefits, 2014. Read from "
        "press reports. That the cantons bear them follows from art. 13 para. 2 of the ELG."
    ),
    SPITEX: Message(
        "Federal Statistical Office. Home care statistics, 2024. Read from a secondary copy."
    ),
    EARLIER_NURSING: Message(
        "Federal Statistical Office. Home care statistics, 2013 and 2023. Read from TagesWoche and "
        "Spitex Schweiz."
    ),
    UNIFORM_FINANCING: Message(
        "Federal Office of Public Health (FOPH). Questions and answers on uniform financing (EFAS)."
    ),
    HOMES_2019: Message(
        "Federal Office of Public Health (FOPH). Key figures of Swiss nursing homes, 2019."
    ),
    LEAVING: Message(
        "Federal Statistical Office. Statistics of socio-medical institutions, 2017. Read from a "
        "secondary copy."
    ),
    MEASURED_QUALITY: Message(
        "Cornell, Grabowski, Norton and Rahman (2019). NBER working paper 25940, on US patients "
        "after a hospital stay. Read from a conference abstract."
    ),
    OBSAN: Message("Swiss Health Observatory. Obsan report 09/2025. Read from a secondary copy."),
    FSO: Message("Federal Statistical Office. Cantonal population scenarios, px-x-0104020000_106."),
}
REFERENCES[QUALITY_MODEL] = REFERENCES[QUALITY]
