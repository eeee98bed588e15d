//! A session that was pasted with its prompts. If its commands define matrices, they are the data,
//! and else its output is. The other part is still searched for a field.

use super::remarks::Remarks;
use crate::io::line::{Line, is_title};
use crate::io::{ReadError, ReadOptions, script};

const PROMPTS: [&str; 7] = ["gap>", "sage:", "....:", ">>>", "julia>", "...:", "> "];

/// The text after IPython's `In [3]:` or `Out[3]:`.
fn after_counter<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let rest = text
        .strip_prefix(word)?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    rest.strip_prefix("]:")
}

fn command(text: &str, after_python: bool) -> Option<&str> {
    let text = text.trim_start();
    let rest = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    let rest = rest.or_else(|| after_counter(text, "In ["));
    let rest = rest.or_else(|| text.strip_prefix("...").filter(|_| after_python))?;
    Some(rest.strip_prefix(' ').unwrap_or(rest))
}

/// Whether the output of one command looks like a matrix.
fn shows_a_matrix(output: &[Line]) -> bool {
    let rows = output
        .iter()
        .filter(|line| line.has_content() && !is_title(line.text.as_bytes()));
    let mut rows = rows
        .map(|line| line.text.trim_start())
        .filter(|row| !row.starts_with('<'));
    let is_nested = |row: &str| row.replace(' ', "").contains("[[");
    rows.next()
        .is_some_and(|first| is_nested(first) || rows.next().is_some())
}

/// Leaves of a session only the part that is the data. Tells whether that is its commands.
pub(super) fn keep_data(
    lines: &mut Vec<Line>,
    headed: bool,
    remarks: &mut Remarks,
    options: &ReadOptions,
) -> Result<bool, ReadError> {
    if !lines
        .iter()
        .any(|line| command(&line.text, false).is_some())
    {
        return Ok(false);
    }
    // The commands and the output, each with blank lines in place of the other.
    let (mut commands, mut is_command, mut after_python) = (lines.clone(), Vec::new(), false);
    for (line, own) in lines.iter_mut().zip(&mut commands) {
        let text = command(&line.text, after_python).map(str::to_owned);
        after_python =
            text.is_some() && (after_python || line.text.trim_start().starts_with(">>>"));
        is_command.push(text.is_some());
        let output = after_counter(&line.text, "Out[").map(str::to_owned);
        if let Some(output) = output.or(text.as_ref().map(|_| String::new())) {
            line.text = output.into();
        }
        own.text = text.unwrap_or_default().into();
    }
    // Each run of commands with the output after it.
    let mut turns = Vec::new();
    for run in Vec::from_iter(0..lines.len()).chunk_by(|&a, &b| is_command[a] || !is_command[b]) {
        turns.push(run[0]..run[0] + run.len());
    }
    let has_literal = commands
        .iter()
        .any(|line| line.text.replace(' ', "").contains("[["));
    let has_output = lines
        .iter()
        .any(|line| line.has_content() && !is_title(line.text.as_bytes()));
    let defines_matrices = match script::parse(&commands, headed, None, options) {
        Ok(script) => !script.tuples.is_empty(),
        Err(error) if has_literal || !has_output => return Err(error),
        Err(_) => false,
    };
    if defines_matrices {
        let is_known = script::shown_by(&commands);
        for turn in turns {
            let is_echo =
                is_command[turn.start] && is_known[turn.clone()].iter().all(|&known| known);
            if !is_echo && shows_a_matrix(&lines[turn.clone()]) {
                let message = "this session defines matrices in its commands and shows others as \
                               output: keep one of the two";
                return Err(ReadError::malformed(message).at(lines[turn.start].number));
            }
        }
        lines
            .iter()
            .try_for_each(|line| remarks.read(line.number, &line.text, false))?;
        *lines = commands;
        return Ok(true);
    }
    let shows_a_module = lines.iter().any(|line| line.text.contains("<Module"));
    let mut is_asked = false;
    for (line, own) in lines.iter_mut().zip(commands) {
        if own.has_content() {
            remarks.read_command(own.number, &own.text)?;
            let shows = ["isplay", "rint", "how", "iew"]
                .iter()
                .any(|word| own.text.contains(word));
            is_asked = own.text.contains('(') && !shows;
        }
        let text = line.text.trim();
        let is_summary =
            text.starts_with('<') && text.ends_with('>') && !text.contains("matrix over");
        if is_summary || is_asked && text.parse::<u128>().is_ok() {
            remarks.read(line.number, text, false)?;
            line.text = "".into();
        } else if shows_a_module && own.text.contains("Quiver(") {
            // QPA's `Display` leaves out the ends of the arrows.
            *line = own;
        }
    }
    Ok(false)
}
