"""Writes src/field/conway/table.txt from Frank Lübeck's list of Conway polynomials.

Usage: python3 scripts/conway-table.py CPimport.txt > src/field/conway/table.txt

The list is at https://www.math.rwth-aachen.de/~Frank.Luebeck/data/ConwayPol/. Each of its lines
is `[p,k,[c0,c1,...,ck]],`. The format of the table is in src/field/conway/table.rs.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path


def rank(p: int, coefficients: list[int]) -> int:
    """The number with the digits a(1), ..., a(k-1) in base p, where a(i) = (-1)^i c(k-i)."""
    number = 0
    for i, c in enumerate(reversed(coefficients[1:-1]), 1):
        number = number * p + (-1) ** i * c % p
    return number


def main() -> None:
    ranks: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for line in Path(sys.argv[1]).read_text().splitlines():
        if line.startswith("["):
            p, k, coefficients = json.loads(line.rstrip(","))
            if k > 1:
                ranks[p][k] = rank(p, coefficients)
    print("# Conway polynomials from Frank Lübeck's list. The format is in table.rs.")
    for p in sorted(ranks):
        print(p, *(f"{k}:{number}" for k, number in sorted(ranks[p].items())))


if __name__ == "__main__":
    main()
