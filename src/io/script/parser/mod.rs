//! The grammar of expressions, evaluated as they are parsed.

mod brackets;
mod display;
mod names;

use num_bigint::BigInt;

use super::constructors::coerce;
use super::scope::Scope;
use super::token::{Token, Tokens};
use super::value::{Space, Value};
use crate::io::error::refuse;
use crate::io::symbols::{Node, gap_exponent};
use crate::io::{ReadError, ReadErrorKind};

/// How deep expressions and lists may be nested.
const MOST_DEPTH: usize = 32;

pub(super) struct Parser<'a, 's> {
    pub tokens: Tokens<'a>,
    pub scope: &'s mut Scope,
    pub depth: usize,
    /// Whether the text is known to be GAP or Magma, where parentheses make no rows, `=` compares,
    /// and an integer scales a list rather than repeating it.
    pub is_gap: bool,
    /// Whether spaces separate entries here, as in Oscar's `[1 -2; 3 4]`.
    pub in_row: bool,
    /// The indentation of the line on which the statement starts.
    pub margin: usize,
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(tokens: Tokens<'a>, scope: &'s mut Scope) -> Self {
        Self {
            tokens,
            scope,
            depth: 0,
            is_gap: false,
            in_row: false,
            margin: 0,
        }
    }

    pub fn expression(&mut self) -> Result<Value, ReadError> {
        let mut value = self.product()?;
        while let Token::Sign(sign @ ("+" | "-")) = self.tokens.next {
            // The sign may start the next entry of a row, or in Python the next statement.
            let starts_an_entry =
                self.in_row && self.tokens.spaced && !self.tokens.is_followed_by_space();
            if starts_an_entry || self.tokens.on_new_line && self.depth == 0 && !self.is_gap {
                break;
            }
            self.tokens.advance();
            let mut term = self.product()?;
            if sign == "-" {
                term = self.scope.negative(term)?;
            }
            let (Value::Scalar(a), Value::Scalar(b)) = (value, term) else {
                refuse!("only entries can be added: print the resulting matrix");
            };
            value = Value::Scalar(self.scope.symbols.sum(a, b)?);
        }
        while self.tokens.eat_word("where") {
            let Token::Name(name) = self.tokens.advance() else {
                refuse!("expected a name after `where`");
            };
            if !self.tokens.eat(":=") && !self.tokens.eat_word("is") {
                refuse!("expected `:=` after `where {name}`");
            }
            let node = match self.product()? {
                Value::Scalar(code) => self.scope.symbols.node(code).cloned(),
                _ => None,
            };
            match node {
                Some(node @ Node::Generator(_)) if !self.scope.variables.contains_key(name) => {
                    self.scope.symbols.define(name, node);
                }
                _ => refuse!("`where` can only give a new name to a field's generator"),
            }
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<Value, ReadError> {
        let mut value = self.factor()?;
        while let Token::Sign(sign @ ("*" | "/" | "!")) = self.tokens.next {
            self.tokens.advance();
            if let ("/", Value::Space(algebra)) = (sign, &value)
                && matches!(**algebra, Space::Paths(..))
            {
                // A module over a quotient is one over the path algebra, whatever the relations.
                self.pass_over_operand();
                continue;
            }
            value = match (sign, value, self.factor()?) {
                ("!", parent, element) => coerce(self.scope, parent, element)?,
                ("/", value, Value::Scalar(divisor)) => {
                    let inverse = self.scope.symbols.power(divisor, BigInt::from(-1))?;
                    self.scope.scale(value, inverse)?
                }
                ("*", value, Value::Scalar(factor)) | ("*", Value::Scalar(factor), value) => {
                    // In Python this would repeat the list.
                    let repeats = matches!(value, Value::List(_))
                        && self.scope.symbols.node(factor).is_none();
                    if repeats && !self.is_gap {
                        refuse!("a list times an integer is ambiguous: write the entries out");
                    }
                    self.scope.scale(value, factor)?
                }
                _ => {
                    refuse!("matrices and permutations are not multiplied here: print the product")
                }
            };
        }
        Ok(value)
    }

    /// Passes over a name, a call or a list. The variables in it count as used.
    fn pass_over_operand(&mut self) {
        let mut depth = 0_usize;
        loop {
            match self.tokens.advance() {
                Token::Sign("(" | "[") => depth += 1,
                Token::Sign(")" | "]") => depth = depth.saturating_sub(1),
                Token::Name(name) => self.scope.uses.push(name.to_owned()),
                Token::End => return,
                _ => {}
            }
            if depth == 0 && self.tokens.next != Token::Sign("(") {
                return;
            }
        }
    }

    /// Every recursion passes through here.
    fn factor(&mut self) -> Result<Value, ReadError> {
        self.depth += 1;
        check_depth(self.depth)?;
        let mut value = if self.tokens.eat("-") {
            let value = self.factor()?;
            self.scope.negative(value)?
        } else if self.tokens.eat("+") {
            self.factor()?
        } else {
            self.atom()?
        };
        if self.tokens.eat("^") {
            let exponent = self.factor()?;
            let (Value::Scalar(base), Some(exponent)) = (value, self.scope.integer(&exponent))
            else {
                refuse!("only entries can be raised to a power, and only to an integer");
            };
            value = Value::Scalar(self.scope.symbols.power(base, exponent)?);
        }
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Result<Value, ReadError> {
        let mut value = match self.tokens.next {
            Token::Number(text) => return self.number(text),
            Token::Text(text) => {
                self.tokens.advance();
                Value::Text(text.to_owned())
            }
            Token::Name(name) => {
                self.tokens.advance();
                self.named(name)?
            }
            Token::Sign("<") if self.tokens.second() == Token::Name("Module") => {
                self.displayed_module()?
            }
            Token::Sign("[" | "{" | "(" | "<") => self.bracketed()?,
            _ => return Err(self.tokens.unexpected("an entry or a list")),
        };
        // What follows without a space belongs to it.
        while !self.tokens.spaced {
            value = match (self.tokens.next, value) {
                (Token::Sign("."), owner) => {
                    self.tokens.advance();
                    let (Token::Name(name) | Token::Number(name)) = self.tokens.advance() else {
                        refuse!("a point must be followed by a name, or by 1 as in GF(9).1");
                    };
                    self.member(owner, name)?
                }
                (Token::Sign("("), parent @ (Value::Ring(_) | Value::Space(_))) => {
                    self.element_of(parent)?
                }
                // Oscar writes a matrix as `F[1 2; 3 4]`, and Sage a polynomial ring as `F[]`.
                (Token::Sign("["), Value::Ring(field)) => match self.bracketed()? {
                    rows if rows.rank() == Some(2) => Value::typed(field, rows.into_matrix()?),
                    Value::List(names) if names.len() < 2 => Value::Other,
                    _ => refuse!("the brackets after a ring are not understood"),
                },
                (Token::Sign("["), _) => {
                    refuse!("parts of lists are not taken here: print the result")
                }
                (_, value) => return Ok(value),
            };
        }
        Ok(value)
    }

    /// A number, or a coefficient as GAP (`2z3`), galois (`2α`) and Oscar (`2o`) write it.
    fn number(&mut self, text: &str) -> Result<Value, ReadError> {
        self.tokens.advance();
        let number = self.scope.symbols.number(text)?;
        match self.tokens.next {
            Token::Name(name)
                if !self.tokens.spaced
                    && (gap_exponent(name).is_some() || ["α", "o", "x"].contains(&name)) =>
            {
                let power = self.factor()?;
                self.scope.scale(power, number)
            }
            _ => Ok(Value::Scalar(number)),
        }
    }
}

fn check_depth(depth: usize) -> Result<(), ReadError> {
    if depth > MOST_DEPTH {
        let message =
            format_args!("the brackets are nested too deeply: more than {MOST_DEPTH} levels");
        return Err(ReadError::new(ReadErrorKind::Limit, message));
    }
    Ok(())
}
