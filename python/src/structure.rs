//! Hom, Aut, series and the objects of the paper.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use tuplecanon::hierarchy::Hierarchy;
use tuplecanon::rand::rngs::StdRng;
use tuplecanon::structure::{AutomorphismGroup, Hom, Morphism};
use tuplecanon::{Action, FiniteField, Matrix, Method, Monitor, Subspace};

use crate::failure::{Result, bail};
use crate::form::rng;
use crate::indices::{Packed, pack};
use crate::limits::limits;
use crate::object::{Object, Typed, with_typed};
use crate::run::{Place, run};

/// Hom with its dimension and a basis, or Aut with its order and generators.
trait AnyMaps: Send + Sync {
    fn size(&self) -> BigUint;
    fn members(&self, monitor: &Monitor) -> Result<Vec<Packed>>;
    fn random(&self, rng: &mut StdRng) -> Packed;
}

impl<F: FiniteField> AnyMaps for Hom<F> {
    fn size(&self) -> BigUint {
        self.dim().into()
    }

    fn members(&self, monitor: &Monitor) -> Result<Vec<Packed>> {
        listed(self.basis(), self.dim(), monitor)
    }

    fn random(&self, rng: &mut StdRng) -> Packed {
        pack(Hom::random(self, rng).maps())
    }
}

impl<F: FiniteField> AnyMaps for AutomorphismGroup<F> {
    fn size(&self) -> BigUint {
        self.order()
    }

    fn members(&self, monitor: &Monitor) -> Result<Vec<Packed>> {
        listed(self.generators(), 0, monitor)
    }

    fn random(&self, rng: &mut StdRng) -> Packed {
        pack(AutomorphismGroup::random(self, rng).maps())
    }
}

/// The maps, of which there are at least so many, if they fit into memory.
fn listed<F: FiniteField>(
    maps: impl Iterator<Item = Morphism<F>>,
    at_least: usize,
    monitor: &Monitor,
) -> Result<Vec<Packed>> {
    let mut list = Vec::new();
    for morphism in maps.take_while(|_| !monitor.is_cancelled()) {
        let entries: usize = morphism
            .maps()
            .iter()
            .map(|map| map.rows() * map.cols())
            .sum();
        // Python holds a word for each entry, and another while it converts them.
        let bytes = (16 * entries as u64).saturating_mul(at_least.max(list.len() + 1) as u64);
        limits().check_memory("the list of maps", bytes)?;
        list.push(pack(morphism.maps()));
    }
    Ok(list)
}

#[pyclass(frozen, module = "tuplecanon._native")]
pub struct Maps(Arc<dyn AnyMaps>);

#[pymethods]
impl Maps {
    fn size(&self) -> BigUint {
        self.0.size()
    }

    fn members(&self, py: Python<'_>) -> PyResult<Vec<Packed>> {
        let maps = self.0.clone();
        run(py, Place::Pool(None), move |monitor| maps.members(monitor))
    }

    fn random(&self, py: Python<'_>, seed: Option<BigInt>) -> PyResult<Packed> {
        let maps = self.0.clone();
        run(py, Place::Pool(None), move |_| {
            Ok(maps.random(&mut rng(seed)))
        })
    }
}

#[pyfunction]
pub fn hom(py: Python<'_>, a: Object, b: Object, action: Option<&str>) -> PyResult<Maps> {
    let action = a.action(action).or_else(|_| b.action(action))?;
    for object in [&a, &b] {
        with_typed!(object, |typed| typed.check_memory(action, Method::Spin))?;
    }
    run(py, a.place().or(b.place()), move |_| {
        with_typed!(a, b, |a, b| Ok(Maps(Arc::new(match (a, b) {
            (Typed::Quiver(a), Typed::Quiver(b)) => a.hom(b)?,
            _ => a.tuple()?.hom(b.tuple()?, action)?,
        }))))
    })
}

#[pyfunction]
pub fn automorphisms(py: Python<'_>, object: Object, action: Option<&str>) -> PyResult<Maps> {
    let action = object.action(action)?;
    with_typed!(object, |typed| typed.check_memory(action, Method::Spin))?;
    run(py, object.place_under(action), move |_| {
        with_typed!(object, |typed| Ok(Maps(Arc::new(match typed {
            Typed::Tuple(tuple) => tuple.automorphisms(action)?,
            Typed::Quiver(quiver) => quiver.automorphisms(),
        }))))
    })
}

