"""Checks that no files of `src` import each other in a circle, parents and their children aside.

Usage: python3 scripts/imports.py [FOLDER]

A path that starts with `crate`, `super` or the name of a child module counts as an import, in a `use` or in the code.
It leads to the file that defines the item, through any `pub use`. Comments and inline test modules are left out.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# The names from the crate's root down to a module or an item.
Name = tuple[str, ...]


def code_of(file: Path) -> str:
    text = re.sub(r"^\s*//.*", "", file.read_text(), flags=re.MULTILINE)
    return re.split(r"#\[cfg\(test\)\]\nmod \w+ \{", text)[0]


def expand(tree: str) -> Iterator[Name]:
    """The paths that the argument of a `use` stands for."""
    if group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        paths = (group[1] + item.strip() for item in group[2].split(",") if item.strip())
        yield from expand(tree[: group.start()] + ",".join(paths) + tree[group.end() :])
    else:
        yield from (tuple(path.split(" as ")[0].strip().split("::")) for path in tree.split(","))


class Crate:
    def __init__(self, root: Path) -> None:
        self.files: dict[Name, Path] = {}
        for file in root.rglob("*.rs"):
            parts = file.relative_to(root).with_suffix("").parts
            if parts[0] != "bin":
                self.files[parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts] = file
        self.code = {module: code_of(file) for module, file in self.files.items()}

    def uses(self, module: Name) -> Iterator[Name]:
        for tree in re.findall(r"\buse ([\w{][^;]*);", self.code[module]):
            yield from expand(tree)

    def home(self, module: Name, path: Name) -> Name | None:
        """The module that defines what a path means in `module`, unless it is another crate's."""
        if path[0] == "crate":
            module, path = (), path[1:]
        elif path[0] != "super" and (*module, path[0]) not in self.files:
            return None
        while path and (path[0] == "super" or (*module, path[0]) in self.files):
            module, path = module[:-1] if path[0] == "super" else (*module, path[0]), path[1:]
        passed_on = (used for used in self.uses(module) if path and used[-1] == path[0] and len(used) > 1)
        return next((self.home(module, used) for used in passed_on), module)

    def imports(self, module: Name) -> set[Name]:
        inline = re.findall(r"(?<!use )(?<!:)\b(?:crate|super)(?:::\w+)+", self.code[module])
        paths = [*self.uses(module), *(tuple(path.split("::")) for path in inline)]
        homes = (self.home(module, path) for path in paths)
        # A parent may use all that lies below it, and so a child may use its parent.
        return {home for home in homes if home is not None and home[: len(module)] != module}


def main() -> None:
    source = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "src"
    for root in [source, *source.glob("bin/*/")]:
        crate = Crate(root)
        try:
            TopologicalSorter({module: crate.imports(module) for module in crate.files}).prepare()
        except CycleError as error:
            sys.exit("each imports the next: " + " -> ".join(str(crate.files[at]) for at in error.args[1][::-1]))


if __name__ == "__main__":
    main()
