"""The tests run against the installed package, which has the jar. They use the checkout for its launcher and files."""

import os
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """A simulated lake in Paris, and the results that the command line gives for it."""
    folder = tmp_path_factory.mktemp("demo")
    settings = ["--set", "window=10:00-10:10", "--set", "simulation.days=2"]
    subprocess.run([CHECKOUT / "jobs/fairtick", "demo", "--output", folder, *settings], check=True, capture_output=True)
    return folder
