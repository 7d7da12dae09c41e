import datetime
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql

import fairtick

# Those of the demo.
SETTINGS = {"window": "10:00-10:10", "efficient-prices.clock": 1}
VARYING = ["run_id", "seconds_taken", "fingerprint"]


@pytest.fixture(scope="module")
def spark():
    """A session whose settings are unlike those of Fairtick's own."""
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", fairtick.jar())
        .config("spark.ui.enabled", "false")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.sql.session.timeZone", "Asia/Tokyo")
        .config("spark.sql.timestampType", "TIMESTAMP_NTZ")
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture
def ticks(spark, demo):
    return spark.read.parquet(str(demo / "lake"))


@pytest.fixture
def trades(spark, demo):
    return spark.read.parquet(str(demo / "lake/_trades"))


def assert_same(results, expected, table):
    pd.testing.assert_frame_equal(
        fairtick.read(results, table).drop(columns=VARYING, errors="ignore"),
        fairtick.read(expected, table).drop(columns=VARYING, errors="ignore"),
        check_exact=True,
    )


@pytest.mark.filterwarnings("ignore::fairtick.FairtickWarning")
def test_shuffled_ticks_give_the_tables_of_the_command_line(ticks, trades, demo, tmp_path):
    result = fairtick.calibrate(
        ticks.repartition(5), zone="Europe/Paris", settings=SETTINGS, trades=trades.repartition(3)
    )
    result.publish(tmp_path)

    for table in set(result) - {"runs"}:
        assert_same(tmp_path, demo / "results", table)
    for table in result:
        stored = fairtick.read(tmp_path, table)
        assert (result[table].columns, result[table].count()) == (list(stored.columns), len(stored))
    assert result["liquidity"].where("volume > 0").count() == 4
    assert result["runs"].first()["ended_at"] is not None
    assert result["fits"].select(sql.min("date")).first()[0] == datetime.date(2024, 1, 2)


@pytest.mark.filterwarnings("ignore::fairtick.FairtickWarning")
def test_an_update_fits_only_the_new_day(ticks, trades, demo, tmp_path):
    fairtick.update(ticks, tmp_path, "Europe/Paris", {**SETTINGS, "to": datetime.date(2024, 1, 2)}, trades=trades)
    first_run = set(fairtick.read(tmp_path, "fits")["run_id"])
    fairtick.update(ticks, tmp_path, "Europe/Paris", SETTINGS, trades=trades)

    assert fairtick.read(tmp_path, "fits")["run_id"].isin(first_run).tolist() == [True, True, False, False]
    assert_same(tmp_path, demo / "results", "diagnostics")


def test_text_in_settings_stays_text_and_ties_are_warned_of(ticks):
    symbol = 'BRK.B "${x}"'
    coarse = (
        ticks.where("symbol = 'ALPHA' and date = '2024-01-02'")
        .withColumns({"symbol": sql.lit(symbol), "ts_ns": sql.expr("ts_ns div 100000000 * 100")})
        .drop("seq")
    )
    settings = {"window": "10:00-10:10", "symbols": (symbol,), "instruments": {symbol: {"tick-size": 0.01}}}

    with pytest.warns(fairtick.FairtickWarning, match="add a column seq"):
        fits = fairtick.calibrate(coarse, "Europe/Paris", settings)["fits"]

    assert tuple(fits.select("symbol", "tick_size_source").first()) == (symbol, "instruments")


def test_mistakes_get_one_line(ticks):
    with pytest.raises(fairtick.BadInputError, match=r"did you mean fit\.min-events"):
        fairtick.calibrate(ticks, "Europe/Paris", {"fit.min-event": 5})
    with pytest.raises(fairtick.BadInputError, match="time zone"):
        fairtick.calibrate(ticks)
    with pytest.raises(fairtick.BadInputError, match="no column bid"):
        fairtick.calibrate(ticks.drop("bid_price"), "Europe/Paris")
    with pytest.raises(TypeError, match="Spark DataFrame"):
        fairtick.calibrate(pd.DataFrame(), "Europe/Paris")
    with pytest.raises(TypeError, match="trades must be a Spark DataFrame"):
        fairtick.calibrate(ticks, "Europe/Paris", trades=pd.DataFrame())


@pytest.mark.skipif(not os.environ.get("FAIRTICK_MARKET_DATA"), reason="FAIRTICK_MARKET_DATA is not set")
@pytest.mark.filterwarnings("ignore::fairtick.FairtickWarning")
def test_real_quotes_give_the_tables_of_the_command_line(spark, checkout, tmp_path):
    quotes = Path(os.environ["FAIRTICK_MARKET_DATA"]) / "quotes"
    lake, expected = tmp_path / "lake", tmp_path / "expected"
    for command in (
        ["ingest", "--input", *quotes.glob("*10-08*"), "--output", lake, "--zone", "America/New_York"],
        ["calibrate", "--input", lake, "--output", expected],
    ):
        subprocess.run([checkout / "jobs/fairtick", *command], check=True, capture_output=True)

    fairtick.calibrate(spark.read.parquet(str(lake)).repartition(7), "America/New_York").publish(tmp_path / "results")

    for table in ("coefficients", "correlations", "fits", "diagnostics"):
        assert_same(tmp_path / "results", expected, table)
