//! The vectors of one space among which a search chooses: few, of rare colours, and spanning.

use super::colours::{kernel_colour, walk_colour, zero_colour};
use super::hash::mix;
use super::scan::low_rank_points;
use super::vectors::Vectors;
use super::{Echelon, Views};
use crate::field::FiniteField;
use crate::tensor::effort::Meter;
use crate::tensor::{Symmetry, TensorError};

/// Colour classes are kept, smallest first, until they span and hold so many vectors.
const ENOUGH_VECTORS: u64 = 256;

/// The costlier colours are spared if so many points have a colour of their own already.
const ENOUGH_SINGLES: usize = 3;

/// Among at most so many points, the zeros of a trilinear form are counted.
const FEW_POINTS: usize = 256;

/// A pool of more vectors would take gigabytes.
const MOST_VECTORS: u64 = 1 << 22;

/// A set of vectors that every automorphism permutes, with their first colours.
pub struct Pool<A: Vectors> {
    /// In ascending order of their codes.
    pub members: Vec<A::Vector>,
    pub colours: Vec<u64>,
    codes: Vec<u64>,
}

impl<A: Vectors> Pool<A> {
    pub fn new(views: &Views<A>, space: usize, meter: &Meter) -> Result<Self, TensorError> {
        let (vectors, view) = (views.vectors, views.main(space));
        let codes = low_rank_points(vectors, view, meter)?;
        let point = |code| vectors.decode(view.dims[0], code);
        let mut points: Vec<_> = codes.into_iter().map(|code| (0, code)).collect();
        recolour(&mut points, meter, |code| {
            kernel_colour(views, space, &point(code))
        })?;
        let needs_more = |points: &[_]| {
            vectors.order() > 2
                && classes(points).filter(|class| class.len() == 1).count() < ENOUGH_SINGLES
        };
        if needs_more(&points) {
            recolour(&mut points, meter, |code| {
                walk_colour(views, space, &point(code))
            })?;
        }
        if needs_more(&points)
            && views.symmetry == Symmetry::Trilinear
            && points.len() <= FEW_POINTS
        {
            let decode =
                |class: &[(u64, u64)]| Vec::from_iter(class.iter().map(|&(_, code)| point(code)));
            let smallest = decode(
                classes(&points)
                    .min_by_key(|class| class.len())
                    .unwrap_or(&[]),
            );
            let all = decode(&points);
            recolour(&mut points, meter, |code| {
                zero_colour(views, &point(code), &smallest, &all)
            })?;
        }

        let mut ascending: Vec<_> = classes(&points).collect();
        ascending.sort_by_key(|class| class.len());
        let mut span = Echelon::new(view.dims[0]);
        let (mut count, mut coded) = (0u64, Vec::new());
        for class in ascending {
            if span.is_full() && count >= ENOUGH_VECTORS {
                break;
            }
            count = count.saturating_add((vectors.order() - 1).saturating_mul(class.len() as u64));
            if count > MOST_VECTORS {
                return Err(TensorError::TooManyPoints);
            }
            for &(colour, code) in class {
                let x = point(code);
                if !span.is_full() {
                    span.insert(vectors, &x);
                }
                let multiple = |c| vectors.scaled(&x, &vectors.field().wrapping_element(c));
                coded.extend((1..vectors.order()).map(|c| (vectors.code(&multiple(c)), colour)));
            }
        }
        coded.sort_unstable();
        let (codes, colours): (Vec<_>, _) = coded.into_iter().unzip();
        Ok(Self {
            members: codes.iter().map(|&code| point(code)).collect(),
            colours,
            codes,
        })
    }

    /// The place of a vector among the members.
    #[inline]
    pub fn find(&self, vectors: &A, vector: &A::Vector) -> Option<usize> {
        self.codes.binary_search(&vectors.code(vector)).ok()
    }
}

/// Mixes another invariant into the colours of the (colour, code) pairs, and sorts them.
fn recolour(
    points: &mut [(u64, u64)],
    meter: &Meter,
    invariant: impl Fn(u64) -> u64,
) -> Result<(), TensorError> {
    for batch in points.chunks_mut(1024) {
        meter.advance(0)?;
        for (colour, code) in batch {
            *colour = mix(*colour, invariant(*code));
        }
    }
    points.sort_unstable();
    Ok(())
}

fn classes(sorted: &[(u64, u64)]) -> impl Iterator<Item = &[(u64, u64)]> {
    sorted.chunk_by(|a, b| a.0 == b.0)
}
