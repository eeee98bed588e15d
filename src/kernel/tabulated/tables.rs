//! Logarithm tables for small extension fields.

use std::array::from_fn;

use super::spread::Spread;
use crate::kernel::simd::ByteMaps;

/// The arithmetic of GF(pᵏ) on indices, through logarithms to a primitive element g.
#[derive(Debug)]
pub(crate) struct Tables {
    characteristic: u32,
    /// gⁱ for i < 2(q − 1), so that a sum of two logarithms needs no reduction.
    powers: Vec<u32>,
    logarithms: Vec<u32>,
    /// In odd characteristic, Zech's logarithms: that of 1 + gⁱ, or `u32::MAX` where it is zero.
    successors: Vec<u32>,
    shortcut: Shortcut,
}

/// What row operations use in place of logarithms.
#[derive(Debug)]
pub(crate) enum Shortcut {
    Binary8(Box<ByteMaps>),
    /// Map 4a + 2b + c takes byte b of an entry to byte c of its product with byte a of a factor.
    Binary16(Box<[ByteMaps; 8]>),
    Odd8(Box<ByteTables>),
    Spread(Spread),
    /// Only while the tables are made.
    None,
}

/// All products and differences in a field of at most 256 elements.
#[derive(Debug)]
pub(crate) struct ByteTables {
    pub products: [[u8; 256]; 256],
    pub differences: [[u8; 256]; 256],
}

impl Tables {
    /// Takes the indices of g⁰, …, g^(q−2).
    pub fn new(characteristic: u32, powers: &[u32]) -> Self {
        let mut logarithms = vec![0; powers.len() + 1];
        for (logarithm, &power) in powers.iter().enumerate() {
            logarithms[power as usize] = logarithm as u32;
        }
        // Adding 1 changes only the lowest digit of an index.
        let successor = |&a: &u32| match a + 1 {
            next if next == characteristic => u32::MAX,
            next if next % characteristic == 0 => logarithms[(next - characteristic) as usize],
            next => logarithms[next as usize],
        };
        let successors = match characteristic {
            2 => Vec::new(),
            _ => powers.iter().map(successor).collect(),
        };
        let mut tables = Self {
            characteristic,
            powers: powers.repeat(2),
            logarithms,
            successors,
            shortcut: Shortcut::None,
        };
        tables.shortcut = tables.make_shortcut();
        tables
    }

    fn make_shortcut(&self) -> Shortcut {
        let order = self.order();
        let mul = |a: u64, b: u64| self.mul(a & (order - 1), b & (order - 1));
        match (self.characteristic, order) {
            (2, ..=0x100) => Shortcut::Binary8(Box::new(ByteMaps::new(mul))),
            (2, ..=0x1_0000) => Shortcut::Binary16(Box::new(from_fn(|k| {
                let [a, b, c] = [k >> 2, k >> 1 & 1, k & 1].map(|byte| 8 * byte);
                ByteMaps::new(|factor, entry| mul(factor << a, entry << b) >> c)
            }))),
            (_, ..=0x100) => {
                let mut bytes = Box::new(ByteTables {
                    products: [[0; 256]; 256],
                    differences: [[0; 256]; 256],
                });
                for (a, b) in (0..order).flat_map(|a| (0..order).map(move |b| (a, b))) {
                    bytes.products[a as usize][b as usize] = self.mul(a, b) as u8;
                    bytes.differences[a as usize][b as usize] = self.add(a, self.neg(b)) as u8;
                }
                Shortcut::Odd8(bytes)
            }
            _ => Shortcut::Spread(Spread::new(
                self.characteristic,
                &self.powers[..order as usize - 1],
            )),
        }
    }

    #[inline]
    pub(crate) fn shortcut(&self) -> &Shortcut {
        &self.shortcut
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.characteristic.into()
    }

    pub(crate) fn degree(&self) -> usize {
        self.order().ilog(self.characteristic()) as usize
    }

    #[inline]
    pub fn order(&self) -> u64 {
        self.logarithms.len() as u64
    }

    /// The width of an entry.
    #[inline]
    pub fn bits(&self) -> usize {
        match self.order() {
            ..=0x100 => 8,
            0x101..=0x1_0000 => 16,
            _ => 32,
        }
    }

    /// The logarithm of each index but 0.
    #[inline]
    pub(super) fn logarithms(&self) -> &[u32] {
        &self.logarithms
    }

    /// The logarithm of a ≠ 0.
    #[inline]
    pub fn log(&self, a: u64) -> usize {
        self.logarithms[a as usize] as usize
    }

    /// gⁱ for i < 2(q − 1).
    #[inline]
    pub fn exp(&self, i: usize) -> u64 {
        self.powers[i].into()
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            0
        } else {
            self.exp(self.log(a) + self.log(b))
        }
    }

    /// The inverse of a ≠ 0.
    #[inline]
    pub fn inv(&self, a: u64) -> u64 {
        self.exp(self.logarithms.len() - 1 - self.log(a))
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        if self.characteristic == 2 || a == 0 {
            a
        } else {
            self.exp(self.log(a) + self.successors.len() / 2)
        }
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.characteristic == 2 || b == 0 {
            a ^ b
        } else {
            self.add_power(a, self.log(b))
        }
    }

    /// The roots in order of the polynomial with these coefficients, by evaluating it at every
    /// element. At x = gʲ the logarithm of the term c·xⁱ grows by i with each j. O(n·q).
    pub fn roots(&self, coefficients: &[u64]) -> Vec<u64> {
        let period = self.logarithms.len() - 1;
        let mut values = vec![0; period];
        for (i, &c) in coefficients.iter().enumerate().filter(|&(_, &c)| c != 0) {
            let (mut logarithm, step) = (self.log(c), i % period);
            for value in &mut values {
                *value = self.add_power(*value, logarithm);
                logarithm = (logarithm + step).min((logarithm + step).wrapping_sub(period));
            }
        }
        let units = (0..period).filter(|&j| values[j] == 0).map(|j| self.exp(j));
        let mut roots: Vec<u64> = units.collect();
        roots.extend(coefficients.first().filter(|&&constant| constant == 0));
        roots.sort_unstable();
        roots
    }

    /// a + gⁱ for i < 2(q − 1).
    #[inline]
    pub(crate) fn add_power(&self, a: u64, i: usize) -> u64 {
        if self.characteristic == 2 || a == 0 {
            return a ^ self.exp(i);
        }
        // a + b = a·(1 + b/a).
        let (period, logarithm) = (self.successors.len(), self.log(a));
        let wrap = |i: usize| i.min(i.wrapping_sub(period));
        match self.successors[wrap(wrap(i) + period - logarithm)] {
            u32::MAX => 0,
            successor => self.exp(logarithm + successor as usize),
        }
    }
}
