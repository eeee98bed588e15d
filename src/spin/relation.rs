//! One relation: a slot followed by an arrow, reduced against the flag from the top down.

use std::ops::{ControlFlow, Range};

use super::join::{Join, join};
use super::slot::Slot;
use super::state::Engine;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};

/// A space X of more dimensions than this seldom lasts.
const LARGE_TOP: usize = 32;

/// The map φ from the active component's E to a vertex.
pub(super) struct Relation<F: FiniteField> {
    pub active: usize,
    pub vertex: usize,
    pub phi: Slot<F>,
}

/// How a relation ends.
enum End<F: FiniteField> {
    /// φ became zero.
    Holds,
    /// φ is a new slot in the layer with this start.
    NewSlot(usize),
    /// The active component is to be dissolved along the span of these rows.
    Dissolve(Matrix<F>),
}

impl<F: FiniteField> Engine<'_, F> {
    /// Processes a relation, and tells whether the active component still exists.
    pub(super) fn relate(&mut self, mut relation: Relation<F>) -> bool {
        relation.phi.prune();
        relation.phi.index(&mut self.rows);
        let end = self.reduce(&mut relation);
        let Relation {
            active,
            vertex,
            mut phi,
        } = relation;
        if let End::Dissolve(rows) = &end {
            self.rows.remove_all(&phi.labels);
            self.substitution.clear();
            self.forget_ahead();
            self.dissolve(active, rows, &mut None);
            return false;
        }
        if self.substitution.removed() > 0 {
            let component = self.components[active].as_mut().expect("it is active");
            component.kernel_dim -= self.substitution.removed();
            for place in &component.places {
                let slot = &mut self.flags[place.vertex].layer_mut(place.start).slots[place.index];
                self.substitution.apply(slot, &phi.labels, &self.rows);
            }
            self.substitution.clear();
            self.forget_ahead();
        }
        self.rows.remove_all(&phi.labels);
        if let End::NewSlot(start) = end {
            phi.prune();
            self.sieve.subtracted = 0;
            self.add_slot(active, vertex, start, phi);
        }
        true
    }

    fn reduce(&mut self, relation: &mut Relation<F>) -> End<F> {
        let mut below = relation.phi.images.cols();
        loop {
            let phi = &relation.phi;
            let Some(column) = phi.images.trailing_column(0..phi.images.rows(), 0..below) else {
                return End::Holds;
            };
            let flag = &self.flags[relation.vertex];
            let layer = flag.range_of(column);
            below = layer.end;
            relation.phi.narrow(flag.width(below));
            if let ControlFlow::Break(end) = self.step(relation, layer) {
                return end;
            }
        }
    }

    /// Acts on ψ, the part of φ in the highest layer in which it is not zero.
    #[inline]
    fn step(&mut self, relation: &mut Relation<F>, layer: Range<usize>) -> ControlFlow<End<F>> {
        let phi = &mut relation.phi;
        let top_dim = phi.top_dim();
        if phi
            .images
            .trailing_column(top_dim..phi.images.rows(), layer.clone())
            .is_some()
        {
            let flag = &self.flags[relation.vertex];
            if self
                .substitution
                .restrict(phi, flag, layer.clone(), &mut self.rows)
            {
                return ControlFlow::Continue(());
            }
            let image = phi.images.block(top_dim..phi.images.rows(), layer.clone());
            return self.cut(relation, layer.start, &image.row_space());
        }
        let owner = self.flags[relation.vertex].layer(layer.start).owner;
        if owner == Some(relation.active) && self.subtract_tops(relation, layer.clone()) {
            return ControlFlow::Continue(());
        }
        if layer.len() == 1 && top_dim == 1 && owner.is_none() {
            return ControlFlow::Break(End::NewSlot(layer.start));
        }
        let psi = relation.phi.images.block(0..top_dim, layer.clone());
        // Where a kernel is likely, looking for it first saves an elimination.
        if top_dim > 1 && (layer.len() <= top_dim || top_dim > LARGE_TOP) {
            let kernel = psi.kernel_basis();
            if kernel.rows() > 0 {
                return ControlFlow::Break(End::Dissolve(kernel));
            }
        }
        if layer.len() > top_dim {
            let image = psi.row_space();
            if image.dim() < top_dim {
                return ControlFlow::Break(End::Dissolve(psi.kernel_basis()));
            }
            self.cut(relation, layer.start, &image)?;
            // ψ is now a bijection onto the lower part, which has no owner.
            return ControlFlow::Break(End::NewSlot(layer.start));
        }
        let Some(owner) = owner else {
            return ControlFlow::Break(End::NewSlot(layer.start));
        };
        let t = &psi * &self.inverse_lead(relation.vertex, layer.start);
        if owner == relation.active {
            self.join_into(owner, &t)?;
            return ControlFlow::Break(End::NewSlot(layer.start));
        }
        if let Some(gamma) = self.component(owner).scalars.generator() {
            let theta = &(&t * gamma) * &t.inverse().expect("ψ is bijective");
            self.join_into(relation.active, &theta)?;
        }
        self.merge(relation.active, owner, &t);
        ControlFlow::Continue(())
    }

    fn inverse_lead(&self, vertex: usize, start: usize) -> Matrix<F> {
        self.flags[vertex]
            .layer(start)
            .lead(start)
            .inverse()
            .expect("a top is invertible")
    }

    fn join_into(&mut self, active: usize, theta: &Matrix<F>) -> ControlFlow<End<F>> {
        match join(&self.component(active).scalars, theta, self.candidates) {
            Some(Join::Split(rows)) => return ControlFlow::Break(End::Dissolve(rows)),
            Some(Join::Field(scalars)) => self.component_mut(active).scalars = scalars,
            None => {}
        }
        ControlFlow::Continue(())
    }

    /// Cuts a layer along a subspace. An owner is dissolved, which cuts all its layers.
    fn cut(
        &mut self,
        relation: &mut Relation<F>,
        start: usize,
        subspace: &Subspace<F>,
    ) -> ControlFlow<End<F>> {
        let in_flight = &mut Some((relation.vertex, &mut relation.phi.images));
        let Some(owner) = self.flags[relation.vertex].layer(start).owner else {
            self.cut_free_layer((relation.vertex, start), subspace, in_flight);
            return ControlFlow::Continue(());
        };
        let rows = subspace.basis() * &self.inverse_lead(relation.vertex, start);
        if owner == relation.active {
            return ControlFlow::Break(End::Dissolve(rows));
        }
        self.dissolve(owner, &rows, in_flight);
        ControlFlow::Continue(())
    }

    /// If ψ is a combination of the tops in the layer, subtracts that combination of slots.
    #[inline]
    fn subtract_tops(&mut self, relation: &mut Relation<F>, range: Range<usize>) -> bool {
        let phi = &mut relation.phi;
        let layer = self.flags[relation.vertex].layer_mut(range.start);
        let coefficients = layer.coefficients(range.start, &phi.images);
        for (slot, coefficient) in layer.slots.iter_mut().zip(&coefficients) {
            if !self.field.is_zero(coefficient) {
                self.substitution.apply(slot, &phi.labels, &self.rows);
                phi.add_scaled(&self.field.neg(coefficient), slot, &mut self.rows);
                self.sieve.subtracted += 1;
            }
        }
        let cleared = range.len() == 1
            || phi
                .images
                .trailing_column(0..phi.top_dim(), range)
                .is_none();
        if !cleared {
            // The coefficients came from one row, so they depend on the basis of X.
            for (slot, coefficient) in layer.slots.iter().zip(&coefficients) {
                if !self.field.is_zero(coefficient) {
                    phi.add_scaled(coefficient, slot, &mut self.rows);
                }
            }
        }
        cleared
    }
}
