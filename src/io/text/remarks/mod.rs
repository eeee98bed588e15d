//! Searches the text around the data for what bears on it. Nothing is dropped before it has passed
//! through here, so a field or a modulus counts wherever it is stated.

mod claims;
mod phrases;

use std::collections::HashSet;
use std::sync::Arc;

use phrases::plain;

use crate::io::mention::{Claim, Mention};
use crate::io::script::Entries;
use crate::io::{FieldSpec, ReadError};

/// No name of a field or modulus is longer.
const LONGEST: usize = 2000;

#[derive(Default)]
pub(in crate::io) struct Remarks {
    mentions: Vec<Mention>,
    seen: HashSet<(Claim, bool)>,
    /// Holds the variables of a session.
    entries: Entries,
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
}
