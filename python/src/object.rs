//! A tuple or a quiver's representation, over any field.

use std::sync::Arc;

use pyo3::prelude::*;
use tuplecanon::field::{BigPrime, Extension, Prime};
use tuplecanon::io::{Output, Record};
use tuplecanon::{Action, Arrow, FiniteField, Matrix, Method, Representation, Tuple};

use crate::failure::{Failure, Result, bail, choose};
use crate::field::{Field, with_field};
use crate::indices::{Packed, pack, unpack};
use crate::limits::{check_shape, limits};
use crate::run::Place;

pub enum Typed<F: FiniteField> {
    Tuple(Tuple<F>),
    Quiver(Representation<F>),
}

pub enum AnyTyped {
    Prime(Typed<Prime>),
    BigPrime(Typed<BigPrime>),
    Extension(Typed<Extension<Prime>>),
}

/// Evaluates an expression with one object, or with two over one field, under each possible type.
macro_rules! with_typed {
    ($object:expr, |$a:ident| $body:expr) => {
        match &*$object.0 {
            $crate::object::AnyTyped::Prime($a) => $body,
            $crate::object::AnyTyped::BigPrime($a) => $body,
            $crate::object::AnyTyped::Extension($a) => $body,
        }
    };
    ($first:expr, $second:expr, |$a:ident, $b:ident| $body:expr) => {{
        use $crate::object::AnyTyped::{BigPrime, Extension, Prime};
        match (&*$first.0, &*$second.0) {
            (Prime($a), Prime($b)) => $body,
            (BigPrime($a), BigPrime($b)) => $body,
            (Extension($a), Extension($b)) => $body,
            _ => Err(tuplecanon::Error::MixedFields.into()),
        }
    }};
}
pub(crate) use with_typed;

#[pyclass(frozen, from_py_object, module = "tuplecanon._native")]
#[derive(Clone)]
pub struct Object(pub Arc<AnyTyped>);

macro_rules! from_typed {
    ($($variant:ident: $field:ty),*) => {$(
        impl From<Typed<$field>> for Object {
            fn from(typed: Typed<$field>) -> Self {
                Self(Arc::new(AnyTyped::$variant(typed)))
            }
        }
    )*};
}
from_typed!(Prime: Prime, BigPrime: BigPrime, Extension: Extension<Prime>);

/// The dimension at each vertex, and the ends of each arrow.
pub type Quiver = (Vec<usize>, Vec<(usize, usize)>);

impl<F: FiniteField> Typed<F> {
    pub fn of(record: &Record, field: &F) -> Result<Self> {
        Ok(match record.shape() {
            Some(_) => Self::Tuple(record.tuple(field)?),
            None => Self::Quiver(record.representation(field)?),
        })
    }

    pub fn field(&self) -> &F {
        match self {
            Self::Tuple(tuple) => tuple.field(),
            Self::Quiver(quiver) => quiver.field(),
        }
    }

    pub fn tuple(&self) -> Result<&Tuple<F>> {
        match self {
            Self::Tuple(tuple) => Ok(tuple),
            Self::Quiver(_) => {
                bail!("this needs a tuple of matrices, not a quiver's representation")
            }
        }
    }

    pub fn matrices(&self) -> Vec<&Matrix<F>> {
        match self {
            Self::Tuple(tuple) => tuple.matrices().iter().collect(),
            Self::Quiver(quiver) => quiver.arrows().iter().map(Arrow::matrix).collect(),
        }
    }

