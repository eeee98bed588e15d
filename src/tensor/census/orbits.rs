//! The orbits of a group of affine maps on a fibre, found with one bit for each point.

use super::affine::Map;
use crate::Matrix;
use crate::field::FiniteField;
use crate::tensor::TensorError;
use crate::tensor::effort::Meter;
use crate::tensor::points::Vectors;

/// The most points of a fibre. Their bits take a gigabyte.
pub const MOST_POINTS: u64 = 1 << 33;

/// Points wait on a stack of this size for their images, and beyond it in a table of bits.
const STACK: usize = 1 << 20;

/// The points of a fibre whose orbits have been met.
pub struct Seen<'a, A: Vectors> {
    vectors: &'a A,
    maps: Vec<Map<A>>,
    bits: Vec<u64>,
    stack: Vec<u64>,
}

impl<'a, A: Vectors> Seen<'a, A> {
    pub fn new<F: FiniteField>(vectors: &'a A, points: u64, maps: &[Matrix<F>]) -> Self {
        Self {
            vectors,
            maps: maps.iter().map(|map| Map::new(vectors, map)).collect(),
            bits: vec![0; points.div_ceil(64) as usize],
            stack: Vec::new(),
        }
    }

    #[inline]
    pub fn contains(&self, code: u64) -> bool {
        self.bits[(code / 64) as usize] >> (code % 64) & 1 == 1
    }

    /// Adds the whole orbit of a new point.
    pub fn add_orbit(&mut self, start: u64, meter: &Meter) -> Result<(), TensorError> {
        self.bits[(start / 64) as usize] |= 1 << (start % 64);
        self.stack.push(start);
        let (mut waiting, mut waiting_count, mut word) = (Vec::<u64>::new(), 0u64, 0);
        for step in 1u64.. {
            if step % (1 << 16) == 0 {
                meter.advance(0)?;
            }
            let code = match self.stack.pop() {
                Some(code) => code,
                None if waiting_count == 0 => break,
                None => {
                    while waiting[word] == 0 {
                        word = (word + 1) % waiting.len();
                    }
                    let bit = waiting[word].trailing_zeros();
                    waiting[word] ^= 1 << bit;
                    waiting_count -= 1;
                    word as u64 * 64 + u64::from(bit)
                }
            };
            for map in &self.maps {
                let image = map.image(self.vectors, code);
                let (place, bit) = ((image / 64) as usize, 1 << (image % 64));
                if self.bits[place] & bit == 0 {
                    self.bits[place] |= bit;
                    if self.stack.len() < STACK {
                        self.stack.push(image);
                    } else {
                        waiting.resize(self.bits.len(), 0);
                        waiting[place] |= bit;
                        waiting_count += 1;
                    }
                }
            }
        }
        Ok(())
    }
}
