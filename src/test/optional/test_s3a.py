"""Runs a night on S3A, against moto on loopback. FAIRTICK_CLASSPATH must have hadoop-aws and its dependencies."""

import os
import subprocess

import boto3
from moto.server import ThreadedMotoServer


def test_a_night_on_an_object_store(tmp_path, checkout, quotes):
    server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
    server.start()
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    # With the endpoint, the region and the keys all given, the client has no reason to ask any other address.
    settings = {
        "endpoint": endpoint,
        "endpoint.region": "us-east-1",
        "path.style.access": "true",
        "connection.ssl.enabled": "false",
        "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "access.key": "test",
        "secret.key": "test",
    }
    properties = "".join(f"<property><name>fs.s3a.{k}</name><value>{v}</value></property>" for k, v in settings.items())
    (tmp_path / "core-site.xml").write_text(f"<configuration>{properties}</configuration>")
    environment = os.environ | {"HADOOP_CONF_DIR": str(tmp_path), "AWS_EC2_METADATA_DISABLED": "true"}

    def fairtick(line, *more):
        command = [checkout / "jobs/fairtick", *line.split(), *more]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout

    try:
        store = boto3.client(
            "s3", endpoint_url=endpoint, region_name="us-east-1", aws_access_key_id="test", aws_secret_access_key="test"
        )
        store.create_bucket(Bucket="desk")
        store.put_object(Bucket="desk", Key="desk.conf", Body=b"zone = UTC")
        store.put_object(Bucket="desk", Key="quotes/a.csv", Body=quotes("A", "2024-01-12").encode())
        calibrate = "calibrate --input s3a://desk/lake --output s3a://desk/results"

        fairtick("ingest --config s3a://desk/desk.conf --input s3a://desk/quotes --output s3a://desk/lake")
        fairtick(calibrate)

        assert "up to date" in fairtick(calibrate)
        assert "1 stock-day" in fairtick(calibrate, "--force")
        assert fairtick("sql --results s3a://desk/results --format csv", "select events from fits") == "events\n19\n"
        keys = [entry["Key"] for entry in store.list_objects_v2(Bucket="desk")["Contents"]]
        assert [key for key in keys if "/." in key] == [], "no lease or draft is left"
    finally:
        server.stop()
