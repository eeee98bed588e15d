//! Compiles the algorithms for the command's fields once, in the library of a development build.
//!
//! A generic function is normally compiled anew in each program that uses it. Below the second level
//! of optimisation, rustc reuses the instances that it finds in a dependency. So this spares the
//! command, the tests and every example from each compiling the engines again.

use crate::field::{Extension, FiniteField, Prime};
use crate::tensor::{Symmetry, Tensor3};
use crate::{Action, Tuple};

/// Mentions the entry points that reach most of the code. It is never called.
fn mention<F: FiniteField>(tuple: &Tuple<F>, action: Action) {
    let _ = tuple.isomorphism(tuple, action);
    let _ = tuple.hom(tuple, action);
    let _ = tuple
        .automorphisms(action)
        .map(|group| group.generators().count());
    let form = Tensor3::from(tuple.clone()).canonical_form(Symmetry::Free);
    let _ = form.map(|form| form.generators());
}

#[used]
static OVER_PRIMES: fn(&Tuple<Prime>, Action) = mention;

#[used]
static OVER_EXTENSIONS: fn(&Tuple<Extension<Prime>>, Action) = mention;
