//! Factoring: square-free parts, then Berlekamp's algorithm.

use super::Polynomial;
use super::residues::Residues;
use crate::field::FiniteField;
use crate::linalg::Matrix;

impl<F: FiniteField> Polynomial<F> {
    /// The monic irreducible factors in ascending order, each with its multiplicity. A constant
    /// has none. Expected O(n³ + n² log n log q), with the n³ in matrix products.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        if self.degree() <= 1 {
            let linear = (self.degree() == 1).then(|| (self.monic(), 1));
            return linear.into_iter().collect();
        }
        if let Some(factors) = self.binary_factors() {
            return factors.collect();
        }
        let mut factors = Vec::new();
        for (mut part, multiplicity) in self.monic().square_free_parts() {
            // Over a small field, trying every element is cheaper than splitting off the roots.
            for root in part.roots_by_search().unwrap_or_default() {
                let linear = Self::linear(self.field.clone(), &root);
                part = &part / &linear;
                factors.push((linear, multiplicity));
            }
            factors.extend(part.berlekamp().into_iter().map(|g| (g, multiplicity)));
        }
        factors.sort();
        factors
    }

    /// The first irreducible factor in the order of [`factor`](Self::factor), or `None` for a
    /// constant. Expected O(n² log q) if there is a root, and never much more than `factor`.
    ///
    /// Among linear factors x + c the least has the least c, which need not be the least root.
    pub fn least_factor(&self) -> Option<Self> {
        if self.degree() <= 1 {
            return (self.degree() == 1).then(|| self.monic());
        }
        if let Some(mut factors) = self.binary_factors() {
            return factors.next().map(|(factor, _)| factor);
        }
        let searched = self.roots_by_search();
        let linear = |root| Self::linear(self.field.clone(), root);
        if let Some(least) = searched.iter().flatten().map(linear).min() {
            return Some(least);
        }
        if searched.is_some() && self.degree() <= 3 {
            return Some(self.monic());
        }
        self.ascending_factors().next()
    }

    /// Whether the polynomial is neither constant nor a product of two of lower degree.
    /// It costs as much as [`least_factor`](Self::least_factor).
    pub fn is_irreducible(&self) -> bool {
        let least = self.least_factor();
        least.is_some_and(|factor| factor.degree() == self.degree())
    }

    /// Coprime square-free g with their k, such that this monic polynomial is Π gᵏ.
    fn square_free_parts(mut self) -> Vec<(Self, usize)> {
        let mut parts = Vec::new();
        let mut scale = 1;
        loop {
            // `single` holds once each factor whose multiplicity is at least k and prime to p.
            let mut repeated = self.gcd(&self.derivative());
            let mut single = &self / &repeated;
            let mut multiplicity = scale;
            while single.degree() > 0 {
                let staying = repeated.gcd(&single);
                if staying.degree() < single.degree() {
                    parts.push((&single / &staying, multiplicity));
                }
                repeated = &repeated / &staying;
                single = staying;
                multiplicity += scale;
            }
            if repeated.degree() == 0 {
                return parts;
            }
            // What is left is a p-th power, and a^(q/p) is the p-th root of a.
            let field = &repeated.field;
            let p = usize::try_from(field.characteristic()).expect("p divides the degree");
            let exponent = field.order() / p;
            let coefficients = repeated.coefficients.iter().step_by(p);
            self = repeated.with(coefficients.map(|c| field.pow(c, &exponent)).collect());
            scale *= p;
        }
    }

    /// The factors of a monic square-free polynomial. The residues with h^q = h are those that
    /// are constant modulo each factor, so their dimension counts the factors.
    pub(super) fn berlekamp(self) -> Vec<Self> {
        if self.degree() <= 1 {
            return Vec::from_iter((self.degree() == 1).then_some(self));
        }
        let (field, ring) = (&self.field, Residues::new(&self));
        let mut frobenius =
            ring.substitution(&Self::x(field.clone()).pow_mod(&field.order(), &self));
        frobenius.add_scalar(&field.neg(&field.one()));
        let fixed = frobenius.kernel_basis();
        self.clone().split(fixed.rows(), |rng| {
            ring.residue(&(&Matrix::random(field.clone(), 1, fixed.rows(), rng) * &fixed))
        })
    }
}
