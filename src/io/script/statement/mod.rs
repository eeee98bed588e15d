//! Statements: those that make data are evaluated, those that only show or ask are skipped, and any
//! other is refused.

mod assignment;

use std::ops::RangeInclusive;

use super::parser::Parser;
use super::questions;
use super::scope::Variable;
use super::token::Token;
use super::value::Value;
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

impl Parser<'_, '_> {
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
