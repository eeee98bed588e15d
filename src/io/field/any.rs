//! The fields that a name can stand for.

use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::field::{BigPrime, Extension, FiniteField, Logarithms, Prime};
use crate::io::ReadError;
use crate::poly::Polynomial;

/// A field chosen at run time. Match on it once, and go on in code that is generic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyField {
    /// GF(p) for p < 2⁶⁴.
    Prime(Prime),
    /// GF(p) for a larger p.
    BigPrime(BigPrime),
    /// GF(pᵏ) for k > 1.
    Extension(Extension<Prime>),
}

pub(in crate::io) struct Built {
    pub field: AnyField,
    /// Whether the modulus is the Conway polynomial, if that is within reach.
    pub is_conway: Option<bool>,
    logarithms: OnceLock<Option<Logarithms<Extension<Prime>>>>,
}

impl Built {
    /// GF(pᵏ), with this modulus or else the Conway polynomial.
    pub fn new(p: &BigUint, degree: usize, modulus: Option<&[BigUint]>) -> Result<Self, ReadError> {
        let built = |field, is_conway| Self {
            field,
            is_conway,
            logarithms: OnceLock::new(),
        };
        let base = match (u64::try_from(p), degree) {
            (Ok(p), _) => Prime::new(p).map_err(ReadError::field)?,
            (Err(_), 1) => {
                let field = BigPrime::new(p.clone()).map_err(ReadError::field)?;
                return Ok(built(AnyField::BigPrime(field), Some(true)));
            }
            (Err(_), _) => {
                return Err(ReadError::field(
                    "the characteristic of an extension field must be below 2^64",
                ));
            }
        };
        if degree == 1 {
            return Ok(built(AnyField::Prime(base), Some(true)));
        }
        let (conway, modulus) = match (Extension::conway(base, degree), modulus) {
            (Ok(field), modulus) if modulus.is_none_or(|modulus| field.moduli()[0] == modulus) => {
                return Ok(built(AnyField::Extension(field), Some(true)));
            }
            (conway, Some(modulus)) => (conway.ok(), modulus),
            (_, None) => {
                return Err(ReadError::field(format_args!(
                    "the Conway polynomial of GF({p}^{degree}) is not known: give the modulus, \
                     with --field and --modulus or the JSON key \"modulus\""
                )));
            }
        };
        let coefficients = modulus.iter().filter_map(|c| base.element(c)).collect();
        let field =
            Extension::new(Polynomial::new(base, coefficients)).map_err(ReadError::field)?;
        Ok(built(AnyField::Extension(field), conway.map(|_| false)))
    }

    /// The exponent of the Conway root in the element with this index, in the fields whose
    /// elements GAP prints that way.
    pub fn logarithm(&self, index: u64) -> Option<u64> {
        let AnyField::Extension(field) = &self.field else {
            return None;
        };
        let tabulated = self.is_conway == Some(true) && field.small_order()? <= 1 << 16;
        let logarithms = self
            .logarithms
            .get_or_init(|| tabulated.then(|| Logarithms::new(field))?);
        logarithms.as_ref()?.log(&field.wrapping_element(index))
    }
}
