//! A census, as a stream of the JSON lines that the command would write.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use pyo3::prelude::*;
use tuplecanon::io::{Format, Output};
use tuplecanon::tensor::{self, CanonicalTensor, Leg, Only};
use tuplecanon::{FiniteField, Monitor};

use crate::failure::{Result, choose};
use crate::field::{Field, with_field};
use crate::limits::limits;
use crate::run::{caught, pool, receive};
use crate::tensor::{effort, symmetry_named, with_way_out};

/// The work waits while so many lines are unread.
const BACKLOG: usize = 1 << 14;

/// The shape, the symmetry, the kind of tensors to keep, and the least rank.
type Subject = ([usize; 3], String, Option<String>, usize);

/// The work starts at once on threads of its own, and is cancelled when this is dropped.
#[pyclass(module = "tuplecanon._native")]
pub struct Census {
    /// The lock is never taken. It only lets Python share the object.
    lines: Mutex<Receiver<PyResult<Vec<u8>>>>,
    monitor: Monitor,
    /// The number of all tensors of the shape.
    #[pyo3(get)]
    tensor_count: BigUint,
}

impl Drop for Census {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

fn line<F: FiniteField>(form: &CanonicalTensor<F>) -> Result<Vec<u8>> {
    let (slices, mut line) = (form.tensor().slices(Leg::First), Vec::new());
    Output::tuple(&slices)
        .key("symmetry", &form.symmetry().name())
        .key("scheme", &form.scheme())
        .key("digest", &form.digest().to_string())
        .key("aut_order", &form.automorphism_count().to_string())
        .key("orbit_size", &form.orbit_size().to_string())
        .write(Format::Json, &mut line)?;
    Ok(line)
}

#[pymethods]
impl Census {
    #[new]
    fn new(
        field: &Field,
        subject: Subject,
        shard: (usize, usize),
        max_seconds: f64,
        threads: Option<usize>,
    ) -> Result<Self> {
        let (dims, symmetry, only, min_rank) = subject;
        limits().check(dims[1], dims[2], dims[0])?;
        let only = only
            .map(|name| choose("kind", &name, Only::ALL.iter().copied(), Only::name))
            .transpose()?;
        let (monitor, (sender, receiver)) = (Monitor::new(), mpsc::sync_channel(BACKLOG));
        // With 0, rayon takes a thread for each core.
        let pool = pool(threads.or(Some(0)))?;
        let tensor_count = with_field!(&field.any, |field| {
            let census = tensor::Census::new(field.to_owned(), dims, symmetry_named(&symmetry)?);
            let census = census.only(only).min_rank(min_rank).shard(shard.0, shard.1);
            let census = census.effort(effort(max_seconds, &monitor)?);
            let estimate = census.estimate()?;
            if estimate.seconds() / pool.current_num_threads() as f64 > max_seconds {
                return Err(with_way_out(tensor::TensorError::BeyondReach(estimate)));
            }
            let count = census.tensor_count();
            pool.spawn(move || {
                let send = |form| match sender.send(line(&form).map_err(PyErr::from)) {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(_) => ControlFlow::Break(()),
                };
                if let Err(error) = caught(|| census.run(send).map_err(with_way_out)) {
                    drop(sender.send(Err(error)));
                }
            });
            count
        });
        Ok(Self {
            lines: Mutex::new(receiver),
            monitor,
            tensor_count,
        })
    }

    /// The lines that are ready, after waiting for one. At the end there are none.
    fn next_lines(&mut self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let receiver = self.lines.get_mut().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = receive(py, receiver)?.transpose()?.unwrap_or_default();
        for line in receiver.try_iter().take(BACKLOG) {
            bytes.extend(line?);
        }
        Ok(bytes)
    }
}
