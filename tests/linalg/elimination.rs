//! Echelon forms, ranks, inverses and kernels.

use tuplecanon::field::Prime;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{FiniteField, Matrix};

use super::naive::{self, PATTERNS, Pattern, extensions, primes, sample};
use crate::common::fields::ark255;

fn check<F: FiniteField>(a: &Matrix<F>) {
    let (echelon, rank) = naive::echelon(a);
    assert!(a.echelon_form() == echelon, "{a:?}");
    assert_eq!(a.rank(), rank);
    assert!(a.row_space().contains(a));
    let kernel = a.kernel();
    assert_eq!(kernel.dim(), a.rows() - rank);
    assert!((kernel.basis() * a).is_zero());
    match a.inverse() {
        Some(inverse) => assert!(&inverse * a == Matrix::identity(a.field().clone(), rank)),
        None => assert_ne!(a.shape(), (rank, rank)),
    }
}

pub fn check_shapes<F: FiniteField>(field: &F, shapes: &[(usize, usize)]) {
    let rng = &mut StdRng::seed_from_u64(5);
    for &(rows, cols) in shapes {
        for pattern in PATTERNS {
            check(&sample(field, rows, cols, pattern, rng));
        }
        let rank = rows.min(cols) / 2;
        check(
            &(&sample(field, rows, rank, Pattern::Striped, rng)
                * &sample(field, rank, cols, Pattern::Upper, rng)),
        );
        // The pivots come from right to left.
        let upper = sample(field, rows, cols, Pattern::Upper, rng).to_rows();
        check(&Matrix::from_fn(field.clone(), rows, cols, |i, j| {
            upper[rows - 1 - i][j].clone()
        }));
    }
}

const SMALL: [(usize, usize); 9] = [
    (0, 0),
    (0, 3),
    (3, 0),
    (1, 1),
    (3, 3),
    (2, 7),
    (9, 4),
    (14, 14),
    (35, 6),
];

#[test]
fn eliminations_of_every_shape() {
    let shapes = [&SMALL[..], &[(33, 33), (19, 150), (70, 20)]].concat();
    primes().for_each(|field| check_shapes(&field, &shapes));
    extensions().for_each(|field| check_shapes(&field, &shapes));
    check_shapes(&ark255(), &SMALL);
}

#[test]
fn eliminations_that_halve_several_times() {
    for p in [3, 4093] {
        check_shapes(&Prime::new(p).unwrap(), &[(100, 100), (90, 140)]);
    }
    check_shapes(
        &Prime::new(2).unwrap(),
        &[(64, 64), (65, 64), (150, 150), (100, 700)],
    );
}

#[test]
fn eliminations_over_gf3_in_several_strips_and_batches() {
    check_shapes(
        &Prime::new(3).unwrap(),
        &[(9, 256), (12, 257), (20, 800), (400, 12)],
    );
}

#[test]
fn large_invertible_matrices_have_their_inverses() {
    let rng = &mut StdRng::seed_from_u64(6);
    for (p, n) in [(2, 700), (3, 420), (65521, 150)] {
        let field = Prime::new(p).unwrap();
        let a = Matrix::random_invertible(field, n, rng);
        assert!(&a * &a.inverse().unwrap() == Matrix::identity(field, n));
    }
}
