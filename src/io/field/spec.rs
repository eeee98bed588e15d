//! Fields as files and flags name them.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Zero};

use super::any::{AnyField, Built};
use super::recent::Recent;
use super::spelling::polynomial;
use crate::field::{FiniteField, Prime, prime_power};
use crate::io::{ReadError, WriteError};

/// The name of a finite field: its order, and its modulus if one is given. Without one GF(pᵏ) has
/// the Conway polynomial.
///
/// It parses from `4093`, `256`, `2^8` or `GF(2^8)`. To compare fields rather than their names,
/// [`build`](Self::build) them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldSpec(Arc<Name>);

struct Name {
    characteristic: BigUint,
    degree: usize,
    /// Monic and reduced, from the constant term up.
    modulus: Option<Vec<BigUint>>,
    small_order: Option<u64>,
    built: OnceLock<Arc<Built>>,
}

impl Name {
    fn key(&self) -> (&BigUint, usize, &Option<Vec<BigUint>>) {
        (&self.characteristic, self.degree, &self.modulus)
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Name {}

impl std::hash::Hash for Name {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.key().fmt(f)
    }
}

thread_local! {
    static BUILT: Recent<FieldSpec, Arc<Built>> = const { Recent::new() };
    static FACTORED: Recent<BigUint, FieldSpec> = const { Recent::new() };
}

impl FieldSpec {
    fn from_parts(characteristic: BigUint, degree: usize, modulus: Option<Vec<BigUint>>) -> Self {
        let p = u64::try_from(&characteristic).ok();
        let small_order = p.and_then(|p| p.checked_pow(degree.try_into().ok()?));
        Self(Arc::new(Name {
            characteristic,
            degree,
            modulus,
            small_order,
            built: OnceLock::new(),
        }))
    }

    /// The name of a field, with its modulus.
    ///
    /// # Errors
    /// If it is an extension of an extension.
    pub fn of<F: FiniteField>(field: &F) -> Result<Self, WriteError> {
        let mut moduli = field.moduli();
        if moduli.len() > 1 {
            return Err(WriteError::Tower);
        }
        Ok(Self::from_parts(
            field.characteristic(),
            field.degree(),
            moduli.pop(),
        ))
    }

    pub(in crate::io) fn from_power(base: BigInt, exponent: &BigInt) -> Result<Self, ReadError> {
        let fits = |exponent: &u16| base.bits() * u64::from(*exponent) <= 1 << 14;
        let Some((base, exponent)) = base
            .to_biguint()
            .zip(u16::try_from(exponent).ok().filter(fits))
        else {
            return Err(ReadError::field(
                "the order of the field is negative or far too large",
            ));
        };
        let order = Pow::pow(base, exponent);
        let factor = || {
            let (p, degree) = prime_power(&order).map_err(ReadError::field)?;
            Ok(Self::from_parts(p, degree, None))
        };
        FACTORED.with(|recent| recent.get(&order, factor))
    }

    pub(in crate::io) fn with_coefficients(
        &self,
        coefficients: Vec<BigInt>,
    ) -> Result<Self, ReadError> {
        let p = &self.0.characteristic;
        let reduce = |c: BigInt| c.mod_floor(&p.clone().into()).into_parts().1;
        let mut modulus: Vec<BigUint> = coefficients.into_iter().map(reduce).collect();
        while modulus.pop_if(|c| c.is_zero()).is_some() {}
        let degree = self.degree();
        let inverse = modulus.last().and_then(|leading| leading.modinv(p));
        let Some(inverse) = inverse.filter(|_| modulus.len() == degree + 1) else {
            let found = modulus.len().saturating_sub(1);
            return Err(ReadError::field(format_args!(
                "the modulus has degree {found}, but {self} needs one of degree {degree}"
            )));
        };
        let monic = (degree > 1).then(|| modulus.iter().map(|c| c * &inverse % p).collect());
        Ok(Self::from_parts(p.clone(), degree, monic))
    }

    /// The characteristic p.
    pub fn characteristic(&self) -> BigUint {
        self.0.characteristic.clone()
    }

    /// The degree over GF(p).
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        Pow::pow(&self.0.characteristic, self.0.degree)
    }

    /// The field itself. Each thread keeps the last few that it built.
    ///
    /// # Errors
    /// If the modulus is reducible, or is needed and not given.
    pub fn build(&self) -> Result<AnyField, ReadError> {
        Ok(self.built()?.field.clone())
    }

