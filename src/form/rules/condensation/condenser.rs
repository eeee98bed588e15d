//! The words, their idempotents, and the condensed module.

use crate::field::FiniteField;
use crate::form::rules::words::RandomWords;
use crate::linalg::{Matrix, NilpotentPart};
use crate::poly::Polynomial;
use crate::tuple::Tuple;

/// Up to this order, w^q − w costs less than the characteristic polynomial of w.
const SMALL_ORDER: u64 = 16;

/// The image of an idempotent does not fit.
pub(super) struct TooLarge {
    /// How many irreducible factors of the word's characteristic polynomial are known.
    pub factors: usize,
}

/// A module with the idempotents of some words.
pub(super) struct Condenser<'a, F: FiniteField> {
    tuple: &'a Tuple<F>,
    words: RandomWords<'a, F>,
    /// The image of each idempotent. The condensed module is their outer direct sum.
    parts: Vec<NilpotentPart<F>>,
}

impl<'a, F: FiniteField> Condenser<'a, F> {
    pub fn new(tuple: &'a Tuple<F>) -> Self {
        Self {
            tuple,
            words: RandomWords::new(tuple),
            parts: Vec::new(),
        }
    }

    /// Adds the idempotent of the next word, and returns a basis of its image. The condensed module
    /// may grow to half the dimension of the module.
    pub fn add_word(&mut self) -> Result<&Matrix<F>, TooLarge> {
        let used: usize = self.parts.iter().map(|part| part.basis.rows()).sum();
        let (word, room) = (self.words.next(), self.tuple.rows() / 2 - used);
        let part = match word.field().small_order() {
            Some(order @ ..=SMALL_ORDER) => Some(all_eigenvalues(word, order, room)?),
            _ => None,
        };
        self.parts.push(match part {
            Some(part) if part.basis.rows() > 0 => part,
            _ => least_factors(word, room)?,
        });
        Ok(&self.parts[self.parts.len() - 1].basis)
    }

    pub fn last_word(&self) -> &Matrix<F> {
        self.words.last()
    }

    /// The vectors of the module that the basis of the condensed module stands for.
    pub fn basis(&self) -> Matrix<F> {
        let bases = self.parts.iter().map(|part| &part.basis);
        Matrix::vstack(self.tuple.field().clone(), self.tuple.cols(), bases)
    }

    /// The map from the module to the condensed module.
    pub fn projection(&self) -> Matrix<F> {
        let projections = self.parts.iter().map(|part| &part.projection);
        Matrix::hstack(self.tuple.field().clone(), self.tuple.rows(), projections)
    }

    /// Some random elements of the algebra, condensed, and the projections onto the parts.
    pub fn condensed(&mut self) -> Tuple<F> {
        let (field, projection) = (self.tuple.field(), self.projection());
        let dim = projection.cols();
        let (mut older, mut images) = (self.basis(), &self.basis() * self.words.last());
        // Few elements generate an algebra over a large field.
        let count = 3 + 3 / field.order().bits().saturating_sub(1).max(1) as usize;
        let mut members = Vec::new();
        for _ in 0..count {
            for _ in 0..2 {
                // Adding the older images keeps singular factors from shrinking the rank.
                older.add_product(&images, &self.words.combination());
                std::mem::swap(&mut older, &mut images);
            }
            members.push(&images * &projection);
        }
        let mut start = 0;
        for part in &self.parts[..self.parts.len() - 1] {
            let mut onto_part = projection.zeros_like(dim, dim);
            let identity = Matrix::identity(field.clone(), part.basis.rows());
            onto_part.set_block(start, start, &identity);
            members.push(onto_part);
            start += identity.rows();
        }
        Tuple::from_parts(field.clone(), dim, dim, members)
    }
}

/// The part for g = x^q − x, which has every element as a root, over a small field.
fn all_eigenvalues<F: FiniteField>(
    word: &Matrix<F>,
    order: u64,
    room: usize,
) -> Result<NilpotentPart<F>, TooLarge> {
    let mut value = word.pow(&order.into());
    value.add_scaled(&word.field().neg(&word.field().one()), word);
    value.nilpotent_part(room).ok_or(TooLarge { factors: 0 })
}

/// The part for all the factors of least degree in the characteristic polynomial.
fn least_factors<F: FiniteField>(
    word: &Matrix<F>,
    room: usize,
) -> Result<NilpotentPart<F>, TooLarge> {
    let field = word.field();
    let mut rest = Polynomial::characteristic(word);
    let linear = |root| Polynomial::linear(field.clone(), root);
    let mut factors: Vec<_> = rest.roots().iter().map(linear).collect();
    if factors.is_empty() {
        let mut ascending = rest.ascending_factors().peekable();
        let least = ascending.peek().map(Polynomial::degree);
        factors.extend(ascending.take_while(|factor| Some(factor.degree()) == least));
    }
    let sizes = factors
        .iter()
        .map(|factor| factor.degree() * rest.divide_out(factor));
    if sizes.sum::<usize>() > room {
        return Err(TooLarge {
            factors: factors.len(),
        });
    }
    let product = factors
        .iter()
        .fold(Polynomial::one(field.clone()), |g, f| &g * f);
    let part = product.evaluate_matrix(word).nilpotent_part(room);
    Ok(part.expect("its dimension is the sum of the sizes"))
}
