//! The kernels of large fields, at the edges of their widths, against big integers.

use tuplecanon::field::{BigPrime, Extension, Prime};
use tuplecanon::poly::Polynomial;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{BigUint, FiniteField, Matrix};

use super::elimination::check_shapes;
use super::naive::{self, Pattern, sample};
use super::products::{check_entrywise, check_products};
use crate::common::fields::{Reference, binary, extend};

const SHAPES: [(usize, usize, usize); 6] = [
    (0, 2, 1),
    (2, 0, 1),
    (1, 1, 1),
    (1, 9, 17),
    (3, 1, 33),
    (5, 6, 7),
];

fn power_of_two(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

/// Primes that fill their words, and primes that just need one more, each with the words that the
/// kernel gives it.
fn large_primes() -> impl Iterator<Item = (BigPrime, usize)> {
    let below = [
        (128, 159u16, 2),
        (192, 237, 3),
        (255, 19, 4),
        (256, 189, 4),
        (384, 317, 6),
        (521, 1, 9),
        (607, 1, 12),
        (1024, 105, 16),
        (1279, 1, 32),
    ];
    let above = [(64, 13u16, 2), (128, 51, 3), (256, 297, 6)];
    let below = below.map(|(bits, gap, words)| (power_of_two(bits) - gap, words));
    let above = above.map(|(bits, gap, words)| (power_of_two(bits) + gap, words));
    below
        .into_iter()
        .chain(above)
        .map(|(p, words)| (BigPrime::new(p).unwrap(), words))
}

/// The scalar arithmetic of `BigPrime` is that of num-bigint, so it is independent of the kernel.
#[test]
fn large_primes_agree_with_big_integers() {
    for (field, _) in large_primes() {
        check_products(&field, &SHAPES);
        check_shapes(&field, &[(1, 1), (3, 5), (7, 7)]);
    }
    let (field, _) = large_primes().nth(3).unwrap();
    check_entrywise(&field);
    let longest = BigPrime::new(power_of_two(2203) - 1u8).unwrap();
    check_products(&longest, &SHAPES);
    check_shapes(&longest, &[(3, 3)]);
}

/// These shapes are multiplied modulo small primes. A random row stands for all (Freivalds' test).
#[test]
fn large_products_over_large_primes() {
    let rng = &mut StdRng::seed_from_u64(8);
    for (field, words) in large_primes() {
        let rows = if words == 4 { 259 } else { 61 };
        let [probe, a, b] = [(1, rows), (rows, 70), (70, 67)]
            .map(|(m, n)| sample(&field, m, n, Pattern::Dense, rng));
        assert!(
            naive::product(&probe, &(&a * &b)) == naive::product(&naive::product(&probe, &a), &b)
        );

        // These are stored as p − 1, and as the integer that has the most ones.
        let p = field.order();
        let unit = power_of_two(64 * (words + 1)).modinv(&p).unwrap();
        for stored in [&p - 1u8, power_of_two(p.bits() as usize - 1) - 1u8] {
            let a = stored * &unit % &p;
            let constant = |rows, cols, a: &BigUint| {
                Matrix::from_fn(field.clone(), rows, cols, |_, _| a.clone())
            };
            for (rows, cols) in [(1, 2), (40, 45)] {
                let expected = constant(rows, cols, &(&a * &a * 150u8 % &p));
                assert!(constant(rows, 150, &a) * constant(150, cols, &a) == expected);
            }
        }
    }
}

#[test]
fn long_polynomials_over_large_primes() {
    let rng = &mut StdRng::seed_from_u64(18);
    for (field, _) in large_primes() {
        for lengths in [[96, 96], [97, 111], [250, 113], [112, 225]] {
            let [f, g] = lengths.map(|length| {
                Polynomial::new(
                    field.clone(),
                    (0..length).map(|_| field.random(rng)).collect(),
                )
            });
            let point = field.random(rng);
            assert_eq!(
                (&f * &g).evaluate(&point),
                field.mul(&f.evaluate(&point), &g.evaluate(&point))
            );
        }
    }
}

/// At this size the Krylov vectors and the remainders of polynomials take prepared factors.
#[test]
fn the_eigenvalues_of_a_large_matrix_over_a_large_prime() {
    let (rng, n) = (&mut StdRng::seed_from_u64(9), 100);
    let field = BigPrime::new(power_of_two(192) - 237u8).unwrap();
    let upper = sample(&field, n, n, Pattern::Upper, rng);
    let basis = Matrix::random_invertible(field.clone(), n, rng);
    let hidden = &basis * &upper * basis.inverse().unwrap();
    let mut diagonal: Vec<_> = (0..n).map(|i| upper.get(i, i).unwrap()).collect();
    diagonal.sort();
    assert_eq!(
        hidden.characteristic_polynomial().unwrap().roots(),
        diagonal
    );
}

/// The ends of the range of indices, and some at random.
fn elements<F: FiniteField>(field: &F, rng: &mut StdRng) -> Vec<F::Element> {
    let q = field.order();
    let ends = [1u8.into(), &q >> 1, &q - 1u8].map(|index| field.element(&index).unwrap());
    ends.into_iter()
        .chain((0..3).map(|_| field.random(rng)))
        .collect()
}

/// Products of elements against `product`, and then matrices against those.
fn check_extension<F: FiniteField>(field: &F, product: impl Fn(&BigUint, &BigUint) -> BigUint) {
    let elements = elements(field, &mut StdRng::seed_from_u64(10));
    for a in &elements {
        for b in &elements {
            assert_eq!(
                field.index(&field.mul(a, b)),
                product(&field.index(a), &field.index(b)),
                "{field:?}"
            );
        }
        assert_eq!(field.mul(a, &field.inv(a).unwrap()), field.one());
    }
    check_products(field, &SHAPES);
    check_shapes(field, &[(1, 1), (3, 5), (11, 11)]);
    // Every digit is p − 1, so the sums are as large as they can be.
    let (largest, count) = (&elements[2], 1100u32);
    let constant = |rows, cols| Matrix::from_fn(field.clone(), rows, cols, |_, _| largest.clone());
    let times = field.element(&(count % field.characteristic())).unwrap();
    let sum = field.mul(&times, &field.mul(largest, largest));
    assert!(
        (constant(2, count as usize) * constant(count as usize, 2))
            .entries()
            .all(|entry| entry == sum)
    );
}

#[test]
fn binary_fields_agree_with_shifts_and_sums() {
    let moduli: [&[usize]; 11] = [
        &[17, 3, 0],
        &[32, 7, 3, 2, 0],
        &[63, 1, 0],
        &[64, 4, 3, 1, 0],
        &[65, 18, 0],
        &[127, 1, 0],
        &[128, 7, 2, 1, 0],
        &[129, 5, 0],
        &[256, 10, 5, 2, 0],
        &[257, 12, 0],
        &[607, 105, 0],
    ];
    for exponents in moduli {
        // The reversed polynomial is irreducible too, and has its terms at the top.
        let reversed: Vec<usize> = exponents.iter().rev().map(|e| exponents[0] - e).collect();
        for exponents in [exponents, &reversed] {
            let f: BigUint = exponents.iter().map(|&e| power_of_two(e)).sum();
            let product = |a: &BigUint, b: &BigUint| {
                (0..b.bits())
                    .rev()
                    .fold(BigUint::ZERO, |sum: BigUint, bit| {
                        let sum: BigUint = if b.bit(bit) { (sum << 1) ^ a } else { sum << 1 };
                        if sum.bits() == f.bits() {
                            sum ^ &f
                        } else {
                            sum
                        }
                    })
            };
            check_extension(&binary(Prime::new(2).unwrap(), exponents), product);
        }
    }
}

fn check_tower<F: FiniteField>(field: &F) {
    let (p, moduli) = (&field.characteristic(), &field.moduli());
    check_extension(field, |a, b| Reference { p, moduli }.mul(a, b));
}

#[test]
fn extensions_of_every_width_of_a_digit() {
    // With tables: the most digits, an odd number of them, and the largest prime. Then without.
    let tabulated = [(3, 12), (3, 10), (5, 7), (101, 3), (1021, 2)];
    let short = [
        (3, 13),
        (251, 3),
        (251, 8),
        (251, 9),
        (4093, 2),
        (65521, 2),
        (257, 3),
        (65521, 4),
        (65521, 5),
    ];
    let long = [(65537, 2), ((1 << 32) - 5, 3), (u64::MAX - 58, 2)];
    for (p, degree) in tabulated.into_iter().chain(short).chain(long) {
        // Shifting the variable makes the modulus dense.
        let base = Prime::new(p).unwrap();
        let shift = Polynomial::new(base, vec![p / 2, 1]);
        let sparse = extend(base, degree).modulus().coefficients().to_vec();
        let dense = sparse.iter().rfold(Polynomial::zero(base), |f, &c| {
            f * &shift + Polynomial::new(base, vec![c])
        });
        check_tower(&Extension::new(dense).unwrap());
    }
    check_entrywise(&extend(Prime::new(257).unwrap(), 3));
    check_products(
        &extend(Prime::new(4093).unwrap(), 2),
        &[(260, 9, 5), (6, 70, 40)],
    );
}

#[test]
fn towers_over_every_kind_of_kernel() {
    let gf = |order| Extension::with_order(order).unwrap();
    for (order, degree) in [(4, 11), (81, 4), (59049, 2), (1 << 17, 2), (4093 * 4093, 3)] {
        let base = gf(order);
        let rng = &mut StdRng::seed_from_u64(11);
        let field = std::iter::repeat_with(|| {
            let lower = (0..degree).map(|_| base.random(rng));
            Extension::new(Polynomial::new(
                base.clone(),
                lower.chain([base.one()]).collect(),
            ))
        });
        check_tower(&field.flatten().next().unwrap());
    }
    check_tower(&extend(
        BigPrime::new(power_of_two(192) - 237u8).unwrap(),
        2,
    ));
}
