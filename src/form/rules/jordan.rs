//! The generalised Jordan form of one matrix, in expected time O(n³).
//!
//! A random row v generates a cyclic submodule, and a random column w a cyclic quotient. For each
//! irreducible f, the f-primary part of the submodule maps isomorphically onto that of the quotient
//! with probability at least 3/8, and then it splits off. Splitting off k dimensions takes O(k·n²).

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::Outcome;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::poly::Polynomial;
use crate::spin::Watch;
use crate::tuple::{Decomposition, Isotypic, Tuple};

/// For each elementary divisor fᵏ, as (f, k), the bases of its blocks.
type Blocks<F> = BTreeMap<(Polynomial<F>, usize), Matrix<F>>;

pub(super) fn jordan<F: FiniteField>(
    matrix: &Matrix<F>,
    watch: Watch,
) -> Outcome<Decomposition<F>> {
    blocks(matrix, watch).map(assemble)
}

/// Each irreducible factor f of the characteristic polynomial, with a basis of the f-primary part.
pub(super) fn primary_parts<F: FiniteField>(
    matrix: &Matrix<F>,
    watch: Watch,
) -> Outcome<Vec<(Polynomial<F>, Matrix<F>)>> {
    let mut parts: Vec<(Polynomial<F>, Matrix<F>)> = Vec::new();
    for ((prime, _), rows) in blocks(matrix, watch)? {
        match parts.last_mut() {
            Some((last, basis)) if *last == prime => basis.append_rows(&rows),
            _ => parts.push((prime, rows)),
        }
    }
    Ok(parts)
}

fn blocks<F: FiniteField>(matrix: &Matrix<F>, watch: Watch) -> Outcome<Blocks<F>> {
    let field = matrix.field();
    let mut rng = SmallRng::seed_from_u64(0);
    let mut blocks = Blocks::new();
    let mut primes = Vec::new();
    let mut rest = Summand {
        matrix: matrix.clone(),
        basis: Matrix::identity(field.clone(), matrix.rows()),
    };
    let mut record = |prime: Polynomial<F>, exponent, rows: &Matrix<F>| {
        blocks
            .entry((prime, exponent))
            .or_insert_with(|| rows.zeros_like(0, rows.cols()))
            .append_rows(rows);
    };
    while rest.matrix.rows() > 0 {
        watch.check()?;
        let n = rest.matrix.rows();
        if rest.matrix.is_scalar() {
            record(
                Polynomial::linear(field.clone(), &rest.matrix.at(0, 0)),
                1,
                &rest.basis,
            );
            break;
        }
        let mut random = || Matrix::random(field.clone(), 1, n, &mut rng);
        let row = Cyclic::new(random(), |v| v * &rest.matrix);
        let mut divisors = factor(&row.order, &mut primes);
        let mut functionals = None;
        if row.order.degree() < n {
            let column = Cyclic::new(random(), |w| (&rest.matrix * &w.transpose()).transpose());
            functionals = Some(row.pair_with(&column, &mut divisors));
        }
        let in_input = &row.orbit * &rest.basis;
        for (prime, exponent) in divisors {
            let basis = &row.block_coordinates(&prime, exponent) * &in_input;
            record(prime, exponent, &basis);
        }
        match functionals {
            Some(functionals) => rest.restrict_to_kernel(&functionals),
            None => break,
        }
    }
    Ok(blocks)
}

/// The part of the input that is still to be split.
struct Summand<F: FiniteField> {
    matrix: Matrix<F>,
    basis: Matrix<F>,
}

impl<F: FiniteField> Summand<F> {
    /// Passes to the invariant subspace on which the functionals vanish, by an update of low rank.
    fn restrict_to_kernel(&mut self, functionals: &Matrix<F>) {
        if functionals.rows() == 0 {
            return;
        }
        let equations = functionals.row_space();
        let free = equations.free_columns();
        let dependent = equations.basis().select_cols(&free).transpose();
        let restrict = |rows: &Matrix<F>| {
            let mut restricted = rows.select_rows(&free);
            restricted.sub_product(&dependent, &rows.select_rows(equations.pivots()));
            restricted
        };
        self.matrix = restrict(&self.matrix).select_cols(&free);
        self.basis = restrict(&self.basis);
    }
}

/// The cyclic module of a vector.
struct Cyclic<F: FiniteField> {
    /// v, v·A, …: a basis, in which the polynomial g stands for v·g(A).
    orbit: Matrix<F>,
    /// The least monic g with v·g(A) = 0.
    order: Polynomial<F>,
}

