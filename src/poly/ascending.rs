//! Irreducible factors one degree at a time, for callers that want only the first few.
//!
//! x^(qᵈ) − x is the product of the irreducible polynomials whose degree divides d. Once the
//! factors of lower degree are gone, its gcd with f holds exactly those of degree d.

use super::Polynomial;
use super::residues::Residues;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// After this degree, what is left is factored in one go.
const STEPPED_DEGREES: usize = 16;

struct Ascending<F: FiniteField> {
    /// The monic f.
    whole: Polynomial<F>,
    /// f without the factors in `found` and those given out.
    rest: Polynomial<F>,
    /// In descending order.
    found: Vec<Polynomial<F>>,
    /// The product of the factors found last, which is divided out only if more are asked for.
    last: Option<Polynomial<F>>,
    /// The last d that was tried.
    degree: usize,
    /// x^(qᵈ) modulo f.
    power: Polynomial<F>,
    frobenius: Option<Matrix<F>>,
}

impl<F: FiniteField> Polynomial<F> {
    /// The distinct monic irreducible factors in ascending order, each found when it is asked for.
    pub(crate) fn ascending_factors(&self) -> impl Iterator<Item = Self> + use<F> {
        Ascending {
            whole: self.monic(),
            rest: self.monic(),
            found: Vec::new(),
            last: None,
            degree: 0,
            power: Self::x(self.field.clone()),
            frobenius: None,
        }
    }
}

impl<F: FiniteField> Ascending<F> {
    /// Raises `power` to the q-th power. That is a linear map, whose matrix soon pays for itself
    /// unless the field is tiny.
    fn step(&mut self) {
        let (ring, order) = (Residues::new(&self.whole), self.whole.field.order());
        self.power = if self.degree == 0 || self.whole.degree() as u64 > 64 * order.bits() {
            self.power.pow_mod(&order, &self.whole)
        } else {
            let frobenius = self
                .frobenius
                .get_or_insert_with(|| ring.substitution(&self.power));
            ring.residue(&(&ring.row(&self.power) * frobenius))
        };
        self.degree += 1;
    }

    /// The factors of the next degree, or all that are left.
    fn next_batch(&mut self) -> Vec<Polynomial<F>> {
        let field = self.whole.field.clone();
        if self.rest.degree() < 2 * (self.degree + 1) {
            return vec![std::mem::replace(&mut self.rest, Polynomial::one(field))];
        }
        if self.degree == STEPPED_DEGREES {
            let factors = std::mem::replace(&mut self.rest, Polynomial::one(field)).factor();
            return factors.into_iter().map(|(factor, _)| factor).collect();
        }
        self.step();
        let common = self.rest.gcd(&(&self.power - &Polynomial::x(field)));
        if common.degree() == 0 {
            return Vec::new();
        }
        self.last = Some(common.clone());
        match self.degree {
            degree if degree == common.degree() => vec![common],
            1 => common.linear_factors(),
            _ => common.berlekamp(),
        }
    }
}

impl<F: FiniteField> Iterator for Ascending<F> {
    type Item = Polynomial<F>;

    fn next(&mut self) -> Option<Polynomial<F>> {
        while self.found.is_empty() {
            while let Some(last) = self.last.take().filter(|last| last.degree() > 0) {
                self.rest = &self.rest / &last;
                self.last = Some(self.rest.gcd(&last));
            }
            if self.rest.degree() == 0 {
                return None;
            }
            self.found = self.next_batch();
            self.found.sort_by(|a, b| b.cmp(a));
        }
        self.found.pop()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::field::Prime;

    #[test]
    fn the_factors_are_those_of_the_full_factorisation() {
        let rng = &mut rand::rngs::SmallRng::seed_from_u64(0);
        for p in [2, 3, 4093] {
            let field = Prime::new(p).unwrap();
            let mut random =
                |n| Polynomial::new(field, (0..n).map(|_| field.random(rng)).collect());
            for n in (0..50).chain([200]) {
                let f = &random(n) * &random(n % 7 + 1).pow(n % 4);
                let expected = f.factor().into_iter().map(|(factor, _)| factor);
                assert!(f.ascending_factors().eq(expected), "{f:?}");
            }
        }
    }
}
