//! What an expression stands for.

use std::rc::Rc;

use crate::Action;
use crate::io::error::refuse;
use crate::io::raw::{RawMatrix, Shape};
use crate::io::symbols::{Code, Node};
use crate::io::{FieldSpec, ReadError};

#[derive(Clone)]
pub(super) enum Value {
    Scalar(Code),
    List(Vec<Value>),
    /// Different positive integers in parentheses: a row in Python, and a cycle everywhere.
    Cycle(Vec<Code>),
    Permutation(Box<Permutation>),
    Matrix(Box<Typed>),
    Generated(Box<Generated>),
    /// A finite field, or the integers.
    Ring(Option<FieldSpec>),
    Space(Box<Space>),
    /// Magma's `<row, column, entry>`, counted from 1.
    Triple([Code; 3]),
    Text(String),
    Quiver(Rc<Quiver>),
    /// The answer to a question, which is not computed.
    Answer,
    /// What is understood and has no bearing on the matrices.
    Other,
}

/// A permutation of 1, …, `degree`.
#[derive(Clone, Default)]
pub(super) struct Permutation {
    pub degree: usize,
    /// Points with their images. The other points are fixed.
    pub moves: Vec<(Code, Code)>,
}

/// A matrix made by a constructor.
#[derive(Clone)]
pub(super) struct Typed {
    pub field: Option<FieldSpec>,
    /// Whether its integers are indices, as in galois, rather than multiples of 1.
    pub indices: bool,
    pub matrix: RawMatrix,
}

/// Matrices together with what they generate: a group, an algebra or a module.
#[derive(Clone, Default)]
pub(super) struct Generated {
    pub field: Option<FieldSpec>,
    pub members: Vec<Value>,
    pub action: Option<Action>,
    /// The quiver, if they are the maps of its representation.
    pub shape: Option<Shape>,
    /// What had to be assumed.
    pub doubt: Option<String>,
}

/// A set that elements are taken from.
#[derive(Clone)]
pub(super) enum Space {
    /// The matrices of one shape over a ring.
    Matrices(Option<FieldSpec>, usize, usize),
    /// The permutations of one degree.
    Symmetric(usize),
    /// A path algebra, or a quotient of one.
    Paths(FieldSpec, Rc<Quiver>),
}

pub(super) struct Quiver {
    pub vertices: usize,
    /// The name, source and target of each arrow.
    pub arrows: Vec<(String, usize, usize)>,
}

impl Permutation {
    /// Its matrix on at least so many points.
    pub fn matrix(&self, degree: usize) -> Result<RawMatrix, ReadError> {
        let mut images: Vec<Code> = (1..=degree.max(self.degree) as Code).collect();
        for &(point, image) in &self.moves {
            images[point as usize - 1] = image;
        }
        RawMatrix::permutation(&images)
    }
}

impl Value {
    pub fn typed(field: Option<FieldSpec>, matrix: RawMatrix) -> Self {
        let indices = false;
        Self::Matrix(Box::new(Typed {
            field,
            indices,
            matrix,
        }))
    }

    /// How many lists lie around the first entry, or `None` if there is none.
    pub fn rank(&self) -> Option<usize> {
        match self {
            Self::Scalar(_) => Some(0),
            Self::Cycle(_) => Some(1),
            Self::List(items) => Some(1 + items.iter().find_map(Self::rank)?),
            Self::Matrix(_) | Self::Permutation(_) => Some(2),
            Self::Generated(_) => Some(3),
            _ => None,
        }
    }

    /// Whether it is a list, a matrix or more.
    pub fn is_data(&self) -> bool {
        matches!(self, Self::List(_)) || self.rank().is_some_and(|rank| rank > 0)
    }

    fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            Self::Generated(generated) => &generated.members,
            _ => &[],
        }
    }

    /// The cost of a copy.
    pub fn size(&self) -> usize {
        1 + match self {
            Self::Cycle(points) => points.len(),
            Self::Permutation(permutation) => permutation.moves.len(),
            Self::Matrix(typed) => typed.matrix.codes.len(),
            Self::Text(text) => text.len(),
            _ => self.items().iter().map(Self::size).sum(),
        }
    }

    pub fn depth(&self) -> usize {
        self.items()
            .iter()
            .map(|item| 1 + item.depth())
            .max()
            .unwrap_or(0)
    }

    /// The same, but a list if it could also have been a cycle.
    pub fn listed(self) -> Self {
        match self {
            Self::Cycle(points) => Self::List(points.into_iter().map(Self::Scalar).collect()),
            other => other,
        }
    }

    pub fn map_entries(
        &mut self,
        image: &mut dyn FnMut(Code) -> Result<Code, ReadError>,
    ) -> Result<(), ReadError> {
        match self {
            Self::Scalar(code) => *code = image(*code)?,
            Self::List(items) => {
                for item in items {
                    *item = std::mem::replace(item, Self::Other).listed();
                    item.map_entries(image)?;
                }
            }
            Self::Matrix(typed) if !typed.indices => {
                for code in &mut typed.matrix.codes {
                    *code = image(*code)?;
                }
            }
            _ => refuse!("this product is not computed: print its result"),
        }
        Ok(())
    }

    pub fn into_row(self) -> Result<Vec<Code>, ReadError> {
        let Self::List(items) = self.listed() else {
            refuse!("expected a row, which is a list of entries");
        };
        let code = |item| match item {
            Self::Scalar(code) => Ok(code),
            _ => refuse!("a row holds something that is no entry: the lists are nested unevenly"),
        };
        items.into_iter().map(code).collect()
    }

    pub fn into_matrix(self) -> Result<RawMatrix, ReadError> {
        match self {
            Self::Matrix(typed) => Ok(typed.matrix),
            Self::List(rows) => {
                let mut matrix = RawMatrix::empty();
                for row in rows {
                    matrix.push_row(row.into_row()?)?;
                }
                Ok(matrix)
            }
            _ => refuse!("expected a matrix, which is a list of rows"),
        }
    }
}

impl From<Generated> for Value {
    fn from(generated: Generated) -> Self {
        Self::Generated(Box::new(generated))
    }
}

impl From<Permutation> for Value {
    fn from(permutation: Permutation) -> Self {
        Self::Permutation(Box::new(permutation))
    }
}

impl From<Space> for Value {
    fn from(space: Space) -> Self {
        Self::Space(Box::new(space))
    }
}

/// The variable of a polynomial ring. A modulus may be written in it, but no entry.
pub(super) fn indeterminate() -> Node {
    Node::Unknown("the variable of a polynomial".to_owned())
}
