"""An Airflow DAG that ingests and calibrates each trading day, and catches up on the days that it has missed.

Change the paths, the zone and the master, and make the start the first day for which there are quotes.
"""

import os

import pendulum
from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG
from airflow.timetables.trigger import CronTriggerTimetable

ZONE: str = "America/New_York"
FAIRTICK: str = os.environ.get("FAIRTICK", "/opt/fairtick/jobs/submit --master yarn --executor-memory 1g --")
DATA: str = os.environ.get("FAIRTICK_DATA", "hdfs:///data")

# Airflow's own dates are in UTC, where an evening in New York is already the next day.
DAY: str = "{{ (dag_run.logical_date or dag_run.run_after).astimezone(dag.timezone).strftime('%Y-%m-%d') }}"

with DAG(
    "fairtick",
    start_date=pendulum.datetime(2024, 1, 2, tz=ZONE),
    schedule=CronTriggerTimetable("30 22 * * 1-5", timezone=ZONE),
    catchup=True,
    max_active_runs=1,
) as dag:
    # On a holiday there is no such folder, and both commands end with the code 0.
    # If files come after their night, clear that run.
    ingest: BashOperator = BashOperator(
        task_id="ingest",
        bash_command=f"{FAIRTICK} ingest --input {DATA}/quotes/{DAY} --output {DATA}/lake --zone {ZONE}"
        " --allow-missing",
    )
    # The code 3 says that some stock-days failed. The others are stored, and the table fits has the reasons.
    calibrate: BashOperator = BashOperator(
        task_id="calibrate",
        bash_command=f"{FAIRTICK} calibrate --input {DATA}/lake --output {DATA}/results --date {DAY} || [ $? -eq 3 ]",
    )
    ingest >> calibrate
