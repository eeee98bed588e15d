//! The dual of a module, and the bilinear forms that it preserves.

use crate::field::FiniteField;
use crate::{Action, Error, Matrix, Tuple};

/// The bilinear forms that a module preserves: the B with Aₖ·B·Aₖᵀ = B for all k.
///
/// Each list is the basis in reduced echelon form, with the entries read row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvariantForms<F: FiniteField> {
    all: Vec<Matrix<F>>,
    symmetric: Vec<Matrix<F>>,
    alternating: Vec<Matrix<F>>,
}

impl<F: FiniteField> InvariantForms<F> {
    /// A basis of all of them.
    pub fn all(&self) -> &[Matrix<F>] {
        &self.all
    }

    /// A basis of those with B = Bᵀ.
    pub fn symmetric(&self) -> &[Matrix<F>] {
        &self.symmetric
    }

    /// A basis of those with v·B·vᵀ = 0 for all v. For odd q they are a complement of the symmetric
    /// ones, and for even q they lie among them.
    pub fn alternating(&self) -> &[Matrix<F>] {
        &self.alternating
    }
}

impl<F: FiniteField> Tuple<F> {
    /// The dual module of a group, the tuple of the Aₖ⁻ᵀ. O(ℓ·n³).
    ///
    /// # Errors
    /// If a matrix is not square, or singular.
    pub fn dual_module(&self) -> Result<Self, Error> {
        Action::Conjugation.check(self)?;
        let dual = |(member, matrix): (usize, &Matrix<F>)| {
            let inverse = matrix.inverse().ok_or(Error::SingularMember { member })?;
            Ok(inverse.transpose())
        };
        let members: Result<_, Error> = self.matrices().iter().enumerate().map(dual).collect();
        Ok(Self::from_parts(
            self.field().clone(),
            self.rows(),
            self.cols(),
            members?,
        ))
    }

    /// The invariant bilinear forms, in every characteristic. They are the homomorphisms into the
    /// dual module, so for h of them it takes one Hom and O(h²·n²).
    ///
    /// ```
    /// use tuplecanon::{Matrix, Tuple, field::Prime};
    ///
    /// // SL(2, 5) preserves the determinant, and nothing else.
    /// let matrix = |rows: [[u64; 2]; 2]| Matrix::from_indices(Prime::new(5).unwrap(), &rows);
    /// let module = Tuple::new(vec![matrix([[1, 1], [0, 1]])?, matrix([[1, 0], [1, 1]])?])?;
    /// let forms = module.invariant_forms()?;
    /// assert_eq!(forms.alternating(), [matrix([[0, 1], [4, 0]])?]);
    /// assert!(forms.symmetric().is_empty());
    /// # Ok::<(), tuplecanon::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a matrix is not square, or singular.
    pub fn invariant_forms(&self) -> Result<InvariantForms<F>, Error> {
        let (field, n) = (self.field(), self.rows());
        let hom = self.hom(&self.dual_module()?, Action::Conjugation)?;
        let [mut forms, mut asymmetries, mut squares] =
            [(); 3].map(|()| Matrix::zeros(field.clone(), 0, n * n));
        for map in hom.basis() {
            let (form, transpose) = (map.left(), map.left().transpose());
            forms.append_rows(&form.flatten());
            asymmetries.append_rows(&(form - &transpose).flatten());
            // The coefficients of the quadratic form v·B·vᵀ.
            let mut square = form + &transpose;
            (0..n).for_each(|i| square.set(i, i, &form.at(i, i)));
            squares.append_rows(&square.flatten());
        }
        let basis = |rows: Matrix<F>| {
            let space = rows.row_space();
            (0..space.dim())
                .map(|i| space.basis().row(i).reshape(n, n))
                .collect()
        };
        Ok(InvariantForms {
            symmetric: basis(&asymmetries.kernel_basis() * &forms),
            alternating: basis(&squares.kernel_basis() * &forms),
            all: basis(forms),
        })
    }
}
