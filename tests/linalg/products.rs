//! Products, sums and transposes.

use tuplecanon::field::{Extension, Prime};
use tuplecanon::rand::{RngExt, SeedableRng, rngs::StdRng};
use tuplecanon::{FiniteField, Matrix};

use super::naive::{self, PATTERNS, Pattern, extensions, primes, sample};
use crate::common::fields::{ark255, binary, tower};

pub fn check_products<F: FiniteField>(field: &F, shapes: &[(usize, usize, usize)]) {
    let rng = &mut StdRng::seed_from_u64(1);
    for &(rows, depth, cols) in shapes {
        let patterns = [0; 2].map(|_| PATTERNS[rng.random_range(0..PATTERNS.len())]);
        for [left, right] in [[Pattern::Dense; 2], patterns] {
            let a = sample(field, rows, depth, left, rng);
            let b = sample(field, depth, cols, right, rng);
            let order = field.order();
            assert!(
                &a * &b == naive::product(&a, &b),
                "GF({order}): {rows}×{depth} {left:?} by {depth}×{cols} {right:?}"
            );
        }
    }
}

fn small_shapes() -> Vec<(usize, usize, usize)> {
    let rng = &mut StdRng::seed_from_u64(2);
    let mut shapes = vec![
        (0, 0, 0),
        (0, 3, 2),
        (3, 0, 2),
        (3, 2, 0),
        (1, 1, 1),
        (9, 1, 70),
    ];
    shapes.extend((1..=18).map(|rows| (rows, rng.random_range(1..20), rng.random_range(1..20))));
    shapes
}

#[test]
fn products_of_every_shape() {
    let mut shapes = small_shapes();
    shapes.extend((1..=20).map(|k| (1 + k % 7, 33 + k, 7 * k)));
    shapes.extend([
        (1, 70, 300),
        (2, 130, 200),
        (3, 67, 270),
        (13, 1100, 5),
        (50, 70, 90),
        (7, 45, 130),
    ]);
    primes().for_each(|field| check_products(&field, &shapes));
    extensions().for_each(|field| check_products(&field, &shapes));
    check_products(&tower(), &shapes);
    check_products(&ark255(), &small_shapes());
}

#[test]
fn products_of_long_binary_rows() {
    let mut shapes: Vec<_> = [63, 64, 65, 256, 257, 600, 900]
        .map(|cols| (13, 70, cols))
        .into();
    shapes.extend([
        (2, 70, 1100),
        (1, 200, 2600),
        (1030, 20, 70),
        (20, 16, 64),
        (20, 17, 30),
    ]);
    check_products(&Prime::new(2).unwrap(), &shapes);
}

#[test]
fn sums_of_the_largest_products_do_not_overflow() {
    for field in primes() {
        let p = field.small_order().unwrap();
        // The largest residues, and those of largest size when read as signed.
        let extremes = [0, p - 1, p / 2, p / 2 + 1, 127, 128, 255, 0x7fff, 0x8000];
        let constant = |rows, cols, a: u64| Matrix::from_fn(field, rows, cols, |_, _| a);
        let extremes = extremes.into_iter().filter(|&a| a < p);
        for (k, a) in extremes.clone().enumerate() {
            let rows = [1, 5][k % 2];
            let left = constant(rows, 1100, a);
            for b in extremes.clone() {
                let sum = field.mul(&field.mul(&a, &b), &(1100 % p));
                assert!(
                    &left * &constant(1100, 3, b) == constant(rows, 3, sum),
                    "GF({p}): {a}·{b}"
                );
            }
        }
    }
}

/// These are too large for the schoolbook, so a few random rows stand for all (Freivalds' test).
fn check_large_product<F: FiniteField>(field: &F, rows: usize, depth: usize, cols: usize) {
    let rng = &mut StdRng::seed_from_u64(3);
    let [probe, a, b] = [(4, rows), (rows, depth), (depth, cols)]
        .map(|(rows, cols)| Matrix::random(field.clone(), rows, cols, rng));
    let on_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(|| &a * &b)
    };
    let product = on_threads(1);
    assert!(product == on_threads(3));
    assert!(naive::product(&probe, &product) == naive::product(&naive::product(&probe, &a), &b));
}

