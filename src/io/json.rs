//! Reads the JSON object of one tuple.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::Draft;
use super::error::{excerpt, refuse};
use super::lists::{plain_matrices, plain_matrix};
use super::raw::{RawMatrix, Shape};
use super::symbols::{Code, Symbols};
use super::text::header::action_named;
use super::text::remarks::Remarks;
use super::{FieldSpec, ReadError};

/// The values stay raw text, since serde_json would round integers above 2⁶⁴.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(borrow)]
    field: Option<&'a RawValue>,
    modulus: Option<&'a RawValue>,
    action: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
    rows: Option<&'a RawValue>,
    cols: Option<&'a RawValue>,
    matrices: Option<&'a RawValue>,
    left: Option<&'a RawValue>,
    right: Option<&'a RawValue>,
    dims: Option<Vec<usize>>,
    arrows: Option<Vec<&'a RawValue>>,
    bases: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Arrow<'a> {
    #[serde(alias = "source", alias = "tail")]
    from: usize,
    #[serde(alias = "target", alias = "head")]
    to: usize,
    #[serde(borrow, default)]
    matrix: Option<&'a RawValue>,
}

pub(super) fn parse(text: &[u8], line: usize, remarks: &mut Remarks) -> Result<Draft, ReadError> {
    let text = str::from_utf8(text)
        .map_err(|_| ReadError::malformed("the record is not UTF-8: save the file as UTF-8"))?;
    if !text.starts_with('{') {
        refuse!("expected a JSON object, found {}", excerpt(text));
    }
    // A plain list of matrices is read at once, and the general parser gets an empty one in its place.
    let (place, plain) = plain_matrices(text).unzip();
    let rest = place
        .clone()
        .map(|at| [&text[..at.start], "[]", &text[at.end..]].concat());
    let shortened = rest.as_deref().zip(place).and_then(|(rest, place)| {
        let object: Object = serde_json::from_str(rest).ok()?;
        (object.matrices?.get().as_ptr() == rest[place.start..].as_ptr()).then_some((object, rest))
    });
    let plain = plain.filter(|_| shortened.is_some());
    let (object, rest) = match shortened {
        Some(shortened) => shortened,
        None => (
            serde_json::from_str(text).map_err(|error| syntax(&error, line))?,
            text,
        ),
    };
    let mut symbols = Symbols::default();
    let field = object
        .field
        .map(|field| FieldSpec::from_str(unquoted(field)));
    let mut draft = Draft {
        field: FieldSpec::join_modulus(field.transpose()?, object.modulus.map(unquoted))?,
        action: object.action.map(unquoted).map(action_named).transpose()?,
        name: object.name.map(name).transpose()?,
        sides: (
            object.rows.map(size).transpose()?,
            object.cols.map(size).transpose()?,
        ),
        ..Draft::default()
    };
    // The other keys may say what the field is. Most objects have none, as their colons show.
    let common = [
        object.field,
        object.action,
        object.name,
        object.rows,
        object.cols,
        object.matrices,
    ];
    if !draft.field.as_ref().is_some_and(FieldSpec::is_whole)
        && rest.bytes().filter(|&byte| byte == b':').count() > common.iter().flatten().count()
    {
        let keys: BTreeMap<String, &RawValue> = serde_json::from_str(text).unwrap_or_default();
        for (key, value) in keys {
            if !["name", "field", "modulus"].contains(&&key[..]) && value.get().len() < 200 {
                remarks.read(line, &format!("{key} = {}", unquoted(value)), false)?;
            }
        }
    }
    match (object.dims, object.arrows, object.matrices) {
        (None, None, None) => refuse!("the object has no key \"matrices\""),
        (None, None, Some(_)) => {}
        (Some(dims), Some(raw), _) => {
            let mut arrows = Vec::new();
            for (k, raw) in raw.into_iter().enumerate() {
                let Ok(arrow) = serde_json::from_str::<Arrow>(raw.get()) else {
                    refuse!(
                        "arrow {} is not [from, to] or {{\"from\", \"to\", \"matrix\"}}",
                        k + 1
                    );
                };
                arrows.push((arrow.from, arrow.to));
                if let Some(matrix) = arrow.matrix {
                    if object.matrices.is_some() {
                        refuse!("give the matrices in \"arrows\" or in \"matrices\", not in both");
                    }
                    draft
                        .matrices
                        .push(Scanner::new(matrix, &mut symbols).matrix(k)?);
                }
            }
            draft.shape = Some(Shape::Quiver { dims, arrows });
        }
        _ => refuse!("a quiver's representation needs both \"dims\" and \"arrows\""),
    }
    if let Some(matrices) = plain {
        draft.matrices = matrices;
    } else if let Some(matrices) = object.matrices {
        draft.matrices = Scanner::new(matrices, &mut symbols).matrices()?;
    }
    // Input may use these keys for something else, so a fault counts only if the witness is needed.
    let is_list = |value: &&RawValue| value.get().starts_with('[');
    let [left, right, bases] =
        [object.left, object.right, object.bases].map(|value| value.filter(is_list));
    let witness = match (&draft.shape, bases, left.zip(right)) {
        (Some(_), Some(bases), _) => Scanner::new(bases, &mut symbols).matrices(),
        (None, _, Some((left, right))) => (0..)
            .zip([left, right])
            .map(|(k, basis)| Scanner::new(basis, &mut symbols).matrix(k))
            .collect(),
        _ => Ok(Vec::new()),
    };
    match witness {
        Ok(witness) => draft.witness = witness,
        Err(error) => draft.witness_fault = Some(error.to_string()),
    }
    Ok(draft.with_symbols(symbols))
}

