//! What `info` says of a tuple.

use std::fmt;

use serde::Serialize;
use tuplecanon::io::Record;
use tuplecanon::{Action, Digest, FiniteField, Method, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::form::{BlockSummary, Form, Size};
use crate::object::Object;
use crate::orders::{Factor, Order};
use crate::patience::Patience;
use crate::picture::{self, Picture};
use crate::subject::Subject;

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    subject: Subject,
    scheme: &'static str,
    digest: Digest,
    blocks: Vec<BlockSummary>,
    end_dim: usize,
    aut_order: Order,
    orbit_size: Order,
    #[serde(skip_serializing_if = "Option::is_none")]
    isometry_factors: Option<Vec<Factor>>,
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
        all_digits: bool,
        patience: Patience,
    ) -> Result<Self> {
        let (action, method) = (context.action(&[record])?, context.options.method);
        let object = Object::new(record, field)?;
        if with_series && (action != Action::Conjugation || record.shape().is_none()) {
            bail!("--series is for modules, which are square tuples under --action conjugation");
        }
        let form = Form::new(context, &object, action, patience)?;
        let mut blocks = form.blocks();
        let (mut isometry_factors, mut names) = (None, Vec::new());
        let (end_dim, orders) = match &form {
            Form::Tuple(form) => {
                let classical = form.classical_blocks().into_iter().flatten();
                names.extend(classical.map(|name| name.to_string()).enumerate());
                let factors = form.isometry_factors();
                for factor in &factors {
                    names.extend(
                        factor
                            .blocks()
                            .iter()
                            .map(|&place| (place, factor.kind().to_string())),
                    );
                }
                isometry_factors = (action == Action::Congruence && field.characteristic().bit(0))
                    .then(|| {
                        Vec::from_iter(
                            factors
                                .iter()
                                .map(|factor| Factor::new(factor, &field.order())),
                        )
                    });
                (
                    form.end_dim(),
                    [
                        form.factored_automorphism_count(),
                        form.factored_orbit_size(),
                    ],
                )
            }
            Form::Quiver(form) => (
                form.end_dim(),
                [
                    form.factored_automorphism_count(),
                    form.factored_orbit_size(),
                ],
            ),
        };
        for (place, name) in names {
            blocks[place].name = Some(name);
        }
        let [aut_order, orbit_size] = orders.map(|number| Order { number, all_digits });
        Ok(Self {
            subject: Subject::new(record, &object, action)?,
            scheme: form.scheme(),
            digest: form.digest(),
            blocks,
            end_dim,
            aut_order,
            orbit_size,
            isometry_factors,
            series: match &object {
                Object::Tuple(module) if with_series => Some(Series::of(module, method)?),
                _ => None,
            },
        })
    }

    pub fn picture(&self) -> Picture {
        Picture::new(self.subject.to_string(), &self.blocks)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.subject)?;
        writeln!(f, "digest:     {} ({})", self.digest, self.scheme)?;
        writeln!(f, "dim End:    {}", self.end_dim)?;
        writeln!(f, "|Aut|:      {}", self.aut_order)?;
        writeln!(f, "orbit size: {}", self.orbit_size)?;
        if let Some(factors) = self.isometry_factors.as_ref().filter(|all| !all.is_empty()) {
            let groups = Vec::from_iter(factors.iter().map(|factor| &factor.group[..]));
            writeln!(f, "isometries: {}, modulo the radical", groups.join(" x "))?;
        }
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
