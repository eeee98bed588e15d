//! A tuple of square matrices as a module: its submodules and its quotients.

use super::Module;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};
use crate::{Action, Error, Tuple};

impl<F: FiniteField> Tuple<F> {
    /// The submodule that the rows generate: the least subspace that holds them and that every
    /// member maps into itself. O(ℓ·n²) for each of its dimensions, with ℓ members.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, Tuple, field::Gf2};
    /// let cycle = Matrix::from_indices(Gf2, &[[0, 1, 0], [0, 0, 1], [1, 0, 0]])?;
    /// let module = Tuple::new(vec![cycle])?;
    /// assert_eq!(module.spin(&Matrix::from_indices(Gf2, &[[1, 1, 0]])?)?.dim(), 2);
    /// # Ok::<(), tuplecanon::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the members are not square, or the rows have another field or length.
    pub fn spin(&self, rows: &Matrix<F>) -> Result<Subspace<F>, Error> {
        Ok(self.acting_on(rows)?.spin(rows))
    }

    /// The action on a submodule, in its [basis](Subspace::basis) B: the Sₖ with B·Aₖ = Sₖ·B.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, Tuple, field::Prime};
    /// let field = Prime::new(5)?;
    /// let module = Tuple::new(vec![Matrix::from_indices(field, &[[2, 1], [0, 3]])?])?;
    /// let line = Matrix::from_indices(field, &[[0, 1]])?.row_space();
    /// assert_eq!(module.submodule(&line)?[0].to_rows(), [[3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`spin`](Self::spin), and if a member does not map the subspace into itself.
    pub fn submodule(&self, subspace: &Subspace<F>) -> Result<Self, Error> {
        Ok(Self::of_module(
            self.preserving(subspace)?.restrict(subspace),
        ))
    }

    /// The action on the quotient by a submodule. Its basis is the classes of the unit vectors of
    /// the columns in which the submodule's [basis](Subspace::basis) has no pivot.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, Tuple, field::Prime};
    /// let field = Prime::new(5)?;
    /// let module = Tuple::new(vec![Matrix::from_indices(field, &[[2, 1], [0, 3]])?])?;
    /// let line = Matrix::from_indices(field, &[[0, 1]])?.row_space();
    /// assert_eq!(module.quotient_module(&line)?[0].to_rows(), [[2]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`submodule`](Self::submodule).
    pub fn quotient_module(&self, subspace: &Subspace<F>) -> Result<Self, Error> {
        Ok(Self::of_module(
            self.preserving(subspace)?.quotient(subspace),
        ))
    }

    fn acting_on(&self, rows: &Matrix<F>) -> Result<Module<F>, Error> {
        Action::Conjugation.check(self)?;
        if rows.field() != self.field() {
            return Err(Error::MixedFields);
        } else if rows.cols() != self.rows() {
            let (left, right) = (rows.shape(), self.shape());
            return Err(Error::ShapeMismatch { left, right });
        }
        Ok(Module::new(
            self.field().clone(),
            self.rows(),
            self.matrices().to_vec(),
        ))
    }

    fn preserving(&self, subspace: &Subspace<F>) -> Result<Module<F>, Error> {
        let module = self.acting_on(subspace.basis())?;
        let leaves = |member| !subspace.contains(&(subspace.basis() * member));
        match self.matrices().iter().position(leaves) {
            Some(member) => Err(Error::NotInvariant { member }),
            None => Ok(module),
        }
    }

    fn of_module(module: Module<F>) -> Self {
        Self::from_parts(module.field, module.dim, module.dim, module.generators)
    }
}
