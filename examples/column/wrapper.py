"""Joins Longshot to a solver that reads in.dat and writes out.dat."""

import subprocess
import sys
from pathlib import Path

NAMES = ["load", "eccentricity", "modulus", "diameter", "thickness", "strength"]
template = Path("deck.template").read_text()
result = Path("out.dat")

for line in sys.stdin:
    Path("in.dat").write_text(template.format(**dict(zip(NAMES, line.split()))))
    result.unlink(missing_ok=True)  # or a solver that fails would leave the last result
    # The solver must neither read Longshot's lines nor write among the replies.
    subprocess.run([sys.executable, "solver.py"], stdin=subprocess.DEVNULL, stdout=sys.stderr, check=False)
    print(result.read_text().split()[-1] if result.exists() else "nan", flush=True)
