//! Reads data written in GAP, Magma, Sage, Oscar or Python. Their literals differ so little that one
//! grammar covers them. Nothing is run: a file may assign values, call the functions in
//! [`constructors`], and ask the [`questions`] that change nothing.

mod constructors;
mod cycles;
mod entries;
mod gather;
mod parser;
mod questions;
mod scope;
mod statement;
mod token;
mod value;

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use cycles::Reading;
pub(super) use entries::Entries;
use gather::Gatherer;
use parser::Parser;
use scope::Scope;
use statement::Outcome;
use token::{Token, Tokens};
use value::Value;

use super::draft::{Draft, Implied};
use super::line::Line;
use super::{FieldSpec, Format, ReadError, ReadOptions};

/// What a script holds.
pub(super) struct Script {
    pub tuples: Vec<Draft>,
    /// The fields that it defines and leaves unused, with their lines.
    pub fields: Vec<(FieldSpec, usize)>,
    /// The lines of the statements that make no matrices and no field, in order.
    pub skipped: Vec<RangeInclusive<usize>>,
}

/// Under a header all matrices are one tuple. A `degree` says that the title announces permutations
/// of at least so many points.
pub(super) fn parse(
    lines: &[Line],
    headed: bool,
    degree: Option<usize>,
    options: &ReadOptions,
) -> Result<Script, ReadError> {
    let limits = &options.limits;
    let length: usize = lines.iter().map(|line| line.text.len()).sum();
    // Each entry is a value in a list that grows by doubling, and is copied where it is used.
    let cost = 3 * size_of::<Value>() as u64;
    let entries = lines
        .iter()
        .map(|line| line.text.bytes().filter(|&byte| byte == b',').count());
    limits.check_memory("reading the script", cost * entries.sum::<usize>() as u64)?;
    let affordable =
        usize::try_from(limits.memory / size_of::<Value>() as u64).unwrap_or(usize::MAX);
    let mut scope = Scope {
        budget: (4 * length + (1 << 20)).min(affordable),
        limits: *limits,
        ..Scope::default()
    };
    let mut parser = Parser::new(Tokens::new("", lines), &mut scope);
    parser.is_gap = matches!(options.format, Some(Format::Gap | Format::Magma));
    let mut outcome = Outcome::default();
    parser.statements(&mut outcome)?;
    let reading = match () {
        () if parser.is_gap || degree.is_some() => Reading::Cycles,
        () if options.format == Some(Format::Sage) => Reading::Rows,
        () => Reading::Ambiguous,
    };
    let Outcome {
        mut results,
        mut skipped,
        names_a_generator,
        ..
    } = outcome;
    results.extend(scope.variables.into_values());
    results.sort_by_key(|result| result.order);
    let words = results
        .iter()
        .filter(|result| matches!(result.value, Value::Scalar(_) | Value::Text(_)));
    skipped.extend(words.map(|result| result.line..=result.line));
    skipped.sort_by_key(|lines| *lines.start());
    let fields = results.iter().filter_map(|result| match &result.value {
        Value::Ring(Some(field)) if !result.used => Some((field.clone(), result.line)),
        _ => None,
    });
    let (fields, degree) = (fields.collect(), degree.unwrap_or(0));
    let mut tuples = Gatherer {
        limits,
        headed,
        reading,
        degree,
        points: 0,
    }
    .tuples(results)?;
    let symbols = Arc::new(scope.symbols);
    for draft in &mut tuples {
        draft.names_a_generator = names_a_generator;
        draft.symbols = Some(Arc::clone(&symbols));
        if let Some(field) = &scope.asserted {
            draft.state_field(field.clone(), Implied::Asserted)?;
        }
    }
    Ok(Script {
        tuples,
        fields,
        skipped,
    })
}

/// Makes sure that a line among printed rows, which looks like a statement, changes none of them.
pub(super) fn check_harmless(line: &str) -> Result<(), ReadError> {
    let statement = questions::take_statement(&mut Tokens::new(line, &[])).unwrap_or_default();
    questions::check(&statement, &|_| false)
}

/// Whether each command of a session shows, if anything, only matrices that the commands define.
pub(super) fn shown_by(commands: &[Line]) -> Vec<bool> {
    let tokens = |line| {
        let mut tokens = Tokens::new("", std::slice::from_ref(line));
        Vec::from_iter(std::iter::from_fn(|| {
            Some(tokens.advance()).filter(|&token| token != Token::End)
        }))
    };
    let commands = Vec::from_iter(commands.iter().map(tokens));
    let pairs = commands.iter().flat_map(|command| command.windows(2));
    let variables = HashSet::from_iter(pairs.filter_map(|pair| match pair {
        [
            Token::Name(name),
            Token::Sign(":=" | "=") | Token::Name("in"),
        ] => Some(*name),
        _ => None,
    }));
    commands
        .iter()
        .map(|command| questions::shows_nothing_new(command, &variables))
        .collect()
}
