//! The state of a run.

use super::arrows::FlagArrow;
use super::component::{Component, Place};
use super::flag::Flag;
use super::frame::Frame;
use super::slot::{Label, LabelTable, Slot};
use super::substitution::Substitution;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// One run on one representation.
pub(crate) struct Engine<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) arrows: Vec<FlagArrow<'a, F>>,
    pub(super) flags: Vec<Flag<F>>,
    /// The coordinates of each flag.
    pub(super) frames: Vec<Frame<F>>,
    /// A dissolved or merged component leaves a gap. Its place here is a component's *name*.
    pub(super) components: Vec<Option<Component<F>>>,
    /// How many candidates a join may try.
    pub(super) candidates: usize,
    pub(super) next_label: Label,
    /// The rows of the relation in progress.
    pub(super) rows: LabelTable,
    pub(super) substitution: Substitution<F>,
    pub(super) sieve: Sieve,
    /// How many rows have gone through arrows since the active slots last changed.
    pub(super) quiet_rows: usize,
    /// How many cuts the monitor has not been told of.
    pub(super) new_cuts: usize,
}

impl<'a, F: FiniteField> Engine<'a, F> {
    /// Takes the dimension at each vertex, and the arrows as (source, target, matrix).
    pub fn new(
        field: &'a F,
        dims: &[usize],
        arrows: impl Iterator<Item = (usize, usize, &'a Matrix<F>)>,
        candidates: usize,
    ) -> Self {
        Self {
            field,
            arrows: arrows
                .map(|(source, target, matrix)| FlagArrow::new(source, target, matrix))
                .collect(),
            flags: dims.iter().map(|&dim| Flag::new(field, dim)).collect(),
            frames: dims.iter().map(|&dim| Frame::new(field, dim)).collect(),
            components: Vec::new(),
            candidates,
            next_label: 0,
            rows: LabelTable::default(),
            substitution: Substitution::new(),
            sieve: Sieve::default(),
            quiet_rows: 0,
            new_cuts: 0,
        }
    }

    #[inline]
    pub(super) fn component(&self, name: usize) -> &Component<F> {
        self.components[name].as_ref().expect("an owner exists")
    }

    #[inline]
    pub(super) fn component_mut(&mut self, name: usize) -> &mut Component<F> {
        self.components[name].as_mut().expect("an owner exists")
    }

    #[inline]
    pub(super) fn slot(&self, place: Place) -> &Slot<F> {
        &self.flags[place.vertex].layer(place.start).slots[place.index]
    }

    /// Whether the slot at this place, with this number, has still to go through an arrow.
    #[inline]
    pub(super) fn is_waiting(&self, place: Place, slot: usize, arrow: usize) -> bool {
        !place.spun && place.vertex == self.arrows[arrow].source && !self.sieve.holds(slot, arrow)
    }

    /// Drops the images that were computed ahead, because the active slots have changed.
    #[inline]
    pub(super) fn forget_ahead(&mut self) {
        self.quiet_rows = 0;
        self.arrows.iter_mut().for_each(FlagArrow::forget_ahead);
    }
}

/// What is known of the relations of one spin, from sifting them.
#[derive(Default)]
pub(super) struct Sieve {
    /// For each arrow and each number of a slot, whether that relation is known to hold.
    pub holds: Vec<Vec<bool>>,
    /// How many slots have been subtracted since the sieve last ran, or a relation gave a new slot.
    pub subtracted: usize,
}

impl Sieve {
    #[inline]
    pub fn holds(&self, slot: usize, arrow: usize) -> bool {
        self.holds.get(arrow).and_then(|holds| holds.get(slot)) == Some(&true)
    }
}
