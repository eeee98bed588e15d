//! The form under all three legs: invariance, witnesses, groups, and brute force.

use std::collections::{HashMap, HashSet};

use tuplecanon::field::{BigPrime, Extension, Gf2};
use tuplecanon::tensor::{
    CanonicalTensor, Effort, Equivalence, Only, Symmetry, Tensor3, TensorError,
};
use tuplecanon::{BigUint, FiniteField, Matrix};

use super::families::{
    direct_sum, field_multiplication, gold, made, matrix_product, structured, trivector,
};
use super::{naive_image, prime, rng};
use crate::common::checks::for_seeds;

/// The form, after multiplying out its witness and its generators.
pub fn checked_form<F: FiniteField>(tensor: &Tensor3<F>, symmetry: Symmetry) -> CanonicalTensor<F> {
    let form = tensor.canonical_form(symmetry).unwrap();
    let takes = |map: &Equivalence<F>, image: &Tensor3<F>| {
        let is_valid = Equivalence::new(map.legs().clone()).is_ok() && map.respects(symmetry);
        assert!(
            is_valid && map.apply(tensor).unwrap() == *image,
            "{symmetry} {tensor:?}"
        );
    };
    takes(form.equivalence(), form.tensor());
    form.generators().iter().for_each(|map| takes(map, tensor));
    form
}

/// The checked form, which a scrambled copy must share.
fn invariant_form<F: FiniteField>(
    tensor: &Tensor3<F>,
    symmetry: Symmetry,
    seed: u64,
) -> CanonicalTensor<F> {
    let form = checked_form(tensor, symmetry);
    let copy = tensor.random_equivalent(symmetry, &mut rng(seed)).unwrap();
    let other = checked_form(&copy, symmetry);
    assert_eq!(
        (form.digest(), form.automorphism_count()),
        (other.digest(), other.automorphism_count()),
        "{symmetry} {tensor:?}"
    );
    assert_eq!(
        form.equivalence_to(&other).unwrap().apply(tensor).unwrap(),
        copy
    );
    form
}

/// The order of the group that the generators generate, by listing it.
fn generated_order<F: FiniteField>(form: &CanonicalTensor<F>) -> usize {
    let (tensor, generators) = (form.tensor(), form.generators());
    let identity = tensor
        .dims()
        .map(|n| Matrix::identity(tensor.field().clone(), n));
    let (mut seen, mut waiting) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(element) = waiting.pop() {
        let products = generators
            .iter()
            .map(|map| [0, 1, 2].map(|leg| &element[leg] * &map.legs()[leg]));
        waiting.extend(products.filter(|product| seen.insert(product.clone())));
    }
    seen.len()
}

fn assert_canonical<F: FiniteField>(field: &F, largest: usize, cases: u32) {
    for &symmetry in Symmetry::ALL {
        for_seeds(cases, |seed| {
            let form = invariant_form(
                &structured(field, symmetry, largest, &mut rng(seed)),
                symmetry,
                seed,
            );
            assert_eq!(checked_form(form.tensor(), symmetry), form);
            if form.automorphism_count() < 400u32.into() {
                assert_eq!(
                    form.automorphism_count(),
                    generated_order(&form).into(),
                    "{form:?}"
                );
            }
        });
    }
}

#[test]
fn structured_tensors_over_gf2_have_canonical_forms() {
    assert_canonical(&prime(2), 6, 100);
}

#[test]
fn structured_tensors_over_odd_primes_have_canonical_forms() {
    assert_canonical(&prime(3), 4, 60);
    assert_canonical(&prime(7), 3, 25);
}

#[test]
fn structured_tensors_over_extensions_have_canonical_forms() {
    assert_canonical(&Extension::with_order(4).unwrap(), 4, 20);
    assert_canonical(&Extension::with_order(9).unwrap(), 3, 10);
}

#[test]
fn random_tensors_have_canonical_forms_and_only_scalar_automorphisms() {
    for (q, dims) in [
        (2, [12; 3]),
        (3, [7; 3]),
        (13, [4; 3]),
        (31, [4; 3]),
        (5, [7, 4, 6]),
        (2, [4, 65, 65]),
    ] {
        let tensor = Tensor3::random(prime(q), dims, &mut rng(q));
        let order = invariant_form(&tensor, Symmetry::Free, q).automorphism_count();
        assert_eq!(order, ((q - 1) * (q - 1)).into(), "{q} {dims:?}");
    }
    // This prime is too large for the ranks to be found side by side.
    invariant_form(
        &Tensor3::random(prime(131), [3; 3], &mut rng(1)),
        Symmetry::Free,
        1,
    );
    for (q, n) in [(2, 12), (3, 10)] {
        let tensor = made(
            Only::Alternating,
            Symmetry::Trilinear,
            &Tensor3::random(prime(q), [n; 3], &mut rng(q)),
        );
        assert_eq!(
            invariant_form(&tensor, Symmetry::Trilinear, q).automorphism_count(),
            1u8.into()
        );
    }
}

