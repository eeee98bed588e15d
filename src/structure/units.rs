//! Generators of the units of a block's endomorphism ring, which is local: those of its residue
//! field, and those of 1 + radical.

use num_bigint::BigUint;
use num_traits::{Pow, Zero};
use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::{Hom, Morphism};
use crate::algebra::Module;
use crate::field::{FiniteField, prime_divisors};
use crate::linalg::Matrix;
use crate::poly::Polynomial;

/// Trial division finds the primes below this bound.
const TRIAL_BOUND: u64 = 1 << 16;

/// This many random units all miss a prime above the bound with a probability below 2⁻¹⁴⁴.
const SPARE_UNITS: usize = 9;

/// Generators of the units of `end`, a local ring whose residue field has this degree.
pub(super) fn unit_generators<F: FiniteField>(
    field: &F,
    end: &Hom<F>,
    degree: usize,
) -> Vec<Morphism<F>> {
    let order = Pow::pow(field.order(), degree) - 1u8;
    let mut rng = SmallRng::seed_from_u64(0);
    let mut units = std::iter::repeat_with(|| end.random(&mut rng)).filter(Morphism::is_injective);
    let unit = || units.next().expect("the supply is endless");
    let mut generators = cyclic_generators(&order, unit, |unit| unit.total(field));
    if end.dim() > degree {
        let basis: Vec<_> = end.basis().collect();
        let totals: Vec<_> = basis.iter().map(|map| map.total(field)).collect();
        let (scalars, graded) = (prime_basis(field), graded_radical(totals.clone(), &totals));
        for member in graded
            .iter()
            .filter_map(|row| Morphism::combination(row, &basis))
        {
            let dims: Vec<_> = member.maps.iter().map(Matrix::rows).collect();
            generators.extend(scalars.iter().map(|scalar| {
                let mut unit = Morphism::identity(field, &dims);
                unit.add_scaled(scalar, &member);
                unit
            }));
        }
    }
    generators
}

/// A basis of the field over its prime field: the elements whose index is a power of p.
pub(crate) fn prime_basis<F: FiniteField>(field: &F) -> Vec<F::Element> {
    let scalar = |i| field.element(&Pow::pow(field.characteristic(), i));
    (0..field.degree()).filter_map(scalar).collect()
}

/// Elements whose residues generate a cyclic group of this order. `sample` gives elements with
/// random residues, and the eigenvalues of `matrix` of an element have the order of its residue.
pub(crate) fn cyclic_generators<F: FiniteField, T>(
    order: &BigUint,
    sample: impl FnMut() -> T,
    matrix: impl Fn(&T) -> Matrix<F>,
) -> Vec<T> {
    let (primes, unfactored) = partial_factors(order);
    let factored = order / &unfactored;
    let is_primitive = |element: &T| {
        let minimal = Polynomial::characteristic(&matrix(element)).least_factor();
        minimal.is_some_and(|f| {
            let power = Polynomial::x(f.field().clone()).pow_mod(&unfactored, &f);
            let one = Polynomial::one(f.field().clone());
            (primes.iter()).all(|&prime| power.pow_mod(&(&factored / prime), &f) != one)
        })
    };
    let mut samples = std::iter::repeat_with(sample);
    let mut generators = Vec::new();
    if !primes.is_empty() {
        generators.extend(samples.find(is_primitive));
    }
    if unfactored.bits() > 1 {
        generators.extend(samples.take(SPARE_UNITS));
    }
    generators
}

/// The primes that can be found in n, and what is left of n without them.
fn partial_factors(n: &BigUint) -> (Vec<u64>, BigUint) {
    let (mut primes, mut rest) = (Vec::new(), n.clone());
    for divisor in 2..=TRIAL_BOUND {
        if let Ok(small) = u64::try_from(&rest) {
            primes.extend(prime_divisors(small));
            return (primes, 1u8.into());
        }
        if (&rest % divisor).is_zero() {
            primes.push(divisor);
        }
        while (&rest % divisor).is_zero() {
            rest /= divisor;
        }
    }
    (primes, rest)
}

/// The radical elements in the span of `members`, which lie in the algebra with the basis
/// `algebra`, as rows of coefficients.
///
/// They are a basis that holds one of each J_k, the maps that lower a composition series by k
/// steps. As (1 + J_k)/(1 + J_{k+1}) is the additive group of J_k/J_{k+1}, it gives generators of
/// 1 + radical, which an arbitrary basis need not.
pub(crate) fn graded_radical<F: FiniteField>(
    algebra: Vec<Matrix<F>>,
    members: &[Matrix<F>],
) -> Vec<Matrix<F>> {
    let (field, n) = (algebra[0].field().clone(), algebra[0].rows());
    let series = Module::new(field, n, algebra).composition_series();
    let inverse = series.basis.inverse().expect("a basis is invertible");
    let factors = series.factors.iter().enumerate();
    let steps: Vec<_> = factors
        .flat_map(|(step, factor)| vec![step; factor.dim])
        .collect();
    let mut entries: Vec<_> = (0..n * n)
        .filter(|e| steps[e / n] >= steps[e % n])
        .collect();
    let depth = |e: &usize| steps[e / n] - steps[e % n];
    entries.sort_by_key(depth);
    let mut rows = inverse.zeros_like(0, entries.len());
    for member in members {
        let triangular = &(&series.basis * member) * &inverse;
        rows.append_rows(&triangular.flatten().select_cols(&entries));
    }
    let (_, graded, pivots) = rows.echelon_with_transform();
    let radical = (0..pivots.len()).filter(|&i| depth(&entries[pivots[i]]) > 0);
    radical.map(|i| graded.row(i)).collect()
}
