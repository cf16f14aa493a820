"""The resident model of Shemendyuk and Wagner (2025): its rates, its calibration, its checks."""

from compute.geneva.model import GENEVA

__all__ = ["GENEVA"]
