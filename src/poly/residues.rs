//! The ring F\[x\]/(f).

use super::Polynomial;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// Arithmetic modulo a monic polynomial of degree n ≥ 1. Operands have degree below n.
pub(super) struct Residues<'a, F: FiniteField> {
    modulus: &'a Polynomial<F>,
}

impl<'a, F: FiniteField> Residues<'a, F> {
    pub fn new(modulus: &'a Polynomial<F>) -> Self {
        Self { modulus }
    }

    /// The coefficients of a residue, as a row of length n.
    pub fn row(&self, residue: &Polynomial<F>) -> Matrix<F> {
        let n = self.modulus.degree();
        let mut row = Matrix::zeros(residue.field.clone(), 1, n);
        for (j, c) in residue.coefficients.iter().take(n).enumerate() {
            row.set(0, j, c);
        }
        row
    }

    /// The inverse of `row`.
    pub fn residue(&self, row: &Matrix<F>) -> Polynomial<F> {
        self.modulus.with(row.entries().collect())
    }

    /// The matrix of multiplication by a residue h: its rows are h·xⁱ. O(n²).
    fn multiplication(&self, mut row: Matrix<F>) -> Matrix<F> {
        let (field, n) = (&self.modulus.field, self.modulus.degree());
        let tail = self.row(self.modulus);
        let mut matrix = row.zeros_like(n, n);
        matrix.set_block(0, 0, &row);
        for i in 1..n {
            matrix.copy_block((i, 1), &row, 0..1, 0..n - 1);
            matrix.add_scaled_row_of(i, &field.neg(&row.at(0, n - 1)), &tail, 0);
            row.copy_block((0, 0), &matrix, i..i + 1, 0..n);
        }
        matrix
    }

    /// The matrix of the ring homomorphism x ↦ `image`: its rows are imageⁱ. They are doubled in
    /// number by each product, which comes to one n×n product in all.
    pub fn substitution(&self, image: &Polynomial<F>) -> Matrix<F> {
        let n = self.modulus.degree();
        let mut powers = self.row(&Polynomial::one(image.field.clone()));
        let mut next = self.row(image);
        while powers.rows() < n {
            let step = self.multiplication(next.clone());
            let count = powers.rows().min(n - powers.rows());
            powers.append_rows(&(&powers.row_range(0..count) * &step));
            next = &next * &step;
        }
        powers
    }
}
