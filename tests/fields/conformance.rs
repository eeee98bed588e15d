//! What every model of a field must satisfy.

use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::SmallRng;
use tuplecanon::{BigUint, FiniteField, Matrix};

use crate::common::fields::Reference;

pub fn check<F: FiniteField>(field: &F) {
    let mut rng = SmallRng::seed_from_u64(1);
    let samples = samples(field, &mut rng);
    indices(field, &samples);
    arithmetic(field, &samples);
    matrices(field, &samples, &mut rng);
}

/// Elements at both ends of the range of indices, in its middle, and at random.
fn samples<F: FiniteField>(field: &F, rng: &mut SmallRng) -> Vec<F::Element> {
    let (p, q) = (field.characteristic(), field.order());
    let edges = [
        0u8.into(),
        1u8.into(),
        &p - 1u8,
        p,
        &q >> 1,
        &q - 2u8,
        &q - 1u8,
    ];
    let edges = edges.map(|index: BigUint| field.element(&(index % &q)).unwrap());
    edges
        .into_iter()
        .chain((0..9).map(|_| field.random(rng)))
        .collect()
}

fn indices<F: FiniteField>(field: &F, samples: &[F::Element]) {
    let q = field.order();
    assert_eq!(q, field.characteristic().pow(field.degree() as u32));
    assert_eq!(field.small_order(), u64::try_from(&q).ok());
    assert_eq!(field.element(&q), None);
    assert_eq!(field.element(&(&q << 300)), None);
    assert_eq!([&samples[0], &samples[1]], [&field.zero(), &field.one()]);
    for index in [0, 1, 2, 4093, u64::MAX] {
        let wrapped = field.element(&(BigUint::from(index) % &q));
        assert_eq!(Some(field.wrapping_element(index)), wrapped);
    }
    for a in samples {
        assert_eq!(field.element(&field.index(a)).as_ref(), Some(a));
        assert_eq!(field.is_zero(a), field.index(a) == BigUint::ZERO);
        for b in samples {
            assert_eq!(field.compare(a, b), field.index(a).cmp(&field.index(b)));
        }
    }
}

fn arithmetic<F: FiniteField>(field: &F, samples: &[F::Element]) {
    let (p, moduli) = (&field.characteristic(), &field.moduli());
    let reference = Reference { p, moduli };
    for a in samples {
        for b in samples {
            let (i, j) = (field.index(a), field.index(b));
            assert_eq!(
                field.index(&field.add(a, b)),
                reference.add(&i, &1u8.into(), &j)
            );
            assert_eq!(
                field.index(&field.sub(a, b)),
                reference.add(&i, &(p - 1u8), &j)
            );
            assert_eq!(field.index(&field.mul(a, b)), reference.mul(&i, &j));
        }
        assert_eq!(field.add(a, &field.neg(a)), field.zero());
        assert_eq!(field.pow(a, &field.order()), *a);
        let unit = field.inv(a).map(|inverse| field.mul(a, &inverse));
        assert_eq!(unit, (!field.is_zero(a)).then(|| field.one()));
        // Long sums of the largest products are where delayed reductions overflow.
        let count = field.element(&(BigUint::from(301u16) % p)).unwrap();
        let copies = Matrix::from_rows(field.clone(), &[vec![a.clone(); 301]]).unwrap();
        let sum = (&copies * copies.transpose()).get(0, 0);
        assert_eq!(sum, Some(field.mul(&count, &field.mul(a, a))));
    }
}

fn matrices<F: FiniteField>(field: &F, samples: &[F::Element], rng: &mut SmallRng) {
    let n = samples.len();
    let row = Matrix::from_rows(field.clone(), &[samples]).unwrap();
    assert_eq!(row.entries().collect::<Vec<_>>(), samples);
    let change = Matrix::random_invertible(field.clone(), n, rng);
    let image = &row * &change;
    for (j, entry) in image.entries().enumerate() {
        let terms = (0..n).map(|i| field.mul(&samples[i], &change.get(i, j).unwrap()));
        assert_eq!(
            entry,
            terms.fold(field.zero(), |sum, term| field.add(&sum, &term))
        );
    }
    assert_eq!(&image * &change.inverse().unwrap(), row);
    assert!((&image - &(&row * &change)).is_zero());
}
