//! Tuples of bilinear forms with structure.

use rand::RngExt;
use tuplecanon::poly::Polynomial;
use tuplecanon::{Action, CanonicalForm, FiniteField, Matrix, Tuple};

use crate::common::structured::{Generator, irreducible};

/// What the transpose of a member is.
#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    Symmetric,
    Alternating,
    Neither,
}

/// Makes square tuples of one length.
pub struct Forms<F: FiniteField> {
    pub generator: Generator<F>,
    symmetries: Vec<Symmetry>,
}

impl<F: FiniteField> Forms<F> {
    pub fn seeded(field: &F, seed: u64) -> Self {
        let mut generator = Generator::new(field.clone(), Action::LeftRight, 0, seed);
        generator.length =
            [0, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4][generator.rng.random_range(0..16)];
        let mut forms = Self {
            generator,
            symmetries: Vec::new(),
        };
        forms.choose_symmetries();
        forms
    }

    /// A scrambled tuple with at most `size` rows.
    pub fn tuple(&mut self, size: usize) -> Tuple<F> {
        let tuple = self.plain(size);
        self.scramble(&tuple)
    }

    pub fn scramble(&mut self, tuple: &Tuple<F>) -> Tuple<F> {
        tuple
            .random_equivalent(Action::Congruence, &mut self.generator.rng)
            .unwrap()
    }

    fn below(&mut self, bound: usize) -> usize {
        self.generator.rng.random_range(0..bound)
    }

    fn choose_symmetries(&mut self) {
        let common = self.below(5);
        self.symmetries = Vec::from_iter((0..self.generator.length).map(|_| {
            let choice = if common < 3 { common } else { self.below(3) };
            [
                Symmetry::Symmetric,
                Symmetry::Alternating,
                Symmetry::Neither,
            ][choice]
        }));
    }

    fn plain(&mut self, size: usize) -> Tuple<F> {
        let choice = if size < 2 { 9 } else { self.below(10) };
        match choice {
            0 | 1 => {
                let split = 1 + self.below(size - 1);
                let first = self.plain(split);
                // A summand can then have more symmetry than the whole.
                if self.below(3) == 0 {
                    self.choose_symmetries();
                }
                first.direct_sum(&self.plain(size - split)).unwrap()
            }
            2 | 3 => {
                let copies = 2 + self.below(size.min(6) - 1);
                let block = self.plain(size / copies);
                (1..copies).fold(block.clone(), |sum, _| {
                    sum.direct_sum(&self.multiple(&block)).unwrap()
                })
            }
            4 => self.hyperbolic(size),
            5..=7 => self.over_algebra(size),
            _ => self.leaf(size),
        }
    }

    /// The same left-right blocks, often with another discriminant.
    fn multiple(&mut self, tuple: &Tuple<F>) -> Tuple<F> {
        let Generator { field, rng, .. } = &mut self.generator;
        let scalar = Matrix::random_invertible(field.clone(), 1, rng)
            .get(0, 0)
            .unwrap();
        let (field, n) = (field.clone(), tuple.rows());
        self.generator.build(n, n, |k, i, j, _| {
            field.mul(&scalar, &tuple[k].get(i, j).unwrap())
        })
    }

    /// Dense, sparse, or zero above the antidiagonal, which makes for a large radical.
    fn leaf(&mut self, size: usize) -> Tuple<F> {
        let n = if self.below(24) == 0 {
            0
        } else {
            size - self.below(size / 2 + 1)
        };
        let (kind, field) = (self.below(4), self.generator.field.clone());
        let tuple = self.generator.build(n, n, |_, i, j, rng| match kind {
            0 if rng.random_ratio(1, n as u32 + 1) => field.one(),
            1 if i + j + 1 >= n => field.random(rng),
            2 if i + j + 1 >= n && rng.random_ratio(1, 2) => field.one(),
            3 => field.random(rng),
            _ => field.zero(),
        });
        self.symmetrised(&tuple)
    }

