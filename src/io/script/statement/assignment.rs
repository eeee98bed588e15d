//! The statements that make data: their names, their values, and the place of each in the tuple.

use super::Outcome;
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};
use crate::io::script::constructors::{Call, construct};
use crate::io::script::parser::Parser;
use crate::io::script::scope::Variable;
use crate::io::script::token::Token;
use crate::io::script::value::{Value, indeterminate};
use crate::io::symbols::Node;

/// The left side of an assignment: `name`, `a, b`, `F<w>` or `F.<a>`.
#[derive(Default)]
pub(super) struct Targets<'a> {
    pub names: Vec<&'a str>,
    generators: Vec<&'a str>,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn targets(&mut self) -> Targets<'a> {
        let (mut ahead, mut targets) = (self.tokens.clone(), Targets::default());
        while let Token::Name(name) = ahead.advance() {
            targets.names.push(name.trim_end_matches('.'));
            if ahead.eat("<") {
                while let Token::Name(generator) = ahead.advance() {
                    targets.generators.push(generator);
                    if ahead.eat(">") || !ahead.eat(",") {
                        break;
                    }
                }
            }
            if ahead.eat(",") && targets.names.len() < 100 {
                continue;
            }
            self.is_gap |= ahead.next == Token::Sign(":=");
            if ahead.eat(if self.is_gap { ":=" } else { "=" }) {
                self.tokens = ahead;
                return targets;
            }
            break;
        }
        Targets::default()
    }

    /// The value for each name, or the one value of a statement that assigns nothing.
    pub(super) fn values(&mut self, targets: &Targets) -> Result<Vec<Value>, ReadError> {
        // Sage shows a group as `Permutation Group with generators […]`.
        let mut ahead = self.tokens.clone();
        if ["Permutation", "Group", "with", "generators"]
            .into_iter()
            .all(|word| ahead.eat_word(word))
        {
            self.tokens = ahead;
            let call = Call {
                name: "PermutationGroup",
                plain: vec![self.expression()?],
                named: Vec::new(),
            };
            return Ok(vec![construct(self.scope, call)?]);
        }
        let mut values = vec![self.expression()?];
        // GAP displays a matrix over a large prime field with its modulus below.
        if self.tokens.eat_word("modulo") {
            let modulus = self.expression()?;
            let one = self
                .scope
                .symbols
                .add(Node::One(self.scope.prime_field(&modulus)?))?;
            values = vec![self.scope.scale(values.remove(0), one)?];
        }
        while values.len() < targets.names.len() && self.tokens.eat(",") {
            values.push(self.expression()?);
        }
        if !self.tokens.on_new_line
            && !matches!(self.tokens.next, Token::End | Token::Sign(";" | ","))
        {
            return Err(self.tokens.unexpected("the end of the statement"));
        }
        // Oscar gives a ring together with its generator.
        match (&values[..], &targets.names[..]) {
            ([Value::Ring(Some(field))], [_, _]) => {
                values.push(self.scope.scalar(Node::Generator(field.clone()))?)
            }
            ([Value::Other], [_, _]) => values.push(self.scope.scalar(indeterminate())?),
            (_, names) if names.len() > values.len() => refuse!("there are more names than values"),
            _ => {}
        }
        Ok(values)
    }

    /// Stores the values, and notes what they have used.
    pub(super) fn keep(
        &mut self,
        targets: &Targets,
        mut values: Vec<Value>,
        is_returned: bool,
        line: usize,
        outcome: &mut Outcome,
    ) -> Result<(), ReadError> {
        let uses = std::mem::take(&mut self.scope.uses);
        let derived = uses.iter().any(|name| self.scope.holds_data(name));
        if let ([], [value], false) = (&targets.names[..], &values[..], is_returned) {
            // A name by itself, or a multiple of one, only shows it.
            let known = uses
                .iter()
                .filter_map(|name| self.scope.variables.get(name));
            let data = Vec::from_iter(
                known
                    .map(|known| &known.value)
                    .filter(|known| known.is_data()),
            );
            let kind = |value: &Value| (value.rank(), matches!(value, Value::Generated(_)));
            if matches!(data[..], [known] if kind(known) == kind(value)) {
                return Ok(());
            }
            if self.scope.integer(value).is_some() && !outcome.results.is_empty() {
                refuse!("a number stands outside the lists");
            }
        }
        // A matrix that is made of the old value of its name keeps its place in the tuple.
        let old_order = match &targets.names[..] {
            [name] if uses.iter().any(|used| used == name) => {
                self.scope.variables.get(*name).map(|old| old.order)
            }
            _ => None,
        };
        for name in &uses {
            self.scope
                .variables
                .entry(name.clone())
                .and_modify(|known| known.used = true);
        }
        if let [name] = targets.generators[..] {
            let generator = match &values[0] {
                Value::Ring(Some(field)) => Some(Node::Generator(field.clone())),
                Value::Other => Some(indeterminate()),
                _ => None,
            };
            if let Some(generator) = generator {
                outcome.names_a_generator |= matches!(generator, Node::Generator(_));
                let generator = outcome.variable(self.scope.scalar(generator)?, line);
                outcome
                    .results
                    .extend(self.scope.variables.insert(name.to_owned(), generator));
            }
        }
        if targets.names.is_empty() {
            let result = Variable {
                derived,
                ..outcome.variable(values.remove(0), line)
            };
            outcome.results.push(result);
        }
        for (&name, value) in targets.names.iter().zip(values) {
            if name
                .split_once('.')
                .is_some_and(|(owner, _)| self.scope.holds_data(owner))
            {
                refuse!(
                    "{} is a part of an earlier value, which is not changed here",
                    excerpt(name)
                );
            }
            let mut variable = Variable {
                derived,
                ..outcome.variable(value, line)
            };
            variable.order = old_order.unwrap_or(variable.order);
            outcome
                .results
                .extend(self.scope.variables.insert(name.to_owned(), variable));
        }
        Ok(())
    }
}
