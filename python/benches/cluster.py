"""Two Dask workers with one thread each, against the command on two threads, on Linux.

Usage: python python/benches/cluster.py COMMAND, with the package and the command from optimised builds.

The input is a file of random tuples, written several times over so that the classes stay the same. The time runs from
the call to the written table, on a cluster that is up. The memory is the most that any of its processes has held.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import distributed
import numpy as np

import tuplecanon.dask

# The field, the shape, how many tuples are drawn, and how often they are repeated.
INPUTS = [(2, (2, 3, 3), 1 << 18, 8), (4093, (3, 6, 6), 1 << 12, 64)]
TURNS = 3


def peak_megabytes(pid: int) -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1e3


def measure(command: str, source: Path, turns: int) -> tuple[float, float, float]:
    """The best seconds of the cluster and of the command, and the memory of a worker."""
    api: Any = distributed
    ours, theirs = source.with_suffix(".dask"), source.with_suffix(".command")
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    best = [float("inf")] * 2
    with api.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", **quiet) as up, api.Client(up) as client:
        for _ in range(turns):
            start = time.perf_counter()
            tuplecanon.dask.classify(source, action="conjugation", output=ours)
            middle = time.perf_counter()
            arguments = ["classify", "--action", "conjugation", "--threads", "2", "--output", str(theirs), str(source)]
            subprocess.run([command, *arguments], check=True)
            best = [min(best[0], middle - start), min(best[1], time.perf_counter() - middle)]
        assert ours.read_bytes() == theirs.read_bytes()
        return best[0], best[1], max(map(peak_megabytes, client.run(os.getpid).values()))


def main() -> None:
    print("| tuples | count | Dask, a second | command, a second | ratio | worker | driver |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for q, shape, count, repeats in INPUTS:
        with tempfile.TemporaryDirectory() as folder:
            source, rng = Path(folder) / "input.jsonl", np.random.default_rng(1)
            with (Path(folder) / "once").open("w") as once:
                for _ in range(count):
                    record = {"field": q, "matrices": rng.integers(q, size=shape).tolist()}
                    print(json.dumps(record, separators=(",", ":")), file=once)
            text = (Path(folder) / "once").read_bytes()
            for copies, turns in (repeats, TURNS), (10 * repeats, 1):
                with source.open("wb") as file:
                    file.writelines([text] * copies)
                ours, theirs, worker = measure(sys.argv[1], source, turns)
                total, name = count * copies, f"{'×'.join(map(str, shape))} over GF({q})"
                print(
                    f"| {name} | {total:,} | {total / ours:,.0f} | {total / theirs:,.0f} | {theirs / ours:.2f} "
                    f"| {worker:.0f} MB | {peak_megabytes(os.getpid()):.0f} MB |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
