//! What the text around the data says about it: a title, a label, a comment, the command of a
//! session, or a statement that makes no matrix.

use num_bigint::BigInt;

use super::FieldSpec;

#[derive(Clone, Debug)]
pub(super) struct Mention {
    pub claim: Claim,
    pub line: usize,
    /// Whether the text is about the data. A comment or a variable may be about something else, so
    /// it yields to a field that the data itself shows.
    pub firm: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    /// `GF(9)`, or `Finite Field of size 7`.
    Field(FieldSpec),
    /// `mod 3` or `Z(9)`, which hold in every extension too.
    Subfield(FieldSpec),
    /// `modulus x^2 + 1`, by its coefficients.
    Modulus(Vec<BigInt>),
    /// A polynomial that may be the modulus, or a modulus that could not be read.
    Polynomial(Option<Vec<BigInt>>),
    /// The data are permutations, of at least so many points.
    Permutations(usize),
    /// The data are a module, as Magma's title `GModule of dimension 2` says.
    Module,
}