impl<F: FiniteField> Cyclic<F> {
    fn new(mut vector: Matrix<F>, step: impl Fn(&Matrix<F>) -> Matrix<F>) -> Self {
        let (field, n) = (vector.field().clone(), vector.cols());
        let mut span = Span::new(field.clone(), n);
        let mut orbit = vector.zeros_like(0, n);
        while orbit.rows() == span.dim() {
            // Growing batches keep the elimination in matrix products.
            let known = orbit.rows();
            for _ in 0..(known / 2 + 1).min(n + 1 - known) {
                if let Some(last) = orbit.rows().checked_sub(1) {
                    vector = step(&orbit.row(last));
                }
                orbit.append_rows(&vector);
            }
            span.extend(&orbit.row_range(known..orbit.rows()));
        }
        let next = orbit.row(span.dim());
        orbit.resize_rows(span.dim());
        let relation = -&orbit.solve(&next).expect("the orbit has closed");
        let order = Polynomial::new(
            field.clone(),
            relation.entries().chain([field.one()]).collect(),
        );
        Self { orbit, order }
    }

    /// The rows g, x·g, …, of which there are `count`.
    fn shifts(&self, g: &Polynomial<F>, count: usize) -> Matrix<F> {
        let terms = g.coefficients();
        let row = Matrix::from_fn(g.field().clone(), 1, terms.len(), |_, j| terms[j].clone());
        let mut shifts = row.zeros_like(count, self.order.degree());
        (0..count).for_each(|i| shifts.set_block(i, i, &row));
        shifts
    }

    /// The basis u·f(A)ʲ·Aⁱ of the f-primary part, for a generator u of it.
    fn block_coordinates(&self, prime: &Polynomial<F>, exponent: usize) -> Matrix<F> {
        let mut generator = &self.order / &prime.pow(exponent);
        let mut coordinates = self.shifts(&generator, prime.degree());
        for _ in 1..exponent {
            generator = &generator * prime;
            coordinates.append_rows(&self.shifts(&generator, prime.degree()));
        }
        coordinates
    }

    /// Keeps the divisors whose primary parts pair perfectly with those of `dual`, and returns
    /// functionals that cut out a complement of them.
    fn pair_with(&self, dual: &Self, divisors: &mut Vec<(Polynomial<F>, usize)>) -> Matrix<F> {
        let pairing = &self.orbit * &dual.orbit.transpose();
        let mut cofactor = dual.order.clone();
        divisors.retain(|(prime, exponent)| {
            let mut rest = cofactor.clone();
            // With equal dimensions it is enough that the socle pairs with something.
            let perfect = rest.divide_out(prime) == *exponent
                && !(&self.shifts(&(&self.order / prime), 1) * &pairing).is_zero();
            if perfect {
                cofactor = rest;
            }
            perfect
        });
        &dual.shifts(&cofactor, dual.order.degree() - cofactor.degree()) * &dual.orbit
    }
}

/// Factors by trial division first, so that each prime is found only once.
fn factor<F: FiniteField>(
    order: &Polynomial<F>,
    primes: &mut Vec<Polynomial<F>>,
) -> Vec<(Polynomial<F>, usize)> {
    let mut rest = order.clone();
    let mut divisors = Vec::new();
    for prime in primes.iter() {
        match rest.divide_out(prime) {
            0 => {}
            exponent => divisors.push((prime.clone(), exponent)),
        }
    }
    if rest.degree() > 0 {
        let new = rest.factor();
        primes.extend(new.iter().map(|(prime, _)| prime.clone()));
        divisors.extend(new);
    }
    divisors
}

fn assemble<F: FiniteField>(blocks: Blocks<F>) -> Decomposition<F> {
    let count = |((prime, exponent), bases): (&(Polynomial<F>, usize), &Matrix<F>)| {
        bases.rows() / (prime.degree() * exponent)
    };
    let mut end_dim = 0;
    for block @ ((prime, exponent), _) in &blocks {
        // dim Hom(fᵃ, fᵇ) = deg f · min(a, b).
        let siblings = blocks.range((prime.clone(), 0)..=(prime.clone(), usize::MAX));
        end_dim += count(block)
            * prime.degree()
            * siblings
                .map(|other| count(other) * other.0.1.min(*exponent))
                .sum::<usize>();
    }
    let parts = blocks.into_iter().map(|((prime, exponent), bases)| {
        let block = jordan_block(&prime, exponent);
        Isotypic {
            multiplicity: bases.rows() / block.rows(),
            block,
            degree: prime.degree(),
            left: bases.clone(),
            right: bases,
        }
    });
    Decomposition {
        parts: parts.collect(),
        end_dim,
    }
}

/// Companion matrices of f along the diagonal, and ones along the whole superdiagonal.
fn jordan_block<F: FiniteField>(prime: &Polynomial<F>, exponent: usize) -> Tuple<F> {
    let (field, companion) = (prime.field(), prime.companion());
    let mut block =
        Matrix::block_diagonal(field.clone(), std::iter::repeat_n(&companion, exponent));
    (1..block.rows()).for_each(|i| block.set(i - 1, i, &field.one()));
    Tuple::from_parts(field.clone(), block.rows(), block.rows(), vec![block])
}
