//! An extension B\[x\]/(f) of degree k, on the kernel of any field B.
//!
//! An element is stored as its k coefficients, the *digits*, packed as in a row over B and padded
//! with zeros to the width of an entry. So a row over the extension is also a row over B.

mod short;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;
use short::Short;

use super::dispatch::{OwnedKernel, reversed};
use super::shared::bits::{copy_bits, get_entry, is_zero, put_entry};
use super::shared::{Grid, Rows, RowsMut, Scalars, Sign, Words, blocks};
use super::wide::Wide;

pub(super) struct Tower {
    base: OwnedKernel,
    /// The order of B.
    radix: BigUint,
    order: BigUint,
    degree: usize,
    digit_bits: usize,
    bits: usize,
    one: Vec<u64>,
    /// f, and f in reverse without its leading coefficient, as lists over B.
    modulus: Words,
    reversed_tail: Words,
    short: Option<Short>,
}

impl Tower {
    /// Takes the indices of the coefficients of the monic f, of degree at least 2.
    pub fn new(base: OwnedKernel, modulus: &[BigUint]) -> Self {
        let (kernel, degree) = (base.get(), modulus.len() - 1);
        let (modulus, digit_bits) = (kernel.list(modulus), kernel.bits());
        let bits = match degree * digit_bits {
            bits @ ..=64 => bits.next_power_of_two(),
            bits => bits.next_multiple_of(64),
        };
        let mut one = kernel.one().to_vec();
        one.resize(bits.div_ceil(64), 0);
        let tail = &modulus[..degree * kernel.words()];
        Self {
            radix: kernel.order(),
            order: Pow::pow(kernel.order(), degree),
            degree,
            digit_bits,
            bits,
            one,
            reversed_tail: reversed(tail, kernel.words()),
            short: kernel.modulus().and_then(|p| Short::new(p, tail, bits)),
            modulus,
            base,
        }
    }

    /// The words of a digit in a list.
    fn digit_words(&self) -> usize {
        self.digit_bits.div_ceil(64)
    }

    /// The digits of an element, as a list.
    fn digits(&self, element: &[u64]) -> Words {
        let mut digits = Words::from_elem(0, self.degree * self.digit_words());
        for (s, digit) in digits.chunks_exact_mut(self.digit_words()).enumerate() {
            get_entry(element, s, self.digit_bits, digit);
        }
        digits
    }

    /// The inverse of `digits`. The highest digits may be left out.
    fn pack(&self, digits: &[u64], element: &mut [u64]) {
        element.fill(0);
        for (s, digit) in digits.chunks_exact(self.digit_words()).enumerate() {
            put_entry(element, s, self.digit_bits, digit);
        }
    }

    /// The element that a polynomial over B stands for.
    fn reduce(&self, polynomial: &mut [u64], element: &mut [u64]) {
        self.base
            .get()
            .divide(polynomial, &self.reversed_tail, None);
        self.pack(&polynomial[..self.reversed_tail.len()], element);
    }

    /// The left factor over B: row k·i + s holds digit s of each entry of row i.
    fn planes(&self, left: &Rows, cols: usize) -> Grid {
        let mut planes = Grid::zeros(self.degree * left.rows, cols, self.digit_bits);
        for (i, s) in (0..left.rows).flat_map(|i| (0..self.degree).map(move |s| (i, s))) {
            let (row, offset) = (left.row(i), s * self.digit_bits);
            if let Some(short) = &self.short {
                short.plane(row, s, cols, planes.row_mut(self.degree * i + s));
                continue;
            }
            let plane = planes.row_mut(self.degree * i + s);
            for j in 0..cols {
                copy_bits(
                    plane,
                    j * self.digit_bits,
                    row,
                    j * self.bits + offset,
                    self.digit_bits,
                );
            }
        }
        planes
    }

    /// target ±= Σ xˢ·(row s of `products`), where those rows are read over the extension.
    fn fold(&self, target: &mut [u64], sign: Sign, products: &Rows) {
        let (base, words) = (self.base.get(), self.digit_words());
        let places = self.bits / self.digit_bits;
        let mut polynomial = Words::from_elem(0, (2 * self.degree - 1) * words);
        let (mut digit, mut element) = (
            Words::from_elem(0, words),
            Words::from_elem(0, self.words()),
        );
        let mut sums = Words::from_elem(0, target.len());
        for j in 0..target.len() * 64 / self.bits {
            polynomial.fill(0);
            for s in 0..self.degree {
                for (t, sum) in polynomial[s * words..]
                    .chunks_exact_mut(words)
                    .take(self.degree)
                    .enumerate()
                {
                    get_entry(products.row(s), j * places + t, self.digit_bits, &mut digit);
                    base.add(sum, Sign::Plus, &digit);
                }
            }
            if !is_zero(&polynomial) {
                self.reduce(&mut polynomial, &mut element);
                put_entry(&mut sums, j, self.bits, &element);
            }
        }
        base.add_row(target, sign, &sums);
    }
}

