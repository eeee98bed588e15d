//! What chosen vectors settle: the polynomial form of their slices, and the bases of a leaf.

use num_bigint::BigUint;

use super::problem::{Leaf, Problem};
use crate::field::FiniteField;
use crate::tensor::symmetry::dual_basis;
use crate::tensor::{Equivalence, Symmetry, Tensor3};
use crate::{Action, Arrow, CanonicalForm, Digest, Matrix, Representation, Tuple};

/// The form of the slices at the chosen vectors, which is an invariant of the choice.
pub struct SliceForm<F: FiniteField> {
    pub digest: Digest,
    pub automorphisms: BigUint,
    /// If only scalars are automorphisms, the choice is *rigid*: it determines these bases of the
    /// second and the third leg, or the one basis of the tied space.
    pub rigid: Option<Vec<Matrix<F>>>,
}

impl<F: FiniteField> Problem<'_, F> {
    /// The slices along the first leg at the rows of a matrix.
    pub fn slices_at(&self, chosen: &Matrix<F>) -> Tuple<F> {
        let [_, m, n] = self.tensor.dims();
        Tensor3::unflatten(&(chosen * &self.tensor.generator()), m, n).slices
    }

    fn units(&self) -> BigUint {
        self.tensor.field().order() - 1u8
    }

    /// The form under the two-leg action.
    pub fn two_leg_form(&self, slices: &Tuple<F>, action: Action) -> SliceForm<F> {
        let form = form_of(slices, action);
        let automorphisms = form.automorphism_count();
        let is_rigid = match action {
            Action::Congruence => automorphisms == 2u8.into(),
            _ => automorphisms == self.units(),
        };
        SliceForm {
            digest: form.digest(),
            rigid: is_rigid.then(|| vec![form.left().clone(), form.right().clone()]),
            automorphisms,
        }
    }

    /// For congruence in characteristic 2: the left-right form of the slices and their transposes.
    pub fn doubled_form(&self, slices: &Tuple<F>) -> SliceForm<F> {
        let (field, n) = (slices.field(), slices.rows());
        let mut members = slices.matrices().to_vec();
        if *slices != slices.transpose() {
            members.extend(slices.transpose().into_matrices());
        }
        let doubled = Tuple::from_parts(field.clone(), n, n, members);
        let mut form = self.two_leg_form(&doubled, Action::LeftRight);
        if let Some(bases) = &mut form.rigid {
            // The basis is known up to a scalar c, which multiplies the slices by c². Squaring is
            // a bijection, so exactly one c makes their first entry that is not zero a 1.
            let image = slices.sandwich(&bases[0], &bases[0].transpose()).stacked();
            let first = image.entries().find_map(|entry| field.inv(&entry));
            let root = |square| field.pow(&square, &(field.order() >> 1));
            *bases = vec![bases[0].scaled(&first.map_or_else(|| field.one(), root))];
        }
        form
    }

    /// The form of a representation of a quiver that holds chosen vectors of the tied space V.
    ///
    /// Vertex 0 is a line, vertex 1 is V, and an arrow between them marks each chosen vector. A
    /// slice is a map from the leg of its rows to the dual of the leg of its columns. `maps` has
    /// those that start or end at V, each with its view.
    pub fn marked_form(
        &self,
        chosen: &Matrix<F>,
        maps: Vec<([usize; 3], Matrix<F>)>,
    ) -> SliceForm<F> {
        let (field, ties) = (self.tensor.field(), self.symmetry.ties());
        let mut vertices = vec![(self.tied_space(), false)];
        let mut vertex = |space_and_dual| {
            if !vertices.contains(&space_and_dual) {
                vertices.push(space_and_dual);
            }
            1 + vertices
                .iter()
                .take_while(|&&other| other != space_and_dual)
                .count()
        };
        let mut arrows: Vec<_> = (0..chosen.rows())
            .map(|i| Arrow::new(0, 1, chosen.row(i)))
            .collect();
        for ([_, b, c], map) in maps {
            let source = vertex((ties[b].space, ties[b].dual));
            arrows.push(Arrow::new(
                source,
                vertex((ties[c].space, !ties[c].dual)),
                map,
            ));
        }
        let dims = vertices.iter().map(|&(space, _)| self.tensor.dims()[space]);
        let form =
            Representation::new(field.clone(), [1].into_iter().chain(dims).collect(), arrows)
                .expect("the slices fit their legs")
                .canonical_form();
        let automorphisms = form.automorphism_count();
        // The bases are known up to one scalar, which the line shows.
        let scale = field
            .inv(&form.bases()[0].at(0, 0))
            .expect("a basis vector is not zero");
        SliceForm {
            digest: form.digest(),
            rigid: (automorphisms == self.units()).then(|| vec![form.bases()[1].scaled(&scale)]),
            automorphisms,
        }
    }

    /// The leaf at which a whole basis of the slice space is chosen.
    pub fn two_leg_leaf(&self, basis: Matrix<F>, action: Action) -> Leaf<F> {
        let form = form_of(&self.slices_at(&basis), action);
        Leaf {
            bases: Equivalence {
                legs: [basis, form.left().clone(), dual_basis(form.right())],
            },
            tensor: form.tuple().clone().into(),
            stabiliser: form.automorphism_count(),
        }
    }

    /// The leaf with the bases of a rigid choice, or with a chosen basis of the tied space. A slice
    /// space that is not fixed gets the basis in which the slices are in reduced echelon form.
    pub fn leaf_with(&self, bases: Vec<Matrix<F>>) -> Leaf<F> {
        let (field, [l, m, n]) = (self.tensor.field(), self.tensor.dims());
        let mut legs = self.symmetry.equivalence(|space| match space {
            _ if space == self.tied_space() => bases[0].clone(),
            0 => Matrix::identity(field.clone(), l),
            _ => dual_basis(&bases[1]),
        });
        let [u, v, w] = &mut legs.legs;
        let mut tensor = Tensor3::from(self.tensor.slices.sandwich(v, &w.transpose()));
        if self.tied_space() == 0 {
            tensor = Tensor3::unflatten(&(&*u * &tensor.generator()), m, n);
        } else if !self.first_leg_is_fixed {
            let (echelon, transform, _) = tensor.generator().echelon_with_transform();
            (tensor, *u) = (Tensor3::unflatten(&echelon, m, n), transform);
        }
        Leaf {
            bases: legs,
            tensor,
            stabiliser: match self.two_leg_action() {
                Some(Action::Congruence) => 2u8.into(),
                Some(_) => self.units(),
                None => 1u8.into(),
            },
        }
    }

    /// The scalars that are automorphisms of every tensor and move the vectors of a searched space:
    /// their generator, from a generator ω of the field's multiplicative group.
    pub fn scalar_automorphism(&self, primitive: &F::Element) -> Option<Equivalence<F>> {
        let field = self.tensor.field();
        let inverse = field.inv(primitive)?;
        let scalars = match self.symmetry {
            _ if self.first_leg_is_fixed => return None,
            Symmetry::Free => [primitive.clone(), inverse, field.one()],
            Symmetry::Congruence => [
                field.mul(&inverse, &inverse),
                primitive.clone(),
                primitive.clone(),
            ],
            Symmetry::Conjugation => [field.one(), primitive.clone(), inverse],
            _ => return None,
        };
        let identity = |leg: usize| Matrix::identity(field.clone(), self.tensor.dims()[leg]);
        Some(
            self.symmetry
                .equivalence(|space| identity(space).scaled(&scalars[space])),
        )
    }
}

fn form_of<F: FiniteField>(slices: &Tuple<F>, action: Action) -> CanonicalForm<F> {
    let form = slices.canonical_form(action);
    form.expect("the symmetry has been checked against the shape")
}
