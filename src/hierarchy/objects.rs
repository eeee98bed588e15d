//! The paper's objects, for users.

use std::ops::Range;
use std::sync::Arc;

use super::form::{Run, with_identity};
use super::section::row_submatrix;
use super::tuple_space::TupleSpace;
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};
use crate::tuple::{Action, Tuple};

/// The final hierarchical row tuple decomposition of a tuple A, and its representative IBC-tuple
/// sequence.
///
/// A *row tuple* is (u·A₁, …, u·A_ℓ) for a row u. A list of row tuples is given as the [`Tuple`]
/// that has them as its rows. Everything is counted from 0, where the paper counts the Tᵢ from 1.
///
/// The spaces are canonical: those of L·A·R⁻¹ are those of A times R⁻¹. Their bases are not.
///
/// ```
/// use tuplecanon::field::Gf2;
/// use tuplecanon::hierarchy::Hierarchy;
/// use tuplecanon::{Action, Matrix, Tuple};
///
/// // Two Jordan blocks, of sizes 2 and 1.
/// let jordan = Matrix::from_indices(Gf2, &[[0, 1, 0], [0, 0, 0], [0, 0, 0]])?;
/// let hierarchy = Hierarchy::new(&Tuple::new(vec![jordan])?, Action::Conjugation)?;
///
/// // The IBC space of a block B is Hom(B, A), so these add up to dim End(A).
/// let spaces = hierarchy.ibc_spaces();
/// assert_eq!(spaces.iter().map(|v| v.multiplicity() * v.dim()).sum::<usize>(), 5);
/// assert!(spaces.iter().all(|v| v.is_ibc_tuple(&v.representative())));
/// # Ok::<(), tuplecanon::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hierarchy<F: FiniteField> {
    tuple: Arc<Tuple<F>>,
    /// A basis of each Tᵢ, as rows u.
    row_tuple_spaces: Vec<Matrix<F>>,
    row_vector_spaces: Vec<Subspace<F>>,
    levels: Vec<Range<usize>>,
    ibc_spaces: Vec<IbcSpace<F>>,
}

/// The span V_B of the IBC-tuples that are right-equivalent to some B, with its kernel K_B.
///
/// An *IBC-tuple* of A is a list of row tuples that a change of columns turns into one
/// indecomposable block of a block-diagonal form of A. Those right-equivalent to B are exactly the
/// members of V_B outside K_B.
#[derive(Clone, Debug)]
pub struct IbcSpace<F: FiniteField> {
    tuple: Arc<Tuple<F>>,
    space: TupleSpace<F>,
    multiplicity: usize,
}

impl<F: FiniteField> Hierarchy<F> {
    /// Runs the algorithm, at the cost of a canonical form by
    /// [`Method::Hierarchical`](crate::Method::Hierarchical): about n⁶ field operations on random
    /// square tuples, and polynomial time on all.
    ///
    /// Under conjugation the objects are those of (A₁, …, A_ℓ, I). Zero rows and zero columns
    /// belong to no IBC-tuple.
    ///
    /// # Errors
    /// Under conjugation if the matrices are not square, and under congruence.
    pub fn new(tuple: &Tuple<F>, action: Action) -> Result<Self, Error> {
        action.check(tuple)?;
        let tuple = Arc::new(match action {
            Action::LeftRight => tuple.clone(),
            Action::Conjugation => with_identity(tuple),
            Action::Congruence => return Err(Error::CongruenceNeedsSpin),
        });
        let run = Run::new(&tuple);
        let (mut row_tuple_spaces, mut row_vector_spaces) = (Vec::new(), Vec::new());
        let mut levels = Vec::new();
        for (level, _) in run.levels.iter() {
            let start = row_tuple_spaces.len();
            levels.push(start..start + level.spaces.len());
            let bases = level.spaces.iter().map(Subspace::basis);
            row_tuple_spaces.extend(bases.map(|basis| basis * run.core.rows.lifts()));
            row_vector_spaces.push(run.core.cols.preimage(&level.whole.row_vectors));
        }
        let ibc_spaces = run.sequence.into_iter().map(|(space, part)| IbcSpace {
            tuple: Arc::clone(&tuple),
            space,
            multiplicity: part.multiplicity,
        });
        Ok(Self {
            ibc_spaces: ibc_spaces.collect(),
            tuple,
            row_tuple_spaces,
            row_vector_spaces,
            levels,
        })
    }

    /// The tuple that the objects belong to: the input, followed by I under conjugation.
    pub fn tuple(&self) -> &Tuple<F> {
        &self.tuple
    }

    /// A basis of each row tuple space Tᵢ. Each takes ℓ matrix products.
    pub fn row_tuple_spaces(&self) -> impl ExactSizeIterator<Item = Tuple<F>> {
        (self.row_tuple_spaces.iter()).map(|basis| row_submatrix(basis, &self.tuple))
    }

    /// Which Tᵢ make up each level, from the top down. The starts are the paper's h₀, …, h_β.
    pub fn levels(&self) -> &[Range<usize>] {
        &self.levels
    }

    /// W₀ ⊃ … ⊃ W_β. W_γ is spanned by the row vectors of level γ and the levels below it.
    pub fn row_vector_spaces(&self) -> &[Subspace<F>] {
        &self.row_vector_spaces
    }

    /// The representative IBC-tuple sequence: one space for each isomorphism type of block.
    pub fn ibc_spaces(&self) -> &[IbcSpace<F>] {
        &self.ibc_spaces
    }
}

impl<F: FiniteField> IbcSpace<F> {
    /// The IBC-tuple B. It is canonical up to right-equivalence.
    pub fn representative(&self) -> Tuple<F> {
        self.member(0)
    }

    /// dim V_B.
    pub fn dim(&self) -> usize {
        self.space.dim()
    }

    /// A basis of V_B that starts with B and ends with a basis of K_B. Each member takes ℓ matrix
    /// products.
    pub fn basis(&self) -> impl ExactSizeIterator<Item = Tuple<F>> {
        (0..self.dim()).map(|place| self.member(place))
    }

    /// A basis of K_B.
    pub fn kernel_basis(&self) -> impl ExactSizeIterator<Item = Tuple<F>> {
        (self.space.top_dim..self.dim()).map(|place| self.member(place))
    }

    /// Whether `candidate` lies in V_B but not in K_B, which makes it an IBC-tuple that is
    /// right-equivalent to B. It takes one elimination on the basis of V_B.
    pub fn is_ibc_tuple(&self, candidate: &Tuple<F>) -> bool {
        let b = self.representative();
        if candidate.shape() != b.shape() || candidate.check_comparable(&b).is_err() {
            return false;
        }
        let flatten = |tuple: &Tuple<F>| tuple.stacked().flatten();
        let target = flatten(candidate);
        let basis: Vec<_> = self.basis().map(|member| flatten(&member)).collect();
        let coordinates = Matrix::vstack(b.field().clone(), target.cols(), &basis).solve(&target);
        coordinates.is_some_and(|row| !row.col_range(0..self.space.top_dim).is_zero())
    }

    /// For each row, the index i of the Tᵢ that this row of the members of V_B spans.
    pub fn parameters(&self) -> &[usize] {
        &self.space.parameters
    }

    /// How many copies of the block the tuple holds.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The degree over the ground field of the block's endomorphism ring modulo its radical.
    /// dim V_B/K_B is the degree times the multiplicity.
    pub fn degree(&self) -> usize {
        self.space.top_dim / self.multiplicity
    }

    fn member(&self, place: usize) -> Tuple<F> {
        row_submatrix(&self.space.member(place), &self.tuple)
    }
}
