//! The operators on owned matrices, and the traits of num-traits.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigUint;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Inv, MulAdd, Pow};

use super::Matrix;
use crate::field::{Ark, FiniteField};

/// Derives from an operator on two references the same with either operand owned, and its
/// assigning form.
macro_rules! owned_operators {
    // With several right operands to choose from, the compiler no longer converts references.
    (@through $type:ident, $operator:ident $method:ident, [$($left:ty),*], $right:ty) => {$(
        impl<F: FiniteField> $operator<$right> for $left {
            type Output = $type<F>;

            fn $method(self, other: $right) -> $type<F> {
                let other: &$type<F> = other;
                self.$method(other)
            }
        }
    )*};
    ($type:ident: $($operator:ident $method:ident $assigning:ident $assign:ident),*) => {$(
        impl<F: FiniteField> $operator<&$type<F>> for $type<F> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }

        impl<F: FiniteField> $operator<$type<F>> for &$type<F> {
            type Output = $type<F>;

            fn $method(self, other: $type<F>) -> $type<F> {
                self.$method(&other)
            }
        }

        owned_operators!(@through $type, $operator $method, [&$type<F>, $type<F>], &mut $type<F>);
        owned_operators!(@through $type, $operator $method, [&$type<F>, $type<F>], &&$type<F>);

        impl<F: FiniteField> $operator for $type<F> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl<F: FiniteField> $assigning<&$type<F>> for $type<F> {
            fn $assign(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }

        impl<F: FiniteField> $assigning for $type<F> {
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }
    )*};
}
pub(crate) use owned_operators;

/// The operators that matrices and polynomials share: negation, a·b + c, and `*` by an element of
/// ark-ff. For other fields `scaled` does that, as their elements could be of any type.
macro_rules! ring_operators {
    ($type:ident) => {
        impl<F: FiniteField> Neg for $type<F> {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }

        impl<F: FiniteField> MulAdd for $type<F> {
            type Output = Self;

            fn mul_add(self, factor: Self, term: Self) -> Self {
                self * factor + term
            }
        }

        impl<F: ark_ff::Field> Mul<F> for &$type<Ark<F>> {
            type Output = $type<Ark<F>>;

            fn mul(self, factor: F) -> Self::Output {
                self.scaled(&factor)
            }
        }

        impl<F: ark_ff::Field> Mul<F> for $type<Ark<F>> {
            type Output = Self;

            fn mul(self, factor: F) -> Self {
                self.scaled(&factor)
            }
        }

        impl<F: ark_ff::Field> MulAssign<F> for $type<Ark<F>> {
            fn mul_assign(&mut self, factor: F) {
                *self = self.scaled(&factor);
            }
        }
    };
}
pub(crate) use ring_operators;

owned_operators!(Matrix: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
ring_operators!(Matrix);

impl<F: FiniteField> CheckedAdd for Matrix<F> {
    fn checked_add(&self, other: &Self) -> Option<Self> {
        (self.shape() == other.shape() && self.field == other.field).then(|| self + other)
    }
}

impl<F: FiniteField> CheckedSub for Matrix<F> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self.shape() == other.shape() && self.field == other.field).then(|| self - other)
    }
}

impl<F: FiniteField> CheckedMul for Matrix<F> {
    fn checked_mul(&self, other: &Self) -> Option<Self> {
        Self::checked_mul(self, other).ok()
    }
}

/// [`Matrix::inverse`].
impl<F: FiniteField> Inv for &Matrix<F> {
    type Output = Option<Matrix<F>>;

    fn inv(self) -> Self::Output {
        self.inverse()
    }
}

/// Panics if the matrix is not square; see [`Matrix::power`].
impl<F: FiniteField, E: Into<BigUint>> Pow<E> for &Matrix<F> {
    type Output = Matrix<F>;

    fn pow(self, exponent: E) -> Matrix<F> {
        assert!(
            self.rows() == self.cols(),
            "only a square matrix has powers"
        );
        Matrix::pow(self, &exponent.into())
    }
}
