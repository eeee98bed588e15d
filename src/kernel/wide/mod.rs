//! Fields whose arithmetic on an element outweighs a call through a pointer.

mod binary;
mod integers;
mod limbs;
mod montgomery;
mod opaque;
mod remainders;

use std::sync::Arc;

use num_bigint::BigUint;
pub(super) use opaque::Opaque;
pub(crate) use opaque::Operation;

use super::shared::bits::{read_integer, write_integer};
use super::shared::{Rows, RowsMut, Scalars, Sign};

/// Adds to its first argument the product of the second with a fixed right factor.
pub(crate) type Prepared<'a> = Box<dyn Fn(&mut RowsMut, &Rows) + 'a>;

/// The kernel of such a field. Its [`Scalars::add`] also takes whole rows.
pub(crate) trait Wide: Scalars + Send + Sync + std::panic::RefUnwindSafe {
    fn order(&self) -> &BigUint;

    /// The width of an entry.
    fn bits(&self) -> usize {
        64 * self.words()
    }

    /// target ±= left·right, with no dimension zero.
    fn multiply(&self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows);

    /// A faster way to multiply many single rows by `right`, if there is one.
    fn prepare(&self, _right: &Rows) -> Option<Prepared<'_>> {
        None
    }

    /// Adds the product of two polynomials to `target`, if there is a faster way than a dot product
    /// for each coefficient, and says whether it did.
    fn convolve(&self, _target: &mut [u64], _a: &[u64], _b: &[u64]) -> bool {
        false
    }

    /// Whether an element is stored as its index. If not, `store` and `index` convert.
    fn stores_indices(&self) -> bool {
        true
    }

    fn store(&self, index: &BigUint, element: &mut [u64]) {
        write_integer(index, element);
    }

    fn index(&self, element: &[u64]) -> BigUint {
        read_integer(element)
    }

    fn store_small(&self, index: u64, element: &mut [u64]) {
        element.fill(0);
        element[0] = index;
    }

    /// The lowest word of the index.
    fn small_index(&self, element: &[u64]) -> u64 {
        element[0]
    }
}

/// Makes a kernel with `$N` as the least listed number of at least `$words`. The unused words of an
/// element are zero.
macro_rules! on_limbs {
    ($words:expr, [$($n:literal),*], $N:ident => $make:expr) => {
        match $words {
            $(words if words <= $n => {
                const $N: usize = $n;
                Some(Arc::new($make))
            })*
            _ => None,
        }
    };
}

/// GF(p) for an odd p of up to 4096 bits.
pub(super) fn prime(p: &BigUint) -> Option<Arc<dyn Wide>> {
    on_limbs!(p.bits().div_ceil(64), [2, 3, 4, 6, 9, 12, 16, 32, 64], N => montgomery::Montgomery::<N>::new(p))
}

/// GF(2)\[x\]/(f) for a degree of up to 4096. Bit i of `modulus` is the coefficient of xⁱ in f.
pub(super) fn binary(modulus: &BigUint) -> Option<Arc<dyn Wide>> {
    on_limbs!((modulus.bits() - 1).div_ceil(64), [1, 2, 4, 9, 20, 64], N => binary::Binary::<N>::new(modulus))
}
