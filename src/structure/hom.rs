//! The space of homomorphisms between two tuples or representations.

use std::sync::Arc;

use rand::Rng;

use super::Morphism;
use super::morphism::Window;
use super::spinning::homomorphisms;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span};
use crate::spin::Watch;
use crate::{Action, Error, Representation, Tuple};

/// Hom(A, B). It is held as a sum of spaces Hom(X, B) over summands X of A, so its dimension is
/// known even where a basis would not fit in memory.
#[derive(Clone, Debug)]
pub struct Hom<F: FiniteField> {
    field: F,
    source: Vec<usize>,
    target: Vec<usize>,
    parts: Vec<Part<F>>,
}

/// The maps that factor through the copies of one summand X.
#[derive(Clone, Debug)]
struct Part<F: FiniteField> {
    /// From A onto each copy.
    projections: Vec<Morphism<F>>,
    maps: Basis<F>,
}

/// A basis of Hom(X, B).
#[derive(Clone, Debug)]
enum Basis<F: FiniteField> {
    Listed(Vec<Morphism<F>>),
    /// X is a companion matrix of this size, and B is the matrix `step`. Each row of `starts` is an
    /// image of the first unit vector.
    Cyclic {
        starts: Matrix<F>,
        step: Arc<Matrix<F>>,
        size: usize,
    },
}

impl<F: FiniteField> Tuple<F> {
    /// Hom(self, target). The shapes may differ. End(A) is `a.hom(&a, action)`.
    ///
    /// Under conjugation it takes O(ℓ·n³) for each of some few unknowns, on usual input. Otherwise
    /// it costs one run of the spin engine on the direct sum.
    ///
    /// # Errors
    /// If the fields or the lengths differ, or under conjugation if a tuple is not square.
    pub fn hom(&self, target: &Self, action: Action) -> Result<Hom<F>, Error> {
        self.check_comparable(target)?;
        Representation::from_tuple(self, action)?.hom(&Representation::from_tuple(target, action)?)
    }
}

impl<F: FiniteField> Representation<F> {
    /// Hom(self, target). It costs at most one run of the spin engine on the direct sum.
    ///
    /// # Errors
    /// If the quivers or the fields differ.
    pub fn hom(&self, target: &Self) -> Result<Hom<F>, Error> {
        self.check_comparable(target)?;
        let parts = match (self.as_tuple(), target.as_tuple()) {
            (Some((a, Action::Conjugation)), Some((b, _))) => match (a.matrices(), b.matrices()) {
                ([a], [b]) => Some(cyclic_parts(a, b)?),
                _ => spun_parts(&a, &b)?,
            },
            _ => None,
        };
        Ok(Hom {
            field: self.field().clone(),
            source: self.dims().to_vec(),
            target: target.dims().to_vec(),
            parts: match parts {
                Some(parts) => parts,
                None => indecomposable_parts(self, target)?,
            },
        })
    }
}

/// For one matrix: a cyclic summand with the minimal polynomial g maps onto any vector that g kills.
fn cyclic_parts<F: FiniteField>(a: &Matrix<F>, b: &Matrix<F>) -> Result<Vec<Part<F>>, Error> {
    let (form, step) = (a.frobenius_form()?, Arc::new(b.clone()));
    let inverse = Morphism::new([form.basis().clone()]).inverse();
    let mut window = Window::start(1);
    let parts = form.invariant_factors().chunk_by(|g, h| g == h).map(|run| {
        let size = run[0].degree();
        let copies = window.copies(&[size], run.len());
        Part {
            projections: copies.iter().map(|copy| inverse.projected(copy)).collect(),
            maps: Basis::Cyclic {
                starts: run[0].evaluate_matrix(b).kernel_basis(),
                step: step.clone(),
                size,
            },
        }
    });
    Ok(parts.collect())
}

/// For modules, while the unknowns stay as few as the dimensions.
fn spun_parts<F: FiniteField>(a: &Tuple<F>, b: &Tuple<F>) -> Result<Option<Vec<Part<F>>>, Error> {
    let limit = a.rows() + b.rows();
    Ok(
        homomorphisms(&a.to_module()?, &b.to_module()?, limit).map(|maps| {
            let images = maps.images.into_iter().map(|image| Morphism::new([image]));
            vec![Part {
                projections: vec![Morphism::new([maps.domain]).inverse()],
                maps: Basis::Listed(images.collect()),
            }]
        }),
    )
}

