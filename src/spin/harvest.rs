//! Reading the blocks off the last state of a run.

use std::borrow::Cow;
use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::component::Component;
use super::staircase::product;
use super::state::Engine;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// One isomorphism type of indecomposable block, in the basis that the run left.
pub(crate) struct SpunBlock<F: FiniteField> {
    /// The block's dimension at each vertex.
    pub dims: Vec<usize>,
    /// The block's matrix for each arrow.
    pub matrices: Vec<Matrix<F>>,
    pub multiplicity: usize,
    /// The degree of End(block)/rad.
    pub degree: usize,
    /// dim Hom(block, input).
    pub hom_dim: usize,
    /// For each vertex, the bases of the copies, one after the other.
    pub bases: Vec<Matrix<F>>,
}

impl<F: FiniteField> Engine<'_, F> {
    /// The blocks of a complete run.
    pub fn blocks(&self) -> impl Iterator<Item = SpunBlock<F>> {
        self.components
            .iter()
            .flatten()
            .map(|component| self.block(component))
    }

    /// The basis that a component with dim E = 1 gives to a vertex.
    pub fn settled_basis(&self, name: usize, vertex: usize) -> Matrix<F> {
        self.copies(self.component(name), vertex, None)
    }

    fn block(&self, component: &Component<F>) -> SpunBlock<F> {
        let degree = component.scalars.degree();
        let multiplicity = component.top_dim / degree;
        let generators =
            (degree > 1).then(|| component.scalars.basis(self.field, component.top_dim));
        let bases: Vec<_> = (0..self.flags.len())
            .map(|vertex| self.copies(component, vertex, generators.as_ref()))
            .collect();
        let dims: Vec<_> = bases
            .iter()
            .map(|basis| basis.rows() / multiplicity)
            .collect();
        let first = |vertex: usize| match multiplicity {
            1 => Cow::Borrowed(&bases[vertex]),
            _ => Cow::Owned(bases[vertex].row_range(0..dims[vertex])),
        };
        let first: SmallVec<[_; 2]> = (0..dims.len()).map(first).collect();
        let solvers: SmallVec<[_; 2]> = first
            .iter()
            .map(|basis| basis.echelon_with_transform())
            .collect();
        let matrices = self.arrows.iter().map(|arrow| {
            let (_, transform, pivots) = &solvers[arrow.target];
            let images = &*first[arrow.source] * arrow.matrix;
            match pivots.len() == images.cols() {
                true => &images * transform,
                false => &images.select_cols(pivots) * transform,
            }
        });
        let matrices = matrices.collect();
        drop(first);
        SpunBlock {
            matrices,
            dims,
            multiplicity,
            degree,
            hom_dim: component.top_dim + component.kernel_dim,
            bases,
        }
    }

    /// The images at a vertex of each generator in X (by default the basis of X) under all slots.
    fn copies(
        &self,
        component: &Component<F>,
        vertex: usize,
        generators: Option<&Matrix<F>>,
    ) -> Matrix<F> {
        let basis = self.frames[vertex].basis();
        let places = component
            .places
            .iter()
            .filter(|place| place.vertex == vertex);
        let (size, count) = (
            places.clone().count(),
            generators.map_or(component.top_dim, Matrix::rows),
        );
        let mut rows = basis.zeros_like(count * size, basis.rows());
        for (k, &place) in places.enumerate() {
            let lifts = &self.slot(place).images;
            let combined =
                generators.map(|generators| generators * &lifts.row_range(0..component.top_dim));
            for copy in 0..count {
                rows.copy_block(
                    (copy * size + k, 0),
                    combined.as_ref().unwrap_or(lifts),
                    copy..copy + 1,
                    0..lifts.cols(),
                );
            }
        }
        product(&rows, basis)
    }

    /// For each of the `blocks`, a basis of Hom(block, input), with a matrix for each vertex.
    /// The first degree·multiplicity span a complement of the maps that do not split.
    pub fn homomorphisms(&self) -> impl Iterator<Item = Vec<Vec<Matrix<F>>>> {
        self.components.iter().flatten().map(|component| {
            let mut dims = vec![0; self.flags.len()];
            component
                .places
                .iter()
                .for_each(|place| dims[place.vertex] += 1);
            let zero: Vec<_> = self
                .flags
                .iter()
                .zip(&dims)
                .map(|(flag, &dim)| Matrix::zeros(self.field.clone(), dim, flag.dim()))
                .collect();
            let mut lifts = vec![zero.clone(); component.top_dim];
            let mut kernel = BTreeMap::new();
            dims.fill(0);
            for &place in &component.places {
                let slot = self.slot(place);
                let images = product(&slot.images, self.frames[place.vertex].basis());
                for i in 0..images.rows() {
                    let map = lifts.get_mut(i).unwrap_or_else(|| {
                        let label = slot.labels[i - component.top_dim];
                        kernel.entry(label).or_insert_with(|| zero.clone())
                    });
                    map[place.vertex].copy_block(
                        (dims[place.vertex], 0),
                        &images,
                        i..i + 1,
                        0..images.cols(),
                    );
                }
                dims[place.vertex] += 1;
            }
            lifts.into_iter().chain(kernel.into_values()).collect()
        })
    }
}
