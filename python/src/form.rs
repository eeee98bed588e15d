//! Canonical forms and isomorphisms.

use std::sync::Arc;
use std::time::Instant;

use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use tuplecanon::rand::{self, SeedableRng, rngs::StdRng};
use tuplecanon::{
    Action, CanonicalForm, FiniteField, Matrix, Method, Monitor, Representation, RepresentationForm,
};

use crate::failure::{Result, bail, choose};
use crate::indices::{Packed, pack};
use crate::object::{Object, Typed, with_typed};
use crate::run::{Place, run};

/// A block, its multiplicity, degree and digest, and its classical name.
type Block = (Object, usize, usize, String, Option<String>);

/// The type of a classical group, its dimension and degree, and its blocks.
type IsometryFactor = (&'static str, usize, usize, Vec<usize>);

pub enum TypedForm<F: FiniteField> {
    Tuple(CanonicalForm<F>),
    Quiver(RepresentationForm<F>),
}

/// What Python asks of a form, whatever its field.
trait AnyForm: Send + Sync {
    fn digest(&self) -> String;
    fn object(&self) -> Object;
    fn bases(&self) -> Packed;
    fn blocks(&self) -> Vec<Block>;
    fn isometry_factors(&self) -> Vec<IsometryFactor>;
    fn end_dim(&self) -> usize;
    fn automorphism_count(&self) -> BigUint;
    fn orbit_size(&self) -> BigUint;
}

macro_rules! either {
    ($typed:expr, |$form:ident| $body:expr) => {
        match $typed {
            TypedForm::Tuple($form) => $body,
            TypedForm::Quiver($form) => $body,
        }
    };
}

impl<F: FiniteField> TypedForm<F> {
    pub fn new(
        typed: &Typed<F>,
        action: Action,
        method: Method,
        monitor: &Monitor,
    ) -> Result<Self> {
        typed.check_memory(action, method)?;
        match typed {
            Typed::Tuple(tuple) => Ok(Self::Tuple(
                tuple.canonical_form_monitored(action, method, monitor)?,
            )),
            Typed::Quiver(quiver) if method == Method::Spin => {
                Ok(Self::Quiver(quiver.canonical_form_monitored(monitor)?))
            }
            Typed::Quiver(_) => bail!("representations of quivers need the method \"spin\""),
        }
    }
}

impl<F: FiniteField> AnyForm for TypedForm<F>
where
    Object: From<Typed<F>>,
{
    fn digest(&self) -> String {
        either!(self, |form| form.digest().to_string())
    }

    fn object(&self) -> Object {
        Object::from(match self {
            Self::Tuple(form) => Typed::Tuple(form.tuple().clone()),
            Self::Quiver(form) => Typed::Quiver(form.representation().clone()),
        })
    }

    fn bases(&self) -> Packed {
        match self {
            Self::Tuple(form) => pack([form.left(), form.right()]),
            Self::Quiver(form) => pack(form.bases()),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        match self {
            Self::Tuple(form) => {
                let mut names = form.classical_blocks().unwrap_or_default().into_iter();
                Vec::from_iter(form.blocks().iter().map(|block| {
                    let (own, digest) = (Typed::Tuple(block.tuple().clone()), block.digest());
                    let name = names.next().map(|name| name.to_string());
                    (
                        own.into(),
                        block.multiplicity(),
                        block.degree(),
                        digest.to_string(),
                        name,
                    )
                }))
            }
            Self::Quiver(form) => Vec::from_iter(form.blocks().iter().map(|block| {
                let (own, digest) = (
                    Typed::Quiver(block.representation().clone()),
                    block.digest(),
                );
                (
                    own.into(),
                    block.multiplicity(),
                    block.degree(),
                    digest.to_string(),
                    None,
                )
            })),
        }
    }

    fn isometry_factors(&self) -> Vec<IsometryFactor> {
        let Self::Tuple(form) = self else {
            return Vec::new();
        };
        let factors = form.isometry_factors().into_iter();
        Vec::from_iter(factors.map(|one| {
            (
                one.kind().name(),
                one.dim(),
                one.degree(),
                one.blocks().to_vec(),
            )
        }))
    }

    fn end_dim(&self) -> usize {
        either!(self, |form| form.end_dim())
    }

    fn automorphism_count(&self) -> BigUint {
        either!(self, |form| form.automorphism_count())
    }

    fn orbit_size(&self) -> BigUint {
        either!(self, |form| form.orbit_size())
    }
}

#[pyclass(frozen, module = "tuplecanon._native")]
pub struct Form {
    form: Arc<dyn AnyForm>,
    place: Place,
    #[pyo3(get)]
    action: &'static str,
    #[pyo3(get)]
    scheme: &'static str,
}

impl Form {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: fn(&dyn AnyForm) -> T,
    ) -> PyResult<T> {
        let form = self.form.clone();
        run(py, self.place, move |_| Ok(question(&*form)))
    }
}

#[pymethods]
impl Form {
    fn digest(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |form| form.digest())
    }

    fn object(&self, py: Python<'_>) -> PyResult<Object> {
        self.ask(py, |form| form.object())
    }

    fn bases(&self, py: Python<'_>) -> PyResult<Packed> {
        self.ask(py, |form| form.bases())
    }

    fn blocks(&self, py: Python<'_>) -> PyResult<Vec<Block>> {
        self.ask(py, |form| form.blocks())
    }

    fn isometry_factors(&self) -> Vec<IsometryFactor> {
        self.form.isometry_factors()
    }

    fn end_dim(&self) -> usize {
        self.form.end_dim()
    }

    fn automorphism_count(&self, py: Python<'_>) -> PyResult<BigUint> {
        self.ask(py, |form| form.automorphism_count())
    }

    fn orbit_size(&self, py: Python<'_>) -> PyResult<BigUint> {
        self.ask(py, |form| form.orbit_size())
    }
}

