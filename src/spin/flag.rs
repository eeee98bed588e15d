//! The flag of characteristic subspaces at one vertex.

use std::ops::Range;

use smallvec::SmallVec;

use super::rebase::{Rebase, Swaps};
use super::slot::Slot;
use super::staircase::short_row;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};

/// A flag, in coordinates in which each of its subspaces is spanned by the first vectors.
///
/// A layer is thus a range of coordinates, the lowest layer first. It is named by its start.
pub(super) struct Flag<F: FiniteField> {
    /// Slots are stored with a multiple of so many columns, a power of two.
    grain: usize,
    /// The start of the layer of each coordinate.
    starts: Vec<usize>,
    /// The layers, each at its start. The other places are unused.
    layers: Vec<Layer<F>>,
}

pub(super) struct Layer<F: FiniteField> {
    pub end: usize,
    pub owner: Option<usize>,
    /// The owner's slots in this layer. The top of the first is the lead.
    pub slots: Vec<Slot<F>>,
    solver: Option<Solver<F>>,
}

/// Finds the combination of the tops that has a given first row. The tops lie in K·lead and K is a
/// field, so their first rows are independent.
enum Solver<F: FiniteField> {
    One { column: usize, inverse: F::Element },
    Many(Box<(Vec<usize>, Matrix<F>)>),
}

impl<F: FiniteField> Flag<F> {
    pub fn new(field: &F, dim: usize) -> Self {
        let layers = (0..dim).map(|_| Layer {
            end: dim,
            owner: None,
            slots: Vec::new(),
            solver: None,
        });
        Self {
            grain: (dim / 12).next_power_of_two().max(short_row(field)),
            starts: vec![0; dim],
            layers: layers.collect(),
        }
    }

    pub fn dim(&self) -> usize {
        self.starts.len()
    }

    /// With how many columns the slots of a layer that ends here are stored. The rest are zero.
    #[inline]
    pub fn width(&self, end: usize) -> usize {
        ((end + self.grain - 1) & !(self.grain - 1)).min(self.dim())
    }

    /// The layer that a coordinate belongs to.
    #[inline]
    pub fn range_of(&self, coordinate: usize) -> Range<usize> {
        let start = self.starts[coordinate];
        start..self.layers[start].end
    }

    #[inline]
    pub fn layer(&self, start: usize) -> &Layer<F> {
        &self.layers[start]
    }

    #[inline]
    pub fn layer_mut(&mut self, start: usize) -> &mut Layer<F> {
        &mut self.layers[start]
    }

    /// The layers with their starts, lowest first.
    pub fn layers(&self) -> impl Iterator<Item = (usize, &Layer<F>)> {
        let at = |start| Some((start, self.layers.get(start)?));
        std::iter::successors(at(0), move |(_, layer): &(usize, &Layer<F>)| at(layer.end))
    }

    /// Cuts a layer without an owner along a proper, nonzero subspace of it. The slots follow the
    /// change of coordinates, and the caller must see to all else.
    pub fn cut(&mut self, start: usize, subspace: &Subspace<F>) -> Rebase<F> {
        let (middle, end) = (start + subspace.dim(), self.layers[start].end);
        debug_assert!(self.layers[start].owner.is_none() && start < middle && middle < end);
        let moved = subspace
            .pivots()
            .iter()
            .enumerate()
            .filter(|&(k, &pivot)| k != pivot);
        let swaps: Swaps = moved.map(|(k, pivot)| (start + k, start + pivot)).collect();
        let mut order: SmallVec<[usize; 16]> = (0..end - start).collect();
        for &(j, k) in &swaps {
            order.swap(j - start, k - start);
        }
        let excess = subspace.basis().select_cols(&order[subspace.dim()..]);
        let rebase = Rebase::new(swaps, &excess, start..end, self.dim());
        if !rebase.is_identity() {
            // Slots in lower layers are zero here.
            let higher = self.layers[end..]
                .iter_mut()
                .flat_map(|layer| &mut layer.slots);
            higher.for_each(|slot| rebase.apply(&mut slot.images));
        }
        self.layers[start].end = middle;
        self.layers[middle].end = end;
        self.starts[middle..end].fill(middle);
        rebase
    }
}

impl<F: FiniteField> Layer<F> {
    /// The top of the first slot, an isomorphism from X onto the layer.
    pub fn lead(&self, start: usize) -> Matrix<F> {
        self.slots[0]
            .images
            .block(0..self.end - start, start..self.end)
    }

    /// The first row of each top.
    pub fn first_rows(&self, start: usize) -> Matrix<F> {
        let mut rows = self.slots[0]
            .images
            .zeros_like(self.slots.len(), self.end - start);
        for (k, slot) in self.slots.iter().enumerate() {
            rows.copy_block((k, 0), &slot.images, 0..1, start..self.end);
        }
        rows
    }

    pub fn add_slot(&mut self, owner: usize, slot: Slot<F>) {
        self.slots.push(slot);
        self.hand_over(owner);
    }

    /// Names the owner, after a change to the tops.
    pub fn hand_over(&mut self, owner: usize) {
        self.owner = Some(owner);
        self.solver = None;
    }

    pub fn release(&mut self) {
        self.owner = None;
        self.slots.clear();
    }

    /// The coefficients with which the tops sum to the part of `map` in this layer, if any do.
    #[inline]
    pub fn coefficients(&mut self, start: usize, map: &Matrix<F>) -> SmallVec<[F::Element; 2]> {
        if self.solver.is_none() {
            self.solver = Some(self.new_solver(start));
        }
        match self.solver.as_ref().expect("it was just made") {
            Solver::One { column, inverse } => {
                std::iter::once(map.field().mul(&map.at(0, *column), inverse)).collect()
            }
            Solver::Many(solver) => (&map.block(0..1, start..self.end).select_cols(&solver.0)
                * &solver.1)
                .entries()
                .collect(),
        }
    }

    fn new_solver(&self, start: usize) -> Solver<F> {
        if let [Slot { images, .. }] = &self.slots[..] {
            let column = images.leading(0, start).expect("a top is invertible");
            let inverse = images
                .field()
                .inv(&images.at(0, column))
                .expect("a leading entry is not zero");
            return Solver::One { column, inverse };
        }
        let (_, transform, pivots) = self.first_rows(start).echelon_with_transform();
        Solver::Many(Box::new((pivots, transform)))
    }
}
