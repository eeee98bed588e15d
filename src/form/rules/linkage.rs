//! Cubic routes for two kinds of module on which the engine takes O(n⁴): sums of many unrelated
//! blocks, which it splits off one join at a time, and large fields, whose slots are n×n matrices.
//!
//! Both look at the primary parts of one random word w. It changes the time, never the form.

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::jordan::primary_parts;
use super::words::RandomWords;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::tuple::{Decomposition, Tuple};

/// On an algebra of fewer dimensions the engine needs few joins.
pub(super) const LARGE_ALGEBRA: usize = 12;

/// A second word makes up for one that lies in a smaller algebra, as often over a tiny field.
const ATTEMPTS: usize = 2;

impl Rules<'_> {
    /// The blocks in their block forms, if one of a few words shows a splitting or a field.
    pub(super) fn by_linkage<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
    ) -> Outcome<Option<Decomposition<F>>> {
        let mut words = RandomWords::new(tuple);
        let mut attempts = (0..ATTEMPTS).map(|_| self.by_word(tuple, words.next()));
        attempts.find_map(Result::transpose).transpose()
    }

    /// The same for one word.
    pub(super) fn by_word<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
        word: &Matrix<F>,
    ) -> Outcome<Option<Decomposition<F>>> {
        let (field, n) = (tuple.field(), tuple.rows());
        let parts = primary_parts(word, self.watch)?;
        if let [(prime, _)] = &parts[..] {
            let commutes = |member| member * word == word * member;
            let is_field = prime.degree() == n && tuple.matrices().iter().all(commutes);
            return Ok(is_field.then(|| field_block(tuple)));
        }
        let basis = Matrix::vstack(field.clone(), n, parts.iter().map(|(_, rows)| rows));
        let graded = tuple.sandwich(&basis, &basis.inverse().expect("the parts give a basis"));
        let sizes: Vec<_> = parts.iter().map(|(_, rows)| rows.rows()).collect();
        let classes = linked_coordinates(&graded, &sizes);
        if classes.len() == 1 {
            return Ok(None);
        }
        // On two classes w has coprime minimal polynomials, so there are no maps between them.
        let summands = classes.into_iter().map(|class| {
            let restrict = |member: &Matrix<F>| member.select_rows(&class).select_cols(&class);
            (
                graded.map(class.len(), class.len(), restrict),
                basis.select_rows(&class),
            )
        });
        self.unrelated_sum(summands.collect()).map(Some)
    }
}

/// Whether the first two members seem to generate a large commutative algebra, judged by one
/// vector. Such a module is mostly a sum of many unrelated blocks, or of large fields.
pub(super) fn seems_commutative<F: FiniteField>(tuple: &Tuple<F>) -> bool {
    let (n, a, b) = (tuple.rows(), &tuple[0], &tuple[1]);
    if n < 2 * LARGE_ALGEBRA {
        return false;
    }
    let v = Matrix::random(tuple.field().clone(), 1, n, &mut SmallRng::seed_from_u64(0));
    &(&v * a) * b == &(&v * b) * a && v.orbit(a, LARGE_ALGEBRA).rank() == LARGE_ALGEBRA
}

/// The finest partition of the coordinates that makes the tuple block diagonal and keeps together
/// consecutive runs of these sizes.
fn linked_coordinates<F: FiniteField>(tuple: &Tuple<F>, sizes: &[usize]) -> Vec<Vec<usize>> {
    let runs = sizes.iter().enumerate();
    let mut labels: Vec<_> = runs.flat_map(|(run, &size)| vec![run; size]).collect();
    for member in tuple.matrices() {
        for i in 0..tuple.rows() {
            for j in std::iter::successors(member.leading(i, 0), |j| member.leading(i, j + 1)) {
                let (kept, dropped) = (labels[i], labels[j]);
                if kept != dropped {
                    let merged = labels.iter_mut().filter(|label| **label == dropped);
                    merged.for_each(|label| *label = kept);
                }
            }
        }
    }
    let mut classes = vec![Vec::new(); sizes.len()];
    for (coordinate, &label) in labels.iter().enumerate() {
        classes[label].push(coordinate);
    }
    classes.retain(|class| !class.is_empty());
    classes
}

/// The engine's block for members that generate a field of degree n. No join splits, and the slots
/// are field elements, which are independent exactly when their values on one vector are.
fn field_block<F: FiniteField>(tuple: &Tuple<F>) -> Decomposition<F> {
    let (field, n) = (tuple.field(), tuple.rows());
    let mut basis = Matrix::identity(field.clone(), n).row(0);
    let mut span = Span::new(field.clone(), n);
    span.extend(&basis);
    let mut spun = 0;
    while basis.rows() < n {
        let vector = basis.row(spun);
        let images = tuple.map(1, n, |member| &vector * member).stacked();
        basis.append_rows(&images.select_rows(&span.extend(&images)));
        spun += 1;
    }
    let inverse = basis.inverse().expect("the module is simple");
    let block = tuple.sandwich(&basis, &inverse);
    let mut decomposition = Decomposition::brick(block, basis.clone(), basis);
    (decomposition.parts[0].degree, decomposition.end_dim) = (n, n);
    decomposition
}
