//! The scalar steps of an extension of GF(p) for an odd p < 2¹⁶, with sums in single words.
//!
//! A product of two digits is below 2³². A sum has k of them for each term of a dot product, and
//! k − 1 more from the modulus. That is fewer than 2³² in all unless a list takes 4 GB.

use smallvec::SmallVec;

use crate::kernel::prime::Modulus;
use crate::kernel::shared::bits::{lane, put_entry};
use crate::kernel::shared::{Rows, Sign};

pub(super) struct Short {
    p: Modulus,
    shape: Shape,
    /// The digits of xᵏ, …, x²ᵏ⁻².
    high_powers: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Shape {
    degree: usize,
    digit_bits: usize,
    /// The digits that an entry has room for.
    places: usize,
}

/// Evaluates `$body` with `$sums` as room for 2k − 1 sums, and with `$shape` as a constant if it
/// is a common one, so that the loops over the digits unroll.
macro_rules! with_shape {
    ($short:expr, $shape:ident, $sums:ident => $body:expr) => {
        with_shape!($short, $shape, $sums => $body; (2, 16, 2), (3, 16, 4), (4, 16, 4))
    };
    ($short:expr, $shape:ident, $sums:ident => $body:expr; $(($k:literal, $bits:literal, $places:literal)),*) => {
        match ($short.shape.degree, $short.shape.digit_bits) {
            $(($k, $bits) => {
                let $shape = Shape { degree: $k, digit_bits: $bits, places: $places };
                let $sums = &mut [0u64; 2 * $k - 1][..];
                $body
            })*
            (degree, _) => {
                let $shape = $short.shape;
                let $sums = &mut SmallVec::<[u64; 64]>::from_elem(0, 2 * degree - 1)[..];
                $body
            }
        }
    };
}

impl Short {
    /// For the modulus xᵏ + `tail`, and entries of `bits` bits. The table takes k² digits.
    pub fn new(p: Modulus, tail: &[u64], bits: usize) -> Option<Self> {
        let (degree, digit_bits) = (tail.len(), p.bits());
        if !matches!(digit_bits, 8 | 16) {
            return None;
        }
        let mut high_powers = Vec::with_capacity(degree * degree);
        let mut power = vec![0; degree];
        power[degree - 1] = 1;
        for _ in 1..degree {
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            for (digit, &c) in power.iter_mut().zip(tail) {
                *digit = p.sub(*digit, p.mul(top, c));
            }
            high_powers.extend(power.iter().map(|&digit| digit as u32));
        }
        let shape = Shape {
            degree,
            digit_bits,
            places: bits / digit_bits,
        };
        Some(Self {
            p,
            shape,
            high_powers,
        })
    }

    /// Entry j of a row ±= the polynomial with the coefficients `sums`.
    #[inline(always)]
    fn finish(&self, shape: Shape, row: &mut [u64], j: usize, sign: Sign, sums: &mut [u64]) {
        let (low, high) = sums.split_at_mut(shape.degree);
        for (d, &sum) in high.iter().enumerate() {
            let factor = self.p.reduce(sum) as u32;
            for (sum, &digit) in low
                .iter_mut()
                .zip(&self.high_powers[d * shape.degree..][..shape.degree])
            {
                *sum += u64::from(factor) * u64::from(digit);
            }
        }
        for (s, &sum) in low.iter().enumerate() {
            let place = j * shape.places + s;
            let digit =
                self.p
                    .add_signed(lane(row, place, shape.digit_bits), sign, self.p.reduce(sum));
            put_entry(row, place, shape.digit_bits, &[digit]);
        }
    }

    /// `Scalars::add_dot`.
    pub fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        with_shape!(self, shape, sums => {
            let words = (shape.places * shape.digit_bits).div_ceil(64);
            for (a, b) in a.chunks_exact(words).zip(b.chunks_exact(words)) {
                for s in 0..shape.degree {
                    let digit = lane(a, s, shape.digit_bits);
                    for t in 0..shape.degree {
                        sums[s + t] += digit * lane(b, t, shape.digit_bits);
                    }
                }
            }
            self.finish(shape, target, 0, sign, sums);
        });
    }

    /// Fills a zero row over GF(p) with digit s of each of the `cols` entries of a row.
    pub fn plane(&self, row: &[u64], s: usize, cols: usize, plane: &mut [u64]) {
        with_shape!(self, shape, _sums => {
            let bits = shape.digit_bits;
            for j in 0..cols {
                plane[j * bits / 64] |= lane(row, j * shape.places + s, bits) << (j * bits % 64);
            }
        });
    }

    /// `Tower::fold`.
    pub fn fold(&self, target: &mut [u64], sign: Sign, products: &Rows) {
        with_shape!(self, shape, sums => {
            for j in 0..target.len() * 64 / (shape.places * shape.digit_bits) {
                sums.fill(0);
                for s in 0..shape.degree {
                    for t in 0..shape.degree {
                        sums[s + t] += lane(products.row(s), j * shape.places + t, shape.digit_bits);
                    }
                }
                self.finish(shape, target, j, sign, sums);
            }
        });
    }
}
