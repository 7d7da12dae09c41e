"""An Airflow DAG that ingests and calibrates each trading day. Change the paths, the zone and the master."""

from datetime import datetime

from airflow import DAG
from airflow.operators.bash import BashOperator

SUBMIT = "/opt/fairtick/jobs/submit --master yarn --executor-memory 1g --"
DAY = "{{ data_interval_end | ds }}"

with DAG("fairtick", start_date=datetime(2024, 1, 2), schedule="30 22 * * 1-5", catchup=False, max_active_runs=1):
    ingest = BashOperator(
        task_id="ingest",
        bash_command=f"{SUBMIT} ingest --input hdfs:///quotes/{DAY} --output hdfs:///lake --zone America/New_York",
    )
    calibrate = BashOperator(
        task_id="calibrate",
        bash_command=f"{SUBMIT} calibrate --input hdfs:///lake --output hdfs:///results --date {DAY}",
    )
    ingest >> calibrate
