//! `iso` and `verify`.

use serde_json::{Value, json};

use super::residues::is_witness;
use super::shell::{Shell, json_lines, keys};
use super::{PAIR, QUIVER};

#[test]
fn equivalent_tuples_get_a_witness() {
    let shell = Shell::with(&[("a", PAIR)]);
    for action in ["left-right", "conjugation"] {
        shell.out(&format!("random --like a --action {action} --seed 5 -o b"));
        let answer = shell.json("iso a b");
        assert_eq!(answer["isomorphic"], true);
        assert!(is_witness(
            &json_lines(PAIR)[0],
            &shell.json("convert b"),
            &answer
        ));
        assert!(
            shell
                .feed("iso - b", PAIR)
                .quiet(0)
                .starts_with("isomorphic")
        );
    }
}

#[test]
fn different_tuples_get_a_reason_and_status_1() {
    let shell = Shell::with(&[("a", "[[[1,0],[0,1]]]")]);
    for (other, reason) in [
        (
            "[[[1,1],[0,1]]]",
            "multiplicity 2 in the first and 0 in the second",
        ),
        ("[[[1]]]", "the shapes differ"),
        ("[[[1,0],[0,1]],[[1,0],[0,1]]]", "the lengths differ"),
    ] {
        let run = shell.feed(
            "iso a - --field 3 --action conjugation --format json",
            other,
        );
        let answer = &json_lines(&run.quiet(1))[0];
        assert_eq!(
            (&keys(answer)[..], &answer["isomorphic"]),
            ("compared isomorphic reason", &json!(false))
        );
        assert!(
            answer["reason"].as_str().unwrap().contains(reason),
            "{answer}"
        );
    }
    shell
        .feed("iso a - --field 3 --action left-right", "[[[1,1],[0,1]]]")
        .quiet(0);
}

#[test]
fn a_verdict_ends_with_what_was_compared() {
    let shell = Shell::with(&[("a", PAIR), ("b", "[[[1]], [[2]]]")]);
    let compared = "# compared A: \"pair\": 2 matrices, 2x2 over GF(7), conjugation\n\
                    # compared B: 2 matrices, 1x1 over GF(7), conjugation\n";
    let run = |command: &str| shell.run(&format!("{command} --field 7 --action conjugation"));
    assert_eq!(run("hom a b").quiet(0), format!("dim Hom = 0\n{compared}"));
    assert_eq!(
        run("iso a b").quiet(1),
        format!("not isomorphic: the shapes differ: 2x2 and 1x1\n{compared}")
    );
    assert!(
        run("iso b b --format magma")
            .quiet(0)
            .ends_with("// compared B: 2 matrices, 1x1 over GF(7), conjugation\n")
    );
    assert_eq!(
        json_lines(&run("hom a b --format json").quiet(0))[0]["compared"][1],
        json!({"field": 7, "action": "conjugation", "rows": 1, "cols": 1, "length": 2})
    );
}

#[test]
fn a_guessed_field_grows_to_that_of_the_other_tuple() {
    let shell = Shell::with(&[
        ("small", "[[0,1],[1,1]]*Z(2)"),
        ("large", "[[Z(4),0*Z(2)],[0*Z(2),Z(4)^2]]"),
    ]);
    assert_eq!(
        shell.json("iso small large --action conjugation")["field"],
        4
    );
}

#[test]
fn quivers_are_compared() {
    let shell = Shell::with(&[("a", QUIVER), ("c", &QUIVER.replace("[[2,1]]", "[[1,1]]"))]);
    shell.out("random --like a -o b");
    assert_eq!(
        keys(&shell.json("iso a b")),
        "bases compared field isomorphic"
    );
    shell.run("iso a c").quiet(1);
}

#[test]
fn verify_finds_every_kind_of_false_witness() {
    let shell = Shell::with(&[("a", PAIR)]);
    let form = shell.json("canon a --witness --action left-right");
    let verdict = |result: &str, status| {
        json_lines(&shell.feed("verify a - --format json", result).quiet(status)).remove(0)
    };
    assert_eq!(
        verdict(&form.to_string(), 0),
        json!({ "verified": true, "count": 1 })
    );
    let changed = |change: &dyn Fn(&mut Value)| {
        let mut form = form.clone();
        change(&mut form);
        form.to_string()
    };
    let bump = |entry: &mut Value| *entry = json!(entry.as_i64().unwrap() + 1);
    let zero = json!([[0, 0], [0, 0]]);
    for result in [
        changed(&|form| bump(&mut form["matrices"][1][1][1])),
        changed(&|form| bump(&mut form["left"][0][0])),
        changed(&|form| bump(&mut form["right"][1][0])),
        changed(&|form| (form["left"], form["right"]) = (zero.clone(), zero.clone())),
        changed(&|form| form["left"] = json!([[1]])),
        changed(&|form| form["action"] = json!("conjugation")),
        changed(&|form| form["field"] = json!(11)),
        changed(&|form| drop(form["matrices"].as_array_mut().unwrap().pop())),
        format!("{form}\n{form}"),
        String::new(),
    ] {
        assert_eq!(verdict(&result, 1)["verified"], false, "{result}");
    }
    shell.out("canon a --action left-right -o bare");
    shell.run("verify a bare").refused(&["bare", "--witness"]);
}
