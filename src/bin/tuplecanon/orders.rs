//! How `info` writes the order of a group and the size of an orbit.

use serde::{Serialize, Serializer};
use tuplecanon::structure::{FactoredOrder, IsometryFactor, IsometryType};

/// Up to so many digits a number is multiplied out: in text, where more would fill the screen, and
/// in JSON, where more would take longer than the form.
const TEXT_DIGITS: f64 = 300.0;
const JSON_DIGITS: f64 = 100_000.0;

/// A number that is multiplied out only when it is written, and only if it is short or must be.
pub struct Order {
    pub number: FactoredOrder,
    pub all_digits: bool,
}

impl Order {
    fn digits(&self, most: f64) -> Option<String> {
        (self.all_digits || self.number.log10() < most).then(|| self.number.value().to_string())
    }
}

impl std::fmt::Display for Order {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.digits(TEXT_DIGITS) {
            Some(digits) => f.write_str(&digits),
            None => write!(f, "{:#} (about 10^{:.1})", self.number, self.number.log10()),
        }
    }
}

impl Serialize for Order {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self
            .digits(JSON_DIGITS)
            .unwrap_or_else(|| self.number.to_string());
        serializer.serialize_str(&text)
    }
}

/// One classical factor of an isometry group.
#[derive(Serialize)]
pub struct Factor {
    #[serde(rename = "type")]
    kind: &'static str,
    dim: usize,
    degree: usize,
    blocks: Vec<usize>,
    /// Its name, with the arguments that GAP and Magma take for it.
    pub group: String,
}

impl Factor {
    pub fn new(factor: &IsometryFactor, q: &tuplecanon::BigUint) -> Self {
        let (dim, degree) = (factor.dim(), factor.degree());
        let (name, exponent) = match factor.kind() {
            IsometryType::Linear => ("GL", degree),
            IsometryType::Unitary => ("GU", degree / 2),
            IsometryType::Symplectic => ("Sp", degree),
            IsometryType::OrthogonalPlus => ("GO+", degree),
            IsometryType::OrthogonalMinus => ("GO-", degree),
            _ => ("GO", degree),
        };
        Self {
            kind: factor.kind().name(),
            dim,
            degree,
            blocks: factor.blocks().to_vec(),
            group: match exponent {
                1 => format!("{name}({dim}, {q})"),
                _ => format!("{name}({dim}, {q}^{exponent})"),
            },
        }
    }
}
