"""Times FLINT on the products L·A·R, per tuple. peers.rs describes the input and the output."""

import os
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter_ns, process_time_ns

import flint
from flint import nmod_mat


def read_matrices(lines: Iterator[list[int]], p: int) -> Iterator[nmod_mat]:
    for rows, _ in lines:
        yield nmod_mat([next(lines) for _ in range(rows)], p)


def main() -> None:
    text = Path(os.environ["PEER_INPUT"]).read_text()
    lines = ([int(word) for word in line.split()] for line in text.splitlines())
    p, budget_ms, length = next(lines)
    matrices = list(read_matrices(lines, p))
    jobs = [
        (matrices[k], matrices[k + 1], matrices[k + 2 : k + 2 + length]) for k in range(0, len(matrices), length + 2)
    ]

    first = perf_counter_ns()
    times: list[int] = []
    while not times or perf_counter_ns() - first < budget_ms * 10**6:
        start = process_time_ns()
        for left, right, members in jobs:
            for member in members:
                left * member * right
        times.append(process_time_ns() - start)

    print(f"FLINT {flint.__FLINT_VERSION__} through python-flint {flint.__version__}")
    print(min(times) // len(jobs))
    for left, right, members in jobs:
        for member in members:
            product = left * member * right
            print(product.nrows(), product.ncols())
            for row in product.tolist():
                print(*row)


if __name__ == "__main__":
    main()
