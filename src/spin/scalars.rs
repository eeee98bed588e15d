//! A field K = F[γ] of endomorphisms of a space X.

use std::iter::successors;

use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};

/// K = F[γ]. The ground field F itself needs no generator.
#[derive(Clone, Debug)]
pub(super) struct ScalarField<F: FiniteField> {
    generator: Option<Matrix<F>>,
    degree: usize,
}

impl<F: FiniteField> ScalarField<F> {
    pub fn ground() -> Self {
        Self {
            generator: None,
            degree: 1,
        }
    }

    /// The field of a matrix whose minimal polynomial is irreducible of this degree.
    pub fn new(generator: Matrix<F>, degree: usize) -> Self {
        Self {
            generator: (degree > 1).then_some(generator),
            degree,
        }
    }

    pub fn generator(&self) -> Option<&Matrix<F>> {
        self.generator.as_ref()
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Some K-basis of X, which has the dimension `dim`.
    pub fn basis(&self, field: &F, dim: usize) -> Matrix<F> {
        let units = Matrix::identity(field.clone(), dim);
        let Some(gamma) = &self.generator else {
            return units;
        };
        if dim == self.degree {
            return units.row(0);
        }
        let mut span = Span::new(field.clone(), dim);
        let mut chosen = Vec::new();
        for i in 0..dim {
            if !span.reduce(&units.row(i)).is_zero() {
                span.extend(&units.row(i).orbit(gamma, self.degree));
                chosen.push(i);
            }
        }
        units.select_rows(&chosen)
    }

    /// Whether θ lies in K.
    pub fn contains(&self, theta: &Matrix<F>) -> bool {
        let Some(gamma) = &self.generator else {
            return theta.is_scalar();
        };
        if gamma * theta != theta * gamma {
            return false;
        }
        // θ is K-linear, so its values on a K-basis determine it.
        let basis = self.basis(theta.field(), theta.rows());
        let values = (&basis * theta).flatten();
        let mut powers = values.zeros_like(0, values.cols());
        for power in successors(Some(basis), |power| Some(power * gamma)).take(self.degree) {
            powers.append_rows(&power.flatten());
        }
        powers.row_space().contains(&values)
    }
}
