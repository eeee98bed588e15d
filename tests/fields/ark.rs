//! The extensions of ark-ff, the polynomials of ark-poly, and the traits of num-traits.

#![allow(unexpected_cfgs, reason = "ark-ff's derive tests a feature of its own")]

use ark_ff::{
    AdditiveGroup, Field, Fp2, Fp2Config, Fp3, Fp3Config, Fp64, MontBackend, MontConfig, MontFp,
};
use ark_poly::univariate::DensePolynomial;
use tuplecanon::field::{Ark, Extension};
use tuplecanon::num_traits::{CheckedDiv, Euclid, One, Zero};
use tuplecanon::poly::Polynomial;
use tuplecanon::rand::{SeedableRng, rngs::SmallRng};
use tuplecanon::{BigUint, FiniteField, Matrix};

use super::{big_prime, conformance, prime};
use crate::common::checks::assert_same_digests;
use crate::common::fields::{Ark255, ark255};

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
pub struct Seven;
type F7 = Fp64<MontBackend<Seven, 1>>;

/// GF(7)[u]/(u³ − 3).
pub struct Cubic;

impl Fp3Config for Cubic {
    type Fp = F7;
    const NONRESIDUE: F7 = MontFp!("3");
    const FROBENIUS_COEFF_FP3_C1: &[F7] = &[MontFp!("1"), MontFp!("2"), MontFp!("4")];
    const FROBENIUS_COEFF_FP3_C2: &[F7] = &[MontFp!("1"), MontFp!("4"), MontFp!("2")];
    const TWO_ADICITY: u32 = 1;
    const TRACE_MINUS_ONE_DIV_TWO: &[u64] = &[85];
    const QUADRATIC_NONRESIDUE_TO_T: Fp3<Self> = Fp3::new(MontFp!("6"), F7::ZERO, F7::ZERO);
}

/// No field, since 2 = 3² modulo 7.
struct Reducible;

impl Fp2Config for Reducible {
    type Fp = F7;
    const NONRESIDUE: F7 = MontFp!("2");
    const FROBENIUS_COEFF_FP2_C1: &[F7] = &[MontFp!("1"), MontFp!("6")];
}

#[test]
fn a_reducible_modulus_is_refused() {
    let message = Ark::<Fp2<Reducible>>::new().unwrap_err().to_string();
    assert!(message.contains("extension 1 is reducible"), "{message}");
}

/// The published moduli: u² + 1, v³ − (9 + u) and w² − v.
#[test]
fn the_tower_of_bn254_has_its_published_moduli() {
    let field = Ark::<ark_bn254::Fq12>::new().unwrap();
    let (p, [zero, one]) = (field.characteristic(), [0u8, 1].map(BigUint::from));
    let moduli = [
        vec![one.clone(), zero.clone(), one.clone()],
        vec![
            (&p - 9u8) + (&p - 1u8) * &p,
            zero.clone(),
            zero.clone(),
            one.clone(),
        ],
        vec![(&p - 1u8) * &p * &p, zero, one],
    ];
    assert_eq!(field.moduli(), moduli);
    conformance::check(&field);
}

#[test]
fn extensions_have_the_digests_of_our_towers() {
    let cubic = Extension::new(Polynomial::new(prime(7), vec![4, 0, 0, 1])).unwrap();
    assert_same_digests(cubic, Ark::<Fp3<Cubic>>::new().unwrap(), 8, 40);

    // A digest depends on nothing but the moduli and the arithmetic on indices.
    let (field, rng) = (
        Ark::<ark_bls12_381::Fq2>::default(),
        &mut SmallRng::seed_from_u64(5),
    );
    let modulus = Polynomial::new(
        big_prime(field.characteristic()),
        [1u8, 0, 1].map(Into::into).to_vec(),
    );
    let ours = Extension::new(modulus).unwrap();
    assert_eq!(field.moduli(), ours.moduli());
    let a = Matrix::random(field, 4, 4, rng);
    let copy = Matrix::from_fn(ours.clone(), 4, 4, |i, j| {
        ours.element(&field.index(&a.get(i, j).unwrap())).unwrap()
    });
    assert_eq!(
        a.inverse().unwrap().to_string(),
        copy.inverse().unwrap().to_string()
    );
}

fn random<F: Field>(length: usize, rng: &mut SmallRng) -> DensePolynomial<F> {
    let lower = (1..length).map(|_| Ark::<F>::default().random(rng));
    DensePolynomial {
        coeffs: lower.chain([F::ONE]).collect(),
    }
}

#[test]
fn long_products_are_those_of_the_schoolbook() {
    fn check<F: Field>(lengths: [usize; 2]) {
        let (field, rng) = (Ark::<F>::default(), &mut SmallRng::seed_from_u64(3));
        let [f, g] = lengths.map(|length| random::<F>(length, rng));
        let expected = f.naive_mul(&g);
        assert_eq!(
            DensePolynomial::from(field.polynomial(f) * field.polynomial(g)),
            expected
        );
    }

    /// The scalar field of BN254, with a square root of its generator.
    struct Quadratic;

    impl Fp2Config for Quadratic {
        type Fp = ark_bn254::Fr;
        const NONRESIDUE: Self::Fp = MontFp!("5");
        const FROBENIUS_COEFF_FP2_C1: &[Self::Fp] = &[MontFp!("1"), MontFp!("-1")];
    }

    // The product fills the domain of the transform, or just overflows it.
    check::<ark_bn254::Fr>([1024, 1025]);
    check::<ark_bn254::Fr>([1025, 1025]);
    check::<Fp2<Quadratic>>([1024, 1100]);
    // This field has no roots of unity to speak of.
    check::<F7>([600, 600]);
}

#[test]
fn polynomials_have_the_traits_of_a_ring() {
    let rng = &mut SmallRng::seed_from_u64(4);
    let [f, g] = [5, 3].map(|length| ark255().polynomial(random(length, rng)));
    let (zero, one): (Polynomial<Ark255>, Polynomial<Ark255>) = (Zero::zero(), One::one());
    assert_eq!(
        [f.clone(), g.clone()].into_iter().sum::<Polynomial<_>>(),
        &f + &g
    );
    assert_eq!(
        [f.clone(), g.clone()]
            .into_iter()
            .product::<Polynomial<_>>(),
        &f * &g
    );
    assert_eq!(std::iter::empty().product::<Polynomial<_>>(), one);
    assert_eq!(f.div_euclid(&g) * &g + f.rem_euclid(&g) + &zero, f);
    assert_eq!(f.checked_div(&zero), None);

    let two = ark255().wrapping_element(2);
    let mut h = &f * two;
    h -= &f;
    h *= g.clone();
    h /= &f;
    assert_eq!(h, g);
    let a = Matrix::random(ark255(), 2, 2, rng);
    assert_eq!(&a * two, &a + &a);
}
