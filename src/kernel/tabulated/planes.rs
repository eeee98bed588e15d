//! Large products over GF(pᵏ), as k² products over GF(p).
//!
//! The digits of an index in base p are the coordinates of the element in a basis e₀, e₁, … over
//! GF(p), in a tower too. So a matrix is Σ eᵢ·Aᵢ for k *planes* Aᵢ over GF(p).

use super::tables::Tables;
use crate::kernel::prime::{self, Modulus};
use crate::kernel::shared::bits::lane;
use crate::kernel::shared::{Grid, Rows, RowsMut, Sign};

/// Whether the product saves more than taking its matrices apart costs.
pub(crate) fn pay_off(tables: &Tables, rows: usize, depth: usize, cols: usize) -> bool {
    let [m, n, l, k] = [rows, depth, cols, tables.degree()].map(|size| size as f64);
    // One product of two entries by `spread` costs as much as about 100 over GF(p).
    let saving = if tables.order() <= 256 {
        1.0
    } else {
        0.3 - k * k / 300.0
    };
    saving * m * n * l > 2.0 * k * (m * n + n * l + 2.0 * m * l) + 100.0 * k * k * k + 1000.0
}

/// target ±= left·right.
pub(crate) fn product(
    tables: &Tables,
    target: &mut RowsMut,
    sign: Sign,
    left: &Rows,
    right: &Rows,
) {
    let (p, bits) = (Modulus::new(tables.characteristic()), tables.bits());
    let cols = right.width * 64 / bits;
    let basis: Vec<u64> = (0..tables.degree() as u32)
        .map(|i| p.get().pow(i))
        .collect();
    let split = |matrix: &Rows, cols: usize| {
        let mut planes = vec![Grid::zeros(matrix.rows, cols, p.bits()); basis.len()];
        let mut rests = vec![0; cols];
        for i in 0..matrix.rows {
            for (j, rest) in rests.iter_mut().enumerate() {
                *rest = lane(matrix.row(i), j, bits);
            }
            for plane in &mut planes {
                plane.fill_row(i, |j| {
                    let digit;
                    (rests[j], digit) = p.divide(rests[j]);
                    digit
                });
            }
        }
        planes
    };
    let (lefts, rights) = (split(left, right.rows), split(right, cols));
    let mut sums = split(&target.top(target.rows), cols);
    let mut multiple = rights[0].clone();
    for (left, &e) in lefts.iter().zip(&basis) {
        for (sum, &place) in sums.iter_mut().zip(&basis) {
            // One plane of e·right.
            multiple.words_mut().fill(0);
            for (right, &f) in rights.iter().zip(&basis) {
                let digit = p.reduce(tables.mul(e, f) / place);
                if digit != 0 {
                    prime::sub_scaled(p, multiple.words_mut(), p.get() - digit, right.words());
                }
            }
            prime::multiply(p, &mut sum.view_mut(), sign, &left.view(), &multiple.view());
        }
    }
    for i in 0..target.rows {
        let row = target.row_mut(i);
        row.fill(0);
        for (sum, &place) in sums.iter().zip(&basis) {
            let (digits, width) = (sum.row(i), sum.bits());
            for j in 0..cols {
                row[j * bits / 64] += (lane(digits, j, width) * place) << (j * bits % 64);
            }
        }
    }
}
