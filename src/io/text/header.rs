//! The comment `# tuple key=value …`, which starts a tuple in every format but JSON and carries
//! what the format itself cannot say.

use std::str::FromStr;

use crate::Action;
use crate::io::draft::{Draft, Implied};
use crate::io::error::{excerpt, refuse};
use crate::io::raw::{RawMatrix, Shape};
use crate::io::{FieldSpec, Limits, ReadError};

#[derive(Default)]
pub(super) struct Header {
    name: Option<String>,
    pub field: Option<FieldSpec>,
    pub action: Option<Action>,
    pub rows: Option<usize>,
    cols: Option<usize>,
    length: Option<usize>,
    quiver: Option<Shape>,
    witness: bool,
    /// The sizes of the last matrices, if they are a witness for the legs of a tensor.
    legs: Vec<usize>,
    pub has_keys: bool,
    /// The keys that are not ours, with their values.
    pub others: String,
}

/// What follows the word `tuple`, if the line is a header.
pub(in crate::io) fn text_of(line: &[u8]) -> Option<&[u8]> {
    let line = line
        .strip_prefix(crate::io::source::BYTE_ORDER_MARK)
        .unwrap_or(line);
    let line = line.trim_ascii();
    let comment = line
        .strip_prefix(b"#")
        .or_else(|| line.strip_prefix(b"//"))?;
    let (word, rest) = comment.trim_ascii_start().split_at_checked(5)?;
    let first = rest
        .trim_ascii_start()
        .split(u8::is_ascii_whitespace)
        .next()?;
    let is_header = word.eq_ignore_ascii_case(b"tuple")
        && rest.first().is_none_or(u8::is_ascii_whitespace)
        && (first.contains(&b'=') || is_number(rest.trim_ascii()));
    is_header.then_some(rest)
}

/// Whether a header says more than that a tuple starts.
pub(in crate::io) fn has_keys(text: &[u8]) -> bool {
    text.contains(&b'=')
}

/// Nothing, or the number in `# tuple 2:`.
fn is_number(text: &[u8]) -> bool {
    text.iter()
        .all(|byte| byte.is_ascii_digit() || *byte == b':')
}

pub(in crate::io) fn action_named(name: &str) -> Result<Action, ReadError> {
    match Action::ALL.iter().find(|action| action.name() == name) {
        Some(&action) => Ok(action),
        None => {
            let names: Vec<_> = Action::ALL.iter().map(|action| action.name()).collect();
            refuse!(
                "{} is no action: write {}",
                excerpt(name),
                names.join(" or ")
            )
        }
    }
}

fn number(text: &str) -> Result<usize, ReadError> {
    match text.parse() {
        Ok(number) => Ok(number),
        Err(_) => refuse!("the header has {} in place of a size", excerpt(text)),
    }
}

fn list<T>(text: &str, item: impl Fn(&str) -> Result<T, ReadError>) -> Result<Vec<T>, ReadError> {
    text.split_terminator(',').map(item).collect()
}

