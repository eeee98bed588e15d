//! What a parser finds, before the shapes are checked and the field is settled.

use std::sync::Arc;

use super::mention::Mention;
use super::raw::{RawMatrix, Shape};
use super::symbols::Symbols;
use super::{FieldSpec, ReadError};
use crate::Action;

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub name: Option<String>,
    pub action: Option<Action>,
    /// The field that the data names.
    pub field: Option<FieldSpec>,
    /// Which modulus the data implies where it names none.
    pub implied: Implied,
    /// What the text around the data says.
    pub mentions: Option<Arc<[Mention]>>,
    /// Whether integers are multiples of 1 in an extension field too, rather than indices.
    pub residues: bool,
    /// Whether a constructor names no ring, as NumPy's `matrix` or Sage's for integers.
    pub ringless: bool,
    /// Whether the names `z2`, `z3`, … are the powers of the root, as GAP shows them.
    pub gap_powers: bool,
    /// Whether the generator has a name in the file, so that no undefined name can mean it.
    pub names_a_generator: bool,
    /// Whether the rows have no brackets, as when they are typed by hand.
    pub bare: bool,
    /// Whether only blank lines or titles show where a matrix ends.
    pub open_ended: bool,
    /// What else the file may have meant.
    pub doubt: Option<String>,
    pub shape: Option<Shape>,
    /// The rows and columns, if the file gives them but no whole shape.
    pub sides: (Option<usize>, Option<usize>),
    pub matrices: Vec<RawMatrix>,
    pub witness: Vec<RawMatrix>,
    /// Why the witness could not be read.
    pub witness_fault: Option<String>,
    pub symbols: Option<Arc<Symbols>>,
}

/// The modulus of a field that is named by its order alone. A later one overrules an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Implied {
    /// The one of `--modulus`, or else the Conway polynomial.
    #[default]
    Any,
    /// The default of the system that the file is written for.
    Default,
    /// The Conway polynomial.
    Conway,
    /// The one that the file asserts of `Z(q)`, as ours do if they cannot tell that it is Conway's.
    Asserted,
}

impl Draft {
    pub fn with_symbols(mut self, symbols: Symbols) -> Self {
        self.symbols = (!symbols.is_empty()).then(|| Arc::new(symbols));
        self
    }

    /// Notes that the data names this field.
    pub fn state_field(&mut self, field: FieldSpec, implied: Implied) -> Result<(), ReadError> {
        if field.modulus().is_none() || implied == Implied::Asserted {
            self.implied = self.implied.max(implied);
        }
        self.field = Some(match self.field.take() {
            None => field,
            Some(earlier) => earlier.reconcile(&field).ok_or_else(|| {
                ReadError::field(format_args!("one tuple names both {earlier} and {field}"))
            })?,
        });
        Ok(())
    }

    /// Whether this is one kn×n matrix, which under the action can only mean k square ones.
    pub fn is_stack_under(&self, action: Action) -> bool {
        let is_stated = self.shape.is_some() || self.sides.0.is_some() || !self.witness.is_empty();
        let is_stack = matches!(&self.matrices[..], [only] if only.squares().is_some());
        is_stack && !is_stated && action != Action::LeftRight
    }

    /// Cuts each kn×n matrix into k square ones.
    pub fn split(&mut self) {
        let matrices = std::mem::take(&mut self.matrices).into_iter();
        self.matrices = matrices.flat_map(RawMatrix::into_squares).collect();
        (self.shape, self.sides.0, self.doubt) = (None, None, None);
    }
}
