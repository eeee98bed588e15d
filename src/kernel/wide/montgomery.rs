//! GF(p) for an odd p of at most N words.
//!
//! An element a is stored as the least residue of a·R, with R = 2^(64(N+1)). A sum of products of
//! stored elements is then R times too large, and dividing by R modulo p is cheap (Montgomery). R
//! has one word more than p, so that one such division reduces a whole sum.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::integers::{Triple, add_limbs, halve};
use super::limbs::{self, Delayed, limbs, limbs_mut, vanishes};
use super::remainders::{self, Remainders};
use super::{Prepared, Wide};
use crate::kernel::shared::bits::{read_integer, write_integer};
use crate::kernel::shared::{Rows, RowsMut, Scalars, Sign};

pub(super) struct Montgomery<const N: usize> {
    order: BigUint,
    p: [u64; N],
    /// −1/p modulo 2⁶⁴.
    negated_inverse: u64,
    /// R, R² and R³ modulo p.
    powers: [[u64; N]; 3],
    remainders: OnceLock<Remainders>,
}

impl<const N: usize> Montgomery<N> {
    pub fn new(order: &BigUint) -> Self {
        let to_limbs = |integer: &BigUint| {
            let mut limbs = [0; N];
            write_integer(integer, &mut limbs);
            limbs
        };
        let p = to_limbs(order);
        // p is its own inverse modulo 8, and each step of Newton's iteration doubles the good bits.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(x)));
        Self {
            order: order.clone(),
            p,
            negated_inverse: (0..5).fold(p[0], newton).wrapping_neg(),
            powers: [1, 2, 3]
                .map(|k| to_limbs(&((BigUint::from(1u8) << (64 * (N + 1) * k)) % order))),
            remainders: OnceLock::new(),
        }
    }

    /// Adds p if `needed`, with no branch.
    #[inline(always)]
    fn add_modulus(&self, a: &mut [u64; N], needed: bool) -> bool {
        let mut term = self.p;
        for limb in &mut term {
            *limb &= u64::from(needed).wrapping_neg();
        }
        add_limbs(a, Sign::Plus, &term)
    }

    /// Takes a + carry·2^(64N) < 2p to its residue.
    #[inline(always)]
    fn settle(&self, a: &mut [u64; N], carry: bool) {
        let borrow = add_limbs(a, Sign::Minus, &self.p);
        self.add_modulus(a, borrow && !carry);
    }

    #[inline(always)]
    fn add_residue(&self, target: &mut [u64; N], sign: Sign, source: &[u64; N]) {
        if sign == Sign::Plus {
            let carry = add_limbs(target, Sign::Plus, source);
            self.settle(target, carry);
        } else {
            let borrow = add_limbs(target, Sign::Minus, source);
            self.add_modulus(target, borrow);
        }
    }

    /// a ← a·b/R.
    fn scale(&self, a: &mut [u64], b: &[u64; N]) {
        let copy = *limbs::<N>(a);
        a.fill(0);
        self.add_dot(a, Sign::Plus, &copy, b);
    }

    /// target ±= s/R, for s = Σ digitsᵢ·2^(32i) < p·R.
    fn add_digits(&self, target: &mut [u64], sign: Sign, digits: &[u64]) {
        let mut sum = self.empty();
        for (diagonal, pair) in sum[0].iter_mut().zip(digits.as_chunks::<2>().0) {
            diagonal.low = u128::from(pair[0]) + (u128::from(pair[1]) << 32);
        }
        self.finish(limbs_mut(target), sign, &mut sum);
    }

    fn remainders(&self) -> &Remainders {
        self.remainders
            .get_or_init(|| Remainders::new(&self.order, N))
    }
}

impl<const N: usize> Delayed<N> for Montgomery<N> {
    /// For each d, the sum of the products of limb i with limb d − i. Each product of elements adds
    /// at most N ≤ 2⁶ terms below 2¹²⁸, so three words hold 2⁵⁶ products.
    type Sum = [[Triple; N]; 2];

    #[inline(always)]
    fn empty(&self) -> Self::Sum {
        [[Triple::default(); N]; 2]
    }

    #[inline(always)]
    fn mul_add(&self, sum: &mut Self::Sum, a: &[u64; N], b: &[u64; N]) {
        let sum = sum.as_flattened_mut();
        for i in 0..N {
            for j in 0..N {
                sum[i + j].add_product(a[i], b[j]);
            }
        }
    }

