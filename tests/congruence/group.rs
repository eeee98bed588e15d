//! The isometry group: its generators, against their closure and against GAP, and random elements.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use rand::SeedableRng;
use rand::rngs::StdRng;
use tuplecanon::Action::Congruence;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::{BigUint, FiniteField, Matrix, Tuple};

use super::inputs::{Forms, carries};
use crate::common::checks::for_seeds;
use crate::common::gap;

/// The stated order and the generators. They and a random element are multiplied out.
pub fn checked_group<F: FiniteField>(tuple: &Tuple<F>) -> (BigUint, Vec<Matrix<F>>) {
    let group = tuple.automorphisms(Congruence).unwrap();
    let generators: Vec<_> = group.generators().collect();
    for map in generators
        .iter()
        .chain([&group.random(&mut StdRng::seed_from_u64(0))])
    {
        assert!(carries(map.left(), tuple, tuple), "{tuple:?}");
        assert_eq!(map.left().inverse(), Some(map.right().transpose()));
    }
    (
        group.order(),
        generators.iter().map(|map| map.left().clone()).collect(),
    )
}

pub fn closure<F: FiniteField>(one: Matrix<F>, generators: &[Matrix<F>]) -> usize {
    let (mut seen, mut pending) = (HashSet::from([one.clone()]), vec![one]);
    while let Some(element) = pending.pop() {
        for product in generators.iter().map(|generator| &element * generator) {
            if seen.insert(product.clone()) {
                pending.push(product);
            }
        }
    }
    seen.len()
}

/// Lists the groups of at most 6,000 elements, and returns how many types they had.
fn enumerate<F: FiniteField>(field: &F, size: usize, count: u32) -> usize {
    let kinds = RefCell::new(HashSet::new());
    for_seeds(count, |seed| {
        let tuple = Forms::seeded(field, seed).tuple(size);
        let (order, generators) = checked_group(&tuple);
        if order <= 6000u32.into() {
            let one = Matrix::identity(field.clone(), tuple.rows());
            assert_eq!(order, closure(one, &generators).into(), "{tuple:?}");
            let form = tuple.canonical_form(Congruence).unwrap();
            kinds
                .borrow_mut()
                .extend(form.isometry_factors().iter().map(|factor| factor.kind()));
        }
    });
    kinds.into_inner().len()
}

#[test]
fn generators_generate_a_group_of_the_stated_order() {
    assert_eq!(enumerate(&Prime::new(3).unwrap(), 8, 600), 6);
    enumerate(&Prime::new(5).unwrap(), 6, 300);
    enumerate(&Prime::new(7).unwrap(), 5, 100);
    enumerate(&Extension::with_order(9).unwrap(), 4, 150);
}

/// The power of q in the order comes from the dimension of {Z : Z·Aₖ + Aₖ·Zᵀ = 0}. Over a large
/// field that dimension is the logarithm of the order, less a factor 2 for each orthogonal group.
#[test]
fn the_order_has_the_degree_of_the_lie_algebra() {
    let field = Prime::new(4_294_967_291).unwrap();
    for_seeds(400, |seed| {
        let tuple = Forms::seeded(&field, seed).tuple(9);
        let n = tuple.rows();
        let system = Matrix::from_fn(field, n * n, tuple.length() * n * n, |unknown, equation| {
            let ((a, b), k) = ((unknown / n, unknown % n), equation / n / n);
            let (i, j) = (equation / n % n, equation % n);
            let term =
                |holds: bool, row, col| tuple[k].get(row, col).filter(|_| holds).unwrap_or(0);
            field.add(&term(a == i, b, j), &term(a == j, i, b))
        });
        let order = tuple
            .canonical_form(Congruence)
            .unwrap()
            .automorphism_count();
        assert_eq!(
            (order.bits() as usize + 8) / 32,
            n * n - system.rank(),
            "{tuple:?}"
        );
    });
}

#[test]
fn random_isometries_are_uniform() {
    // Two copies of a block with a radical, so O(2, 3) on top of a group of order 3.
    let field = Prime::new(3).unwrap();
    let matrix = |rows: [[u64; 2]; 2]| Matrix::from_indices(field, &rows).unwrap();
    let block = Tuple::new(vec![matrix([[0, 1], [1, 0]]), matrix([[1, 0], [0, 0]])]).unwrap();
    let group = block
        .direct_sum(&block)
        .unwrap()
        .automorphisms(Congruence)
        .unwrap();
    assert_eq!(group.order(), 24u8.into());
    let (mut rng, mut counts) = (StdRng::seed_from_u64(0), HashMap::new());
    for _ in 0..4800 {
        *counts.entry(group.random(&mut rng)).or_insert(0.0) += 1.0;
    }
    let chi_squared: f64 = counts
        .values()
        .map(|count: &f64| (count - 200.0).powi(2) / 200.0)
        .sum();
    // With 23 degrees of freedom, 50 is exceeded once in a thousand times.
    assert!(counts.len() == 24 && chi_squared < 50.0, "{counts:?}");
}

#[test]
#[ignore = "needs GAP"]
fn gap_finds_the_same_orders_for_larger_groups() {
    fn lines<F: FiniteField>(field: &F, size: usize, count: u64) -> Vec<(String, BigUint)> {
        let groups = (0..count).map(|seed| checked_group(&Forms::seeded(field, seed).tuple(size)));
        let line = |(order, generators): (BigUint, Vec<Matrix<F>>)| {
            let list = gap::matrices(field, &generators);
            (format!("Print(Size(Group({list})), \"\\n\");\n"), order)
        };
        groups
            .filter(|(order, _)| *order > 6000u32.into())
            .map(line)
            .collect()
    }
    let mut cases = lines(&Prime::new(3).unwrap(), 7, 500);
    cases.extend(lines(&Prime::new(5).unwrap(), 5, 200));
    cases.extend(lines(&Extension::with_order(9).unwrap(), 4, 100));
    let (program, orders): (String, Vec<_>) = cases.into_iter().unzip();
    let found = Vec::from_iter(
        gap::run(&program)
            .lines()
            .map(|line| line.parse::<BigUint>().unwrap()),
    );
    assert!(orders.len() > 100);
    assert_eq!(found, orders);
}
