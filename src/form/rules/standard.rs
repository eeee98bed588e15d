//! Standard bases: seeds, and products of them with the members, in a fixed order.

use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::tuple::Tuple;

/// The vectors spun from some seeds, with the way in which each was made.
pub(super) struct StandardBasis<F: FiniteField> {
    /// The seeds come first.
    pub rows: Matrix<F>,
    /// For each vector after the seeds, the member and the vector whose product it is.
    origins: Vec<(usize, usize)>,
}

impl<F: FiniteField> StandardBasis<F> {
    /// Spins level by level, and within a level member by member, until a level is empty or there
    /// are `enough` vectors. `keep` picks the new images, given how many are still wanted.
    pub fn new(
        tuple: &Tuple<F>,
        seeds: Matrix<F>,
        enough: usize,
        mut keep: impl FnMut(&Matrix<F>, usize) -> Vec<usize>,
    ) -> Self {
        let mut level = 0..seeds.rows();
        let (mut rows, mut origins) = (seeds, Vec::with_capacity(enough));
        while !level.is_empty() && rows.rows() < enough {
            let vectors = rows.row_range(level.clone());
            let (mut images, mut first) = (vectors.zeros_like(0, rows.cols()), 0);
            for (k, member) in tuple.matrices().iter().enumerate() {
                images.append_rows(&(&vectors * member));
                if k + 1 == tuple.length() || rows.rows() + images.rows() >= enough {
                    let kept = keep(&images, enough - rows.rows());
                    rows.append_rows(&images.select_rows(&kept));
                    let origin = |row| (first + row / level.len(), level.start + row % level.len());
                    origins.extend(kept.into_iter().map(origin));
                    images.resize_rows(0);
                    first = k + 1;
                }
                if rows.rows() >= enough {
                    break;
                }
            }
            level = level.end..rows.rows();
        }
        Self { rows, origins }
    }

    /// Spins independent seeds modulo a submodule, and adds to it what comes out. `span` must hold
    /// the submodule and the seeds.
    pub fn within(tuple: &Tuple<F>, seeds: Matrix<F>, enough: usize, span: &mut Span<F>) -> Self {
        Self::new(tuple, seeds, enough, |images, _| span.extend(images))
    }

    fn seeds(&self) -> usize {
        self.rows.rows() - self.origins.len()
    }

    /// The vectors whose product with a member is not itself in the basis. Each gives a relation.
    fn closing(&self, member: usize) -> Vec<usize> {
        let mut closes = vec![true; self.rows.rows()];
        for &(k, parent) in &self.origins {
            closes[parent] &= k != member;
        }
        (0..closes.len()).filter(|&i| closes[i]).collect()
    }

    /// The action on the submodule with this basis. `coordinates` writes vectors in the basis.
    pub fn action(
        &self,
        tuple: &Tuple<F>,
        coordinates: impl Fn(&Matrix<F>) -> Matrix<F>,
    ) -> Tuple<F> {
        let dim = self.rows.rows();
        let mut members = vec![self.rows.zeros_like(dim, dim); tuple.length()];
        for (j, &(k, i)) in self.origins.iter().enumerate() {
            members[k].set(i, self.seeds() + j, &tuple.field().one());
        }
        for (k, member) in members.iter_mut().enumerate() {
            let closing = self.closing(k);
            let images = coordinates(&(&self.rows.select_rows(&closing) * &tuple[k]));
            for (row, &i) in closing.iter().enumerate() {
                member.copy_block((i, 0), &images, row..row + 1, 0..dim);
            }
        }
        Tuple::from_parts(tuple.field().clone(), dim, dim, members)
    }

    /// For each choice of images of the seeds, the images of all the vectors, made by the same
    /// products in `target`. If a homomorphism has those values on the seeds, this is its matrix.
    pub fn replay(&self, target: &Tuple<F>, choices: &[Matrix<F>]) -> Vec<Matrix<F>> {
        let start = |seeds: &Matrix<F>| {
            let mut map = seeds.zeros_like(self.rows.rows(), seeds.cols());
            map.set_block(0, 0, seeds);
            map
        };
        let mut maps: Vec<_> = choices.iter().map(start).collect();
        let (mut known, mut rest) = (self.seeds(), &self.origins[..]);
        while let Some(&(member, _)) = rest.first() {
            let ready = rest.iter().take_while(|&&(k, i)| k == member && i < known);
            let parents: Vec<_> = ready.map(|&(_, parent)| parent).collect();
            let images = stacked_product(&maps, &parents, &target[member]);
            for (t, map) in maps.iter_mut().enumerate() {
                let rows = t * parents.len()..(t + 1) * parents.len();
                map.copy_block((known, 0), &images, rows, 0..images.cols());
            }
            (known, rest) = (known + parents.len(), &rest[parents.len()..]);
        }
        maps
    }

    /// For each replayed map, by how much it fails the relations. That is linear in the map, and zero
    /// exactly for a homomorphism. `source` is the [action](Self::action) on this basis.
    pub fn defects(
        &self,
        source: &Tuple<F>,
        target: &Tuple<F>,
        maps: &[Matrix<F>],
    ) -> Vec<Matrix<F>> {
        let mut defects = vec![self.rows.zeros_like(0, target.cols()); maps.len()];
        for (k, member) in target.matrices().iter().enumerate() {
            let closing = self.closing(k);
            let relations = source[k].select_rows(&closing);
            let images = stacked_product(maps, &closing, member);
            for (t, (map, defect)) in maps.iter().zip(&mut defects).enumerate() {
                let mut rows = images.row_range(t * closing.len()..(t + 1) * closing.len());
                rows.sub_product(&relations, map);
                defect.append_rows(&rows);
            }
        }
        defects
    }
}

/// The same rows of all the maps, times one matrix. One tall product is faster than many flat ones.
fn stacked_product<F: FiniteField>(
    maps: &[Matrix<F>],
    rows: &[usize],
    right: &Matrix<F>,
) -> Matrix<F> {
    let mut stack = right.zeros_like(0, right.rows());
    maps.iter()
        .for_each(|map| stack.append_rows(&map.select_rows(rows)));
    &stack * right
}
