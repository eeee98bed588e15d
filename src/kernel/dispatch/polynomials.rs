//! Schoolbook arithmetic on polynomials, which are lists of coefficients from the constant term up.
//! Arguments and results have no zeros at the top, unless a function says otherwise.
//!
//! Each coefficient of a result is one dot product, so a field reduces only once for it. For that,
//! the second operand is held in reverse.

use super::{Kernel, Kind, with_scalars};
use crate::kernel::shared::bits::is_zero;
use crate::kernel::shared::{Scalars, Sign, Words};

impl Kernel<'_> {
    pub(crate) fn polynomial_product(self, a: &[u64], b: &[u64]) -> Words {
        let mut product = Words::new();
        if !a.is_empty() && !b.is_empty() {
            product.resize(a.len() + b.len() - self.words(), 0);
            if !self.fast_convolve(&mut product, a, b) {
                let reversed = reversed(b, self.words());
                with_scalars!(self, field => convolve(field, &mut product, Sign::Plus, a, &reversed));
            }
        }
        product
    }

    /// `Wide::convolve`.
    #[inline]
    pub(super) fn fast_convolve(self, target: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        matches!(self.0, Kind::Wide(wide) if wide.convolve(target, a, b))
    }

    /// Replaces `a` by its remainder, and returns the quotient. The divisor is not zero.
    pub(crate) fn polynomial_division(self, a: &mut Words, divisor: &[u64]) -> Words {
        if a.len() < divisor.len() {
            return Words::new();
        }
        let (tail, lead) = divisor.split_at(divisor.len() - self.words());
        let inverse = (lead != self.one()).then(|| {
            let mut inverse = Words::from_slice(lead);
            self.invert(&mut inverse);
            inverse
        });
        self.divide(a, &reversed(tail, self.words()), inverse.as_deref());
        let quotient = Words::from_slice(&a[tail.len()..]);
        a.truncate(tail.len());
        self.trim(a);
        quotient
    }

    /// Divides by a polynomial of degree n, leaving the remainder in the first n places and the
    /// quotient after them. `reversed_tail` is the divisor without its leading coefficient, whose
    /// inverse is given unless it is 1.
    pub(in crate::kernel) fn divide(
        self,
        values: &mut [u64],
        reversed_tail: &[u64],
        lead_inverse: Option<&[u64]>,
    ) {
        with_scalars!(self, field => divide(field, values, reversed_tail, lead_inverse));
    }

    /// Some greatest common divisor.
    pub(crate) fn polynomial_gcd(self, mut a: Words, mut b: Words) -> Words {
        while !b.is_empty() {
            self.polynomial_division(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// The u of least degree with u·a = 1 modulo a polynomial that is not zero, if there is one.
    pub(crate) fn polynomial_inverse(self, a: &[u64], modulus: &[u64]) -> Option<Words> {
        let words = self.words();
        // In each pair (r, u), r = u·a modulo the modulus.
        let mut previous = (Words::from_slice(modulus), Words::new());
        let mut current = (Words::from_slice(a), Words::from_slice(self.one()));
        self.polynomial_division(&mut current.0, modulus);
        while !current.0.is_empty() && previous.0.len() > words {
            if current.0.len() > words {
                // The degrees of the cofactors rise, so the product is the longer term.
                let quotient = self.polynomial_division(&mut previous.0, &current.0);
                previous
                    .1
                    .resize(quotient.len() + current.1.len() - words, 0);
                let reversed = reversed(&current.1, words);
                with_scalars!(self, field => convolve(field, &mut previous.1, Sign::Minus, &quotient, &reversed));
            }
            std::mem::swap(&mut previous, &mut current);
        }
        let (mut unit, cofactor) = previous;
        (unit.len() == words).then(|| {
            self.invert(&mut unit);
            self.polynomial_product(&cofactor, &unit)
        })
    }

    /// Drops the zeros at the top.
    pub(in crate::kernel) fn trim(self, a: &mut Words) {
        let used = a
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |last| last + 1);
        a.truncate(used.next_multiple_of(self.words()));
    }
}

/// The elements of a list in reverse order.
#[inline]
pub(in crate::kernel) fn reversed(list: &[u64], words: usize) -> Words {
    let mut reversed = Words::from_slice(list);
    reversed.reverse();
    if words > 1 {
        reversed.chunks_exact_mut(words).for_each(<[u64]>::reverse);
    }
    reversed
}

/// target ±= a·b, where `target` is as long as the product.
pub(super) fn convolve(
    field: &(impl Scalars + ?Sized),
    target: &mut [u64],
    sign: Sign,
    a: &[u64],
    reversed_b: &[u64],
) {
    let words = field.words();
    let top = reversed_b.len() - words;
    for (k, coefficient) in target.chunks_exact_mut(words).enumerate() {
        let start = (k * words).saturating_sub(top);
        field.add_dot(
            coefficient,
            sign,
            &a[start..],
            &reversed_b[top + start - k * words..],
        );
    }
}

fn divide(
    field: &(impl Scalars + ?Sized),
    values: &mut [u64],
    reversed_tail: &[u64],
    lead_inverse: Option<&[u64]>,
) {
    let (words, n) = (field.words(), reversed_tail.len());
    if values.len() <= n {
        return;
    }
    for k in (0..values.len() / words).rev() {
        let (at, start) = (k * words, n.max((k + 1) * words));
        let (lower, known) = values.split_at_mut(start);
        let coefficient = &mut lower[at..at + words];
        if !known.is_empty() {
            field.add_dot(
                coefficient,
                Sign::Minus,
                known,
                &reversed_tail[start - at - words..],
            );
        }
        if let Some(inverse) = lead_inverse.filter(|_| at >= n && !is_zero(coefficient)) {
            let quotient = field.mul(coefficient, inverse);
            coefficient.copy_from_slice(&quotient);
        }
    }
}
