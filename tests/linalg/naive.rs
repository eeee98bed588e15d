//! The fields and matrices to test on, and the schoolbook versions to test against.

use std::sync::LazyLock;

use tuplecanon::field::{Extension, Prime};
use tuplecanon::rand::{RngExt, rngs::StdRng};
use tuplecanon::{FiniteField, Matrix};

/// The primes on both sides of every change of method or of width.
pub fn primes() -> impl Iterator<Item = Prime> {
    let small = [
        2, 3, 13, 43, 47, 127, 131, 251, 257, 2887, 2897, 4093, 11579, 11587, 32749, 32771, 65521,
        65537,
    ];
    let large = [
        (1 << 31) - 1,
        (1 << 32) - 5,
        (1 << 32) + 15,
        (1 << 63) + 29,
        u64::MAX - 58,
    ];
    small
        .into_iter()
        .chain(large)
        .map(|p| Prime::new(p).unwrap())
}

/// The same for fields with tables.
pub fn extensions() -> impl Iterator<Item = Extension<Prime>> {
    static FIELDS: LazyLock<Vec<Extension<Prime>>> = LazyLock::new(|| {
        let conway = [4, 128, 256, 512, 1 << 16, 1 << 17, 9, 243, 289, 257 * 257];
        let conway = conway.map(|order| Extension::with_order(order).unwrap());
        // The modulus of AES, whose root is not primitive.
        let aes = crate::common::fields::extend(Prime::new(2).unwrap(), 8);
        conway.into_iter().chain([aes]).collect()
    });
    FIELDS.iter().cloned()
}

#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    Dense,
    Sparse,
    Upper,
    Lower,
    /// Dense, with whole rows and columns of zeros.
    Striped,
}

pub const PATTERNS: [Pattern; 5] = [
    Pattern::Dense,
    Pattern::Sparse,
    Pattern::Upper,
    Pattern::Lower,
    Pattern::Striped,
];

pub fn sample<F: FiniteField>(
    field: &F,
    rows: usize,
    cols: usize,
    pattern: Pattern,
    rng: &mut StdRng,
) -> Matrix<F> {
    Matrix::from_fn(field.clone(), rows, cols, |i, j| {
        let present = match pattern {
            Pattern::Dense => true,
            Pattern::Sparse => rng.random_ratio(1, 40),
            Pattern::Upper => j * rows >= i * cols,
            Pattern::Lower => j * rows <= i * cols,
            Pattern::Striped => i % 3 != 0 && j / 9 % 3 != 1,
        };
        if present {
            field.random(rng)
        } else {
            field.zero()
        }
    })
}

pub fn product<F: FiniteField>(a: &Matrix<F>, b: &Matrix<F>) -> Matrix<F> {
    let (field, left, right) = (a.field(), a.to_rows(), b.to_rows());
    Matrix::from_fn(field.clone(), a.rows(), b.cols(), |i, j| {
        let terms = left[i].iter().zip(&right);
        terms.fold(field.zero(), |sum, (a, row)| {
            field.add(&sum, &field.mul(a, &row[j]))
        })
    })
}

/// The reduced row echelon form and the rank.
pub fn echelon<F: FiniteField>(a: &Matrix<F>) -> (Matrix<F>, usize) {
    let (field, mut rows, mut rank) = (a.field(), a.to_rows(), 0);
    for col in 0..a.cols() {
        let Some(found) = (rank..rows.len()).find(|&i| !field.is_zero(&rows[i][col])) else {
            continue;
        };
        rows.swap(rank, found);
        let inverse = field.inv(&rows[rank][col]).unwrap();
        let pivot: Vec<_> = rows[rank].iter().map(|a| field.mul(a, &inverse)).collect();
        for row in &mut rows {
            let factor = row[col].clone();
            for j in col..a.cols() {
                row[j] = field.sub(&row[j], &field.mul(&factor, &pivot[j]));
            }
        }
        rows[rank] = pivot;
        rank += 1;
    }
    (
        Matrix::from_fn(field.clone(), a.rows(), a.cols(), |i, j| rows[i][j].clone()),
        rank,
    )
}

/// Laplace's expansion along the first row.
pub fn determinant(field: &Prime, rows: &[Vec<u64>]) -> u64 {
    let Some((first, others)) = rows.split_first() else {
        return 1;
    };
    first.iter().enumerate().rfold(0, |later, (j, entry)| {
        let minor: Vec<_> = others
            .iter()
            .map(|row| [&row[..j], &row[j + 1..]].concat())
            .collect();
        field.sub(&field.mul(entry, &determinant(field, &minor)), &later)
    })
}
