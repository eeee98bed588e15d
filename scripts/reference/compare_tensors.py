#!/usr/bin/env python3
"""Compares the forms of tensors, and of tuples in characteristic 2, with a naive implementation of docs/tensor-form.md.

The inputs are seeded. One whose whole tree is too large is replaced by the next. The run fails if a form,
a digest or the order of a group differs, or if no input reaches some case of the definition.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

from records import Json
from tensor_cases import CASES, UNREACHED
from tensor_inputs import Input, rare, sample
from tensor_schemes import even_form, tensor_form
from tensor_search import TooLargeError


def to_json(given: Input) -> str:
    t = given.tensor
    matrices = [a.rows for a in t.array()]
    return json.dumps({"field": t.field.q, "rows": t.dims[1], "cols": t.dims[2], "matrices": matrices})


def arguments(given: Input) -> tuple[str, ...]:
    if given.is_tuple:
        return "canon", "--action", "congruence"
    return "tensor", "canon", "--symmetry", given.tensor.symmetry


def by_definition(given: Input, effort: int, seen: Counter[str]) -> Json:
    """Counts each case once for an input, and only if the input is not too large."""
    met = Counter[str]()
    result = (even_form if given.is_tuple else tensor_form)(given.tensor, effort, met)
    seen.update(case for case, count in met.items() if count)
    return {"matrices": [a.rows for a in result.form.array()], "digest": result.digest, "aut_order": result.order}


def by_command(command: Path, words: tuple[str, ...], inputs: list[Input]) -> list[Json]:
    def run(*words: str) -> list[Json]:
        output = subprocess.run(
            [command.resolve(), *words, "--format", "json"],
            input="".join(to_json(given) + "\n" for given in inputs),
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        ).stdout
        return [json.loads(line) for line in output.splitlines()]

    forms = run(*words)
    # For a tuple it is `info` that gives the order.
    groups = run("info", *words[1:]) if inputs[0].is_tuple else forms
    return [form | {"aut_order": int(group["aut_order"])} for form, group in zip(forms, groups, strict=True)]


def differ(given: Input, wanted: Json, found: Json) -> bool:
    """Prints the keys on which they differ."""
    keys = [key for key in wanted if wanted[key] != found[key]]
    if keys:
        print(f"{' '.join(arguments(given))}: {to_json(given)}")
    for key in keys:
        print(f"  {key} by the definition: {wanted[key]}")
        print(f"  {key} found:             {found[key]}")
    return bool(keys)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the path of tuplecanon")
    parser.add_argument("--count", type=int, default=200, help="random inputs, besides those for rare cases")
    parser.add_argument("--effort", type=int, default=3000, help="the largest tree, in live vectors of all its nodes")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()

    seen, rng, too_large = Counter[str](), Random(options.seed), 0
    solved = [(given, by_definition(given, sys.maxsize, seen)) for given in rare()]
    total = len(solved) + options.count
    while len(solved) < total:
        given = sample(rng)
        try:
            solved.append((given, by_definition(given, options.effort, seen)))
        except TooLargeError:
            too_large += 1

    disagreements = 0
    for words in sorted({arguments(given) for given, _ in solved}):
        part = [(given, wanted) for given, wanted in solved if arguments(given) == words]
        results = by_command(options.command, words, [given for given, _ in part])
        disagreements += sum(differ(*pair, found) for pair, found in zip(part, results, strict=True))

    assert all(case in CASES for case in seen)
    for case in CASES:
        print(f"{case:48}{seen[case]:6}")
    print(f"{total} inputs, {disagreements} disagreements; {too_large} more were too large")
    if missed := [case for case in CASES if not seen[case] and case not in UNREACHED]:
        print("no input reaches:", "; ".join(missed))
    return 1 if disagreements or missed else 0


if __name__ == "__main__":
    sys.exit(main())