impl Header {
    pub fn parse(text: &[u8], limits: &Limits) -> Result<Self, ReadError> {
        let Ok(mut rest) = str::from_utf8(text.trim_ascii()) else {
            refuse!("the header is not UTF-8: save the file as UTF-8");
        };
        let mut header = Self {
            has_keys: has_keys(text),
            ..Self::default()
        };
        let (mut modulus, mut dims, mut arrows) = (None, None, Vec::new());
        while !is_number(rest.as_bytes()) {
            let pair = rest.split_once('=').filter(|(key, _)| !key.contains(' '));
            let Some((key, tail)) = pair else {
                refuse!("the header has {} in place of key=value", excerpt(rest));
            };
            let mut end = tail.find(char::is_whitespace).unwrap_or(tail.len());
            let mut value = tail[..end].to_owned();
            if tail.starts_with('"') {
                let mut strings = serde_json::Deserializer::from_str(tail).into_iter();
                let Some(Ok(string)) = strings.next() else {
                    refuse!("the header's {} is no JSON string", excerpt(key));
                };
                (value, end) = (string, strings.byte_offset());
            }
            rest = tail[end..].trim_start();
            match key {
                "name" => header.name = Some(value),
                "field" => header.field = Some(FieldSpec::from_str(&value)?),
                "modulus" => modulus = Some(value),
                "action" => header.action = Some(action_named(&value)?),
                "rows" => header.rows = Some(number(&value)?),
                "cols" => header.cols = Some(number(&value)?),
                "length" => header.length = Some(number(&value)?),
                "witness" => header.witness = value == "yes",
                "legs" => header.legs = list(&value, number)?,
                "dims" => dims = Some(list(&value, number)?),
                "arrows" => {
                    arrows = list(&value, |arrow| {
                        let (from, to) = arrow.split_once('>').unwrap_or((arrow, ""));
                        Ok((number(from)?, number(to)?))
                    })?;
                }
                _ => header.others += &format!("{key}={value} "),
            }
        }
        header.field = FieldSpec::join_modulus(header.field, modulus.as_deref())?;
        header.quiver = dims.map(|dims| Shape::Quiver { dims, arrows });
        if let Some(quiver) = &header.quiver {
            quiver.check(0, limits)?;
        }
        let [rows, cols, length] =
            [header.rows, header.cols, header.length].map(Option::unwrap_or_default);
        limits.check(rows, cols, length)?;
        header
            .legs
            .iter()
            .try_for_each(|&leg| limits.check_length(leg))?;
        Ok(header)
    }

    fn shape(&self) -> Option<Shape> {
        let sides = self.rows.zip(self.cols);
        let tuple = sides.map(|(rows, cols)| Shape::Tuple { rows, cols });
        self.quiver.clone().or(tuple)
    }

    /// The shapes of the members and of the witness, if the header gives them all.
    pub fn shapes(&self) -> Option<[Vec<(usize, usize)>; 2]> {
        let shape = self.shape()?;
        let length = match &shape {
            Shape::Tuple { .. } => self.length?,
            Shape::Quiver { arrows, .. } => arrows.len(),
        };
        let bases = shape.dims().into_iter().filter(|_| self.witness);
        let bases = bases.chain(self.legs.iter().copied());
        Some([
            (0..length).map(|k| shape.of_member(k)).collect(),
            bases.map(|dim| (dim, dim)).collect(),
        ])
    }

    /// Adds what the header says to a draft, and makes sure that the two agree.
    pub fn apply(self, draft: &mut Draft) -> Result<(), ReadError> {
        if let Some([members, bases]) = self.shapes() {
            // Not every format can show a matrix without entries.
            let all = std::mem::take(&mut draft.matrices);
            let mut found = all
                .into_iter()
                .filter(|matrix| matrix.rows.min(matrix.cols) > 0);
            let mut next = |(rows, cols): (usize, usize)| match rows.min(cols) {
                0 => Ok(RawMatrix::dense(rows, cols, Vec::new())),
                _ => found.next().ok_or_else(|| {
                    ReadError::malformed("the tuple is cut off: its header announces more matrices")
                }),
            };
            draft.matrices = members
                .into_iter()
                .map(&mut next)
                .collect::<Result<_, _>>()?;
            draft.witness = bases.into_iter().map(&mut next).collect::<Result<_, _>>()?;
            draft
                .witness
                .truncate(draft.witness.len() - self.legs.len());
            if found.next().is_some() {
                refuse!("there are more matrices than the header announces");
            }
        } else if self.witness || !self.legs.is_empty() {
            refuse!("a header with a witness needs rows, cols and length");
        } else if let Some(length) = self.length.filter(|&n| n != draft.matrices.len()) {
            let found = draft.matrices.len();
            refuse!("the header announces {length} matrices, but there are {found}");
        } else if self.length.is_none() && draft.matrices.is_empty() {
            refuse!(
                "no matrix follows the header: the file is cut off, or the header needs length=0"
            );
        }
        draft.shape = self.shape().or(draft.shape.take());
        draft.open_ended &= self.rows.is_none() && self.length.is_none() && draft.shape.is_none();
        draft.sides = (self.rows, self.cols);
        (draft.name, draft.action) = (self.name, self.action.or(draft.action));
        self.field
            .map_or(Ok(()), |field| draft.state_field(field, Implied::Any))
    }
}
