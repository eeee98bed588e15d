"""Local threads, and a cluster of worker processes on loopback."""

import json
import os
import signal
import subprocess
import sys

import dask.bag
import numpy as np
import pytest
from distributed import Client, LocalCluster, WorkerPlugin

import tuplecanon as tc
import tuplecanon.dask as td

OPTIONS = {"action": "conjugation", "representatives": True, "format": "json"}
FLAGS = "--action", "conjugation", "--representatives", "--format", "json"


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "processes": True, "host": "127.0.0.1"}
    # Without a dashboard, the scheduler and the workers still serve their health over HTTP.
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(**options, **quiet, worker_dashboard_address=None) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    with Client(cluster) as client:
        client.wait_for_workers(2)
        yield client


@pytest.fixture(params=["threads", "cluster"])
def anywhere(request):
    if request.param == "cluster":
        request.getfixturevalue("client")


@pytest.fixture(scope="module")
def tuples():
    pairs = np.random.default_rng(1).integers(2, size=(600, 2, 3, 3))
    return [tc.Tuple(pair, 2, name=f"pair {i}" if i % 7 == 0 else None) for i, pair in enumerate(pairs)]


@pytest.fixture
def lines(tmp_path, tuples):
    tc.write(tmp_path / "a.jsonl", tuples)
    return tmp_path / "a.jsonl"


def test_files_and_bags_give_the_table_of_the_command(anywhere, command, tmp_path, tuples, lines):
    table, expected = tmp_path / "table", command("classify", lines, *FLAGS)
    for source in lines, dask.bag.from_sequence(tuples, npartitions=11), dask.bag.read_text(lines, blocksize=10_000):
        classes = td.classify(source, **OPTIONS, output=table, piece_bytes=2000)
        assert table.read_bytes() == expected
        assert [c.digest for c in classes] == [json.loads(line)["digest"] for line in expected.splitlines()]

    tc.write(tmp_path / "b.text", tuples[:100], format="text")
    (tmp_path / "c.empty").touch()
    (tmp_path / "d.pretty").write_text(json.dumps({"field": 3, "matrices": [[[1] * 20] * 20]}, indent=1))
    (tmp_path / "e.jsonl").write_bytes(lines.read_bytes().replace(b"\n", b"\r\n").rstrip())
    td.classify(tmp_path / "?.*", action="left-right", output=table, piece_bytes=2000)
    assert table.read_bytes() == command("classify", *sorted(tmp_path.glob("?.*")), "--action", "left-right")


def test_each_line_belongs_to_one_piece_wherever_the_cuts_fall(tmp_path, tuples):
    tc.write(tmp_path / "few", tuples[:3])
    expected = tc.classify(tuples[:3], action="conjugation")
    for piece_bytes in range(20, 130, 3):
        assert td.classify(tmp_path / "few", action="conjugation", piece_bytes=piece_bytes) == expected


def test_tensors_are_classified_too(client, tmp_path, tuples):
    tc.write(tmp_path / "few", tuples[:80])
    assert td.classify(tmp_path / "few", symmetry="free", piece_bytes=2000) == tc.tensor.classify(tuples[:80])


def test_bad_input_stops_the_run_and_writes_nothing(anywhere, tmp_path, lines):
    lines.write_bytes(lines.read_bytes() + b'{"field":2,"matrices":[[[1,0],[1]]]}\n')
    with pytest.raises(ValueError, match=r"a\.jsonl, counting from byte \d+: record \d+"):
        td.classify(lines, action="conjugation", output=tmp_path / "table", piece_bytes=10_000)
    assert not (tmp_path / "table").exists()
    # Each file alone is sound, but the first may well be meant over GF(4).
    (tmp_path / "1.g").write_text("[[[Z(2)^0]]]")
    (tmp_path / "2.g").write_text("[[[Z(4)]]]")
    with pytest.raises(ValueError, match="not both name their field"):
        td.classify(tmp_path / "*.g", action="conjugation", piece_bytes=1)
    with pytest.raises(FileNotFoundError, match="no file matches"):
        td.classify(tmp_path / "*.gone")


def test_the_table_is_the_same_when_a_worker_is_killed(client, command, tmp_path, lines):
    mark = tmp_path / "killed"

    class KillOnce(WorkerPlugin):
        """Kills the first worker that starts a task while it holds the results of five."""

        done = 0

        def transition(self, key, start, finish, **_):
            self.done += finish == "memory"
            if finish == "executing" and self.done >= 5 and not mark.exists():
                mark.write_text(str(os.getpid()))
                os.kill(os.getpid(), signal.SIGKILL)

    before = set(client.run(os.getpid).values())
    client.register_plugin(KillOnce(), name="kill")
    td.classify(lines, **OPTIONS, output=tmp_path / "table", piece_bytes=1500)
    assert int(mark.read_text()) in before
    assert (tmp_path / "table").read_bytes() == command("classify", lines, *FLAGS)


def test_a_census_is_that_of_the_command(anywhere, command, tmp_path):
    expected = command("tensor", "census", "--field", "2", "--shape", "2,3,3", "--format", "json").splitlines()
    for folder in None, tmp_path:
        result = td.census(2, (2, 3, 3), shards=3, folder=folder)
        assert (result.orbits, result.mass) == (21, 2**18)
        assert sorted(orbit.digest for orbit in result) == sorted(json.loads(line)["digest"] for line in expected)
    assert sorted(line for path in tmp_path.glob("shard-*") for line in path.read_bytes().splitlines()) == sorted(
        expected
    )


def test_a_census_that_is_killed_is_resumed(client, tmp_path):
    """The first run dies when its fourth shard is written, but not yet on the disk. There are 116 orbits."""
    program = f"""
import dask, os, signal, tuplecanon.dask
synced = []
os.fsync = lambda file: synced.append(file) if len(synced) < 4 else os.kill(os.getpid(), signal.SIGKILL)
dask.config.set(num_workers=1)
tuplecanon.dask.census(2, (3, 3, 3), shards=6, folder={str(tmp_path)!r})
"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == -signal.SIGKILL
    kept = {path: path.stat().st_mtime_ns for path in tmp_path.glob("shard-*")}
    assert len(kept) == 3 and len(list(tmp_path.glob(".shard-*"))) == 1
    result = td.census(2, (3, 3, 3), folder=tmp_path)
    assert (result.orbits, result.mass, len({orbit.digest for orbit in result})) == (116, 2**27, 116)
    assert kept == {path: path.stat().st_mtime_ns for path in kept} and len(os.listdir(tmp_path)) == 7

    with pytest.raises(ValueError, match="another census, with shards=6"):
        td.census(2, (3, 3, 3), shards=4, folder=tmp_path)
    with pytest.raises(ValueError, match="another census, with field="):
        td.census(3, (3, 3, 3), folder=tmp_path)
    path = max(kept, key=os.path.getsize)
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:-1]))
    with pytest.raises(RuntimeError, match="a shard is damaged"):
        td.census(2, (3, 3, 3), folder=tmp_path)
