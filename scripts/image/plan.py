"""Plans through the node at 127.0.0.1:PORT with the key in FURROW_API_KEYS, and checks the answers."""

import json
import math
import os
import random
import struct
import sys
import urllib.error
import urllib.request
import zlib
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parents[1] / "soak"))

import workload
from cluster import is_ready, wait_until

EXAMPLES = Path("examples")
PNG = b"\x89PNG\r\n\x1a\n"
UNPROXIED = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def grey_png(rows):
    """Grey with alpha, which Java converts to RGB with its native colour library."""

    def chunk(content):
        return struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))

    header = struct.pack(">II5B", len(rows[0]), len(rows), 8, 4, 0, 0, 0)
    lines = b"".join(b"\0" + b"".join(b"\x40\xff" if cell == "#" else b"\0\0" for cell in row) for row in rows)
    return PNG + chunk(b"IHDR" + header) + chunk(b"IDAT" + zlib.compress(lines)) + chunk(b"IEND")


class Client:
    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}/api/v1/"

    def call(self, path, body=None, kind="octet-stream"):
        headers = {"X-API-Key": os.environ["FURROW_API_KEYS"], "Content-Type": f"application/{kind}", "Prefer": "wait=120"}
        try:
            with UNPROXIED.open(urllib.request.Request(self.url + path, body, headers), timeout=150) as reply:
                return json.load(reply) if "json" in reply.headers["Content-Type"] else reply.read()
        except urllib.error.HTTPError as refusal:
            sys.exit(f"{path}: {refusal.code} {refusal.read().decode()}")

    def plan(self, request):
        job = self.call("jobs", json.dumps(request).encode(), "json")
        assert job["status"] == "succeeded", job
        return self.call(f"jobs/{job['id']}/result")


def exact_grid(client):
    """Needs HiGHS."""
    request = {**workload.grid(random.Random(1), 9, "exact", 60), "goal": "tour"}
    result = client.plan(request)
    assert workload.is_valid(request, result) and result["certificate"]["optimal"], result
    return f"proven optimal at a cost of {result['cost']['total']}"


def field(client):
    covered = client.plan(json.loads((EXAMPLES / "field-pond.json").read_text()))["coverage"]["fraction"]
    assert covered >= 0.99, covered
    return f"{covered:.1%} covered"


def terrain(client):
    request = json.loads((EXAMPLES / "terrains/hill-field.json").read_text())
    request["terrain"]["id"] = client.call("terrains", (EXAMPLES / "terrains/hill.asc").read_bytes())["id"]
    assert client.call(f"terrains/{request['terrain']['id']}/relief").startswith(PNG)
    (tour,) = client.plan(request)["tours"]
    home = tour["waypoints"][0]["groundElevationMeters"]
    covering = [point for point in tour["waypoints"] if point.get("covering")]
    grounds = [point["groundElevationMeters"] for point in covering]
    assert max(grounds) - min(grounds) > 20, grounds
    for point in covering:
        height = home + point["altitudeMeters"] - point["groundElevationMeters"]
        assert math.isclose(height, request["altitudeMeters"], abs_tol=request["terrain"]["toleranceMeters"]), point
    return f"{len(covering)} legs follow ground from {min(grounds):.0f} to {max(grounds):.0f} m"


def imports(client):
    """Both need native libraries: Java's for images, and SQLite."""
    rows = ["###.", ".###"]
    area = client.call("areas/import", grey_png(rows))["area"]
    assert area["rows"] == rows, area
    area = client.call("areas/import", (EXAMPLES / "boundaries/farm.gpkg").read_bytes())["area"]
    assert area["type"] == "polygon", area
    return "a PNG mask and a GeoPackage"


def check(port):
    for part in (exact_grid, field, terrain, imports):
        print(f"  {part.__name__}: {part(Client(port))}", flush=True)


if __name__ == "__main__":
    wait_until(lambda: is_ready(int(sys.argv[1])), 180, "the node", pause_seconds=0.5)
    check(sys.argv[1])
