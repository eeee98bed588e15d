//! The semifields of orders 16 and 32, up to isotopy.
//!
//! The multiplication of a semifield of order 2ⁿ is an n×n×n tensor over GF(2) in which the slice of
//! every nonzero vector is invertible. An isotopy is a change of basis in each of its legs.

use std::error::Error;
use std::ops::ControlFlow;

use tuplecanon::field::Prime;
use tuplecanon::tensor::{Census, Symmetry};

fn main() -> Result<(), Box<dyn Error>> {
    // Kleinfeld found the classes of order 16, and Walker those of order 32.
    for (n, known) in [(4, 3), (5, 6)] {
        println!("order {}:", 1 << n);
        let census = Census::new(Prime::new(2)?, [n; 3], Symmetry::Free).min_rank(n);
        let tally = census.run(|form| {
            println!(
                "  {} has {} autotopisms",
                form.digest(),
                form.automorphism_count()
            );
            ControlFlow::Continue(())
        })?;
        assert_eq!(tally.orbits, known);
    }
    Ok(())
}
