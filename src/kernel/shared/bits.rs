//! Rows as strings of bits, lowest first.

use num_bigint::BigUint;
use smallvec::SmallVec;

/// A mask of 1 to 64 bits.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// Entry j of a row of entries of `bits` bits, a divisor of 64.
#[inline(always)]
pub(crate) fn lane(row: &[u64], j: usize, bits: usize) -> u64 {
    row[j * bits / 64] >> (j * bits % 64) & low_bits(bits)
}

/// The first bit from `start` on that is set.
#[inline(always)]
pub(crate) fn first_bit(row: &[u64], start: usize) -> Option<usize> {
    let mut k = start / 64;
    let mut word = row.get(k)? & u64::MAX << (start % 64);
    while word == 0 {
        k += 1;
        word = *row.get(k)?;
    }
    Some(64 * k + word.trailing_zeros() as usize)
}

#[inline(always)]
pub(crate) fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

/// Copies `count` bits.
#[inline(always)]
pub(crate) fn copy_bits(target: &mut [u64], to: usize, source: &[u64], from: usize, count: usize) {
    let head = (to.wrapping_neg() % 64).min(count);
    copy_within_word(target, to, source, from, head);
    let (to, from, count) = (to + head, from + head, count - head);
    let (whole, shift) = (count / 64, from % 64);
    if whole > 0 {
        let (target, source) = (&mut target[to / 64..][..whole], &source[from / 64..]);
        if shift == 0 {
            target.copy_from_slice(&source[..whole]);
        } else {
            for ((t, low), high) in target.iter_mut().zip(source).zip(&source[1..=whole]) {
                *t = low >> shift | high << (64 - shift);
            }
        }
    }
    copy_within_word(
        target,
        to + 64 * whole,
        source,
        from + 64 * whole,
        count % 64,
    );
}

/// Copies bits that all land in one word.
#[inline(always)]
fn copy_within_word(target: &mut [u64], to: usize, source: &[u64], from: usize, count: usize) {
    if count == 0 {
        return;
    }
    let mut value = source[from / 64] >> (from % 64);
    if from % 64 + count > 64 {
        value |= source[from / 64 + 1] << (64 - from % 64);
    }
    let word = &mut target[to / 64];
    *word ^= (*word ^ value << (to % 64)) & low_bits(count) << (to % 64);
}

/// Overwrites entry j of a row with an element. An entry of under 64 bits fills a part of a word.
#[inline(always)]
pub(crate) fn put_entry(row: &mut [u64], j: usize, bits: usize, element: &[u64]) {
    if bits <= 64 {
        let (word, shift) = (&mut row[j * bits / 64], j * bits % 64);
        *word = *word & !(low_bits(bits) << shift) | element[0] << shift;
    } else {
        row[j * bits / 64..][..bits / 64].copy_from_slice(element);
    }
}

/// Overwrites an element with entry j of a row.
#[inline(always)]
pub(crate) fn get_entry(row: &[u64], j: usize, bits: usize, element: &mut [u64]) {
    if bits <= 64 {
        element[0] = lane(row, j, bits);
    } else {
        element.copy_from_slice(&row[j * bits / 64..][..bits / 64]);
    }
}

/// Writes an integer that fits into the words, lowest first.
pub(crate) fn write_integer(integer: &BigUint, words: &mut [u64]) {
    let mut digits = integer.iter_u64_digits();
    words.fill_with(|| digits.next().unwrap_or(0));
}

/// The inverse of `write_integer`.
pub(crate) fn read_integer(words: &[u64]) -> BigUint {
    let mut halves = SmallVec::<[u32; 32]>::with_capacity(2 * words.len());
    for &word in words {
        halves.extend([word as u32, (word >> 32) as u32]);
    }
    BigUint::from_slice(&halves)
}

/// Bit j becomes byte j. The product copies the bits into each byte, byte j keeps bit j, and the sum
/// carries that bit to the top of the byte.
#[inline(always)]
pub(crate) fn bits_as_bytes(bits: u8) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let kept = (u64::from(bits) * ONES) & 0x8040_2010_0804_0201;
    (kept + 0x7f * ONES) >> 7 & ONES
}
