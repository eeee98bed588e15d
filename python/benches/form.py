"""What Python adds to a form: MEDS tuples from NumPy arrays, against the library's call on a tuple that is in Rust.

Usage: python python/benches/form.py, with the package installed from an optimised build.
"""

import time

import numpy as np

from tuplecanon import _native, canonical_form
from tuplecanon._objects import decode

CALLS = 20
TURNS = 200
"""Short turns alternate, and the best of each side counts: other work on the machine spoils only some of them."""


def main() -> None:
    print("| tuple | from Python | Rust | ratio | with `.digest` | with `.matrices`, `.left` and `.right` |")
    print("| --- | --- | --- | --- | --- | --- |")
    for q, n in (4093, 14), (4093, 22), (2039, 30):
        a = np.random.default_rng(1).integers(q, size=(n, n, n))
        native, best = decode(a, q).native, [float("inf")] * 4
        for _ in range(TURNS):
            times = [_native.time_form(native, "left-right", CALLS)]
            for names in (), ("digest",), ("matrices", "left", "right"):
                start = time.perf_counter()
                for _ in range(CALLS):
                    form = canonical_form(a, q, "left-right")
                    for name in names:
                        getattr(form, name)
                times.append((time.perf_counter() - start) / CALLS)
            best = list(map(min, best, times))
        rust, plain, digest, whole = (f"{seconds * 1e6:.0f} µs" for seconds in best)
        print(f"| {n}×{n}×{n} over GF({q}) | {plain} | {rust} | {best[1] / best[0]:.2f} | {digest} | {whole} |")


if __name__ == "__main__":
    main()
