//! An explicit isomorphism of a simple component onto M(m, F_r).

use super::subfield::Subfield;
use super::{MatrixAlgebra, SimpleComponent};
use crate::field::{Extension, FiniteField};
use crate::linalg::{Matrix, Span};
use crate::poly::Polynomial;

/// An isomorphism of a simple component onto M(m, F_r), as a homomorphism from the whole algebra
/// that kills the radical and the other components.
///
/// It is canonical: with conjugate generators, corresponding elements have equal images over equal
/// fields.
#[derive(Clone, Debug)]
pub struct MatrixIsomorphism<'a, F: FiniteField> {
    component: SimpleComponent<'a, F>,
    field: Extension<F>,
    /// For each member of the algebra's basis, the coefficients over F of the entries of its image.
    images: Matrix<F>,
}

impl<'a, F: FiniteField> SimpleComponent<'a, F> {
    /// An explicit isomorphism of the component onto M(m, F_r). It takes up to log m runs of
    /// [`MatrixAlgebra::singular_element`].
    pub fn isomorphism(&self) -> MatrixIsomorphism<'a, F> {
        MatrixIsomorphism::new(self.clone())
    }
}

impl<'a, F: FiniteField> MatrixIsomorphism<'a, F> {
    fn new(component: SimpleComponent<'a, F>) -> Self {
        let (module, action) = (&component.simple.module, &component.simple.action);
        let (field, n) = (&module.field, module.dim);
        let image = MatrixAlgebra::envelop(field, n, &module.generators);
        let centre = Subfield::of(&image.centre()).expect("the centre is a field");

        // A basis v₁, …, v_m over the centre F[θ], and the basis of all vᵢ·θʲ over F.
        let start = canonical_line(image.clone()).row(0);
        let mut span = Span::new(field.clone(), n);
        let (mut vectors, mut basis) = (start.zeros_like(0, n), start.zeros_like(0, n));
        for member in image.basis() {
            let vector = &start * member;
            let line = vector.orbit(&centre.generator, centre.degree());
            if !span.extend(&line).is_empty() {
                vectors.append_rows(&vector);
                basis.append_rows(&line);
            }
        }
        let inverse = basis.inverse().expect("the module is irreducible");
        let mut images = start.zeros_like(0, vectors.rows() * n);
        for i in 0..action.rows() {
            let member = action.row(i).reshape(n, n);
            images.append_rows(&(&(&vectors * &member) * &inverse).flatten());
        }
        Self {
            component,
            field: centre.extension(),
            images,
        }
    }

    /// The field F_r.
    pub fn field(&self) -> &Extension<F> {
        &self.field
    }

    /// The m×m image of an element, or `None` if it lies outside the algebra. O(d²·n²).
    pub fn image(&self, element: &Matrix<F>) -> Option<Matrix<Extension<F>>> {
        let (m, k) = (self.component.size(), self.component.degree());
        let image = &self.component.algebra.coordinates([element])? * &self.images;
        let mut coefficients = image.entries();
        Some(Matrix::from_fn(self.field.clone(), m, m, |_, _| {
            let entry = coefficients.by_ref().take(k).collect();
            self.field
                .class_of(&Polynomial::new(element.field().clone(), entry))
        }))
    }

    /// An element of e·A·e with this image, where e is the component's idempotent. In a semisimple
    /// algebra there is only one. It is `None` if the matrix is not in M(m, F_r). O(d²·n²).
    pub fn preimage(&self, matrix: &Matrix<Extension<F>>) -> Option<Matrix<F>> {
        let (algebra, m) = (self.component.algebra, self.component.size());
        if *matrix.field() != self.field || matrix.shape() != (m, m) {
            return None;
        }
        let k = self.component.degree();
        let mut target = self.images.zeros_like(1, m * m * k);
        for (i, entry) in matrix.entries().enumerate() {
            for (j, c) in self
                .field
                .representative(&entry)
                .coefficients()
                .iter()
                .enumerate()
            {
                target.set(0, i * k + j, c);
            }
        }
        let coordinates = self.images.kernel().reduce(&self.images.solve(&target)?);
        Some(self.component.corner(&algebra.elements(&coordinates)[0]))
    }
}

/// A basis of a canonical line over the centre, for an algebra that acts irreducibly.
///
/// The kernel and the image of a canonical singular element are subspaces over the centre. The
/// stabiliser of the smaller one acts irreducibly on it, and the search goes on there.
fn canonical_line<F: FiniteField>(mut algebra: MatrixAlgebra<F>) -> Matrix<F> {
    let mut basis = Matrix::identity(algebra.field().clone(), algebra.size());
    while let Some(singular) = algebra.singular_element() {
        let space = std::cmp::min_by_key(singular.kernel(), singular.row_space(), |s| s.dim());
        let stabiliser: Vec<_> = algebra
            .annihilated_by(|x| space.quotient_coordinates(&(space.basis() * x)))
            .iter()
            .map(|x| space.coordinates(&(space.basis() * x)))
            .collect();
        algebra = MatrixAlgebra::envelop(basis.field(), space.dim(), &stabiliser);
        basis = space.basis() * &basis;
    }
    basis
}