#[pyfunction]
pub fn is_irreducible(py: Python<'_>, object: Object, absolutely: bool) -> PyResult<bool> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| Ok(match absolutely {
            true => typed.module()?.is_absolutely_irreducible()?,
            false => typed.module()?.is_irreducible()?,
        }))
    })
}

/// Each factor, its multiplicity, degree and digest.
#[pyfunction]
pub fn composition_factors(
    py: Python<'_>,
    object: Object,
) -> PyResult<Vec<(Object, usize, usize, String)>> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| {
            let factors = typed.module()?.composition_factors()?;
            Ok(Vec::from_iter(factors.iter().map(|factor| {
                let (own, digest) = (Typed::Tuple(factor.tuple().clone()), factor.digest());
                (
                    own.into(),
                    factor.multiplicity(),
                    factor.degree(),
                    digest.to_string(),
                )
            })))
        })
    })
}

/// A basis of each submodule in the socle or the radical series, and the layers.
#[pyfunction]
pub fn series(py: Python<'_>, object: Object, socle: bool) -> PyResult<(Packed, Vec<usize>)> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| {
            let series = match socle {
                true => typed.module()?.socle_series()?,
                false => typed.module()?.radical_series()?,
            };
            Ok((
                pack(series.submodules().iter().map(Subspace::basis)),
                series.layers(),
            ))
        })
    })
}

#[pyfunction]
pub fn dual_module(py: Python<'_>, object: Object) -> PyResult<Object> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| Ok(Typed::Tuple(
            typed.module()?.dual_module()?
        )
        .into()))
    })
}

/// Bases of all invariant bilinear forms, of the symmetric ones and of the alternating ones.
#[pyfunction]
pub fn invariant_forms(py: Python<'_>, object: Object) -> PyResult<(Packed, Packed, Packed)> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| {
            let module = typed.module()?;
            let dim = module
                .hom(&module.dual_module()?, Action::Conjugation)?
                .dim();
            limits().check_memory("the list of forms", module.invariant_forms_memory(dim))?;
            let forms = module.invariant_forms()?;
            Ok((
                pack(forms.all()),
                pack(forms.symmetric()),
                pack(forms.alternating()),
            ))
        })
    })
}

/// The form and its basis, and then the coefficients of each invariant factor as one row.
#[pyfunction]
pub fn frobenius_form(py: Python<'_>, object: Object) -> PyResult<(Packed, Packed)> {
    run(py, object.place(), move |_| {
        with_typed!(object, |typed| {
            let [matrix] = typed.module()?.matrices() else {
                bail!("the Frobenius form is that of one matrix");
            };
            let (form, mut rows) = (matrix.frobenius_form()?, Vec::new());
            for factor in form.invariant_factors() {
                rows.push(Matrix::from_rows(
                    matrix.field().to_owned(),
                    &[factor.coefficients()],
                )?);
            }
            Ok((pack([form.matrix(), form.basis()]), pack(&rows)))
        })
    })
}

/// The representative, dimension, parameters, multiplicity and degree.
type IbcSpace = (Object, usize, Vec<usize>, usize, usize);
type Objects = (Vec<Object>, Vec<(usize, usize)>, Packed, Vec<IbcSpace>);

/// The row tuple spaces, the levels, the row vector spaces and the IBC-tuple spaces.
#[pyfunction]
pub fn hierarchy(py: Python<'_>, object: Object, action: Option<&str>) -> PyResult<Objects> {
    let action = object.action(action)?;
    run(py, Place::Pool(None), move |_| {
        with_typed!(object, |typed| {
            typed.check_memory(action, Method::Hierarchical)?;
            let all = Hierarchy::new(typed.tuple()?, action)?;
            let spaces = all.ibc_spaces().iter().map(|space| {
                let (own, parameters) = (Typed::Tuple(space.representative()), space.parameters());
                (
                    own.into(),
                    space.dim(),
                    parameters.to_vec(),
                    space.multiplicity(),
                    space.degree(),
                )
            });
            Ok((
                all.row_tuple_spaces()
                    .map(|basis| Typed::Tuple(basis).into())
                    .collect(),
                all.levels()
                    .iter()
                    .map(|level| (level.start, level.end))
                    .collect(),
                pack(all.row_vector_spaces().iter().map(Subspace::basis)),
                spaces.collect(),
            ))
        })
    })
}