    pub(in crate::io) fn built(&self) -> Result<&Built, ReadError> {
        if let Some(built) = self.0.built.get() {
            return Ok(built);
        }
        let build = || Built::new(&self.0.characteristic, self.degree(), self.modulus());
        let built = BUILT.with(|recent| recent.get(self, || build().map(Arc::new)))?;
        Ok(self.0.built.get_or_init(|| built))
    }

    pub(in crate::io) fn small_order(&self) -> Option<u64> {
        self.0.small_order
    }

    pub(in crate::io) fn modulus(&self) -> Option<&[BigUint]> {
        self.0.modulus.as_deref()
    }

    /// Whether the modulus is known to be another than the Conway polynomial.
    pub(in crate::io) fn departs_from_conway(&self) -> bool {
        self.modulus().is_some()
            && self
                .built()
                .is_ok_and(|built| built.is_conway == Some(false))
    }

    /// Makes sure that `field` is the one of this name, with the same indices.
    pub(in crate::io) fn check_is<F: FiniteField>(&self, field: &F) -> Result<(), ReadError> {
        let same = match &self.built()?.field {
            AnyField::Prime(_) => field.small_order() == self.small_order(),
            AnyField::BigPrime(own) => field.order() == own.order(),
            AnyField::Extension(own) => {
                field.characteristic() == own.characteristic() && field.moduli() == own.moduli()
            }
        };
        if same {
            return Ok(());
        }
        let other = Self::of(field).map_or("a tower of fields".to_owned(), |spec| spec.to_string());
        Err(ReadError::field(format_args!(
            "the entries lie in {self}, not in {other}"
        )))
    }

    /// Whether the systems take the Conway polynomial if no modulus is given. They do so as far as
    /// Lübeck's table reaches; beyond it each chooses a modulus of its own.
    pub(in crate::io) fn has_agreed_modulus(&self) -> bool {
        let base = u64::try_from(&self.0.characteristic).ok();
        let base = base.and_then(|p| Prime::new(p).ok());
        self.degree() == 1 || base.is_some_and(|base| base.has_tabulated_conway(self.degree()))
    }

    /// Whether a MeatAxe file over this field implies the Conway polynomial. No MeatAxe has the
    /// larger fields, so such a file is ours, and may state any modulus.
    pub(in crate::io) fn is_conway_in_meataxe(&self) -> bool {
        self.small_order().is_some_and(|order| order <= 1 << 24)
    }

    /// Whether the name leaves no modulus open.
    pub(in crate::io) fn is_whole(&self) -> bool {
        self.degree() == 1 || self.modulus().is_some()
    }

    pub(in crate::io) fn has_order_of(&self, other: &Self) -> bool {
        self.degree() == other.degree() && self.contains(other)
    }

    /// Whether the order is a power of the other's.
    pub(in crate::io) fn contains(&self, other: &Self) -> bool {
        self.0.characteristic == other.0.characteristic
            && self.degree().is_multiple_of(other.degree())
    }

    /// The fuller of two names, if they can mean one field.
    pub(in crate::io) fn reconcile(&self, other: &Self) -> Option<Self> {
        match (self.modulus(), other.modulus()) {
            _ if !self.has_order_of(other) => None,
            (Some(own), Some(others)) if own != others => None,
            (None, Some(_)) => Some(other.clone()),
            _ => Some(self.clone()),
        }
    }

    /// The least field that holds both.
    pub(in crate::io) fn compositum(&self, other: &Self) -> Result<Self, ReadError> {
        let plain = self.modulus().is_none() && other.modulus().is_none();
        if self == other || self.contains(other) && (plain || other.degree() == 1) {
            Ok(self.clone())
        } else if other.contains(self) && (plain || self.degree() == 1) {
            Ok(other.clone())
        } else if plain && self.0.characteristic == other.0.characteristic {
            Self::from_power(
                self.characteristic().into(),
                &self.degree().lcm(&other.degree()).into(),
            )
        } else {
            Err(ReadError::field(format_args!(
                "no field holds entries of both {self} and {other}"
            )))
        }
    }
}

impl fmt::Display for FieldSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.small_order() {
            None if self.degree() > 1 => {
                write!(f, "GF({}^{})", self.0.characteristic, self.degree())?
            }
            _ => write!(f, "GF({})", self.order())?,
        }
        match self.modulus().filter(|_| {
            self.built()
                .is_ok_and(|built| built.is_conway != Some(true))
        }) {
            Some(modulus) => write!(f, " with modulus {}", polynomial(modulus, "x", "^")),
            None => Ok(()),
        }
    }
}
