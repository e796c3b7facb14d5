"""Routes a storm through a reservoir: reads a line of inputs, prints the highest water level, and so on."""

import sys

for line in sys.stdin:
    level, runoff, blocked, *rain = map(float, line.split())
    peak = level
    for millimetres in rain:
        level += 0.03 * runoff * millimetres - (0.05 if blocked else 0.1) * max(level, 0) ** 1.5
        peak = max(peak, level)
    print(peak, flush=True)  # without the flush, Longshot would wait in vain
