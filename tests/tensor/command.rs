//! `tuplecanon tensor slice`, and `tensor iso` by collisions.

use serde_json::{Value, json};
use tuplecanon::field::Prime;
use tuplecanon::tensor::{Equivalence, Leg, Tensor3};
use tuplecanon::{FiniteField, Matrix};

use super::{alternating, naive_image, prime, rng, scrambled};
use crate::cli::shell::Shell;

pub fn write_json(shell: &Shell, name: &str, tensor: &Tensor3<Prime>) {
    let record =
        json!({ "field": tensor.field().small_order(), "matrices": slices(tensor, Leg::First) });
    shell.write(name, record.to_string());
}

/// The answer of a command that ends with this status, whatever it notes on standard error.
fn answer(shell: &Shell, arguments: &str, status: i32) -> Value {
    let run = shell.run(&format!("{arguments} --format json"));
    assert_eq!(run.status, Some(status), "{}", run.error);
    serde_json::from_str(&run.out).unwrap()
}

pub fn slices(tensor: &Tensor3<Prime>, leg: Leg) -> Value {
    let rows = |matrix: &Matrix<Prime>| {
        let entries: Vec<u64> = matrix.entries().collect();
        json!(entries.chunks(matrix.cols()).collect::<Vec<_>>())
    };
    tensor.slices(leg).matrices().iter().map(rows).collect()
}

#[test]
fn slices_come_from_every_layout_and_go_into_canon() {
    let (shell, rng) = (Shell::with(&[]), &mut rng(1));
    let small = Tensor3::random(prime(13), [2, 3, 4], rng);
    let code = Tensor3::random(prime(4093), [14; 3], rng);
    let form = alternating(prime((1 << 32) - 5), 13, rng);
    // By its length alone this could be a key of the smallest toy set too.
    let key: Vec<u8> = (0..13220).map(|i| (i % 127) as u8).collect();
    let second = &Tensor3::from_meds_key(prime(4093), [14; 3], &key).unwrap()[1];
    write_json(&shell, "small.json", &small);
    shell.write("small", small.to_meds_bytes().unwrap());
    shell.write("code", code.to_meds_bytes().unwrap());
    shell.write("form", form.to_alteq_bytes().unwrap());
    shell.write("key", key);
    shell.write(
        "forms",
        [
            vec![0; 1144],
            form.to_alteq_bytes().unwrap(),
            vec![0xff; 16],
        ]
        .concat(),
    );
    for (operand, tensor) in [
        ("small.json", &small),
        ("small --layout meds --field 13 --shape 2,3,4", &small),
        ("code --layout meds", &code),
        ("code --layout meds --parameters meds-1", &code),
        ("form --layout alteq", &form),
        ("forms --layout alteq-key --code 2", &form),
        ("key --layout meds-key --code 2", second),
    ] {
        for (number, leg) in (1..).zip(Leg::ALL) {
            let record = answer(&shell, &format!("tensor slice {operand} --leg {number}"), 0);
            assert_eq!(record["matrices"], slices(tensor, leg), "{operand}");
        }
    }
    shell.out("tensor slice code --layout meds --leg 3 -o slices");
    let canonical = code.two_leg_form(Leg::Third);
    assert_eq!(
        answer(&shell, "canon slices", 0)["matrices"],
        slices(canonical.tensor(), Leg::Third)
    );
}

#[test]
fn iso_has_three_answers() {
    let (shell, field, rng) = (Shell::with(&[]), prime(31), &mut rng(2));
    let a = Tensor3::random(field, [6; 3], rng);
    let b = scrambled(&a, rng);
    write_json(&shell, "a", &a);
    write_json(&shell, "b", &b);
    write_json(&shell, "unrelated", &Tensor3::random(field, [6; 3], rng));
    write_json(&shell, "shorter", &Tensor3::random(field, [5, 6, 6], rng));

    let yes = answer(&shell, "tensor iso a b", 0);
    assert_eq!(yes["isomorphic"], true);
    let legs: [Vec<Vec<u64>>; 3] = serde_json::from_value(yes["legs"].clone()).unwrap();
    let legs = legs.map(|rows| Matrix::from_indices(field, &rows).unwrap());
    assert_eq!(naive_image(&a, &Equivalence::new(legs).unwrap()), b);

    assert_eq!(
        answer(&shell, "tensor iso a shorter", 1)["isomorphic"],
        false
    );
    for operands in ["a unrelated --samples 200", "a b --samples 0"] {
        assert_eq!(
            answer(&shell, &format!("tensor iso {operands}"), 3)["isomorphic"],
            Value::Null
        );
        let run = shell.run(&format!("tensor iso {operands}"));
        assert_eq!(run.status, Some(3));
        assert!(run.out.starts_with("undecided") && run.error.contains("expected work"));
    }
}

#[test]
fn the_budget_that_iso_calls_certain_is_so() {
    let (shell, rng) = (Shell::with(&[]), &mut rng(3));
    for name in ["a", "b"] {
        write_json(&shell, name, &Tensor3::random(prime(7), [4; 3], rng));
    }
    let undecided = answer(&shell, "tensor iso a b --samples 399", 3);
    assert!(
        undecided["reason"]
            .as_str()
            .unwrap()
            .contains("--samples 400 ")
    );
    answer(&shell, "tensor iso a b --samples 400", 1);
}

#[test]
fn bad_packed_input_names_the_file_and_the_cause() {
    let shell = Shell::with(&[]);
    shell.write("short", [0; 4115]);
    shell.write("ones", [0xff; 4116]);
    shell.write("one", [0xff; 4]);
    shell.write("key", [0; 9923]);
    shell.write("zeros", [0; 13220]);
    for (arguments, reason) in [
        (
            "slice short --layout meds --parameters meds-1",
            "short: the buffer is too short",
        ),
        (
            "slice short --layout meds",
            "too short or too long for each named set",
        ),
        ("slice short --layout alteq", "too short"),
        (
            "slice ones --layout meds",
            "4095, which is not below q = 4093",
        ),
        ("slice one --layout alteq", "not below q = 4294967291"),
        ("slice one --layout alteq --shape 3,3,4", "must be n×n×n"),
        ("slice one --layout meds --shape 3", "--shape needs --field"),
        ("slice one --layout meds --field 9 --shape 3", "prime field"),
        (
            "slice one --layout meds --field 7 --parameters meds-1",
            "is GF(4093)",
        ),
        (
            "slice one --layout meds --field 7 --shape 1000000000",
            "above the limit",
        ),
        (
            "slice key --layout meds-key --code 4",
            "numbered from 1 to 3",
        ),
        (
            "slice zeros --layout meds-key",
            "both meds-1 and meds-toy-4",
        ),
        ("slice key --layout alteq-key", "too short or too long"),
        (
            "slice key --layout meds-key --parameters alteq-1",
            "no set of MEDS",
        ),
        ("iso key key --layout meds-key", "choose one with --code"),
    ] {
        shell.run(&format!("tensor {arguments}")).refused(&[reason]);
    }
}
