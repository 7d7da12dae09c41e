"""Runs jobs/airflow_example.py under a real Airflow."""

import os
import subprocess
import sys
from pathlib import Path


def test_the_dag_takes_the_exchanges_date_and_survives_a_failed_stock_and_a_holiday(tmp_path, checkout, quotes):
    day = tmp_path / "quotes/2024-01-12"
    day.mkdir(parents=True)
    (day / "good.csv").write_text(quotes("GOOD", day.name))
    (day / "bad.csv").write_text(quotes("BAD", day.name, swapped=True))
    (tmp_path / "dags").mkdir()
    (tmp_path / "dags/fairtick.py").write_text((checkout / "jobs/airflow_example.py").read_text())
    environment = os.environ | {
        "AIRFLOW_HOME": str(tmp_path),
        "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
        "FAIRTICK": str(checkout / "jobs/fairtick"),
        "FAIRTICK_DATA": str(tmp_path),
    }

    def airflow(*words):
        command = [Path(sys.executable).parent / "airflow", *words]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout + done.stderr

    airflow("db", "migrate")
    airflow("dags", "reserialize")
    due = airflow("dags", "next-execution", "fairtick", "--num-executions", "2")
    friday = airflow("dags", "test", "fairtick", "2024-01-13T03:30:00+00:00")
    holiday = airflow("dags", "test", "fairtick", "2024-01-16T03:30:00+00:00")

    assert "2024-01-03" in due and "2024-01-04" in due, "it catches up from its start"
    assert "failed: BAD on 2024-01-12" in friday
    assert "as on a holiday" in holiday
    assert [path.name for path in (tmp_path / "results/fits/model=signal").iterdir()] == ["date=2024-01-12"]
