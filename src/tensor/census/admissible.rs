//! The new slices that keep every rank at or above a bound, found row by row.

use super::fibre::Fibre;
use super::orbits::Seen;
use crate::field::FiniteField;
use crate::tensor::TensorError;
use crate::tensor::effort::Meter;
use crate::tensor::points::{Rows, Vectors, View};

/// The search among the points of a fibre whose coordinates are those of one new slice.
pub struct Admissible<'a, F: FiniteField, A: Vectors> {
    pub vectors: &'a A,
    pub field: &'a F,
    pub fibre: &'a Fibre<F>,
    pub dims: [usize; 3],
    pub min_rank: usize,
    pub meter: &'a Meter<'a>,
}

/// The new slice as far as it is chosen.
struct Partial<A: Vectors> {
    indices: Vec<u64>,
    rows: Rows<A>,
    /// The combinations of the parent's slices.
    old: Vec<Rows<A>>,
    representatives: Vec<u64>,
}

impl<F: FiniteField, A: Vectors> Admissible<'_, F, A> {
    /// The codes of one admissible point of each orbit.
    pub fn representatives(&self, seen: &mut Seen<A>) -> Result<Vec<u64>, TensorError> {
        let (vectors, [l, ..]) = (self.vectors, self.dims);
        let view = View::new(vectors, self.dims, &self.fibre.origin, [0, 1, 2]);
        let combination = |code| view.slice(vectors, &vectors.decode(l, code));
        let mut partial = Partial {
            indices: self.fibre.origin.clone(),
            rows: Rows::<A>::new(),
            old: (0..vectors.order().pow(l as u32 - 1))
                .map(combination)
                .collect(),
            representatives: Vec::new(),
        };
        self.choose_row(&mut partial, 0, 0, seen)?;
        Ok(partial.representatives)
    }

    /// Tries every next row. The coordinates before `first` are chosen, and have this code.
    fn choose_row(
        &self,
        partial: &mut Partial<A>,
        first: usize,
        code: u64,
        seen: &mut Seen<A>,
    ) -> Result<(), TensorError> {
        let (vectors, q, [l, m, n]) = (self.vectors, self.vectors.order(), self.dims);
        let row = partial.rows.len();
        if row == m {
            partial.representatives.push(code);
            return seen.add_orbit(code, self.meter);
        } else if row + 2 < m {
            self.meter.advance(0)?;
        }
        let start = ((l - 1) * m + row) * n;
        let coordinates = self.fibre.coordinates[first..].iter();
        let count = coordinates
            .take_while(|entries| entries[0].0 < start + n)
            .count();
        for choice in 0..q.pow(count as u32) {
            let code = code + choice * q.pow(first as u32);
            if row + 1 == m && seen.contains(code) {
                continue;
            }
            let digits = vectors.decode(count, choice);
            for i in 0..count {
                let index = vectors.field().small_index(&vectors.entry(&digits, i));
                self.fibre
                    .set(self.field, &mut partial.indices, first + i, index);
            }
            let entry = |k| vectors.field().wrapping_element(partial.indices[start + k]);
            partial.rows.push(vectors.vector(n, entry));
            // Each row that is still to come can raise a rank by 1.
            let is_possible = partial.old.iter().all(|old| {
                let mut sum: Rows<A> = (partial.rows.iter().zip(old))
                    .map(|(a, b)| vectors.sum(a, b))
                    .collect();
                vectors.rank(&mut sum) + (m - row - 1) >= self.min_rank
            });
            if is_possible {
                self.choose_row(partial, first + count, code, seen)?;
            }
            partial.rows.pop();
        }
        Ok(())
    }
}
