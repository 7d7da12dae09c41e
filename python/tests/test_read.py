import shutil
import subprocess
import sys

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import fairtick


def test_a_table_has_its_folders_as_columns_and_keeps_every_nanosecond(demo):
    prices = fairtick.read(demo / "results", "efficient_prices")
    stored = pq.ParquetFile(demo / "results/efficient_prices/model=signal/date=2024-01-02/symbol-ALPHA.parquet").read()

    assert list(prices.columns[:4]) == ["model", "date", "symbol", "ts_ns"]
    assert prices.groupby(["date", "symbol"]).size().tolist() == [600] * 4
    assert prices["ts_ns"].head(600).tolist() == stored["ts_ns"].to_pylist()


def test_filters_choose_dates_and_symbols(demo):
    fits = fairtick.read(demo / "results", "fits", first="2024-01-03", symbols=["BETA"])

    assert fits[["date", "symbol"]].to_numpy().tolist() == [[pd.Timestamp("2024-01-03"), "BETA"]]
    assert len(fairtick.read(demo / "results", "correlations", last="2024-01-02", symbols={"ALPHA", "BETA"})) == 1
    assert fairtick.read(demo / "results", "fits", model="queue-reactive").empty


def test_a_table_without_files_is_empty_and_has_its_columns(demo):
    impact = fairtick.read(demo / "results", "impact")

    assert impact.empty
    assert impact["mean_impact"].dtype == "float64"


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_what_each_release_stored_opens_whole(checkout, version):
    results = checkout / f"src/test/resources/format-{version}/results"
    for table in (folder for folder in results.iterdir() if not folder.name.startswith(("_", "."))):
        files = [pq.ParquetFile(file).read() for file in sorted(table.glob("*/*/*.parquet"))]
        frame = fairtick.read(results, table.name)

        assert len(frame) == sum(file.num_rows for file in files)
        for name in files[0].column_names:
            assert frame[name].count() == sum(len(file[name].drop_null()) for file in files)
    assert "robust_std_error" in fairtick.read(results, "coefficients")


def test_mistakes_and_bad_files_are_named(demo, tmp_path):
    results = shutil.copytree(demo / "results", tmp_path / "it's [odd] 100%")
    file = results / "fits/model=signal/date=2024-01-02/part.parquet"

    with pytest.raises(fairtick.BadInputError, match="no table fit: ask for one of"):
        fairtick.read(results, "fit")
    with pytest.raises(fairtick.BadInputError, match="no result tables"):
        fairtick.read(tmp_path / "nowhere", "fits")
    pq.write_table(pa.table({"symbol": ["A"]}).replace_schema_metadata({"fairtick.format": "99"}), file)
    with pytest.raises(fairtick.BadInputError, match=r"part\.parquet has format version 99"):
        fairtick.read(results, "fits")
    file.write_bytes(b"PAR1")
    with pytest.raises(fairtick.BadInputError, match=r"part\.parquet cannot be read"):
        fairtick.read(results, "fits")
    assert len(fairtick.read(results, "fits", first="2024-01-03")) == 2


def test_a_publication_that_was_cut_short_is_warned_of(demo, tmp_path):
    results = shutil.copytree(demo / "results", tmp_path / "results")
    (results / "_pending/run").mkdir(parents=True)
    (results / "_pending/run/manifest").touch()

    with pytest.warns(fairtick.FairtickWarning, match="may not agree"):
        fairtick.read(results, "fits")


def test_reading_needs_neither_java_nor_pyspark(demo):
    script = "import sys, fairtick; print(len(fairtick.read(sys.argv[1], 'fits')), 'pyspark' in sys.modules)"

    printed = subprocess.check_output([sys.executable, "-c", script, demo / "results"], env={"PATH": ""}, text=True)

    assert printed.split() == ["4", "False"]
