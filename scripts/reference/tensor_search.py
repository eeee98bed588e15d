"""The tree, one depth after the other. It knows no automorphisms: it counts the least leaves."""

from collections import Counter
from dataclasses import dataclass, field

from matrices import Matrix
from representations import Action, Representation
from tensor_colours import MASK, Colours
from tensor_groups import PolynomialForm, polynomial_form
from tensor_leaves import (
    Leaf,
    as_quiver,
    as_tuple,
    normalised_basis,
    tied_basis,
    two_leg_bases,
    with_echelon_slices,
    with_transposes,
)
from tensor_nodes import Node
from tensor_passes import kernels, sums
from tensor_pool import pool
from tensors import Tensor, Vector

Trace = list[tuple[int, ...]]

# A polynomial form takes about as long as the passes over so many live vectors.
FORM_COST = 40


class TooLargeError(Exception):
    """The whole tree would take more than the effort that is allowed."""


@dataclass
class Search:
    tensor: Tensor
    action: Action | None
    # What is left to spend, in live vectors.
    effort: int
    seen: Counter[str]
    fixes_slices: bool = False
    pools: dict[int, Colours] = field(default_factory=dict)

    def start(self, space: int, settled: tuple[Vector, ...] = ()) -> Node:
        if space not in self.pools:
            self.pools[space] = pool(self.tensor, space, self.seen)
        return Node(self.tensor, space, self.pools[space], settled)

    def least_leaf(self, root: Node) -> tuple[Tensor, int]:
        """Its tensor, and the order of the group."""
        nodes = [root]
        while True:
            self.spend(sum(len(node.live) for node in nodes))
            ends = [self.refine(node) for node in nodes]
            least = min(trace for trace, _ in ends)
            kept = [end for trace, end in ends if trace == least]
            self.seen["order: by the traces"] += len(kept) < len(ends)
            if least[-1] == (0,):
                break
            parents = [node for node in kept if isinstance(node, Node)]
            self.spend(sum(len(node.smallest_cell()) for node in parents) * FORM_COST // 4)
            nodes = [node.choose(x) for node in parents for x in node.smallest_cell()]
        leaves = [self.leaf(end) for end in kept]
        best = min(leaves, key=lambda leaf: leaf.tensor.entries)
        count = sum(leaf.tensor.entries == best.tensor.entries for leaf in leaves)
        self.seen["order: by the entries"] += count < len(leaves)
        return best.tensor, count * best.stabiliser

    def spend(self, effort: int) -> None:
        self.effort -= effort
        if self.effort < 0:
            raise TooLargeError

    def refine(self, node: Node) -> tuple[Trace, Node | PolynomialForm]:
        """The trace, and the node as it ends. A rigid node ends as its form."""
        trace: Trace = []
        used: set[str] = set()
        while True:
            before, node = node, node.choose_singles()
            if node.chosen != before.chosen:
                self.seen["node: singles"] += 1
                used.clear()
            if node.is_complete() and (self.action or not node.in_slice_space()):
                return [*trace, (0,)], node
            tool = next((tool for tool in self.tools(node) if tool not in used), None)
            if tool == "form":
                self.seen["node: form before sums"] += "sums" not in used and not node.is_complete()
                form = self.form(self.representation(node))
                rarity = 0 if form.is_rigid() else MASK - form.order.bit_length()
                trace.append((2, rarity, int.from_bytes(bytes.fromhex(form.form.digest())[:8], "little")))
                self.seen[f"form: {self.place(form.given)}, {'rigid' if form.is_rigid() else 'not rigid'}"] += 1
                if form.is_rigid():
                    return [*trace, (0,)], form
            elif tool:
                node = (sums if tool == "sums" else kernels)(node, self.seen)
                trace.append((1, len(node.smallest_cell()), sum(node.live.values()) & MASK))
            elif node.is_complete():
                self.seen["node: change of space"] += 1
                node = self.start(self.tensor.tied_space(), node.chosen)
                self.spend(len(node.live))
                used.clear()
            else:
                return [*trace, (3, len(node.smallest_cell()), len(node.chosen))], node
            if tool:
                used.add(tool)

    def tools(self, node: Node) -> list[str]:
        """Those that apply, in their order."""
        q, tools = self.tensor.field.q, []
        if not node.is_complete():
            tools += ["sums", "kernels"] if q == 2 and node.chosen else ["sums"]
        enough = len(node.chosen) >= (2 if self.tensor.symmetry == "free" else 1)
        if enough and (node.in_slice_space() or len(node.smallest_cell()) > 4):
            is_first = node.in_slice_space() and q > 2 and len(node.live) > 256
            tools.insert(0 if is_first else len(tools), "form")
        return tools

    def representation(self, node: Node) -> Representation:
        if not node.in_slice_space():
            self.seen["form: with settled slices"] += bool(node.settled)
            return as_quiver(node)
        if self.action:
            return as_tuple(self.tensor, node.chosen_slices(), self.action)
        return with_transposes(self.tensor, node.chosen_slices())

    def form(self, given: Representation) -> PolynomialForm:
        self.spend(FORM_COST)
        return polynomial_form(given)

    def place(self, given: Representation) -> str:
        """The name of the case, for the counters."""
        if given.action == "quiver":
            return f"tied space of {self.tensor.symmetry}"
        return self.action or "no two-leg action"

    def leaf(self, end: Node | PolynomialForm) -> Leaf:
        t = self.tensor
        if isinstance(end, PolynomialForm):
            self.seen[f"leaf: rigid, {self.place(end.given)}"] += 1
            if end.given.action == "quiver":
                return Leaf(self.in_bases({t.tied_space(): tied_basis(end)}))
            if self.action:
                return Leaf(self.in_bases(two_leg_bases(end)), end.order)
            return Leaf(self.in_bases({1: normalised_basis(end)}))
        if end.in_slice_space():
            self.seen[f"leaf: complete, {self.action}"] += 1
            form = self.form(self.representation(end))
            return Leaf(t.with_slices(t.dims, form.form.members), form.order)
        self.seen[f"leaf: complete, tied space of {t.symmetry}"] += 1
        return Leaf(self.in_bases({end.space: end.basis()}))

    def in_bases(self, bases: dict[int, Matrix]) -> Tensor:
        moved = self.tensor.in_bases(bases)
        return with_echelon_slices(moved) if moved.has_slice_space() and not self.fixes_slices else moved
