//! Doubled tuples (Mₖ; M′ₖ), and their left-right blocks.

use super::piece::Piece;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::Tuple;

/// How M′ₖ relates to Mₖ. A change of bases on both sides keeps the relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Equal,
    Opposite,
    /// Neither: M′ₖ is stored.
    Free,
}

/// A tuple (M₁, …, M_ℓ; M′₁, …, M′_ℓ), stored without the M′ₖ that are ±Mₖ.
#[derive(Clone, Debug)]
pub(super) struct Doubled<F: FiniteField> {
    /// The Mₖ, and then the other M′ₖ: the *reduced tuple*.
    pub reduced: Tuple<F>,
    relations: Vec<Relation>,
}

/// All copies of one left-right block.
pub(super) struct BlockType<F: FiniteField> {
    pub block: Doubled<F>,
    /// The degree of End(block)/rad.
    pub degree: usize,
    pub copies: Vec<Piece<F>>,
}

impl Relation {
    fn between<F: FiniteField>(member: &Matrix<F>, partner: &Matrix<F>) -> Self {
        if member == partner {
            Self::Equal
        } else if (member + partner).is_zero() {
            Self::Opposite
        } else {
            Self::Free
        }
    }
}

impl<F: FiniteField> Doubled<F> {
    /// D(A) = (Aₖ; Aₖᵀ).
    pub fn of(tuple: &Tuple<F>) -> Self {
        let (mut members, mut relations) = (tuple.matrices().to_vec(), Vec::new());
        for member in tuple.matrices() {
            let partner = member.transpose();
            let relation = Relation::between(member, &partner);
            members.extend((relation == Relation::Free).then_some(partner));
            relations.push(relation);
        }
        let (field, n) = (tuple.field().clone(), tuple.rows());
        let reduced = Tuple::from_parts(field, n, n, members);
        Self { reduced, relations }
    }

    /// The left-right blocks in ascending order, each in the form of its own reduced tuple, and
    /// the dimension of End.
    pub fn blocks(&self) -> (Vec<BlockType<F>>, usize) {
        let decomposition = self.reduced.left_right_blocks();
        let mut types = Vec::with_capacity(decomposition.parts.len());
        for mut part in decomposition.parts {
            // A block alone can have relations that the whole has not.
            let mut relations = self.relations.clone();
            if let Some(shorter) = drop_related(&part.block, &mut relations) {
                part.rewrite(shorter.left_right_blocks().into_only_part());
            }
            let (rows, cols) = part.block.shape();
            let copy = |i: usize| Piece {
                left: part.left.row_range(i * rows..(i + 1) * rows),
                right: part.right.row_range(i * cols..(i + 1) * cols),
            };
            types.push(BlockType {
                copies: (0..part.multiplicity).map(copy).collect(),
                degree: part.degree,
                block: Self {
                    reduced: part.block,
                    relations,
                },
            });
        }
        types.sort_by(|a, b| a.block.reduced.cmp(&b.block.reduced));
        (types, decomposition.end_dim)
    }

    /// The Mₖ.
    fn members(&self) -> &[Matrix<F>] {
        &self.reduced.matrices()[..self.relations.len()]
    }

    /// The M′ₖᵀ, which are the first members of the dual.
    fn dual_members(&self) -> impl Iterator<Item = Matrix<F>> {
        let mut stored = self.reduced.matrices()[self.relations.len()..].iter();
        (self.members().iter().zip(&self.relations)).map(move |(member, relation)| match relation {
            Relation::Equal => member.transpose(),
            Relation::Opposite => -&member.transpose(),
            Relation::Free => stored.next().expect("it is stored").transpose(),
        })
    }

    /// The reduced tuple of the dual M† = (M′ₖᵀ; Mₖᵀ).
    pub fn dual(&self) -> Tuple<F> {
        let free = (self.members().iter().zip(&self.relations))
            .filter(|(_, relation)| **relation == Relation::Free)
            .map(|(member, _)| member.transpose());
        let (field, (rows, cols)) = (self.reduced.field().clone(), self.reduced.shape());
        Tuple::from_parts(field, cols, rows, self.dual_members().chain(free).collect())
    }

    /// H(M), the tuple of [[0, Mₖ], [M′ₖᵀ, 0]].
    pub fn hyperbolic(&self) -> Tuple<F> {
        let (rows, cols) = self.reduced.shape();
        let n = rows + cols;
        let members = self.members().iter().zip(self.dual_members());
        let members = members.map(|(upper, lower)| {
            let mut member = upper.zeros_like(n, n);
            member.set_block(0, rows, upper);
            member.set_block(rows, 0, &lower);
            member
        });
        Tuple::from_parts(self.reduced.field().clone(), n, n, members.collect())
    }

    /// The tuple of Mₖ·X.
    pub fn scaled(&self, gram: &Matrix<F>) -> Tuple<F> {
        let members = self.members().iter().map(|member| member * gram).collect();
        Tuple::from_parts(gram.field().clone(), gram.rows(), gram.rows(), members)
    }

    /// 1 if each M′ₖ is Mₖ, −1 if each is −Mₖ, and otherwise 0.
    pub fn common_sign(&self) -> isize {
        let all = |relation| self.relations.iter().all(|other| *other == relation);
        if all(Relation::Equal) {
            1
        } else {
            -isize::from(all(Relation::Opposite))
        }
    }
}

/// The tuple without those stored M′ₖ that are ±Mₖ after all, if there are any. It notes them in
/// `relations`.
fn drop_related<F: FiniteField>(tuple: &Tuple<F>, relations: &mut [Relation]) -> Option<Tuple<F>> {
    let (members, stored) = tuple.matrices().split_at(relations.len());
    let free = (members.iter().zip(relations)).filter(|(_, relation)| **relation == Relation::Free);
    let mut kept = Vec::new();
    for ((member, relation), partner) in free.zip(stored) {
        *relation = Relation::between(member, partner);
        kept.extend((*relation == Relation::Free).then_some(partner));
    }
    (kept.len() < stored.len()).then(|| {
        let members = members.iter().chain(kept).cloned().collect();
        Tuple::from_parts(tuple.field().clone(), tuple.rows(), tuple.cols(), members)
    })
}
