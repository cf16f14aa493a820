"""Where the figures come from, as cited beside controls and under charts."""

from data.messages import Message

GENEVA = Message("Shemendyuk and Wagner (2025), Geneva nursing homes 1996–2018")
QUALITY = Message("Assumption of Ramsay and Oguledo (2023)")
KLV = Message("Health insurance benefits ordinance (KLV), art. 7a")
HOMES_2024 = Message("FOPH key figures of nursing homes 2024, from a secondary copy")
ASSUMPTION = Message("Assumption")
PREVALENCE = Message("Fuino and Wagner (2018)")
OBSAN = Message("Obsan report 09/2025, from a secondary copy")
