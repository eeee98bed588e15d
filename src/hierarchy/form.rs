//! The Equivalence and the Conjugation Canonical Form Algorithm.

use super::ibc_space::ibc_spaces;
use super::levels::{Change, Levels, Refinement};
use super::quotient::Quotients;
use super::section::{Section, Subtuple};
use super::selection::select;
use super::tuple_space::TupleSpace;
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Action, Decomposition, Isotypic, Tuple};

/// What the Equivalence Canonical Form Algorithm ends with.
#[derive(Debug)]
pub(super) struct Run<F: FiniteField> {
    /// The tuple without its zero rows and columns.
    pub core: Section<F>,
    /// The hierarchy of the core.
    pub levels: Levels<F>,
    /// The representative IBC-tuple sequence, in the rows of the input, each with its selection.
    pub sequence: Vec<(TupleSpace<F>, Isotypic<F>)>,
}

impl<F: FiniteField> Run<F> {
    /// The Matrix Tuple Equivalence Canonical Form Algorithm.
    pub fn new(tuple: &Tuple<F>) -> Self {
        let core = Section::new(tuple, &Subtuple::top(tuple), &Subtuple::bottom(tuple));
        let mut levels = Levels::initial(&core.tuple);
        let mut quotients = Quotients::new(&core.tuple, &levels);
        let mut sequences = Vec::new();
        while let Err(refinement) = carry_down(&quotients, &mut sequences) {
            // Starting over would find the same sequences for the quotients that have not changed.
            let unchanged = match levels.refine(&core.tuple, &refinement) {
                Change::Shrunk => quotients.shrink(&refinement),
                Change::Rebuilt(gamma) => {
                    quotients = Quotients::new(&core.tuple, &levels);
                    gamma
                }
            };
            sequences.truncate(unchanged);
        }
        let spaces = sequences.pop().unwrap_or_default();
        let lifts = quotients.row_basis() * core.rows.lifts();
        let sequence = spaces.into_iter().map(|mut space| {
            let tops = space.lead_tops(quotients.top(space.lead()));
            space.rows.iter_mut().for_each(|row| *row = &*row * &lifts);
            let part = select(tuple, &space, &tops);
            (space, part)
        });
        Self {
            sequence: sequence.collect(),
            core,
            levels,
        }
    }
}

/// Step 4: appends the representative sequences of the quotients that have none yet.
fn carry_down<F: FiniteField>(
    quotients: &Quotients<F>,
    sequences: &mut Vec<Vec<TupleSpace<F>>>,
) -> Result<(), Refinement<F>> {
    for quotient in quotients.iter().skip(sequences.len()) {
        let before = sequences.last().map_or(&[][..], Vec::as_slice);
        let next = ibc_spaces(&quotient, before).map_err(|found| quotient.pull_back(found))?;
        sequences.push(next);
    }
    Ok(())
}

/// The blocks of a tuple on which the action is defined, each in its own canonical form.
pub(crate) fn decompose<F: FiniteField>(
    tuple: &Tuple<F>,
    action: Action,
) -> Result<Decomposition<F>, Error> {
    let mut decomposition = match action {
        Action::LeftRight => equivalence_form(tuple),
        Action::Conjugation => conjugation_form(tuple),
        Action::Congruence => return Err(Error::CongruenceNeedsSpin),
    };
    decomposition.sort();
    Ok(decomposition)
}

fn equivalence_form<F: FiniteField>(tuple: &Tuple<F>) -> Decomposition<F> {
    let Run { core, sequence, .. } = Run::new(tuple);
    let indecomposable = matches!(&sequence[..], [(_, part)] if part.multiplicity == 1);
    let (mut parts, mut end_dim) = (Vec::new(), 0);
    for (space, part) in sequence {
        // V_B is Hom(B, core).
        end_dim += part.multiplicity * space.dim();
        parts.push(if indecomposable { part } else { alone(part) });
    }

    let zero_rows = core.rows.lower().basis().clone();
    let zero_cols = core.cols.lifts().row_space().complement_basis();
    let mut decomposition = Decomposition { parts, end_dim };
    decomposition.add_zero_blocks(tuple, zero_rows, zero_cols);
    decomposition
}

/// Puts a block through the algorithm by itself. Its neighbours have refined the hierarchy, and so
/// have had a say in its entries.
fn alone<F: FiniteField>(mut part: Isotypic<F>) -> Isotypic<F> {
    part.rewrite(Run::new(&part.block).sequence.swap_remove(0).1);
    part
}

/// (A₁, …, A_ℓ, I). Two of these are equivalent exactly when the tuples are conjugate.
pub(super) fn with_identity<F: FiniteField>(tuple: &Tuple<F>) -> Tuple<F> {
    let (field, n) = (tuple.field(), tuple.rows());
    let mut members = tuple.matrices().to_vec();
    members.push(Matrix::identity(field.clone(), n));
    Tuple::from_parts(field.clone(), n, n, members)
}

/// The Matrix Tuple Conjugation Canonical Form Algorithm.
fn conjugation_form<F: FiniteField>(tuple: &Tuple<F>) -> Decomposition<F> {
    let mut decomposition = equivalence_form(&with_identity(tuple));
    for part in &mut decomposition.parts {
        let (members, n) = (part.block.matrices(), part.block.rows());
        let inverse = members[tuple.length()].inverse();
        let inverse = inverse.expect("the last member is equivalent to the identity");
        let members = members[..tuple.length()].iter().map(|e| e * &inverse);
        part.block = Tuple::from_parts(tuple.field().clone(), n, n, members.collect());
        part.right = part.left.clone();
    }
    decomposition
}
