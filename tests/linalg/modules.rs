//! Products, powers, submodules and quotients of modules, against their definitions.

use std::collections::BTreeMap;

use tuplecanon::field::Prime;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{Action, Error, FiniteField, Matrix, Tuple};

use super::naive;
use crate::common::structured::Generator;

/// The sorted lists of numbers below n, in lexicographic order. Neighbours differ by at least `gap`.
fn lists(n: usize, length: usize, gap: usize) -> Vec<Vec<usize>> {
    (0..length).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: Vec<usize>| {
            (list.last().map_or(0, |last| last + gap)..n)
                .map(move |next| [&list[..], &[next]].concat())
        };
        lists.into_iter().flat_map(longer).collect()
    })
}

fn symmetric_power(a: &Matrix<Prime>, degree: usize) -> Matrix<Prime> {
    let (field, rows, cols) = (
        *a.field(),
        lists(a.rows(), degree, 0),
        lists(a.cols(), degree, 0),
    );
    let expand = |row: &Vec<usize>| {
        row.iter()
            .fold(BTreeMap::from([(Vec::new(), 1)]), |terms, &i| {
                let mut product = BTreeMap::new();
                for ((monomial, c), j) in terms
                    .iter()
                    .flat_map(|term| (0..a.cols()).map(move |j| (term, j)))
                {
                    let mut monomial = [&monomial[..], &[j]].concat();
                    monomial.sort_unstable();
                    let sum = product.entry(monomial).or_insert(0);
                    *sum = field.add(sum, &field.mul(c, &a.get(i, j).unwrap()));
                }
                product
            })
    };
    let images: Vec<_> = rows.iter().map(expand).collect();
    Matrix::from_fn(field, rows.len(), cols.len(), |i, j| images[i][&cols[j]])
}

fn exterior_power(a: &Matrix<Prime>, degree: usize) -> Matrix<Prime> {
    let (rows, cols) = (lists(a.rows(), degree, 1), lists(a.cols(), degree, 1));
    Matrix::from_fn(*a.field(), rows.len(), cols.len(), |i, j| {
        let row = |&i: &usize| cols[j].iter().map(|&j| a.get(i, j).unwrap()).collect();
        naive::determinant(a.field(), &rows[i].iter().map(row).collect::<Vec<_>>())
    })
}

#[test]
fn powers_and_products_have_the_entries_of_their_definitions() {
    let rng = &mut StdRng::seed_from_u64(15);
    for field in [2, 3, 4093].map(|p| Prime::new(p).unwrap()) {
        for (rows, cols) in [(0, 0), (0, 2), (1, 1), (1, 3), (2, 2), (4, 3), (5, 5)] {
            let (v, w) = (
                Tuple::random(field, rows, cols, 2, rng),
                Tuple::random(field, 2, 3, 2, rng),
            );
            for degree in 0..6 {
                let (symmetric, exterior) = (
                    v.symmetric_power(degree).unwrap(),
                    v.exterior_power(degree).unwrap(),
                );
                for k in 0..2 {
                    assert_eq!(symmetric[k], symmetric_power(&v[k], degree));
                    assert_eq!(exterior[k], exterior_power(&v[k], degree));
                }
            }
            let entry = |i, j| v[1].get(i / 2, j / 3).unwrap() * w[1].get(i % 2, j % 3).unwrap();
            assert_eq!(
                v.tensor_product(&w).unwrap()[1],
                Matrix::from_fn(field, 2 * rows, 3 * cols, entry)
            );
        }
    }
}

/// The way through the middle degree would need 10²² entries.
#[test]
fn the_last_exterior_power_but_one_is_the_matrix_of_cofactors() {
    let (field, n) = (Prime::new(4093).unwrap(), 40);
    let a = Matrix::random_invertible(field, n, &mut StdRng::seed_from_u64(16));
    let minors = &Tuple::new(vec![a.clone()])
        .unwrap()
        .exterior_power(n - 1)
        .unwrap()[0];
    let adjugate = Matrix::from_fn(field, n, n, |i, j| {
        minors.get(n - 1 - j, n - 1 - i).unwrap() * [1, 4092][(i + j) % 2]
    });
    assert_eq!(
        adjugate,
        a.inverse().unwrap().scaled(&a.determinant().unwrap())
    );
}

#[test]
fn a_submodule_and_its_quotient_are_the_diagonal_blocks() {
    let (rng, mut proper) = (&mut StdRng::seed_from_u64(17), 0);
    for seed in 0..120 {
        let field = Prime::new(2 + seed % 2).unwrap();
        let module = Generator::seeded(field, Action::Conjugation, seed).tuple(12);
        let (n, vector) = (module.rows(), Matrix::random(field, 1, module.rows(), rng));
        let closure = (0..n).fold(vector.row_space(), |space, _| {
            let images = module
                .matrices()
                .iter()
                .map(|a| (space.basis() * a).row_space());
            images.fold(space.clone(), |sum, image| &sum + &image)
        });
        assert_eq!(module.spin(&vector).unwrap(), closure);

        let (d, mut rows) = (closure.dim(), closure.basis().to_rows());
        let pivots: Vec<_> = rows
            .iter()
            .filter_map(|row| row.iter().position(|&a| a != 0))
            .collect();
        rows.extend(
            (0..n)
                .filter(|j| !pivots.contains(j))
                .map(|j| (0..n).map(|k| u64::from(j == k)).collect()),
        );
        let basis = Matrix::from_rows(field, &rows).unwrap();
        let (sub, quotient) = (
            module.submodule(&closure).unwrap(),
            module.quotient_module(&closure).unwrap(),
        );
        for (k, member) in module.matrices().iter().enumerate() {
            let whole = &basis * member * basis.inverse().unwrap();
            let block = |start, size| {
                Matrix::from_fn(field, size, size, |i, j| {
                    whole.get(start + i, start + j).unwrap()
                })
            };
            assert_eq!([&sub[k], &quotient[k]], [&block(0, d), &block(d, n - d)]);
        }
        proper += usize::from(0 < d && d < n);
    }
    assert!(proper > 20);
}

#[test]
fn what_is_no_module_or_too_large_is_refused() {
    let field = Prime::new(3).unwrap();
    let swap = Matrix::from_indices(field, &[[0, 1], [1, 0]]).unwrap();
    let module = Tuple::new(vec![Matrix::identity(field, 2), swap]).unwrap();
    let line = Matrix::from_indices(field, &[[1, 0]]).unwrap();
    for result in [
        module.submodule(&line.row_space()),
        module.quotient_module(&line.row_space()),
    ] {
        assert!(matches!(result, Err(Error::NotInvariant { member: 1, .. })));
    }
    assert!(module.spin(&line.transpose()).is_err());
    assert!(Tuple::new(vec![line.clone()]).unwrap().spin(&line).is_err());
    assert_eq!(
        module.symmetric_power(usize::MAX),
        Err(Error::TooManyEntries)
    );
    assert_eq!(module.exterior_power(usize::MAX).unwrap().shape(), (0, 0));
    let sign = Tuple::new(vec![-Matrix::identity(field, 1)]).unwrap();
    assert_eq!(sign.symmetric_power(usize::MAX), Ok(sign));
}
