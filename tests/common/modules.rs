//! Modules that are known by name.

#![allow(dead_code, reason = "each binary uses some of them")]

use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use tuplecanon::field::Prime;
use tuplecanon::io::{ReadOptions, Reader};
use tuplecanon::{FiniteField, Matrix, Tuple};

pub const A5: [&[usize]; 2] = [&[1, 2, 3, 4, 0], &[1, 2, 0, 3, 4]];
pub const S4: [&[usize]; 2] = [&[1, 2, 3, 0], &[1, 0, 2, 3]];
pub const D8: [&[usize]; 2] = [&[1, 2, 3, 0], &[2, 1, 0, 3]];

/// The pairs among the C MeatAxe's test files, with the orders of their fields.
pub const MEATAXE_FILES: [(&str, u64); 4] = [("a5reg", 2), ("m11", 2), ("ac", 3), ("C0", 3)];

/// One of those pairs, from `$TUPLECANON_DATA/meataxe`.
pub fn meataxe_module((stem, p): (&str, u64)) -> Tuple<Prime> {
    let data = PathBuf::from(std::env::var_os("TUPLECANON_DATA").expect("set TUPLECANON_DATA"));
    let members = [1, 2].into_iter().flat_map(|k| {
        let file = File::open(data.join(format!("meataxe/{stem}.{k}.txt"))).unwrap();
        let record = Reader::new(BufReader::new(file), ReadOptions::default()).next();
        let tuple = record.unwrap().unwrap().tuple(&Prime::new(p).unwrap());
        tuple.unwrap().into_matrices()
    });
    Tuple::new(members.collect()).unwrap()
}

pub fn zero_one<F: FiniteField>(
    field: &F,
    n: usize,
    one: impl Fn(usize, usize) -> bool,
) -> Matrix<F> {
    Matrix::from_fn(field.clone(), n, n, |i, j| {
        field.wrapping_element(one(i, j).into())
    })
}

/// The diagonal matrix units and the shift, which generate the upper triangular matrices.
pub fn triangular<F: FiniteField>(field: &F, n: usize) -> Tuple<F> {
    let units = (0..n).map(|k| zero_one(field, n, |i, j| i == k && j == k));
    Tuple::new(
        units
            .chain([zero_one(field, n, |i, j| j == i + 1)])
            .collect(),
    )
    .unwrap()
}

/// The regular representation of the group that some permutations generate.
pub fn regular<F: FiniteField>(field: &F, generators: &[&[usize]]) -> Tuple<F> {
    orbit_module(field, generators, generators[0].len(), |_| {})
}

/// The permutation module on the orbit of the list (0, …, length − 1). `tidy` is applied to each
/// list, and can make it a set.
pub fn orbit_module<F: FiniteField>(
    field: &F,
    generators: &[&[usize]],
    length: usize,
    tidy: fn(&mut [usize]),
) -> Tuple<F> {
    let mut orbit = vec![Vec::from_iter(0..length)];
    let mut places = HashMap::from([(orbit[0].clone(), 0)]);
    let mut images = vec![Vec::new(); generators.len()];
    while images[0].len() < orbit.len() {
        for (g, images) in generators.iter().zip(&mut images) {
            let mut moved: Vec<_> = orbit[images.len()].iter().map(|&point| g[point]).collect();
            tidy(&mut moved);
            images.push(*places.entry(moved).or_insert_with_key(|moved| {
                orbit.push(moved.clone());
                orbit.len() - 1
            }));
        }
    }
    let matrix = |images: &Vec<usize>| zero_one(field, orbit.len(), |i, j| images[i] == j);
    Tuple::new(images.iter().map(matrix).collect()).unwrap()
}
