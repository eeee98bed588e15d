//! Colours of single points, from the kernels of their slices.

use smallvec::SmallVec;

use super::hash::mix;
use super::vectors::{Rows, Vectors};
use super::views::{View, Views};
use crate::field::FiniteField;

/// A kernel with more points than this is not looked into.
const KERNEL_POINTS: u64 = 128;

/// A walk takes so many points: four in each leg.
const WALK: usize = 12;

/// For each view of the space: the dimension of the kernel of the slice at x, and the ranks at the
/// points of that kernel.
pub fn kernel_colour<A: Vectors>(views: &Views<A>, space: usize, x: &A::Vector) -> u64 {
    let vectors = views.vectors;
    let mut slice = Rows::<A>::new();
    views.of_space(space).fold(0, |colour, view| {
        let kernel = view.kernel(vectors, x);
        let mut ranks = 0u64;
        for_each_slice(vectors, views.main(view.legs[1]), &kernel, |rows| {
            slice.clear();
            slice.extend(rows.iter().cloned());
            ranks = ranks.wrapping_add(mix(0, vectors.rank(&mut slice) as u64));
        });
        mix(mix(colour, kernel.len() as u64), ranks)
    })
}

/// Shows the slice at each point of a subspace, unless there are too many.
#[inline]
fn for_each_slice<A: Vectors>(
    vectors: &A,
    view: &View<A>,
    basis: &[A::Vector],
    mut show: impl FnMut(&[A::Vector]),
) {
    let (field, q, height) = (vectors.field(), vectors.order(), view.dims[1]);
    let points = (basis.iter()).fold(0u64, |count, _| count.saturating_mul(q).saturating_add(1));
    if points > KERNEL_POINTS {
        return;
    }
    let mut earlier = SmallVec::<[A::Vector; 64]>::new();
    // Each point has one vector whose last coefficient that is not zero is 1.
    for (last, y) in basis.iter().enumerate() {
        let mut slice = view.slice(vectors, y);
        if last + 1 < basis.len() {
            earlier.extend(slice.iter().cloned());
        }
        let mut digits = [0; 8];
        loop {
            show(&slice);
            let Some(carry) = digits[..last].iter().position(|digit| digit + 1 < q) else {
                break;
            };
            for (place, digit) in digits[..=carry].iter_mut().enumerate() {
                let next = if place == carry { *digit + 1 } else { 0 };
                let step = field.sub(
                    &field.wrapping_element(next),
                    &field.wrapping_element(*digit),
                );
                for (row, other) in slice.iter_mut().zip(&earlier[place * height..]) {
                    vectors.add_scaled(row, &step, other);
                }
                *digit = next;
            }
        }
    }
}

/// For a trilinear form: how many of the points z have T(x, y, z) = 0, for each of the points y.
pub fn zero_colour<A: Vectors>(
    views: &Views<A>,
    x: &A::Vector,
    ys: &[A::Vector],
    zs: &[A::Vector],
) -> u64 {
    let (vectors, view) = (views.vectors, views.main(0));
    let slice = view.slice(vectors, x);
    ys.iter().fold(0, |colour, y| {
        let product = vectors.times(y, &slice, view.dims[2]);
        let zeros = zs
            .iter()
            .filter(|z| vectors.field().is_zero(&vectors.dot(&product, z)));
        colour.wrapping_add(mix(0, zeros.count() as u64))
    })
}

/// Cross-ratios along the walk from x, which tell points apart where ranks are nearly constant.
///
/// While a slice has a kernel of dimension 1 in the next leg, that kernel is the next point. This
/// gives x₁, y₁, z₁, x₂, …, z₄. In T(x₁, y, z) / T(x₄, y, z) the scales of y and z cancel, and in the
/// quotient of two such ratios those of x₁ and x₄ do too.
pub fn walk_colour<A: Vectors>(views: &Views<A>, leg: usize, x: &A::Vector) -> u64 {
    let (vectors, field) = (views.vectors, views.vectors.field());
    let view = |step: usize| views.get((leg + step) % 3, (leg + step + 1) % 3);
    let mut walk = vec![x.clone()];
    while walk.len() < WALK {
        let step = walk.len() - 1;
        match &view(step).kernel(vectors, &walk[step])[..] {
            [next] => walk.push(next.clone()),
            kernel => return mix(mix(0, step as u64), kernel.len() as u64),
        }
    }
    let slices = [0, WALK - 3].map(|step| view(0).slice(vectors, &walk[step]));
    let (mut colour, mut unit) = (0, None);
    for y in walk[1..].iter().step_by(3) {
        let rows = (slices.each_ref()).map(|slice| vectors.times(y, slice, view(0).dims[2]));
        for z in walk[2..].iter().step_by(3) {
            let [a, b] = rows.each_ref().map(|row| vectors.dot(row, z));
            let value = match (field.is_zero(&a), field.inv(&b)) {
                (false, Some(inverse)) => {
                    let ratio = field.mul(&a, &inverse);
                    let unit =
                        unit.get_or_insert_with(|| field.inv(&ratio).expect("a is not zero"));
                    field.small_index(&field.mul(&ratio, unit))
                }
                _ => 0,
            };
            colour = mix(colour, value);
        }
    }
    colour
}
