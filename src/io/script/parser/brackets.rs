//! What stands in brackets: lists, sets, dictionaries, cycles and arguments.

use super::Parser;
use crate::io::ReadError;
use crate::io::error::refuse;
use crate::io::script::constructors::{Call, coerce, is_constructor};
use crate::io::script::cycles::{self, next_cycle};
use crate::io::script::token::{Token, Tokens};
use crate::io::script::value::Value;
use crate::io::symbols::FIRST_SYMBOL;

impl<'a> Parser<'a, '_> {
    pub(super) fn bracketed(&mut self) -> Result<Value, ReadError> {
        let in_row = std::mem::replace(&mut self.in_row, false);
        let value = match self.tokens.next {
            Token::Sign("(") => self.parenthesised(),
            Token::Sign("[") if self.spaces_separate() => self.spaced_rows(),
            Token::Sign("[") => self.list("]"),
            Token::Sign("{") => self.list("}"),
            _ => self.triple(),
        };
        self.in_row = in_row;
        value
    }

    fn triple(&mut self) -> Result<Value, ReadError> {
        let is_prose = matches!(self.tokens.second(), Token::Name(_));
        match self.arguments(">").as_ref().map(|call| &call.plain[..]) {
            Ok(&[Value::Scalar(i), Value::Scalar(j), Value::Scalar(entry)]) => {
                Ok(Value::Triple([i, j, entry]))
            }
            _ if is_prose => {
                refuse!(
                    "GAP and Magma abbreviate large objects in <…>: print the matrices themselves"
                )
            }
            _ => refuse!("expected a triple <row, column, entry>"),
        }
    }

    /// A permutation, an expression, or one of Python's tuples.
    fn parenthesised(&mut self) -> Result<Value, ReadError> {
        let start = self.tokens.clone();
        let mut found = Vec::from_iter(next_cycle(&mut self.tokens));
        // A long permutation goes on in the next line, which is indented or inside a statement.
        while !found.is_empty()
            && (!self.tokens.on_new_line
                || self.depth > 1
                || self.tokens.indent > self.margin
                || self.is_gap && self.tokens.spaced && !start.on_new_line)
            && let Some(cycle) = next_cycle(&mut self.tokens)
        {
            found.push(cycle);
        }
        match &found[..] {
            [] => self.tokens.advance(),
            [points] if points.len() == 1 => return Ok(Value::Scalar(points[0])),
            [points] if !points.is_empty() && !self.is_gap => {
                let cycle = Value::Cycle(points.clone());
                return Ok(if cycles::are_points(points) {
                    cycle
                } else {
                    cycle.listed()
                });
            }
            _ => return cycles::product(found.iter().map(Vec::as_slice)).map(Value::from),
        };
        let mut items = vec![self.expression()?];
        if self.tokens.eat(")") {
            return Ok(items.remove(0));
        }
        while !self.is_gap && self.tokens.eat(",") && self.tokens.next != Token::Sign(")") {
            items.push(self.expression()?);
        }
        self.tokens.expect(")").map(|()| Value::List(items))
    }

    /// A list or a set, Magma's `[ universe | … ]`, or Sage's `{(row, column): entry, …}`.
    fn list(&mut self, close: &str) -> Result<Value, ReadError> {
        let (mut items, mut universe) = (Vec::new(), None);
        self.tokens.advance();
        while !self.tokens.eat(close) {
            if self.tokens.next == Token::Sign(".") && self.tokens.second() == Token::Sign(".") {
                refuse!("the list is abbreviated with dots: print it in full");
            }
            let mut item = self.expression()?;
            if items.is_empty() && universe.is_none() && self.tokens.eat("|") {
                universe = Some(item);
                continue;
            }
            if close == "}" && self.tokens.eat(":") {
                item = match (&item.into_row().unwrap_or_default()[..], self.expression()?) {
                    (&[i @ ..FIRST_SYMBOL, j @ ..FIRST_SYMBOL], Value::Scalar(entry)) => {
                        Value::Triple([i + 1, j + 1, entry])
                    }
                    _ => refuse!(
                        "a dictionary is read as the entries of a matrix, {{(row, column): entry}}, or as JSON in double quotes"
                    ),
                };
            }
            items.push(item);
            if !self.tokens.eat(",") && self.tokens.next != Token::Sign(close) {
                return Err(self.tokens.unexpected(&format!("`,` or `{close}`")));
            }
        }
        let Some(universe) = universe else {
            return Ok(Value::List(items));
        };
        let items = items
            .into_iter()
            .map(|item| coerce(self.scope, universe.clone(), item));
        items.collect::<Result<_, _>>().map(Value::List)
    }

    /// Whether the list that opens next is a matrix as Oscar writes it: its first separator is a
    /// space or a semicolon.
    fn spaces_separate(&self) -> bool {
        let (mut ahead, mut depth, mut after_entry) = (self.tokens.clone(), 0_usize, false);
        ahead.advance();
        loop {
            match ahead.advance() {
                Token::Sign(";") => return !self.is_gap,
                Token::Number(_) | Token::Name(_) if depth > 0 => {}
                Token::Name(name)
                    if name == "where" || name == "for" || is_constructor(name) && ahead.spaced =>
                {
                    return false;
                }
                Token::Number(_) | Token::Name(_) => after_entry = true,
                Token::Sign("(") => depth += 1,
                Token::Sign(")") => (depth, after_entry) = (depth.saturating_sub(1), true),
                Token::Sign("+" | "-" | "*" | "/" | "^") => after_entry = false,
                _ => return false,
            }
            let is_entry = matches!(
                ahead.next,
                Token::Number(_) | Token::Name(_) | Token::Sign("(")
            ) && !matches!(ahead.next, Token::Name("where" | "for"));
            if depth == 0 && after_entry && is_entry && ahead.spaced {
                return !self.is_gap;
            }
        }
    }

    /// Rows that end at a semicolon or with their line.
    fn spaced_rows(&mut self) -> Result<Value, ReadError> {
        let (mut rows, mut row) = (Vec::new(), Vec::new());
        self.tokens.advance();
        self.in_row = true;
        while !self.tokens.eat("]") {
            row.push(self.expression()?);
            if self.tokens.eat(";")
                || self.tokens.on_new_line
                || self.tokens.next == Token::Sign("]")
            {
                rows.push(Value::List(std::mem::take(&mut row)));
            }
        }
        // In `[[1 2], [3 4]]` it is a row, and no matrix of one row.
        Ok(if rows.len() == 1 {
            rows.remove(0)
        } else {
            Value::List(rows)
        })
    }

    /// The arguments in the brackets that open next.
    pub(super) fn arguments(&mut self, close: &str) -> Result<Call<'a>, ReadError> {
        let in_row = std::mem::replace(&mut self.in_row, false);
        let mut call = Call::default();
        self.tokens.advance();
        while !self.tokens.eat(close) {
            match self.tokens.next {
                Token::Name(name) if matches!(self.tokens.second(), Token::Sign("=" | ":=")) => {
                    self.tokens.advance();
                    self.tokens.advance();
                    let value = match self.expression()? {
                        // galois takes a polynomial in a string.
                        Value::Text(text) if name == "irreducible_poly" => {
                            let mut inner = Parser::new(Tokens::new(&text, &[]), self.scope);
                            inner.depth = self.depth;
                            let polynomial = inner.expression()?;
                            if inner.tokens.next != Token::End {
                                return Err(inner.tokens.unexpected("the end of the polynomial"));
                            }
                            polynomial
                        }
                        value => value,
                    };
                    call.named.push((name, value));
                }
                // Julia's symbol `:a` is a name like the string "a".
                Token::Sign(":") => {
                    self.tokens.advance();
                    let Token::Name(name) = self.tokens.advance() else {
                        refuse!("expected a name after `:`");
                    };
                    call.plain.push(Value::Text(name.to_owned()));
                }
                _ => call.plain.push(self.expression()?),
            }
            if !self.tokens.eat(",")
                && !self.tokens.eat("|")
                && self.tokens.next != Token::Sign(close)
            {
                return Err(self.tokens.unexpected(&format!("`,` or `{close}`")));
            }
        }
        self.in_row = in_row;
        Ok(call)
    }
}
