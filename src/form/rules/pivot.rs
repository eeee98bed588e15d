//! The pivot rule: an invertible combination C of the members turns the left-right action on the
//! Aₖ into conjugation of the Aₖ·C⁻¹.

use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::spin::Stream;
use crate::tuple::{Decomposition, Tuple};

/// The pseudo-random combinations together draw this many bits for each member.
const COMBINATION_BITS: u64 = 16;

struct Pivot<F: FiniteField> {
    /// C = Σ weights[k]·Aₖ.
    weights: Vec<F::Element>,
    matrix: Matrix<F>,
    inverse: Matrix<F>,
}

impl Rules<'_> {
    pub(super) fn by_pivot<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
    ) -> Outcome<Option<Decomposition<F>>> {
        let (field, n) = (tuple.field(), tuple.rows());
        if n != tuple.cols() {
            return Ok(None);
        }
        let Some(mut pivot) = Pivot::find(tuple) else {
            return Ok(None);
        };
        // The member at this place follows from the others.
        let place = pivot
            .weights
            .iter()
            .position(|weight| !field.is_zero(weight));
        let Some(place) = place else {
            return Ok(None);
        };
        let scale = field
            .inv(&pivot.weights.remove(place))
            .expect("it is not zero");
        let others = tuple
            .matrices()
            .iter()
            .enumerate()
            .filter(|&(k, _)| k != place);
        let quotients = others.map(|(_, member)| member * &pivot.inverse).collect();
        let mut decomposition =
            self.conjugation(&Tuple::from_parts(field.clone(), n, n, quotients))?;
        for part in &mut decomposition.parts {
            let size = part.block.rows();
            let empty = Tuple::from_parts(field.clone(), 0, 0, Vec::new());
            let mut members = std::mem::replace(&mut part.block, empty).into_matrices();
            let mut rest = Matrix::identity(field.clone(), size);
            for (weight, member) in pivot
                .weights
                .iter()
                .zip(&members)
                .filter(|(weight, _)| !field.is_zero(weight))
            {
                rest.add_scaled(&field.neg(weight), member);
            }
            members.insert(place, rest.scaled(&scale));
            part.block = Tuple::from_parts(field.clone(), size, size, members);
            part.right = &part.left * &pivot.matrix;
        }
        if pivot.matrix != tuple[0] && !decomposition.is_indecomposable() {
            // A block alone may have an earlier pivot.
            self.rewrite_blocks(&mut decomposition, |_| true)?;
        }
        Ok(Some(decomposition))
    }
}

impl<F: FiniteField> Pivot<F> {
    /// The first invertible member, or else the first invertible pseudo-random combination.
    fn find(tuple: &Tuple<F>) -> Option<Self> {
        let (field, length) = (tuple.field(), tuple.length());
        for (place, member) in tuple.matrices().iter().enumerate() {
            // After one singular member more are likely, and the rank is cheaper than the inverse.
            if place > 0 && member.rank() < member.rows() {
                continue;
            }
            if let Some(inverse) = member.inverse() {
                let weights = (0..length)
                    .map(|k| field.wrapping_element((k == place).into()))
                    .collect();
                return Some(Self {
                    weights,
                    matrix: member.clone(),
                    inverse,
                });
            }
        }
        // A square indecomposable pencil has an invertible member.
        if length <= 2 {
            return None;
        }
        let mut stream = Stream::default();
        let bits = field
            .small_order()
            .map_or(64, |order| u64::from((order - 1).ilog2()) + 1);
        (0..COMBINATION_BITS.div_ceil(bits)).find_map(|_| {
            let mut weights = Vec::with_capacity(length);
            let mut matrix = Matrix::zeros(field.clone(), tuple.rows(), tuple.rows());
            matrix.add_combination(tuple.matrices(), |field| {
                weights.push(field.wrapping_element(stream.draw()));
                weights[weights.len() - 1].clone()
            });
            Some(Self {
                inverse: matrix.inverse()?,
                weights,
                matrix,
            })
        })
    }
}
