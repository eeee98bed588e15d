//! Models that a user could write: only the required methods, and elements that are no indices.

use tuplecanon::rand::{SeedableRng, rngs::SmallRng};
use tuplecanon::{Action, BigUint, FiniteField, Matrix, Tuple};

use super::{factoring, gf};
use crate::common::checks::assert_same_digests;
use crate::common::fields::OwnPrime;

/// GF(2)[z]/(f). `Some(k)` is zᵏ, and `None` is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Logarithmic {
    /// The bits of each power of z, which are its index.
    powers: &'static [u8],
    /// The coefficients of f, as the model states them.
    modulus: &'static [u8],
}

impl Logarithmic {
    pub const GF4: Self = Self {
        powers: &[1, 2, 3],
        modulus: &[1, 1, 1],
    };

    fn bits(&self, a: &Option<usize>) -> u8 {
        a.map_or(0, |k| self.powers[k])
    }

    fn log(&self, bits: u8) -> Option<usize> {
        self.powers.iter().position(|&power| power == bits)
    }
}

impl FiniteField for Logarithmic {
    type Element = Option<usize>;

    fn characteristic(&self) -> BigUint {
        2u8.into()
    }
    fn moduli(&self) -> Vec<Vec<BigUint>> {
        vec![self.modulus.iter().map(|&c| c.into()).collect()]
    }
    fn zero(&self) -> Option<usize> {
        None
    }
    fn one(&self) -> Option<usize> {
        Some(0)
    }
    fn add(&self, a: &Option<usize>, b: &Option<usize>) -> Option<usize> {
        self.log(self.bits(a) ^ self.bits(b))
    }
    fn sub(&self, a: &Option<usize>, b: &Option<usize>) -> Option<usize> {
        self.add(a, b)
    }
    fn mul(&self, a: &Option<usize>, b: &Option<usize>) -> Option<usize> {
        Some(((*a)? + (*b)?) % self.powers.len())
    }
    fn inv(&self, a: &Option<usize>) -> Option<Option<usize>> {
        a.map(|k| Some((self.powers.len() - k) % self.powers.len()))
    }
    fn index(&self, a: &Option<usize>) -> BigUint {
        self.bits(a).into()
    }
    fn element(&self, index: &BigUint) -> Option<Option<usize>> {
        (*index <= self.powers.len().into()).then(|| self.log(index.try_into().unwrap()))
    }
}

#[test]
fn an_own_model_gives_the_digests_of_the_built_in_one() {
    assert_same_digests(gf(4), Logarithmic::GF4, 8, 30);
}

#[test]
fn many_fields_of_one_type_keep_their_own_arithmetic() {
    for p in [2, 3, 5, 7, 251, 257, 65521].repeat(3) {
        let minus_one = Matrix::from_rows(OwnPrime(p), &[[p - 1]]).unwrap();
        assert_eq!((&minus_one + &minus_one).get(0, 0), Some(p - 2));
    }
}

/// The powers are those modulo z³ + z + 1. The other polynomials are irreducible, reducible, and not
/// monic.
#[test]
fn a_model_that_misstates_its_modulus_does_its_own_arithmetic() {
    let rng = &mut SmallRng::seed_from_u64(0);
    for modulus in [&[1, 0, 1, 1], &[0, 0, 0, 1], &[1, 1, 1, 0]] {
        let field = Logarithmic {
            powers: &[1, 2, 4, 3, 6, 7, 5],
            modulus,
        };
        factoring::check(&field);
        let a = Tuple::random(field, 4, 5, 3, rng);
        let b = a.random_equivalent(Action::LeftRight, rng).unwrap();
        assert_eq!(
            a.canonical_form(Action::LeftRight),
            b.canonical_form(Action::LeftRight)
        );
    }
}
