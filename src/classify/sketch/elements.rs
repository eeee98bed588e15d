//! The sketch under conjugation over any field, entry by entry.

use smallvec::{SmallVec, smallvec};

use crate::Tuple;
use crate::field::FiniteField;

type Entries<F> = SmallVec<[<F as FiniteField>::Element; 32]>;

/// target −= factor·source.
fn subtract<F: FiniteField>(
    field: &F,
    target: &mut [F::Element],
    factor: &F::Element,
    source: &[F::Element],
) {
    if !field.is_zero(factor) {
        for (x, y) in target.iter_mut().zip(source) {
            *x = field.sub(x, &field.mul(factor, y));
        }
    }
}

/// Scales a row so that its first entry other than zero is one, and gives the place of that entry.
fn normalise<F: FiniteField>(field: &F, row: &mut [F::Element]) -> Option<usize> {
    let pivot = row.iter().position(|x| !field.is_zero(x))?;
    if row[pivot] != field.one() {
        let inverse = field.inv(&row[pivot])?;
        row.iter_mut().for_each(|x| *x = field.mul(x, &inverse));
    }
    Some(pivot)
}

/// The rows of (A₁ | … | Aₗ), one after the other.
fn side_by_side<F: FiniteField>(tuple: &Tuple<F>) -> Entries<F> {
    let mut entries = Entries::<F>::new();
    for i in 0..tuple.rows() {
        for matrix in tuple.matrices() {
            (0..tuple.cols()).for_each(|j| entries.push(matrix.at(i, j)));
        }
    }
    entries
}

/// The rows of (A₁ | … | Aₗ) in the basis that the unit vectors spin up. If the first one generates
/// the module, a class has at most one such tuple for each line of vectors.
pub(super) fn spun<F: FiniteField>(tuple: &Tuple<F>) -> Entries<F> {
    let (field, n, width) = (tuple.field(), tuple.rows(), tuple.rows() * tuple.length());
    let members = side_by_side(tuple);
    let mut span = SpunBasis::new(field, n);
    let (mut entries, mut seeds) = (Entries::<F>::new(), 0..n);
    for i in 0..n {
        while span.pivots.len() == i {
            let mut seed: Entries<F> = smallvec![field.zero(); n];
            seed[seeds.next().expect("the unit vectors span the space")] = field.one();
            span.express(&seed, &mut Entries::<F>::new());
        }
        let mut images: Entries<F> = smallvec![field.zero(); width];
        for (x, row) in span.basis[i * n..][..n].iter().zip(members.chunks(width)) {
            subtract(field, &mut images, &field.neg(x), row);
        }
        images
            .chunks(n)
            .for_each(|image| span.express(image, &mut entries));
    }
    entries
}

/// A growing basis.
struct SpunBasis<'a, F: FiniteField> {
    field: &'a F,
    n: usize,
    basis: Entries<F>,
    /// Rows (v | c) in semi-echelon form, where v + c·basis = 0.
    echelon: Entries<F>,
    pivots: SmallVec<[usize; 8]>,
}

impl<'a, F: FiniteField> SpunBasis<'a, F> {
    fn new(field: &'a F, n: usize) -> Self {
        Self {
            field,
            n,
            basis: SmallVec::new(),
            echelon: SmallVec::new(),
            pivots: SmallVec::new(),
        }
    }

    /// Appends the coordinates of a vector, which joins the basis if it is new.
    fn express(&mut self, vector: &[F::Element], coordinates: &mut Entries<F>) {
        let (field, n) = (self.field, self.n);
        let start = self.echelon.len();
        self.echelon.extend(vector.iter().cloned());
        self.echelon.resize(start + 2 * n, field.zero());
        let (earlier, row) = self.echelon.split_at_mut(start);
        for (other, &pivot) in earlier.chunks(2 * n).zip(&self.pivots) {
            subtract(field, row, &row[pivot].clone(), other);
        }
        if row[..n].iter().all(|x| field.is_zero(x)) {
            coordinates.extend(row[n..].iter().cloned());
            return self.echelon.truncate(start);
        }
        let new = self.pivots.len();
        coordinates.extend((0..n).map(|j| if j == new { field.one() } else { field.zero() }));
        row[n + new] = field.neg(&field.one());
        self.pivots.extend(normalise(field, row));
        self.basis.extend(vector.iter().cloned());
    }
}
