"""Fairtick from Python: calibrate a PySpark DataFrame of ticks, and read result tables into pandas.

All the mathematics is in the jar that this package holds.
"""

from fairtick._errors import BadInputError, FairtickWarning
from fairtick._results import read
from fairtick._spark import Calibration, calibrate, jar, update

__all__ = ["BadInputError", "Calibration", "FairtickWarning", "calibrate", "jar", "read", "update"]
