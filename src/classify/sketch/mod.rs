//! A cheap stand-in for the form of a tiny tuple.
//!
//! The sketch is an equivalent tuple, so equal sketches mean equal forms. It is not canonical, but
//! a class has far fewer sketches than members.

mod bits;
mod elements;

use crate::field::FiniteField;
use crate::{Action, Tuple};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sketch {
    /// The order of the field, and the lower coefficients of its modulus as digits.
    field: (u8, u8),
    shape: [u8; 3],
    /// The indices of the entries, as digits.
    entries: u64,
}

impl Sketch {
    /// A byte that depends on all entries, by Fibonacci hashing.
    pub fn scatter(&self) -> usize {
        (self.entries.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize
    }

    /// The sketch, if the field has fewer than 256 elements and is no tower, and the shape has
    /// fewer than 2⁴⁰ tuples. Beyond that, sketches would hardly ever repeat. Congruence has none.
    pub fn of<F: FiniteField>(tuple: &Tuple<F>, action: Action) -> Option<Self> {
        let field = tuple.field();
        let order = u8::try_from(field.small_order()?).ok()?;
        let small = |size: usize| u8::try_from(size).ok().filter(|&size| size > 0);
        let shape = [
            small(tuple.rows())?,
            small(tuple.cols())?,
            small(tuple.length())?,
        ];
        let count = u64::from(order).checked_pow(shape.into_iter().map(u32::from).product())?;
        if count >= 1 << 40 {
            return None;
        }
        let modulus = match &field.moduli()[..] {
            [] => 0,
            [modulus] => {
                let (p, lower) = (field.characteristic(), &modulus[..modulus.len() - 1]);
                let digits = lower
                    .iter()
                    .fold(crate::BigUint::ZERO, |sum, c| sum * &p + c);
                u8::try_from(digits).ok()?
            }
            _ => return None,
        };
        let push = |sum, entry: &F::Element| sum * u64::from(order) + field.small_index(entry);
        let entries = match (action, order) {
            (Action::Congruence, _) => return None,
            (Action::Conjugation, _) if shape[0] != shape[1] => return None,
            (Action::Conjugation, 2) => bits::spun(tuple),
            (Action::Conjugation, _) => elements::spun(tuple).iter().fold(0, push),
            // The echelon form of (A₁ | … | Aₗ) uses up the left side of the action.
            (Action::LeftRight, _) => {
                let mut rows = tuple.side_by_side();
                rows.eliminate(rows.cols());
                rows.entries().fold(0, |sum, entry| push(sum, &entry))
            }
        };
        Some(Self {
            field: (order, modulus),
            shape,
            entries,
        })
    }
}
