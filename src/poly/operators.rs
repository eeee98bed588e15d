//! The operators on owned polynomials, and the traits of num-traits.
//!
//! A constant needs a field, so `Zero`, `One`, `Sum` and `Product` are for the fields that are known
//! from their type.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_traits::{CheckedDiv, CheckedRem, Euclid, MulAdd, One, Pow, Zero};

use super::Polynomial;
use crate::field::{Ark, FiniteField};
use crate::linalg::{owned_operators, ring_operators};

owned_operators!(Polynomial:
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign, Rem rem RemAssign rem_assign
);
ring_operators!(Polynomial);

impl<F: FiniteField + Default> Zero for Polynomial<F> {
    fn zero() -> Self {
        Self::zero(F::default())
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }
}

impl<F: FiniteField + Default> One for Polynomial<F> {
    fn one() -> Self {
        Self::one(F::default())
    }
}

impl<F: FiniteField + Default> Sum for Polynomial<F> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or_else(Zero::zero)
    }
}

impl<F: FiniteField + Default> Product for Polynomial<F> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(Mul::mul).unwrap_or_else(One::one)
    }
}

impl<F: FiniteField> Pow<usize> for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn pow(self, exponent: usize) -> Polynomial<F> {
        Polynomial::pow(self, exponent)
    }
}

impl<F: FiniteField> CheckedDiv for Polynomial<F> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (self.field == divisor.field && !divisor.is_zero()).then(|| self / divisor)
    }
}

impl<F: FiniteField> CheckedRem for Polynomial<F> {
    fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (self.field == divisor.field && !divisor.is_zero()).then(|| self % divisor)
    }
}

impl<F: FiniteField> Euclid for Polynomial<F> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor
    }
}
