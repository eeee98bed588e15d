//! Modules of groups, which are large enough to reach the engine's blocked arithmetic.

use rand::SeedableRng;
use rand::rngs::StdRng;
use tuplecanon::Action::Conjugation;

use crate::common::groups::{GROUP_MODULES, GroupModule};

fn assert_pinned(module: &GroupModule) {
    let (plain, rng) = (module.tuple(), &mut StdRng::seed_from_u64(0));
    assert_eq!(plain.rows(), module.dim);
    let scrambled = plain.random_equivalent(Conjugation, rng).unwrap();
    for tuple in [plain, scrambled] {
        let form = tuple.canonical_form(Conjugation).unwrap();
        assert_eq!(form.digest().to_string(), module.digest, "{}", module.name);
        assert!(form.witness().verify(Conjugation, &tuple, form.tuple()));
    }
}

#[test]
fn small_modules_keep_their_digests() {
    GROUP_MODULES[..3].iter().for_each(assert_pinned);
}

#[test]
#[ignore = "takes minutes"]
fn slow_large_modules_keep_their_digests() {
    GROUP_MODULES[3..].iter().for_each(assert_pinned);
}
