//! Changes of basis.

use rand::Rng;

use super::{Action, Tuple};
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// A pair (L, R) of invertible matrices, which takes Aₖ to L·Aₖ·R⁻¹. Under conjugation L = R,
/// and under congruence R = L⁻ᵀ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness<F: FiniteField> {
    left: Matrix<F>,
    right: Matrix<F>,
}

impl<F: FiniteField> Witness<F> {
    /// The pair (L, R).
    ///
    /// # Errors
    /// If one of them is not invertible, or their fields differ.
    pub fn new(left: Matrix<F>, right: Matrix<F>) -> Result<Self, Error> {
        if left.field() != right.field() {
            return Err(Error::MixedFields);
        }
        let invertible = |m: &Matrix<F>| m.rows() == m.cols() && m.rank() == m.rows();
        if invertible(&left) && invertible(&right) {
            Ok(Self { left, right })
        } else {
            Err(Error::Singular)
        }
    }

    /// A pair that is known to be invertible.
    pub(crate) fn from_parts(left: Matrix<F>, right: Matrix<F>) -> Self {
        Self { left, right }
    }

    /// L.
    pub fn left(&self) -> &Matrix<F> {
        &self.left
    }

    /// R.
    pub fn right(&self) -> &Matrix<F> {
        &self.right
    }

    /// The tuple of L·Aₖ·R⁻¹.
    ///
    /// # Errors
    /// If the tuple has another shape or field.
    pub fn apply(&self, tuple: &Tuple<F>) -> Result<Tuple<F>, Error> {
        self.check_fit(tuple)?;
        Ok(tuple.sandwich(&self.left, &self.right.inverse().ok_or(Error::Singular)?))
    }

    /// Whether the pair belongs to the action and takes `from` to `to`, by multiplying out.
    pub fn verify(&self, action: Action, from: &Tuple<F>, to: &Tuple<F>) -> bool {
        let belongs = match action {
            Action::LeftRight => true,
            Action::Conjugation => self.left == self.right,
            Action::Congruence => self.left.inverse() == Some(self.right.transpose()),
        };
        belongs
            && self.left.rank() == self.left.rows()
            && self.apply(from).is_ok_and(|image| image == *to)
    }

    fn check_fit(&self, tuple: &Tuple<F>) -> Result<(), Error> {
        let shape = (self.left.rows(), self.right.rows());
        if tuple.field() != self.left.field() {
            Err(Error::MixedFields)
        } else if tuple.shape() != shape {
            Err(Error::ShapeMismatch {
                left: shape,
                right: tuple.shape(),
            })
        } else {
            Ok(())
        }
    }
}

impl<F: FiniteField> Tuple<F> {
    /// A uniformly random tuple that is equivalent to this one.
    ///
    /// # Errors
    /// Under conjugation or congruence, if the matrices are not square.
    pub fn random_equivalent<R: Rng + ?Sized>(
        &self,
        action: Action,
        rng: &mut R,
    ) -> Result<Self, Error> {
        action.check(self)?;
        let left = Matrix::random_invertible(self.field().clone(), self.rows(), rng);
        let right = match action {
            Action::LeftRight => Matrix::random_invertible(self.field().clone(), self.cols(), rng),
            Action::Conjugation => left.clone(),
            Action::Congruence => return Ok(self.sandwich(&left, &left.transpose())),
        };
        Witness { left, right }.apply(self)
    }
}
