//! `tuplecanon tensor canon`, `aut`, `classify` and `census`, and `tensor iso` by forms.

use std::collections::HashSet;

use serde_json::{Value, json};
use tuplecanon::Matrix;
use tuplecanon::field::Prime;
use tuplecanon::tensor::{Equivalence, Leg, Symmetry, Tensor3};

use super::command::{slices, write_json};
use super::families::{field_multiplication, matrix_product};
use super::{naive_image, prime, rng};
use crate::cli::shell::{Shell, items, json_lines, keys};

fn equivalence(field: Prime, legs: &Value) -> Equivalence<Prime> {
    let legs: [Vec<Vec<u64>>; 3] = serde_json::from_value(legs.clone()).unwrap();
    Equivalence::new(legs.map(|rows| Matrix::from_indices(field, &rows).unwrap())).unwrap()
}

#[test]
fn canon_aut_and_iso_agree_with_the_library_under_each_symmetry() {
    let (shell, field) = (Shell::with(&[]), prime(3));
    let tensor = matrix_product(&field, 2);
    write_json(&shell, "a", &tensor);
    write_json(&shell, "other", &field_multiplication(3, 4));
    for &symmetry in Symmetry::ALL {
        let form = tensor.canonical_form(symmetry).unwrap();
        let canon = shell.json(&format!("tensor canon a --witness --symmetry {symmetry}"));
        assert_eq!(
            keys(&canon),
            "aut_order cols digest field legs matrices rows scheme symmetry"
        );
        assert_eq!(canon["matrices"], slices(form.tensor(), Leg::First));
        assert_eq!(canon["scheme"], "tensor-1");
        assert_eq!(canon["aut_order"], form.automorphism_count().to_string());
        assert_eq!(
            naive_image(&tensor, &equivalence(field, &canon["legs"])),
            *form.tensor()
        );

        let group = shell.json(&format!("tensor aut a --symmetry {symmetry}"));
        assert_eq!(group["aut_order"], canon["aut_order"]);
        assert_eq!(items(&group["generators"]).len(), form.generators().len());
        for map in items(&group["generators"])
            .iter()
            .map(|legs| equivalence(field, legs))
        {
            assert!(map.respects(symmetry) && naive_image(&tensor, &map) == tensor);
        }

        shell.out(&format!(
            "random --like a --symmetry {symmetry} --seed 1 -o b"
        ));
        let copy = shell.json(&format!("tensor canon b --symmetry {symmetry}"));
        assert_eq!(copy["digest"], form.digest().to_string());
        let yes = shell.run(&format!(
            "tensor iso a b --symmetry {symmetry} --format json"
        ));
        assert!(
            yes.status == Some(0) && yes.error.contains("canonical forms"),
            "{yes:?}"
        );
        let witness = equivalence(field, &json_lines(&yes.out)[0]["legs"]);
        assert!(witness.respects(symmetry));
        assert_eq!(
            slices(&naive_image(&tensor, &witness), Leg::First),
            shell.json("convert b")["matrices"]
        );
        assert_eq!(
            shell
                .run(&format!("tensor iso a other --symmetry {symmetry}"))
                .status,
            Some(1)
        );
    }
}

#[test]
fn a_form_reads_back_from_every_format() {
    let shell = Shell::with(&[]);
    write_json(
        &shell,
        "a",
        &Tensor3::random(prime(5), [2, 3, 4], &mut rng(1)),
    );
    let form = shell.json("tensor canon a");
    for format in ["text", "json", "gap", "magma", "sage"] {
        shell.out(&format!(
            "tensor canon a --witness --format {format} -o form"
        ));
        assert_eq!(shell.json("tensor canon form"), form, "{format}");
        assert!(
            shell
                .out(&format!("tensor aut a --format {format}"))
                .contains(form["aut_order"].as_str().unwrap())
        );
    }
}

#[test]
fn rank_metric_codes_are_decided_for_certain() {
    let shell = Shell::with(&[
        ("field", include_str!("codes/field32.json")),
        ("random", include_str!("codes/random.json")),
        ("a", include_str!("codes/gf3_a.json")),
        ("b", include_str!("codes/gf3_b.json")),
    ]);
    for (operands, status) in [("field random", 1), ("a b", 0)] {
        let run = shell.run(&format!("tensor iso {operands}"));
        assert!(
            run.status == Some(status) && run.error.contains("canonical forms"),
            "{run:?}"
        );
    }
}

