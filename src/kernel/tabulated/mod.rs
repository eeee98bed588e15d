//! Extensions that have tables of logarithms. An entry holds its index, in 8, 16 or 32 bits.

mod planes;
mod rows;
mod spread;
mod tables;

use std::marker::PhantomData;

use rows::{Binary8, Binary16, Four, Logarithms};
use tables::Shortcut;
pub(crate) use tables::Tables;

use super::shared::{Pivot, Rows, RowsMut, Scalars, Sign};
use super::simd::lanes::{self, Units};
use super::simd::tiles::{Product, tiled};
use super::simd::{apart, with_narrow_vector, with_vector};

/// Evaluates `$body` with `$lanes` as the arithmetic of `$tables`, for rows of `$words` words.
macro_rules! with_lanes {
    ($tables:expr, $words:expr, $lanes:ident => $body:expr) => {
        match $tables.shortcut() {
            Shortcut::Binary8(maps) => {
                with_vector!($words, V => { let $lanes = Binary8::<V>(maps, PhantomData); $body })
            }
            Shortcut::Binary16(maps) => {
                with_vector!($words, V => { let $lanes = Binary16::<V>(maps, PhantomData); $body })
            }
            Shortcut::Odd8(bytes) => apart(|| { let $lanes = &**bytes; $body }),
            _ if $tables.bits() == 16 => apart(|| { let $lanes = Logarithms::<16>($tables); $body }),
            _ => apart(|| { let $lanes = Logarithms::<32>($tables); $body }),
        }
    };
}

/// target −= factor·source.
pub(super) fn sub_scaled(tables: &Tables, target: &mut [u64], factor: u64, source: &[u64]) {
    with_lanes!(tables, target.len(), lanes => lanes::sub_scaled(lanes, target, factor, source));
}

/// target ← −factor·target.
pub(super) fn scale_negated(tables: &Tables, target: &mut [u64], factor: u64) {
    with_lanes!(tables, target.len(), lanes => lanes::scale_negated(lanes, target, factor));
}

/// target ±= left·right, with no dimension zero.
pub(super) fn multiply(
    tables: &Tables,
    target: &mut RowsMut,
    sign: Sign,
    left: &Rows,
    right: &Rows,
) {
    let mut product = Product {
        target,
        sign,
        left,
        right,
    };
    let cols = right.width * 64 / tables.bits();
    match tables.shortcut() {
        _ if !product.is_dense() => {}
        _ if tables.order() == 4 && product.suits::<Four>() => {
            return with_narrow_vector!(V => product.by_combinations::<Four, V>());
        }
        Shortcut::Binary8(maps) => return tiled!(product, V => Binary8::<V>(maps, PhantomData)),
        Shortcut::Binary16(_) => {}
        _ if planes::pay_off(tables, left.rows, right.rows, cols) => {
            return planes::product(tables, target, sign, left, right);
        }
        Shortcut::Spread(spread) => {
            return spread.multiply(product, tables.bits(), tables.logarithms());
        }
        _ => {}
    }
    with_lanes!(tables, right.width, lanes => lanes::product(lanes, tables, target, sign, left, right));
}

/// Eliminates by row operations if the rows are too few for products to pay, and says if it did.
pub(super) fn eliminate_few(
    tables: &Tables,
    rows: &mut RowsMut,
    cols: usize,
    pivots: &mut [Pivot],
) -> bool {
    let limit = match tables.shortcut() {
        Shortcut::Spread(_) => 2,
        _ if rows.width <= 16 => 32,
        _ => 16,
    };
    if rows.rows <= limit {
        with_lanes!(tables, rows.width, lanes => lanes::eliminate(lanes, tables, rows, cols, pivots));
    }
    rows.rows <= limit
}

impl Units for &Tables {
    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        Tables::neg(self, a)
    }
    #[inline(always)]
    fn inv(self, a: u64) -> u64 {
        Tables::inv(self, a)
    }
}

impl Scalars for Tables {
    #[inline(always)]
    fn words(&self) -> usize {
        1
    }
    #[inline(always)]
    fn one(&self) -> &[u64] {
        &[1]
    }
    #[inline]
    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        let term = match sign {
            Sign::Plus => source[0],
            Sign::Minus => Tables::neg(self, source[0]),
        };
        target[0] = Tables::add(self, target[0], term);
    }
    #[inline]
    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        if let Shortcut::Spread(spread) = self.shortcut() {
            target[0] = spread.add_dot(target[0], sign, a, b, self.logarithms());
        } else {
            let products = a.iter().zip(b).map(|(&a, &b)| Tables::mul(self, a, b));
            let dot = products.fold(0, |sum, term| Tables::add(self, sum, term));
            Scalars::add(self, target, sign, &[dot]);
        }
    }
    #[inline]
    fn invert(&self, a: &mut [u64]) {
        a[0] = Tables::inv(self, a[0]);
    }
}
