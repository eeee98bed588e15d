//! Invariance, witnesses and additivity, on structured tuples.

use std::cell::RefCell;
use std::collections::HashSet;

use tuplecanon::Action::Congruence;
use tuplecanon::FiniteField;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::structure::IsometryType::{self, *};

use super::inputs::{Forms, carries, checked_form};
use crate::common::checks::for_seeds;
use crate::common::fields::{ark255, extend};

/// The cases that were met: the type, and whether the residue field is larger than F, the
/// multiplicity above 2, and the radical not zero.
type Cases = HashSet<(IsometryType, [bool; 3])>;

fn check<F: FiniteField>(field: &F, size: usize, count: u32) -> Cases {
    let cases = RefCell::new(Cases::new());
    for_seeds(count, |seed| {
        let mut forms = Forms::seeded(field, seed);
        let tuple = forms.tuple(size);
        let (form, other) = (checked_form(&tuple), forms.scramble(&tuple));
        assert_eq!(form, checked_form(&other), "{tuple:?}");
        let witness = tuple.isomorphism(&other, Congruence).unwrap().unwrap();
        assert!(carries(witness.left(), &tuple, &other));
        assert!(witness.verify(Congruence, &tuple, &other));

        for factor in form.isometry_factors() {
            for block in factor.blocks().iter().map(|&place| &form.blocks()[place]) {
                // Each block is its own form, and indecomposable.
                let alone = checked_form(&forms.scramble(block.tuple()));
                assert_eq!(
                    (alone.tuple(), alone.digest()),
                    (block.tuple(), block.digest())
                );
                assert!(matches!(alone.blocks(), [only] if only.multiplicity() == 1));
                let residue_dim = factor.degree()
                    * match factor.kind() {
                        Linear => 2,
                        Symplectic => 4,
                        _ => 1,
                    };
                let features = [
                    factor.degree() > 1,
                    factor.dim() > 2,
                    alone.end_dim() > residue_dim,
                ];
                cases.borrow_mut().insert((factor.kind(), features));
            }
        }
    });
    cases.into_inner()
}

#[test]
fn invariance_over_gf3_in_every_case_of_the_definition() {
    let cases = check(&Prime::new(3).unwrap(), 12, 2500);
    for kind in [
        Linear,
        Unitary,
        Symplectic,
        OrthogonalPlus,
        OrthogonalMinus,
        OrthogonalOdd,
    ] {
        for feature in 0..3 {
            let is_met = cases.iter().any(|case| case.0 == kind && case.1[feature]);
            assert!(is_met, "no {kind} factor has feature {feature}");
        }
    }
}

#[test]
fn invariance_over_other_prime_fields() {
    check(&Prime::new(5).unwrap(), 10, 500);
    check(&Prime::new(7).unwrap(), 24, 100);
    check(&Prime::new(4_294_967_291).unwrap(), 8, 150);
    check(&ark255(), 5, 15);
}

#[test]
fn invariance_over_extension_fields() {
    check(&Extension::with_order(9).unwrap(), 8, 300);
    check(&Extension::with_order(27).unwrap(), 6, 100);
    // Every element with a small index is a square here.
    check(&extend(Prime::new((1 << 61) - 1).unwrap(), 2), 4, 25);
}

#[test]
#[ignore = "takes minutes"]
fn slow_invariance_on_larger_tuples() {
    check(&Prime::new(3).unwrap(), 20, 20_000);
    check(&Prime::new(5).unwrap(), 60, 500);
}

/// The summands of a sum are those of its parts, except that two of the form (Mₖ·X₁) turn into two
/// of the form (Mₖ·X₀).
#[test]
fn the_form_is_additive() {
    for_seeds(300, |seed| {
        let mut forms = Forms::seeded(&Prime::new(3).unwrap(), seed);
        let parts = [forms.tuple(6), forms.tuple(6)];
        let sum = checked_form(&forms.scramble(&parts[0].direct_sum(&parts[1]).unwrap()));
        let parts = parts.each_ref().map(checked_form);
        for factor in sum.isometry_factors() {
            let blocks = factor.blocks().iter().map(|&place| &sum.blocks()[place]);
            let is_orthogonal = !matches!(factor.kind(), Linear | Unitary | Symplectic);
            for block in blocks {
                let same = parts
                    .iter()
                    .flat_map(|part| part.blocks())
                    .filter(|b| b.digest() == block.digest());
                let in_parts: usize = same.map(|block| block.multiplicity()).sum();
                let gained = block.multiplicity() - in_parts;
                assert!(gained == 0 || is_orthogonal && gained == 2);
            }
        }
    });
}
