//! Random elements of the algebra of a module, in little memory.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::Tuple;

/// So many words are passed over. Short words in group elements have large eigenspaces.
const SHORT_WORDS: usize = 4;

/// A sequence of ever longer random words. They change the time that a form takes, never the form.
pub(super) struct RandomWords<'a, F: FiniteField> {
    tuple: &'a Tuple<F>,
    rng: SmallRng,
    last: Matrix<F>,
}

impl<'a, F: FiniteField> RandomWords<'a, F> {
    /// For a square tuple of at least two members.
    pub fn new(tuple: &'a Tuple<F>) -> Self {
        let mut words = Self {
            tuple,
            // A summand needs other words than those that could not split it further.
            rng: SmallRng::seed_from_u64(tuple.rows() as u64),
            last: tuple[0].clone(),
        };
        for k in 1..=SHORT_WORDS {
            let mut word = words.combination();
            word.add_product(&words.last, &tuple[k % 2]);
            words.last = word;
        }
        words
    }

    /// A random combination of the identity and the members, in which some member surely takes part.
    pub fn combination(&mut self) -> Matrix<F> {
        let (members, rng) = (self.tuple.matrices(), &mut self.rng);
        let sure = rng.random_range(0..members.len());
        let mut sum = members[sure].clone();
        sum.add_combination(&members[..sure], |field| field.random(rng));
        sum.add_combination(&members[sure + 1..], |field| field.random(rng));
        sum.add_scalar(&self.tuple.field().random(rng));
        sum
    }

    /// The next word, which is twice as long, for one product.
    pub fn next(&mut self) -> &Matrix<F> {
        let one = self.tuple.field().one();
        let (mut factor, mut word) = (self.combination(), self.combination());
        factor.add_scaled(&one, &self.last);
        word.add_product(&self.last, &factor);
        self.last = word;
        &self.last
    }

    pub fn last(&self) -> &Matrix<F> {
        &self.last
    }
}