    /// The sum s is below 2⁵⁶·p² < p·R. Adding m·p for some m < R clears its N + 1 lowest words, one
    /// at a time. The words above them are (s + m·p)/R, which is below 2p.
    #[inline(always)]
    fn finish(&self, target: &mut [u64; N], sign: Sign, sum: &mut Self::Sum) {
        // The words of s: the lowest 2N, and then the rest.
        let (mut words, mut carry) = ([[0; N]; 2], 0);
        let words = words.as_flattened_mut();
        for (word, diagonal) in words.iter_mut().zip(sum.as_flattened_mut()) {
            diagonal.add(carry);
            (*word, carry) = (diagonal.low as u64, diagonal.carry());
        }
        let mut top = carry;
        // What overflows one word above the end of a multiple of p.
        let mut overflow = 0;
        for d in 0..N + 1 {
            let (m, mut carry) = (words[d].wrapping_mul(self.negated_inverse), 0);
            for j in 0..N {
                let sum = u128::from(m) * u128::from(self.p[j]) + u128::from(words[d + j]) + carry;
                (words[d + j], carry) = (sum as u64, sum >> 64);
            }
            if d < N {
                let sum = u128::from(words[d + N]) + carry + overflow;
                (words[d + N], overflow) = (sum as u64, sum >> 64);
            } else {
                top += carry + overflow;
            }
        }
        let mut residue = [top as u64; N];
        residue[..N - 1].copy_from_slice(&words[N + 1..]);
        self.settle(&mut residue, top >> 64 != 0);
        self.add_residue(target, sign, &residue);
    }
}

impl<const N: usize> Scalars for Montgomery<N> {
    fn words(&self) -> usize {
        N
    }

    fn one(&self) -> &[u64] {
        &self.powers[0]
    }

    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        for (t, s) in target
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(source.as_chunks().0)
        {
            self.add_residue(t, sign, s);
        }
    }

    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        limbs::add_dot(self, target, sign, a, b);
    }

    /// The binary form of Euclid's algorithm gives 1/(a·R), and the stored inverse is R² times that.
    fn invert(&self, a: &mut [u64]) {
        // r = u·a and odd = v·a modulo p. Each round halves r, and the last `odd` is the gcd, 1.
        let (mut r, mut odd, mut u, mut v) = (*limbs::<N>(a), self.p, [0; N], [0; N]);
        u[0] = 1;
        while !vanishes(&r) {
            if r[0] & 1 == 1 {
                if r.iter().rev().lt(odd.iter().rev()) {
                    (r, odd, u, v) = (odd, r, v, u);
                }
                add_limbs(&mut r, Sign::Minus, &odd);
                self.add_residue(&mut u, Sign::Minus, &v);
            }
            halve(&mut r, false);
            let is_odd = u[0] & 1 == 1;
            let carry = self.add_modulus(&mut u, is_odd);
            halve(&mut u, carry);
        }
        a.copy_from_slice(&v);
        self.scale(a, &self.powers[2]);
    }
}

impl<const N: usize> Wide for Montgomery<N> {
    fn order(&self) -> &BigUint {
        &self.order
    }

    fn multiply(&self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        if remainders::pay_off(N, left, right) {
            let (remainders, finish) = (self.remainders(), |t: &mut [u64], s: &[u64]| {
                self.add_digits(t, sign, s)
            });
            remainders.multiply(target, left, &remainders.right_factor(right), &finish);
        } else {
            limbs::multiply(self, target, sign, left, right);
        }
    }

    fn prepare(&self, right: &Rows) -> Option<Prepared<'_>> {
        remainders::pay_off_for_rows(N, right).then(|| -> Prepared {
            let (remainders, finish) = (self.remainders(), |t: &mut [u64], s: &[u64]| {
                self.add_digits(t, Sign::Plus, s)
            });
            let right = remainders.right_factor(right);
            Box::new(move |target, left| remainders.multiply(target, left, &right, &finish))
        })
    }

    fn convolve(&self, target: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        let pays = remainders::pay_off_for_polynomials(N, a.len() / N, b.len() / N);
        if pays {
            self.remainders()
                .convolve(target, a, b, &|t, s| self.add_digits(t, Sign::Plus, s));
        }
        pays
    }

    fn stores_indices(&self) -> bool {
        false
    }

    fn store(&self, index: &BigUint, element: &mut [u64]) {
        write_integer(index, element);
        self.scale(element, &self.powers[1]);
    }

    fn index(&self, element: &[u64]) -> BigUint {
        read_integer(&self.mul(
            element,
            &std::array::from_fn::<_, N, _>(|i| u64::from(i == 0)),
        ))
    }

    fn store_small(&self, index: u64, element: &mut [u64]) {
        self.store(&index.into(), element);
    }

    fn small_index(&self, element: &[u64]) -> u64 {
        self.index(element).iter_u64_digits().next().unwrap_or(0)
    }
}
