"""Tests that need large downloads, and so are left out of CI. docs/development.md says how to run them."""

from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def quotes():
    """Gives a minute of one stock's quotes as CSV. Swapped sides make its fit fail."""

    def text(symbol, day, swapped=False):
        sides = "ask,bid" if swapped else "bid,ask"
        rows = [f"{day} 10:00:{second:02},{symbol},{10 + second % 2},{11 + second % 2},1,1" for second in range(20)]
        return "\n".join([f"timestamp,symbol,{sides},bid_size,ask_size", *rows])

    return text
