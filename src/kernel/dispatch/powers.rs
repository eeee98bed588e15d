//! Powers modulo a polynomial, which are most of the work of finding roots.

use num_bigint::BigUint;

use super::polynomials::{convolve, reversed};
use super::product::Multiplier;
use super::{Kernel, Kind, with_scalars};
use crate::kernel::shared::bits::{copy_bits, get_entry, is_zero, put_entry};
use crate::kernel::shared::{Grid, Scalars, Sign, Words};

/// From this degree on, many remainders are faster as products with a matrix.
const MATRIX_DEGREE: usize = 48;

/// That matrix may take this many words.
const MATRIX_WORDS: usize = 1 << 22;

impl Kernel<'_> {
    /// A power of `base` modulo a monic polynomial of higher degree n. O(n² log exponent).
    pub(crate) fn polynomial_power(
        self,
        base: &[u64],
        exponent: &BigUint,
        modulus: &[u64],
    ) -> Words {
        let words = self.words();
        if exponent.bits() == 0 {
            return self.one().into();
        } else if base.is_empty() {
            return Words::new();
        }
        let tail = &modulus[..modulus.len() - words];
        let (n, reversed_tail, reversed_base) = (
            tail.len() / words,
            reversed(tail, words),
            reversed(base, words),
        );
        // The squarings after the power has grown to the degree of the modulus.
        let squarings = exponent
            .bits()
            .saturating_sub((tail.len() / base.len()).ilog2().into());
        let fits = n.saturating_mul(tail.len()) <= MATRIX_WORDS;
        let matrix = (n >= MATRIX_DEGREE && squarings >= 4 && fits).then(|| self.high_powers(tail));
        let multiplier = matrix.as_ref().map(|matrix| Multiplier::new(self, matrix));
        let reduce = |a: &mut Words| {
            match &multiplier {
                Some(multiplier) if a.len() > tail.len() + 8 * words => self.fold(a, n, multiplier),
                _ => self.divide(a, &reversed_tail, None),
            }
            a.truncate(tail.len());
        };
        let is_x = is_zero(&base[..words]) && base[words..] == *self.one();
        let (mut power, mut product) = (Words::from_slice(base), Words::new());
        for bit in (0..exponent.bits() - 1).rev() {
            product.clear();
            product.resize(2 * power.len() - words, 0);
            if !self.fast_convolve(&mut product, &power, &power) {
                with_scalars!(self, field => square(field, &mut product, &power));
            }
            reduce(&mut product);
            if exponent.bit(bit) && is_x {
                power.clear();
                power.resize(words, 0);
                power.extend_from_slice(&product);
                reduce(&mut power);
            } else if exponent.bit(bit) {
                power.clear();
                power.resize(product.len() + base.len() - words, 0);
                with_scalars!(self, field => convolve(field, &mut power, Sign::Plus, &product, &reversed_base));
                reduce(&mut power);
            } else {
                std::mem::swap(&mut power, &mut product);
            }
        }
        self.trim(&mut power);
        power
    }

    /// The matrix of one row with the elements of a list, and zeros after them.
    fn row_of(self, list: &[u64], cols: usize) -> Grid {
        let bits = self.bits();
        let mut row = Grid::zeros(1, cols, bits);
        for (j, element) in list.chunks_exact(self.words()).enumerate() {
            put_entry(row.words_mut(), j, bits, element);
        }
        row
    }

    /// The matrix whose rows are xⁿ, …, x²ⁿ⁻² modulo xⁿ + `tail`.
    fn high_powers(self, tail: &[u64]) -> Grid {
        let (n, bits) = (tail.len() / self.words(), self.bits());
        let (mut matrix, mut top) = (
            Grid::zeros(n - 1, n, bits),
            Words::from_elem(0, self.words()),
        );
        self.add_row(matrix.row_mut(0), Sign::Minus, self.row_of(tail, n).words());
        let first = matrix.row(0).to_vec();
        for i in 1..n - 1 {
            let [previous, row] = matrix.row_pair(i - 1, i);
            copy_bits(row, bits, previous, 0, (n - 1) * bits);
            get_entry(previous, n - 1, bits, &mut top);
            self.add_scaled(row, &top, &first);
        }
        matrix
    }

    /// Leaves the remainder in the first n coefficients, given the matrix of `high_powers`.
    fn fold(self, a: &mut [u64], n: usize, high_powers: &Multiplier) {
        let (low, high) = a.split_at_mut(n * self.words());
        let mut sum = self.row_of(low, n);
        high_powers.add_product(&mut sum, &self.row_of(high, n - 1));
        for (j, element) in low.chunks_exact_mut(self.words()).enumerate() {
            get_entry(sum.words(), j, sum.bits(), element);
        }
    }
}

/// target += a². Coefficient k is the sum of aᵢ·2aₖ₋ᵢ for 2i < k, and of aᵢ² for 2i = k.
fn square(field: &(impl Scalars + ?Sized), target: &mut [u64], a: &[u64]) {
    let (words, top) = (field.words(), a.len() - field.words());
    let mut doubled = reversed(a, words);
    for (double, single) in doubled.rchunks_exact_mut(words).zip(a.chunks_exact(words)) {
        field.add(double, Sign::Plus, single);
    }
    let is_even = is_zero(&doubled);
    for (k, coefficient) in target.chunks_exact_mut(words).enumerate() {
        let middle = k / 2 * words;
        let single = &a[middle..middle + words];
        if k % 2 == 0 {
            // No later coefficient needs the double of this one.
            doubled[top - middle..][..words].copy_from_slice(single);
        }
        if !is_even {
            let start = (k * words).saturating_sub(top);
            let others = &doubled[top + start - k * words..];
            field.add_dot(coefficient, Sign::Plus, &a[start..middle + words], others);
        } else if k % 2 == 0 {
            field.add_dot(coefficient, Sign::Plus, single, single);
        }
    }
}
