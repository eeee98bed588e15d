//! Finding many relations that hold, in a few matrix products.
//!
//! If s·A is an F-combination of the active slots, its relation only subtracts them one by one, and
//! changes nothing. That stays so under restrictions and merges. So such a relation can be skipped.
//! Near the end of a spin nearly all are of this kind, and each takes a step for every slot.

use super::slot::{Label, Slot};
use super::staircase::short_row;
use super::state::Engine;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// The sieve needs a few products for each dimension of E, and is not used on more.
const LARGEST_E: usize = 64;

/// A basis vector of E.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    Lift(usize),
    InKernel(Label),
}

impl Candidate {
    /// The row of a slot with the image of this vector, unless that is left out as zero.
    fn row<F: FiniteField>(self, slot: &Slot<F>) -> Option<usize> {
        match self {
            Self::Lift(row) => Some(row),
            Self::InKernel(label) => {
                Some(slot.top_dim() + slot.labels.iter().position(|&known| known == label)?)
            }
        }
    }
}

impl<F: FiniteField> Engine<'_, F> {
    /// Sifts the relations of the slots from this number on, if that is likely to pay: the
    /// subtractions have cost a good part of what it costs, and far more of them lie ahead.
    #[inline]
    pub(super) fn sift_if_due(&mut self, active: usize, first: usize) {
        let component = self.component(active);
        let slots = component.places.len();
        // Products gain the more over row operations, the smaller the field.
        let price = 2 * slots * slots / short_row(self.field) + 1024;
        if self.sieve.subtracted > price
            && (slots - first) * slots > 8 * price
            && component.top_dim + component.kernel_dim <= LARGEST_E
        {
            self.sift(active, first);
        }
    }

    pub(super) fn sift(&mut self, active: usize, first: usize) {
        self.forget_ahead();
        self.sieve.subtracted = 0;
        let component = self.component(active);
        let (slots, lifts) = (component.places.len(), 0..component.top_dim);
        let labels = component
            .places
            .iter()
            .flat_map(|&at| &self.slot(at).labels);
        let mut candidates: Vec<_> = lifts.map(Candidate::Lift).collect();
        candidates.extend(labels.map(|&label| Candidate::InKernel(label)));
        candidates.sort_unstable();
        candidates.dedup();
        self.sieve.holds.resize(self.arrows.len(), Vec::new());
        for holds in &mut self.sieve.holds {
            holds.resize(slots, false);
        }
        for target in 0..self.flags.len() {
            let places = &self.component(active).places;
            let waiting = |arrow: usize| {
                let is_waiting = |&slot: &usize| self.is_waiting(places[slot], slot, arrow);
                (arrow, (first..slots).filter(is_waiting).collect::<Vec<_>>())
            };
            let arrows = (0..self.arrows.len()).filter(|&a| self.arrows[a].target == target);
            let mut relations: Vec<_> = arrows.map(waiting).collect();
            relations.retain(|(_, slots)| !slots.is_empty());
            if !relations.is_empty() {
                self.sift_into(active, target, &relations, &candidates);
            }
        }
    }

    /// Sifts the relations of some arrows into one vertex, each given with its slots.
    fn sift_into(
        &mut self,
        active: usize,
        target: usize,
        relations: &[(usize, Vec<usize>)],
        candidates: &[Candidate],
    ) {
        let places = &self.component(active).places;
        let there: Vec<_> = (0..places.len())
            .filter(|&slot| places[slot].vertex == target)
            .collect();
        let mut coefficients = None;
        let mut holds = vec![true; relations.iter().map(|(_, slots)| slots.len()).sum()];
        for &candidate in candidates {
            let slots = self.values(active, target, &there, candidate);
            let mut images = slots.zeros_like(0, slots.cols());
            for (arrow, waiting) in relations {
                let rows = self.values(active, self.arrows[*arrow].source, waiting, candidate);
                images.append_rows(&self.arrows[*arrow].apply(&rows, &mut self.frames));
            }
            // The values of the slots on the first lift are independent, and fix the combination.
            let coefficients = coefficients.get_or_insert_with(|| {
                let (_, transform, pivots) = slots.echelon_with_transform();
                &images.select_cols(&pivots) * &transform
            });
            images.sub_product(coefficients, &slots);
            for (i, holds) in holds.iter_mut().enumerate() {
                *holds &= images.row_is_zero(i);
            }
        }
        let pairs = relations.iter();
        let pairs = pairs.flat_map(|(arrow, slots)| slots.iter().map(move |slot| (arrow, slot)));
        for ((&arrow, &slot), holds) in pairs.zip(holds) {
            self.sieve.holds[arrow][slot] = holds;
        }
    }

    /// The values of some slots at a vertex on one candidate, one a row.
    fn values(&self, active: usize, vertex: usize, slots: &[usize], on: Candidate) -> Matrix<F> {
        let mut values = Matrix::zeros(self.field.clone(), slots.len(), self.flags[vertex].dim());
        for (k, &number) in slots.iter().enumerate() {
            let slot = self.slot(self.component(active).places[number]);
            if let Some(row) = on.row(slot) {
                values.copy_block((k, 0), &slot.images, row..row + 1, 0..slot.images.cols());
            }
        }
        values
    }
}
