//! The join of a field of matrices with one more matrix.

use super::Stream;
use super::scalars::ScalarField;
use crate::algebra::MatrixAlgebra;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::poly::Polynomial;

/// How many candidates a join tries before it turns to the paper's algorithm.
pub(crate) const CANDIDATES: usize = 64;

pub(super) enum Join<F: FiniteField> {
    /// A field that holds both.
    Field(ScalarField<F>),
    /// A basis of a proper, nonzero, canonical subspace.
    Split(Matrix<F>),
}

/// Joins γ with an invertible θ. `None` means that θ lies in F[γ] already.
pub(super) fn join<F: FiniteField>(
    known: &ScalarField<F>,
    theta: &Matrix<F>,
    candidates: usize,
) -> Option<Join<F>> {
    if known.contains(theta) {
        return None;
    }
    let one = Matrix::identity(theta.field().clone(), theta.rows());
    let gamma = known.generator().unwrap_or(&one);
    let found = Candidates::new(&one, gamma, theta)
        .take(candidates)
        .find_map(|candidate| try_candidate(candidate, gamma, theta));
    Some(found.unwrap_or_else(|| by_algebra(gamma, theta)))
}

fn try_candidate<F: FiniteField>(
    candidate: Matrix<F>,
    gamma: &Matrix<F>,
    theta: &Matrix<F>,
) -> Option<Join<F>> {
    if candidate.is_scalar() {
        return None;
    }
    let is_theta = candidate == *theta;
    if let Some(eigenspace) = first_eigenspace(&candidate, is_theta) {
        return Some(Join::Split(eigenspace));
    }
    let factor = least_factor(&candidate);
    let degree = factor.degree();
    if degree < candidate.rows() {
        let value = factor.evaluate_matrix(&candidate);
        if !value.is_zero() {
            return Some(Join::Split(value.kernel_basis()));
        }
    }
    let field = ScalarField::new(candidate, degree);
    ((gamma.is_scalar() || field.contains(gamma)) && (is_theta || field.contains(theta)))
        .then_some(Join::Field(field))
}

/// Over a tiny field, the kernel of c + a for the least a that gives one. Trying each a is cheaper
/// than the characteristic polynomial, and x + a is then its least factor.
fn first_eigenspace<F: FiniteField>(
    candidate: &Matrix<F>,
    is_invertible: bool,
) -> Option<Matrix<F>> {
    let field = candidate.field();
    let order = field.small_order().filter(|_| candidate.has_few_shifts())?;
    (u64::from(is_invertible)..order).find_map(|index| {
        let mut shifted = candidate.clone();
        shifted.add_scalar(&field.wrapping_element(index));
        Some(shifted.kernel_basis()).filter(|kernel| kernel.rows() > 0)
    })
}

/// The least irreducible factor of the characteristic polynomial.
fn least_factor<F: FiniteField>(matrix: &Matrix<F>) -> Polynomial<F> {
    Polynomial::characteristic(matrix)
        .least_factor()
        .expect("the space is not zero")
}

/// The Conjugation Matrix Algebra Algorithm, which bounds the worst case by a polynomial.
fn by_algebra<F: FiniteField>(gamma: &Matrix<F>, theta: &Matrix<F>) -> Join<F> {
    let generators = [gamma.clone(), theta.clone()];
    let algebra = MatrixAlgebra::envelop(theta.field(), theta.rows(), &generators);
    if let Some(singular) = algebra.singular_element() {
        return Join::Split(singular.kernel_basis());
    }
    let generator = algebra
        .field_generator()
        .expect("proper subfields never span a finite field");
    Join::Field(ScalarField::new(generator.clone(), algebra.dim()))
}

/// θ, the commutator, and then pseudo-random elements of the algebra that γ and θ generate.
struct Candidates<'a, F: FiniteField> {
    seeds: [&'a Matrix<F>; 3],
    pool: Vec<Matrix<F>>,
    stream: Stream,
    given: usize,
}

impl<'a, F: FiniteField> Candidates<'a, F> {
    fn new(one: &'a Matrix<F>, gamma: &'a Matrix<F>, theta: &'a Matrix<F>) -> Self {
        Self {
            seeds: [one, gamma, theta],
            pool: Vec::new(),
            stream: Stream::default(),
            given: 0,
        }
    }

    fn combination(&mut self) -> Matrix<F> {
        if self.pool.is_empty() {
            self.pool.extend(self.seeds.map(Matrix::clone));
        }
        let size = self.pool.len() as u64;
        let [i, j] = [(); 2].map(|()| (self.stream.draw() % size) as usize);
        self.pool.push(&self.pool[i] * &self.pool[j]);
        let mut sum = self.pool[0].zeros_like(self.pool[0].rows(), self.pool[0].cols());
        sum.add_combination(&self.pool, |field| {
            field.wrapping_element(self.stream.draw())
        });
        sum
    }
}

impl<F: FiniteField> Iterator for Candidates<'_, F> {
    type Item = Matrix<F>;

    fn next(&mut self) -> Option<Matrix<F>> {
        let [_, gamma, theta] = self.seeds;
        self.given += 1;
        Some(match self.given {
            1 => theta.clone(),
            // If the algebra is local but no field, the commutator is often the only cheap way
            // into its radical.
            2 => &(gamma * theta) - &(theta * gamma),
            _ => self.combination(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Prime;

    /// γ = diag(w, w^q) and θ = γ + [[0, I], [0, 0]]. Nearly every element of their algebra has an
    /// irreducible minimal polynomial, so random candidates would take about q tries.
    #[test]
    fn the_commutator_splits_a_twisted_extension() {
        // −1 is no square modulo 2⁶¹ − 1, so w = √−1 has the conjugate −w.
        let p = (1 << 61) - 1;
        let matrix = |t| {
            let rows = [
                [0, 1, t, 0],
                [p - 1, 0, 0, t],
                [0, 0, 0, p - 1],
                [0, 0, 1, 0],
            ];
            Matrix::from_indices(Prime::new(p).unwrap(), &rows).unwrap()
        };
        let (gamma, theta) = (matrix(0), matrix(1));
        let one = Matrix::identity(*gamma.field(), 4);
        let outcomes: Vec<_> = Candidates::new(&one, &gamma, &theta)
            .take(CANDIDATES)
            .map(|c| try_candidate(c, &gamma, &theta))
            .collect();
        let Some(Join::Split(rows)) = &outcomes[1] else {
            panic!("the commutator is nilpotent and not zero")
        };
        assert_eq!(rows.row_space(), one.row_range(2..4).row_space());
        assert_eq!(outcomes.iter().flatten().count(), 1);
        assert!(matches!(by_algebra(&gamma, &theta), Join::Split(rows) if rows.rows() == 2));
    }
}
