//! Fields that the tests and benchmarks share.

#![allow(dead_code, reason = "each binary uses some of them")]
#![allow(unexpected_cfgs, reason = "ark-ff's derive tests a feature of its own")]

use ark_ff::{Fp64, Fp256, MontBackend, MontConfig};
use tuplecanon::field::{Ark, Extension, Prime};
use tuplecanon::poly::Polynomial;
use tuplecanon::{BigUint, FiniteField};

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
pub struct Bls12Config;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub struct GoldilocksConfig;

pub type Ark255 = Ark<Fp256<MontBackend<Bls12Config, 4>>>;
pub type Ark64 = Ark<Fp64<MontBackend<GoldilocksConfig, 1>>>;
pub type Tower = Extension<Extension<Prime>>;

/// The scalar field of BLS12-381.
pub fn ark255() -> Ark255 {
    Ark::new().unwrap()
}

/// GF(2⁶⁴ − 2³² + 1).
pub fn ark64() -> Ark64 {
    Ark::new().unwrap()
}

/// GF(81), as a quadratic extension of GF(9).
pub fn tower() -> Tower {
    extend(Extension::with_order(9).unwrap(), 2)
}

/// The extension by the first irreducible xᵏ + Σ cᵢ·xⁱ, counting with c₀ fastest.
pub fn extend<F: FiniteField>(base: F, degree: usize) -> Extension<F> {
    let radix = base.small_order().map_or(64, |order| order.min(64));
    let extension = |mut rank: u64| {
        let mut coefficients = Vec::new();
        for _ in 0..degree {
            coefficients.push(base.wrapping_element(rank % radix));
            rank /= radix;
        }
        coefficients.push(base.one());
        Extension::new(Polynomial::new(base.clone(), coefficients)).ok()
    };
    (0..).find_map(extension).unwrap()
}

/// The extension by the polynomial that has the coefficient 1 at these exponents, highest first.
pub fn binary<F: FiniteField>(gf2: F, exponents: &[usize]) -> Extension<F> {
    let coefficient = |i| gf2.wrapping_element(exponents.contains(&i).into());
    Extension::new(Polynomial::new(
        gf2.clone(),
        (0..=exponents[0]).map(coefficient).collect(),
    ))
    .unwrap()
}

/// GF(p) as a user would write it, with the required methods alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OwnPrime(pub u16);

impl FiniteField for OwnPrime {
    type Element = u16;

    fn characteristic(&self) -> BigUint {
        self.0.into()
    }
    fn zero(&self) -> u16 {
        0
    }
    fn one(&self) -> u16 {
        1
    }
    fn add(&self, a: &u16, b: &u16) -> u16 {
        ((u32::from(*a) + u32::from(*b)) % u32::from(self.0)) as u16
    }
    fn sub(&self, a: &u16, b: &u16) -> u16 {
        self.add(a, &(self.0 - b))
    }
    fn mul(&self, a: &u16, b: &u16) -> u16 {
        (u32::from(*a) * u32::from(*b) % u32::from(self.0)) as u16
    }
    fn inv(&self, a: &u16) -> Option<u16> {
        (*a != 0).then(|| self.pow(a, &(self.0 - 2).into()))
    }
    fn index(&self, a: &u16) -> BigUint {
        (*a).into()
    }
    fn element(&self, index: &BigUint) -> Option<u16> {
        u16::try_from(index).ok().filter(|&a| a < self.0)
    }
}

/// The arithmetic of a tower on indices, from its definition and big integers alone.
pub struct Reference<'a> {
    pub p: &'a BigUint,
    pub moduli: &'a [Vec<BigUint>],
}

impl Reference<'_> {
    /// a + times·b, digit by digit.
    pub fn add(&self, a: &BigUint, times: &BigUint, b: &BigUint) -> BigUint {
        if a.bits() + b.bits() == 0 {
            return BigUint::ZERO;
        }
        (a + times * b) % self.p + self.add(&(a / self.p), times, &(b / self.p)) * self.p
    }

    pub fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let Some((modulus, moduli)) = self.moduli.split_last() else {
            return a * b % self.p;
        };
        let (base, k) = (Reference { moduli, ..*self }, modulus.len() - 1);
        let radix = self
            .p
            .pow(moduli.iter().map(|f| f.len() as u32 - 1).product());
        let digit = |a: &BigUint, i: usize| a / radix.pow(i as u32) % &radix;
        let mut product = vec![BigUint::ZERO; 2 * k];
        for (i, j) in (0..k).flat_map(|i| (0..k).map(move |j| (i, j))) {
            let term = base.mul(&digit(a, i), &digit(b, j));
            product[i + j] = base.add(&product[i + j], &1u8.into(), &term);
        }
        for (i, j) in (0..k).rev().flat_map(|i| (0..k).map(move |j| (i, j))) {
            let term = base.mul(&product[i + k], &modulus[j]);
            product[i + j] = base.add(&product[i + j], &(self.p - 1u8), &term);
        }
        product[..k]
            .iter()
            .rfold(BigUint::ZERO, |index, c| index * &radix + c)
    }
}
