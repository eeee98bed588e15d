//! What a command works with: the options, the output and the exit status.

use std::fmt::Display;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use tuplecanon::FiniteField;
use tuplecanon::io::{Format, Output, ReadOptions};

use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::options::Options;
use crate::progress::Progress;

pub struct Context {
    pub options: Options,
    pub reading: ReadOptions,
    pub progress: Progress,
    destination: Mutex<Destination>,
    status: AtomicU8,
}

impl Context {
    pub fn new(options: Options) -> Result<Self> {
        tuplecanon::linalg::instruction_set().map_err(Failure::fatal)?;
        Ok(Self {
            reading: options.for_reading()?,
            destination: Mutex::new(Destination::open(options.output.as_deref())?),
            progress: Progress::start(),
            status: AtomicU8::new(0),
            options,
        })
    }

    pub fn wants_json(&self) -> bool {
        self.options.format == Format::Json
    }

    /// Refuses work that takes about so many bytes, if they are more than `--max-memory`. The
    /// message starts with `work`: "the hierarchical method needs about 3.2 GB of memory, …".
    pub fn check_memory(&self, work: impl Display, bytes: u64) -> Result<()> {
        Ok(self.reading.limits.check_memory(work, bytes)?)
    }

    /// Sets the exit status. Set it before writing the answer, so that it survives a closed pipe.
    pub fn set_status(&self, status: u8) {
        self.status.store(status, Ordering::Relaxed);
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let mut destination = self
            .destination
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        match destination.is_terminal() {
            true => self.progress.suspend(|| destination.write(bytes)),
            false => destination.write(bytes),
        }
    }

    /// Matrices in the chosen format.
    pub fn render<F: FiniteField>(&self, output: &Output<F>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        output.write(self.options.format, &mut bytes)?;
        Ok(bytes)
    }

    /// An answer without matrices: one line of JSON, or else the text.
    pub fn answer(&self, json: &impl Serialize, text: impl Display) -> Result<Vec<u8>> {
        match self.wants_json() {
            true => Ok((serde_json::to_string(json)? + "\n").into_bytes()),
            false => Ok(self.prose(text)),
        }
    }

    /// Lines of text, which in the formats of other systems are comments.
    pub fn prose(&self, text: impl Display) -> Vec<u8> {
        let mark = match self.options.format {
            Format::Text | Format::Json => "",
            Format::Magma => "// ",
            _ => "# ",
        };
        let text = text.to_string();
        text.lines()
            .flat_map(|line| [mark, line, "\n"])
            .collect::<String>()
            .into_bytes()
    }

    /// Completes the output unless the command failed, and gives the exit status.
    pub fn finish(self, outcome: Result<()>) -> Result<u8> {
        self.progress.finish();
        let destination = self
            .destination
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        match outcome.and_then(|()| destination.complete()) {
            Ok(()) | Err(Failure::ClosedPipe) => Ok(self.status.into_inner()),
            Err(failure) => Err(failure),
        }
    }
}
