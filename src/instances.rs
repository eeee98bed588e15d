//! Compiles the algorithms for the fields that several programs use once, in the library of a development build.
//!
//! A generic function is normally compiled anew in each program that uses it. Below the second level
//! of optimisation, rustc reuses the instances that it finds in a dependency. So this spares the
//! command, the tests and every example from each compiling the engines again.

use crate::field::{Alteq, BigPrime, Extension, FiniteField, Gf2, Meds4093, Prime};
use crate::tensor::{Symmetry, Tensor3};
use crate::{Action, Method, Tuple};

/// Mentions the forms of tuples by both engines. It is never called.
fn forms<F: FiniteField>(tuple: &Tuple<F>, action: Action) {
    let _ = tuple.isomorphism(tuple, action);
    let _ = tuple.canonical_form_with(action, Method::Hierarchical);
}

/// Mentions the entry points that reach most of what the command needs.
fn everything<F: FiniteField>(tuple: &Tuple<F>, action: Action) {
    forms(tuple, action);
    let _ = tuple.hom(tuple, action);
    let _ = tuple
        .automorphisms(action)
        .map(|group| group.generators().count());
    let form = Tensor3::from(tuple.clone()).canonical_form(Symmetry::Free);
    let _ = form.map(|form| form.generators());
}

type Mention<F> = fn(&Tuple<F>, Action);

#[used]
static OF_THE_COMMAND: (Mention<Prime>, Mention<BigPrime>, Mention<Extension<Prime>>) =
    (everything, everything, everything);

#[used]
static OF_THE_EXAMPLES: (Mention<Gf2>, Mention<Meds4093>, Mention<Alteq>) = (forms, forms, forms);
