//! The seed rule: the standard basis spun from a canonical eigenvector.
//!
//! An endomorphism acts on a one-dimensional eigenspace as a scalar. If that line generates the
//! module, there are no other endomorphisms, and the basis is canonical up to a scalar.

use super::Outcome;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::poly::Polynomial;
use crate::spin::Watch;
use crate::tuple::{Decomposition, Tuple};

/// Up to this order it is cheaper to try every element than to find the eigenvalues.
const TINY_ORDER: u64 = 4;

/// From this order on, random vectors are seldom dependent.
const LARGE_ORDER: u64 = 16;

/// The tuple, of at least two members, in its standard basis.
pub(super) fn by_seed<F: FiniteField>(
    tuple: &Tuple<F>,
    words: usize,
    watch: Watch,
) -> Outcome<Option<Decomposition<F>>> {
    Ok(seed(tuple, words, watch)?.and_then(|seed| standard_form(tuple, &seed)))
}

/// The tuple in the standard basis of a seed, if that generates.
fn standard_form<F: FiniteField>(tuple: &Tuple<F>, seed: &Matrix<F>) -> Option<Decomposition<F>> {
    let field = tuple.field();
    // Over a large field the first n products are nearly always independent. The inverse proves it.
    if field.small_order().is_none_or(|order| order >= LARGE_ORDER) {
        let first = |images: &Matrix<F>, wanted: usize| (0..wanted.min(images.rows())).collect();
        if let Some(found) = Spun::new(tuple, seed, first).and_then(|spun| spun.rewrite(tuple)) {
            return Some(found);
        }
    }
    let mut span = Span::new(field.clone(), tuple.rows());
    span.extend(seed);
    Spun::new(tuple, seed, |images, _| span.extend(images))?.rewrite(tuple)
}

/// The first eigenline of the first word that has one.
fn seed<F: FiniteField>(
    tuple: &Tuple<F>,
    words: usize,
    watch: Watch,
) -> Outcome<Option<Matrix<F>>> {
    let member = |k: usize| &tuple[k % tuple.length()];
    let mut word = member(0) + member(1);
    // After a few words with eigenvalues but no eigenline, the module probably has none. Over
    // GF(2) one in six random words is like that.
    let is_binary = tuple.field().small_order() == Some(2);
    let (mut degenerate, limit) = (0, if is_binary { 4 } else { 2 });
    for k in 0..words {
        let mut next = member(k + 1).clone();
        next.add_product(&word, member(k));
        word = next;
        let mut has_eigenvalue = false;
        for eigenspace in eigenspaces(&word) {
            watch.check()?;
            if eigenspace.rows() == 1 {
                return Ok(Some(eigenspace));
            }
            has_eigenvalue |= eigenspace.rows() > 0;
        }
        degenerate += usize::from(has_eigenvalue);
        if degenerate == limit {
            break;
        }
    }
    Ok(None)
}

/// Bases of the eigenspaces by ascending eigenvalue, perhaps with empty ones in between.
fn eigenspaces<F: FiniteField>(word: &Matrix<F>) -> impl Iterator<Item = Matrix<F>> {
    let field = word.field();
    let (tried, roots, cyclic) = match field.small_order() {
        Some(order) if order <= TINY_ORDER => (order, Vec::new(), None),
        _ => {
            let (coefficients, orbit) = word.characteristic_and_orbit();
            let polynomial = Polynomial::new(field.clone(), coefficients);
            (
                0,
                polynomial.roots(),
                orbit.map(|orbit| (polynomial, orbit)),
            )
        }
    };
    let values = (0..tried).map(|index| field.wrapping_element(index));
    values.chain(roots).map(move |value| {
        // In the cyclic module F[x]/(χ) the eigenspace is the line through χ/(x − λ).
        if let Some((polynomial, orbit)) = &cyclic {
            let quotient = polynomial / &Polynomial::linear(field.clone(), &value);
            let terms = quotient.coefficients();
            return &Matrix::from_fn(field.clone(), 1, terms.len(), |_, j| terms[j].clone())
                * orbit;
        }
        let mut shifted = word.clone();
        shifted.add_scalar(&field.neg(&value));
        shifted.kernel_basis()
    })
}

/// The vectors spun from a seed.
struct Spun<F: FiniteField> {
    basis: Matrix<F>,
    /// For each vector after the seed, the member and the vector whose product it is.
    origins: Vec<(usize, usize)>,
}

impl<F: FiniteField> Spun<F> {
    /// Spins level by level, and within a level member by member. `keep` picks the new images,
    /// given how many are still wanted. `None` if the seed generates a proper submodule.
    fn new(
        tuple: &Tuple<F>,
        seed: &Matrix<F>,
        mut keep: impl FnMut(&Matrix<F>, usize) -> Vec<usize>,
    ) -> Option<Self> {
        let n = tuple.rows();
        let (mut basis, mut origins) = (seed.clone(), Vec::with_capacity(n));
        let mut level = 0..1;
        while !level.is_empty() {
            let vectors = basis.row_range(level.clone());
            let (mut images, mut first) = (vectors.zeros_like(0, n), 0);
            for (k, member) in tuple.matrices().iter().enumerate() {
                images.append_rows(&(&vectors * member));
                if k + 1 == tuple.length() || basis.rows() + images.rows() >= n {
                    let kept = keep(&images, n - basis.rows());
                    basis.append_rows(&images.select_rows(&kept));
                    let origin = |row| (first + row / level.len(), level.start + row % level.len());
                    origins.extend(kept.into_iter().map(origin));
                    images.resize_rows(0);
                    first = k + 1;
                }
                if basis.rows() == n {
                    return Some(Self { basis, origins });
                }
            }
            level = level.end..basis.rows();
        }
        None
    }

    /// The tuple in this basis, if it is one.
    fn rewrite(self, tuple: &Tuple<F>) -> Option<Decomposition<F>> {
        let Self { basis, origins } = self;
        let (inverse, n) = (basis.inverse()?, basis.rows());
        // The n − 1 products that are basis vectors give unit rows, which is worth using if they
        // are a good part of all.
        let block = if n < 24 || tuple.length() > 4 {
            tuple.sandwich(&basis, &inverse)
        } else {
            let mut forms = vec![basis.zeros_like(n, n); tuple.length()];
            for (j, &(k, i)) in origins.iter().enumerate() {
                forms[k].set(i, j + 1, &tuple.field().one());
            }
            for (form, member) in forms.iter_mut().zip(tuple.matrices()) {
                let others: Vec<_> = (0..n).filter(|&i| form.row_is_zero(i)).collect();
                let rows = &basis.select_rows(&others) * member * &inverse;
                for (row, &i) in others.iter().enumerate() {
                    form.copy_block((i, 0), &rows, row..row + 1, 0..n);
                }
            }
            Tuple::from_parts(tuple.field().clone(), n, n, forms)
        };
        Some(Decomposition::brick(block, basis.clone(), basis))
    }
}
