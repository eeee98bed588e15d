//! The seed rule: the standard basis spun from a canonical eigenvector.
//!
//! An endomorphism acts on a one-dimensional eigenspace as a scalar. If that line generates the
//! module, there are no other endomorphisms, and the basis is canonical up to a scalar.

use super::Outcome;
use super::standard::StandardBasis;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::poly::Polynomial;
use crate::spin::Watch;
use crate::tuple::{Decomposition, Tuple};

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
    let (field, n) = (tuple.field(), tuple.rows());
    // Over a large field the first n products are nearly always independent. The inverse proves it.
    if field.small_order().is_none_or(|order| order >= LARGE_ORDER) {
        let first = |images: &Matrix<F>, wanted: usize| (0..wanted.min(images.rows())).collect();
        if let Some(found) = rewrite(tuple, StandardBasis::new(tuple, seed.clone(), n, first)) {
            return Some(found);
        }
    }
    let mut span = Span::new(field.clone(), n);
    span.extend(seed);
    rewrite(
        tuple,
        StandardBasis::within(tuple, seed.clone(), n, &mut span),
    )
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
        Some(order) if word.has_few_shifts() => (order, Vec::new(), None),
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

/// The tuple in these vectors, if they are a basis.
fn rewrite<F: FiniteField>(tuple: &Tuple<F>, basis: StandardBasis<F>) -> Option<Decomposition<F>> {
    let inverse = basis.rows.inverse()?;
    // The n − 1 products that are basis vectors give unit rows, which is worth using if they
    // are a good part of all.
    let block = if tuple.rows() < 24 || tuple.length() > 4 {
        tuple.sandwich(&basis.rows, &inverse)
    } else {
        basis.action(tuple, |rows| rows * &inverse)
    };
    Some(Decomposition::brick(block, basis.rows.clone(), basis.rows))
}
