"""Runs buildah's image `alone`, or as the `compose` file's API node and worker, and plans through it.

Runs in namespaces of its own, whose end also ends every process and mount. Their network is only loopback, so
the nodes keep the image's address and the Compose file's database URL.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import yaml

sys.dont_write_bytecode = True

import plan
from cluster import Postgres, is_ready, wait_until

WORK = Path(os.environ["TMPDIR"])


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout.strip()


def start_postgres(environment):
    """Does what PostgreSQL's image does with these variables."""
    user = environment["POSTGRES_USER"]
    postgres = Postgres(WORK, 5432, user, environment["POSTGRES_PASSWORD"])
    postgres.start()
    postgres.create_database(environment.get("POSTGRES_DB", user))


class Node:
    def __init__(self, name, service, port):
        self.name, self.port, self.log = name, port, WORK / f"{name}.log"
        container = run("buildah", "from", "--pull=never", "--add-host=database:127.0.0.1", "furrow")
        options = [f"--env={variable}={value}" for variable, value in service["environment"].items()]
        options += [f"--cap-drop={capability}" for capability in service["cap_drop"]]
        for index, tmpfs in enumerate(service["tmpfs"]):
            target, _, flags = tmpfs.partition(":")
            source = WORK / f"{name}-tmpfs{index}"
            # Docker's default is noexec too.
            run("mount", "--mkdir", "-t", "tmpfs", "-o", f"noexec,{flags}", "tmpfs", source)
            options.append(f"--volume={source}:{target}")
        command = ["setpriv", "--no-new-privs", "buildah", "run", *options, container]
        assert run(*command, "id", "-u") == "10001"
        if service["read_only"]:
            root = run("buildah", "mount", container)
            Path(root, "run/.containerenv").touch()  # buildah mounts a file there.
            run("mount", "--bind", "-o", "ro", root, root)
        entry_point = json.loads(run("buildah", "inspect", container))["OCIv1"]["config"]["Entrypoint"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen([*command, *entry_point], stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def is_ready(self):
        assert self.process.poll() is None, f"{self.name} has ended"
        return is_ready(self.port)


def start_alone(services):
    """With the embedded database, and confined as the API node is."""
    environment = {"FURROW_API_KEYS": os.environ["FURROW_API_KEYS"]}
    return [Node("alone", {**services["api"], "environment": environment}, 8080)]


def start_compose(services):
    start_postgres(services["database"]["environment"])
    # The two share one address here.
    services["worker"]["environment"]["SERVER_PORT"] = 8081
    return [Node("api", services["api"], 8080), Node("worker", services["worker"], 8081)]


def main(setup):
    print(f"{setup}:", flush=True)
    run("ip", "link", "set", "lo", "up")
    services = yaml.safe_load(run("docker-compose", "config"))["services"]
    nodes = {"alone": start_alone, "compose": start_compose}[setup](services)
    try:
        wait_until(lambda: all(node.is_ready() for node in nodes), 180, "the nodes", pause_seconds=0.5)
        plan.check(8080)
    except BaseException:
        for node in nodes:
            print(f"The log of {node.name}:\n{node.log.read_text()}", file=sys.stderr)
        raise


if __name__ == "__main__":
    main(sys.argv[1])
