//! Expressions that stand alone: an entry in a printed row, a field, a modulus.

use std::str::FromStr;

use num_bigint::BigInt;

use super::parser::Parser;
use super::scope::Scope;
use super::statement::Outcome;
use super::token::{Token, Tokens};
use super::value::Value;
use crate::io::error::{excerpt, refuse};
use crate::io::field::Recent;
use crate::io::symbols::{Code, Node, Symbols};
use crate::io::{FieldSpec, ReadError, ReadErrorKind};

thread_local! {
    static PARSED: Recent<String, FieldSpec> = const { Recent::new() };
}

/// Evaluates pieces of text, which may use the variables of earlier ones.
#[derive(Default)]
pub(in crate::io) struct Entries(Scope);

impl Entries {
    fn evaluate(&mut self, text: &str) -> Result<Value, ReadError> {
        self.0.budget = 4 * text.len();
        self.0.uses.clear();
        let mut parser = Parser::new(Tokens::new(text, &[]), &mut self.0);
        let value = parser.expression()?;
        match parser.tokens.next {
            Token::End => Ok(value),
            _ => Err(parser.tokens.unexpected("the end")),
        }
    }

    /// Notes the variables that a command of a session defines, as far as it can be read.
    pub fn learn(&mut self, command: &str) {
        self.0.budget = 4 * command.len();
        let mut parser = Parser::new(Tokens::new(command, &[]), &mut self.0);
        let _unread_rest = parser.statements(&mut Outcome::default());
    }

    /// `4093`, `2^32-5`, `GF(2^8)` or `Z(9)`, or `None` if the text names no field.
    pub fn field(&mut self, text: &str) -> Result<Option<FieldSpec>, ReadError> {
        match self.evaluate(text) {
            Ok(Value::Ring(field)) => Ok(field),
            Ok(Value::Scalar(code)) => {
                match (self.0.symbols.as_integer(code), self.0.symbols.node(code)) {
                    (Some(order), _) => FieldSpec::from_power(order, &1.into()).map(Some),
                    (_, Some(Node::Root(field))) => Ok(Some(field.clone())),
                    _ => Ok(None),
                }
            }
            Err(error) if error.kind() != ReadErrorKind::Malformed => Err(error),
            _ => Ok(None),
        }
    }

    /// `x^2 + 2*x + 2`, or its coefficients `2,2,1` or `[2, 2, 1]`.
    pub fn modulus(&mut self, text: &str) -> Result<Vec<BigInt>, ReadError> {
        let list = text.replace(['[', ']', '"'], "");
        let value = match text.contains(',') {
            true => self.evaluate(&format!("[{list}]")),
            false => self.evaluate(text),
        };
        let value =
            value.map_err(|error| ReadError::field(format_args!("in the modulus: {error}")))?;
        self.0.coefficients(&value)
    }

    /// Notes the `Z(9)` of the line `z = Z(9)`, which GAP displays above a matrix.
    pub fn display_root(&mut self, root: &str) -> Result<(), ReadError> {
        match self.evaluate(root)? {
            Value::Scalar(root) => self.0.root = Some(root),
            _ => refuse!("{} is no root of a field", excerpt(root)),
        }
        Ok(())
    }

    /// An entry of a printed row.
    pub fn parse(&mut self, cell: &str) -> Result<Code, ReadError> {
        let is_symbol = |c: char| c == '$' || c.is_alphabetic() && !matches!(c, 'e' | 'E');
        match cell {
            "." => return Ok(0),
            "" => refuse!("an entry is missing between two separators"),
            _ if cell.contains(is_symbol) || cell.starts_with(char::is_alphabetic) => {}
            _ if cell.contains([' ', '\t', ',', ';']) => refuse!(
                "{} is not an integer: the row mixes separators, or has them inside a number",
                excerpt(cell)
            ),
            _ => return self.0.symbols.number(cell),
        }
        match self.evaluate(cell) {
            Ok(Value::Scalar(code)) => Ok(code),
            _ => refuse!("{} is not an entry", excerpt(cell)),
        }
    }

    pub fn into_symbols(self) -> Symbols {
        self.0.symbols
    }
}

fn parse_modulus(text: &str) -> Result<Vec<BigInt>, ReadError> {
    Entries::default().modulus(text)
}

fn parse_field(text: &str) -> Result<FieldSpec, ReadError> {
    Entries::default().field(text)?.ok_or_else(|| {
        ReadError::field(format_args!(
            "{} is not the order of a field: write it like 4093, 256 or 2^8",
            excerpt(text)
        ))
    })
}

impl FieldSpec {
    /// The same order with a modulus: `x^8+x^4+x^3+x+1`, or coefficients from the constant term up.
    ///
    /// # Errors
    /// If that is no polynomial of the field's degree. [`build`](Self::build) tests whether it is
    /// irreducible.
    pub fn with_modulus(&self, modulus: &str) -> Result<Self, ReadError> {
        self.with_coefficients(parse_modulus(modulus)?)
    }

    /// The field with a modulus that the file gives separately.
    pub(in crate::io) fn join_modulus(
        field: Option<Self>,
        modulus: Option<&str>,
    ) -> Result<Option<Self>, ReadError> {
        match (field, modulus) {
            (field, None) => Ok(field),
            (Some(field), Some(modulus)) => field.with_modulus(modulus).map(Some),
            (None, Some(_)) => Err(ReadError::field("a modulus needs its field beside it")),
        }
    }
}

impl FromStr for FieldSpec {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        PARSED.with(|recent| recent.get(text, || parse_field(text)))
    }
}
