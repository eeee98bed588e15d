//! Writes a polynomial as every system reads it.

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// The polynomial with these coefficients, from the constant term up.
pub(in crate::io) fn polynomial(coefficients: &[BigUint], variable: &str, power: &str) -> String {
    let terms = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|(degree, c)| {
        let factor = if c.is_one() {
            String::new()
        } else {
            format!("{c}*")
        };
        match degree {
            0 => c.to_string(),
            1 => format!("{factor}{variable}"),
            _ => format!("{factor}{variable}{power}{degree}"),
        }
    });
    let sum = terms.collect::<Vec<_>>().join("+");
    if sum.is_empty() { "0".to_owned() } else { sum }
}