#[test]
fn large_products_are_the_same_on_any_number_of_threads() {
    check_large_product(&Prime::new(2).unwrap(), 900, 1000, 700);
    check_large_product(&Prime::new(251).unwrap(), 130, 1030, 530);
    check_large_product(&Prime::new(4093).unwrap(), 130, 300, 900);
    check_large_product(&Prime::new(65537).unwrap(), 130, 300, 450);
    for field in extensions().filter(|field| field.small_order() > Some(256)) {
        check_large_product(&field, 150, 160, 170);
    }
}

/// Strips and passes that are full or not, and more rows than one band or one block of passes has.
#[test]
fn products_by_tables_of_combinations() {
    fn check<F: FiniteField>(field: F, scale: usize) {
        check_products(&field, &[(130, 64, 64 * scale), (260, 67, 41 * scale + 3)]);
        check_large_product(&field, 2100, 65, 70 * scale + 1);
        check_large_product(&field, 270, 2101, 45 * scale);
        let largest = field.wrapping_element(field.small_order().unwrap() - 1);
        let constant = |rows, cols, a: &F::Element| {
            Matrix::from_fn(field.clone(), rows, cols, |_, _| a.clone())
        };
        // Each group of two adds the largest residue.
        let left = Matrix::from_fn(field.clone(), 200, 142, |_, k| {
            field.wrapping_element(k as u64 % 2)
        });
        let sum = (0..71).fold(field.zero(), |sum, _| field.add(&sum, &largest));
        assert!(&left * constant(142, 64 * scale, &largest) == constant(200, 64 * scale, &sum));
        // Elimination subtracts its products.
        let a = Matrix::random_invertible(field.clone(), 450, &mut StdRng::seed_from_u64(19));
        assert!(a.inverse().unwrap() * &a == Matrix::identity(field, 450));
    }
    for (p, scale) in [(2, 10), (3, 4), (5, 2), (7, 2)] {
        check(Prime::new(p).unwrap(), scale);
    }
    check(Extension::with_order(4).unwrap(), 4);
}

#[test]
fn products_that_are_halved_twice() {
    check_large_product(&binary(Prime::new(2).unwrap(), &[65, 18, 0]), 195, 197, 199);
}

type Operation<'a, T> = &'a dyn Fn(&T, &T) -> T;

pub fn check_entrywise<F: FiniteField>(field: &F) {
    let rng = &mut StdRng::seed_from_u64(4);
    for (rows, cols) in [
        (0, 4),
        (4, 0),
        (1, 1),
        (3, 4),
        (5, 3),
        (16, 9),
        (17, 1),
        (65, 130),
    ] {
        let [a, b] = [0; 2].map(|_| Matrix::random(field.clone(), rows, cols, rng));
        let at = |matrix: &Matrix<F>, i, j| matrix.get(i, j).unwrap();
        let entrywise = |operation: Operation<F::Element>| {
            Matrix::from_fn(field.clone(), rows, cols, |i, j| {
                operation(&at(&a, i, j), &at(&b, i, j))
            })
        };
        assert_eq!(&a + &b, entrywise(&|a, b| field.add(a, b)));
        assert_eq!(&a - &b, entrywise(&|a, b| field.sub(a, b)));
        for factor in [
            field.zero(),
            field.one(),
            field.neg(&field.one()),
            field.random(rng),
        ] {
            assert_eq!(a.scaled(&factor), entrywise(&|a, _| field.mul(a, &factor)));
        }
        assert_eq!(
            a.transpose(),
            Matrix::from_fn(field.clone(), cols, rows, |i, j| at(&a, j, i))
        );
    }
}

#[test]
fn sums_multiples_and_transposes() {
    primes().for_each(|field| check_entrywise(&field));
    extensions().for_each(|field| check_entrywise(&field));
    check_entrywise(&ark255());
}

#[test]
fn every_product_of_two_residues_below_256() {
    for field in (3..256).filter_map(|p| Prime::new(p).ok()) {
        let p = field.small_order().unwrap();
        let all = Matrix::from_fn(field, 1, p as usize, |_, j| j as u64);
        for factor in 0..p {
            assert!(
                all.scaled(&factor)
                    .entries()
                    .eq((0..p).map(|a| a * factor % p))
            );
        }
    }
}
