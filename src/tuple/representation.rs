//! Representations of quivers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Action, Tuple};
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// An arrow of a quiver with its matrix, which maps rows at the source to rows at the target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow<F: FiniteField> {
    source: usize,
    target: usize,
    matrix: Matrix<F>,
}

impl<F: FiniteField> Arrow<F> {
    /// The arrow between two vertices, which are numbered from 0.
    pub fn new(source: usize, target: usize, matrix: Matrix<F>) -> Self {
        Self {
            source,
            target,
            matrix,
        }
    }

    /// The vertex that the arrow leaves.
    pub fn source(&self) -> usize {
        self.source
    }

    /// The vertex that the arrow enters.
    pub fn target(&self) -> usize {
        self.target
    }

    /// The matrix, of shape dim(source) × dim(target).
    pub fn matrix(&self) -> &Matrix<F> {
        &self.matrix
    }
}

/// A representation of a quiver: a space of rows at each vertex, and a matrix for each arrow.
///
/// New bases P_u and P_v turn an arrow A from u to v into P_u·A·P_v⁻¹. Representations are ordered
/// by their dimensions, and then arrow by arrow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representation<F: FiniteField> {
    field: F,
    dims: Vec<usize>,
    arrows: Vec<Arrow<F>>,
}

impl<F: FiniteField> Representation<F> {
    /// The representation with these dimensions at the vertices.
    ///
    /// # Errors
    /// If an arrow names no vertex, or its matrix has the wrong shape or field.
    pub fn new(field: F, dims: Vec<usize>, arrows: Vec<Arrow<F>>) -> Result<Self, Error> {
        for (member, arrow) in arrows.iter().enumerate() {
            let dim = |vertex| {
                dims.get(vertex).copied().ok_or(Error::NoSuchVertex {
                    arrow: member,
                    vertex,
                    vertices: dims.len(),
                })
            };
            let (expected, found) = (
                (dim(arrow.source)?, dim(arrow.target)?),
                arrow.matrix.shape(),
            );
            if *arrow.matrix.field() != field {
                return Err(Error::MixedFields);
            }
            if found != expected {
                return Err(Error::MixedShapes {
                    member,
                    expected,
                    found,
                });
            }
        }
        Ok(Self {
            field,
            dims,
            arrows,
        })
    }

    /// The tuple as a representation: one vertex with loops under conjugation, and arrows from a
    /// row vertex 0 to a column vertex 1 under the left-right action.
    ///
    /// # Errors
    /// Under conjugation if the matrices are not square, and under congruence.
    pub fn from_tuple(tuple: &Tuple<F>, action: Action) -> Result<Self, Error> {
        action.check(tuple)?;
        let dims = match action {
            Action::Conjugation => vec![tuple.rows()],
            Action::LeftRight => vec![tuple.rows(), tuple.cols()],
            Action::Congruence => return Err(Error::CongruenceIsNotLinear),
        };
        let arrows = tuple
            .matrices()
            .iter()
            .map(|matrix| Arrow::new(0, dims.len() - 1, matrix.clone()));
        Ok(Self {
            field: tuple.field().clone(),
            arrows: arrows.collect(),
            dims,
        })
    }

    /// The inverse of `from_tuple`, if the quiver is one of those two.
    pub(crate) fn as_tuple(&self) -> Option<(Tuple<F>, Action)> {
        let (action, rows, cols) = match self.dims[..] {
            [n] => (Action::Conjugation, n, n),
            [rows, cols] if self.ends().all(|ends| ends == (0, 1)) => {
                (Action::LeftRight, rows, cols)
            }
            _ => return None,
        };
        let matrices = self
            .arrows
            .iter()
            .map(|arrow| arrow.matrix.clone())
            .collect();
        Some((
            Tuple::from_parts(self.field.clone(), rows, cols, matrices),
            action,
        ))
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The dimension at each vertex.
    pub fn dims(&self) -> &[usize] {
        &self.dims
    }

    /// The arrows.
    pub fn arrows(&self) -> &[Arrow<F>] {
        &self.arrows
    }

    /// The representation in new bases, one for each vertex.
    ///
    /// # Errors
    /// If the bases are not invertible matrices of the vertices' dimensions over the same field.
    pub fn in_bases(&self, bases: &[Matrix<F>]) -> Result<Self, Error> {
        if bases.len() != self.dims.len() {
            return Err(Error::LengthMismatch {
                left: self.dims.len(),
                right: bases.len(),
            });
        }
        let mut inverses = Vec::new();
        for (member, (basis, &dim)) in bases.iter().zip(&self.dims).enumerate() {
            if *basis.field() != self.field {
                return Err(Error::MixedFields);
            }
            if basis.shape() != (dim, dim) {
                return Err(Error::MixedShapes {
                    member,
                    expected: (dim, dim),
                    found: basis.shape(),
                });
            }
            inverses.push(basis.inverse().ok_or(Error::Singular)?);
        }
        let matrices = self
            .arrows
            .iter()
            .map(|arrow| &(&bases[arrow.source] * &arrow.matrix) * &inverses[arrow.target]);
        Ok(self.sibling(self.dims.clone(), matrices))
    }

    /// The direct sum, with this representation's coordinates first.
    ///
    /// # Errors
    /// If the quivers or the fields differ.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_comparable(other)?;
        Ok(self.sum_of([self, other].into_iter()))
    }

    /// Makes sure that both are representations of one quiver over one field.
    pub(crate) fn check_comparable(&self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            Err(Error::MixedFields)
        } else if self.dims.len() != other.dims.len() || !self.ends().eq(other.ends()) {
            Err(Error::MixedQuivers)
        } else {
            Ok(())
        }
    }

    /// The direct sum of some representations of the same quiver.
    pub(crate) fn sum_of<'a>(&self, parts: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let dims =
            (0..self.dims.len()).map(|vertex| parts.clone().map(|part| part.dims[vertex]).sum());
        let matrices = (0..self.arrows.len()).map(|k| {
            Matrix::block_diagonal(
                self.field.clone(),
                parts.clone().map(move |part| &part.arrows[k].matrix),
            )
        });
        self.sibling(dims.collect(), matrices)
    }

    /// Another representation of the same quiver.
    pub(crate) fn sibling(
        &self,
        dims: Vec<usize>,
        matrices: impl IntoIterator<Item = Matrix<F>>,
    ) -> Self {
        let arrows = self
            .ends()
            .zip(matrices)
            .map(|((source, target), matrix)| Arrow {
                source,
                target,
                matrix,
            });
        Self {
            field: self.field.clone(),
            dims,
            arrows: arrows.collect(),
        }
    }

    /// The source and the target of each arrow.
    pub(crate) fn ends(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.arrows.iter().map(|arrow| (arrow.source, arrow.target))
    }

    pub(crate) fn matrices(&self) -> impl Iterator<Item = &Matrix<F>> {
        self.arrows.iter().map(Arrow::matrix)
    }
}

impl<F: FiniteField> Ord for Representation<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        // Representations without arrows can still differ in their fields.
        let empty = |of: &Self| Matrix::zeros(of.field.clone(), 0, 0);
        (self.dims.cmp(&other.dims))
            .then_with(|| self.ends().cmp(other.ends()))
            .then_with(|| self.matrices().cmp(other.matrices()))
            .then_with(|| empty(self).cmp(&empty(other)))
    }
}

impl<F: FiniteField> PartialOrd for Representation<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: FiniteField> Hash for Representation<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.dims.hash(state);
        self.matrices().for_each(|matrix| matrix.hash(state));
    }
}
