//! One step of a census: from the parents to the tensors that are one dimension larger.

use std::sync::OnceLock;

use super::Child;
use super::admissible::Admissible;
use super::fibre::Fibre;
use super::hyperplane::Hyperplanes;
use super::orbits::{MOST_POINTS, Seen};
use super::shape::Shape;
use crate::field::FiniteField;
use crate::tensor::effort::Meter;
use crate::tensor::form::radical;
use crate::tensor::points::{Vectors, View, Views, kernel_colour, point_codes};
use crate::tensor::{CanonicalTensor, Equivalence, Leg, Tensor3, TensorError};

/// One tensor of a class of parents, with generators of its automorphism group.
pub struct Parent<F: FiniteField> {
    tensor: Tensor3<F>,
    generators: Vec<Equivalence<F>>,
}

/// A parent with its fibre.
pub struct Grown<'a, F: FiniteField> {
    field: &'a F,
    fibre: Fibre<F>,
    /// Whether the parent has a radical in the grown space.
    is_degenerate: bool,
}

impl<F: FiniteField> Parent<F> {
    pub fn new(tensor: Tensor3<F>, form: &CanonicalTensor<F>) -> Self {
        let generators = form.generators();
        Self { tensor, generators }
    }
}

pub struct Step<'a, A: Vectors> {
    vectors: &'a A,
    shape: Shape,
    space: Option<usize>,
    min_rank: usize,
    hyperplanes: OnceLock<Hyperplanes<'a, A>>,
}

impl<'a, A: Vectors> Step<'a, A> {
    /// `None` if the shape holds only the zero tensor.
    pub fn new(vectors: &'a A, shape: Shape, min_rank: usize) -> Option<Self> {
        shape.coordinates().next()?;
        Some(Self {
            vectors,
            shape,
            space: shape.grown_space(min_rank),
            min_rank,
            hyperplanes: OnceLock::new(),
        })
    }

    pub fn parent_shape(&self) -> Option<Shape> {
        self.space.map(|space| self.shape.without_one_of(space))
    }

    /// Whether the step adds one slice, so that the bound on ranks prunes the fibres.
    fn adds_a_slice(&self) -> bool {
        self.space == Some(0) && self.shape.symmetry.legs_of(0).count() == 1
    }

    /// The bound on ranks that the parents must keep.
    pub fn parent_min_rank(&self) -> usize {
        if self.adds_a_slice() {
            self.min_rank
        } else {
            0
        }
    }

    /// The fibre of a parent, and the codes of one point of each of its orbits.
    pub fn grow<'p, F: FiniteField>(
        &self,
        parent: &'p Parent<F>,
        meter: &Meter,
    ) -> Result<(Grown<'p, F>, Vec<u64>), TensorError> {
        let Parent { tensor, generators } = parent;
        let fibre = Fibre::new(self.shape, self.space, tensor, generators);
        let points = self
            .vectors
            .order()
            .checked_pow(fibre.coordinates.len() as u32);
        let points =
            (points.filter(|&points| points <= MOST_POINTS)).ok_or(TensorError::TooManyPoints)?;
        let mut seen = Seen::new(self.vectors, points, &fibre.maps);
        let mut codes = Vec::new();
        if self.parent_min_rank() > 0 {
            let admissible = Admissible {
                vectors: self.vectors,
                field: tensor.field(),
                fibre: &fibre,
                dims: self.shape.dims,
                min_rank: self.min_rank,
                meter,
            };
            codes = admissible.representatives(&mut seen)?;
        } else {
            for code in 0..points {
                if !seen.contains(code) {
                    codes.push(code);
                    seen.add_orbit(code, meter)?;
                }
            }
        }
        let grown = Grown {
            field: tensor.field(),
            fibre,
            is_degenerate: (self.space)
                .is_some_and(|space| radical(tensor, self.shape.symmetry, space).dim() > 0),
        };
        Ok((grown, codes))
    }

    /// The tensor with this code, if it is listed with this parent.
    pub fn child<F: FiniteField>(
        &self,
        parent: &Grown<F>,
        code: u64,
        meter: &Meter,
    ) -> Result<Option<Child<F>>, TensorError> {
        let (vectors, field, Shape { dims, symmetry, .. }) =
            (self.vectors, parent.field, self.shape);
        let indices = parent.fibre.indices(field, vectors.order(), code);
        let tensor = || {
            let mut entries = indices.iter().map(|&index| field.wrapping_element(index));
            Tensor3::from_fn(field.clone(), dims, |_| {
                entries.next().expect("each place has an entry")
            })
        };
        if self.min_rank > self.parent_min_rank() && !self.keeps_min_rank(&indices) {
            return Ok(None);
        }
        let rivals = match self.space {
            None => Some(Vec::new()),
            Some(space) => self.rivals(space, &indices, parent.is_degenerate, &tensor),
        };
        let Some(rivals) = rivals else {
            return Ok(None);
        };
        let tensor = tensor();
        let form = CanonicalTensor::new(&tensor, symmetry, meter)?;
        let is_kept = rivals.is_empty()
            || self
                .space
                .is_some_and(|space| self.hyperplanes(space).is_canonical(&rivals, &form, space));
        Ok(is_kept.then(|| {
            let size = form.orbit_size();
            (tensor, form, size)
        }))
    }

    fn keeps_min_rank(&self, indices: &[u64]) -> bool {
        let (vectors, dims) = (self.vectors, self.shape.dims);
        let view = View::new(vectors, dims, indices, [0, 1, 2]);
        point_codes(vectors.order(), vectors.order().pow(dims[0] as u32))
            .all(|code| view.rank(vectors, &vectors.decode(dims[0], code)) >= self.min_rank)
    }

    fn hyperplanes(&self, space: usize) -> &Hyperplanes<'a, A> {
        (self.hyperplanes).get_or_init(|| Hyperplanes::new(self.vectors, self.shape.dims[space]))
    }

    /// The other hyperplanes that may be the canonical one, or `None` if the parent's is not.
    fn rivals<F: FiniteField>(
        &self,
        space: usize,
        indices: &[u64],
        is_degenerate: bool,
        tensor: &dyn Fn() -> Tensor3<F>,
    ) -> Option<Vec<A::Vector>> {
        let (vectors, Shape { dims, symmetry, .. }) = (self.vectors, self.shape);
        // With a radical, the hyperplanes that miss a vector of it are the canonical orbit.
        let by_radical = || {
            let radical = radical(&tensor(), symmetry, space);
            let misses = !radical.basis().select_cols(&[dims[space] - 1]).is_zero();
            (radical.dim() > 0).then(|| misses.then(Vec::new))
        };
        // Asking first spares listing the points of a large space that is mostly radical.
        if is_degenerate && let Some(verdict) = by_radical() {
            return verdict;
        }
        let hyperplanes = self.hyperplanes(space);
        let view = View::new(vectors, dims, indices, Leg::ALL[space].places());
        let ranks: Vec<_> = hyperplanes
            .points
            .iter()
            .map(|x| view.rank(vectors, x) as u64)
            .collect();
        if ranks.contains(&0)
            && let Some(verdict) = by_radical()
        {
            return verdict;
        }
        let rivals = hyperplanes.ties(&hyperplanes.points, &ranks)?;
        if rivals.is_empty() {
            return Some(rivals);
        }
        let views = Views::of_indices(vectors, dims, indices, symmetry);
        let colours: Vec<_> = hyperplanes
            .points
            .iter()
            .map(|x| kernel_colour(&views, space, x))
            .collect();
        hyperplanes.ties(&rivals, &colours)
    }
}
