//! `tuplecanon info`.

use std::path::PathBuf;

use tuplecanon::io::Record;

use crate::context::Context;
use crate::destination::Destination;
use crate::failure::Result;
use crate::object::with_field;
use crate::patience::Patience;
use crate::picture;
use crate::report::Report;

/// Describe each tuple: its blocks, dim End, the order of Aut and the size of its orbit
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[2, 1, 0], [0, 2, 0], [0, 0, 3]]]' | tuplecanon info --field 5 --action conjugation --series")]
pub struct Info {
    /// The tuples [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    /// Add the composition factors and the radical and socle layers of a module
    #[arg(long)]
    series: bool,

    /// Multiply out the orders however long they are, which can take hours
    #[arg(long)]
    all_digits: bool,

    /// Also draw the blocks into this SVG file
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    svg: Option<PathBuf>,

    #[command(flatten)]
    patience: Patience,
}

impl Info {
    pub fn run(self, context: &Context) -> Result<()> {
        let svg = self
            .svg
            .as_deref()
            .map(|path| Destination::open(Some(path)))
            .transpose()?;
        // With the picture on standard output there is no room for the report.
        let quiet = self
            .svg
            .as_deref()
            .is_some_and(crate::operand::is_standard_input)
            && context.options.output.is_none();
        let describe = |record: &Record, number: usize| {
            let report = with_field!(record.field(), |field| Report::new(
                context,
                record,
                field,
                self.series,
                self.all_digits,
                self.patience
            ))?;
            let picture = self.svg.is_some().then(|| report.picture());
            let gap = if number > 1 { "\n" } else { "" };
            Ok((
                context.answer(&report, format_args!("{gap}{report}"))?,
                picture,
            ))
        };
        let mut pictures = Vec::new();
        context.for_each(&self.operands, false, &describe, &mut |result| {
            let (text, picture) = result?;
            pictures.extend(picture);
            if quiet { Ok(()) } else { context.write(&text) }
        })?;
        svg.map_or(Ok(()), |mut file| {
            file.write(picture::svg(&pictures).as_bytes())?;
            file.complete()
        })
    }
}
