//! What `info` says of a tuple.

use std::fmt;

use serde::Serialize;
use tuplecanon::io::{FieldSpec, Record};
use tuplecanon::{Action, Digest, FiniteField, Matrix, Method, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::form::{BlockSummary, Form, Size};
use crate::object::Object;
use crate::picture::{self, Picture};

#[derive(Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(flatten)]
    field: FieldSpec,
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<Action>,
    #[serde(flatten)]
    size: Size,
    length: usize,
    scheme: &'static str,
    digest: Digest,
    blocks: Vec<BlockSummary>,
    end_dim: usize,
    aut_order: String,
    orbit_size: String,
    #[serde(flatten)]
    series: Option<Series>,
}

#[derive(Serialize)]
struct Series {
    irreducible: bool,
    absolutely_irreducible: bool,
    composition_factors: Vec<BlockSummary>,
    radical_layers: Vec<usize>,
    socle_layers: Vec<usize>,
}

impl Series {
    fn of<F: FiniteField>(module: &Tuple<F>, method: Method) -> Result<Self> {
        let mut composition_factors = Vec::new();
        for factor in module.composition_factors()? {
            // All digests of a report belong to its scheme.
            let digest = match method {
                Method::Spin => factor.digest(),
                _ => factor
                    .tuple()
                    .canonical_form_with(Action::Conjugation, method)?
                    .digest(),
            };
            let size = Size::Tuple {
                rows: factor.dim(),
                cols: factor.dim(),
            };
            let (multiplicity, degree) = (factor.multiplicity(), factor.degree());
            composition_factors.push(BlockSummary {
                size,
                multiplicity,
                degree,
                digest,
                name: None,
            });
        }
        let only = match &composition_factors[..] {
            [factor] if factor.multiplicity == 1 => Some(factor),
            _ => None,
        };
        Ok(Self {
            irreducible: only.is_some(),
            absolutely_irreducible: only.is_some_and(|factor| factor.degree == 1),
            composition_factors,
            radical_layers: module.radical_series()?.layers(),
            socle_layers: module.socle_series()?.layers(),
        })
    }
}

impl Report {
    pub fn new<F: FiniteField>(
        context: &Context,
        record: &Record,
        field: &F,
        with_series: bool,
    ) -> Result<Self> {
        let (action, method) = (context.action(&[record])?, context.options.method);
        let object = Object::new(record, field)?;
        if with_series && (action != Action::Conjugation || record.shape().is_none()) {
            bail!("--series is for modules, which are square tuples under --action conjugation");
        }
        let form = Form::new(&object, action, method)?;
        let mut blocks = form.blocks();
        warn_of_long_orders(context, &form, field);
        let (length, end_dim, aut_order, orbit_size) = match &form {
            Form::Tuple(form) => {
                for (block, name) in blocks
                    .iter_mut()
                    .zip(form.classical_blocks().into_iter().flatten())
                {
                    block.name = Some(name.to_string());
                }
                (
                    form.tuple().length(),
                    form.end_dim(),
                    form.automorphism_count(),
                    form.orbit_size(),
                )
            }
            Form::Quiver(form) => (
                form.representation().arrows().len(),
                form.end_dim(),
                form.automorphism_count(),
                form.orbit_size(),
            ),
        };
        Ok(Self {
            name: record.name().map(str::to_owned),
            field: FieldSpec::of(field)?,
            action: record.shape().map(|_| action),
            size: Size::of(&object),
            length,
            scheme: form.scheme(),
            digest: form.digest(),
            blocks,
            end_dim,
            aut_order: aut_order.to_string(),
            orbit_size: orbit_size.to_string(),
            series: match &object {
                Object::Tuple(module) if with_series => Some(Series::of(module, method)?),
                _ => None,
            },
        })
    }

    pub fn picture(&self) -> Picture {
        Picture::new(self.title(), &self.blocks)
    }

    fn title(&self) -> String {
        let Self {
            field,
            size,
            length,
            ..
        } = self;
        let name = self
            .name
            .as_ref()
            .map_or(String::new(), |name| format!("{name:?}: "));
        let one = *length == 1;
        match self.action {
            Some(action) => format!(
                "{name}{length} {}, {size} over {field}, {action}",
                if one { "matrix" } else { "matrices" }
            ),
            None => format!(
                "{name}{length} {}, dimensions {size} over {field}",
                if one { "arrow" } else { "arrows" }
            ),
        }
    }
}

/// Exact orders of more than ten million digits take far longer than the form.
fn warn_of_long_orders<F: FiniteField>(context: &Context, form: &Form<F>, field: &F) {
    let square = |basis: &&Matrix<F>| (basis.rows() as u64).pow(2);
    let largest = form.bases().iter().map(square).max().unwrap_or(0);
    if largest.saturating_mul((field.order() - 1u8).bits()) > 1 << 25 {
        context.progress.note(format_args!(
            "note: the exact orders have over ten million digits and can take minutes to hours; `canon` gives the blocks without them"
        ));
    }
}

/// A number that would fill the screen, by its first digits.
fn shortened(digits: &str) -> String {
    match digits.len() {
        ..=300 => digits.into(),
        length => format!(
            "{}... ({length} digits; --format json has all)",
            &digits[..30]
        ),
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title())?;
        writeln!(f, "digest:     {} ({})", self.digest, self.scheme)?;
        writeln!(f, "dim End:    {}", self.end_dim)?;
        writeln!(f, "|Aut|:      {}", shortened(&self.aut_order))?;
        writeln!(f, "orbit size: {}", shortened(&self.orbit_size))?;
        writeln!(f, "blocks:")?;
        for (k, block) in self.blocks.iter().enumerate() {
            writeln!(f, "  {}  {block}", picture::letter(k))?;
        }
        if let Some(series) = &self.series {
            let kind = match (series.irreducible, series.absolutely_irreducible) {
                (_, true) => "absolutely irreducible",
                (true, false) => "irreducible, but not absolutely",
                (false, false) => "not irreducible",
            };
            writeln!(f, "the module is {kind}\ncomposition factors:")?;
            series
                .composition_factors
                .iter()
                .try_for_each(|factor| writeln!(f, "  {factor}"))?;
            writeln!(
                f,
                "radical layers, from the top:  {:?}",
                series.radical_layers
            )?;
            writeln!(
                f,
                "socle layers, from the bottom: {:?}",
                series.socle_layers
            )?;
        }
        self.picture().fmt(f)
    }
}
