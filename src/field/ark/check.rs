//! The test that a type of ark-ff is the field that it claims to be.

use std::any::TypeId;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use ark_ff::Field;
use num_bigint::BigUint;
use num_traits::{Pow, Zero};

use super::Ark;
use crate::field::integers::check_prime;
use crate::field::traits::interned::follows_its_moduli;
use crate::field::{FieldError, FiniteField};

/// The types that have passed.
static SOUND: Mutex<BTreeSet<TypeId>> = Mutex::new(BTreeSet::new());

impl<F: Field> Ark<F> {
    pub(super) fn check(self) -> Result<(), FieldError> {
        let sound = || SOUND.lock().unwrap_or_else(PoisonError::into_inner);
        if sound().contains(&TypeId::of::<F>()) {
            return Ok(());
        }
        check_prime(&self.characteristic())?;
        // With overflow checks on, the arithmetic of a broken field may panic.
        let caught = |test: fn() -> Option<String>| {
            std::panic::catch_unwind(test).unwrap_or_else(|_| Some("its arithmetic panics".into()))
        };
        let advice =
            ". Define it with `#[derive(MontConfig)]` if its order is odd, or use `Prime` or `Gf2`";
        let prime_fault = caught(|| Ark::<F::BasePrimeField>::UNCHECKED.prime_fault())
            .map(|fault| fault + advice);
        if let Some(fault) = prime_fault.or_else(|| caught(|| Self::UNCHECKED.tower_fault())) {
            let name = std::any::type_name::<F>();
            return Err(FieldError::BrokenArithmetic { name, fault });
        }
        sound().insert(TypeId::of::<F>());
        Ok(())
    }

    /// The first wrong result on residues at the ends of the range, in its middle and across it.
    fn prime_fault(self) -> Option<String> {
        let p = self.characteristic();
        if F::ONE == F::ZERO {
            return Some("1 = 0".into());
        }
        let ends = (0..4u8).flat_map(|k| [k.into(), &p * 4u8 - 1u8 - k, (&p >> 1) + k]);
        let spread = (1..8u8).map(|k| &p * k / 11u8 + k);
        let mut samples = Vec::new();
        for integer in ends.chain(spread).map(|integer: BigUint| integer % &p) {
            let Some(element) = self.element(&integer) else {
                return Some(format!("it has no element {integer}"));
            };
            samples.push((integer, element));
        }
        // Products come first: on the unreduced values of a broken field a difference can panic.
        for sign in ['·', '+', '−'] {
            for ((a, x), (b, y)) in samples
                .iter()
                .flat_map(|a| samples.iter().map(move |b| (a, b)))
            {
                let (result, integer) = match sign {
                    '·' => (*x * y, a * b),
                    '+' => (*x + y, a + b),
                    _ => (*x - y, a + &p - b),
                };
                let (found, expected) = (self.index(&result), integer % &p);
                if found != expected {
                    return Some(format!("{a} {sign} {b} gives {found}, not {expected}"));
                } else if self.element(&expected) != Some(result) {
                    return Some(format!("{a} {sign} {b} is not equal to {expected}"));
                }
            }
        }
        let inverts = |x: &F| self.inv(x).is_some_and(|inverse| inverse * x == F::ONE);
        let failure = samples.iter().find(|(a, x)| !a.is_zero() && !inverts(x));
        failure.map(|(a, _)| format!("it fails to invert {a}"))
    }

    /// What is wrong with the extension steps, if there are any.
    fn tower_fault(self) -> Option<String> {
        if F::extension_degree() == 1 {
            return None;
        }
        let mut dim = 1;
        for (step, modulus) in self.moduli().iter().enumerate() {
            // Rabin's test. Over a field of r elements, a modulus of degree k with the root y is
            // irreducible if y^(rᵏ) = y, and y^(rᵈ) − y is a unit for each proper divisor d of k.
            // After the first condition the ring is a product of subfields of GF(rᵏ).
            let (r, k) = (Pow::pow(self.characteristic(), dim), modulus.len() - 1);
            let (y, units) = (Self::basis_element(dim), Pow::pow(&r, k) - 1u8);
            let mut power = y;
            let irreducible = (1..=k).all(|d| {
                power = self.pow(&power, &r);
                if d == k {
                    power == y
                } else {
                    k % d != 0 || self.pow(&(power - y), &units) == F::ONE
                }
            });
            if !irreducible {
                return Some(format!(
                    "the modulus of extension {} is reducible",
                    step + 1
                ));
            }
            dim *= k;
        }
        if dim != self.degree() || !follows_its_moduli(&self) {
            return Some("its arithmetic is not that of a tower of extensions".into());
        }
        // ark-ff inverts through constants that a user types in.
        let sample = (0..dim).fold(F::ONE, |sum, i| sum.double() + Self::basis_element(i));
        let inverts = sample.is_zero()
            || sample
                .inverse()
                .is_some_and(|inverse| inverse * sample == F::ONE);
        (!inverts).then(|| format!("it fails to invert {sample}"))
    }
}
