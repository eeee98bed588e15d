//! The linear space of the tensors that a census lists, and its coordinates.

use std::cmp::Reverse;

use crate::tensor::tensor3::places;
use crate::tensor::{Symmetry, TensorError};

/// A condition on the legs that lie in one space: the last two under congruence, the first two in
/// an algebra, and all three of a trilinear form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Only {
    /// The value is zero whenever two of these arguments are equal.
    Alternating,
    /// The order of these arguments does not matter.
    Symmetric,
}

impl Only {
    /// Every condition.
    pub const ALL: &[Self] = &[Self::Alternating, Self::Symmetric];

    /// `alternating` or `symmetric`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Alternating => "alternating",
            Self::Symmetric => "symmetric",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub dims: [usize; 3],
    pub symmetry: Symmetry,
    pub only: Option<Only>,
}

impl Shape {
    pub fn check(self) -> Result<(), TensorError> {
        self.symmetry.check(self.dims)?;
        let entries =
            (self.dims.iter()).try_fold(1usize, |count, &dim| count.checked_mul(dim.max(1)));
        if entries.is_none_or(|entries| entries > 1 << 20) {
            return Err(TensorError::TooLarge(self.dims));
        }
        match self.only.is_some() && self.exchanged_legs().is_empty() {
            true => Err(TensorError::Census(
                "alternating and symmetric tensors need the symmetry congruence, trilinear or algebra",
            )),
            false => Ok(()),
        }
    }

    /// The legs whose arguments the condition lets us exchange.
    fn exchanged_legs(self) -> std::ops::Range<usize> {
        match (self.only, self.symmetry) {
            (Some(_), Symmetry::Congruence) => 1..3,
            (Some(_), Symmetry::Trilinear) => 0..3,
            (Some(_), Symmetry::Algebra) => 0..2,
            _ => 0..0,
        }
    }

    /// The place with ascending indices whose entry gives the one here, and whether the sign
    /// changes. `None` if the entry is always zero.
    pub fn source(self, mut place: [usize; 3]) -> Option<([usize; 3], bool)> {
        let indices = &mut place[self.exchanged_legs()];
        let later = |i: usize| {
            indices[i + 1..]
                .iter()
                .filter(|&&other| other < indices[i])
                .count()
        };
        let inversions: usize = (0..indices.len()).map(later).sum();
        indices.sort_unstable();
        match self.only {
            Some(Only::Alternating) if indices.windows(2).any(|pair| pair[0] == pair[1]) => None,
            only => Some((
                place,
                only == Some(Only::Alternating) && inversions % 2 == 1,
            )),
        }
    }

    /// The places whose entries can be chosen freely, in lexicographic order.
    pub fn coordinates(self) -> impl Iterator<Item = [usize; 3]> {
        places(self.dims).filter(move |&place| {
            self.source(place)
                .is_some_and(|(source, _)| source == place)
        })
    }

    /// The space that the shape is grown in: the one that adds the fewest coordinates.
    ///
    /// A bound on ranks passes to the parents only in the first leg. An algebra does not restrict to
    /// a hyperplane at all, so it has no such space, and all its tensors make one fibre.
    pub fn grown_space(self, min_rank: usize) -> Option<usize> {
        let may_grow =
            |&space: &usize| !self.symmetry.has_dual(space) && (space == 0 || min_rank == 0);
        let kept = |&space: &usize| Reverse(self.without_one_of(space).coordinates().count());
        self.symmetry.spaces().filter(may_grow).min_by_key(kept)
    }

    /// The shape with one dimension less in this space.
    pub fn without_one_of(mut self, space: usize) -> Self {
        self.symmetry
            .legs_of(space)
            .for_each(|leg| self.dims[leg] -= 1);
        self
    }
}
