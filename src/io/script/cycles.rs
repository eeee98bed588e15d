//! Permutations in cycle notation, and how they are told from Python's rows.

use std::collections::HashSet;

use super::token::{Token, Tokens};
use super::value::{Permutation, Value};
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};
use crate::io::symbols::{Code, FIRST_SYMBOL};

/// Whether the entries are different positive integers.
pub(super) fn are_points(entries: &[Code]) -> bool {
    let mut seen = HashSet::new();
    entries
        .iter()
        .all(|&entry| (1..FIRST_SYMBOL).contains(&entry) && seen.insert(entry))
}

/// The product of disjoint cycles.
pub(super) fn product<'a>(
    cycles: impl IntoIterator<Item = &'a [Code]>,
) -> Result<Permutation, ReadError> {
    let mut moves = Vec::new();
    for cycle in cycles {
        moves.extend(
            cycle
                .iter()
                .copied()
                .zip(cycle.iter().copied().cycle().skip(1)),
        );
    }
    let points: Vec<Code> = moves.iter().map(|&(point, _)| point).collect();
    if !are_points(&points) {
        refuse!("the cycles of a permutation must be disjoint, and their points count from 1");
    }
    let degree = points.into_iter().max().unwrap_or(0) as usize;
    Ok(Permutation { degree, moves })
}

/// The points of one cycle, with commas or spaces between them, if that is what comes next.
pub(super) fn next_cycle(tokens: &mut Tokens) -> Option<Vec<Code>> {
    let (mut ahead, mut points) = (tokens.clone(), Vec::new());
    ahead.eat("(").then_some(())?;
    while !ahead.eat(")") {
        let Token::Number(point) = ahead.advance() else {
            return None;
        };
        points.push(point.parse().ok().filter(|&point| point < FIRST_SYMBOL)?);
        // Python's `(1,)` is a row.
        if ahead.eat(",") && ahead.next == Token::Sign(")") {
            return None;
        }
    }
    *tokens = ahead;
    Some(points)
}

impl Value {
    /// The permutation that it is where one is expected: cycles, also in a string or a list as in
    /// Sage, or the list of the images.
    pub fn into_permutation(self) -> Result<Permutation, ReadError> {
        match self {
            Self::Permutation(permutation) => Ok(*permutation),
            Self::Cycle(points) => product([&points[..]]),
            Self::Text(text) => {
                let mut tokens = Tokens::new(&text, &[]);
                let cycles = Vec::from_iter(std::iter::from_fn(|| next_cycle(&mut tokens)));
                if tokens.next != Token::End || cycles.is_empty() {
                    refuse!("{} is no permutation in cycles", excerpt(&text));
                }
                product(cycles.iter().map(Vec::as_slice))
            }
            Self::List(cycles) if matches!(cycles.first(), Some(Self::Cycle(_))) => {
                let cycles: Vec<_> = cycles
                    .into_iter()
                    .map(Self::into_row)
                    .collect::<Result<_, _>>()?;
                product(cycles.iter().map(Vec::as_slice))
            }
            images => {
                let images = images.into_row()?;
                let degree = images.len();
                if !are_points(&images) || images.iter().any(|&image| image as usize > degree) {
                    refuse!("the list is no permutation of 1 to {degree}");
                }
                let moves = (1..).zip(images).collect();
                Ok(Permutation { degree, moves })
            }
        }
    }
}

/// What a list of parentheses is if they have one length, so that both readings are possible.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    Rows,
    Cycles,
    Ambiguous,
}

/// Decides whether parentheses that stand side by side are cycles or rows.
pub(super) fn resolve(items: &mut [&mut Value], reading: Reading) -> Result<(), ReadError> {
    let length = |item: &&mut Value| match item {
        Value::Cycle(points) => Some(points.len()),
        _ => None,
    };
    let lengths: Vec<usize> = items.iter().filter_map(length).collect();
    let count = items
        .iter()
        .filter(|item| matches!(item, Value::Permutation(_)))
        .count();
    // Rows that do not fit together are an error in Python, and a single one makes no matrix.
    let are_cycles = match reading {
        _ if count > 0 => true,
        _ if lengths.len() < items.len() => false,
        Reading::Rows => false,
        Reading::Cycles => true,
        Reading::Ambiguous if lengths.len() > 1 && lengths.iter().all(|&n| n == lengths[0]) => {
            refuse!(
                "the parentheses may be permutations or rows: write Group(…) around the first, or \
             brackets for the second, or give --input-format gap or sage"
            )
        }
        Reading::Ambiguous => true,
    };
    for item in items {
        **item = match std::mem::replace(*item, Value::Other) {
            cycle @ Value::Cycle(_) if are_cycles => cycle.into_permutation()?.into(),
            Value::List(mut inner) if !matches!(inner.first(), Some(Value::Scalar(_))) => {
                resolve(&mut Vec::from_iter(&mut inner), reading)?;
                Value::List(inner)
            }
            other => other.listed(),
        };
    }
    Ok(())
}
