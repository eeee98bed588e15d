//! The lines of a text, without comments and the marks of other programs.

use std::borrow::Cow;

use super::ReadError;

/// What Markdown puts around code.
pub(super) const CODE_FENCE: &str = "```";

/// A line without its comments, with its continuations joined on.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: Cow<'a, str>,
    /// Whether it may have held a comment, and so is not blank.
    pub commented: bool,
}

impl Line<'_> {
    pub fn has_content(&self) -> bool {
        !self.text.trim_start().is_empty()
    }
}

/// The number of a line, and the comment on it.
pub(super) type Comment = (usize, String);

/// The lines, which have these numbers, and their comments.
pub(super) fn clean(
    text: &str,
    numbers: impl Iterator<Item = usize>,
) -> Result<(Vec<Line<'_>>, Vec<Comment>), ReadError> {
    let (mut lines, mut comments) = (Vec::<Line>::new(), Vec::new());
    let (mut in_comment, mut continued) = (None, false);
    for (number, raw) in numbers.zip(text.lines()) {
        let mut line = Line {
            number,
            text: raw.trim_end().into(),
            commented: false,
        };
        if !raw.is_ascii() {
            line.text = raw
                .chars()
                .filter_map(plain_character)
                .collect::<String>()
                .trim_end()
                .to_owned()
                .into();
        }
        if line.text.contains('\u{1b}') {
            line.text = without_colours(&line.text).into();
        }
        if line.text.starts_with(CODE_FENCE) {
            line.text = "".into();
        }
        if in_comment.is_some() || line.text.contains(['#', '/', '%']) && !is_banner(&line.text) {
            comments.push((number, strip_comments(&mut line, &mut in_comment)));
        }
        match lines.last_mut() {
            // GAP also breaks a line among the spaces at its end. Any other blank line is a stray.
            Some(last) if continued && !line.has_content() && !last.text.ends_with(" \\") => {
                continue;
            }
            Some(last) if continued => {
                let joined = last.text.to_mut();
                joined.pop();
                joined.push_str(&line.text);
            }
            _ => lines.push(line),
        }
        continued = lines.last().is_some_and(|line| line.text.ends_with('\\'));
    }
    if let Some(line) = in_comment {
        return Err(ReadError::malformed("the comment is not closed").at(line));
    }
    Ok((lines, comments))
}

/// A terminal's colours, as in the log of a session, are `ESC [ 1;34 m`.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |kept, part| {
        match part
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
            .strip_prefix('m')
        {
            Some(rest) => kept + rest,
            None => kept + "\u{1b}[" + part,
        }
    })
}

/// What word processors and web pages make of ASCII.
fn plain_character(character: char) -> Option<char> {
    match character {
        '\u{feff}' | '\u{200b}' => None,
        '\u{2212}' | '\u{2013}' => Some('-'),
        '\u{201c}' | '\u{201d}' => Some('"'),
        '\u{2018}' | '\u{2019}' => Some('\''),
        '\u{a0}' => Some(' '),
        _ => Some(character),
    }
}

/// `#N/A`, `#DIV/0!` and their like. As a comment, such a cell would take its row with it.
fn is_spreadsheet_error(text: &str) -> bool {
    let errors = [
        "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
    ];
    errors.iter().any(|error| text.starts_with(error))
}

/// Returns the comments.
fn strip_comments(line: &mut Line, in_comment: &mut Option<usize>) -> String {
    let (mut kept, mut comment, mut in_string) = (String::new(), String::new(), false);
    let mut rest = &line.text[..];
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        if in_comment.is_some() {
            comment.push(character);
            if rest.starts_with("*/") {
                (*in_comment, length) = (None, 2);
                kept.push(' ');
            }
        } else if !in_string && rest.starts_with("/*") {
            (*in_comment, length) = (Some(line.number), 2);
        } else if !in_string
            && !is_spreadsheet_error(rest)
            && (rest.starts_with(['#', '%']) || rest.starts_with("//"))
        {
            if character != '%' || kept.trim_start().is_empty() {
                comment.push_str(rest);
                break;
            }
            // In the midst of a line it is no comment, and a parser will refuse it.
            kept.push_str(rest);
            break;
        } else {
            in_string ^= character == '"';
            kept.push(character);
        }
        rest = &rest[length..];
    }
    line.commented = true;
    line.text = kept.trim_end().to_owned().into();
    comment
}

/// Whether the line starts a Matrix Market file, although it looks like a comment.
pub(super) fn is_banner(line: &str) -> bool {
    let word = line
        .trim_start()
        .strip_prefix('%')
        .map(|rest| rest.trim_start_matches(['%', ' ']));
    word.and_then(|word| word.get(..13))
        .is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket "))
}

/// Whether the line has parentheses around two or more numbers that are no arguments of a call.
pub(super) fn has_cycle(line: &[u8]) -> bool {
    let opens = |&place: &usize| {
        let before = line[..place].trim_ascii_end().last();
        line[place] == b'(' && before.is_none_or(|byte| b"(),[=|!'\"".contains(byte))
    };
    (0..line.len()).filter(opens).any(|place| {
        let mut rest = line[place + 1..].trim_ascii_start().iter();
        rest.next().is_some_and(u8::is_ascii_digit)
            && matches!(rest.find(|byte| !byte.is_ascii_digit()), Some(b',' | b' '))
            && matches!(
                rest.find(|byte| !b"0123456789, ".contains(byte)),
                Some(b')') | None
            )
    })
}

/// Whether a line is words, rather than data or a statement.
pub(super) fn is_title(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let count = |wanted| line.iter().filter(|&&byte| byte == wanted).count();
    let word = line.split(|byte| !byte.is_ascii_alphanumeric()).next();
    let assigns = line
        .iter()
        .position(|&byte| byte == b'=')
        .is_some_and(|sign| {
            let mut words = line[..sign].split(u8::is_ascii_whitespace);
            words.nth(2).is_none() || line.starts_with(b"matrix") || line[sign - 1] == b':'
        });
    let has_letters = line
        .iter()
        .any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    let is_underline = line.len() > 2 && line.iter().all(|byte| b"-=".contains(byte));
    let is_code = line.iter().any(|byte| b"[]{}<|\\".contains(byte))
        || line.contains(&b'"') && line.contains(&b'=')
        || count(b'(') != count(b')')
        || assigns
        || has_cycle(line)
        || line.ends_with(b");")
        || matches!(word, Some(b"for" | b"if" | b"while"))
            && [&b":"[..], b" do", b" then"]
                .iter()
                .any(|end| line.ends_with(end))
        || word == Some(b"return");
    // Magma prints the order of a group, with its factors, above the generators.
    is_underline || line.starts_with(b"Order = ") || has_letters && !is_code
}