/// Every member of the group of the symmetry.
fn whole_group<F: FiniteField>(
    field: &F,
    dims: [usize; 3],
    symmetry: Symmetry,
) -> Vec<Equivalence<F>> {
    let q = field.small_order().unwrap();
    let [us, vs, ws] = dims.map(|n| {
        let matrix = |code: u64| {
            Matrix::from_fn(field.clone(), n, n, |i, j| {
                field.wrapping_element(code / q.pow((i * n + j) as u32))
            })
        };
        Vec::from_iter(
            (0..q.pow((n * n) as u32))
                .map(matrix)
                .filter(|matrix| matrix.rank() == n),
        )
    });
    let inverse_transposes = |a: &Matrix<F>, b: &Matrix<F>| a.inverse().unwrap().transpose() == *b;
    let mut group = Vec::new();
    for (u, v) in us.iter().flat_map(|u| vs.iter().map(move |v| (u, v))) {
        let belongs = |w: &&Matrix<F>| match symmetry {
            Symmetry::Free => true,
            Symmetry::Congruence => v == *w,
            Symmetry::Conjugation => inverse_transposes(v, w),
            Symmetry::Trilinear => u == v && v == *w,
            _ => u == v && inverse_transposes(v, w),
        };
        group.extend(
            ws.iter()
                .filter(belongs)
                .map(|w| Equivalence::new([u, v, w].map(Matrix::clone)).unwrap()),
        );
    }
    group
}

#[test]
fn the_forms_of_all_tiny_tensors_agree_with_brute_force() {
    let cubes = Symmetry::ALL
        .iter()
        .flat_map(|&symmetry| [(2, [2; 3], symmetry), (3, [2; 3], symmetry)]);
    let others = [
        (2, [2, 3, 2], Symmetry::Free),
        (2, [3, 2, 2], Symmetry::Congruence),
        (2, [3, 2, 2], Symmetry::Conjugation),
        (2, [1, 3, 3], Symmetry::Congruence),
        (2, [1, 3, 3], Symmetry::Conjugation),
    ];
    for (q, dims @ [l, m, n], symmetry) in cubes
        .chain(others)
        .filter(|&case| case != (3, [2; 3], Symmetry::Free))
    {
        let field = prime(q);
        let group = whole_group(&field, dims, symmetry);
        let (mut seen, mut classes) = (HashSet::new(), HashMap::new());
        for code in 0..q.pow((l * m * n) as u32) {
            let tensor = Tensor3::from_fn(field, dims, |[i, j, k]| {
                code / q.pow(((i * m + j) * n + k) as u32) % q
            });
            if seen.contains(&tensor) {
                continue;
            }
            let orbit: HashSet<_> = group.iter().map(|map| naive_image(&tensor, map)).collect();
            let form = checked_form(&tensor, symmetry);
            assert_eq!(form.orbit_size(), orbit.len().into());
            assert_eq!(
                form.automorphism_count(),
                (group.len() / orbit.len()).into()
            );
            assert!(
                orbit
                    .iter()
                    .all(|member| member.canonical_form(symmetry).unwrap() == form)
            );
            assert_eq!(classes.insert(form.digest(), code), None);
            seen.extend(orbit);
        }
    }
}

#[test]
fn known_tensors_have_their_known_groups() {
    let two = prime(2);
    let point = Tensor3::from_fn(prime(3), [1; 3], |_| 1);
    let diagonal = (1..6).fold(point.clone(), |sum, _| direct_sum(&sum, &point));
    for (tensor, symmetry, order) in [
        (field_multiplication(2, 8), Symmetry::Free, 520_200u64),
        (field_multiplication(3, 4), Symmetry::Free, 80 * 80 * 4),
        (matrix_product(&two, 3), Symmetry::Free, 4_741_632),
        (matrix_product(&two, 3), Symmetry::Algebra, 168),
        (matrix_product(&prime(5), 2), Symmetry::Algebra, 120),
        (gold(8, 2), Symmetry::Congruence, 2040),
        (
            trivector(&two, 6, &[[0, 1, 2], [3, 4, 5]]),
            Symmetry::Trilinear,
            56_448,
        ),
        (
            trivector(&two, 6, &[[0, 1, 3], [0, 2, 4], [1, 2, 5]]),
            Symmetry::Trilinear,
            43_008,
        ),
        // |G₂(3)|
        (
            trivector(
                &prime(3),
                7,
                &[[0, 1, 2], [0, 3, 6], [1, 4, 6], [2, 5, 6], [3, 4, 5]],
            ),
            Symmetry::Trilinear,
            4_245_696,
        ),
        // e₀ times a symplectic form: 2⁶·|Sp(6, 2)|
        (
            trivector(&two, 7, &[[0, 1, 2], [0, 3, 4], [0, 5, 6]]),
            Symmetry::Trilinear,
            64 * 1_451_520,
        ),
        (diagonal.clone(), Symmetry::Free, 720 * 4096),
        (diagonal, Symmetry::Trilinear, 720),
    ] {
        assert_eq!(
            invariant_form(&tensor, symmetry, 1).automorphism_count(),
            order.into(),
            "{symmetry} {:?}",
            tensor.dims()
        );
    }
}

