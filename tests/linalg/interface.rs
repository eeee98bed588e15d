//! The public operations on matrices and subspaces, against their definitions.

use tuplecanon::field::Prime;
use tuplecanon::num_traits::{CheckedAdd, CheckedSub, Inv, MulAdd, Pow};
use tuplecanon::poly::Polynomial;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{Action, Error, FiniteField, Matrix};

use super::naive::{self, PATTERNS, sample};
use crate::common::structured::Generator;

fn fields() -> [Prime; 3] {
    [2, 3, 4093].map(|p| Prime::new(p).unwrap())
}

#[test]
fn determinants_traces_and_powers() {
    let rng = &mut StdRng::seed_from_u64(12);
    for field in fields() {
        for (n, pattern) in (0..7).flat_map(|n| PATTERNS.map(|pattern| (n, pattern))) {
            let a = sample(&field, n, n, pattern, rng);
            assert_eq!(
                a.determinant(),
                Some(naive::determinant(&field, &a.to_rows()))
            );
            let diagonal = (0..n).map(|i| a.get(i, i).unwrap());
            assert_eq!(a.trace(), Some(field.wrapping_element(diagonal.sum())));
            let mut power = Matrix::identity(field, n);
            for k in 0..6u8 {
                assert_eq!(Pow::pow(&a, k), power);
                assert_eq!(a.power(k.into()).as_ref(), Some(&power));
                assert_eq!(a.power(-i64::from(k)), power.inverse());
                power *= &a;
            }
        }
        let wide = Matrix::zeros(field, 2, 3);
        assert_eq!((wide.trace(), wide.determinant()), (None, None));
        assert_eq!((wide.power(0), wide.minimal_polynomial()), (None, None));
    }
}

#[test]
fn no_proper_divisor_of_the_minimal_polynomial_vanishes() {
    for (field, seed) in fields()
        .into_iter()
        .flat_map(|field| (0..60).map(move |seed| (field, seed)))
    {
        for a in Generator::seeded(field, Action::Conjugation, seed)
            .tuple(14)
            .matrices()
        {
            let f = a.minimal_polynomial().unwrap();
            let vanishes = |f: &Polynomial<Prime>| f.at_matrix(a).unwrap().is_zero();
            assert!(vanishes(&f) && f == f.monic());
            assert!(
                f.factor()
                    .iter()
                    .all(|(factor, _)| !vanishes(&(&f / factor)))
            );
        }
    }
}

#[test]
fn sums_and_intersections_of_subspaces_have_the_right_vectors() {
    let (field, rng) = (fields()[0], &mut StdRng::seed_from_u64(13));
    let vector = |bits: u64| Matrix::from_fn(field, 1, 5, |_, j| bits >> j & 1);
    for round in 0..40 {
        let [u, v] =
            [round % 5, round / 8].map(|rows| Matrix::random(field, rows, 5, rng).row_space());
        let (sum, intersection) = (&u + &v, &u & &v);
        for x in 0..32 {
            let splits = (0..32).any(|y| u.contains(&vector(y)) && v.contains(&vector(x ^ y)));
            assert_eq!(sum.contains(&vector(x)), splits);
            assert_eq!(
                intersection.contains(&vector(x)),
                u.contains(&vector(x)) && v.contains(&vector(x))
            );
        }
    }
}

#[test]
fn owned_operands_give_what_references_give() {
    let (field, rng) = (fields()[2], &mut StdRng::seed_from_u64(14));
    let [a, b, c] = [0; 3].map(|_| Matrix::random(field, 3, 3, rng));
    let expected = &naive::product(&a, &b) + &c;
    assert_eq!(a.clone().mul_add(b.clone(), c.clone()), expected);
    assert_eq!(&a * b.clone() - -c.clone(), expected);
    let mut sum = expected.clone();
    sum -= c.clone();
    sum *= (&b).inv().unwrap();
    assert_eq!(sum, a);
    assert_eq!(
        expected.checked_sub(&c).unwrap().checked_add(&c),
        Some(expected)
    );
}

#[test]
fn operands_that_do_not_fit_are_refused() {
    let [two, three, _] = fields();
    let (mut a, narrow, foreign) = (
        Matrix::zeros(two, 2, 3),
        Matrix::zeros(two, 2, 2),
        Matrix::zeros(three, 2, 3),
    );
    for (i, j) in [(2, 0), (0, 3), (usize::MAX, usize::MAX)] {
        assert!(
            a.set_entry(i, j, 1)
                .unwrap_err()
                .to_string()
                .contains("outside")
        );
    }
    assert!(a.is_zero());
    for other in [&narrow, &foreign] {
        assert_eq!((a.solve(other), a.checked_add(other)), (None, None));
        assert!(a.row_space().checked_sum(&other.row_space()).is_err());
        assert!(
            a.row_space()
                .checked_intersection(&other.row_space())
                .is_err()
        );
    }
    assert_eq!(a.kronecker_product(&foreign), Err(Error::MixedFields));
    let long = Matrix::zeros(two, 1, 1 << 20);
    assert_eq!(long.kronecker_product(&long), Err(Error::TooManyEntries));
}
