//! What lasts from one statement to the next, and the arithmetic on values.

use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigInt;

use super::value::{Quiver, Value};
use crate::io::error::{excerpt, refuse};
use crate::io::symbols::{Code, Node, Symbols};
use crate::io::{FieldSpec, Limits, ReadError, ReadErrorKind};

#[derive(Default)]
pub(super) struct Scope {
    pub symbols: Symbols,
    pub variables: HashMap<String, Variable>,
    /// The variables that the current statement has used.
    pub uses: Vec<String>,
    /// How many more entries may be copied or multiplied, so that a short file stays cheap.
    pub budget: usize,
    pub limits: Limits,
    /// What GAP's `Display` has said that `z` is.
    pub root: Option<Code>,
    /// The quiver that was made last.
    pub quiver: Option<Rc<Quiver>>,
    /// The field with the modulus that the file asserts of `Z(q)`.
    pub asserted: Option<FieldSpec>,
}

/// The value of a statement.
pub(super) struct Variable {
    pub value: Value,
    /// Whether a later statement has made it a part of its own value.
    pub used: bool,
    /// Whether it is made of the matrices of earlier statements.
    pub derived: bool,
    pub line: usize,
    /// The place of its statement in the file.
    pub order: usize,
}

impl Scope {
    pub fn spend(&mut self, cost: usize) -> Result<(), ReadError> {
        self.budget = self.budget.checked_sub(cost).ok_or_else(|| {
            let message = "the file repeats its lists too often: write them out";
            ReadError::new(ReadErrorKind::Limit, message)
        })?;
        Ok(())
    }

    pub fn variable(&mut self, name: &str) -> Result<Option<Value>, ReadError> {
        let Some(Variable { value, line, .. }) = self.variables.get(name) else {
            return Ok(None);
        };
        if matches!(value, Value::Answer) {
            let name = excerpt(name);
            refuse!("line {line} computes {name}, and nothing is run here: write its value");
        }
        let value = value.clone();
        if value.is_data() || matches!(value, Value::Ring(_)) {
            self.uses.push(name.to_owned());
        }
        self.spend(value.size()).map(|()| Some(value))
    }

    /// Whether the name is that of a list or matrix, or of a part of one, as `M.generators` is.
    pub fn holds_data(&self, name: &str) -> bool {
        let owner = name.split('.').next().unwrap_or(name);
        let holds = |name| {
            self.variables
                .get(name)
                .is_some_and(|known| known.value.is_data())
        };
        holds(name) || holds(owner)
    }

    pub fn scalar(&mut self, node: Node) -> Result<Value, ReadError> {
        self.symbols.add(node).map(Value::Scalar)
    }

    pub fn scale(&mut self, mut value: Value, factor: Code) -> Result<Value, ReadError> {
        self.spend(value.size())?;
        value.map_entries(&mut |code| self.symbols.product(code, factor))?;
        Ok(value)
    }

    pub fn negative(&mut self, value: Value) -> Result<Value, ReadError> {
        let minus_one = self.symbols.integer(BigInt::from(-1))?;
        self.scale(value, minus_one)
    }

    pub fn integer(&self, value: &Value) -> Option<BigInt> {
        match value {
            Value::Scalar(code) => self.symbols.as_integer(*code),
            _ => None,
        }
    }

    /// A number of rows, columns or points.
    pub fn size(&self, value: &Value) -> Result<usize, ReadError> {
        let size = self.integer(value).and_then(|size| size.try_into().ok());
        let size =
            size.ok_or_else(|| ReadError::malformed("expected a number of rows or columns"))?;
        self.limits.check_dim(size).map(|()| size)
    }

    /// The field with the arguments `q` or `p, k`.
    pub fn field(&self, arguments: &[Value]) -> Result<FieldSpec, ReadError> {
        let integers: Option<Vec<BigInt>> =
            arguments.iter().map(|value| self.integer(value)).collect();
        match integers.as_deref() {
            Some([order]) => FieldSpec::from_power(order.clone(), &1.into()),
            Some([base, degree]) => FieldSpec::from_power(base.clone(), degree),
            _ => refuse!("a field is given by its order, or by its characteristic and degree"),
        }
    }

    pub fn prime_field(&self, modulus: &Value) -> Result<FieldSpec, ReadError> {
        match self.field(std::slice::from_ref(modulus))? {
            field if field.degree() == 1 => Ok(field),
            field => Err(ReadError::field(format_args!(
                "the integers modulo {} are no field",
                field.order()
            ))),
        }
    }

    /// The coefficients of a polynomial, from the constant term up.
    pub fn coefficients(&self, polynomial: &Value) -> Result<Vec<BigInt>, ReadError> {
        match polynomial.clone().listed() {
            Value::Scalar(code) => self.symbols.polynomial(code),
            Value::List(items) => items
                .iter()
                .map(|item| self.integer(item))
                .collect::<Option<_>>()
                .ok_or_else(|| ReadError::malformed("the coefficients of a modulus are integers")),
            _ => refuse!("give the modulus as a polynomial or a list of coefficients"),
        }
    }
}