#[test]
fn the_digest_covers_the_symmetry_but_not_the_model_of_the_field() {
    let zero = Tensor3::from_fn(prime(2), [2; 3], |_| 0);
    let digests: HashSet<_> = Symmetry::ALL
        .iter()
        .map(|&symmetry| checked_form(&zero, symmetry).digest())
        .collect();
    assert_eq!(digests.len(), Symmetry::ALL.len());

    let tensor = Tensor3::random(prime(2), [7; 3], &mut rng(1));
    let bits = Tensor3::from_fn(Gf2, [7; 3], |place| tensor.get(place) == Some(1));
    for &symmetry in Symmetry::ALL {
        assert_eq!(
            checked_form(&tensor, symmetry).digest(),
            checked_form(&bits, symmetry).digest()
        );
    }
}

#[test]
fn the_form_does_not_depend_on_the_threads() {
    let tensor = Tensor3::random(prime(2), [16; 3], &mut rng(1));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| checked_form(&tensor, Symmetry::Free))
    });
    assert_eq!(
        (one.tensor(), one.equivalence()),
        (three.tensor(), three.equivalence())
    );
}

#[test]
fn a_single_slice_needs_no_search_over_any_field() {
    let p: BigUint = (BigUint::from(1u8) << 127) - 1u8;
    let field = BigPrime::new(p.clone()).unwrap();
    let tensor = Tensor3::random(field.clone(), [2, 1, 1], &mut rng(1));
    // Two scalars, and what the radical of the first leg allows.
    let order = (&p - 1u8).pow(3) * &p;
    assert_eq!(
        invariant_form(&tensor, Symmetry::Free, 1).automorphism_count(),
        order
    );
    let cube = Tensor3::random(field, [3; 3], &mut rng(1));
    assert!(matches!(
        cube.canonical_form(Symmetry::Free),
        Err(TensorError::BeyondReach(_))
    ));
}

#[test]
fn work_beyond_reach_is_refused_and_a_stopped_search_gives_no_form() {
    let meds = Tensor3::random(prime(4093), [14; 3], &mut rng(1));
    let Err(TensorError::BeyondReach(estimate)) = meds.canonical_form(Symmetry::Free) else {
        panic!("MEDS is out of reach");
    };
    assert!(estimate.seconds() > 1e35 && estimate.to_string().ends_with(" years"));
    let mut effort = Effort::default();
    effort.max_seconds = f64::INFINITY;
    assert_eq!(
        meds.canonical_form_with(Symmetry::Free, &effort),
        Err(TensorError::TooManyPoints)
    );

    // One slice has the same rank at every point, which shows long before the scan would end.
    let slice = Tensor3::random(prime(2), [1, 38, 38], &mut rng(1));
    let refusal = slice.canonical_form_with(Symmetry::Congruence, &effort);
    assert_eq!(refusal, Err(TensorError::TooManyPoints));
    effort.monitor = Default::default();

    // This scan would take hours, and is cancelled once it has begun.
    let large = Tensor3::random(prime(2), [38; 3], &mut rng(1));
    let outcome = std::thread::scope(|scope| {
        scope.spawn(|| {
            while effort.monitor.progress().0 == 0 {
                std::thread::yield_now();
            }
            effort.monitor.cancel();
        });
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .unwrap();
        pool.install(|| large.canonical_form_with(Symmetry::Free, &effort))
    });
    assert!(matches!(outcome, Err(TensorError::Cancelled(_))));
}

#[test]
fn tied_legs_must_have_equal_dimensions() {
    let tensor = Tensor3::random(prime(2), [2, 3, 4], &mut rng(1));
    for &symmetry in &Symmetry::ALL[1..] {
        let error = tensor.canonical_form(symmetry).unwrap_err();
        assert!(
            error
                .to_string()
                .contains(&format!("2×3×4, but the symmetry {symmetry} needs"))
        );
        assert_eq!(tensor.random_equivalent(symmetry, &mut rng(1)), Err(error));
    }
}