impl Scalars for Tower {
    fn words(&self) -> usize {
        self.one.len()
    }

    fn one(&self) -> &[u64] {
        &self.one
    }

    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        self.base.get().add_row(target, sign, source);
    }

    /// With the digits sorted by their place, upwards for a and downwards for b, each coefficient
    /// of the sum of the products is one dot product over B.
    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        if let Some(short) = &self.short {
            return short.add_dot(target, sign, a, b);
        }
        let (k, words) = (self.degree, self.digit_words());
        let plane = a.len().min(b.len()) / self.words() * words;
        let [mut rising, mut falling] = [0; 2].map(|_| Words::from_elem(0, k * plane));
        for (i, (a, b)) in a
            .chunks_exact(self.words())
            .zip(b.chunks_exact(self.words()))
            .enumerate()
        {
            for s in 0..k {
                let at = s * plane + i * words;
                get_entry(a, s, self.digit_bits, &mut rising[at..at + words]);
                get_entry(b, k - 1 - s, self.digit_bits, &mut falling[at..at + words]);
            }
        }
        let mut polynomial = Words::from_elem(0, (2 * k - 1) * words);
        for (d, coefficient) in polynomial.chunks_exact_mut(words).enumerate() {
            let s = d.saturating_sub(k - 1);
            let (a, b) = (&rising[s * plane..], &falling[(k - 1 + s - d) * plane..]);
            self.base.get().add_dot(coefficient, Sign::Plus, a, b);
        }
        let mut sum = Words::from_elem(0, self.words());
        self.reduce(&mut polynomial, &mut sum);
        self.add(target, sign, &sum);
    }

    fn invert(&self, a: &mut [u64]) {
        let (base, mut digits) = (self.base.get(), self.digits(a));
        base.trim(&mut digits);
        let inverse = base.polynomial_inverse(&digits, &self.modulus);
        self.pack(&inverse.expect("the modulus is irreducible"), a);
    }
}

impl Wide for Tower {
    fn order(&self) -> &BigUint {
        &self.order
    }

    fn bits(&self) -> usize {
        self.bits
    }

    /// One product over B, of the planes of `left` with `right` as it lies, gives every sum of the
    /// products of digit s with digit t.
    fn multiply(&self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        let k = self.degree;
        for rows in blocks(0..left.rows, 512usize.div_ceil(k)) {
            let planes = self.planes(&left.part(rows.clone(), 0..left.width), right.rows);
            let mut products = Grid::zeros(
                planes.rows(),
                right.width * 64 / self.digit_bits,
                self.digit_bits,
            );
            self.base
                .get()
                .multiply(&mut products.view_mut(), Sign::Plus, &planes.view(), right);
            let products = products.view();
            for (place, i) in rows.enumerate() {
                let products = products.part(k * place..k * (place + 1), 0..right.width);
                match &self.short {
                    Some(short) => short.fold(target.row_mut(i), sign, &products),
                    None => self.fold(target.row_mut(i), sign, &products),
                }
            }
        }
    }

    fn stores_indices(&self) -> bool {
        false
    }

    fn store(&self, index: &BigUint, element: &mut [u64]) {
        let (mut rest, mut digits) = (index.clone(), Vec::new());
        while rest.bits() > 0 {
            let digit;
            (rest, digit) = rest.div_rem(&self.radix);
            digits.push(digit);
        }
        self.pack(&self.base.get().list(&digits), element);
    }

    fn index(&self, element: &[u64]) -> BigUint {
        let (base, digits) = (self.base.get(), self.digits(element));
        let digits = digits.rchunks_exact(self.digit_words());
        digits.fold(BigUint::ZERO, |index, digit| {
            index * &self.radix + base.index(digit)
        })
    }

    fn store_small(&self, mut index: u64, element: &mut [u64]) {
        let (base, mut digit) = (self.base.get(), Words::from_elem(0, self.digit_words()));
        let radix = base.small_order();
        element.fill(0);
        for s in 0..self.degree {
            let lowest;
            (index, lowest) = radix.map_or((0, index), |radix| index.div_rem(&radix));
            base.store_small(lowest, &mut digit);
            put_entry(element, s, self.digit_bits, &digit);
        }
    }

    fn small_index(&self, element: &[u64]) -> u64 {
        let (base, mut digit) = (self.base.get(), Words::from_elem(0, self.digit_words()));
        let radix = self.radix.iter_u64_digits().next().unwrap_or(0);
        (0..self.degree).rfold(0, |index: u64, s| {
            get_entry(element, s, self.digit_bits, &mut digit);
            index
                .wrapping_mul(radix)
                .wrapping_add(base.small_index(&digit))
        })
    }
}
