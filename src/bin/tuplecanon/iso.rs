//! `tuplecanon iso`.

use serde_json::json;
use tuplecanon::io::Output;
use tuplecanon::{Action, FiniteField, Matrix};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::form::{BlockSummary, Form, Size};
use crate::maps::Map;
use crate::object::{Object, with_field};
use crate::pair::Operands;
use crate::patience::Patience;
use crate::subject::Compared;

/// Decide whether two tuples are equivalent: exit status 0 if so, 1 if not
///
/// The answer comes with a witness, B = left * A * right^-1, or with the reason against. It ends
/// with what was compared: the field, the action, the shapes and the lengths.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon iso --action conjugation m.1,m.2 generators.g --format gap")]
pub struct Iso {
    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    patience: Patience,
}

enum Verdict<F: FiniteField> {
    Isomorphic(Vec<Matrix<F>>),
    Different(String),
}

impl Iso {
    pub fn run(self, context: &Context) -> Result<()> {
        let (records, action) = self.operands.read(context)?;
        with_field!(records[0].field(), |field| {
            let objects = self.operands.objects(&records, field)?;
            let verdict =
                self.operands
                    .about_both(compare(context, &objects, action, self.patience))?;
            let compared = Operands::compared(&records, &objects, action)?;
            report(
                context,
                field,
                records[0].shape().is_some(),
                &verdict,
                &compared,
            )?;
            compared.write_comments(context)
        })
    }
}

fn compare<F: FiniteField>(
    context: &Context,
    [a, b]: &[Object<F>; 2],
    action: Action,
    patience: Patience,
) -> Result<Verdict<F>> {
    let different = |reason| Ok(Verdict::Different(reason));
    match (a, b) {
        (Object::Tuple(a), Object::Tuple(b)) if a.length() != b.length() => {
            return different(format!(
                "the lengths differ: {} and {} matrices",
                a.length(),
                b.length()
            ));
        }
        (Object::Tuple(_), Object::Tuple(_)) => {}
        (Object::Quiver(a), Object::Quiver(b)) => {
            let ends = |arrow: &tuplecanon::Arrow<F>| (arrow.source(), arrow.target());
            if a.dims().len() != b.dims().len()
                || !a.arrows().iter().map(ends).eq(b.arrows().iter().map(ends))
            {
                return different("the quivers differ".to_owned());
            }
        }
        _ => bail!("a tuple cannot be compared with a quiver's representation"),
    }
    if Size::of(a) != Size::of(b) {
        return different(format!(
            "the shapes differ: {} and {}",
            Size::of(a),
            Size::of(b)
        ));
    }
    context.check_work(&[a, b], action, context.options.method)?;
    let form = |object| Form::new(context, object, action, patience);
    let (a, b) = rayon::join(|| form(a), || form(b));
    let (a, b) = (a?, b?);
    let witness = match (&a, &b) {
        (Form::Tuple(a), Form::Tuple(b)) => a
            .isomorphism(b)
            .map(|pair| vec![pair.left().clone(), pair.right().clone()]),
        (Form::Quiver(a), Form::Quiver(b)) => a.isomorphism(b),
        _ => None,
    };
    Ok(witness.map_or_else(
        || Verdict::Different(reason(&a.blocks(), &b.blocks())),
        Verdict::Isomorphic,
    ))
}

/// By Krull–Schmidt, some block has different multiplicities.
fn reason(a: &[BlockSummary], b: &[BlockSummary]) -> String {
    if !a.iter().chain(b).all(BlockSummary::is_indecomposable) {
        return "the forms differ".to_owned();
    }
    if let ([a], [b]) = (a, b)
        && (a.multiplicity, b.multiplicity) == (1, 1)
    {
        return format!(
            "both are indecomposable, and their forms differ: the digests are {} and {}",
            a.digest, b.digest
        );
    }
    let describe = |block: &BlockSummary| {
        let copies = |blocks: &[BlockSummary]| {
            blocks
                .iter()
                .find(|other| other.digest == block.digest)
                .map_or(0, |other| other.multiplicity)
        };
        let (size, digest, in_a, in_b) = (&block.size, block.digest, copies(a), copies(b));
        (in_a != in_b).then(|| {
            format!("the {size} block with digest {digest} has multiplicity {in_a} in the first and {in_b} in the second")
        })
    };
    a.iter()
        .chain(b)
        .find_map(describe)
        .unwrap_or_else(|| "the forms differ".to_owned())
}

fn report<F: FiniteField>(
    context: &Context,
    field: &F,
    is_tuple: bool,
    verdict: &Verdict<F>,
    compared: &Compared,
) -> Result<()> {
    let bases = match verdict {
        Verdict::Isomorphic(bases) => bases,
        Verdict::Different(reason) => {
            context.set_status(1);
            let json = json!({ "isomorphic": false, "reason": reason, "compared": compared });
            return context
                .write(&context.answer(&json, format_args!("not isomorphic: {reason}"))?);
        }
    };
    let (names, law): (Vec<String>, _) = match is_tuple {
        true => (
            vec!["left".into(), "right".into()],
            "B = left * A * right^-1",
        ),
        false => (
            (0..bases.len())
                .map(|vertex| format!("basis{vertex}"))
                .collect(),
            "B = basisU * A * basisV^-1 from U to V",
        ),
    };
    let output = match context.wants_json() && !is_tuple {
        true => Output::matrices(field, []).key("bases", &Map::at_vertices(bases)),
        false => Output::matrices(field, names.into_iter().zip(bases)),
    };
    let matrices = context.render(&output.key("isomorphic", &true).key("compared", compared))?;
    if !context.wants_json() {
        context.write(&context.prose(format_args!("isomorphic: {law}")))?;
    }
    context.write(&matrices)
}
