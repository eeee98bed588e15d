//! Statements: those that make data are evaluated, those that only show or ask are skipped, and any
//! other is refused.

use std::ops::RangeInclusive;

use super::constructors::{Call, construct};
use super::parser::Parser;
use super::questions;
use super::scope::Variable;
use super::token::Token;
use super::value::{Value, indeterminate};
use crate::io::error::{excerpt, refuse};
use crate::io::symbols::Node;
use crate::io::{ReadError, ReadErrorKind};

/// What the statements so far have left, besides the variables.
#[derive(Default)]
pub(super) struct Outcome {
    /// The values that have no name, or have lost it to a later one.
    pub results: Vec<Variable>,
    /// The lines of the statements that were skipped.
    pub skipped: Vec<RangeInclusive<usize>>,
    /// Whether the generator of a field has got a name, so that no undefined name can mean it.
    pub names_a_generator: bool,
    count: usize,
}

/// The left side of an assignment: `name`, `a, b`, `F<w>` or `F.<a>`.
#[derive(Default)]
struct Targets<'a> {
    names: Vec<&'a str>,
    generators: Vec<&'a str>,
}

impl<'a> Parser<'a, '_> {
    /// Reads all statements.
    pub fn statements(&mut self, outcome: &mut Outcome) -> Result<(), ReadError> {
        loop {
            while self.tokens.eat(";") || self.tokens.eat(",") {}
            if self.tokens.next == Token::End {
                return Ok(());
            }
            let line = self.tokens.line;
            self.statement(outcome).map_err(|error| error.at(line))?;
        }
    }

    fn statement(&mut self, outcome: &mut Outcome) -> Result<(), ReadError> {
        let line = self.tokens.line;
        if self.tokens.on_new_line {
            self.margin = self.tokens.indent;
        }
        match (self.tokens.next, self.tokens.second()) {
            (Token::Name("import" | "from" | "using" | "local" | "ZmodnZ"), Token::Name(_)) => {
                self.tokens.advance();
                while !self.tokens.on_new_line
                    && !self.tokens.eat(";")
                    && self.tokens.next != Token::End
                {
                    self.tokens.advance();
                }
                return Ok(());
            }
            (Token::Name(word @ ("fi" | "od")), _) => {
                refuse!("`{word}` ends a condition or a loop, and nothing is run here")
            }
            (Token::Name("Assert"), _) => self.note_asserted_modulus(),
            _ => {}
        }
        let is_returned = self.tokens.eat_word("return");
        // Python writes no `return` outside a function.
        self.is_gap |= is_returned && self.margin == 0;
        let targets = self.targets();
        let start = self.tokens.clone();
        self.scope.uses.clear();
        let fault = match self.values(&targets) {
            Ok(values) => return self.keep(&targets, values, is_returned, line, outcome),
            Err(error) if error.kind() == ReadErrorKind::Limit || is_returned => {
                return Err(error.at(self.tokens.line));
            }
            Err(error) => error.at(self.tokens.line),
        };
        (self.tokens, self.depth, self.in_row) = (start, 0, false);
        let Some(mut statement) = questions::take_statement(&mut self.tokens) else {
            return Err(fault);
        };
        if let (true, [Token::Name(_), sign @ Token::Sign("="), ..]) =
            (self.is_gap, &mut statement[..])
        {
            *sign = Token::Sign("==");
        }
        if questions::is_data(&statement) {
            return Err(fault);
        }
        let holds_data = |name: &str| self.scope.holds_data(name);
        questions::check(&statement, &holds_data)?;
        if !targets.names.is_empty() && !questions::is_answer(&statement, &holds_data) {
            return Err(fault);
        }
        if let Some(name) = targets.names.iter().find(|name| holds_data(name)) {
            refuse!(
                "{} held matrices, and this statement replaces them",
                excerpt(name)
            );
        }
        for name in targets.names {
            self.scope
                .variables
                .insert(name.to_owned(), outcome.variable(Value::Answer, line));
        }
        outcome
            .skipped
            .push(line..=self.tokens.line.max(line) - usize::from(self.tokens.line > line));
        Ok(())
    }

    /// `Assert(0, IsZero(f))`, with f a polynomial in `Z(q)`, says that f is the modulus.
    fn note_asserted_modulus(&mut self) {
        let mut ahead = Parser::new(self.tokens.clone(), self.scope);
        let opening = std::iter::repeat_with(|| ahead.tokens.advance()).nth(4);
        if opening == Some(Token::Name("IsZero"))
            && let Ok(polynomial @ Value::Scalar(code)) = ahead.expression()
            && let Ok(modulus) = self.scope.coefficients(&polynomial)
        {
            let symbols = &self.scope.symbols;
            let mut nodes = symbols
                .used_by([code].into_iter())
                .into_iter()
                .filter_map(|code| symbols.node(code));
            if let Some(Node::Root(field)) = nodes.find(|node| matches!(node, Node::Root(_))) {
                self.scope.asserted = field.with_coefficients(modulus).ok();
            }
        }
    }

    fn targets(&mut self) -> Targets<'a> {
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
    fn values(&mut self, targets: &Targets) -> Result<Vec<Value>, ReadError> {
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

    fn keep(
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

impl Outcome {
    fn variable(&mut self, value: Value, line: usize) -> Variable {
        self.count += 1;
        Variable {
            value,
            used: false,
            derived: false,
            line,
            order: self.count,
        }
    }
}
