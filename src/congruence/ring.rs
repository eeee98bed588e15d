//! The endomorphism ring of a left-right block M, which is local.

use std::cell::OnceCell;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::piece::{Map, Pairing};
use super::residue::{ResidueField, polynomial};
use crate::algebra::Module;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Action, Tuple};

/// End(M), with its residue field K = End(M)/rad.
pub(super) struct LocalRing<F: FiniteField> {
    basis: Basis<F>,
    /// An endomorphism θ whose residue x generates K.
    pub generator: Map<F>,
    /// The rows s, s·θ, …, s·θᵈ⁻¹ on the column side, for an s ≠ 0 that the radical kills. On their
    /// span an endomorphism acts as its residue does on K.
    line: Matrix<F>,
    pub residues: ResidueField<F>,
}

/// A basis of the ring over F.
enum Basis<F: FiniteField> {
    /// The powers of θ, a Jordan block. Listing them would take n⁴ steps. The cell holds the
    /// matrix of the rows e₁·θⁱ, and its inverse.
    Powers(OnceCell<(Matrix<F>, Matrix<F>)>),
    Listed(Vec<Map<F>>),
}

impl<F: FiniteField> LocalRing<F> {
    /// The ring of a block in its form, with at least one column. `is_field` tells that the radical
    /// is known to be zero.
    pub fn new(block: &Tuple<F>, degree: usize, is_field: bool) -> Self {
        let (field, (rows, cols)) = (block.field(), block.shape());
        let is_pencil = block.length() == 2;
        if is_pencil && rows == cols && rows > 1 {
            // One member is I, and the other a Jordan block.
            return Self::of_jordan_block(&block[usize::from(block[0].is_scalar())], degree);
        }
        if degree == 1 && (is_field || is_pencil || rows.max(cols) == 1) {
            let [left, right] = [rows, cols].map(|n| Matrix::identity(field.clone(), n));
            return Self::of_basis(vec![Map { left, right }], degree);
        }
        let end = block
            .hom(block, Action::LeftRight)
            .expect("a tuple fits itself");
        let basis = end.basis().map(|map| Map {
            left: map.left().clone(),
            right: map.right().clone(),
        });
        Self::of_basis(basis.collect(), degree)
    }

    /// The last companion matrix on the diagonal is the socle.
    fn of_jordan_block(jordan: &Matrix<F>, degree: usize) -> Self {
        let n = jordan.rows();
        Self {
            basis: Basis::Powers(OnceCell::new()),
            generator: Map {
                left: jordan.clone(),
                right: jordan.clone(),
            },
            line: Matrix::identity(jordan.field().clone(), n).row_range(n - degree..n),
            residues: ResidueField::new(&jordan.block(n - 1..n, n - degree..n)),
        }
    }

    fn of_basis(basis: Vec<Map<F>>, degree: usize) -> Self {
        let (field, cols) = (basis[0].right.field().clone(), basis[0].right.cols());
        let socle = if basis.len() == degree {
            basis[0].right.row(0)
        } else {
            let rights = basis.iter().map(|map| map.right.clone()).collect();
            let module = Module::new(field.clone(), cols, rights);
            module.composition_series().basis.row(0)
        };
        let mut rng = SmallRng::seed_from_u64(0);
        // At least half of the elements of K generate it.
        loop {
            let coefficients = Matrix::random(field.clone(), 1, basis.len(), &mut rng);
            let generator = combination(&coefficients, &basis);
            let orbit = socle.orbit(&generator.right, degree + 1);
            let line = orbit.row_range(0..degree);
            if line.rank() == degree {
                let relation = line.solve(&orbit.row(degree));
                return Self {
                    basis: Basis::Listed(basis),
                    generator,
                    line,
                    residues: ResidueField::new(&relation.expect("K has this degree")),
                };
            }
        }
    }

