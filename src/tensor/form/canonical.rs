//! The public face of the search.

use std::hash::{Hash, Hasher};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::concise::{Concise, general_linear_generators, general_linear_order};
use super::problem::{Problem, Solution};
use super::tree::search;
use crate::field::FiniteField;
use crate::tensor::effort::Meter;
use crate::tensor::points::{Bits, Elements, scan_seconds};
use crate::tensor::symmetry::dual_basis;
use crate::tensor::{Effort, Equivalence, Estimate, Leg, Symmetry, Tensor3, TensorError};
use crate::{Action, Digest, Matrix};

/// The canonical form of a tensor under a [`Symmetry`], with its automorphism group.
///
/// Two forms are equal exactly when the tensors are equivalent: comparing and hashing ignore the
/// change of basis.
#[derive(Clone, Debug)]
pub struct CanonicalTensor<F: FiniteField> {
    symmetry: Symmetry,
    tensor: Tensor3<F>,
    equivalence: Equivalence<F>,
    order: BigUint,
    concise: Concise<F>,
    /// The order of the legs in which the concise part was searched.
    places: [usize; 3],
    /// The automorphisms that the search met, with the legs in that order.
    automorphisms: Vec<Equivalence<F>>,
    /// The action whose automorphisms fix the first of those legs, if they are not trivial.
    two_leg_action: Option<Action>,
}

impl<F: FiniteField> Tensor3<F> {
    /// The canonical form under all three legs, within the default [`Effort`].
    ///
    /// On most tensors the time is that of one rank for each point of the shortest leg, so it grows
    /// like qⁿ⁻¹.
    ///
    /// ```
    /// use tuplecanon::field::Gf2;
    /// use tuplecanon::rand;
    /// use tuplecanon::tensor::{Symmetry, Tensor3};
    ///
    /// let a = Tensor3::random(Gf2, [8, 8, 8], &mut rand::rng());
    /// let b = a.random_equivalent(Symmetry::Free, &mut rand::rng())?;
    /// let form = a.canonical_form(Symmetry::Free)?;
    /// assert_eq!(form, b.canonical_form(Symmetry::Free)?);
    /// assert_eq!(form.equivalence().apply(&a)?, *form.tensor());
    /// # Ok::<(), tuplecanon::tensor::TensorError>(())
    /// ```
    ///
    /// # Errors
    /// If legs that the symmetry ties have different dimensions, or the work is beyond reach.
    pub fn canonical_form(&self, symmetry: Symmetry) -> Result<CanonicalTensor<F>, TensorError> {
        self.canonical_form_with(symmetry, &Effort::default())
    }

    /// The canonical form, with a limit and a monitor of your own.
    ///
    /// # Errors
    /// As for [`canonical_form`](Self::canonical_form), and if the work is cancelled.
    pub fn canonical_form_with(
        &self,
        symmetry: Symmetry,
        effort: &Effort,
    ) -> Result<CanonicalTensor<F>, TensorError> {
        CanonicalTensor::new(self, symmetry, &Meter::start(effort))
    }

    /// About how long the form takes on one core, if the tensor is like a random one of its shape.
    /// It takes polynomial time to tell.
    ///
    /// # Errors
    /// If legs that the symmetry ties have different dimensions.
    pub fn form_estimate(&self, symmetry: Symmetry) -> Result<Estimate, TensorError> {
        symmetry.check(self.dims())?;
        let dims = Concise::new(self, symmetry, 0).part.dims();
        Ok(Estimate::new(form_seconds(self.field(), dims, symmetry)))
    }
}

/// The time of the form of a random tensor without radicals.
pub fn form_seconds<F: FiniteField>(field: &F, dims: [usize; 3], symmetry: Symmetry) -> f64 {
    let shortest = symmetry
        .spaces()
        .min_by_key(|&space| dims[space])
        .unwrap_or(0);
    let [l, m, n] = Leg::ALL[shortest].places().map(|place| dims[place]);
    let polynomial = 3e-5 + 2e-9 * (l * m * n * m.max(n)) as f64;
    if l <= 1 {
        return polynomial;
    }
    // A share q^−(|m − n| + 1) of the slices is singular. Where hardly any is, no point stands out,
    // and the search tries every point with every second vector.
    let q = field.order().to_f64().unwrap_or(f64::INFINITY);
    let is_bland = q > 2.0 && l <= m.abs_diff(n) + 2 && m.min(n) > 2;
    let pairs = if is_bland {
        q.powf(2.0 * l as f64 - 1.0)
    } else {
        0.0
    };
    polynomial * (2.0 + pairs) + scan_seconds(field, [l, m, n])
}

/// Solves a problem, without a search if it leaves no choice.
pub(super) fn solve<F: FiniteField>(
    problem: &Problem<F>,
    meter: &Meter,
) -> Result<Solution<F>, TensorError> {
    meter.advance(0)?;
    let (field, dims) = (problem.tensor.field(), problem.tensor.dims());
    let identity = |n| Matrix::identity(field.clone(), n);
    match (problem.two_leg_action(), dims[0]) {
        (Some(action), 0) => {
            return Ok(Solution::at_once(problem.two_leg_leaf(identity(0), action)));
        }
        // Scalars on the other legs take the one slice to each of its multiples.
        (Some(action @ Action::LeftRight), 1) => {
            let mut solution = Solution::at_once(problem.two_leg_leaf(identity(1), action));
            solution.order *= field.order() - 1u8;
            let scalars = general_linear_generators(field, 1).into_iter();
            (solution.automorphisms)
                .extend(scalars.filter_map(|scalar| problem.scalar_automorphism(&scalar.at(0, 0))));
            return Ok(solution);
        }
        _ if dims[1] == 0 => return Ok(Solution::at_once(problem.leaf_with(vec![identity(0)]))),
        _ => {}
    }
    if Bits::suit(field, dims) {
        return search(&Bits, problem, meter);
    }
    match Elements::new(field) {
        Some(vectors) => search(&vectors, problem, meter),
        None => {
            meter.allow(form_seconds(field, dims, problem.symmetry))?;
            Err(TensorError::TooManyPoints)
        }
    }
}

