//! What changes a component or a flag as a whole: start, fill, merge, cut and dissolve.

use std::iter::successors;

use super::component::{Component, Place};
use super::scalars::ScalarField;
use super::slot::{Label, Slot};
use super::state::Engine;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};

/// The vectors of the relation in progress, with their vertex. They follow each cut there.
pub(super) type InFlight<'r, F> = Option<(usize, &'r mut Matrix<F>)>;

impl<F: FiniteField> Engine<'_, F> {
    pub(super) fn add_slot(
        &mut self,
        owner: usize,
        vertex: usize,
        start: usize,
        mut slot: Slot<F>,
    ) {
        let flag = &self.flags[vertex];
        slot.narrow(flag.width(flag.layer(start).end));
        let layer = self.flags[vertex].layer_mut(start);
        let index = layer.slots.len();
        layer.add_slot(owner, slot);
        self.component_mut(owner).places.push(Place {
            vertex,
            start,
            index,
            spun: false,
        });
    }

    /// Gives an open layer a new slot, by a start or a fill, and returns the slot's component.
    pub(super) fn open(&mut self, vertex: usize, start: usize) -> usize {
        let layer = self.flags[vertex].layer(start);
        let (owner, top) = match layer.owner {
            Some(owner) => (owner, self.missing_top(owner, vertex, start)),
            None => {
                let top_dim = layer.end - start;
                let component = Component {
                    top_dim,
                    kernel_dim: 0,
                    scalars: ScalarField::ground(),
                    places: Vec::new(),
                };
                let name = self
                    .components
                    .iter()
                    .position(Option::is_none)
                    .unwrap_or(self.components.len());
                if name == self.components.len() {
                    self.components.push(None);
                }
                self.components[name] = Some(component);
                (name, Matrix::identity(self.field.clone(), top_dim))
            }
        };
        // The slot is free to move by anything below the layer, so N gains those coordinates.
        let width = self.flags[vertex].width(start + top.cols());
        let mut images = top.zeros_like(top.rows() + start, width);
        images.set_block(0, start, &top);
        for k in 0..start {
            images.set(top.rows() + k, k, &self.field.one());
        }
        let labels = self.new_labels(start);
        self.component_mut(owner).kernel_dim += start;
        self.add_slot(owner, vertex, start, Slot { images, labels });
        owner
    }

    /// The first γʲ·lead outside the span of the layer's tops.
    fn missing_top(&self, owner: usize, vertex: usize, start: usize) -> Matrix<F> {
        let layer = self.flags[vertex].layer(start);
        let gamma = self
            .component(owner)
            .scalars
            .generator()
            .expect("the layer is open, so K is larger than F");
        let present = layer.first_rows(start).row_space();
        successors(Some(layer.lead(start)), |top| Some(gamma * top))
            .find(|top| !present.contains(&top.row(0)))
            .expect("the powers of γ span K")
    }

    fn new_labels(&mut self, count: usize) -> Vec<Label> {
        let first = self.next_label;
        self.next_label =
            Label::try_from(first as usize + count).expect("memory runs out before labels do");
        self.rows.cover(self.next_label);
        self.substitution.cover(self.next_label);
        (first..self.next_label).collect()
    }

    /// Merges `other` into `active` along t: X → X′. A lift e becomes the pair (e, t(e)), and the
    /// labels of the two kernels are distinct already.
    pub(super) fn merge(&mut self, active: usize, other: usize, t: &Matrix<F>) {
        let other = self.components[other].take().expect("an owner exists");
        let is_identity = t.is_scalar() && t.at(0, 0) == self.field.one();
        for place in &other.places {
            let layer = self.flags[place.vertex].layer_mut(place.start);
            if !is_identity {
                let images = &mut layer.slots[place.index].images;
                images.set_block(0, 0, &(t * &images.row_range(0..t.rows())));
            }
            layer.hand_over(active);
        }
        let active = self.component_mut(active);
        active.kernel_dim += other.kernel_dim;
        active.places.extend(other.places);
    }

    /// Cuts a layer without an owner along a proper, nonzero subspace of it.
    pub(super) fn cut_free_layer(
        &mut self,
        (vertex, start): (usize, usize),
        subspace: &Subspace<F>,
        in_flight: &mut InFlight<F>,
    ) {
        let cut = self.flags[vertex].cut(start, subspace);
        self.new_cuts += 1;
        if cut.is_identity() {
            return;
        }
        if let Some((_, rows)) = in_flight.as_mut().filter(|(at, _)| *at == vertex) {
            cut.apply(rows);
        }
        for arrow in self
            .arrows
            .iter_mut()
            .filter(|arrow| arrow.target == vertex)
        {
            arrow.rebase_ahead(&cut);
        }
        self.frames[vertex].record(cut);
    }

    /// Drops a component, and cuts its layers along the span of `rows` in X.
    pub(super) fn dissolve(&mut self, name: usize, rows: &Matrix<F>, in_flight: &mut InFlight<F>) {
        let component = self.components[name].take().expect("an owner exists");
        let mut cuts = Vec::with_capacity(component.places.len());
        for &Place { vertex, start, .. } in component.places.iter().filter(|place| place.index == 0)
        {
            let layer = self.flags[vertex].layer_mut(start);
            cuts.push(((vertex, start), (rows * &layer.lead(start)).row_space()));
            layer.release();
        }
        for (layer, subspace) in cuts {
            self.cut_free_layer(layer, &subspace, in_flight);
        }
    }
}