#[test]
fn class_tables_of_tensors_merge() {
    let shell = Shell::with(&[]);
    let tensor = |code: u64| json!({"field": 2, "matrices": ([0, 4].map(|i| [0, 2].map(|j| [0, 1].map(|k| code >> (i + j + k) & 1))))});
    for (name, codes) in [("low", 0..100), ("high", 100..256), ("all", 0..256)] {
        shell.write(
            name,
            String::from_iter(codes.map(|code| format!("{}\n", tensor(code)))),
        );
        shell.out(&format!(
            "tensor classify {name} --representatives --format json -o {name}.table"
        ));
    }
    assert_eq!(
        shell.out("merge low.table high.table --format json"),
        shell.read("all.table")
    );
    let counted = |class: &Value| {
        (
            class["digest"].clone(),
            class["count"].to_string().into(),
            class["matrices"].clone(),
        )
    };
    let listed = |orbit: &Value| {
        (
            orbit["digest"].clone(),
            orbit["orbit_size"].clone(),
            orbit["matrices"].clone(),
        )
    };
    let census = shell.run("tensor census --field 2 --shape 2,2,2 --format json");
    assert!(
        census
            .error
            .contains("8 orbits with 256 tensors, which is all of them"),
        "{census:?}"
    );
    assert_eq!(
        HashSet::<(Value, Value, Value)>::from_iter(
            json_lines(&shell.read("all.table")).iter().map(counted)
        ),
        HashSet::from_iter(json_lines(&census.out).iter().map(listed))
    );
}

#[test]
fn the_flags_of_a_census_choose_its_orbits() {
    let shell = Shell::with(&[]);
    let orbits = |flags: &str| {
        json_lines(
            &shell
                .run(&format!("tensor census --format json {flags}"))
                .out,
        )
    };
    assert_eq!(orbits("--field 2 --shape 4 --min-rank 4").len(), 3);
    assert_eq!(
        orbits("--field 2 --shape 6 --symmetry trilinear --only alternating").len(),
        6
    );
    let shards = [1, 2, 3]
        .map(|i| orbits(&format!("--field 2 --shape 3 --shard {i}/3")))
        .concat();
    assert_eq!(
        (shards.len(), HashSet::<_>::from_iter(&shards).len()),
        (116, 116)
    );
    assert_eq!(
        keys(&shards[0]),
        "aut_order cols digest field matrices orbit_size rows scheme symmetry"
    );
}

#[test]
fn bad_requests_and_work_beyond_reach_name_the_cause() {
    let shell = Shell::with(&[("oblong", "[[[1, 2, 3], [4, 5, 6]]]")]);
    for name in ["meds", "other"] {
        shell.out(&format!(
            "random --field 4093 --rows 14 --length 14 -o {name}"
        ));
    }
    for (arguments, parts) in [
        ("tensor canon meds", &["years", "--max-seconds"][..]),
        (
            "tensor aut meds --symmetry trilinear",
            &["years", "--max-seconds"],
        ),
        ("tensor classify meds", &["years", "--max-seconds"]),
        ("tensor canon meds --max-seconds inf", &["too many vectors"]),
        ("tensor canon meds --max-seconds nan", &["positive number"]),
        ("tensor canon meds --max-memory 100kB", &["--max-memory"]),
        (
            "tensor canon oblong --field 7 --symmetry congruence",
            &["1×2×3", "l×n×n"],
        ),
        (
            "tensor iso meds other --symmetry algebra --samples 9",
            &["--symmetry free"],
        ),
        (
            "random --like oblong --field 7 --symmetry algebra",
            &["1×2×3", "n×n×n"],
        ),
        (
            "tensor census --field 2 --shape 5",
            &["years", "--max-seconds"],
        ),
        ("tensor census --shape 2", &["--field"]),
        ("tensor census --field 2 --shape 2,2", &["three dimensions"]),
        (
            "tensor census --field 2 --shape 2 --shard 0/2",
            &["from 1 to N"],
        ),
        (
            "tensor census --field 2 --shape 2 --only symmetric",
            &["congruence"],
        ),
        (
            "tensor census --field 2 --shape 99999999999",
            &["too large"],
        ),
    ] {
        shell.run(arguments).refused(parts);
    }
    let run = shell.run("tensor iso meds other");
    assert!(
        run.status == Some(3) && run.out.contains("years") && run.out.contains("--max-seconds"),
        "{run:?}"
    );
}