impl<F: FiniteField> CanonicalTensor<F> {
    /// The name under which the form and the digest of a tensor never change.
    pub const SCHEME: &'static str = "tensor-1";

    pub(in crate::tensor) fn new(
        input: &Tensor3<F>,
        symmetry: Symmetry,
        meter: &Meter,
    ) -> Result<Self, TensorError> {
        symmetry.check(input.dims())?;
        let concise = Concise::new(input, symmetry, 0);
        let dims = concise.part.dims();
        let shortest = Leg::ALL.into_iter().min_by_key(|&leg| dims[leg as usize]);
        let places = shortest
            .filter(|_| symmetry == Symmetry::Free)
            .unwrap_or(Leg::First)
            .places();
        let problem = Problem {
            tensor: &concise.part.permuted(places),
            symmetry,
            first_leg_is_fixed: false,
        };
        let Solution {
            least,
            order,
            automorphisms,
        } = solve(&problem, meter)?;
        let back = inverse_of(places);
        Ok(Self {
            symmetry,
            tensor: least.tensor.permuted(back).resized(input.dims()),
            equivalence: concise.extend(least.bases.permuted(back)),
            order: order * concise.radical_order(),
            places,
            automorphisms,
            two_leg_action: problem
                .two_leg_action()
                .filter(|_| least.stabiliser.bits() > 1),
            concise,
        })
    }

    /// The symmetry under which the form is canonical.
    pub fn symmetry(&self) -> Symmetry {
        self.symmetry
    }

    /// The scheme of the form: [`SCHEME`](Self::SCHEME).
    pub fn scheme(&self) -> &'static str {
        Self::SCHEME
    }

    /// The form itself.
    pub fn tensor(&self) -> &Tensor3<F> {
        &self.tensor
    }

    /// The changes of basis that take the input to the form. They are one choice of many, and may
    /// differ between releases.
    pub fn equivalence(&self) -> &Equivalence<F> {
        &self.equivalence
    }

    /// The equivalence from this form's input to the other's, if the forms are equal. O(n³).
    pub fn equivalence_to(&self, other: &Self) -> Option<Equivalence<F>> {
        (self == other).then(|| self.equivalence.through(&other.equivalence))
    }

    /// The digest, which covers the scheme, the field, the symmetry, the shape and the entries.
    pub fn digest(&self) -> Digest {
        let (tensor, name) = (&self.tensor, self.symmetry.name());
        Digest::of_matrices(
            Self::SCHEME,
            name,
            tensor.field(),
            &tensor.dims(),
            tensor.slices.matrices(),
        )
    }

    /// The order of the automorphism group: the stabiliser of the tensor in the group of the
    /// symmetry, which is the product of one GL for each space.
    pub fn automorphism_count(&self) -> BigUint {
        self.order.clone()
    }

    /// How many tensors have this form.
    pub fn orbit_size(&self) -> BigUint {
        let q = self.tensor.field().order();
        let factor = |space: usize| general_linear_order(&q, self.tensor.dims()[space]);
        self.symmetry.spaces().map(factor).product::<BigUint>() / &self.order
    }

    /// Generators of the input's automorphism group. They take polynomial time.
    pub fn generators(&self) -> Vec<Equivalence<F>> {
        let mut inner = self.automorphisms.clone();
        if let Some(action) = self.two_leg_action {
            let slices = self.concise.part.permuted(self.places).slices;
            let identity = Matrix::identity(slices.field().clone(), slices.length());
            let group = slices
                .automorphisms(action)
                .expect("the slices have a form");
            inner.extend(group.generators().map(|map| Equivalence {
                legs: [
                    identity.clone(),
                    map.left().clone(),
                    dual_basis(map.right()),
                ],
            }));
        }
        let extend = |map: Equivalence<F>| {
            self.concise
                .extend_automorphism(map.permuted(inverse_of(self.places)))
        };
        let all = inner
            .into_iter()
            .map(extend)
            .chain(self.concise.radical_generators());
        all.filter(|map| !map.is_identity()).collect()
    }
}

/// The permutation that undoes this one.
fn inverse_of(places: [usize; 3]) -> [usize; 3] {
    [0, 1, 2].map(|leg| places.iter().take_while(|&&place| place != leg).count())
}

impl<F: FiniteField> PartialEq for CanonicalTensor<F> {
    fn eq(&self, other: &Self) -> bool {
        (self.symmetry, &self.tensor) == (other.symmetry, &other.tensor)
    }
}

impl<F: FiniteField> Eq for CanonicalTensor<F> {}

impl<F: FiniteField> Hash for CanonicalTensor<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.symmetry, &self.tensor).hash(state);
    }
}
