//! Roots, and the splitting step of Cantor and Zassenhaus.

use num_bigint::BigUint;
use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::Polynomial;
use super::scan::{self, SCAN_LIMIT};
use crate::field::FiniteField;

/// Up to this order, trying every element is faster than computing x^q.
const SEARCH_LIMIT: u64 = 32;

/// Randomness changes the time of a factorisation and never its sorted result.
pub(super) fn local_rng() -> SmallRng {
    SmallRng::seed_from_u64(0)
}

impl<F: FiniteField> Polynomial<F> {
    /// The distinct roots in the field, in the order of their indices. A constant has none, and
    /// that includes zero. Expected O(n² log q).
    pub fn roots(&self) -> Vec<F::Element> {
        let field = &self.field;
        if self.degree() == 0 {
            return Vec::new();
        }
        if let Some(roots) = self.roots_by_search() {
            return roots;
        }
        let x = Self::x(field.clone());
        let linear_part = self.gcd(&(&x.pow_mod(&field.order(), self) - &x));
        let factors = linear_part.linear_factors().into_iter();
        let mut roots: Vec<_> = factors.map(|g| field.neg(&g.coefficients[0])).collect();
        roots.sort_by(|a, b| field.compare(a, b));
        roots
    }

    /// The roots in order, if the field is small enough to try every element.
    pub(super) fn roots_by_search(&self) -> Option<Vec<F::Element>> {
        let field = &self.field;
        if let Some(p) = field.kernel().modulus()
            && (5..SCAN_LIMIT).contains(&p.get())
        {
            let indices = self.coefficients.iter().map(|c| field.small_index(c));
            let roots = scan::roots(p, indices).into_iter();
            return Some(roots.map(|root| field.read_words(&[root])).collect());
        }
        if let Some(tables) = field.kernel().tables()
            && tables.order() <= SEARCH_LIMIT + 8 * self.degree() as u64
        {
            let indices = self.coefficients.iter().map(|c| field.small_index(c));
            let roots = tables.roots(&indices.collect::<Vec<_>>()).into_iter();
            return Some(roots.map(|root| field.read_words(&[root])).collect());
        }
        let order = field.small_order().filter(|&order| order <= SEARCH_LIMIT)?;
        let elements = (0..order).map(|index| field.wrapping_element(index));
        Some(
            elements
                .filter(|a| field.is_zero(&self.evaluate(a)))
                .collect(),
        )
    }

    /// The factors of a monic product of distinct linear polynomials.
    pub(super) fn linear_factors(self) -> Vec<Self> {
        let (field, count) = (self.field.clone(), self.degree());
        self.split(count, |rng| {
            Self::trimmed(field.clone(), vec![field.random(rng), field.random(rng)])
        })
    }

    /// The `count` irreducible factors of a monic square-free polynomial. `sample` gives
    /// polynomials that are constant modulo each factor, with pairwise independent uniform values.
    pub(super) fn split(
        self,
        count: usize,
        mut sample: impl FnMut(&mut SmallRng) -> Self,
    ) -> Vec<Self> {
        if count == 0 {
            return Vec::new();
        }
        let mut rng = local_rng();
        let mut pieces = vec![self];
        while pieces.len() < count {
            let h = sample(&mut rng);
            for place in 0..pieces.len() {
                let piece = &pieces[place];
                let residue = &h % piece;
                if residue.degree() == 0 {
                    continue;
                }
                let part = piece.gcd(&residue.vanishing_on_half(piece));
                if 0 < part.degree() && part.degree() < piece.degree() {
                    pieces[place] = piece / &part;
                    pieces.push(part);
                }
            }
        }
        pieces
    }

    /// s(self) modulo `modulus`, for a polynomial s whose roots are half of the field: the
    /// nonzero squares, or in characteristic 2 the elements of trace zero.
    fn vanishing_on_half(&self, modulus: &Self) -> Self {
        let order = self.field.order();
        if order.bit(0) {
            return &self.pow_mod(&(order >> 1), modulus) - &Self::one(self.field.clone());
        }
        let two = BigUint::from(2u8);
        (2..order.bits()).fold(self.clone(), |trace, _| {
            &trace.pow_mod(&two, modulus) + self
        })
    }
}
