//! GF(p) for p < 2⁶⁴. An entry holds its least residue, in 1, 8, 16, 32 or 64 bits.

pub(super) mod binary;
mod digits;
mod modulus;
mod packings;
mod residues;
mod sums;
mod ternary;

use std::marker::PhantomData;

use digits::Digits;
pub(crate) use modulus::Modulus;
use packings::{Nibbles, Three, Two};
use residues::{Residues8, Residues16, Residues32, Residues64};
pub(super) use sums::Reducer;
use sums::{Split, TINY_LIMIT, Tiny, UNSPLIT_LIMIT};

use super::shared::{Pivot, Rows, RowsMut, Sign};
use super::simd::tiles::{Product, tiled};
use super::simd::{apart, has_byte_dots, lanes, vectorized, with_narrow_vector, with_vector};

/// Evaluates `$body` with `$lanes` as the arithmetic modulo `$p`, for rows of `$words` words.
macro_rules! with_lanes {
    ($p:expr, $words:expr, $lanes:ident => $body:expr) => {
        match $p.bits() {
            1 => with_vector!($words, V => { let $lanes = binary::Bits::<V>(PhantomData); $body }),
            8 if $p.get() == 3 => with_vector!($words, V => { let $lanes = ternary::Signs::<V>(PhantomData); $body }),
            8 => with_vector!($words, V => { let $lanes = Residues8::<V>::new($p); $body }),
            16 => with_vector!($words, V => { let $lanes = Residues16::<V>::new($p); $body }),
            32 => with_vector!($words, V => { let $lanes = Residues32::<V>::new($p); $body }),
            _ => apart(|| { let $lanes = Residues64($p); $body }),
        }
    };
}

/// target −= factor·source.
pub(super) fn sub_scaled(p: Modulus, target: &mut [u64], factor: u64, source: &[u64]) {
    with_lanes!(p, target.len(), lanes => lanes::sub_scaled(lanes, target, factor, source));
}

/// target ← −factor·target.
pub(super) fn scale_negated(p: Modulus, target: &mut [u64], factor: u64) {
    with_lanes!(p, target.len(), lanes => lanes::scale_negated(lanes, target, factor));
}

/// target ±= left·right, with no dimension zero.
pub(super) fn multiply(p: Modulus, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
    let mut product = Product {
        target,
        sign,
        left,
        right,
    };
    if p.get() == 2 && product.suits::<Two>() {
        return with_narrow_vector!(V => product.by_combinations::<Two, V>());
    } else if p.get() == 2 {
        return binary::multiply(target, left, right);
    } else if !product.is_dense() {
        return with_lanes!(p, right.width, lanes => lanes::product(lanes, p, target, sign, left, right));
    }
    match p.bits() {
        8 if p.get() == 3 && product.suits::<Three>() => {
            with_narrow_vector!(V => product.by_combinations::<Three, V>())
        }
        8 if p.get() == 5 && !has_byte_dots() && product.suits::<Nibbles<5>>() => {
            with_narrow_vector!(V => product.by_combinations::<Nibbles<5>, V>())
        }
        8 if p.get() == 7 && !has_byte_dots() && product.suits::<Nibbles<7>>() => {
            with_narrow_vector!(V => product.by_combinations::<Nibbles<7>, V>())
        }
        8 if p.get() <= TINY_LIMIT && !has_byte_dots() => {
            tiled!(product, V => Tiny(Residues8::<V>::new(p)));
        }
        8 => tiled!(product, V => Residues8::<V>::new(p)),
        16 if p.get() <= UNSPLIT_LIMIT => tiled!(product, V => Residues16::<V>::new(p)),
        16 => tiled!(product, V => Split(Residues16::<V>::new(p))),
        32 => tiled!(product, V => Digits::new(Residues32::<V>::new(p), p, sign)),
        _ if left.rows == 1 => apart(|| product.skinny(Digits::new(Residues64(p), p, sign))),
        _ => apart(|| product.blocked(Digits::new(Residues64(p), p, sign))),
    }
}

/// Eliminates by row operations if the rows are too few for products to pay, and says if it did.
pub(super) fn eliminate_few(
    p: Modulus,
    rows: &mut RowsMut,
    cols: usize,
    pivots: &mut [Pivot],
) -> bool {
    if p.get() == 3 && (9..=384).contains(&rows.rows) {
        vectorized(
            #[inline(always)]
            || ternary::eliminate(rows, cols, pivots),
        );
        return true;
    }
    // Row operations modulo an odd prime reduce each time, which products put off.
    let reduces = p.get() > 2 && !has_byte_dots();
    let limit = match (reduces, rows.width) {
        (false, ..=16) => 32,
        (false, _) | (true, ..=8) => 16,
        (true, _) => 8,
    };
    if rows.rows <= limit {
        with_lanes!(p, rows.width, lanes => lanes::eliminate(lanes, p, rows, cols, pivots));
    }
    rows.rows <= limit
}
