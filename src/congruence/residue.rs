//! Square roots in a field K = F[x]/(f) of odd order.

use std::cell::OnceCell;

use num_bigint::BigUint;
use rand::Rng;

use super::jordan::Jordan;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::poly::Polynomial;

/// The field F[x]/(f). An element is the row of its d coefficients.
pub(super) struct ResidueField<F: FiniteField> {
    modulus: Polynomial<F>,
    pub jordan: Jordan<F>,
    /// The matrix of y ↦ y^q.
    frobenius: OnceCell<Matrix<F>>,
}

impl<F: FiniteField> ResidueField<F> {
    /// For an irreducible f, from the row that expresses xᵈ in the lower powers.
    pub fn new(relation: &Matrix<F>) -> Self {
        let field = relation.field();
        let coefficients = (-relation).entries().chain([field.one()]).collect();
        Self {
            modulus: Polynomial::new(field.clone(), coefficients),
            jordan: Jordan {
                relation: relation.clone(),
            },
            frobenius: OnceCell::new(),
        }
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// A uniformly random element that is not zero.
    pub fn random_unit<R: Rng + ?Sized>(&self, rng: &mut R) -> Matrix<F> {
        loop {
            let element = Matrix::random(self.modulus.field().clone(), 1, self.degree(), rng);
            if !element.is_zero() {
                return element;
            }
        }
    }

    /// A square root of t ≠ 0, if there is one. O(d³ + d² log q).
    ///
    /// A root y satisfies the F-linear equation y^q = t^((q−1)/2)·y. Conversely a solution y ≠ 0
    /// makes y²/t a (q − 1)-th root of 1, which lies in F. So what is left is a root in F.
    pub fn sqrt(&self, square: &Matrix<F>) -> Option<Matrix<F>> {
        let field = self.modulus.field();
        if self.degree() == 1 {
            let root = scalar_sqrt(field, &square.at(0, 0))?;
            return Some(Matrix::from_fn(field.clone(), 1, 1, |_, _| root.clone()));
        }
        let t = polynomial(square);
        let half_order: BigUint = field.order() >> 1;
        let twist = self.multiplication(&t.pow_mod(&half_order, &self.modulus));
        let solutions = (self.frobenius() - &twist).kernel_basis();
        let solution = (solutions.rows() > 0).then(|| solutions.row(0))?;
        let y = polynomial(&solution);
        let y_squared = &(&y * &y) % &self.modulus;
        let (y_lead, t_lead) = (y_squared.coefficients().last()?, t.coefficients().last()?);
        let ratio = field.mul(t_lead, &field.inv(y_lead)?);
        Some(solution.scaled(&scalar_sqrt(field, &ratio)?))
    }

    fn frobenius(&self) -> &Matrix<F> {
        self.frobenius.get_or_init(|| {
            let field = self.modulus.field();
            let image = Polynomial::x(field.clone()).pow_mod(&field.order(), &self.modulus);
            let one = self.row(&Polynomial::one(field.clone()));
            one.orbit(&self.multiplication(&image), self.degree())
        })
    }

    /// The matrix of y ↦ y·factor.
    fn multiplication(&self, factor: &Polynomial<F>) -> Matrix<F> {
        self.jordan.orbit(&self.row(factor))
    }

    fn row(&self, residue: &Polynomial<F>) -> Matrix<F> {
        let (field, terms) = (self.modulus.field(), residue.coefficients());
        let term = |_, j: usize| terms.get(j).cloned().unwrap_or_else(|| field.zero());
        Matrix::from_fn(field.clone(), 1, self.degree(), term)
    }
}

/// The polynomial with this row of coefficients.
pub(super) fn polynomial<F: FiniteField>(row: &Matrix<F>) -> Polynomial<F> {
    Polynomial::new(row.field().clone(), row.entries().collect())
}

/// A square root in F itself, if there is one.
pub(super) fn scalar_sqrt<F: FiniteField>(field: &F, square: &F::Element) -> Option<F::Element> {
    if *square == field.one() {
        return Some(field.one());
    }
    let equation = vec![field.neg(square), field.zero(), field.one()];
    Polynomial::new(field.clone(), equation).roots().pop()
}
