//! A finite field, chosen at run time.

use std::hash::{Hash, Hasher};

use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use pyo3::types::PyType;
use tuplecanon::FiniteField;
use tuplecanon::io::{AnyField, FieldSpec};

use crate::failure::Result;

/// Evaluates an expression with a field, under each of its possible types.
macro_rules! with_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            tuplecanon::io::AnyField::Prime($field) => $body,
            tuplecanon::io::AnyField::BigPrime($field) => $body,
            tuplecanon::io::AnyField::Extension($field) => $body,
            _ => unreachable!("the bindings are built together with the library"),
        }
    };
}
pub(crate) use with_field;

/// The field with `order` elements, which is a number or a text such as "2^8".
///
/// The modulus is a text such as "x^2+1", or its coefficients from the constant term up. The
/// default is the Conway polynomial. With z its root, the element c0 + c1*z + c2*z^2 + ... has the
/// index c0 + c1*p + c2*p^2 + ...
///
/// >>> from tuplecanon import Field
/// >>> Field(9)
/// Field(9, modulus=[2, 2, 1])
/// >>> Field("3^2", "x^2+1") == Field(9)
/// False
#[pyclass(frozen, eq, hash, module = "tuplecanon")]
pub struct Field {
    pub spec: FieldSpec,
    pub any: AnyField,
}

#[derive(FromPyObject)]
enum Order {
    #[pyo3(annotation = "int")]
    Number(BigInt),
    #[pyo3(annotation = "str")]
    Text(String),
}

#[derive(FromPyObject)]
enum Modulus {
    #[pyo3(annotation = "str")]
    Text(String),
    #[pyo3(annotation = "list[int]")]
    Coefficients(Vec<BigInt>),
}

impl Field {
    pub fn of(spec: &FieldSpec) -> Result<Self> {
        let (spec, any) = (spec.clone(), spec.build()?);
        Ok(Self { spec, any })
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.any == other.any
    }
}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.order().hash(state);
    }
}

fn joined(numbers: &[impl ToString]) -> String {
    Vec::from_iter(numbers.iter().map(ToString::to_string)).join(", ")
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, modulus=None))]
    fn new(order: Order, modulus: Option<Modulus>) -> Result<Self> {
        let spec: FieldSpec = match order {
            Order::Number(order) => order.to_string().parse()?,
            Order::Text(order) => order.parse()?,
        };
        Self::of(&match modulus {
            None => spec,
            Some(Modulus::Text(modulus)) => spec.with_modulus(&modulus)?,
            Some(Modulus::Coefficients(modulus)) => spec.with_modulus(&joined(&modulus))?,
        })
    }

    /// The number of elements.
    #[getter]
    fn order(&self) -> BigUint {
        self.spec.order()
    }

    /// The prime p.
    #[getter]
    fn characteristic(&self) -> BigUint {
        self.spec.characteristic()
    }

    /// The degree over GF(p).
    #[getter]
    fn degree(&self) -> usize {
        self.spec.degree()
    }

    /// The coefficients of the modulus from the constant term up, or None for a prime field.
    #[getter]
    fn modulus(&self) -> Option<Vec<BigUint>> {
        with_field!(&self.any, |field| field.moduli().pop())
    }

    fn __repr__(&self) -> String {
        match self.modulus() {
            None => format!("Field({})", self.order()),
            Some(modulus) => format!("Field({}, modulus=[{}])", self.order(), joined(&modulus)),
        }
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> (Bound<'py, PyType>, (BigUint, Option<Vec<BigUint>>)) {
        (py.get_type::<Self>(), (self.order(), self.modulus()))
    }
}