pub fn method_named(name: &str) -> Result<Method> {
    choose(
        "method",
        name,
        [Method::Spin, Method::Hierarchical],
        |method| match method {
            Method::Spin => "spin",
            _ => "hierarchical",
        },
    )
}

/// The low 64 bits of a seed count.
pub fn rng(seed: Option<BigInt>) -> StdRng {
    let low = |seed: BigInt| {
        (seed & BigInt::from(u64::MAX))
            .iter_u64_digits()
            .next()
            .unwrap_or(0)
    };
    StdRng::seed_from_u64(seed.map_or_else(rand::random, low))
}

#[pyfunction]
pub fn canonical_form(
    py: Python<'_>,
    object: Object,
    action: Option<&str>,
    method: &str,
) -> PyResult<Form> {
    let (action, method) = (object.action(action)?, method_named(method)?);
    let place = match method {
        Method::Spin => object.place_under(action),
        _ => Place::Pool(None),
    };
    run(py, place, move |monitor| {
        with_typed!(object, |typed| {
            let form = TypedForm::new(typed, action, method, monitor)?;
            let scheme = match &form {
                TypedForm::Tuple(form) => form.scheme(),
                TypedForm::Quiver(_) => method.scheme(),
            };
            Ok(Form {
                form: Arc::new(form),
                place,
                action: action.name(),
                scheme,
            })
        })
    })
}

/// The mean seconds of the library's own call, for the benchmark to compare with.
#[pyfunction]
pub fn time_form(object: Object, action: Option<&str>, repeats: u32) -> Result<f64> {
    let (action, start) = (object.action(action)?, Instant::now());
    for _ in 0..repeats {
        with_typed!(object, |typed| drop(std::hint::black_box(
            typed.tuple()?.canonical_form(action)?
        )));
    }
    Ok(start.elapsed().as_secs_f64() / f64::from(repeats))
}

#[pyfunction]
pub fn isomorphism(
    py: Python<'_>,
    a: Object,
    b: Object,
    action: Option<&str>,
) -> PyResult<Option<Packed>> {
    let action = a.action(action).or_else(|_| b.action(action))?;
    let ends = |object: &Object| object.quiver().map(|(dims, ends)| (dims.len(), ends));
    if ends(&a).zip(ends(&b)).is_some_and(|(a, b)| a != b) {
        bail!("{}", tuplecanon::Error::MixedQuivers);
    }
    run(py, a.place_under(action).or(b.place()), move |monitor| {
        with_typed!(a, b, |a, b| {
            if a.field() != b.field() {
                return Err(tuplecanon::Error::MixedFields.into());
            }
            let form = |typed| TypedForm::new(typed, action, Method::Spin, monitor);
            match (form(a)?, form(b)?) {
                (TypedForm::Tuple(a), TypedForm::Tuple(b)) => Ok(a
                    .isomorphism(&b)
                    .map(|witness| pack([witness.left(), witness.right()]))),
                (TypedForm::Quiver(a), TypedForm::Quiver(b)) => {
                    Ok(a.isomorphism(&b).map(|bases| pack(&bases)))
                }
                _ => bail!("one operand is a tuple, and the other a quiver's representation"),
            }
        })
    })
}

#[pyfunction]
pub fn random_equivalent(
    py: Python<'_>,
    object: Object,
    action: Option<&str>,
    seed: Option<BigInt>,
) -> PyResult<Object> {
    fn moved<F: FiniteField>(quiver: &Representation<F>, rng: &mut StdRng) -> Result<Typed<F>> {
        let basis = |&dim| Matrix::random_invertible(quiver.field().clone(), dim, rng);
        Ok(Typed::Quiver(quiver.in_bases(&Vec::from_iter(
            quiver.dims().iter().map(basis),
        ))?))
    }
    let (action, mut rng) = (object.action(action)?, rng(seed));
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| Ok(Object::from(match typed {
            Typed::Tuple(tuple) => Typed::Tuple(tuple.random_equivalent(action, &mut rng)?),
            Typed::Quiver(quiver) => moved(quiver, &mut rng)?,
        })))
    })
}