fn syntax(error: &serde_json::Error, line: usize) -> ReadError {
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(&message[..], |(cause, _)| cause);
    let cause: String = cause.chars().take(200).collect();
    let described = match error.is_eof() {
        true => "the JSON object is cut off".to_owned(),
        false => format!("bad JSON near column {}: {cause}", error.column()),
    };
    ReadError::malformed(described).at(line + error.line().saturating_sub(1))
}

fn unquoted(value: &RawValue) -> &str {
    value.get().trim_matches('"')
}

fn size(value: &RawValue) -> Result<usize, ReadError> {
    let text = unquoted(value);
    match text.strip_suffix(".0").unwrap_or(text).parse() {
        Ok(size) => Ok(size),
        Err(_) => refuse!("{} is no number of rows or columns", excerpt(text)),
    }
}

fn name(value: &RawValue) -> Result<String, ReadError> {
    match value.get().as_bytes() {
        [b'-' | b'0'..=b'9', ..] => Ok(value.get().to_owned()),
        _ => serde_json::from_str(value.get())
            .map_err(|_| ReadError::malformed("\"name\" must be a string")),
    }
}

/// Walks over nested arrays that are known to be valid JSON.
struct Scanner<'a> {
    text: &'a str,
    place: usize,
    symbols: &'a mut Symbols,
}

impl<'a> Scanner<'a> {
    fn new(value: &'a RawValue, symbols: &'a mut Symbols) -> Self {
        Self {
            text: value.get(),
            place: 0,
            symbols,
        }
    }

    /// The next byte after white space and commas.
    #[inline]
    fn peek(&mut self) -> u8 {
        loop {
            match self.text.as_bytes().get(self.place) {
                Some(b',' | b' ' | b'\n' | b'\t' | b'\r') => self.place += 1,
                byte => return byte.copied().unwrap_or(0),
            }
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.place += usize::from(found);
        found
    }

    #[inline]
    fn open(&mut self) -> Result<(), ReadError> {
        if !self.eat(b'[') {
            let found = excerpt(&self.text[self.place..]);
            refuse!(
                "expected a list, found {found}: \"matrices\" is a list of matrices, each a list of rows"
            );
        }
        Ok(())
    }

    fn matrices(&mut self) -> Result<Vec<RawMatrix>, ReadError> {
        self.open()?;
        let mut matrices = Vec::new();
        while !self.eat(b']') {
            matrices.push(self.matrix(matrices.len())?);
        }
        Ok(matrices)
    }

    fn matrix(&mut self, k: usize) -> Result<RawMatrix, ReadError> {
        if let Some((matrix, length)) = plain_matrix(&self.text[self.place..]) {
            self.place += length;
            return Ok(matrix);
        }
        self.open()?;
        let mut matrix = RawMatrix::empty();
        while !self.eat(b']') {
            self.open()?;
            while !self.eat(b']') {
                match self.entry() {
                    Ok(code) => matrix.codes.push(code),
                    Err(error) => refuse!("matrix {}, row {}: {error}", k + 1, matrix.rows + 1),
                }
            }
            if let Err(error) = matrix.end_row() {
                refuse!("matrix {}: {error}", k + 1);
            }
        }
        Ok(matrix)
    }

    fn entry(&mut self) -> Result<Code, ReadError> {
        let rest = &self.text[self.place..];
        if rest.starts_with(['[', '{']) {
            refuse!("the lists are nested too deeply: an entry is an integer");
        }
        let (entry, length) = match rest.strip_prefix('"') {
            Some(string) => {
                let length = string.find('"').unwrap_or(0);
                (&string[..length], length + 2)
            }
            None => {
                let length = rest.find([',', ']']).unwrap_or(rest.len());
                (&rest[..length], length)
            }
        };
        self.place += length;
        self.symbols.number(entry.trim())
    }
}
