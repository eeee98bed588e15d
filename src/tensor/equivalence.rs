//! The three-sided action, and the form under two of its legs.

use std::hash::{Hash, Hasher};

use rand::Rng;

use super::{Leg, Tensor3, TensorError};
use crate::field::FiniteField;
use crate::{Action, Error, Matrix};

/// Invertible matrices (U, V, W), which take a tensor A to B(x, y, z) = A(xU, yV, zW). Their rows
/// are the new bases.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equivalence<F: FiniteField> {
    pub(super) legs: [Matrix<F>; 3],
}

impl<F: FiniteField> Equivalence<F> {
    /// The triple (U, V, W).
    ///
    /// # Errors
    /// If one of them is not invertible, or their fields differ.
    pub fn new(legs: [Matrix<F>; 3]) -> Result<Self, TensorError> {
        if legs.iter().any(|leg| leg.field() != legs[0].field()) {
            return Err(Error::MixedFields.into());
        }
        if legs
            .iter()
            .any(|leg| leg.shape() != (leg.rank(), leg.rows()))
        {
            return Err(Error::Singular.into());
        }
        Ok(Self { legs })
    }

    /// A uniformly random triple.
    pub fn random<R: Rng + ?Sized>(field: F, dims: [usize; 3], rng: &mut R) -> Self {
        let legs = dims.map(|n| Matrix::random_invertible(field.clone(), n, rng));
        Self { legs }
    }

    /// [U, V, W].
    pub fn legs(&self) -> &[Matrix<F>; 3] {
        &self.legs
    }

    /// The image of a tensor. O(n⁴).
    ///
    /// # Errors
    /// If the tensor has other dimensions or another field.
    pub fn apply(&self, tensor: &Tensor3<F>) -> Result<Tensor3<F>, TensorError> {
        let (expected, found) = (self.legs.each_ref().map(Matrix::rows), tensor.dims());
        if tensor.field() != self.legs[0].field() {
            return Err(Error::MixedFields.into());
        }
        if expected != found {
            return Err(TensorError::Dimensions { expected, found });
        }
        Ok(self.apply_to_generator(&tensor.generator()))
    }

    /// This change of bases, made after the other.
    pub(super) fn after(&self, earlier: &Self) -> Self {
        let legs = [0, 1, 2].map(|leg| &self.legs[leg] * &earlier.legs[leg]);
        Self { legs }
    }

    /// This change of bases to some tensor, followed by the way back from it to another input.
    pub(super) fn through(&self, back: &Self) -> Self {
        let invert = |leg: &Matrix<F>| leg.inverse().expect("a basis is invertible");
        let legs = back.legs.each_ref().map(invert);
        Self { legs }.after(self)
    }

    /// The equivalence of the tensor whose legs are those at these places.
    pub(super) fn permuted(self, places: [usize; 3]) -> Self {
        let mut legs = self.legs.map(Some);
        let legs = places.map(|place| legs[place].take().expect("each place occurs once"));
        Self { legs }
    }

    /// The same on longer legs, whose further basis vectors stay.
    pub(super) fn padded(&self, dims: [usize; 3]) -> Self {
        let legs = [0, 1, 2].map(|leg| {
            let mut whole = Matrix::identity(self.legs[leg].field().clone(), dims[leg]);
            whole.set_block(0, 0, &self.legs[leg]);
            whole
        });
        Self { legs }
    }

    pub(super) fn is_identity(&self) -> bool {
        (self.legs.iter()).all(|leg| *leg == Matrix::identity(leg.field().clone(), leg.rows()))
    }

    pub(super) fn apply_to_generator(&self, generator: &Matrix<F>) -> Tensor3<F> {
        let [u, v, w] = &self.legs;
        let mixed = Tensor3::unflatten(&(u * generator), v.rows(), w.rows());
        mixed.slices.sandwich(v, &w.transpose()).into()
    }
}

/// A tensor in a normal form, with the equivalence that takes the input to it. Forms compare and
/// hash by their tensors alone.
#[derive(Clone, Debug)]
pub struct TensorForm<F: FiniteField> {
    pub(super) tensor: Tensor3<F>,
    pub(super) equivalence: Equivalence<F>,
}

impl<F: FiniteField> TensorForm<F> {
    /// The form.
    pub fn tensor(&self) -> &Tensor3<F> {
        &self.tensor
    }

    /// The changes of basis that take the input to the form.
    pub fn equivalence(&self) -> &Equivalence<F> {
        &self.equivalence
    }

    /// The equivalence from this form's input to the other's, if the forms are equal. O(n³).
    pub fn equivalence_to(&self, other: &Self) -> Option<Equivalence<F>> {
        (self == other).then(|| self.equivalence.through(&other.equivalence))
    }
}

impl<F: FiniteField> PartialEq for TensorForm<F> {
    fn eq(&self, other: &Self) -> bool {
        self.tensor == other.tensor
    }
}

impl<F: FiniteField> Eq for TensorForm<F> {}

impl<F: FiniteField> Hash for TensorForm<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.tensor.hash(state);
    }
}

impl<F: FiniteField> Tensor3<F> {
    /// The canonical form under the two legs other than `fixed`: the left-right form of the slices
    /// along `fixed`, at the same cost.
    pub fn two_leg_form(&self, fixed: Leg) -> TensorForm<F> {
        let basis = Matrix::identity(self.field().clone(), self.dims()[fixed as usize]);
        self.form_in_basis(fixed, basis)
    }

    /// The form under the other two legs, after this change of basis in `fixed`.
    pub(super) fn form_in_basis(&self, fixed: Leg, basis: Matrix<F>) -> TensorForm<F> {
        let front = self.permuted(fixed.places());
        let [_, m, n] = front.dims();
        let slices = Self::unflatten(&(&basis * &front.generator()), m, n).slices;
        let form = slices.canonical_form(Action::LeftRight);
        let form = form.expect("the left-right action takes every tuple");
        let right = form.right().inverse().expect("a witness is invertible");
        let (left, right) = (form.left().clone(), right.transpose());
        let (legs, back) = match fixed {
            Leg::First => ([basis, left, right], [0, 1, 2]),
            Leg::Second => ([left, basis, right], [1, 0, 2]),
            Leg::Third => ([left, right, basis], [1, 2, 0]),
        };
        TensorForm {
            tensor: Self::from(form.tuple().clone()).permuted(back),
            equivalence: Equivalence { legs },
        }
    }
}
