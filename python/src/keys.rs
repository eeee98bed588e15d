//! The public keys of MEDS and ALTEQ.

use std::io::{Cursor, Read};
use std::path::PathBuf;

use pyo3::prelude::*;
use tuplecanon::field::Prime;
use tuplecanon::tensor::{KeyReader, Leg, Parameters, Tensor3};

use crate::failure::{Result, choose};
use crate::files::open;
use crate::object::{Object, Typed};
use crate::run::{Place, run};

fn tensors(set: Parameters, key: &[u8], expand_seed: bool) -> Result<Vec<Object>> {
    let (field, dims) = (Prime::new(set.order())?, set.dims());
    let (listed, seeded) = match set.name().starts_with("meds") {
        true => (
            Tensor3::from_meds_key(field, dims, key)?,
            expand_seed.then(|| Tensor3::from_meds_key_seed(field, dims, key)),
        ),
        false => (
            Tensor3::from_alteq_key(field, dims[0], key)?,
            expand_seed.then(|| Tensor3::from_alteq_key_seed(field, dims[0], key)),
        ),
    };
    let all = seeded.transpose()?.into_iter().chain(listed);
    Ok(all
        .map(|tensor| Typed::Tuple(tensor.slices(Leg::First)).into())
        .collect())
}

/// The order of the field, and the tensors of each of the first `most` keys. They are those of
/// the file if there is a path, and else those of the bytes.
#[pyfunction]
pub fn read_keys(
    py: Python<'_>,
    path: Option<PathBuf>,
    bytes: Vec<u8>,
    parameters: &str,
    expand_seed: bool,
    most: Option<usize>,
) -> PyResult<(u64, Vec<Vec<Object>>)> {
    let set = choose(
        "parameter set",
        parameters,
        Parameters::ALL.iter().copied(),
        |set| set.name(),
    )?;
    let source: Box<dyn Read + Send> = match path {
        Some(path) => Box::new(open(&path)?),
        None => Box::new(Cursor::new(bytes)),
    };
    run(py, Place::Pool(None), move |monitor| {
        let keys = KeyReader::new(source)?.take(most.unwrap_or(usize::MAX));
        let keys = (1..)
            .zip(keys.take_while(|_| !monitor.is_cancelled()))
            .map(|(number, key)| {
                tensors(set, &key?, expand_seed)
                    .map_err(|failure| failure.within(format_args!("key {number}")))
            });
        Ok((set.order(), keys.collect::<Result<_>>()?))
    })
}
