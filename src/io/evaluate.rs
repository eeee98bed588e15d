//! The one generic step of reading: from entries as they stand in a file to field elements.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Signed;

use super::draft::Draft;
use super::error::refuse;
use super::raw::{Layout, RawMatrix};
use super::symbols::{Code, FIRST_SYMBOL, Node, gap_exponent};
use super::{FieldSpec, ReadError};
use crate::field::{FiniteField, primitive_element};
use crate::linalg::Matrix;

struct Evaluator<'a, F: FiniteField> {
    field: &'a F,
    spec: &'a FieldSpec,
    draft: &'a Draft,
    /// The codes below this are indices, whichever way integers are meant.
    plain: Code,
    values: Option<HashMap<Code, F::Element>>,
}

/// Appends the matrices over the field that `spec` names.
pub(super) fn append<F: FiniteField>(
    field: &F,
    spec: &FieldSpec,
    draft: &Draft,
    raw: &[RawMatrix],
    matrices: &mut Vec<Matrix<F>>,
) -> Result<(), ReadError> {
    let bound = match draft.residues && spec.degree() > 1 {
        true => spec.characteristic().try_into().ok(),
        false => spec.small_order(),
    };
    let plain = bound.map_or(FIRST_SYMBOL, |bound| bound.min(FIRST_SYMBOL.into()) as Code);
    let mut evaluator = Evaluator {
        field,
        spec,
        draft,
        plain,
        values: None,
    };
    if let Some(symbols) = &draft.symbols {
        for code in symbols.used_by(raw.iter().flat_map(|matrix| &matrix.codes).copied()) {
            if let Some(node) = symbols.node(code) {
                let value = evaluator.expression(node)?;
                evaluator.values.get_or_insert_default().insert(code, value);
            }
        }
    }
    for raw in raw {
        match evaluator.matrix(raw) {
            Ok(matrix) => matrices.push(matrix),
            Err(error) => refuse!("matrix {}, {error}", matrices.len() + 1),
        }
    }
    Ok(())
}

impl<F: FiniteField> Evaluator<'_, F> {
    fn matrix(&self, raw: &RawMatrix) -> Result<Matrix<F>, ReadError> {
        let mut matrix = Matrix::zeros(self.field.clone(), raw.rows, raw.cols);
        if let Layout::Packed(packed) = &raw.layout {
            packed.fill(&mut matrix);
            return Ok(matrix);
        }
        let set = |matrix: &mut Matrix<F>, (i, j): (usize, usize), code: Code| {
            if code < self.plain {
                matrix.set(i, j, &self.field.wrapping_element(code.into()));
                return Ok(());
            }
            match self.entry(code) {
                Ok(entry) => matrix.set(i, j, &entry),
                Err(error) => refuse!("row {}, column {}: {error}", i + 1, j + 1),
            }
            Ok(())
        };
        if let Layout::Sparse(places) = &raw.layout {
            places
                .iter()
                .zip(&raw.codes)
                .try_for_each(|(&place, &code)| set(&mut matrix, place, code))?;
        } else {
            for (i, row) in raw.codes.chunks(raw.cols.max(1)).enumerate() {
                if !matrix.try_copy_indices(i, row, self.plain) {
                    let mut codes = row.iter().enumerate();
                    codes.try_for_each(|(j, &code)| set(&mut matrix, (i, j), code))?;
                }
            }
        }
        Ok(matrix)
    }

    fn integer(&self, code: Code) -> Option<BigInt> {
        match &self.draft.symbols {
            Some(symbols) => symbols.as_integer(code),
            None => Some(code.into()),
        }
    }

    fn entry(&self, code: Code) -> Result<F::Element, ReadError> {
        if self.draft.residues || self.spec.degree() == 1 {
            return Ok(self.operand(code));
        }
        let index = self.integer(code).unwrap_or_default();
        match index
            .to_biguint()
            .and_then(|index| self.field.element(&index))
        {
            Some(element) => Ok(element),
            None => refuse!(
                "{index} is no index of an element of {}, which go from 0 to {}",
                self.spec,
                self.spec.order() - 1_u8
            ),
        }
    }

    /// An expression that is evaluated already, or an integer as a multiple of 1.
    fn operand(&self, code: Code) -> F::Element {
        if let Some(value) = self.values.as_ref().and_then(|values| values.get(&code)) {
            return value.clone();
        }
        let integer = self.integer(code).expect("operands come first");
        self.residue(&integer)
    }

    fn residue(&self, integer: &BigInt) -> F::Element {
        let index = integer.mod_floor(&self.spec.characteristic().into());
        let element = self.field.element(index.magnitude());
        element.expect("the prime field has the indices below p")
    }

    fn expression(&self, node: &Node) -> Result<F::Element, ReadError> {
        let field = self.field;
        // The index of x is p, and a prime field has no element of that index.
        let generator = || field.element(&self.spec.characteristic());
        Ok(match node {
            Node::Integer(integer) => self.residue(integer),
            Node::One(_) => field.one(),
            Node::Unknown(name) if self.draft.gap_powers => {
                let exponent = gap_exponent(name).unwrap_or(1).into();
                field.pow(&generator().unwrap_or_else(|| field.one()), &exponent)
            }
            Node::Generator(_) | Node::Unknown(_) => generator().unwrap_or_else(|| field.one()),
            Node::Root(prime) if prime.degree() == 1 => {
                let root = match prime.build()? {
                    super::AnyField::Prime(prime) => primitive_element(&prime),
                    _ => None,
                };
                let Some(root) = root else {
                    refuse!("Z(p) is not computed for p above 2^64: write ZmodnZObj(r, p)");
                };
                field.wrapping_element(root)
            }
            // The Conway root of a subfield is the norm of the Conway root.
            Node::Root(subfield) => {
                let exponent: BigUint = (self.spec.order() - 1_u8) / (subfield.order() - 1_u8);
                field.pow(&generator().unwrap_or_else(|| field.one()), &exponent)
            }
            Node::Sum(a, b) => field.add(&self.operand(*a), &self.operand(*b)),
            Node::Product(a, b) => field.mul(&self.operand(*a), &self.operand(*b)),
            Node::Power(base, exponent) => {
                let power = field.pow(&self.operand(*base), exponent.magnitude());
                match exponent.is_negative() {
                    true => field
                        .inv(&power)
                        .ok_or_else(|| ReadError::malformed("an entry divides by zero"))?,
                    false => power,
                }
            }
        })
    }
}