    /// [[0, Mₖ], [M′ₖᵀ, Cₖ]] for a structured M, and a C that is zero or sparse.
    fn hyperbolic(&mut self, size: usize) -> Tuple<F> {
        let length = self.generator.length;
        self.generator.length = 2 * length;
        let block = self.generator.plain(size / 2);
        self.generator.length = length;
        let (r, n) = (block.rows(), block.rows() + block.cols());
        let (has_corner, field) = (self.below(2) == 0, self.generator.field.clone());
        let tuple = self
            .generator
            .build(n, n, |k, i, j, rng| match (i < r, j < r) {
                (true, false) => block[k].get(i, j - r).unwrap(),
                (false, true) => block[length + k].get(j, i - r).unwrap(),
                (false, false) if has_corner && rng.random_ratio(1, 4) => field.one(),
                _ => field.zero(),
            });
        self.symmetrised(&tuple)
    }

    /// Forms over F[x]/(g), followed by linear maps to F. They are bilinear, or sesquilinear for
    /// x ↦ −x. The polynomial g is a power of an irreducible one, or of such a one in x².
    fn over_algebra(&mut self, size: usize) -> Tuple<F> {
        let stretch = 1 + self.below(2);
        let degree = 1 + self.below((size / stretch).min(3));
        let exponent = 1 + self.below((size / stretch / degree).min(3));
        let (field, width) = (self.generator.field.clone(), stretch * degree * exponent);
        let prime = irreducible(&field, degree, &mut self.generator.rng);
        let mut terms = vec![field.zero(); stretch * degree + 1];
        for (i, term) in prime.coefficients().iter().enumerate() {
            terms[stretch * i] = term.clone();
        }
        let step = Polynomial::new(field.clone(), terms)
            .pow(exponent)
            .companion();
        let rank = 1 + self.below(size / width);
        // The values of a random linear map at 1, x, x², ….
        let values = |_| {
            let column = Matrix::random(field.clone(), width, 1, &mut self.generator.rng);
            let columns = std::iter::successors(Some(column), |column| Some(&step * column));
            Vec::from_iter(
                columns
                    .take(2 * width)
                    .map(|column| column.get(0, 0).unwrap()),
            )
        };
        let values: Vec<_> = (0..self.symmetries.len() * rank * rank)
            .map(values)
            .collect();
        let tuple = self
            .generator
            .build(rank * width, rank * width, |k, i, j, _| {
                let value =
                    &values[(k * rank + i / width) * rank + j / width][i % width + j % width];
                if stretch == 2 && j % 2 == 1 {
                    field.neg(value)
                } else {
                    value.clone()
                }
            });
        self.symmetrised(&tuple)
    }

    fn symmetrised(&self, tuple: &Tuple<F>) -> Tuple<F> {
        let members = tuple
            .matrices()
            .iter()
            .zip(&self.symmetries)
            .map(|(a, symmetry)| match symmetry {
                // In characteristic 2 the sum with the transpose would have no diagonal.
                Symmetry::Symmetric if !a.field().characteristic().bit(0) => {
                    let entry = |i: usize, j: usize| a.get(i.max(j), i.min(j)).unwrap();
                    Matrix::from_fn(a.field().clone(), a.rows(), a.rows(), entry)
                }
                Symmetry::Symmetric => a + &a.transpose(),
                Symmetry::Alternating => a - &a.transpose(),
                Symmetry::Neither => a.clone(),
            });
        Tuple::with_shape(
            tuple.field().clone(),
            tuple.rows(),
            tuple.cols(),
            members.collect(),
        )
        .unwrap()
    }
}

/// Whether P·Aₖ·Pᵀ = Bₖ for an invertible P, by multiplying out.
pub fn carries<F: FiniteField>(p: &Matrix<F>, a: &Tuple<F>, b: &Tuple<F>) -> bool {
    let images = a
        .matrices()
        .iter()
        .map(|member| &(p * member) * &p.transpose());
    p.inverse().is_some() && images.eq(b.matrices().iter().cloned())
}

/// The form, with its witness multiplied out.
pub fn checked_form<F: FiniteField>(tuple: &Tuple<F>) -> CanonicalForm<F> {
    let form = tuple.canonical_form(Action::Congruence).unwrap();
    assert!(carries(form.left(), tuple, form.tuple()), "{tuple:?}");
    assert!(
        form.witness()
            .verify(Action::Congruence, tuple, form.tuple()),
        "{tuple:?}"
    );
    form
}
