//! The commands under `--action congruence`, and `forms` and `dual`.

use serde_json::{Value, json};

use super::residues::{is_witness, product, rows};
use super::shell::{Shell, items, json_lines, keys};
use super::{FORMATS, PAIR};

/// 2x² ⊥ 2y² ⊥ 2z², a symplectic plane and a zero, over GF(3).
const FORM: &str = r#"{"field":3,"action":"congruence","matrices":[[[2,0,0,0,0,0],[0,0,0,1,0,0],
    [0,0,2,0,0,0],[0,2,0,0,0,0],[0,0,0,0,0,0],[0,0,0,0,0,2]]]}"#;

/// Whether P·Aₖ·Pᵀ = Bₖ over GF(3).
fn carries(p: &Value, a: &Value, b: &Value) -> bool {
    let p = rows(p);
    let transpose =
        Vec::from_iter((0..p.len()).map(|j| Vec::from_iter(p.iter().map(|row| row[j]))));
    let mut members = items(&a["matrices"]).iter().zip(items(&b["matrices"]));
    members.all(|(a, b)| product(&product(&p, &rows(a), 3), &transpose, 3) == rows(b))
}

#[test]
fn canon_iso_and_verify_agree() {
    let shell = Shell::with(&[("a", FORM)]);
    shell.out("random --like a --seed 2 -o b");
    let (a, b) = (shell.json("convert a"), shell.json("convert b"));
    let form = shell.json("canon --witness b");
    assert_eq!(
        json!([form["scheme"], form["action"]]),
        json!(["congruence-1", "congruence"])
    );
    assert!(carries(&form["left"], &b, &form) && is_witness(&b, &form, &form));
    assert_eq!(form["digest"], shell.json("canon a")["digest"]);
    assert!(a != b && carries(&shell.json("iso a b")["left"], &a, &b));
    for format in FORMATS {
        shell.out(&format!("canon --witness b --format {format} -o form"));
        shell.out("verify b form");
    }
    assert_eq!(shell.lines("canon --blocks b").len(), 5);
}

#[test]
fn the_discriminant_tells_forms_apart() {
    let one = r#"{"field":3,"action":"congruence","matrices":[[[1]]]}"#;
    let shell = Shell::with(&[("a", one), ("b", &one.replace("[1]", "[2]"))]);
    assert!(shell.run("iso a b").quiet(1).starts_with("not isomorphic"));
    shell.out("iso a b --action left-right");
    // A left-right witness passes neither under its own name nor under that of congruence.
    let form = shell
        .json("canon b --witness --action left-right")
        .to_string();
    for (result, reason) in [
        (
            form.replace("left-right", "congruence"),
            "inverse transpose",
        ),
        (form, "asks for congruence"),
    ] {
        assert!(shell.feed("verify b -", &result).quiet(1).contains(reason));
    }
}

#[test]
fn info_and_aut_give_the_isometry_group() {
    let shell = Shell::with(&[("a", FORM)]);
    let info = shell.json("info a");
    // |GO(3, 3)|·|Sp(2, 3)|·|GL(1, 3)|, times the maps into the radical.
    assert_eq!(info["aut_order"], (48 * 24 * 2 * 243).to_string());
    let types = Vec::from_iter(items(&info["blocks"]).iter().map(|block| &block["name"]));
    assert_eq!(
        json!(types),
        json!(["orthogonal odd", "orthogonal odd", "symplectic", "linear"])
    );
    assert_eq!(
        info["isometry_factors"][0],
        json!({"type": "orthogonal odd", "dim": 3, "degree": 1, "blocks": [0, 1], "group": "GO(3, 3)"})
    );
    assert!(
        shell
            .out("info a")
            .contains("GO(3, 3) x Sp(2, 3) x GL(1, 3)")
    );
    let a = shell.json("convert a");
    for (command, list) in [("aut a", "generators"), ("aut a --random 3", "elements")] {
        let group = shell.json(command);
        assert_eq!(group["aut_order"], info["aut_order"]);
        let maps = items(&group[list]);
        assert!(maps.len() >= 3 && maps.iter().all(|p| carries(p, &a, &a)));
    }
    assert!(
        shell
            .out("aut a --format gap")
            .contains("generators := [\n  map1,")
    );
}

