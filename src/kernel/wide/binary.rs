//! GF(2ᵏ) = GF(2)\[x\]/(f) by carry-less products. Bit i of an element is the coefficient of xⁱ, so
//! an element is stored as its index. Below, K = 64·N ≥ k.

use std::marker::PhantomData;

use num_bigint::BigUint;

use super::Wide;
use super::limbs::{self, Delayed, limbs};
use crate::kernel::shared::bits::write_integer;
use crate::kernel::shared::{Rows, RowsMut, Scalars, Sign};
use crate::kernel::simd::{Carryless, with_carryless};

/// A polynomial of degree below 2K, as its low and its high half.
type Double<const N: usize> = [[u64; N]; 2];

pub(super) struct Binary<const N: usize> {
    degree: usize,
    order: BigUint,
    one: [u64; N],
    modulus: Double<N>,
    /// The quotient of x^(k+K) by f, without its leading term x^K.
    reciprocal: [u64; N],
}

impl<const N: usize> Binary<N> {
    pub fn new(f: &BigUint) -> Self {
        let degree = f.bits() - 1;
        let (mut rest, mut quotient) = (
            BigUint::from(1u8) << (degree + 64 * N as u64),
            BigUint::ZERO,
        );
        while let Some(shift) = rest.bits().checked_sub(f.bits()) {
            rest ^= f << shift;
            quotient.set_bit(shift, true);
        }
        let (mut modulus, mut reciprocal) = ([[0; N]; 2], [[0; N]; 2]);
        write_integer(f, modulus.as_flattened_mut());
        write_integer(&quotient, reciprocal.as_flattened_mut());
        Self {
            degree: degree as usize,
            order: BigUint::from(1u8) << degree,
            one: std::array::from_fn(|i| u64::from(i == 0)),
            modulus,
            reciprocal: reciprocal[0],
        }
    }
}

/// The field on one instruction set.
struct On<'a, C, const N: usize>(&'a Binary<N>, PhantomData<C>);

impl<C: Carryless, const N: usize> On<'_, C, N> {
    #[inline(always)]
    fn collect(diagonals: &[[C; N]; 2]) -> Double<N> {
        let (mut words, mut carry) = ([[0; N]; 2], 0);
        for (word, diagonal) in words
            .as_flattened_mut()
            .iter_mut()
            .zip(diagonals.as_flattened())
        {
            let [low, high] = diagonal.halves();
            (*word, carry) = (low ^ carry, high);
        }
        words
    }

    #[inline(always)]
    fn product(&self, a: &[u64; N], b: &[u64; N]) -> Double<N> {
        let mut sum = self.empty();
        self.mul_add(&mut sum, a, b);
        Self::collect(&sum)
    }
}

impl<C: Carryless, const N: usize> Delayed<N> for On<'_, C, N> {
    /// For each d, the sum of the products of limb i with limb d − i.
    type Sum = [[C; N]; 2];

    #[inline(always)]
    fn empty(&self) -> Self::Sum {
        [[C::zero(); N]; 2]
    }

    #[inline(always)]
    fn mul_add(&self, sum: &mut Self::Sum, a: &[u64; N], b: &[u64; N]) {
        for (i, &a) in a.iter().enumerate() {
            for (diagonal, &b) in sum.as_flattened_mut()[i..].iter_mut().zip(b) {
                *diagonal = diagonal.add_product(a, b);
            }
        }
    }

    /// Barrett's reduction of a sum s of degree below 2k. Write s = h·xᵏ + l and x^(k+K) = m·f + r,
    /// with l and r of degree below k. Then s/f = h·m/x^K + h·r/(f·x^K) + l/f, where the last two
    /// terms have negative degree as deg h < K. So the quotient of s by f is exactly ⌊h·m/x^K⌋.
    #[inline(always)]
    fn finish(&self, target: &mut [u64; N], _: Sign, sum: &mut Self::Sum) {
        let (field, sum) = (self.0, Self::collect(sum));
        let (words, shift) = (&sum.as_flattened()[field.degree / 64..], field.degree % 64);
        let mut quotient = [0; N];
        for (i, limb) in quotient.iter_mut().enumerate() {
            let next = words.get(i + 1).copied().unwrap_or(0);
            *limb = words[i] >> shift | next << 1 << (63 - shift);
        }
        let [_, high] = self.product(&quotient, &field.reciprocal);
        for i in 0..N {
            quotient[i] ^= high[i];
        }
        // The remainder has degree below K, so the high halves cancel.
        let [multiple, _] = self.product(&quotient, &field.modulus[0]);
        for i in 0..N {
            target[i] ^= sum[0][i] ^ multiple[i];
        }
    }
}

impl<const N: usize> Scalars for Binary<N> {
    fn words(&self) -> usize {
        N
    }

    fn one(&self) -> &[u64] {
        &self.one
    }

    fn add(&self, target: &mut [u64], _: Sign, source: &[u64]) {
        target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
    }

    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        with_carryless!(C => limbs::add_dot(&On::<C, N>(self, PhantomData), target, sign, a, b));
    }

    /// Euclid's algorithm, one term of a quotient at a time.
    fn invert(&self, a: &mut [u64]) {
        // In each pair (r, u), r = u·a modulo f.
        let (mut first, mut second) = (
            [[*limbs(a), [0; N]], [self.one, [0; N]]],
            [self.modulus, [[0; N]; 2]],
        );
        let (mut high, mut low) = (&mut first, &mut second);
        let (mut high_length, mut low_length) = (length(&high[0]), self.degree + 1);
        while high_length > 1 {
            if high_length < low_length {
                std::mem::swap(&mut high, &mut low);
                std::mem::swap(&mut high_length, &mut low_length);
            }
            for (target, source) in high.iter_mut().zip(&*low) {
                add_shifted(target, source, high_length - low_length);
            }
            high_length = length(&high[0]);
        }
        a.copy_from_slice(&high[1][0]);
    }
}

/// One more than the degree, which is at most K.
#[inline(always)]
fn length<const N: usize>(a: &Double<N>) -> usize {
    let words = &a.as_flattened()[..=N];
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * top + words[top].ilog2() as usize + 1)
}

/// target += source·x^shift, where that has degree at most K.
#[inline(always)]
fn add_shifted<const N: usize>(target: &mut Double<N>, source: &Double<N>, shift: usize) {
    let mut carry = 0;
    for (t, &s) in target.as_flattened_mut()[shift / 64..=N]
        .iter_mut()
        .zip(source.as_flattened())
    {
        *t ^= s << (shift % 64) | carry;
        carry = s >> 1 >> (63 - shift % 64);
    }
}

impl<const N: usize> Wide for Binary<N> {
    fn order(&self) -> &BigUint {
        &self.order
    }

    fn multiply(&self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        with_carryless!(C => limbs::multiply(&On::<C, N>(self, PhantomData), target, sign, left, right));
    }
}
