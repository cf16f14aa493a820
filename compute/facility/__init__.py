"""A whole nursing home: today's residents, and those who take their beds.

plan = Plan(beds=120, in_a=10, in_b=26, in_c=34, in_d=46, planned="24:30")
projection = project(plan)
projection.expected.admissions, bands(projection).of(lambda home: home.posts)
"""

from compute.facility.plan import Plan
from compute.facility.results import Bands, Projection, bands, project

__all__ = ["Bands", "Plan", "Projection", "bands", "project"]