#[test]
fn tables_carry_the_scheme_and_do_not_mix_it() {
    let shell = Shell::with(&[]);
    shell.out(
        "random --field 3 --rows 2 --length 1 --count 2000 --seed 1 --action congruence -o all",
    );
    shell.out("classify all --representatives --format json -o table");
    let classes = shell.lines("merge table table");
    assert_eq!(classes.len(), 10);
    assert!(
        classes
            .iter()
            .all(|class| class["scheme"] == "congruence-1")
    );
    shell.out("classify all --action conjugation -o other");
    shell
        .run("merge table other")
        .refused(&["congruence-1", "spin-1"]);
    let mixed = [FORM, &FORM.replace("congruence", "conjugation")].join("\n");
    shell
        .feed("classify", &mixed)
        .refused(&["record 2", "congruence-1", "spin-1"]);
}

#[test]
fn what_congruence_does_not_cover_is_refused() {
    let shell = Shell::with(&[("a", FORM), ("wide", "[[[1, 2]]]")]);
    for (command, cause) in [
        ("hom a a", "not defined under congruence"),
        ("canon a --method hierarchical", "does not cover congruence"),
        ("info a --series", "is for modules"),
        ("forms a", "is for modules"),
        (
            "canon wide --field 3 --action congruence",
            "congruence needs square",
        ),
        ("dual a --action conjugation", "matrix 1 is singular"),
    ] {
        shell.run(command).refused(&[cause]);
    }
}

#[test]
fn forms_and_dual_of_a_module() {
    let shell = Shell::with(&[("sl2", "[[[1,1],[0,1]],[[1,0],[1,1]]]"), ("pair", PAIR)]);
    let forms = shell.json("forms sl2 --field 5");
    assert_eq!(keys(&forms), "alternating bilinear field symmetric");
    let determinant = json!([[[0, 1], [4, 0]]]);
    assert_eq!(
        json!([forms["bilinear"], forms["symmetric"], forms["alternating"]]),
        json!([determinant, [], determinant])
    );
    assert!(
        shell
            .out("forms sl2 --field 5 --format gap")
            .contains("alternating1 :=")
    );
    assert!(
        shell
            .out("forms pair")
            .starts_with("invariant forms: dimension 0")
    );
    let dual = json_lines(&shell.out("dual sl2 --field 5 --format json")).remove(0);
    assert_eq!(
        dual["matrices"],
        json!([[[1, 0], [4, 1]], [[1, 4], [0, 1]]])
    );
}

#[test]
fn characteristic_two_works_in_every_command() {
    // A symplectic plane, a square and a zero.
    let form = r#"{"field":2,"action":"congruence","matrices":[[[0,0,1,0],[0,0,0,0],[1,0,0,0],[0,0,0,1]]]}"#;
    let shell = Shell::with(&[("a", form), ("c", &form.replace("[0,0,0,1]", "[0,0,0,0]"))]);
    shell.out("random --like a --seed 1 -o b");
    let result = shell.json("canon b --witness");
    assert_eq!(result["scheme"], "congruence-even-1");
    shell.feed("verify b -", &result.to_string()).quiet(0);
    shell.out("iso a b");
    assert!(
        shell
            .run("iso a c")
            .quiet(1)
            .starts_with("not isomorphic: the forms differ")
    );
    assert!(shell.out("info a").contains("3x3, not split further"));
    // Sp(2, 2), times the maps into the radical.
    for command in ["info a", "aut a", "aut a --random 2"] {
        assert_eq!(shell.json(command)["aut_order"], "48");
    }
    shell.out("classify a b c -o table");
    let classes = shell.lines("merge table table");
    let own = classes
        .iter()
        .find(|class| class["digest"] == result["digest"])
        .unwrap();
    assert_eq!((classes.len(), &own["count"]), (2, &json!(4)));
    shell
        .feed("classify a -", FORM)
        .refused(&["congruence-1", "congruence-even-1"]);
}

#[test]
fn a_long_search_is_refused_with_its_flag() {
    let dot = |n| {
        let row = |i| Vec::from_iter((0..n).map(|j| u8::from(i == j)));
        json!({"field": 2, "action": "congruence", "matrices": [Vec::from_iter((0..n).map(row))]})
            .to_string()
    };
    let shell = Shell::with(&[("large", &dot(60)), ("small", &dot(6))]);
    for command in ["canon", "info", "aut", "classify", "iso FILE"] {
        for (file, flag) in [("large", ""), ("small", "--max-seconds 1e-9")] {
            let run = shell.run(&format!("{} {file} {flag}", command.replace("FILE", file)));
            run.refused(&["beyond reach", "would take about", "--max-seconds"]);
        }
    }
    shell.out("canon small --max-seconds inf");
}
