//! Modules of finite groups, of the kind and size that algebraists bring.

#![allow(dead_code, reason = "each binary uses some of them")]

use tuplecanon::field::Prime;
use tuplecanon::{Matrix, Tuple};

use super::modules::{orbit_module, regular};

/// A module with a short name, its dimension, and its digest under conjugation in `spin-1`.
#[derive(Clone, Copy)]
pub struct GroupModule {
    pub name: &'static str,
    pub label: &'static str,
    pub p: u64,
    pub dim: usize,
    pub digest: &'static str,
    make: fn(&Prime) -> Tuple<Prime>,
}

impl GroupModule {
    pub fn tuple(&self) -> Tuple<Prime> {
        (self.make)(&Prime::new(self.p).unwrap())
    }
}

/// In ascending order of dimension. The digests are those of version 0.1.0.
pub const GROUP_MODULES: [GroupModule; 13] = [
    GroupModule {
        name: "m24-pairs",
        label: "M₂₄ on pairs",
        p: 3,
        dim: 276,
        digest: "4c28c21062e7cee8bd62b31df6de447c8e888c2c6c0b3835ce619a0d46c1605b",
        make: |field| on_sets(field, m24(), 2),
    },
    GroupModule {
        name: "a6-regular",
        label: "regular module of A₆",
        p: 3,
        dim: 360,
        digest: "74ca7f517f9b3ff4ea8b5dcaee2ba1f8afe22e8fbc2e905b3ad2f1018a15fb6b",
        make: |field| on_itself(field, a6()),
    },
    GroupModule {
        name: "gl3-sym30",
        label: "GL(3, 5) on polynomials of degree 30",
        p: 5,
        dim: 496,
        digest: "eb1b30daab1f35de470a17388c797eebc161a8024017d431dd48d7c1bd208b1b",
        make: |field| polynomials(field, 30),
    },
    GroupModule {
        name: "s10-triples",
        label: "S₁₀ on ordered triples",
        p: 3,
        dim: 720,
        digest: "d9ab4f02984b33aea043afc7b65da9598a3c64fdd6bc4fb20d7a2b84f4b261d8",
        make: |field| on_triples(field, symmetric(10)),
    },
    GroupModule {
        name: "heisenberg9-regular",
        label: "regular module of the Heisenberg group modulo 9",
        p: 3,
        dim: 729,
        digest: "458f321a73cc7a32d040867d8c9348bdf83bea43f41dd54d2d78eb0e9258ad9e",
        make: |field| on_itself(field, heisenberg()),
    },
    GroupModule {
        name: "m11-triples",
        label: "M₁₁ on ordered triples",
        p: 11,
        dim: 990,
        digest: "b38ffee01fe258dc60693d8185e8210540143ad1ba004778b75572bb9e26d8f2",
        make: |field| on_triples(field, m11(11)),
    },
    GroupModule {
        name: "s14-4sets",
        label: "S₁₄ on sets of four",
        p: 2,
        dim: 1001,
        digest: "7d6f3b14f3419bd4542e5e712fb196f5abe37bf08513ec333ff797adcac9074b",
        make: |field| on_sets(field, symmetric(14), 4),
    },
    GroupModule {
        name: "m12-triples",
        label: "M₁₂ on ordered triples",
        p: 2,
        dim: 1320,
        digest: "b5a4726389799333c2fa853a922c4661a65c2ef98d3ba06095a3bbdc786e49b4",
        make: |field| on_triples(field, m12()),
    },
    GroupModule {
        name: "m12-triples",
        label: "M₁₂ on ordered triples",
        p: 3,
        dim: 1320,
        digest: "2d010d84402d3c2195dc8860a38acf022aea3a3146783297b0dd5b4575003df9",
        make: |field| on_triples(field, m12()),
    },
    GroupModule {
        name: "m24-3sets",
        label: "M₂₄ on sets of three",
        p: 2,
        dim: 2024,
        digest: "ddd88dd1540f4ac8c5ff8bfff1914429e6c559948444739040ea20fdd959b99b",
        make: |field| on_sets(field, m24(), 3),
    },
    GroupModule {
        name: "m24-3sets",
        label: "M₂₄ on sets of three",
        p: 3,
        dim: 2024,
        digest: "62ae1737cdc2c9954df5731f1e09960eb4f56617ff904087119d9408fd67cfba",
        make: |field| on_sets(field, m24(), 3),
    },
    GroupModule {
        name: "m24-3sets",
        label: "M₂₄ on sets of three",
        p: 5,
        dim: 2024,
        digest: "eb4b4010030702464ddc99895505b1e5b38c62918ecfc62e7e4e22134b5c54a5",
        make: |field| on_sets(field, m24(), 3),
    },
    GroupModule {
        name: "m11-regular",
        label: "regular module of M₁₁",
        p: 2,
        dim: 7920,
        digest: "14127b649ca19b4f29987bb0e109a3a4cd2e558ef3bedf81292b52d74420cdfa",
        make: |field| on_itself(field, m11(11)),
    },
];

