//! Writing tuples in every format.

mod binary;
mod json;
mod lines;
mod script;

use std::fmt::Write as _;
use std::io::Write;

use serde::Serialize;

pub use json::{Natural, Rows};

use super::raw::Shape;
use super::{FieldSpec, Format, WriteError};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::{Action, Representation, Tuple};

/// A tuple or representation with its labels, ready to be written. A [`Reader`](super::Reader)
/// reads it back from every format.
#[derive(Clone, Debug)]
#[must_use]
pub struct Output<'a, F: FiniteField> {
    field: &'a F,
    shape: Option<Shape>,
    members: Vec<&'a Matrix<F>>,
    /// The matrices after the members, with their names.
    others: Vec<(String, &'a Matrix<F>)>,
    name: Option<&'a str>,
    action: Option<Action>,
    /// Keys with their values in JSON.
    keys: Vec<(&'a str, String)>,
    comments: Vec<String>,
    suffix: String,
    permutations: bool,
}

impl<'a, F: FiniteField> Output<'a, F> {
    fn new(field: &'a F, shape: Option<Shape>, members: Vec<&'a Matrix<F>>) -> Self {
        Self {
            field,
            shape,
            members,
            others: Vec::new(),
            name: None,
            action: None,
            keys: Vec::new(),
            comments: Vec::new(),
            suffix: String::new(),
            permutations: false,
        }
    }

    /// A tuple.
    pub fn tuple(tuple: &'a Tuple<F>) -> Self {
        let (rows, cols) = tuple.shape();
        Self::new(
            tuple.field(),
            Some(Shape::Tuple { rows, cols }),
            tuple.matrices().iter().collect(),
        )
    }

    /// A quiver's representation.
    pub fn representation(representation: &'a Representation<F>) -> Self {
        let shape = Shape::Quiver {
            dims: representation.dims().to_vec(),
            arrows: representation.ends().collect(),
        };
        Self::new(
            representation.field(),
            Some(shape),
            representation.matrices().collect(),
        )
    }

    /// Matrices that make no tuple, each under a name of its own. In a name, whatever is no
    /// letter or digit becomes `_`.
    #[doc(hidden)]
    pub fn matrices(
        field: &'a F,
        named: impl IntoIterator<Item = (String, &'a Matrix<F>)>,
    ) -> Self {
        let identifier = |name: String| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let others = named
            .into_iter()
            .map(|(name, matrix)| (identifier(name), matrix));
        Self {
            others: others.collect(),
            ..Self::new(field, None, Vec::new())
        }
    }

    /// Adds a name.
    pub fn name(self, name: Option<&'a str>) -> Self {
        Self { name, ..self }
    }

    /// Adds an action.
    pub fn action(self, action: Option<Action>) -> Self {
        Self { action, ..self }
    }

    /// Adds a witness: left and right for a tuple, a basis for each vertex of a quiver, or U, V
    /// and W for the legs of a tensor.
    pub fn witness(mut self, bases: impl IntoIterator<Item = &'a Matrix<F>>) -> Self {
        let bases = Vec::from_iter(bases);
        let has_three_legs = bases.len() == 3;
        let name = |vertex| match (&self.shape, vertex) {
            (Some(Shape::Tuple { .. }), _) if has_three_legs => ["U", "V", "W"][vertex].to_owned(),
            (Some(Shape::Tuple { .. }), 0) => "left".to_owned(),
            (Some(Shape::Tuple { .. }), 1) => "right".to_owned(),
            _ => format!("basis{vertex}"),
        };
        self.others = (0..).map(name).zip(bases).collect();
        self
    }

    /// Adds a key, which only JSON shows. A value that has no form in JSON becomes `null`.
    #[doc(hidden)]
    pub fn key(mut self, key: &'a str, value: &impl Serialize) -> Self {
        let value = serde_json::to_string(value).unwrap_or_else(|_| "null".to_owned());
        self.keys.push((key, value));
        self
    }

    /// Adds a line of comment, which every format but JSON shows.
    #[doc(hidden)]
    pub fn comment(mut self, comment: &str) -> Self {
        self.comments
            .push(comment.replace(|c: char| c.is_control() || c == '\\', " "));
        self
    }

    /// Sets the place in the file, from 1. From the second on, an output starts with a blank line
    /// and appends its place to the names of its variables.
    #[doc(hidden)]
    pub fn place(mut self, numbers: &[usize]) -> Self {
        if numbers.iter().any(|&number| number != 1) {
            self.suffix = numbers.iter().map(|number| format!("_{number}")).collect();
        }
        self
    }

    /// Writes the members as the permutations that they are, in the MeatAxe's formats.
    #[doc(hidden)]
    pub fn permutations(self, permutations: bool) -> Self {
        Self {
            permutations,
            ..self
        }
    }

    /// Writes it, in many small pieces: give a file a buffer.
    ///
    /// # Errors
    /// If `out` fails, or the format cannot name the field or hold the data.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), WriteError> {
        let out: &mut dyn Write = &mut out;
        let spec = FieldSpec::of(self.field)?;
        let is_meataxe = matches!(format, Format::MeatAxe | Format::MeatAxeBinary);
        let needs_conway = format == Format::Gap || is_meataxe && spec.is_conway_in_meataxe();
        if needs_conway && !self.permutations && spec.departs_from_conway() {
            return Err(WriteError::NotConway(format));
        }
        let unfit = |what| WriteError::Unfit { format, what };
        let permutations = match self.permutations {
            false => None,
            true if !is_meataxe => {
                return Err(unfit("permutations: write meataxe or meataxe-binary"));
            }
            true => {
                let images = self
                    .members
                    .iter()
                    .chain(self.others.iter().map(|other| &other.1));
                let images: Option<Vec<_>> = images.map(|matrix| images_under(matrix)).collect();
                Some(
                    images
                        .ok_or_else(|| unfit("this matrix as a permutation, since it is none"))?,
                )
            }
        };
        let permutations = permutations.as_deref();
        if format == Format::MeatAxeBinary {
            return self.write_binary(&spec, permutations, out);
        }
        if format != Format::Json && !self.suffix.is_empty() {
            writeln!(out)?;
        }
        match format {
            Format::Json => self.write_json(&spec, out)?,
            Format::Text => self.write_text(&spec, out)?,
            Format::MeatAxe | Format::MeatAxeBinary => {
                self.write_meataxe(&spec, permutations, out)?
            }
            Format::Gap | Format::Magma | Format::Sage => self.write_script(format, &spec, out)?,
        }
        Ok(())
    }

    /// The header and the comments, each line after `mark`.
    fn preamble(&self, mark: &str, spec: &FieldSpec) -> String {
        let mut text = String::new();
        if let Some(shape) = &self.shape {
            let mut pairs = Vec::from_iter(self.name.map(|name| ("name", quoted(name))));
            pairs.push(("field", spec.order().to_string()));
            pairs.extend(spec.modulus().map(|modulus| ("modulus", joined(modulus))));
            pairs.extend(self.action.map(|action| ("action", action.to_string())));
            match shape {
                Shape::Tuple { rows, cols } => {
                    let sizes = [
                        ("rows", *rows),
                        ("cols", *cols),
                        ("length", self.members.len()),
                    ];
                    pairs.extend(sizes.map(|(key, size)| (key, size.to_string())));
                }
                Shape::Quiver { dims, arrows } => {
                    let arrows = joined(arrows.iter().map(|(from, to)| format!("{from}>{to}")));
                    let length = self.members.len().to_string();
                    pairs.extend([
                        ("dims", joined(dims)),
                        ("arrows", arrows),
                        ("length", length),
                    ]);
                }
            }
            pairs.extend(match (shape, &self.others[..]) {
                (_, []) => None,
                (Shape::Tuple { .. }, legs @ [_, _, _]) => {
                    Some(("legs", joined(legs.iter().map(|(_, basis)| basis.rows()))))
                }
                _ => Some(("witness", "yes".to_owned())),
            });
            let pairs = pairs.iter().map(|(key, value)| format!(" {key}={value}"));
            text = format!("{mark} tuple{}\n", pairs.collect::<String>());
        }
        text.extend(
            self.comments
                .iter()
                .map(|comment| format!("{mark} {comment}\n")),
        );
        text
    }
}

/// The images of 1, 2, … under a permutation matrix, or `None` for any other matrix.
fn images_under<F: FiniteField>(matrix: &Matrix<F>) -> Option<Vec<usize>> {
    let (one, n) = (matrix.field().one(), matrix.cols());
    let mut taken = vec![false; n];
    let image = |i| {
        let j = matrix.leading(i, 0)?;
        let is_alone = j + 1 == n || matrix.leading(i, j + 1).is_none();
        let is_new = !std::mem::replace(&mut taken[j], true);
        (is_alone && is_new && matrix.at(i, j) == one).then_some(j + 1)
    };
    (matrix.rows() == n).then(|| (0..n).map(image).collect())?
}

fn joined(items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(",")
}

/// A JSON string that stays one line of text in a comment of every format, and in a terminal.
pub(crate) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\0'..' ' | '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                quoted += &format!("\\u{:04x}", u32::from(character));
            }
            _ => quoted.push(character),
        }
    }
    // Python takes `coding:` in a comment on top as the encoding of the file.
    quoted
        .replace("coding:", "coding\\u003a")
        .replace("coding=", "coding\\u003d")
        + "\""
}

/// Appends the index of an entry, right-aligned in `width` columns.
fn push_index<F: FiniteField>(
    line: &mut String,
    matrix: &Matrix<F>,
    (i, j): (usize, usize),
    width: usize,
    small: bool,
) {
    if !small {
        let index = matrix.field().index(&matrix.at(i, j));
        return write!(line, "{index:>width$}").expect("a string takes any text");
    }
    let (mut index, mut digits, mut start) = (matrix.small_index(i, j), [b'0'; 20], 20);
    while index > 0 || start == 20 {
        start -= 1;
        digits[start] += (index % 10) as u8;
        index /= 10;
    }
    line.extend(std::iter::repeat_n(' ', width.saturating_sub(20 - start)));
    line.extend(digits[start..].iter().map(|&digit| char::from(digit)));
}
