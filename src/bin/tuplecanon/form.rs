//! The canonical form of a tuple or of a quiver's representation.

use std::fmt;

use serde::Serialize;
use tuplecanon::io::Output;
use tuplecanon::{Action, CanonicalForm, Digest, FiniteField, Matrix, Method, RepresentationForm};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::Object;
use crate::patience::Patience;

pub enum Form<F: FiniteField> {
    Tuple(CanonicalForm<F>),
    Quiver(RepresentationForm<F>),
}

#[derive(Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Size {
    Tuple { rows: usize, cols: usize },
    Quiver { dims: Vec<usize> },
}

/// What is reported of an isomorphism type of block.
#[derive(Clone, PartialEq, Serialize)]
pub struct BlockSummary {
    #[serde(flatten)]
    pub size: Size,
    pub multiplicity: usize,
    pub degree: usize,
    pub digest: Digest,
    /// The classical name of a block of one matrix or a pencil, or under congruence its type.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

impl<F: FiniteField> Form<F> {
    pub fn new(
        context: &Context,
        object: &Object<F>,
        action: Action,
        patience: Patience,
    ) -> Result<Self> {
        let method = context.options.method;
        context.check_work(&[object], action, method)?;
        match object {
            Object::Tuple(tuple) => Ok(Self::Tuple(patience.form(context, tuple, action)?)),
            Object::Quiver(representation) if method == Method::Spin => {
                Ok(Self::Quiver(representation.canonical_form()))
            }
            Object::Quiver(_) => bail!("representations of quivers need --method spin"),
        }
    }

    pub fn scheme(&self) -> &'static str {
        match self {
            Self::Tuple(form) => form.scheme(),
            Self::Quiver(_) => Method::Spin.scheme(),
        }
    }

    pub fn digest(&self) -> Digest {
        match self {
            Self::Tuple(form) => form.digest(),
            Self::Quiver(form) => form.digest(),
        }
    }

    pub fn output(&self) -> Output<'_, F> {
        match self {
            Self::Tuple(form) => Output::tuple(form.tuple()).action(Some(form.action())),
            Self::Quiver(form) => Output::representation(form.representation()),
        }
    }

    pub fn bases(&self) -> Vec<&Matrix<F>> {
        match self {
            Self::Tuple(form) => vec![form.left(), form.right()],
            Self::Quiver(form) => form.bases().iter().collect(),
        }
    }

    pub fn blocks(&self) -> Vec<BlockSummary> {
        let summary = |size, multiplicity, degree, digest| BlockSummary {
            size,
            multiplicity,
            degree,
            digest,
            name: None,
        };
        match self {
            Self::Tuple(form) => Vec::from_iter(form.blocks().iter().map(|block| {
                let size = Size::Tuple {
                    rows: block.rows(),
                    cols: block.cols(),
                };
                summary(size, block.multiplicity(), block.degree(), block.digest())
            })),
            Self::Quiver(form) => Vec::from_iter(form.blocks().iter().map(|block| {
                let size = Size::Quiver {
                    dims: block.representation().dims().to_vec(),
                };
                summary(size, block.multiplicity(), block.degree(), block.digest())
            })),
        }
    }
}

impl Size {
    pub fn of<F: FiniteField>(object: &Object<F>) -> Self {
        match object {
            Object::Tuple(tuple) => Self::Tuple {
                rows: tuple.rows(),
                cols: tuple.cols(),
            },
            Object::Quiver(representation) => Self::Quiver {
                dims: representation.dims().to_vec(),
            },
        }
    }

    pub fn dims(&self) -> Vec<usize> {
        match self {
            Self::Tuple { rows, cols } => vec![*rows, *cols],
            Self::Quiver { dims } => dims.clone(),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tuple { rows, cols } => write!(f, "{rows}x{cols}"),
            Self::Quiver { dims } => {
                let dims: Vec<String> = dims.iter().map(usize::to_string).collect();
                write!(f, "({})", dims.join(", "))
            }
        }
    }
}

impl BlockSummary {
    /// Under congruence in characteristic 2 one block is not known to be so.
    pub fn is_indecomposable(&self) -> bool {
        self.degree > 0
    }
}

impl fmt::Display for BlockSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_indecomposable() {
            return write!(
                f,
                "{}, not split further, digest {}",
                self.size, self.digest
            );
        }
        write!(
            f,
            "{}, multiplicity {}, degree {}",
            self.size, self.multiplicity, self.degree
        )?;
        if let Some(name) = &self.name {
            write!(f, ", {name}")?;
        }
        write!(f, ", digest {}", self.digest)
    }
}
