//! Searches the text around the data for what bears on it. Nothing is dropped before it has passed
//! through here, so a field or a modulus counts wherever it is stated.

use std::collections::HashSet;
use std::sync::Arc;

use crate::io::error::refuse;
use crate::io::mention::{Claim, Mention};
use crate::io::script::Entries;
use crate::io::{FieldSpec, ReadError};

/// The functions whose call names a field.
const CALLS: [&str; 9] = [
    "GF",
    "FiniteField",
    "GaloisField",
    "finite_field",
    "ext",
    "Zmod",
    "Integers",
    "IntegerModRing",
    "Z",
];
/// What comes before a field that is only the base of a larger ring.
const BASE_OF: [&str; 6] = [
    "PolynomialRing(",
    "polynomial_ring(",
    "polygen(",
    "Indeterminate(",
    "X(",
    "ext<",
];
/// No name of a field or modulus is longer.
const LONGEST: usize = 2000;

#[derive(Default)]
pub(in crate::io) struct Remarks {
    mentions: Vec<Mention>,
    seen: HashSet<(Claim, bool)>,
    /// Holds the variables of a session.
    entries: Entries,
}

/// What follows one of the phrases, if the text starts with it.
fn after<'a>(text: &'a str, phrases: &[&str]) -> Option<&'a str> {
    let text = text.trim_start();
    phrases.iter().find_map(|phrase| text.strip_prefix(phrase))
}

/// The number or power at the start of a text, like `7` or `3^2`.
fn number(text: &str) -> Option<&str> {
    let text = after(text, &[":=", "=", ":", "{"])
        .unwrap_or(text)
        .trim_start();
    let end = text
        .find(|c: char| !c.is_ascii_digit() && !"^*+-".contains(c))
        .unwrap_or(text.len());
    let is_whole = !text[end..].starts_with(char::is_alphabetic)
        && !text[end..]
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(char::is_numeric));
    let number = text[..end].trim_end_matches(['^', '*', '+', '-']);
    (is_whole && number.starts_with(|c: char| c.is_ascii_digit())).then_some(number)
}

/// The start of a text up to the bracket that closes its first.
fn bracketed(text: &str) -> Option<&str> {
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from("([<".contains(c)) - i32::from(")]>".contains(c));
        depth == 0
    };
    text.starts_with(['(', '[', '<']).then_some(())?;
    text.char_indices()
        .find(closes)
        .map(|(end, _)| &text[..=end])
}

/// The sum of powers of one letter at the start of a text. An equation becomes a difference.
fn polynomial(text: &str) -> Option<String> {
    let letter = text.chars().find(|c| c.is_alphabetic())?;
    let belongs = |c: char| c == letter || c.is_ascii_digit() || "^*+-= ".contains(c);
    let end = text.find(|c| !belongs(c)).unwrap_or(text.len());
    // A word may follow that starts with the same letter.
    let runs_on = text[end..].starts_with(char::is_alphabetic);
    let sum = if runs_on {
        text[..end].rsplit_once(' ')?.0
    } else {
        &text[..end]
    };
    let sum = sum.trim_end_matches([' ', '-', '=']).replace(letter, "x");
    (sum.contains("x^") || sum.contains("x**")).then_some(())?;
    match sum.split_once('=') {
        Some((left, right)) => {
            let flipped = right
                .trim()
                .replace('-', "~")
                .replace('+', "-")
                .replace('~', "+");
            let sign = if flipped.starts_with('+') { "" } else { "-" };
            Some(format!("{left}{sign}{flipped}"))
        }
        None => sum.contains(['+', '-']).then_some(sum),
    }
}

/// `x²` as `x^2`, and `𝔽₇` or `\mathbb{F}_7` as `F_7`.
fn plain(text: &str) -> String {
    let (mut plain, mut mark) = (String::new(), None);
    for character in text.chars() {
        let digit = |digits: &str| digits.chars().position(|digit| digit == character);
        let small = digit("⁰¹²³⁴⁵⁶⁷⁸⁹")
            .map(|d| ('^', d))
            .or(digit("₀₁₂₃₄₅₆₇₈₉").map(|d| ('_', d)));
        plain.extend(small.map(|small| small.0).filter(|&new| mark != Some(new)));
        plain.push(small.map_or(character, |(_, digit)| char::from(b'0' + digit as u8)));
        mark = small.map(|small| small.0);
    }
    plain
        .replace('𝔽', "F")
        .replace("\\mathbb{F}", "F")
        .replace('$', "")
}

impl Remarks {
    pub fn into_mentions(self) -> Option<Arc<[Mention]>> {
        (!self.mentions.is_empty()).then(|| self.mentions.into())
    }

