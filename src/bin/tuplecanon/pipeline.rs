//! Parses and works on records on all cores, and hands on the results in order.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use tuplecanon::io::{FieldSpec, GuessGuard, Record, Unparsed};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::operand::{self, Records};

/// A batch is full with so many bytes and records for each thread, or with the most bytes.
const BATCH_BYTES: usize = 1 << 18;
const BATCH_RECORDS: usize = 4;
const MOST_BYTES: usize = 1 << 25;

/// Records of one operand.
struct Batch<'a, T> {
    operand: &'a Path,
    /// How many records the operands before it hold.
    earlier: usize,
    records: Vec<T>,
}

struct Outcome<T> {
    number: usize,
    /// The field of the record, and whether it is guessed.
    field: Option<(FieldSpec, bool)>,
    result: Result<T>,
}

struct Batches<'a> {
    context: &'a Context,
    operands: &'a [PathBuf],
    current: Option<Records>,
    earlier: usize,
    count: usize,
    may_be_empty: bool,
}

impl<'a> Batches<'a> {
    fn next(&mut self) -> Result<Option<Batch<'a, Unparsed>>> {
        let threads = rayon::current_num_threads();
        while let Some(operand) = self.operands.first() {
            let source = match &mut self.current {
                Some(source) => source,
                None => self.current.insert(self.context.records(operand)?),
            };
            let (mut records, mut bytes) = (Vec::new(), 0);
            for record in source {
                bytes += record.size();
                records.push(record);
                if bytes >= threads * BATCH_BYTES && records.len() >= threads * BATCH_RECORDS
                    || bytes >= MOST_BYTES
                {
                    break;
                }
            }
            self.count += records.len();
            if !records.is_empty() {
                return Ok(Some(Batch {
                    operand,
                    earlier: self.earlier,
                    records,
                }));
            }
            if self.count == self.earlier && !self.may_be_empty {
                return Err(
                    Failure::fatal("there is no tuple in it").in_source(&operand::name(operand))
                );
            }
            (self.operands, self.current, self.earlier) = (&self.operands[1..], None, self.count);
        }
        Ok(None)
    }
}

/// The work on one record, given its number in the whole input.
pub type Work<'a, T> = &'a (dyn Fn(&Record, usize) -> Result<T> + Sync);

impl Context {
    /// Writes what `work` makes of each record. An operand without records is an error.
    pub fn write_each(&self, operands: &[PathBuf], work: Work<Vec<u8>>) -> Result<()> {
        self.for_each(operands, false, work, &mut |bytes| self.write(&bytes?))
    }

    /// Gives `consume` the result for each record. Memory holds three batches.
    pub fn for_each<T: Send>(
        &self,
        operands: &[PathBuf],
        may_be_empty: bool,
        work: Work<T>,
        consume: &mut (dyn FnMut(Result<T>) -> Result<()> + Send),
    ) -> Result<()> {
        let operands = &operand::or_standard_input(operands);
        self.prepare(operands);
        let mut batches = Batches {
            context: self,
            operands,
            current: None,
            earlier: 0,
            count: 0,
            may_be_empty,
        };
        let (mut guard, stopped) = (GuessGuard::default(), AtomicBool::new(false));
        let mut deliver = |done: Option<Batch<Outcome<T>>>| {
            let delivered = done.map_or(Ok(()), |done| self.deliver(done, &mut guard, consume));
            stopped.store(delivered.is_err(), Ordering::Relaxed);
            delivered
        };
        // While all threads work on a batch, one first delivers the last and reads the next.
        let (mut done, mut next) = (None, batches.next());
        while let Ok(Some(batch)) = next {
            let (read, worked) = rayon::join(
                || deliver(done).map(|()| batches.next()),
                || self.work_on(batch, work, &stopped),
            );
            (done, next) = (Some(worked), read?);
        }
        deliver(done)?;
        next.map(drop)
    }

    fn work_on<'a, T: Send>(
        &self,
        batch: Batch<'a, Unparsed>,
        work: Work<T>,
        stopped: &AtomicBool,
    ) -> Batch<'a, Outcome<T>> {
        let Batch {
            operand,
            earlier,
            records,
        } = batch;
        let outcome = |unparsed: Unparsed| {
            let (number, size) = (unparsed.number(), unparsed.size());
            let (mut field, mut result) = (None, Err(Failure::ClosedPipe));
            // After a stop nobody looks at the result.
            if !stopped.load(Ordering::Relaxed) {
                result = unparsed
                    .parse(&self.reading)
                    .map_err(Failure::from)
                    .and_then(|record| {
                        field = Some((record.field().clone(), record.field_is_guessed()));
                        work(&record, earlier + number)
                    });
            }
            self.progress.advance(size as u64);
            Outcome {
                number,
                field,
                result,
            }
        };
        Batch {
            operand,
            earlier,
            records: records.into_par_iter().map(outcome).collect(),
        }
    }

    fn deliver<T>(
        &self,
        batch: Batch<Outcome<T>>,
        guard: &mut GuessGuard,
        consume: &mut dyn FnMut(Result<T>) -> Result<()>,
    ) -> Result<()> {
        let source = operand::name(batch.operand);
        if let Some(last) = batch.records.last() {
            self.progress
                .describe(format_args!("{} tuples", batch.earlier + last.number));
        }
        for Outcome {
            number,
            field,
            result,
        } in batch.records
        {
            let within = |failure: Failure| failure.within(&source, number);
            if let Some((field, guessed)) = field {
                guard
                    .admit(&field, guessed)
                    .map_err(|error| within(error.into()))?;
            }
            consume(result.map_err(within))?;
        }
        Ok(())
    }

    fn prepare(&self, operands: &[PathBuf]) {
        let size = |path: &PathBuf| {
            path.metadata()
                .ok()
                .filter(|file| file.is_file())
                .map(|file| file.len())
        };
        if let Some(total) = operands.iter().map(size).sum() {
            self.progress.expect(total);
        }
        if let [first, second, ..] = operands
            && let Some(stem) = first.to_str().and_then(|name| name.strip_suffix(".1"))
            && *second == Path::new(&format!("{stem}.2"))
        {
            self.progress.note(format_args!(
                "note: each file is a tuple of its own; to read them as one, write {stem}"
            ));
        }
    }
}
