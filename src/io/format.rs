//! The formats, and what they cannot hold.

use std::fmt;
use std::str::FromStr;

use super::ReadError;

/// A file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Rows of numbers, bare or in brackets, with a blank line between matrices.
    #[default]
    Text,
    /// One JSON object for each tuple.
    Json,
    /// The text format of the MeatAxe and the ATLAS.
    MeatAxe,
    /// GAP source.
    Gap,
    /// Magma source.
    Magma,
    /// Sage source. As input, also Python lists and NumPy arrays.
    Sage,
    /// The binary format of the MeatAxe. It holds one tuple over a field of at most 256 elements,
    /// without its name, action or witness.
    MeatAxeBinary,
}

impl Format {
    /// Every format that can hold any tuple, which [`MeatAxeBinary`](Self::MeatAxeBinary) cannot.
    pub const ALL: &'static [Self] = &[
        Self::Text,
        Self::Json,
        Self::MeatAxe,
        Self::Gap,
        Self::Magma,
        Self::Sage,
    ];

    /// The name in lower case, which `parse` accepts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::MeatAxe => "meataxe",
            Self::Gap => "gap",
            Self::Magma => "magma",
            Self::Sage => "sage",
            Self::MeatAxeBinary => "meataxe-binary",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        let mut formats = Self::ALL.iter().copied().chain([Self::MeatAxeBinary]);
        formats.find(|format| format.name() == name).ok_or_else(|| {
            ReadError::malformed(
                "the formats are text, json, meataxe, gap, magma, sage and meataxe-binary",
            )
        })
    }
}

/// Why a tuple could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The format would give the entries another meaning.
    #[error(
        "the {0} format numbers elements over the Conway polynomial, and this field has another \
         modulus: write text, json, magma or sage"
    )]
    NotConway(Format),
    /// The field is an extension of an extension.
    #[error("no file format can name a tower of fields")]
    Tower,
    /// The format has no way to say something.
    #[error("the {format} format cannot hold {what}")]
    #[non_exhaustive]
    Unfit {
        /// The format.
        format: Format,
        /// What it cannot hold.
        what: &'static str,
    },
}
