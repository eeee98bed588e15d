//! Sums, products, division and greatest common divisors. All take O(n²) at most.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_bigint::BigUint;

use super::Polynomial;
use crate::field::FiniteField;
use crate::kernel::Words;

impl<F: FiniteField> Polynomial<F> {
    /// factor·self.
    ///
    /// ```
    /// # use tuplecanon::{field::Prime, poly::Polynomial};
    /// let x = Polynomial::x(Prime::new(7)?);
    /// assert_eq!(x.scaled(&3).to_string(), "3*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn scaled(&self, factor: &F::Element) -> Self {
        let coefficients = self.coefficients.iter();
        self.with(coefficients.map(|c| self.field.mul(c, factor)).collect())
    }

    /// The multiple with leading coefficient 1, or zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        match self.lead_inverse() {
            Some(inverse) => self.scaled(&inverse),
            None => self.clone(),
        }
    }

    /// The inverse of the leading coefficient, unless there is nothing to divide by.
    fn lead_inverse(&self) -> Option<F::Element> {
        let lead = self.lead().filter(|&lead| *lead != self.field.one())?;
        self.field.inv(lead)
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let field = &self.field;
        let mut power = field.zero();
        let terms = self.coefficients.iter().skip(1).map(|c| {
            power = field.add(&power, &field.one());
            field.mul(&power, c)
        });
        self.with(terms.collect())
    }

    /// The quotient and the remainder, or `None` if the divisor is zero. O(n²).
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        (!divisor.is_zero()).then(|| {
            let [quotient, rest] = self.divide_by(divisor);
            (self.with_stored(&quotient), self.with_stored(&rest))
        })
    }

    /// The stored coefficients of the quotient and of the remainder.
    fn divide_by(&self, divisor: &Self) -> [Words; 2] {
        self.check_field(divisor);
        assert!(!divisor.is_zero(), "division by the zero polynomial");
        let mut rest = self.stored();
        let quotient = self
            .field
            .kernel()
            .polynomial_division(&mut rest, &divisor.stored());
        [quotient, rest]
    }

    /// Divides by the highest power of `prime` that divides, and returns its exponent.
    pub(crate) fn divide_out(&mut self, prime: &Self) -> usize {
        let mut exponent = 0;
        while let Some((quotient, _)) = self.div_rem(prime).filter(|(_, rest)| rest.is_zero()) {
            (*self, exponent) = (quotient, exponent + 1);
        }
        exponent
    }

    /// The monic greatest common divisor, or zero if both are zero. O(n²).
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.check_field(other);
        let gcd = self
            .field
            .kernel()
            .polynomial_gcd(self.stored(), other.stored());
        self.with_stored(&gcd).monic()
    }

    /// The u of least degree with u·self = 1 modulo `modulus`, if they are coprime. O(n²).
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return None;
        }
        self.check_field(modulus);
        let inverse = self
            .field
            .kernel()
            .polynomial_inverse(&self.stored(), &modulus.stored())?;
        Some(self.with_stored(&inverse))
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: usize) -> Self {
        let bits = usize::BITS - exponent.leading_zeros();
        let one = Self::one(self.field.clone());
        (0..bits).rev().fold(one, |power, bit| {
            let square = &power * &power;
            match exponent >> bit & 1 {
                1 => &square * self,
                _ => square,
            }
        })
    }

    /// A power modulo a polynomial that is not constant. O(n² log exponent).
    pub(crate) fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Self {
        let ([_, base], modulus) = (self.divide_by(modulus), modulus.monic().stored());
        self.with_stored(
            &self
                .field
                .kernel()
                .polynomial_power(&base, exponent, &modulus),
        )
    }

    fn check_field(&self, other: &Self) {
        assert!(
            self.field == other.field,
            "the polynomials lie over different fields"
        );
    }

    fn termwise(
        &self,
        other: &Self,
        operation: impl Fn(&F, &F::Element, &F::Element) -> F::Element,
    ) -> Self {
        self.check_field(other);
        let mut result = self.coefficients.clone();
        let length = result.len().max(other.coefficients.len());
        result.resize(length, self.field.zero());
        for (a, b) in result.iter_mut().zip(&other.coefficients) {
            *a = operation(&self.field, a, b);
        }
        self.with(result)
    }
}

impl<F: FiniteField> Add for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn add(self, other: Self) -> Polynomial<F> {
        self.termwise(other, F::add)
    }
}

impl<F: FiniteField> Sub for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn sub(self, other: Self) -> Polynomial<F> {
        self.termwise(other, F::sub)
    }
}

impl<F: FiniteField> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn neg(self) -> Polynomial<F> {
        self.scaled(&self.field.neg(&self.field.one()))
    }
}

impl<F: FiniteField> Mul for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn mul(self, other: Self) -> Polynomial<F> {
        self.check_field(other);
        match self
            .field
            .fft_product(&self.coefficients, &other.coefficients)
        {
            Some(product) => self.with(product),
            None => self.with_stored(
                &self
                    .field
                    .kernel()
                    .polynomial_product(&self.stored(), &other.stored()),
            ),
        }
    }
}

/// The quotient. Panics if the divisor is zero; see [`Polynomial::div_rem`].
impl<F: FiniteField> Div for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn div(self, divisor: Self) -> Polynomial<F> {
        self.with_stored(&self.divide_by(divisor)[0])
    }
}

/// The remainder. Panics if the divisor is zero; see [`Polynomial::div_rem`].
impl<F: FiniteField> Rem for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn rem(self, divisor: Self) -> Polynomial<F> {
        self.with_stored(&self.divide_by(divisor)[1])
    }
}
