//! Colours of pairs of vectors over GF(2), from the kernels along the line through them.
//!
//! They tell pairs apart in a tensor all of whose ranks are equal, as an APN function's are.

use std::cell::OnceCell;

use super::hash::mix;
use super::vectors::{Rows, Vectors};
use super::views::{View, Views};

/// A sum of kernels of a larger dimension is not looked into.
const SUM_DIM: usize = 4;

/// The kernels of a leg up to this dimension are remembered, for each is needed many times.
const REMEMBERED_DIM: usize = 12;

/// A kernel for each vector, by its code, once it has been asked for.
type Kernels<A> = Vec<OnceCell<Vec<<A as Vectors>::Vector>>>;

/// The kernels that have been needed, for each pair of legs.
pub struct Pairs<A: Vectors>([[OnceCell<Kernels<A>>; 3]; 3]);

impl<A: Vectors> Default for Pairs<A> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<A: Vectors> Pairs<A> {
    /// Appends a basis of the kernel of x, and returns its dimension.
    #[inline]
    fn add_kernel(&self, vectors: &A, view: &View<A>, x: &A::Vector, rows: &mut Rows<A>) -> usize {
        let before = rows.len();
        if view.dims[0] > REMEMBERED_DIM {
            rows.extend(view.kernel(vectors, x));
        } else {
            let all = self.0[view.legs[0]][view.legs[1]]
                .get_or_init(|| vec![OnceCell::new(); 1 << view.dims[0]]);
            let kernel =
                all[vectors.code(x) as usize].get_or_init(|| view.kernel(vectors, x).into_vec());
            kernel.iter().for_each(|row| rows.push(row.clone()));
        }
        rows.len() - before
    }

    /// How the kernels of x, v and x + v lie to each other, and the kernels of their points in turn.
    pub fn colour(&self, views: &Views<A>, space: usize, [x, v]: [&A::Vector; 2]) -> u64 {
        let vectors = views.vectors;
        let line = [x.clone(), v.clone(), vectors.sum(x, v)];
        views.of_space(space).fold(0, |colour, view| {
            let mut sum = Rows::<A>::new();
            for point in &line {
                self.add_kernel(vectors, view, point, &mut sum);
            }
            // The elimination leaves a basis, and zero rows.
            let dim = vectors.rank(&mut sum);
            sum.retain(|row| vectors.leading(row).is_some());
            let (mut dims, mut returned) = (0u64, Rows::<A>::from(&line[..2]));
            if dim <= SUM_DIM {
                let (back, mut point) = (
                    views.get(view.legs[1], view.legs[0]),
                    vectors.zero(view.dims[1]),
                );
                // In Gray order each point is the last one plus a vector of the basis.
                for step in 1..1u32 << dim {
                    point = vectors.sum(&point, &sum[step.trailing_zeros() as usize]);
                    dims = dims.wrapping_add(mix(
                        0,
                        self.add_kernel(vectors, back, &point, &mut returned) as u64,
                    ));
                }
            }
            mix(
                mix(mix(colour, dim as u64), dims),
                vectors.rank(&mut returned) as u64,
            )
        })
    }
}
