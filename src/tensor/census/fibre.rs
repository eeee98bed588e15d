//! The *fibre* of a parent: all tensors that restrict to it. It is an affine space, on which the
//! parent's automorphisms act, and so do the changes of the new basis vector.

use super::shape::{Only, Shape};
use crate::field::{FiniteField, primitive_element};
use crate::tensor::tensor3::places;
use crate::tensor::{Equivalence, Tensor3};
use crate::{Matrix, Subspace};

pub struct Fibre<F: FiniteField> {
    /// The parent, padded with zeros.
    pub origin: Vec<u64>,
    /// For each coordinate: the places, in lexicographic order, of the entries that it gives, and
    /// whether they change sign. A point of the fibre is named by the code of its coordinates.
    pub coordinates: Vec<Vec<(usize, bool)>>,
    /// The group's generators: a point x goes to (x, 1) times one of these.
    pub maps: Vec<Matrix<F>>,
}

impl<F: FiniteField> Fibre<F> {
    /// The fibre of `parent` in `shape`, which is larger in `space`. Without a space, it is the
    /// whole shape.
    pub fn new(
        shape: Shape,
        space: Option<usize>,
        parent: &Tensor3<F>,
        generators: &[Equivalence<F>],
    ) -> Self {
        let (field, dims) = (parent.field(), shape.dims);
        let is_new = |place: &[usize; 3]| space.is_none() || parent.get(*place).is_none();
        let new: Vec<_> = shape.coordinates().filter(is_new).collect();
        let origin = parent.clone().resized(dims);
        let unit = |coordinate: &[usize; 3]| {
            Tensor3::from_fn(field.clone(), dims, |place| match shape.source(place) {
                Some((source, false)) if source == *coordinate => field.one(),
                Some((source, true)) if source == *coordinate => field.neg(&field.one()),
                _ => field.zero(),
            })
        };
        let frame: Vec<_> = new
            .iter()
            .map(unit)
            .chain([origin.clone()])
            .map(|tensor| tensor.generator())
            .collect();
        let affine = |map: &Equivalence<F>| {
            let images: Vec<_> = frame
                .iter()
                .map(|tensor| map.apply_to_generator(tensor))
                .collect();
            Matrix::from_fn(field.clone(), frame.len(), new.len(), |i, j| {
                images[i].at(new[j])
            })
        };
        let mut maps: Vec<_> = generators
            .iter()
            .map(|map| affine(&map.padded(dims)))
            .collect();
        let mut translations = Subspace::zero(field.clone(), new.len());
        if let Some(space) = space {
            let last = dims[space] - 1;
            let changing = |place: usize, entry: F::Element| {
                affine(&shape.symmetry.equivalence(|other| {
                    let mut basis = Matrix::identity(field.clone(), dims[other]);
                    if other == space {
                        basis.set(last, place, &entry);
                    }
                    basis
                }))
            };
            maps.extend(primitive_element(field).map(|primitive| changing(last, primitive)));
            let shears = (0..last).map(|place| changing(place, field.one()));
            // If the new vector enters each entry only once, adding an old one to it is a
            // translation. Dividing by those makes the fibre smaller.
            if shape.symmetry.legs_of(space).count() == 1 || shape.only == Some(Only::Alternating) {
                let rows: Vec<_> = shears.map(|shear| shear.row(new.len())).collect();
                translations = Matrix::vstack(field.clone(), new.len(), &rows).row_space();
            } else {
                maps.extend(shears);
            }
        }
        let free = translations.free_columns();
        let rows: Vec<_> = free.iter().copied().chain([new.len()]).collect();
        let mut maps: Vec<_> = (maps.iter())
            .map(|map| translations.quotient_coordinates(&map.select_rows(&rows)))
            .collect();
        let mut identity = Matrix::identity(field.clone(), free.len());
        identity.resize_rows(rows.len());
        maps.retain(|map| *map != identity);
        let entries = |&column: &usize| {
            let sources = places(dims).map(|place| shape.source(place)).enumerate();
            let own = sources.filter_map(|(at, source)| {
                Some((at, source.filter(|source| source.0 == new[column])?.1))
            });
            own.collect()
        };
        Self {
            origin: origin.small_indices(),
            coordinates: free.iter().map(entries).collect(),
            maps,
        }
    }

    /// The indices of the entries of the tensor with this code.
    pub fn indices(&self, field: &F, q: u64, mut code: u64) -> Vec<u64> {
        let mut indices = self.origin.clone();
        for coordinate in 0..self.coordinates.len() {
            self.set(field, &mut indices, coordinate, code % q);
            code /= q;
        }
        indices
    }

    /// Gives one coordinate the element with this index.
    #[inline]
    pub fn set(&self, field: &F, indices: &mut [u64], coordinate: usize, index: u64) {
        for &(place, negated) in &self.coordinates[coordinate] {
            indices[place] = match negated {
                true => field.small_index(&field.neg(&field.wrapping_element(index))),
                false => index,
            };
        }
    }
}
