"""Replays a real day in hftbacktest. Each minute from 10:00 to 14:59, one share rests at each best price for a minute.

Run with the data's folder, a symbol and a date, it prints the median seconds that a replay takes.
"""

import statistics
import sys
import time
from pathlib import Path

import hftbacktest as hft
import numba
import numpy as np
import pandas as pd

MINUTE = 60_000_000_000
MINUTES = 300
BUY, SELL, GTC, LIMIT, FILLED = hft.BUY, hft.SELL, hft.GTC, hft.LIMIT, hft.FILLED


def read(data, kind, symbol, date):
    rows = pd.read_csv(Path(data) / kind / f"{symbol}_{date}.csv.gz")
    return rows.assign(ts=pd.to_datetime(rows["timestamp"], format="ISO8601").dt.as_unit("ns").astype("int64"))


def opening(date):
    return pd.Timestamp(f"{date} 10:00", tz="America/New_York").value


def events(data, symbol, date):
    """The changes of the best levels from just before the opening, and the trades on exchanges, which come first."""
    quotes = read(data, "quotes", symbol, date).query("bid < ask and bid_size > 0 and ask_size > 0")
    trades = read(data, "trades", symbol, date).query("exchange != 'D'")
    trades = pd.merge_asof(trades, quotes[["ts", "bid", "ask"]], on="ts", allow_exact_matches=False)
    lean = (2 * trades["price"] - trades["bid"] - trades["ask"]).round(6)
    parts = []
    for flag, signed in [(hft.BUY_EVENT, trades[lean > 0]), (hft.SELL_EVENT, trades[lean < 0])]:
        kind = hft.TRADE_EVENT | flag
        parts.append(pd.DataFrame({"ts": signed.ts, "row": -1, "ev": kind, "px": signed.price, "qty": signed["size"]}))
    quotes = quotes[quotes.ts >= opening(date) - MINUTE]
    for flag, side in [(hft.BUY_EVENT, "bid"), (hft.SELL_EVENT, "ask")]:
        price, size = quotes[side], quotes[f"{side}_size"]
        level = pd.DataFrame({"ts": quotes.ts, "row": quotes.index, "ev": hft.DEPTH_EVENT | flag})
        retreats = price.diff() < 0 if side == "bid" else price.diff() > 0
        # The feed does not show what lies behind a better price, so such a level stays until the price is past it.
        for ticks in range(int(100 * price.diff().abs().max()) + 1):
            gone = retreats & (price.diff().abs().mul(100).round() > ticks)
            left = price.shift() + (-ticks if side == "bid" else ticks) / 100
            parts.append(level.assign(px=left, qty=0.0, row=level.row - 0.5)[gone])
        parts.append(level.assign(px=price, qty=size)[(price.diff() != 0) | (size.diff() != 0)])
    rows = pd.concat(parts).sort_values(["ts", "row"], kind="stable")
    rows = rows[rows.ts.between(opening(date) - MINUTE, opening(date) + (MINUTES + 1) * MINUTE)]
    array = np.zeros(len(rows), dtype=hft.event_dtype)
    array["ev"] = rows.ev.to_numpy(dtype="uint64") | hft.EXCH_EVENT | hft.LOCAL_EVENT
    array["exch_ts"] = array["local_ts"] = rows.ts
    array["px"], array["qty"] = rows.px, rows.qty
    return array


@numba.njit
def rest(market, start):
    """Whether each minute's purchase and sale were filled."""
    filled = np.zeros((MINUTES, 2), dtype=np.bool_)
    market.elapse(1)
    for minute in range(MINUTES):
        market.elapse(start + minute * MINUTE + 10 - market.current_timestamp)
        market.submit_buy_order(0, 2 * minute, market.depth(0).best_bid, 1, GTC, LIMIT, False)
        market.submit_sell_order(0, 2 * minute + 1, market.depth(0).best_ask, 1, GTC, LIMIT, False)
        market.elapse(MINUTE - 5)
        for side in range(2):
            order = market.orders(0).get(2 * minute + side)
            filled[minute, side] = order.status == FILLED
            if order.cancellable:
                market.cancel(0, 2 * minute + side, False)
        market.clear_inactive_orders(0)
    return filled


def replay(array, date):
    """The fills under the cautious rule, and the seconds that they took."""
    asset = hft.BacktestAsset().data(array).linear_asset(1.0).constant_order_latency(0, 0).risk_adverse_queue_model()
    asset = asset.no_partial_fill_exchange().trading_value_fee_model(0, 0).tick_size(0.01).lot_size(1)
    market = hft.ROIVectorMarketDepthBacktest([asset.roi_lb(array["px"].min() - 1).roi_ub(array["px"].max() + 1)])
    start = time.perf_counter()
    filled = rest(market, opening(date))
    seconds = time.perf_counter() - start
    market.close()
    return filled, seconds


if __name__ == "__main__":
    day = events(*sys.argv[1:])
    print(statistics.median(replay(day, sys.argv[3])[1] for _ in range(31)))
