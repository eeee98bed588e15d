import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Command:
    """The command, which is what the package must agree with."""

    path = os.environ.get("TUPLECANON_COMMAND", ROOT / "target/debug/tuplecanon")

    def __call__(self, *arguments, input=None):
        done = subprocess.run([self.path, *map(str, arguments)], input=input, capture_output=True, check=False)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout

    def json(self, *arguments, record=None):
        text = self(*arguments, "--format", "json", input=None if record is None else json.dumps(record).encode())
        return [json.loads(line) for line in text.splitlines()]


@pytest.fixture(scope="session")
def command():
    return Command()
