"""Compares resting orders with hftbacktest's, one by one. FAIRTICK_MARKET_DATA must name the real data."""

import os
import subprocess
from pathlib import Path

import hft_replay
import pandas as pd
import pytest

DATA = Path(os.environ["FAIRTICK_MARKET_DATA"])
DATE = "2013-10-08"
STAYS = "dev.fairtick.execution.venue.Stays"


@pytest.mark.parametrize("symbol", ["AIG", "BAC", "IBM"])
def test_the_same_orders_are_filled(checkout, tmp_path, symbol):
    def fairtick(line, *more):
        environment = {**os.environ, "FAIRTICK_CLASSPATH": str(tmp_path)}
        subprocess.run([checkout / "jobs/fairtick", *line.split(), *more], cwd=tmp_path, env=environment, check=True)

    quotes, trades = (DATA / kind / f"{symbol}_{DATE}.csv.gz" for kind in ("quotes", "trades"))
    fairtick("ingest --output lake --zone America/New_York", "--input", quotes, "--trades", trades)
    source = checkout / "src/test/java" / (STAYS.replace(".", "/") + ".java")
    subprocess.run(["javac", "-cp", checkout / "target/fairtick.jar", "-d", tmp_path, source], check=True)
    fairtick("backtest --input lake --output out --sides both --quantities 1 --horizon 60 --strategies", STAYS)

    orders = pd.read_parquet(tmp_path / "out/backtests")
    ours = orders.pivot(index="start_ns", columns="side", values="passive_share")[["buy", "sell"]].to_numpy() == 1
    theirs, _ = hft_replay.replay(hft_replay.events(DATA, symbol, DATE), DATE)
    print(f"{symbol}: {ours.mean():.3f} filled, {theirs.mean():.3f} there, and {(ours == theirs).mean():.3f} alike")

    assert 0.3 < theirs.mean() < 0.9
    assert (ours == theirs).mean() > 0.97
