//! The groups of class 2, exponent 3 and order up to 3⁸.
//!
//! By Baer's correspondence such a group G is given by its commutator map G/G′ × G/G′ → G′. With
//! |G/G′| = 3ᵈ and |G′| = 3ᵏ that is k independent alternating d×d matrices over GF(3), and isomorphism
//! of groups is the symmetry congruence.

use std::error::Error;
use std::ops::ControlFlow;

use tuplecanon::field::Prime;
use tuplecanon::tensor::{Census, Only, Symmetry};

fn main() -> Result<(), Box<dyn Error>> {
    let mut counts = Vec::new();
    for exponent in 3..=8 {
        let mut groups = 0;
        for k in 1..=exponent - 2 {
            let d = exponent - k;
            let census = Census::new(Prime::new(3)?, [k, d, d], Symmetry::Congruence);
            census.only(Some(Only::Alternating)).run(|form| {
                groups += usize::from(form.tensor().generator().rank() == k);
                ControlFlow::Continue(())
            })?;
        }
        println!("order 3^{exponent}: {groups}");
        counts.push(groups);
    }
    // Vaughan-Lee lists these groups for every odd prime (arXiv 1702.04898).
    assert_eq!(counts, [1, 1, 3, 7, 15, 43]);
    Ok(())
}
