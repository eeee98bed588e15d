//! 3-tensors under all three legs. A tensor comes and goes as the tuple of its slices.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use tuplecanon::tensor::{CanonicalTensor, Effort, Leg, Symmetry, Tensor3, TensorError};
use tuplecanon::{FiniteField, Monitor};

use crate::failure::{Failure, Result, bail, choose};
use crate::form::rng;
use crate::indices::{Packed, pack};
use crate::object::{Object, Typed, with_typed};
use crate::run::{Place, run};

pub fn symmetry_named(name: &str) -> Result<Symmetry> {
    choose(
        "symmetry",
        name,
        Symmetry::ALL.iter().copied(),
        Symmetry::name,
    )
}

pub fn effort(max_seconds: f64, monitor: &Monitor) -> Result<Effort> {
    if max_seconds.is_nan() || max_seconds < 0.0 {
        bail!("max_seconds must be a number of seconds, or infinity");
    }
    let mut effort = Effort::default();
    (effort.max_seconds, effort.monitor) = (max_seconds, monitor.clone());
    Ok(effort)
}

pub fn with_way_out(error: TensorError) -> Failure {
    match error {
        TensorError::BeyondReach(..) => {
            Failure(format!("{error}: to try all the same, raise max_seconds="))
        }
        _ => error.into(),
    }
}

pub fn form<F: FiniteField>(
    typed: &Typed<F>,
    symmetry: Symmetry,
    max_seconds: f64,
    monitor: &Monitor,
) -> Result<CanonicalTensor<F>> {
    let tensor = Tensor3::from(typed.tuple()?.clone());
    tensor
        .canonical_form_with(symmetry, &effort(max_seconds, monitor)?)
        .map_err(with_way_out)
}

#[pyclass(frozen, module = "tuplecanon._native")]
pub struct TensorForm {
    #[pyo3(get)]
    object: Object,
    #[pyo3(get)]
    digest: String,
    #[pyo3(get)]
    scheme: &'static str,
    #[pyo3(get)]
    automorphism_count: BigUint,
    #[pyo3(get)]
    orbit_size: BigUint,
    generators: Arc<dyn Fn() -> Vec<Packed> + Send + Sync>,
}

#[pymethods]
impl TensorForm {
    fn generators(&self, py: Python<'_>) -> PyResult<Vec<Packed>> {
        let generators = self.generators.clone();
        run(py, Place::Pool(None), move |_| Ok(generators()))
    }
}

/// The form, and the three matrices that lead to it.
#[pyfunction]
pub fn tensor_form(
    py: Python<'_>,
    object: Object,
    symmetry: &str,
    max_seconds: f64,
) -> PyResult<(TensorForm, Packed)> {
    let symmetry = symmetry_named(symmetry)?;
    run(py, Place::Pool(None), move |monitor| {
        with_typed!(object, |typed| {
            let form = form(typed, symmetry, max_seconds, monitor)?;
            let legs = pack(form.equivalence().legs());
            let form = TensorForm {
                object: Typed::Tuple(form.tensor().slices(Leg::First)).into(),
                digest: form.digest().to_string(),
                scheme: form.scheme(),
                automorphism_count: form.automorphism_count(),
                orbit_size: form.orbit_size(),
                generators: Arc::new(move || {
                    form.generators()
                        .iter()
                        .map(|one| pack(one.legs()))
                        .collect()
                }),
            };
            Ok((form, legs))
        })
    })
}

#[pyfunction]
pub fn tensor_isomorphism(
    py: Python<'_>,
    a: Object,
    b: Object,
    symmetry: &str,
    max_seconds: f64,
) -> PyResult<Option<Packed>> {
    let symmetry = symmetry_named(symmetry)?;
    run(py, Place::Pool(None), move |monitor| {
        with_typed!(a, b, |a, b| {
            let (a, b) = (
                form(a, symmetry, max_seconds, monitor)?,
                form(b, symmetry, max_seconds, monitor)?,
            );
            Ok(a.equivalence_to(&b).map(|found| pack(found.legs())))
        })
    })
}

#[pyfunction]
pub fn random_tensor(
    py: Python<'_>,
    like: Object,
    symmetry: &str,
    seed: Option<BigInt>,
) -> PyResult<Object> {
    let symmetry = symmetry_named(symmetry)?;
    run(py, like.place(), move |_| {
        with_typed!(like, |typed| {
            let moved = Tensor3::from(typed.tuple()?.clone())
                .random_equivalent(symmetry, &mut rng(seed))?;
            Ok(Typed::Tuple(moved.slices(Leg::First)).into())
        })
    })
}
