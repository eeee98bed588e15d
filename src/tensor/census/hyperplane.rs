//! The canonical hyperplane of a tensor, up to automorphisms.
//!
//! A hyperplane is the kernel of a linear form f, which is a point of the dual space. Cheap
//! invariants narrow the hyperplanes down, and the canonical form decides among the rest.

use std::collections::HashSet;

use crate::field::FiniteField;
use crate::tensor::CanonicalTensor;
use crate::tensor::points::{Rows, Vectors, mix, point_codes};

/// The hyperplanes of one space.
pub struct Hyperplanes<'a, A: Vectors> {
    vectors: &'a A,
    dim: usize,
    /// The points of the space, which also name its hyperplanes.
    pub points: Vec<A::Vector>,
    /// The hyperplane that the parent lives on: all basis vectors but the last.
    own: A::Vector,
}

impl<'a, A: Vectors> Hyperplanes<'a, A> {
    pub fn new(vectors: &'a A, dim: usize) -> Self {
        let codes = point_codes(vectors.order(), vectors.order().pow(dim as u32));
        Self {
            vectors,
            dim,
            points: codes.map(|code| vectors.decode(dim, code)).collect(),
            own: vectors.unit(dim, dim - 1),
        }
    }

    /// The rivals whose points have the same colours as those of the parent's hyperplane, or `None`
    /// if one has lesser ones. That hyperplane is no rival of its own.
    pub fn ties(&self, rivals: &[A::Vector], colours: &[u64]) -> Option<Vec<A::Vector>> {
        let hashes: Vec<_> = colours.iter().map(|&colour| mix(0, colour)).collect();
        let weight = |form: &A::Vector| {
            (self.points.iter().zip(&hashes)).fold(0u64, |sum, (point, &hash)| {
                let lies_on = self.vectors.field().is_zero(&self.vectors.dot(point, form));
                sum.wrapping_add(if lies_on { hash } else { 0 })
            })
        };
        let (own, mut ties) = (weight(&self.own), Vec::new());
        for rival in rivals.iter().filter(|&rival| *rival != self.own) {
            match weight(rival).cmp(&own) {
                std::cmp::Ordering::Less => return None,
                std::cmp::Ordering::Equal => ties.push(rival.clone()),
                std::cmp::Ordering::Greater => {}
            }
        }
        Some(ties)
    }

    /// Whether an automorphism takes the parent's hyperplane to the one, among it and its rivals,
    /// that has the least code in the bases of the form.
    pub fn is_canonical<F: FiniteField>(
        &self,
        rivals: &[A::Vector],
        form: &CanonicalTensor<F>,
        space: usize,
    ) -> bool {
        let basis = self.vectors.import(&form.equivalence().legs()[space]);
        let least = (rivals.iter().chain([&self.own]))
            .min_by_key(|form| self.vectors.code(&self.in_basis(&basis, form)))
            .filter(|&least| *least != self.own);
        let Some(least) = least else {
            return true;
        };
        let maps: Vec<_> = (form.generators().iter())
            .map(|map| self.vectors.import(&map.legs()[space]))
            .collect();
        let mut seen = HashSet::from([self.vectors.code(&self.own)]);
        let mut waiting = vec![self.own.clone()];
        while let Some(hyperplane) = waiting.pop() {
            let images = maps.iter().map(|map| self.in_basis(map, &hyperplane));
            waiting.extend(images.filter(|image| seen.insert(self.vectors.code(image))));
        }
        seen.contains(&self.vectors.code(least))
    }

    /// The values of a linear form at a basis, scaled so that the last that is not zero is 1.
    fn in_basis(&self, basis: &Rows<A>, form: &A::Vector) -> A::Vector {
        let vectors = self.vectors;
        let values = vectors.vector(self.dim, |i| vectors.dot(&basis[i], form));
        let scale = (0..self.dim)
            .rev()
            .find_map(|i| vectors.field().inv(&vectors.entry(&values, i)));
        vectors.scaled(
            &values,
            &scale.expect("a linear form is not zero on a basis"),
        )
    }
}
