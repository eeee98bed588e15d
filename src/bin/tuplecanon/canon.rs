//! `tuplecanon canon`.

use std::path::PathBuf;

use serde::Serialize;
use tuplecanon::io::{Output, Record};
use tuplecanon::{Action, Digest, FiniteField, Matrix};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::form::{BlockSummary, Form};
use crate::maps::Map;
use crate::object::{Object, with_field};
use crate::patience::Patience;
use crate::subject::Subject;

/// Write the canonical form of each tuple
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[1, 2], [3, 4]], [[0, 1], [6, 0]]]' | tuplecanon canon --field 7 --action conjugation --witness")]
pub struct Canon {
    /// The tuples [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    /// Add the change of basis: form = left * A * right^-1
    #[arg(long)]
    witness: bool,

    /// Write each indecomposable summand as a tuple, in JSON with its inclusion and projection
    #[arg(long)]
    blocks: bool,

    /// Leave out the matrices: write only the scheme, the digest and the blocks
    #[arg(long, conflicts_with_all = ["witness", "blocks"])]
    summary: bool,

    #[command(flatten)]
    patience: Patience,
}

impl Canon {
    pub fn run(self, context: &Context) -> Result<()> {
        if self.blocks && self.witness && !context.wants_json() {
            bail!(
                "the witness of a summand is its inclusion and projection, which need --format json"
            );
        }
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
        let action = context.action(&[record])?;
        let object = Object::new(record, field)?;
        let form = Form::new(context, &object, action, self.patience)?;
        if self.summary {
            return render_summary(context, record, &object, action, &form);
        }
        if self.blocks {
            return render_summands(context, record, number, &form);
        }
        let mut output = form.output().name(record.name()).place(&[number]);
        if self.witness {
            output = output.witness(form.bases());
        }
        context.render(&describe(
            context,
            output,
            form.scheme(),
            form.digest(),
            &form.blocks(),
        ))
    }
}

fn describe<'a, F: FiniteField>(
    context: &Context,
    output: Output<'a, F>,
    scheme: &str,
    digest: Digest,
    blocks: &[BlockSummary],
) -> Output<'a, F> {
    if context.wants_json() {
        return output
            .key("scheme", &scheme)
            .key("digest", &digest)
            .key("blocks", &blocks);
    }
    let output = output
        .comment(&format!("scheme: {scheme}"))
        .comment(&format!("digest: {digest}"));
    blocks.iter().fold(output, |output, block| {
        output.comment(&format!("block: {block}"))
    })
}

fn render_summary<F: FiniteField>(
    context: &Context,
    record: &Record,
    object: &Object<F>,
    action: Action,
    form: &Form<F>,
) -> Result<Vec<u8>> {
    #[derive(Serialize)]
    struct Summary<'a> {
        #[serde(flatten)]
        subject: &'a Subject,
        scheme: &'a str,
        digest: Digest,
        blocks: &'a [BlockSummary],
    }
    let (subject, blocks) = (Subject::new(record, object, action)?, form.blocks());
    let (scheme, digest) = (form.scheme(), form.digest());
    let lines = String::from_iter(blocks.iter().map(|block| format!("block: {block}\n")));
    let summary = Summary {
        subject: &subject,
        scheme,
        digest,
        blocks: &blocks,
    };
    context.answer(
        &summary,
        format_args!("{subject}\nscheme: {scheme}\ndigest: {digest}\n{lines}"),
    )
}

fn render_summands<F: FiniteField>(
    context: &Context,
    record: &Record,
    number: usize,
    form: &Form<F>,
) -> Result<Vec<u8>> {
    let blocks = form.blocks();
    let copies = blocks
        .iter()
        .enumerate()
        .flat_map(|(k, block)| std::iter::repeat_n(k, block.multiplicity));
    let maps = if context.wants_json() {
        inclusions_and_projections(form, &blocks)
    } else {
        Vec::new()
    };
    let mut bytes = Vec::new();
    for (copy, k) in copies.enumerate() {
        let output = match form {
            Form::Tuple(form) => {
                Output::tuple(form.blocks()[k].tuple()).action(Some(form.action()))
            }
            Form::Quiver(form) => Output::representation(form.blocks()[k].representation()),
        };
        let name = record.name().map(|name| format!("{name}.{}", copy + 1));
        let alone = [BlockSummary {
            multiplicity: 1,
            ..blocks[k].clone()
        }];
        let output = output.name(name.as_deref()).place(&[number, copy + 1]);
        let mut output = describe(context, output, form.scheme(), blocks[k].digest, &alone)
            .key("summand_of", &number);
        for (key, maps) in ["inclusion", "projection"]
            .into_iter()
            .zip(maps.get(copy).into_iter().flatten())
        {
            output = match form {
                Form::Tuple(_) => output.key(key, &Map::pair((&maps[0], &maps[1]))),
                Form::Quiver(_) => output.key(key, &Map::at_vertices(maps)),
            };
        }
        bytes.extend(context.render(&output)?);
    }
    Ok(bytes)
}

/// For each summand, at each vertex: its rows of the basis, and its columns of the inverse.
fn inclusions_and_projections<F: FiniteField>(
    form: &Form<F>,
    blocks: &[BlockSummary],
) -> Vec<[Vec<Matrix<F>>; 2]> {
    let bases = form.bases();
    let duals: Vec<_> = bases
        .iter()
        .map(|basis| basis.inverse().expect("a basis is invertible").transpose())
        .collect();
    let band = |matrix: &Matrix<F>, start: usize, rows| {
        let entry = |i, j| matrix.get(start + i, j).expect("the blocks fill the basis");
        Matrix::from_fn(matrix.field().clone(), rows, matrix.cols(), entry)
    };
    let mut starts = vec![0; bases.len()];
    let copies = blocks
        .iter()
        .flat_map(|block| std::iter::repeat_n(block.size.dims(), block.multiplicity));
    Vec::from_iter(copies.map(|dims| {
        let mut maps = [Vec::new(), Vec::new()];
        for (vertex, dim) in dims.into_iter().enumerate() {
            maps[0].push(band(bases[vertex], starts[vertex], dim));
            maps[1].push(band(&duals[vertex], starts[vertex], dim).transpose());
            starts[vertex] += dim;
        }
        maps
    }))
}
