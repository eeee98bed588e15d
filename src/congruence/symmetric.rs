//! The space S(M) of the Gram matrices that a copy of M can have, and its members X₀ and X₁.

use num_bigint::BigUint;

use super::piece::Pairing;
use super::residue::scalar_sqrt;
use super::ring::LocalRing;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::spin::Stream;

/// The search for X₁ tries the multiples of X₀ by the elements with an index below this.
const SMALL_INDICES: u64 = 64;

/// S(M) = {X : M′ₖ·X = (Mₖ·X)ᵀ}, for an M that is isomorphic to its dual.
///
/// With one perfect pairing (X, Y), the members are the V·X + Y·Uᵀ for all (U, V) in End(M).
pub(super) struct GramSpace<'a, F: FiniteField> {
    ring: &'a LocalRing<F>,
    pairing: &'a Pairing<F>,
    /// For each member of the reduced echelon basis, the coordinates of such a (U, V).
    echelon: Matrix<F>,
}

impl<'a, F: FiniteField> GramSpace<'a, F> {
    pub fn new(ring: &'a LocalRing<F>, pairing: &'a Pairing<F>) -> Self {
        // The deciding rows come first and fix a member, so they hold all pivots.
        let heads = ring.symmetrised(pairing, &ring.deciding_rows());
        let (_, transform, pivots) = heads.echelon_with_transform();
        Self {
            ring,
            pairing,
            echelon: transform.row_range(0..pivots.len()),
        }
    }

    /// X₀, the least invertible member. The singular members form a subspace, so it is the last
    /// member of the echelon basis outside it.
    pub fn least_unit(&self) -> Matrix<F> {
        let on_socle = &self.echelon * &self.ring.symmetrised(self.pairing, &self.ring.socle());
        let last = (0..on_socle.rows()).rfind(|&i| !on_socle.row_is_zero(i));
        self.member(
            &self
                .echelon
                .row(last.expect("S(M) has an invertible member")),
        )
    }

    /// X₁, the first candidate X for which X₀·X⁻¹ is no square in K. The adjoint must fix K.
    pub fn other_unit(&self, least: &Matrix<F>) -> Matrix<F> {
        let (field, residues) = (least.field(), &self.ring.residues);
        // An element of F is a square in K if it is one in F, or the degree is even.
        if residues.degree() % 2 == 1 {
            let bound = field
                .small_order()
                .map_or(SMALL_INDICES, |q| q.min(SMALL_INDICES));
            let mut scalars = (2..bound).map(|index| field.wrapping_element(index));
            if let Some(scalar) = scalars.find(|scalar| scalar_sqrt(field, scalar).is_none()) {
                return least.scaled(&scalar);
            }
        }
        let mut stream = Stream::default();
        loop {
            let draw = |_, _| draw_element(field, &mut stream);
            let coefficients = Matrix::from_fn(field.clone(), 1, self.echelon.rows(), draw);
            let candidate = self.member(&(&coefficients * &self.echelon));
            let ratio = self.ring.ratio(least, &candidate);
            if ratio.is_some_and(|ratio| residues.sqrt(&ratio).is_none()) {
                return candidate;
            }
        }
    }

    fn member(&self, coordinates: &Matrix<F>) -> Matrix<F> {
        let map = self.ring.element(coordinates);
        let mut member = &map.right * &self.pairing.forth;
        member.add_product(&self.pairing.back, &map.left.transpose());
        member
    }
}

/// The element whose index, modulo q, has as many draws for its digits in base 2⁶⁴ as q − 1 has
/// digits, the lowest first. A single draw would stay inside a large prime field, all of whose
/// elements can be squares.
fn draw_element<F: FiniteField>(field: &F, stream: &mut Stream) -> F::Element {
    let order = field.order();
    let digits = 0..(&order - 1u8).bits().div_ceil(64);
    let index: BigUint = digits
        .map(|place| BigUint::from(stream.draw()) << (64 * place))
        .sum();
    field
        .element(&(index % order))
        .expect("the index is below the order")
}