    pub fn output(&self, action: Option<Action>) -> Output<'_, F> {
        match self {
            Self::Tuple(tuple) => Output::tuple(tuple).action(action),
            Self::Quiver(quiver) => Output::representation(quiver),
        }
    }

    /// The action, which only square matrices need to state.
    pub fn action(&self, stated: Option<Action>) -> Result<Action> {
        match (self, stated) {
            (_, Some(action)) => Ok(action),
            (Self::Tuple(tuple), None) if tuple.rows() == tuple.cols() => {
                let names = Vec::from_iter(Action::ALL.iter().map(|action| action.name()));
                bail!("square matrices have several actions: give action= one of {names:?}")
            }
            _ => Ok(Action::LeftRight),
        }
    }

    /// Refuses work that takes as much memory as a form, if that does not fit.
    pub fn check_memory(&self, action: Action, method: Method) -> Result<()> {
        let bytes = match self {
            Self::Tuple(tuple) => tuple.form_memory(action, method),
            Self::Quiver(quiver) => quiver.form_memory(),
        };
        Ok(limits().check_memory("the computation", bytes)?)
    }

    /// The tuple, for work on it as a module.
    pub fn module(&self) -> Result<&Tuple<F>> {
        self.check_memory(Action::Conjugation, Method::Spin)?;
        self.tuple()
    }

    /// Even the slowest families take a fraction of a second at these sizes.
    fn is_small(&self) -> bool {
        let (side, length) = match self {
            Self::Tuple(tuple) => (tuple.rows().max(tuple.cols()), tuple.length()),
            Self::Quiver(quiver) => (quiver.dims().iter().sum(), quiver.arrows().len()),
        };
        let field = self.field();
        let is_fast = |order| field.degree() == 1 || order <= 1 << 20;
        field.small_order().is_some_and(is_fast) && side <= 32 && length <= 64
    }
}

pub fn action_named(name: Option<&str>) -> Result<Option<Action>> {
    let named = |name| choose("action", name, Action::ALL.iter().copied(), Action::name);
    name.map(named).transpose()
}

impl Object {
    pub fn of(record: &Record) -> Result<Self> {
        with_field!(&record.field().build()?, |field| Ok(Typed::of(
            record, field
        )?
        .into()))
    }

    pub fn action(&self, name: Option<&str>) -> Result<Action> {
        with_typed!(self, |typed| typed.action(action_named(name)?))
    }

    /// Where a form or a group is computed. Congruence in characteristic 2 is an exponential search.
    pub fn place_under(&self, action: Action) -> Place {
        let is_even = || with_typed!(self, |typed| !typed.field().characteristic().bit(0));
        match action == Action::Congruence && is_even() {
            true => Place::Pool(None),
            false => self.place(),
        }
    }

    /// Where polynomial work on it runs.
    pub fn place(&self) -> Place {
        match with_typed!(self, |typed| typed.is_small()) {
            true => Place::Here,
            false => Place::Pool(None),
        }
    }
}

#[pymethods]
impl Object {
    #[staticmethod]
    fn of_tuple(field: &Field, shape: [usize; 3], entries: &Bound<'_, PyAny>) -> PyResult<Self> {
        let [length, rows, cols] = shape;
        check_shape(shape)?;
        with_field!(&field.any, |field| {
            let matrices = unpack(field, &vec![(rows, cols); length], entries)?;
            let tuple = Tuple::with_shape(field.to_owned(), rows, cols, matrices);
            Ok(Typed::Tuple(tuple.map_err(Failure::from)?).into())
        })
    }

    #[staticmethod]
    fn of_quiver(
        field: &Field,
        quiver: Quiver,
        shapes: Vec<(usize, usize)>,
        entries: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let (dims, ends) = quiver;
        let total = dims.iter().copied().fold(0, usize::saturating_add);
        limits().check(total, total, 1).map_err(Failure::from)?;
        with_field!(&field.any, |field| {
            let arrows = ends.into_iter().zip(unpack(field, &shapes, entries)?);
            let arrows =
                arrows.map(|((source, target), matrix)| Arrow::new(source, target, matrix));
            let quiver = Representation::new(field.to_owned(), dims, arrows.collect());
            Ok(Typed::Quiver(quiver.map_err(Failure::from)?).into())
        })
    }

    /// The number of matrices, rows and columns of a tuple.
    fn shape(&self) -> Option<(usize, usize, usize)> {
        with_typed!(self, |typed| {
            let tuple = typed.tuple().ok()?;
            Some((tuple.length(), tuple.rows(), tuple.cols()))
        })
    }

    pub fn quiver(&self) -> Option<Quiver> {
        with_typed!(self, |typed| match typed {
            Typed::Tuple(_) => None,
            Typed::Quiver(quiver) => {
                let ends = quiver
                    .arrows()
                    .iter()
                    .map(|arrow| (arrow.source(), arrow.target()));
                Some((quiver.dims().to_vec(), ends.collect()))
            }
        })
    }

    fn matrices(&self) -> Packed {
        with_typed!(self, |typed| pack(typed.matrices()))
    }
}
