"""The state of a node of the search."""

from __future__ import annotations

from dataclasses import dataclass, replace

from matrices import Matrix
from tensor_colours import Colours, classes
from tensors import Tensor, Vector, times


@dataclass(frozen=True)
class Node:
    tensor: Tensor
    space: int
    # Only the colours of the live vectors are ever read, so no others are kept.
    live: Colours
    settled: tuple[Vector, ...] = ()
    chosen: tuple[Vector, ...] = ()
    # How many of the chosen vectors have had their pass of sums.
    summed: int = 0

    def is_complete(self) -> bool:
        return len(self.chosen) == self.tensor.dims[self.space]

    def in_slice_space(self) -> bool:
        return self.space == 0 and self.tensor.has_slice_space()

    def basis(self) -> Matrix:
        return Matrix(self.tensor.field, self.tensor.dims[self.space], [list(x) for x in self.chosen])

    def chosen_slices(self) -> list[Matrix]:
        return [self.tensor.slice((0, 1, 2), x) for x in self.chosen]

    def chosen_of(self, leg: int) -> tuple[Vector, ...]:
        """The chosen vectors of a leg, in the tied space."""
        if self.tensor.homes[leg] == (self.space, False):
            return self.chosen
        return self.settled if leg == 0 else ()

    def smallest_cell(self) -> list[Vector]:
        return classes(self.live)[0]

    def choose(self, x: Vector) -> Node:
        node = replace(self, chosen=(*self.chosen, x), live={})
        if node.is_complete():
            return node
        equations = node.basis().transpose().kernel().transpose()
        return replace(node, live={v: colour for v, colour in self.live.items() if any(times(v, equations))})

    def choose_singles(self) -> Node:
        node = self
        while singles := [cell[0] for cell in classes(node.live) if len(cell) == 1]:
            for x in singles:
                if x in node.live:
                    node = node.choose(x)
        return node
