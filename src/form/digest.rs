//! The digest of a form. `docs/form.md` specifies the bytes.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use sha2::{Digest as _, Sha256};

use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Action, Tuple};

/// The SHA-256 of a form with its scheme, field, action and shape. It prints and parses as hex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digest([u8; 32]);

impl Digest {
    /// The digest with these bytes.
    pub fn from_bytes(bytes: [u8; 32]) -> Self {
        Self(bytes)
    }

    /// The bytes.
    pub fn as_bytes(&self) -> &[u8; 32] {
        &self.0
    }

    pub(crate) fn of_tuple<F: FiniteField>(scheme: &str, action: Action, form: &Tuple<F>) -> Self {
        let shape = [form.rows(), form.cols(), form.length()];
        Self::of_matrices(scheme, action.name(), form.field(), &shape, form.matrices())
    }

    pub(crate) fn of_matrices<'a, F: FiniteField>(
        scheme: &str,
        action: &str,
        field: &F,
        shape: &[usize],
        matrices: impl IntoIterator<Item = &'a Matrix<F>>,
    ) -> Self {
        let mut bytes = Vec::with_capacity(128);
        bytes.extend_from_slice(scheme.as_bytes());
        bytes.push(b';');
        let width = describe_field(field, &mut bytes);
        bytes.push(b';');
        bytes.extend_from_slice(action.as_bytes());
        for (place, &number) in shape.iter().enumerate() {
            bytes.push(if place == 0 { b';' } else { b',' });
            push_decimal(number as u64, &mut bytes);
        }
        bytes.push(b'\n');
        let mut hash = Sha256::new();
        for matrix in matrices {
            if bytes.len() > 4096 {
                hash.update(&bytes);
                bytes.clear();
            }
            matrix.write_indices(0..matrix.rows(), width, &mut bytes);
        }
        hash.update(&bytes);
        Self(hash.finalize().into())
    }
}

/// Writes the characteristic and the moduli, and returns how many bytes the largest index takes.
fn describe_field<F: FiniteField>(field: &F, bytes: &mut Vec<u8>) -> usize {
    let moduli = field.moduli();
    if let (Some(p), []) = (field.small_order(), &moduli[..]) {
        push_decimal(p, bytes);
        return (p - 1).ilog2() as usize / 8 + 1;
    }
    bytes.extend(field.characteristic().to_string().bytes());
    for modulus in moduli {
        let coefficients: Vec<String> = modulus.iter().map(BigUint::to_string).collect();
        bytes.push(b'/');
        bytes.extend(coefficients.join(",").bytes());
    }
    (field.order() - 1u8).bits().div_ceil(8) as usize
}

fn push_decimal(number: u64, bytes: &mut Vec<u8>) {
    if number >= 10 {
        push_decimal(number / 10, bytes);
    }
    bytes.push(b'0' + (number % 10) as u8);
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}

impl fmt::Debug for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Digest({self})")
    }
}

/// The text is not a digest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a digest is 64 hexadecimal digits")]
#[non_exhaustive]
pub struct ParseDigestError;

impl FromStr for Digest {
    type Err = ParseDigestError;

    fn from_str(text: &str) -> Result<Self, ParseDigestError> {
        if text.len() != 64 {
            return Err(ParseDigestError);
        }
        let mut bytes = [0; 32];
        for (place, digit) in text.chars().enumerate() {
            bytes[place / 2] =
                bytes[place / 2] << 4 | digit.to_digit(16).ok_or(ParseDigestError)? as u8;
        }
        Ok(Self(bytes))
    }
}
