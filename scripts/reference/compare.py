#!/usr/bin/env python3
"""Compares `tuplecanon canon` with a naive implementation of docs/form.md and docs/congruence.md.

The inputs are those of the two golden files, and seeded structured ones. The run
fails if a form, a block or a digest differs, or if the block forms of the golden
inputs miss a reachable case of the definition.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

from bilinear import Bilinear
from cases import CASES, UNREACHED, print_table
from congruent import congruence_form
from forms import canonical_form
from inputs import Inputs
from records import Json, from_json, rows, size, to_json
from representations import Representation

GOLDEN = [Path(__file__).resolve().parents[2] / "tests" / folder / "golden.jsonl" for folder in ("spin", "congruence")]


def by_definition(given: Representation, decomposing: Counter[str], seen: Counter[str]) -> Json:
    if given.action == "congruence":
        form, summands = congruence_form(given, seen)
    else:
        form, summands = canonical_form(given, decomposing, seen)
    blocks = [
        size(s.block) | {"multiplicity": s.multiplicity, "degree": s.degree} | {"digest": s.block.digest()}
        for s in summands
    ]
    return size(form) | {
        "matrices": [rows(member) for member in form.members],
        "scheme": form.scheme(),
        "digest": form.digest(),
        "blocks": blocks,
    }


def by_command(command: Path, inputs: list[Representation]) -> list[Json]:
    output = subprocess.run(
        [command.resolve(), "canon", "--format", "json"],
        input="".join(json.dumps(to_json(given)) + "\n" for given in inputs),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout
    results: list[Json] = [json.loads(line) for line in output.splitlines()]
    for result in results:
        for block in result["blocks"]:
            block.pop("name", None)
    return results


def differ(given: Representation, wanted: Json, found: Json) -> bool:
    """Prints the keys on which they differ."""
    keys = [key for key in wanted if wanted[key] != found.get(key)]
    if keys:
        print("input:", json.dumps(to_json(given)))
    for key in keys:
        print(f"  {key} by the definition: {wanted[key]}")
        print(f"  {key} found:             {found.get(key)}")
    return bool(keys)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the path of tuplecanon")
    parser.add_argument("--count", type=int, default=1000, help="seeded inputs")
    parser.add_argument("--size", type=int, default=12, help="the largest dimension")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()

    stored = [json.loads(line) for path in GOLDEN for line in path.read_bytes().splitlines()]
    inputs, rng = [from_json(record) for record in stored], Random(options.seed)
    for _ in range(options.count):
        inputs.append(Inputs(rng).sample(rng.randint(0, options.size)))
    # Their spaces of maps come from systems in n² unknowns, so they are fewer and smaller.
    for _ in range(options.count // 2):
        inputs.append(Bilinear(rng).sample(rng.randint(0, options.size * 2 // 3)))

    # Only the cases met in a block form shape the result: decomposing could go any way.
    golden, seeded, decomposing = Counter[str](), Counter[str](), Counter[str]()
    results, disagreements = by_command(options.command, inputs), 0
    for k, (given, result) in enumerate(zip(inputs, results, strict=True)):
        is_stored = k < len(stored)
        wanted = by_definition(given, decomposing, golden if is_stored else seeded)
        disagreements += differ(given, wanted, result)
        if is_stored:
            disagreements += differ(given, {"digest": wanted["digest"]}, stored[k])

    print_table({"golden": golden, "seeded": seeded, "decomposing": decomposing})
    print(f"{len(inputs)} inputs, {disagreements} disagreements")
    if missed := [case for case in CASES if not golden[case] and case not in UNREACHED]:
        print("no golden input reaches:", "; ".join(missed))
    return 1 if disagreements or missed else 0


if __name__ == "__main__":
    sys.exit(main())