    /// The first field that the text names.
    pub fn field(&self) -> Option<FieldSpec> {
        self.mentions
            .iter()
            .find_map(|mention| match &mention.claim {
                Claim::Field(field) => Some(field.clone()),
                _ => None,
            })
    }

    /// The least degree, if the text says that the data are permutations.
    pub fn degree(&self) -> Option<usize> {
        let degrees = self
            .mentions
            .iter()
            .filter_map(|mention| match mention.claim {
                Claim::Permutations(degree) => Some(degree),
                _ => None,
            });
        degrees.max()
    }

    pub fn note(&mut self, claim: Claim, line: usize, firm: bool) {
        if self.seen.insert((claim.clone(), firm)) {
            self.mentions.push(Mention { claim, line, firm });
        }
    }

    /// Reads a command of a session, whose variables later ones may use.
    pub fn read_command(&mut self, line: usize, command: &str) -> Result<(), ReadError> {
        self.entries.learn(command);
        self.read(line, command, false)
    }

    /// Reads a line, which is `firm` if it is surely about the data.
    pub fn read(&mut self, line: usize, text: &str, firm: bool) -> Result<(), ReadError> {
        if !text.contains(char::is_alphabetic) {
            return Ok(());
        }
        if firm && text.contains("use the '.str()' method") {
            let message = "Sage abbreviates a large matrix: print its .str()";
            return Err(ReadError::malformed(message).at(line));
        }
        let text = if text.is_ascii() && !text.contains(['\\', '$']) {
            text.to_owned()
        } else {
            plain(text)
        };
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut place = 0;
        while let Some(offset) = text[place..].find(is_in_word) {
            let (before, rest) = text.split_at(place + offset);
            let rest = &rest[..(0..=rest.len().min(LONGEST))
                .rfind(|&end| rest.is_char_boundary(end))
                .unwrap_or(0)];
            let word = rest.split(|c| !is_in_word(c)).next().unwrap_or(rest);
            let (claim, length) = match self.claim(before.trim_end(), word, rest) {
                Ok(found) => found.unzip(),
                Err(error) if firm => return Err(error.at(line)),
                Err(_) => (None, None),
            };
            claim
                .into_iter()
                .for_each(|claim| self.note(claim, line, firm));
            place = before.len() + length.unwrap_or(0).max(word.len());
        }
        Ok(())
    }

