"""Calls the jar's DataFrame entry from PySpark, which is imported only when it is used."""

from __future__ import annotations

import os
import warnings
import zoneinfo
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fairtick._errors import BadInputError, FairtickWarning
from fairtick._settings import Settings, to_hocon

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


def jar() -> str:
    """The path of Fairtick's jar. Give it to Spark as ``spark.jars`` when the session is first made."""
    return str(Path(__file__).with_name("fairtick.jar"))


class Calibration(Mapping[str, "DataFrame"]):
    """The result tables of :func:`calibrate`, by name. They have been computed, so using them fits nothing again."""

    def __init__(self, result: Any, spark: SparkSession) -> None:
        self._result: Any = result
        self._spark: SparkSession = spark
        self._names: list[str] = list(result.tableNames())

    def __getitem__(self, name: str) -> DataFrame:
        from pyspark.sql import DataFrame

        if name not in self._names:
            raise KeyError(f"there is no table {name}: ask for one of {', '.join(self._names)}")
        return DataFrame(self._result.table(name), self._spark)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"Calibration({', '.join(self._names)})"

    @property
    def warnings(self) -> list[str]:
        """What the command line would print: warnings on the input, and the first fits that are not ``ok``."""
        return list(self._result.warnings())

    def publish(self, results: str | os.PathLike[str]) -> None:
        """Writes the tables into a folder of results. They replace those of the same stock-days, and others stay."""
        with _plain_errors():
            self._result.publish(_folder(results))


def calibrate(
    ticks: DataFrame,
    zone: str | zoneinfo.ZoneInfo | None = None,
    settings: Settings | None = None,
    *,
    trades: DataFrame | None = None,
) -> Calibration:
    """Measures and fits each stock-day of a Spark DataFrame of quotes, and the correlations.

    :param ticks: with a symbol, a timestamp, and the best bid and ask with their sizes
    :param zone: the exchange's time zone, such as ``America/New_York``
    :param settings: those of conf/calibration.conf, as a dict or as HOCON text
    :param trades: with a symbol, a timestamp, a price and a size, and perhaps a side, an exchange and a condition
    :raises BadInputError: if a setting is wrong or a column is missing
    """
    entry: Any = _entry(ticks)
    with _plain_errors():
        calibration: Calibration = Calibration(
            entry.calibrate(ticks._jdf, _rows(trades), to_hocon(settings, zone)), ticks.sparkSession
        )
    _warn(calibration.warnings)
    return calibration


def update(
    ticks: DataFrame,
    results: str | os.PathLike[str],
    zone: str | zoneinfo.ZoneInfo | None = None,
    settings: Settings | None = None,
    *,
    trades: DataFrame | None = None,
) -> None:
    """Brings a folder of results up to date, as the nightly command does: only what is new or has changed is fitted."""
    entry: Any = _entry(ticks)
    with _plain_errors():
        lines: list[str] = list(entry.update(ticks._jdf, _rows(trades), to_hocon(settings, zone), _folder(results)))
    _warn(lines)


def _rows(trades: DataFrame | None) -> Any:
    if trades is not None and not hasattr(trades, "_jdf"):
        raise TypeError(f"trades must be a Spark DataFrame, not {type(trades).__name__}: use createDataFrame")
    return None if trades is None else trades._jdf


def _folder(results: str | os.PathLike[str]) -> str:
    """The JVM does not know what ``~`` means. A URL is left as it is, which ``Path`` would not do."""
    return os.path.expanduser(results)  # noqa: PTH111


def _entry(ticks: DataFrame) -> Any:
    """The class ``dev.fairtick.spark.Fairtick`` in the JVM that holds these ticks."""
    module: str = type(ticks).__module__
    if module.startswith("pyspark.sql.connect"):
        raise BadInputError("Spark Connect cannot call Fairtick's jar: use a classic session, or calibrate --table")
    if not module.startswith("pyspark.sql") and not hasattr(ticks, "_jdf"):
        raise TypeError(f"ticks must be a Spark DataFrame, not {module}.{type(ticks).__name__}: use createDataFrame")

    from py4j.java_gateway import JavaClass

    jvm: Any = ticks.sparkSession._jvm
    entry: Any = jvm.dev.fairtick.spark.Fairtick
    if not isinstance(entry, JavaClass):
        raise BadInputError(
            "this Spark was started without Fairtick's jar: restart Python, and make the first session with"
            ' SparkSession.builder.config("spark.jars", fairtick.jar()), or pass it to --jars'
        )
    return entry


@contextmanager
def _plain_errors() -> Iterator[None]:
    """Raises the jar's refusals as :class:`BadInputError`, without Java's stack trace."""
    from py4j.protocol import Py4JJavaError

    try:
        yield
    except Py4JJavaError as error:
        if error.java_exception.getClass().getName().startswith("dev.fairtick."):
            raise BadInputError(error.java_exception.getMessage()) from None
        raise


def _warn(lines: list[str]) -> None:
    if lines:
        warnings.warn("\n".join(line.removeprefix("warning: ") for line in lines), FairtickWarning, stacklevel=3)
