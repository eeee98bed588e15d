//! The rules with other limits, so that small tuples reach the routes that large ones take.

use std::collections::BTreeSet;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use sha2::{Digest as _, Sha256};

use super::Rules;
use crate::field::Prime;
use crate::form::{CanonicalForm, Digest, Method};
use crate::linalg::Matrix;
use crate::tuple::Action::{self, Conjugation, LeftRight};
use crate::tuple::{Decomposition, Isotypic, Tuple};

/// (action, q, rows, columns, length, orbits).
const ORBITS: [(Action, u64, usize, usize, usize, usize); 11] =
    include!("../../../tests/common/orbits.in");

/// Returns one hash of the digests of all the forms.
fn assert_orbit_counts(rules: Rules) -> String {
    let mut hash = Sha256::new();
    for (action, q, rows, cols, length, orbits) in ORBITS {
        let field = Prime::new(q).unwrap();
        let numbers = 0..q.pow((rows * cols * length) as u32);
        let forms = numbers.into_par_iter().map(|mut number| {
            let mut digit = |_, _| {
                let digit = number % q;
                number /= q;
                digit
            };
            let tuple = Tuple::new(
                (0..length)
                    .map(|_| Matrix::from_fn(field, rows, cols, &mut digit))
                    .collect(),
            )
            .unwrap();
            CanonicalForm::assemble(
                Method::Spin,
                action,
                &tuple,
                rules.decompose(&tuple, action),
            )
        });
        let forms = forms.fold(BTreeSet::new, |mut set, form| {
            set.insert(form);
            set
        });
        let forms: BTreeSet<_> = forms.flatten_iter().collect();
        assert_eq!(forms.len(), orbits, "{action} {q} {rows}×{cols}×{length}");
        forms
            .iter()
            .for_each(|form| hash.update(form.digest().as_bytes()));
    }
    Digest::from_bytes(hash.finalize().into()).to_string()
}

#[test]
#[ignore = "takes a minute"]
fn slow_the_engine_alone_counts_the_orbits() {
    assert_orbit_counts(Rules {
        words: 0,
        ..Rules::SPIN_1
    });
}

#[test]
fn joins_without_candidates_count_the_orbits() {
    let fingerprint = assert_orbit_counts(Rules {
        words: 0,
        candidates: 0,
        ..Rules::SPIN_1
    });
    // No known tuple outlasts the 64 candidates, so the fallback's part in the scheme is pinned here.
    assert_eq!(
        fingerprint,
        "47cbdd4b856a631b04fd3a2805d978a831e45a64c439d79f14ed493c919c2faf"
    );
}

/// The sum of a few random pairs, and of pairs of polynomials in one matrix, some of them twice.
fn mixed_sum(field: Prime, rng: &mut StdRng) -> Tuple<Prime> {
    let mut sum = Tuple::random(field, 0, 0, 2, rng);
    for _ in 0..rng.random_range(1..5) {
        let n = rng.random_range(1..7);
        let mut part = Tuple::random(field, n, n, 2, rng);
        if rng.random() {
            let mut power = || part[0].pow(&rng.random_range(1..9u8).into());
            part = Tuple::new(vec![power(), &power() + &power()]).unwrap();
        }
        for _ in 0..rng.random_range(4..9) / 4 {
            sum = sum.direct_sum(&part).unwrap();
        }
    }
    sum.random_equivalent(Conjugation, rng).unwrap()
}

/// Glues `parts` below each other, each extending the sum of those before it or not.
fn glued(parts: &[&Tuple<Prime>], rng: &mut StdRng) -> Tuple<Prime> {
    let field = *parts[0].field();
    parts[1..].iter().fold(parts[0].clone(), |sum, part| {
        let (old, sum) = (sum.rows(), sum.direct_sum(part).unwrap());
        let rows = old * usize::from(rng.random_ratio(3, 4));
        sum.map(sum.rows(), sum.cols(), |member| {
            let mut member = member.clone();
            member.set_block(0, old, &Matrix::random(field, rows, part.cols(), rng));
            member
        })
    })
}

/// Like a module of a group: a sum of extensions of a few simple modules, some of them over a larger
/// field. So there are many maps between blocks of different types.
fn related_sum(field: Prime, rng: &mut StdRng) -> Tuple<Prime> {
    let root = Matrix::random(field, 2, 2, rng);
    let mut simple = || {
        let n = rng.random_range(1..9);
        let tuple = Tuple::random(field, n, n, 2, rng);
        if rng.random_ratio(3, 4) {
            return tuple;
        }
        tuple.map(2 * n, 2 * n, |member| {
            let other = Matrix::random(field, n, n, rng)
                .kronecker_product(&root)
                .unwrap();
            &member
                .kronecker_product(&Matrix::identity(field, 2))
                .unwrap()
                + &other
        })
    };
    let simples = [simple(), simple(), simple()];
    let mut sum = Tuple::random(field, 0, 0, 2, rng);
    for _ in 0..rng.random_range(1..4) {
        let length = rng.random_range(1..4);
        let parts = Vec::from_iter((0..length).map(|_| &simples[rng.random_range(0..3)]));
        let block = glued(&parts, rng);
        for _ in 0..rng.random_range(3..10) / 3 {
            sum = sum.direct_sum(&block).unwrap();
        }
    }
    sum.random_equivalent(Conjugation, rng).unwrap()
}

/// Compares a decomposition with the one that the engine finds without condensation.
fn assert_agrees(tuple: &Tuple<Prime>, mut found: Decomposition<Prime>) {
    found.sort();
    let expected = Rules::SPIN_1.for_blocks().decompose(tuple, Conjugation);
    let [found, expected] = [found, expected]
        .map(|parts| CanonicalForm::assemble(Method::Spin, Conjugation, tuple, parts));
    assert!(found.witness().verify(Conjugation, tuple, expected.tuple()));
    assert_eq!(found.blocks(), expected.blocks());
    assert_eq!(found.end_dim(), expected.end_dim());
}

#[test]
fn linkage_gives_the_form_that_the_engine_gives() {
    let rng = &mut StdRng::seed_from_u64(0);
    let (mut splittings, mut fields) = (0, 0);
    for p in [2, 3, 5, 4093].repeat(300) {
        let tuple = mixed_sum(Prime::new(p).unwrap(), rng);
        if let Some(found) = Rules::SPIN_1.by_linkage(&tuple).unwrap() {
            *if found.is_indecomposable() {
                &mut fields
            } else {
                &mut splittings
            } += 1;
            assert_agrees(&tuple, found);
        }
    }
    assert!(splittings > 100 && fields > 10, "{splittings} {fields}");
}

#[test]
fn condensation_gives_the_form_that_the_engine_gives() {
    let rng = &mut StdRng::seed_from_u64(0);
    let rules = Rules {
        condense_from: 2,
        ..Rules::SPIN_1
    };
    let (mut related, mut larger_fields) = (0, 0);
    for p in [2, 3, 5, 17, 4093].repeat(200) {
        let tuple = related_sum(Prime::new(p).unwrap(), rng);
        if let Some(found) = rules.by_condensation(&tuple).unwrap() {
            let alone = |part: &Isotypic<Prime>| {
                part.multiplicity.pow(2) * rules.decompose(&part.block, Conjugation).end_dim
            };
            related += usize::from(found.end_dim > found.parts.iter().map(alone).sum());
            larger_fields += usize::from(found.parts.iter().any(|part| part.degree > 1));
            assert_agrees(&tuple, found);
        }
    }
    assert!(
        related > 50 && larger_fields > 20,
        "{related} {larger_fields}"
    );
}
