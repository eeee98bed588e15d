//! The ways in which a text states a field, a modulus or a degree.

use super::Remarks;
use super::phrases::{after, bracketed, field_in_words, number, polynomial};
use crate::io::error::refuse;
use crate::io::mention::Claim;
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

impl Remarks {
    /// What is stated from this word on, and how many bytes that takes. `text` starts with the word.
    pub(super) fn claim(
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
            "on" => number(rest).filter(|n| {
                after(
                    rest.split_once(*n).map_or("", |(_, rest)| rest),
                    &["points"],
                )
                .is_some()
            }),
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