/// For any quiver: the spin engine finds Hom(X, A ⊕ B) for each block X of A ⊕ B.
fn indecomposable_parts<F: FiniteField>(
    a: &Representation<F>,
    b: &Representation<F>,
) -> Result<Vec<Part<F>>, Error> {
    let (field, vertices, sum) = (a.field(), a.dims().len(), a.direct_sum(b)?);
    let engine = sum.spun(Watch(None)).expect("only a monitor cancels");
    let blocks: Vec<_> = engine.blocks().collect();
    let mut window = Window::start(vertices);
    let [in_a, in_b] = [a, b].map(|side| window.advance(side.dims().iter().copied()));
    let stack = |v: usize| {
        Matrix::vstack(
            field.clone(),
            sum.dims()[v],
            blocks.iter().map(|x| &x.bases[v]),
        )
    };
    let a_in_blocks = Morphism::new((0..vertices).map(stack))
        .inverse()
        .restricted(&in_a);

    // Some copies of each X, projected to A, decompose A. A map from Xᵏ to a power of X splits if
    // it is injective, so they are chosen greedily by what they come to among the copies of X.
    let mut basis = Morphism::zero(field, &vec![0; vertices], a.dims());
    let (mut isotypic, mut counts) = (Window::start(vertices), Vec::new());
    for x in &blocks {
        let onto_x = a_in_blocks.projected(&isotypic.advance(x.bases.iter().map(Matrix::rows)));
        let into_a = Morphism::new(x.bases.clone()).projected(&in_a);
        let size: usize = x.dims.iter().sum();
        let mut span = Span::new(field.clone(), size * x.multiplicity);
        for copy in Window::start(vertices).copies(&x.dims, x.multiplicity) {
            let inclusion = into_a.restricted(&copy);
            let rows = inclusion.then(&onto_x).total(field);
            if span.reduce(&rows).rank() == size {
                span.extend(&rows);
                for (all, new) in basis.maps.iter_mut().zip(&inclusion.maps) {
                    all.append_rows(new);
                }
            }
        }
        counts.push(span.dim() / size);
    }

    let (inverse, mut window) = (basis.inverse(), Window::start(vertices));
    let mut parts = Vec::new();
    for ((x, count), maps) in blocks.iter().zip(counts).zip(engine.homomorphisms()) {
        if count > 0 {
            let into_b = maps
                .into_iter()
                .map(|map| Morphism::new(map).projected(&in_b));
            let copies = window.copies(&x.dims, count);
            parts.push(Part {
                projections: copies.iter().map(|copy| inverse.projected(copy)).collect(),
                maps: Basis::Listed(independent(field, into_b.collect())),
            });
        }
    }
    Ok(parts)
}

/// Those maps that are not combinations of earlier ones.
fn independent<F: FiniteField>(field: &F, maps: Vec<Morphism<F>>) -> Vec<Morphism<F>> {
    let flatten = |map: &Morphism<F>| {
        let rows: Vec<_> = map.maps.iter().map(Matrix::flatten).collect();
        Matrix::hstack(field.clone(), 1, &rows)
    };
    let rows: Vec<_> = maps.iter().map(flatten).collect();
    let length = rows.first().map_or(0, Matrix::cols);
    let chosen = Matrix::vstack(field.clone(), length, &rows).independent_rows();
    chosen.into_iter().map(|i| maps[i].clone()).collect()
}

impl<F: FiniteField> Hom<F> {
    /// The dimension.
    pub fn dim(&self) -> usize {
        let dim = |part: &Part<F>| part.projections.len() * part.maps.len();
        self.parts.iter().map(dim).sum()
    }

    /// A basis, each member made when it is asked for, in O(n³). It is one of many, and may differ
    /// between releases.
    pub fn basis(&self) -> impl Iterator<Item = Morphism<F>> + '_ {
        self.parts.iter().flat_map(|part| {
            (0..part.maps.len()).flat_map(|i| {
                let map = part.maps.get(i);
                part.projections.iter().map(move |onto| onto.then(&map))
            })
        })
    }

    /// A uniformly random homomorphism. O(n³) for each summand of the source.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Morphism<F> {
        let mut sum = Morphism::zero(&self.field, &self.source, &self.target);
        for part in &self.parts {
            for onto in &part.projections {
                if let Some(map) = part.maps.random(&self.field, rng) {
                    sum.add_scaled(&self.field.one(), &onto.then(&map));
                }
            }
        }
        sum
    }
}

impl<F: FiniteField> Basis<F> {
    fn len(&self) -> usize {
        match self {
            Self::Listed(maps) => maps.len(),
            Self::Cyclic { starts, .. } => starts.rows(),
        }
    }

    fn get(&self, i: usize) -> Morphism<F> {
        match self {
            Self::Listed(maps) => maps[i].clone(),
            Self::Cyclic { starts, step, size } => {
                Morphism::new([starts.row(i).orbit(step, *size)])
            }
        }
    }

    /// A random combination, or `None` for one of no maps.
    fn random<R: Rng + ?Sized>(&self, field: &F, rng: &mut R) -> Option<Morphism<F>> {
        let coefficients = Matrix::random(field.clone(), 1, self.len(), rng);
        match self {
            Self::Listed(maps) => Morphism::combination(&coefficients, maps),
            Self::Cyclic { starts, step, size } => {
                Some(Morphism::new([(&coefficients * starts).orbit(step, *size)]))
            }
        }
    }
}