    /// What is stated from this word on, and how many bytes that takes. `text` starts with the word.
    fn claim(
        &mut self,
        before: &str,
        word: &str,
        text: &str,
    ) -> Result<Option<(Claim, usize)>, ReadError> {
        let rest = &text[word.len()..];
        let name = if ["gf", "FF"].contains(&word) {
            "GF"
        } else {
            word
        };
        if let Some(arguments) = CALLS.contains(&name).then(|| bracketed(rest)).flatten() {
            return self.call(before, name, arguments, &rest[arguments.len()..]);
        }
        let lower = word.to_ascii_lowercase();
        // F₄(2) is a group.
        let is_over = (before.ends_with("over")
            || before.ends_with(" in")
            || before.is_empty() && rest.is_empty())
            && !rest.starts_with('(');
        let order = match &lower[..] {
            "field" => field_in_words(&rest.to_ascii_lowercase()),
            "q" if after(rest, &["=", ":"]).is_some() => number(rest).map(str::to_owned),
            _ => {
                let attached = text
                    .strip_prefix("GF")
                    .or(text.strip_prefix(['F', 'Z']).filter(|_| is_over));
                attached
                    .and_then(|rest| number(rest.trim_start_matches('_')))
                    .map(str::to_owned)
            }
        };
        if let Some(order) = order {
            let Some(field) = self.entries.field(&order).ok().flatten() else {
                return Ok(None);
            };
            // Oscar's "field of degree 2 over GF(3)" ends in a field that is not meant.
            let length = rest
                .find(" over GF")
                .filter(|_| order.contains('('))
                .map_or(0, |end| word.len() + end + 8);
            return Ok(Some((Claim::Field(field), length)));
        }
        let is_modulus = matches!(&lower[..], "modulus" | "irreducible_poly");
        let reduces = is_modulus || matches!(&lower[..], "mod" | "modulo");
        if reduces || lower == "polynomial" && before.to_ascii_lowercase().ends_with("defining") {
            let value = after(rest, &[":=", "=", ":", "is "]);
            let is_assigned = value.is_some();
            let value = value.unwrap_or(rest).trim_start_matches([' ', '"', '\'']);
            let listed = bracketed(value).map(str::to_owned).filter(|_| is_modulus);
            let listed = listed.or_else(|| {
                is_assigned.then(|| value.split([' ', ')']).next().map(str::to_owned))?
            });
            let written =
                polynomial(value.trim_start_matches('(')).or(listed.filter(|_| word != "mod"));
            match written.map(|written| self.entries.modulus(&written)) {
                Some(Ok(modulus)) if modulus.len() > 2 => {
                    return Ok(Some((Claim::Modulus(modulus), 0)));
                }
                _ if number(rest).is_none()
                    && is_modulus
                    && is_assigned
                    && !value.starts_with("conway") =>
                {
                    return Ok(Some((Claim::Polynomial(None), 0)));
                }
                _ => {}
            }
        }
        let prime = match &lower[..] {
            _ if reduces => number(rest),
            "characteristic" | "char" | "prime" => number(rest),
            "p" => after(rest, &["=", ":"]).and(number(rest)),
            "z" | "zz" => rest
                .strip_prefix('/')
                .and_then(|rest| rest.split('Z').next())
                .and_then(number),
            _ => None,
        };
        if let Some(prime) = prime {
            return match self
                .entries
                .field(prime)
                .ok()
                .flatten()
                .filter(|field| field.degree() == 1)
            {
                Some(field) => Ok(Some((Claim::Subfield(field), 0))),
                None if reduces => refuse!("the integers modulo {prime} are no field"),
                None => Ok(None),
            };
        }
        if before.is_empty() && ["GModule", "RModule"].contains(&word) {
            return Ok(Some((Claim::Module, 0)));
        }
        let degree = match &lower[..] {
            "permutation" | "permutations" => Some("0"),
            "degree" if before.contains("ermutation") => number(rest),
            "cardinality" if before.ends_with("set of") => number(rest),
            "on" => {
                number(rest).filter(|n| after(&rest.trim_start()[n.len()..], &["points"]).is_some())
            }
            _ => None,
        };
        if let Some(degree) = degree.and_then(|degree| degree.parse().ok()) {
            return Ok(Some((Claim::Permutations(degree), 0)));
        }
        let is_letter = word
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .chars()
            .count()
            == 1;
        let starts_a_sum =
            is_letter && rest.starts_with(['^', '*']) && !before.ends_with(['+', '-']);
        let coefficients = starts_a_sum.then(|| polynomial(text)).flatten();
        let coefficients = coefficients.and_then(|sum| Entries::default().modulus(&sum).ok());
        Ok(
            coefficients.map(|coefficients| match before.ends_with("/(") {
                true => (Claim::Modulus(coefficients), 0),
                false => (Claim::Polynomial(Some(coefficients)), 0),
            }),
        )
    }

    /// A call like `GF(9)`. If it cannot be read whole, its first arguments still give the order, and
    /// the others are searched in their turn.
    fn call(
        &mut self,
        before: &str,
        name: &str,
        arguments: &str,
        rest: &str,
    ) -> Result<Option<(Claim, usize)>, ReadError> {
        let is_base = name == "Z"
            || BASE_OF.iter().any(|ring| before.ends_with(ring))
            || rest.starts_with('[')
            || rest.starts_with(".extension");
        let claim = |field: FieldSpec| {
            if is_base {
                Claim::Subfield(field)
            } else {
                Claim::Field(field)
            }
        };
        if let Ok(Some(field)) = self.entries.field(&format!("{name}{arguments}")) {
            return Ok(Some((claim(field), name.len() + arguments.len())));
        }
        if name == "ext" {
            return Ok(Some((Claim::Polynomial(None), 0)));
        }
        let parts = Vec::from_iter(arguments[1..arguments.len() - 1].split(',').take(2));
        let is_option = |part: &&&str| part.contains(['=', '\'', '"', ':']);
        let order = Vec::from_iter(parts.iter().filter(|part| !is_option(part)).copied()).join(",");
        Ok(self
            .entries
            .field(&format!("{name}({order})"))?
            .map(|field| (claim(field), 0)))
    }
}

/// The order in the words after "field": Sage's "in a of size 3^2", Oscar's "of degree 2 and
/// characteristic 3", or just "= 7".
fn field_in_words(text: &str) -> Option<String> {
    let named = after(text, &["in "]).and_then(|rest| rest.split_once(' '));
    let text = named.map_or(text, |(_generator, rest)| rest);
    let text = after(text, &["of ", "with "]).unwrap_or(text);
    let Some(rest) = after(text, &["degree "]) else {
        return number(after(text, &["size", "order"]).unwrap_or(text)).map(str::to_owned);
    };
    let degree = number(rest)?;
    let base = after(
        &rest.trim_start()[degree.len()..],
        &["and characteristic", "over gf("],
    )?;
    Some(format!("({})^{degree}", number(base)?))
}
