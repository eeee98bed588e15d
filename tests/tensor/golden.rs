//! The scheme `tensor-1`, pinned. Lines may be added to `golden.txt`, but none may ever change.

use tuplecanon::FiniteField;
use tuplecanon::field::Extension;
use tuplecanon::tensor::{Only, Symmetry, Tensor3};

use super::families::{bilinear_map, direct_sum, field_multiplication, gold, made, matrix_product};
use super::prime;

/// A tensor from a linear congruential generator, which no release of `rand` can change. About one
/// entry in `rarity` is drawn, and the others are zero.
fn drawn<F: FiniteField>(field: &F, dims: [usize; 3], rarity: u64) -> Tensor3<F> {
    let mut state = rarity;
    Tensor3::from_fn(field.clone(), dims, |_| {
        state =
            (state.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1_442_695_040_888_963_407);
        field.wrapping_element(if (state >> 48).is_multiple_of(rarity) {
            state >> 33
        } else {
            0
        })
    })
}

fn line<F: FiniteField>(name: &str, tensor: &Tensor3<F>, symmetry: Symmetry) -> String {
    let (form, [l, m, n]) = (tensor.canonical_form(symmetry).unwrap(), tensor.dims());
    let (q, order) = (tensor.field().order(), form.automorphism_count());
    format!(
        "{name} {q} {l},{m},{n} {symmetry} {order} {}\n",
        form.digest()
    )
}

fn lines<F: FiniteField>(field: &F, n: usize) -> String {
    let mut text = String::new();
    for &symmetry in Symmetry::ALL {
        let cubes = [1, 3, 8].map(|rarity| drawn(field, [n; 3], rarity));
        let half = drawn(field, [n / 2; 3], 1);
        text.extend(cubes.iter().map(|cube| line("drawn", cube, symmetry)));
        text += &line("twice", &direct_sum(&half, &half), symmetry);
        text += &line(
            "padded",
            &direct_sum(
                &half,
                &Tensor3::from_fn(field.clone(), [1; 3], |_| field.zero()),
            ),
            symmetry,
        );
        text.extend(
            Only::ALL
                .iter()
                .map(|&only| line(only.name(), &made(only, symmetry, &cubes[0]), symmetry)),
        );
        if matches!(
            symmetry,
            Symmetry::Free | Symmetry::Congruence | Symmetry::Conjugation
        ) {
            let shapes = [[2, n, n], [n + 1, n - 1, n - 1], [0, 2, 2], [1, 3, 3]];
            text.extend(shapes.map(|dims| line("drawn", &drawn(field, dims, 2), symmetry)));
        }
    }
    text
}

#[test]
fn the_digests_and_orders_of_tensors_never_change() {
    let two = prime(2);
    let trace_part = bilinear_map(2, 7, |field, [x, y]| {
        let term = |e: u8| {
            field.add(
                &field.mul(&field.pow(x, &e.into()), y),
                &field.mul(&field.pow(y, &e.into()), x),
            )
        };
        (0..7).fold(term(2), |sum, i| {
            field.add(&sum, &field.pow(&term(8), &(1u8 << i).into()))
        })
    });
    let trivector = |q, n| {
        made(
            Only::Alternating,
            Symmetry::Trilinear,
            &drawn(&prime(q), [n; 3], 1),
        )
    };
    let found = [
        lines(&two, 4),
        lines(&two, 7),
        lines(&prime(3), 4),
        lines(&prime(7), 3),
        lines(&Extension::with_order(4).unwrap(), 3),
        line("drawn", &drawn(&two, [13; 3], 1), Symmetry::Free),
        line("drawn", &drawn(&two, [6, 4, 7], 1), Symmetry::Free),
        line("drawn", &drawn(&prime(3), [9; 3], 1), Symmetry::Free),
        line("drawn", &drawn(&prime(13), [4; 3], 1), Symmetry::Free),
        line("drawn", &drawn(&prime(127), [3; 3], 1), Symmetry::Free),
        line("field", &field_multiplication(2, 8), Symmetry::Free),
        line("field", &field_multiplication(3, 6), Symmetry::Free),
        line("matrices", &matrix_product(&two, 3), Symmetry::Free),
        line("matrices", &matrix_product(&prime(3), 2), Symmetry::Algebra),
        line("apn", &gold(8, 2), Symmetry::Congruence),
        line("apn", &trace_part, Symmetry::Congruence),
        line("alternating", &trivector(2, 13), Symmetry::Trilinear),
        line("alternating", &trivector(3, 9), Symmetry::Trilinear),
    ]
    .concat();
    let pinned = include_str!("golden.txt");
    assert!(found.lines().eq(pinned.lines()), "found:\n{found}end");
}
