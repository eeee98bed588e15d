//! Tensors with structure, which the tests and the benchmarks share.

#![allow(dead_code, reason = "each program uses some of them")]

use tuplecanon::field::{Extension, Prime};
use tuplecanon::rand::RngExt;
use tuplecanon::rand::rngs::SmallRng;
use tuplecanon::tensor::{Only, Symmetry, Tensor3};
use tuplecanon::{BigUint, FiniteField};

/// The tensor of a bilinear map on GF(pⁿ) over GF(p): slice k holds digit k of its values.
pub fn bilinear_map(
    p: u64,
    n: usize,
    map: impl Fn(
        &Extension<Prime>,
        [&<Extension<Prime> as FiniteField>::Element; 2],
    ) -> <Extension<Prime> as FiniteField>::Element,
) -> Tensor3<Prime> {
    let field = Extension::with_order(p.pow(n as u32)).unwrap();
    let unit = |i: usize| field.wrapping_element(p.pow(i as u32));
    Tensor3::from_fn(Prime::new(p).unwrap(), [n; 3], |[k, i, j]| {
        let index = field.index(&map(&field, [&unit(i), &unit(j)]));
        u64::try_from(index).unwrap() / p.pow(k as u32) % p
    })
}

/// The multiplication of GF(pⁿ).
pub fn field_multiplication(p: u64, n: usize) -> Tensor3<Prime> {
    bilinear_map(p, n, |field, [x, y]| field.mul(x, y))
}

/// The alternating map xᵉ·y + x·yᵉ on GF(2ⁿ), which belongs to the Gold function xᵉ⁺¹.
pub fn gold(n: usize, e: u32) -> Tensor3<Prime> {
    bilinear_map(2, n, |field, [x, y]| {
        let term = |a, b| field.mul(&field.pow(a, &BigUint::from(e)), b);
        field.add(&term(x, y), &term(y, x))
    })
}

/// The structure constants of the algebra of n×n matrices.
pub fn matrix_product<F: FiniteField>(field: &F, n: usize) -> Tensor3<F> {
    Tensor3::from_fn(field.clone(), [n * n; 3], |[a, b, c]| {
        field.wrapping_element(u64::from(a % n == b / n && c == a / n * n + b % n))
    })
}

/// The trivector that is the sum of the eᵢ∧eⱼ∧eₖ, for these i < j < k.
pub fn trivector<F: FiniteField>(field: &F, n: usize, terms: &[[usize; 3]]) -> Tensor3<F> {
    let triples = places([n; 3]).filter(|[i, j, k]| i < j && j < k);
    let coefficients =
        triples.map(|triple| field.wrapping_element(u64::from(terms.contains(&triple))));
    Tensor3::alternating(field.clone(), n, &Vec::from_iter(coefficients)).unwrap()
}

pub fn places([l, m, n]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..l * m * n).map(move |t| [t / (m * n), t / n % m, t % n])
}

/// A tensor in which each entry is drawn with this probability, and is zero otherwise.
pub fn sparse<F: FiniteField>(
    field: &F,
    dims: [usize; 3],
    density: f64,
    rng: &mut SmallRng,
) -> Tensor3<F> {
    Tensor3::from_fn(field.clone(), dims, |_| match rng.random_bool(density) {
        true => field.random(rng),
        false => field.zero(),
    })
}

/// The tensor that agrees with this one where the indices of the tied legs ascend, and is
/// alternating or symmetric in those legs.
pub fn made<F: FiniteField>(only: Only, symmetry: Symmetry, tensor: &Tensor3<F>) -> Tensor3<F> {
    let field = tensor.field();
    let pairs: &[usize] = match symmetry {
        Symmetry::Trilinear => &[0, 1, 0],
        Symmetry::Algebra => &[0],
        _ => &[1],
    };
    Tensor3::from_fn(field.clone(), tensor.dims(), |mut place| {
        let mut sign = field.one();
        for &leg in pairs {
            if place[leg] > place[leg + 1] {
                place.swap(leg, leg + 1);
                sign = field.neg(&sign);
            }
        }
        match only {
            Only::Symmetric => tensor.get(place).unwrap(),
            _ if pairs.iter().any(|&leg| place[leg] == place[leg + 1]) => field.zero(),
            _ => field.mul(&sign, &tensor.get(place).unwrap()),
        }
    })
}

/// The two tensors in complementary parts of each leg.
pub fn direct_sum<F: FiniteField>(a: &Tensor3<F>, b: &Tensor3<F>) -> Tensor3<F> {
    let dims = [0, 1, 2].map(|leg| a.dims()[leg] + b.dims()[leg]);
    Tensor3::from_fn(a.field().clone(), dims, |place| {
        let shifted = [0, 1, 2].map(|leg| place[leg].wrapping_sub(a.dims()[leg]));
        a.get(place).or(b.get(shifted)).unwrap_or(a.field().zero())
    })
}

/// Random dimensions up to `largest` that fit the symmetry.
fn dims_for(symmetry: Symmetry, largest: usize, rng: &mut SmallRng) -> [usize; 3] {
    // The larger of two draws makes small and empty legs rare, but not absent.
    let [l, m, n] = [(); 3].map(|()| {
        rng.random_range(0..=largest)
            .max(rng.random_range(0..=largest))
    });
    match symmetry {
        Symmetry::Free => [l, m, n],
        Symmetry::Congruence | Symmetry::Conjugation => [l, n, n],
        _ => [n; 3],
    }
}

/// A tensor with legs up to `largest`: dense or sparse, maybe alternating or symmetric, and maybe
/// a sum of two others, of copies of one, or of one and zero.
pub fn structured<F: FiniteField>(
    field: &F,
    symmetry: Symmetry,
    largest: usize,
    rng: &mut SmallRng,
) -> Tensor3<F> {
    let summand = |largest, rng: &mut SmallRng| {
        let density = [0.0, 0.08, 0.15, 0.25, 0.5, 1.0, 1.0][rng.random_range(0..7)];
        let tensor = sparse(field, dims_for(symmetry, largest, rng), density, rng);
        let [_, m, n] = tensor.dims();
        match Only::ALL.get(rng.random_range(0..4)) {
            Some(&only) if m == n => made(only, symmetry, &tensor),
            _ => tensor,
        }
    };
    match rng.random_range(0..5) {
        0 => direct_sum(
            &summand(largest / 2, rng),
            &summand(largest.div_ceil(2), rng),
        ),
        1 => {
            let copies = rng.random_range(2..=largest.max(2));
            let one = summand(largest / copies, rng);
            (1..copies).fold(one.clone(), |sum, _| direct_sum(&sum, &one))
        }
        _ => summand(largest, rng),
    }
}