    /// The row s. An endomorphism, or a map to the dual, is invertible unless it kills s.
    pub fn socle(&self) -> Matrix<F> {
        self.line.row(0)
    }

    /// The first unit vectors of the column side, enough of them that their images fix an
    /// endomorphism.
    pub fn deciding_rows(&self) -> Matrix<F> {
        let all = Matrix::identity(self.line.field().clone(), self.line.cols());
        match self.basis {
            Basis::Powers(_) => all.row(0),
            Basis::Listed(_) => all,
        }
    }

    /// The endomorphism with this row of coordinates.
    pub fn element(&self, coordinates: &Matrix<F>) -> Map<F> {
        let cell = match &self.basis {
            Basis::Listed(basis) => return combination(coordinates, basis),
            Basis::Powers(cell) => cell,
        };
        let jordan = &self.residues.jordan;
        let (orbit, inverse) = cell.get_or_init(|| {
            let orbit = jordan.orbit(&self.deciding_rows());
            let inverse = orbit.inverse().expect("e₁ generates a Jordan block");
            (orbit, inverse)
        });
        let right = inverse * &jordan.orbit(&(coordinates * orbit));
        let left = right.clone();
        Map { left, right }
    }

    /// An endomorphism with this residue.
    pub fn lift(&self, residue: &Matrix<F>) -> Map<F> {
        if let Basis::Powers(_) = self.basis {
            let mut coordinates = residue.zeros_like(1, self.line.cols());
            coordinates.set_block(0, 0, residue);
            return self.element(&coordinates);
        }
        let polynomial = polynomial(residue);
        Map {
            left: polynomial.evaluate_matrix(&self.generator.left),
            right: polynomial.evaluate_matrix(&self.generator.right),
        }
    }

    /// For two Gram matrices of M with `target` invertible, the residue of the endomorphism
    /// target·gram⁻¹, or `None` if `gram` is singular.
    pub fn ratio(&self, target: &Matrix<F>, gram: &Matrix<F>) -> Option<Matrix<F>> {
        (&self.line * gram).solve(&(&self.socle() * target))
    }

    /// Whether the adjoint by a perfect pairing of M with itself moves K: whether ⟨θ·a, b⟩ and
    /// ⟨a, θ·b⟩ differ modulo the radical.
    pub fn is_moved_by(&self, pairing: &Pairing<F>) -> bool {
        let (socle, theta) = (self.socle(), &self.generator);
        &(&socle * &theta.right) * &pairing.forth
            != &(&socle * &pairing.forth) * &theta.left.transpose()
    }

    /// For each basis element (U, V), one row with the entries of rows·(V·X + Y·Uᵀ), where (X, Y)
    /// is the pairing. For powers, `rows` must be a single row.
    pub fn symmetrised(&self, pairing: &Pairing<F>, rows: &Matrix<F>) -> Matrix<F> {
        let (n, back) = (self.line.cols(), rows * &pairing.back);
        let Basis::Listed(basis) = &self.basis else {
            let mut sums = self.residues.jordan.transposed_orbit(&back);
            sums.add_product(&self.residues.jordan.orbit(rows), &pairing.forth);
            return sums;
        };
        let mut sums = rows.zeros_like(0, rows.rows() * n);
        for map in basis {
            let mut sum = &back * &map.left.transpose();
            sum.add_product(&(rows * &map.right), &pairing.forth);
            sums.append_rows(&sum.flatten());
        }
        sums
    }
}

fn combination<F: FiniteField>(coefficients: &Matrix<F>, maps: &[Map<F>]) -> Map<F> {
    let zero = |like: &Matrix<F>| like.zeros_like(like.rows(), like.cols());
    let (mut left, mut right) = (zero(&maps[0].left), zero(&maps[0].right));
    for (coefficient, map) in coefficients.entries().zip(maps) {
        left.add_scaled(&coefficient, &map.left);
        right.add_scaled(&coefficient, &map.right);
    }
    Map { left, right }
}
