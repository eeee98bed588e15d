//! Random elements of an algebra that is known only by its generators.

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::Module;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// Draws random combinations from a pool that grows by products.
///
/// After a product that stays in the pool's span, the combinations are uniform in that span. Unless
/// it is an algebra, the next product then leaves it with probability at least 1/4. So the draws
/// become uniform in the algebra, after O(dim) of them on average. Two samplers with one seed draw
/// the same expressions in their generators.
pub(crate) struct Sampler<F: FiniteField> {
    pool: Vec<Matrix<F>>,
    rng: SmallRng,
}

impl<F: FiniteField> Sampler<F> {
    pub fn new(module: &Module<F>, seed: u64) -> Self {
        let mut pool = vec![Matrix::identity(module.field.clone(), module.dim)];
        pool.extend_from_slice(&module.generators);
        let mut sampler = Self {
            pool,
            rng: SmallRng::seed_from_u64(seed),
        };
        // Combinations of group elements alone have few distinct eigenvalues over small fields.
        for _ in 0..2 {
            sampler.grow();
        }
        sampler
    }

    /// The next element, for one matrix product.
    pub fn element(&mut self) -> Matrix<F> {
        self.grow();
        self.combination()
    }

    /// A uniformly random matrix of this many rows, each a vector of the module.
    pub fn vectors(&mut self, rows: usize) -> Matrix<F> {
        let one = &self.pool[0];
        Matrix::random(one.field().clone(), rows, one.cols(), &mut self.rng)
    }

    fn grow(&mut self) {
        let product = &self.combination() * &self.combination();
        self.pool.push(product);
    }

    /// The newest member always takes part, or tiny fields would often give very short words.
    fn combination(&mut self) -> Matrix<F> {
        let (newest, older) = self.pool.split_last().expect("the pool holds the identity");
        let mut sum = newest.clone();
        sum.add_combination(older, |field| field.random(&mut self.rng));
        sum
    }
}

impl<F: FiniteField> Matrix<F> {
    /// self += Σ cₖ·Aₖ over the members Aₖ, where `coefficient` gives c₁, c₂, … in turn.
    pub(crate) fn add_combination(
        &mut self,
        members: &[Self],
        mut coefficient: impl FnMut(&F) -> F::Element,
    ) {
        for member in members {
            self.add_scaled(&coefficient(member.field()), member);
        }
    }
}
