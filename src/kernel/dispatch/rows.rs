//! Operations on packed rows.

use super::{Kernel, Kind};
use crate::kernel::shared::bits::is_zero;
use crate::kernel::shared::{Rows, RowsMut, Scalars, Sign, Words};
use crate::kernel::wide::Wide;
use crate::kernel::{prime, tabulated};

impl Kernel<'_> {
    /// target += factor·source.
    #[inline]
    pub(crate) fn add_scaled(self, target: &mut [u64], factor: &[u64], source: &[u64]) {
        match self.0 {
            Kind::Modular(p) if p.get() == 2 && target.len() <= 8 => {
                for (t, s) in target.iter_mut().zip(source) {
                    *t ^= s & factor[0].wrapping_neg();
                }
            }
            Kind::Wide(wide) => add_scaled_wide(&**wide, target, factor, source),
            _ if factor[0] == 0 => {}
            Kind::Modular(p) => prime::sub_scaled(p, target, p.get() - factor[0], source),
            Kind::Tabulated(tables) => {
                tabulated::sub_scaled(tables, target, tables.neg(factor[0]), source)
            }
        }
    }

    /// target ±= source.
    pub(in crate::kernel) fn add_row(self, target: &mut [u64], sign: Sign, source: &[u64]) {
        if let Kind::Wide(wide) = self.0 {
            return wide.add(target, sign, source);
        }
        let mut factor = [0];
        self.add(&mut factor, sign, &[1]);
        self.add_scaled(target, &factor, source);
    }

    /// target ← factor·target.
    #[inline]
    pub(crate) fn scale(self, target: &mut [u64], factor: &[u64]) {
        match self.0 {
            Kind::Wide(wide) => {
                let source = Words::from_slice(target);
                target.fill(0);
                add_scaled_wide(&**wide, target, factor, &source);
            }
            _ if factor[0] == 0 => target.fill(0),
            _ if factor[0] == 1 => {}
            Kind::Modular(p) => prime::scale_negated(p, target, p.get() - factor[0]),
            Kind::Tabulated(tables) => {
                tabulated::scale_negated(tables, target, tables.neg(factor[0]))
            }
        }
    }
}

/// Unless the factor is 0 or ±1, this is the product of a 1×1 matrix with a row.
fn add_scaled_wide(wide: &dyn Wide, target: &mut [u64], factor: &[u64], source: &[u64]) {
    if target.is_empty() || is_zero(factor) {
        return;
    } else if factor == wide.one() {
        return wide.add(target, Sign::Plus, source);
    }
    let mut successor = Words::from_slice(factor);
    wide.add(&mut successor, Sign::Plus, wide.one());
    if is_zero(&successor) {
        return wide.add(target, Sign::Minus, source);
    }
    // A product may take memory for all of its columns, so a whole matrix goes in pieces.
    let (piece, factor) = (1024 * factor.len(), Rows::new(factor, 1, factor.len()));
    for (target, source) in target.chunks_mut(piece).zip(source.chunks(piece)) {
        let width = target.len();
        wide.multiply(
            &mut RowsMut::new(target, 1, width),
            Sign::Plus,
            &factor,
            &Rows::new(source, 1, width),
        );
    }
}
