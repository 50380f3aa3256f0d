"""A PostgreSQL, one API node and two workers as child processes on loopback."""

import glob
import http.client
import json
import os
import re
import shutil
import socket
import subprocess
import time
from pathlib import Path

HEAP = "384m"
JOBS = "/api/v1/jobs"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, seconds, what, pause_seconds=0.05):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(pause_seconds)


def is_ready(port):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=90)
    try:
        connection.request("GET", "/actuator/health/readiness")
        return connection.getresponse().status == 200
    except OSError:
        return False
    finally:
        connection.close()


class Postgres:
    def __init__(self, folder, port, role="furrow", password=""):
        self.folder, self.port, self.role, self.password = folder / "postgres", port, role, password
        self.folder.mkdir()
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        if self.user:
            folder.chmod(0o755)
            shutil.chown(self.folder, self.user)
        self.url = f"jdbc:postgresql://127.0.0.1:{self.port}/postgres?user={role}"
        (self.folder / "password").write_text(password)
        access = ["-A", "scram-sha-256", "--pwfile", "password"] if password else ["-A", "trust"]
        self._run("initdb", "--no-sync", *access, "-U", role, "-E", "UTF8", "-D", "data")

    def _run(self, tool, *arguments):
        debian = os.pathsep.join(sorted(glob.glob("/usr/lib/postgresql/*/bin"), reverse=True))
        program = shutil.which(tool, path=debian) or tool
        login = {"PGHOST": "127.0.0.1", "PGPORT": str(self.port), "PGUSER": self.role, "PGPASSWORD": self.password}
        options = {"cwd": self.folder, "user": self.user, "env": {**os.environ, **login}}
        done = subprocess.run([program, *arguments], check=True, stdout=subprocess.PIPE, text=True, **options)
        return done.stdout.strip()

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k ''"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "start")

    def crash(self):
        """Stops without a checkpoint, so that the next start recovers from the log."""
        if (self.folder / "data/postmaster.pid").exists():
            self._run("pg_ctl", "-D", "data", "-m", "immediate", "stop")

    def create_database(self, name):
        self._run("createdb", name)

    def number(self, query):
        return float(self._run("psql", "-At", "-c", query, "postgres"))


class Node:
    def __init__(self, jar, role, port, database, log, niceness):
        self.port, self.log, self.process = port, log, None
        # The heap is resident from the start, so any growth is a leak outside it.
        self.command = ["java", f"-Xms{HEAP}", f"-Xmx{HEAP}", "-XX:+AlwaysPreTouch", "-jar", str(jar)]
        self.command += [f"--furrow.role={role}", f"--server.port={self.port}", f"--spring.datasource.url={database.url}"]
        if role == "worker":
            # One long job fills a worker, so that two such jobs keep both busy.
            self.command = ["nice", "-n", str(niceness), *self.command, "--furrow.worker.long-jobs=1"]

    def start(self):
        with self.log.open("a") as log:
            environment = {**os.environ, "MALLOC_ARENA_MAX": "2"}
            self.process = subprocess.Popen(self.command, stdout=log, stderr=log, env=environment)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def call(self, method, path, body=None, headers=None):
        """Returns the status and the body, parsed if it is JSON."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=90)
        try:
            connection.request(method, path, body and json.dumps(body), headers or {})
            reply = connection.getresponse()
            text = reply.read().decode()
            return reply.status, json.loads(text) if "json" in reply.getheader("Content-Type", "") else text
        finally:
            connection.close()

    def metric(self, name):
        """The sum over its labels; 0 while the node is down."""
        try:
            _, text = self.call("GET", "/actuator/prometheus")
        except OSError:
            return 0
        return sum(float(value) for value in re.findall(rf"^{name}(?:{{.*}})? (\S+)$", str(text), re.M))

    def is_ready(self):
        return is_ready(self.port)

    def resident_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(r"VmRSS:\s+(\d+)", status)[1]) // 1024

    def live_heap_megabytes(self):
        histogram = subprocess.check_output(["jcmd", str(self.process.pid), "GC.class_histogram"], text=True)
        return round(int(histogram.split()[-1]) / 2**20, 1)
