//! The polynomial type: construction, coefficients and order.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::field::FiniteField;
use crate::kernel::Words;

/// A polynomial in one variable over a finite field.
///
/// Polynomials are ordered by degree, then by the indices of their coefficients from the constant
/// term up. Zero comes first. Operators and methods with two polynomials panic if their fields
/// differ.
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial<F: FiniteField> {
    pub(super) field: F,
    /// From the constant term up. The last one is not zero.
    pub(super) coefficients: Vec<F::Element>,
}

impl<F: FiniteField> Polynomial<F> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(field: F, mut coefficients: Vec<F::Element>) -> Self {
        // The run-time primes take any integer for its residue, and a sum is reduced.
        let zero = field.zero();
        coefficients
            .iter_mut()
            .for_each(|c| *c = field.add(c, &zero));
        Self::trimmed(field, coefficients)
    }

    #[inline]
    pub(super) fn trimmed(field: F, coefficients: Vec<F::Element>) -> Self {
        let mut polynomial = Self {
            field,
            coefficients,
        };
        polynomial.trim();
        polynomial
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        while self.lead().is_some_and(|c| self.field.is_zero(c)) {
            self.coefficients.pop();
        }
    }

    /// Another polynomial over the same field.
    #[inline]
    pub(super) fn with(&self, coefficients: Vec<F::Element>) -> Self {
        Self::trimmed(self.field.clone(), coefficients)
    }

    /// The polynomial 0.
    pub fn zero(field: F) -> Self {
        Self::trimmed(field, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(field: F) -> Self {
        let coefficients = vec![field.one()];
        Self::trimmed(field, coefficients)
    }

    /// The polynomial x.
    pub fn x(field: F) -> Self {
        let coefficients = vec![field.zero(), field.one()];
        Self::trimmed(field, coefficients)
    }

    /// x − root.
    pub(crate) fn linear(field: F, root: &F::Element) -> Self {
        let coefficients = vec![field.neg(root), field.one()];
        Self::trimmed(field, coefficients)
    }

    /// The field of the coefficients.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients from the constant term up to the leading one. Zero has none.
    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The degree, which is 0 for every constant, zero included.
    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// Whether this is the polynomial 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub(super) fn lead(&self) -> Option<&F::Element> {
        self.coefficients.last()
    }

    /// The value at a point. O(n).
    pub fn evaluate(&self, point: &F::Element) -> F::Element {
        let field = &self.field;
        let coefficients = self.coefficients.iter();
        coefficients.rfold(field.zero(), |value, c| {
            field.add(&field.mul(&value, point), c)
        })
    }

    /// The coefficients as the kernel stores them.
    pub(super) fn stored(&self) -> Words {
        let words = self.field.words_per_element();
        let mut list = Words::from_elem(0, self.coefficients.len() * words);
        for (c, place) in self.coefficients.iter().zip(list.chunks_exact_mut(words)) {
            self.field.write_words(c, place);
        }
        list
    }

    /// The polynomial over the same field with these stored coefficients.
    pub(super) fn with_stored(&self, list: &[u64]) -> Self {
        let places = list.chunks_exact(self.field.words_per_element());
        self.with(places.map(|place| self.field.read_words(place)).collect())
    }
}

impl<F: FiniteField> Ord for Polynomial<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.field != other.field {
            let name = |field: &F| (field.characteristic(), field.moduli());
            return name(&self.field).cmp(&name(&other.field));
        }
        let (own, others) = (&self.coefficients, &other.coefficients);
        own.len().cmp(&others.len()).then_with(|| {
            let difference = own.iter().zip(others).find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(a, b)| self.field.compare(a, b))
        })
    }
}

impl<F: FiniteField> PartialOrd for Polynomial<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: FiniteField> Hash for Polynomial<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

/// As `x^3 + 2*x + 1`, with the indices of the coefficients.
impl<F: FiniteField> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = self.coefficients.iter().enumerate().rev();
        for (power, c) in terms.filter(|(_, c)| !self.field.is_zero(c)) {
            if power < self.degree() {
                f.write_str(" + ")?;
            }
            if power == 0 {
                return write!(f, "{}", self.field.index(c));
            }
            if *c != self.field.one() {
                write!(f, "{}*", self.field.index(c))?;
            }
            f.write_str("x")?;
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}

impl<F: FiniteField> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over GF({})", self.field.order())
    }
}
