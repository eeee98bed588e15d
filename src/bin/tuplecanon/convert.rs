//! `tuplecanon convert`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tuplecanon::io::{Format, Output, Record};
use tuplecanon::{FiniteField, Tuple};

use crate::context::Context;
use crate::destination::Destination;
use crate::failure::{Result, bail};
use crate::object::{Object, with_field};

/// The text of a tuple with more entries is written as it is made, and never held.
const MOST_HELD: usize = 1 << 20;

/// Write the same tuples in another format
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[Z(9), 0*Z(3)], [Z(3), Z(3)^0]]]' | tuplecanon convert --format magma")]
pub struct Convert {
    /// The tuples [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    /// Write each matrix of the one tuple to a file of its own, STEM.1, STEM.2, …, as the MeatAxe
    /// wants them
    #[arg(long, value_name = "STEM", conflicts_with = "output", value_hint = clap::ValueHint::FilePath)]
    stem: Option<PathBuf>,

    /// Write permutation matrices as permutations, in the formats meataxe and meataxe-binary
    #[arg(long)]
    permutations: bool,
}

/// What is left to do for a record when its turn comes.
type Rest<'a> = Box<dyn FnOnce() -> Result<()> + Send + 'a>;

impl Convert {
    pub fn run(self, context: &Context) -> Result<()> {
        if let Some(stem) = &self.stem {
            let record = match &self.operands[..] {
                [] => context.single(Path::new("-"))?,
                [operand] => context.single(operand)?,
                _ => bail!("--stem takes one tuple"),
            };
            return with_field!(record.field(), |field| self.write_members(
                context,
                &record.tuple(field)?,
                stem
            ));
        }
        let prepare = |record: &Record, number| {
            with_field!(record.field(), |field| self
                .prepare(context, record, number, field))
        };
        context.for_each(&self.operands, false, &prepare, &mut |rest| rest?())
    }

    fn prepare<'a, F: FiniteField>(
        &self,
        context: &'a Context,
        record: &Record,
        number: usize,
        field: &F,
    ) -> Result<Rest<'a>> {
        let (object, witness) = (Object::new(record, field)?, record.witness(field)?);
        let (dims, entries) = match &object {
            Object::Tuple(tuple) => {
                let (rows, cols) = tuple.shape();
                (vec![rows, cols], rows * cols * tuple.matrices().len())
            }
            Object::Quiver(quiver) => {
                let dim: usize = quiver.dims().iter().sum();
                (quiver.dims().to_vec(), dim * dim)
            }
        };
        let squares = dims.into_iter().map(|dim| (dim, dim));
        if !witness.is_empty() && !witness.iter().map(|basis| basis.shape()).eq(squares) {
            bail!("the witness does not fit the shape of the matrices");
        }
        let (action, name) = (
            context.stated_action(&[record])?,
            record.name().map(str::to_owned),
        );
        let (format, permutations) = (context.options.format, self.permutations);
        let write = move |sink: &mut dyn FnMut(&[u8]) -> Result<()>| {
            let output = object
                .output(action)
                .name(name.as_deref())
                .witness(&witness);
            stream(
                &output.place(&[number]).permutations(permutations),
                format,
                sink,
            )
        };
        if entries > MOST_HELD {
            return Ok(Box::new(move || write(&mut |bytes| context.write(bytes))));
        }
        let mut text = Vec::new();
        write(&mut |bytes| {
            text.extend_from_slice(bytes);
            Ok(())
        })?;
        Ok(Box::new(move || context.write(&text)))
    }

    fn write_members<F: FiniteField>(
        &self,
        context: &Context,
        tuple: &Tuple<F>,
        stem: &Path,
    ) -> Result<()> {
        let file = |number: usize| {
            let mut name = stem.as_os_str().to_owned();
            name.push(format!(".{number}"));
            PathBuf::from(name)
        };
        let stale = file(tuple.matrices().len() + 1);
        if stale.exists() {
            bail!(
                "{} exists, and would be read as a further matrix: remove it",
                stale.display()
            );
        }
        // No file appears before all are written.
        let mut destinations = Vec::new();
        for (number, matrix) in (1..).zip(tuple.matrices()) {
            let (rows, cols) = tuple.shape();
            let member =
                Tuple::with_shape(tuple.field().clone(), rows, cols, vec![matrix.clone()])?;
            let mut destination = Destination::open(Some(&file(number)))?;
            let output = Output::tuple(&member).permutations(self.permutations);
            stream(&output, context.options.format, &mut |bytes| {
                destination.write(bytes)
            })?;
            destinations.push(destination);
        }
        destinations.into_iter().try_for_each(Destination::complete)
    }
}

/// Hands the bytes of an output to a sink. A failure of the sink comes back as it is.
fn stream<F: FiniteField>(
    output: &Output<F>,
    format: Format,
    sink: &mut dyn FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    let mut adapter = Adapter {
        sink,
        outcome: Ok(()),
    };
    let written = output.write(format, &mut adapter);
    adapter.outcome?;
    Ok(written?)
}

struct Adapter<'a> {
    sink: &'a mut dyn FnMut(&[u8]) -> Result<()>,
    outcome: Result<()>,
}

impl Write for Adapter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        (self.sink)(bytes).map(|()| bytes.len()).map_err(|failure| {
            self.outcome = Err(failure);
            io::ErrorKind::Other.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
