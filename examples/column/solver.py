"""Stands for a finite-element code: finds the greatest stress in a tube under an eccentric load."""

import math
import sys
from pathlib import Path

deck = {key: float(value) for key, value in map(str.split, Path("in.dat").read_text().splitlines())}
outer, inner = deck["DIAMETER"], deck["DIAMETER"] - 2 * deck["THICKNESS"]
area = math.pi * (outer**2 - inner**2) / 4
inertia = math.pi * (outer**4 - inner**4) / 64
buckling_load = math.pi**2 * deck["MODULUS"] * inertia / deck["LENGTH"] ** 2

# The load bends the tube, which gives the load a longer arm, and so on.
arm = deck["ECCENTRICITY"]
for _ in range(1000):
    last, arm = arm, deck["ECCENTRICITY"] + arm * deck["LOAD"] / buckling_load
    if abs(arm - last) < 1e-9:
        stress = deck["LOAD"] * (1 / area + arm * outer / 2 / inertia)
        Path("out.dat").write_text(f"MAX STRESS {stress:.6e}\n")
        break
else:
    sys.exit("no convergence")
