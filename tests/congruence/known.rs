//! Classical cases with known answers, and what congruence refuses.

use tuplecanon::Action::{Congruence, Conjugation, LeftRight};
use tuplecanon::field::Prime;
use tuplecanon::hierarchy::Hierarchy;
use tuplecanon::structure::IsometryType::{self, *};
use tuplecanon::{Error, Matrix, Method, Representation, Tuple, Witness};

fn single<const N: usize>(p: u64, rows: [[u64; N]; N]) -> Tuple<Prime> {
    Tuple::new(vec![
        Matrix::from_indices(Prime::new(p).unwrap(), &rows).unwrap(),
    ])
    .unwrap()
}

fn diagonal(p: u64, entries: &[u64]) -> Tuple<Prime> {
    let entry = |i: usize, j| if i == j { entries[i] } else { 0 };
    let n = entries.len();
    Tuple::new(vec![Matrix::from_fn(Prime::new(p).unwrap(), n, n, entry)]).unwrap()
}

#[test]
fn a_quadratic_form_gets_its_rank_and_discriminant() {
    let form = |p, entries| diagonal(p, entries).canonical_form(Congruence).unwrap();
    assert_ne!(form(3, &[1]), form(3, &[2]));
    assert_eq!(form(3, &[2, 0, 2]).tuple(), &diagonal(3, &[1, 1, 0]));
    assert_eq!(
        form(7, &[0, 5, 6, 2, 6]).tuple(),
        &diagonal(7, &[1, 1, 1, 3, 0])
    );
    assert_eq!(form(7, &[1]).scheme(), "congruence-1");
}

#[test]
fn classical_groups_have_their_orders() {
    let plane = single(3, [[0, 1], [2, 0]]);
    // Its cosquare has the eigenvalues ±i, and that of the next 2 and 1/2.
    let hermitian = single(3, [[1, 1], [2, 1]]);
    let pairing = single(5, [[0, 1], [2, 0]]);
    let power = crate::common::structured::power;
    let cases: [(Tuple<Prime>, IsometryType, u64); 8] = [
        (diagonal(3, &[1; 4]), OrthogonalPlus, 1152),
        (diagonal(3, &[1, 1, 1, 2]), OrthogonalMinus, 1440),
        (diagonal(3, &[1; 5]), OrthogonalOdd, 103_680),
        (diagonal(3, &[1; 6]), OrthogonalMinus, 26_127_360),
        (diagonal(3, &[0; 3]), Linear, 11232),
        (power(&plane, 2), Symplectic, 51840),
        (power(&hermitian, 3), Unitary, 24192),
        (power(&pairing, 2), Linear, 480),
    ];
    for (tuple, kind, order) in cases {
        let form = tuple.canonical_form(Congruence).unwrap();
        let kinds = Vec::from_iter(form.isometry_factors().iter().map(|factor| factor.kind()));
        assert_eq!(
            (kinds, form.automorphism_count()),
            (vec![kind], order.into())
        );
    }
}

#[test]
fn empty_shapes() {
    let field = Prime::new(3).unwrap();
    for (n, length, order) in [(0, 0, 1u8), (0, 2, 1), (2, 0, 48), (1, 3, 2)] {
        let members = vec![Matrix::zeros(field, n, n); length];
        let tuple = Tuple::with_shape(field, n, n, members).unwrap();
        let form = tuple.canonical_form(Congruence).unwrap();
        assert_eq!((form.tuple(), form.orbit_size()), (&tuple, 1u8.into()));
        assert_eq!(form.automorphism_count(), order.into());
    }
}

#[test]
fn a_witness_of_another_action_is_not_accepted() {
    let (from, to) = (diagonal(3, &[1]), diagonal(3, &[2]));
    let scaling = Witness::new(to[0].clone(), from[0].clone()).unwrap();
    assert!(scaling.verify(LeftRight, &from, &to) && !scaling.verify(Congruence, &from, &to));
    let (one, shear) = (diagonal(3, &[1, 1]), single(3, [[1, 1], [0, 1]]));
    let shear = Witness::new(shear[0].clone(), shear[0].clone()).unwrap();
    assert!(shear.verify(Conjugation, &one, &one) && !shear.verify(Congruence, &one, &one));
}

#[test]
fn refusals() {
    let a = diagonal(3, &[1, 2]);
    let hierarchical = a.canonical_form_with(Congruence, Method::Hierarchical);
    assert_eq!(hierarchical.err(), Some(Error::CongruenceNeedsSpin));
    assert_eq!(
        Hierarchy::new(&a, Congruence).err(),
        Some(Error::CongruenceNeedsSpin)
    );
    assert_eq!(
        a.hom(&a, Congruence).err(),
        Some(Error::CongruenceIsNotLinear)
    );
    let quiver = Representation::from_tuple(&a, Congruence);
    assert_eq!(quiver.err(), Some(Error::CongruenceIsNotLinear));
    assert!(
        a.canonical_form(Congruence)
            .unwrap()
            .classical_blocks()
            .is_none()
    );
    let oblong = Tuple::new(vec![Matrix::zeros(*a.field(), 2, 3)]).unwrap();
    let message = oblong.canonical_form(Congruence).unwrap_err().to_string();
    assert!(message.contains("congruence needs square"), "{message}");
}
