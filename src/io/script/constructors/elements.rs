//! The element of a field that has a given index.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::io::error::refuse;
use crate::io::script::scope::Scope;
use crate::io::symbols::{Code, Node};
use crate::io::{FieldSpec, ReadError};

/// The index Σ cᵢ·pⁱ stands for Σ cᵢ·zⁱ.
pub(super) fn with_index(
    scope: &mut Scope,
    field: &FieldSpec,
    index: Option<BigInt>,
) -> Result<Code, ReadError> {
    let index = index.and_then(|index| index.to_biguint());
    let Some(mut index) = index.filter(|index| *index < field.order()) else {
        refuse!("an entry is no index of an element of {field}");
    };
    let (p, symbols) = (field.characteristic(), &mut scope.symbols);
    let (mut element, mut degree) = (0, 0);
    while index != BigUint::ZERO {
        let (higher, digit) = index.div_rem(&p);
        let mut term = symbols.integer(digit.into())?;
        if degree > 0 {
            let generator = symbols.add(Node::Generator(field.clone()))?;
            let power = symbols.power(generator, degree.into())?;
            term = symbols.product(term, power)?;
        }
        (element, index, degree) = (symbols.sum(element, term)?, higher, degree + 1);
    }
    Ok(element)
}