/// The images of 0, …, n − 1 under a product of disjoint cycles, whose points count from 1.
fn cycles(n: usize, cycles: &[&[usize]]) -> Vec<usize> {
    let mut images: Vec<usize> = (0..n).collect();
    for cycle in cycles {
        for (k, point) in cycle.iter().enumerate() {
            images[point - 1] = cycle[(k + 1) % cycle.len()] - 1;
        }
    }
    images
}

/// The cycle (1, …, length) on n points.
fn rotation(n: usize, length: usize) -> Vec<usize> {
    cycles(n, &[&Vec::from_iter(1..=length)])
}

fn then(first: &[usize], second: &[usize]) -> Vec<usize> {
    first.iter().map(|&point| second[point]).collect()
}

type Generators = [Vec<usize>; 2];

fn symmetric(n: usize) -> Generators {
    [rotation(n, n), rotation(n, 2)]
}

fn a6() -> Generators {
    [rotation(6, 3), cycles(6, &[&[2, 3, 4, 5, 6]])]
}

/// The maps (x, y) ↦ (x + 1, y) and (x, y) ↦ (x, x + y) of pairs modulo 9.
fn heisenberg() -> Generators {
    let shift = |k: usize| (k + 9) % 81;
    let shear = |k: usize| k / 9 * 9 + (k / 9 + k) % 9;
    [(0..81).map(shift).collect(), (0..81).map(shear).collect()]
}

fn m11(n: usize) -> Generators {
    [
        rotation(n, 11),
        cycles(n, &[&[3, 7, 11, 8], &[4, 10, 5, 6]]),
    ]
}

fn m12() -> Generators {
    let [a, b] = m11(12);
    let c = cycles(
        12,
        &[&[1, 12], &[2, 11], &[3, 6], &[4, 8], &[5, 9], &[7, 10]],
    );
    [then(&a, &c), b]
}

#[rustfmt::skip]
fn m24() -> Generators {
    let b = cycles(24, &[&[3, 17, 10, 7, 9], &[4, 13, 14, 19, 5], &[8, 18, 11, 12, 23], &[15, 20, 22, 21, 16]]);
    let c = cycles(24, &[
        &[1, 24], &[2, 23], &[3, 12], &[4, 16], &[5, 18], &[6, 10],
        &[7, 20], &[8, 14], &[9, 21], &[11, 17], &[13, 22], &[15, 19],
    ]);
    [rotation(24, 23), then(&b, &c)]
}

fn on_sets(field: &Prime, [a, b]: Generators, size: usize) -> Tuple<Prime> {
    orbit_module(field, &[&a, &b], size, |set| set.sort_unstable())
}

fn on_triples(field: &Prime, [a, b]: Generators) -> Tuple<Prime> {
    orbit_module(field, &[&a, &b], 3, |_| {})
}

fn on_itself(field: &Prime, [a, b]: Generators) -> Tuple<Prime> {
    regular(field, &[&a, &b])
}

/// GL(3, 5) on the homogeneous polynomials of this degree in x, y and z.
fn polynomials(field: &Prime, degree: usize) -> Tuple<Prime> {
    // xⁱ·yʲ·zᵏ has the number (j + k)·(j + k + 1)/2 + k in every degree.
    let number = |j: usize, k: usize| (j + k) * (j + k + 1) / 2 + k;
    let monomials = |degree| (0..=degree).flat_map(|sum| (0..=sum).map(move |k| (sum - k, k)));
    let member = |g: [[u64; 3]; 3]| {
        let mut images = vec![vec![1]];
        for degree in 1..=degree {
            let image = |(j, k): (usize, usize)| {
                // The monomial is one of the degree before, times one variable.
                let (earlier, variable) = match (j, k) {
                    (0, 0) => (0, 0),
                    (_, 0) => (number(j - 1, 0), 1),
                    _ => (number(j, k - 1), 2),
                };
                let mut product = vec![0; number(degree + 1, 0)];
                for ((j, k), c) in monomials(degree - 1).zip(&images[earlier]) {
                    let places = [number(j, k), number(j + 1, k), number(j, k + 1)];
                    for (place, factor) in places.into_iter().zip(g[variable]) {
                        product[place] = (product[place] + c * factor) % 5;
                    }
                }
                product
            };
            images = monomials(degree).map(image).collect();
        }
        Matrix::from_indices(*field, &images).unwrap()
    };
    let generators = [
        [[2, 0, 0], [0, 1, 0], [0, 0, 1]],
        [[4, 0, 1], [4, 0, 0], [0, 4, 0]],
    ];
    Tuple::new(generators.map(member).to_vec()).unwrap()
}
