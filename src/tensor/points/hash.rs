//! The hash that all colours are made with.

/// Adds a value to a hash, by the output function of SplitMix64.
#[inline]
pub fn mix(hash: u64, value: u64) -> u64 {
    let z = (hash.rotate_left(23).wrapping_add(value)).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}
