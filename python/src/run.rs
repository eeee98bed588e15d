//! Runs the library's work without the GIL, and stops waiting for it on Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tuplecanon::Monitor;

use crate::failure::Result;

/// Where the work runs.
#[derive(Clone, Copy)]
pub enum Place {
    /// On the calling thread. It is over before Ctrl-C could matter, and waking a thread would
    /// take as long as the work.
    Here,
    /// On a pool of so many threads, or on the shared one that has a thread for each core.
    Pool(Option<usize>),
}

impl Place {
    /// The place for work on two inputs.
    pub fn or(self, other: Self) -> Self {
        match self {
            Self::Here => other,
            Self::Pool(_) => self,
        }
    }
}

/// The shared pool, and the process that made it: a forked child has none of its threads. That
/// rules out rayon's global pool, on which Sage's `@parallel` would wait for ever.
static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

pub fn pool(threads: Option<usize>) -> Result<Arc<ThreadPool>> {
    let builder = ThreadPoolBuilder::new().stack_size(8 << 20);
    if let Some(threads) = threads {
        return Ok(Arc::new(builder.num_threads(threads).build()?));
    }
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = shared.as_ref().filter(|made| made.0 == std::process::id()) {
        return Ok(pool.clone());
    }
    let pool = Arc::new(builder.build()?);
    // Dropping the parent's pool would try to wake its threads.
    std::mem::forget(shared.replace((std::process::id(), pool.clone())));
    Ok(pool)
}

/// The result of `work`, or the exception of a signal handler. In that case the monitor is
/// cancelled, and work that does not look at it ends in the background.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    place: Place,
    work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let monitor = Monitor::new();
    let Place::Pool(threads) = place else {
        return py.detach(|| caught(|| work(&monitor)));
    };
    let (pool, handle, (sender, mut receiver)) = (pool(threads)?, monitor.clone(), mpsc::channel());
    pool.spawn(move || drop(sender.send(caught(|| work(&handle)))));
    let outcome = receive(py, &mut receiver).inspect_err(|_| {
        monitor.cancel();
        // Later calls shall not queue behind what is left of this one.
        let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
        shared.take_if(|made| Arc::ptr_eq(&made.1, &pool));
    })?;
    outcome.expect("the work sends its result")
}

/// The next message, or `None` after the last. While it waits, signal handlers run and may raise.
pub fn receive<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>) -> PyResult<Option<T>> {
    loop {
        py.check_signals()?;
        let waiting = &mut *receiver;
        match py.detach(move || waiting.recv_timeout(Duration::from_millis(50))) {
            Err(RecvTimeoutError::Timeout) => {}
            message => return Ok(message.ok()),
        }
    }
}

/// Turns a panic into an ordinary exception.
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    let result = catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref().copied()).unwrap_or("a panic");
        PyRuntimeError::new_err(format!("this is a bug in tuplecanon: {text}"))
    })?;
    Ok(result?)
}
