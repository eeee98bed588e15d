//! The main loop.

use super::Watch;
use super::frame::Frame;
use super::relation::Relation;
use super::slot::Slot;
use super::state::{Engine, Sieve};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::monitor::Cancelled;

/// At most so many rows go through an arrow before their turn.
const ROWS_AHEAD: usize = 128;

/// Below this dimension no rows do.
const AHEAD_DIM: usize = 48;

/// How a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// Each component is one isomorphism type of block.
    Complete,
    /// The component with this name has dim E = 1 and owns every layer of the deciding vertex.
    Early(usize),
}

/// What a run has just done. Only the tests look at it.
#[derive(Clone, Copy)]
#[cfg_attr(not(test), expect(dead_code))]
pub(super) enum Step {
    /// It gave an open layer a slot.
    Opened,
    /// It processed the relation of a slot and an arrow, both counted from 0.
    Related { slot: usize, arrow: usize },
}

/// Sees the state after each step, with the name of the active component.
type Observer<'o, 'a, F> =
    &'o mut dyn FnMut(&mut Engine<'a, F>, usize, Step) -> Result<(), Cancelled>;

impl<'a, F: FiniteField> Engine<'a, F> {
    /// Runs until no layer is open, or until the basis of the deciding vertex is settled.
    ///
    /// A step of the monitor is a cut. There are fewer of them than dimensions.
    pub fn run(&mut self, deciding: Option<usize>, watch: Watch) -> Result<Finish, Cancelled> {
        let mut steps_left: usize = self.flags.iter().map(|flag| flag.dim()).sum();
        watch.expect(steps_left);
        let finish = self.run_observed(deciding, &mut |engine, _, _| {
            let cuts = std::mem::take(&mut engine.new_cuts);
            steps_left -= cuts;
            watch.advance(cuts)
        })?;
        watch.advance(steps_left)?;
        Ok(finish)
    }

    pub(super) fn run_observed(
        &mut self,
        deciding: Option<usize>,
        observe: Observer<'_, 'a, F>,
    ) -> Result<Finish, Cancelled> {
        let mut finish = Finish::Complete;
        while let Some((vertex, start)) = self.open_layer() {
            let active = self.open(vertex, start);
            observe(self, active, Step::Opened)?;
            if self.spin(active, deciding, observe)? {
                finish = Finish::Early(active);
                break;
            }
        }
        self.frames.iter_mut().for_each(Frame::update_basis);
        Ok(finish)
    }

    /// The lowest open layer of the first vertex that has one.
    fn open_layer(&self) -> Option<(usize, usize)> {
        self.flags.iter().enumerate().find_map(|(vertex, flag)| {
            let (start, _) = flag.layers().find(|(_, layer)| {
                layer
                    .owner
                    .is_none_or(|owner| layer.slots.len() < self.component(owner).scalars.degree())
            })?;
            Some((vertex, start))
        })
    }

    /// Sends each new slot of the active component through its arrows, and tells whether the run
    /// can finish early.
    fn spin(
        &mut self,
        active: usize,
        deciding: Option<usize>,
        observe: Observer<'_, 'a, F>,
    ) -> Result<bool, Cancelled> {
        self.forget_ahead();
        self.sieve = Sieve::default();
        let mut slot = self.component(active).places.len() - 1;
        while let Some(&place) = self.component(active).places.get(slot) {
            self.sift_if_due(active, slot);
            for arrow in 0..self.arrows.len() {
                if !self.is_waiting(place, slot, arrow) {
                    continue;
                }
                let relation = Relation {
                    active,
                    vertex: self.arrows[arrow].target,
                    phi: Slot {
                        images: self.image(active, slot, arrow),
                        labels: self.slot(place).labels.clone(),
                    },
                };
                let survives = self.relate(relation);
                observe(self, active, Step::Related { slot, arrow })?;
                if !survives {
                    return Ok(false);
                }
                if deciding.is_some_and(|vertex| self.settles(active, vertex)) {
                    return Ok(true);
                }
            }
            self.component_mut(active).places[slot].spun = true;
            slot += 1;
        }
        Ok(false)
    }

    /// The image of the slot with this number under an arrow.
    fn image(&mut self, active: usize, number: usize, arrow: usize) -> Matrix<F> {
        let place = self.component(active).places[number];
        let slot = &self.flags[place.vertex].layer(place.start).slots[place.index];
        self.quiet_rows += slot.images.rows();
        if let Some(image) = self.arrows[arrow].take_ahead(slot) {
            return image;
        }
        if let Some(waiting) = self.waiting_slots(active, number, arrow) {
            self.arrows[arrow].look_ahead(&waiting, &mut self.frames);
            return self.arrows[arrow]
                .take_ahead(slot)
                .expect("it is the first");
        }
        self.arrows[arrow].apply(&slot.images, &mut self.frames)
    }

    /// The slot with this number and some that wait behind it at its vertex, one below the other.
    ///
    /// One tall product is much faster than many flat ones, but a restriction spoils it. So it
    /// has no more rows than have gone by since the last restriction.
    fn waiting_slots(&self, active: usize, number: usize, arrow: usize) -> Option<Matrix<F>> {
        let places = &self.component(active).places[number..];
        let vertex = places[0].vertex;
        if self.flags[vertex].dim() < AHEAD_DIM {
            return None;
        }
        let (limit, mut rows) = (self.quiet_rows.min(ROWS_AHEAD), 0);
        let waiting: Vec<_> = places
            .iter()
            .zip(number..)
            .filter(|&(&place, slot)| self.is_waiting(place, slot, arrow))
            .map(|(&place, _)| &self.slot(place).images)
            .take_while(|images| {
                rows += images.rows();
                rows <= limit
            })
            .collect();
        if waiting.len() < 2 {
            return None;
        }
        let cols = waiting.iter().map(|images| images.cols()).max()?;
        let mut stack = Matrix::zeros(self.field.clone(), 0, cols);
        for images in waiting {
            let row = stack.rows();
            stack.resize_rows(row + images.rows());
            stack.set_block(row, 0, images);
        }
        Some(stack)
    }

    /// Whether the component fixes a basis of the vertex up to one scalar.
    fn settles(&self, name: usize, vertex: usize) -> bool {
        let (component, flag) = (self.component(name), &self.flags[vertex]);
        component.top_dim + component.kernel_dim == 1
            && component.places.len() >= flag.dim()
            && flag.layers().all(|(_, layer)| layer.owner == Some(name))
    }
}
