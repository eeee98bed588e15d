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
use crate::tuple::Tuple;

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
        patience: f64::INFINITY,
        ..Rules::SPIN_1
    });
}

#[test]
fn joins_without_candidates_count_the_orbits() {
    let fingerprint = assert_orbit_counts(Rules {
        words: 0,
        candidates: 0,
        patience: f64::INFINITY,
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

#[test]
fn linkage_gives_the_form_that_the_engine_gives() {
    let rng = &mut StdRng::seed_from_u64(0);
    let (mut splittings, mut fields) = (0, 0);
    for p in [2, 3, 5, 4093].repeat(300) {
        let tuple = mixed_sum(Prime::new(p).unwrap(), rng);
        let [hasty, patient] = [0.0, f64::INFINITY].map(|patience| {
            let rules = Rules {
                patience,
                ..Rules::SPIN_1
            };
            let decomposition = rules.decompose(&tuple, Conjugation);
            CanonicalForm::assemble(Method::Spin, Conjugation, &tuple, decomposition)
        });
        assert!(hasty.witness().verify(Conjugation, &tuple, patient.tuple()));
        assert_eq!(hasty.blocks(), patient.blocks());
        assert_eq!(hasty.end_dim(), patient.end_dim());
        match Rules::SPIN_1.by_linkage(&tuple, 0).unwrap() {
            Some(found) if found.is_indecomposable() => fields += 1,
            Some(_) => splittings += 1,
            None => {}
        }
    }
    assert!(splittings > 100 && fields > 10, "{splittings} {fields}");
}
