//! What a name stands for: a variable, a call, or a member of an earlier value.

use super::{Parser, check_depth};
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};
use crate::io::script::constructors::{Call, coerce, construct, is_constructor};
use crate::io::script::token::Token;
use crate::io::script::value::Value;
use crate::io::symbols::{Node, gap_exponent};

impl<'a> Parser<'a, '_> {
    /// Whether the arguments of a call come next, and the bracket that closes them.
    fn opens_a_call(&self) -> Option<&'static str> {
        match self.tokens.next {
            _ if self.tokens.on_new_line || self.in_row && self.tokens.spaced => None,
            Token::Sign("(") => Some(")"),
            Token::Sign("<") => Some(">"),
            _ => None,
        }
    }

    pub(super) fn named(&mut self, name: &'a str) -> Result<Value, ReadError> {
        let close = self.opens_a_call();
        if let Some(value) = self.scope.variable(name)? {
            check_depth(self.depth + value.depth())?;
            match (close, &value) {
                (Some(")"), Value::Ring(_) | Value::Space(_)) => return self.element_of(value),
                // GAP's `X` and `Z` stay functions for whoever gives a matrix that name.
                (Some(_), _) if is_constructor(name) => {
                    drop(self.scope.uses.pop_if(|last| last == name))
                }
                _ => return Ok(value),
            }
        }
        if let Some(close) = close.filter(|_| is_constructor(name)) {
            let call = Call {
                name,
                ..self.arguments(close)?
            };
            return construct(self.scope, call);
        }
        // The arrow `A.a` of a path algebra stays a name.
        if let Some((owner, member)) = name.split_once('.')
            && let Some(owner @ (Value::Ring(_) | Value::Generated(_))) =
                self.scope.variable(owner)?
        {
            return self.member(owner, member);
        }
        if close.is_some() || self.scope.holds_data(name) {
            return Err(Call {
                name,
                ..Call::default()
            }
            .not_understood());
        }
        match (name, self.scope.root.zip(gap_exponent(name))) {
            (_, Some((root, exponent))) => self
                .scope
                .symbols
                .power(root, exponent.into())
                .map(Value::Scalar),
            ("ZZ" | "Integers", _) => Ok(Value::Ring(None)),
            ("true" | "false" | "True" | "False", _) => Ok(Value::Other),
            _ if name.starts_with("Is") => Ok(Value::Other),
            _ => self.scope.scalar(Node::Unknown(name.to_owned())),
        }
    }

    /// `parent(element)`.
    pub(super) fn element_of(&mut self, parent: Value) -> Result<Value, ReadError> {
        let mut call = self.arguments(")")?;
        match call.plain.pop() {
            Some(element) if call.plain.is_empty() => coerce(self.scope, parent, element),
            _ => refuse!("a conversion takes one argument"),
        }
    }

    /// `owner.name`: the generator of a field, a method, or the generators of a module.
    pub(super) fn member(&mut self, owner: Value, name: &'a str) -> Result<Value, ReadError> {
        let mut call = Call::default();
        call.name = match (name, self.opens_a_call()) {
            ("0" | "1", _) => "gen",
            ("generators", None) => name,
            (_, Some(")")) if is_constructor(name) => {
                call = self.arguments(")")?;
                name
            }
            _ => refuse!(
                "{} is not understood here: print the matrices themselves",
                excerpt(name)
            ),
        };
        call.plain.insert(0, owner);
        construct(self.scope, call)
    }
}
