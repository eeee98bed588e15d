//! `tuplecanon frobenius`.

use std::path::PathBuf;

use tuplecanon::io::{Natural, Output, Record};
use tuplecanon::poly::Polynomial;
use tuplecanon::{Action, FiniteField, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::with_field;

/// Write the Frobenius form and the invariant factors of single square matrices
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[2, 1, 0], [0, 2, 0], [0, 0, 2]]' | tuplecanon frobenius --field 5 --witness")]
pub struct Frobenius {
    /// The matrices, each as a tuple of length one [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    /// Add the change of basis: form = left * A * right^-1, where left = right
    #[arg(long)]
    witness: bool,
}

impl Frobenius {
    pub fn run(self, context: &Context) -> Result<()> {
        context.write_each(&self.operands, &|record, number| {
            with_field!(record.field(), |field| self
                .render(context, record, number, field))
        })
    }

    fn render<F: FiniteField>(
        &self,
        context: &Context,
        record: &Record,
        number: usize,
        field: &F,
    ) -> Result<Vec<u8>> {
        let input = record.tuple(field)?;
        let ((rows, cols), length) = (input.shape(), input.length());
        if rows != cols || length != 1 {
            bail!(
                "the Frobenius form is that of one square matrix, and this tuple has {length} of shape {rows}×{cols}: use canon"
            );
        }
        let bytes = input.form_memory(Action::Conjugation, tuplecanon::Method::Spin);
        context.check_memory("the computation", bytes)?;
        let form = input[0].frobenius_form()?;
        let tuple = Tuple::new(vec![form.matrix().clone()])?;
        let coefficients = |factor: &Polynomial<F>| {
            Vec::from_iter(
                factor
                    .coefficients()
                    .iter()
                    .map(|c| Natural(field.index(c))),
            )
        };
        let factors = form.invariant_factors();
        let output = Output::tuple(&tuple)
            .name(record.name())
            .action(Some(Action::Conjugation))
            .place(&[number])
            .witness([form.basis(); 2].into_iter().filter(|_| self.witness))
            .key(
                "invariant_factors",
                &Vec::from_iter(factors.iter().map(coefficients)),
            );
        context.render(&factors.iter().fold(output, |output, factor| {
            output.comment(&format!("invariant factor: {factor}"))
        }))
    }
}
