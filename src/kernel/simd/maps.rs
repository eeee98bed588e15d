//! Linear maps on bytes, in the forms that vector instructions apply.

use std::array::from_fn;

/// 256 maps on bytes that are linear over GF(2).
#[derive(Debug)]
pub(crate) struct ByteMaps {
    #[cfg_attr(
        not(target_arch = "x86_64"),
        expect(dead_code, reason = "only GFNI takes them")
    )]
    matrices: [u64; 256],
    nibbles: [[[u8; 16]; 2]; 256],
}

impl ByteMaps {
    /// Takes a bilinear function of the number of a map and its argument.
    pub fn new(image: impl Fn(u64, u64) -> u64) -> Self {
        let matrix = |which| {
            let columns: [u64; 8] = from_fn(|j| image(which, 1 << j));
            let row = |i: usize| (0..8).fold(0, |row, j| row | (columns[j] as u8 >> i & 1) << j);
            u64::from_be_bytes(from_fn(row))
        };
        let nibbles =
            |which| [0, 4].map(|shift| from_fn(|x| image(which, (x as u64) << shift) as u8));
        Self {
            matrices: from_fn(|which| matrix(which as u64)),
            nibbles: from_fn(|which| nibbles(which as u64)),
        }
    }

    /// As GFNI takes it: byte 7 − i holds the bits of the argument that add up to bit i.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn matrix(&self, which: u8) -> u64 {
        self.matrices[usize::from(which)]
    }

    /// The images of the 16 low and the 16 high half bytes.
    #[inline(always)]
    pub fn nibbles(&self, which: u8) -> &[[u8; 16]; 2] {
        &self.nibbles[usize::from(which)]
    }
}
