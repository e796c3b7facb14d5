"""The beam of beam.toml as a vectorised Python function, which also counts its calls.

python examples/beam.py [SECONDS that each call is to take] [ALGORITHM]
"""

import sys
import time
import tomllib
from pathlib import Path

import longshot

delay = float(sys.argv[1]) if len(sys.argv) > 1 else 0
batches = []


def utilization(strength, geometry, dead, live, bias, span, spacing, section):
    batches.append(len(dead))
    if delay:
        time.sleep(delay)
    moment = bias * (dead + live.max(axis=1)) * spacing * span**2 / 8
    return moment / (strength * geometry * section)


tables = tomllib.loads(Path(__file__).with_name("beam.toml").read_text("utf-8"))["model"]
beam = longshot.FunctionModel(
    utilization,
    inputs=tables["inputs"],
    correlations=tables["correlations"],
    constants=tables["constants"],
    event="score >= 1",
    vectorized=True,
)
print(longshot.run(beam, seed=1, algorithm=sys.argv[2] if len(sys.argv) > 2 else None))
print(f"\n{sum(batches)} points in {len(batches)} calls, {batches.count(1)} of them of one point")
