//! Bad input gets status 2, and a message with the place, the cause and the way out.

use super::shell::Shell;
use super::{PAIR, QUIVER};

#[test]
fn every_error_names_its_place_and_cause() {
    let shell = Shell::with(&[
        ("pair", PAIR),
        ("two", &[PAIR, PAIR].join("\n")),
        ("quiver", QUIVER),
        ("ragged", "1 2\n3\n"),
        ("mixed", r#"{"field":2,"matrices":[[[1,0]],[[1]]]}"#),
        ("oblong", "1 2 3\n4 5 6\n"),
        ("cut", "matrix field=2 rows=2 cols=2\n10\n"),
        ("outside", r#"{"field":4,"matrices":[[[1,4]]]}"#),
        ("five", r#"{"field":5,"matrices":[[[1]]]}"#),
        ("empty", "\n"),
    ]);
    for (arguments, parts) in [
        (
            "canon ragged --field 7",
            &["ragged: record 1, line 2", "row 2"][..],
        ),
        ("canon mixed", &["mixed: record 1", "matrix 2 is 1×1"]),
        (
            "canon oblong --field 7 --action conjugation",
            &["oblong: record 1", "2×3", "--action left-right"],
        ),
        ("canon oblong", &["oblong", "--field"]),
        ("canon oblong --field 6", &["6", "prime power"]),
        ("canon oblong --field 4 --modulus x^2+1", &["reducible"]),
        ("canon oblong --field 2^128", &["--modulus"]),
        (
            "canon oblong --field 7 --max-dim 2",
            &["oblong", "--max-dim"],
        ),
        ("canon pair", &["pair: record 1", "--action"]),
        ("canon pair --field 5", &["GF(7)", "--field says GF(5)"]),
        (
            "canon pair --action similarity",
            &["left-right", "conjugation"],
        ),
        ("canon cut", &["cut: record 1, line 1", "cut off"]),
        (
            "canon outside",
            &["outside: record 1", "column 2", "0 to 3"],
        ),
        ("canon empty", &["empty", "no tuple"]),
        ("canon nothing", &["nothing", "no such file"]),
        ("canon .", &["folder"]),
        (
            "canon quiver --method hierarchical",
            &["quiver", "--method spin"],
        ),
        (
            "canon quiver -o nowhere/form",
            &["cannot write nowhere/form"],
        ),
        (
            "iso pair two --action conjugation",
            &["two", "several tuples"],
        ),
        (
            "iso pair five --action conjugation",
            &["pair and five", "GF(7) and GF(5)"],
        ),
        ("iso - -", &["standard input"]),
        ("hom pair five --action conjugation", &["GF(7) and GF(5)"]),
        (
            "info pair --series --action left-right",
            &["--action conjugation"],
        ),
        ("random --rows 2 --length 1", &["--field"]),
        (
            "random --field 2 --rows 1000000000 --length 1",
            &["--max-dim"],
        ),
        (
            "random --field 2 --rows 1 --cols 2 --length 1 --action conjugation",
            &["square"],
        ),
    ] {
        let run = shell.run(arguments);
        run.refused(parts);
        assert_eq!(run.out, "", "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn large_claims_are_refused_under_a_cap_of_256_mb() {
    let shell = Shell::with(&[]);
    for (text, cause) in [
        ("1 2 1000000000 999\n1".to_owned(), "--max-dim"),
        ("12 1 1000000000 1\n1".to_owned(), "--max-dim"),
        (
            "matrix field=2 rows=20000 cols=20000\n1".to_owned(),
            "cut off",
        ),
        (
            "# tuple rows=20000 cols=20000 length=5\n1".to_owned(),
            "cut off",
        ),
        (
            r#"{"rows":20000,"cols":20000,"matrices":[[[1]]]}"#.to_owned(),
            "must be 20000×20000",
        ),
        (
            r#"{"dims":[1000000000],"arrows":[]}"#.to_owned(),
            "--max-dim",
        ),
        ("[".repeat(100_000), "nested too deeply"),
        (
            "{\"matrices\":".to_owned() + &"[".repeat(100_000),
            "cut off",
        ),
    ] {
        shell.write("a", text);
        let run =
            shell.script("ulimit -v 262144; tuplecanon canon a --field 2 --action conjugation");
        run.refused(&["a: record 1", cause]);
    }
    // As on a machine with more cores than the cap has room for threads.
    shell.write("a", "1 2 1000000000 999\n1");
    let run = shell.script("ulimit -v 262144; RAYON_NUM_THREADS=200 tuplecanon canon a");
    run.refused(&["--max-dim"]);
}

#[cfg(target_os = "linux")]
#[test]
fn what_cannot_be_read_into_256_mb_is_refused_with_its_estimate() {
    let shell = Shell::with(&[
        ("rows", &"1 0\n".repeat(15_000_000)),
        ("line", &"1 ".repeat(30_000_000)),
        ("sparse", "Matrix(GF(7), 20000, 20000, [<1,1,1>])"),
        ("cycle", "Group((1,20000))"),
    ]);
    for (name, estimate) in [
        ("rows", "3.5 GB"),
        ("line", "MB"),
        ("sparse", "400.0 MB"),
        ("cycle", "400.4 MB"),
    ] {
        let run = shell.script(&format!(
            "ulimit -v 262144; tuplecanon canon {name} --field 7 --action conjugation"
        ));
        run.refused(&[name, estimate, "--max-memory"]);
    }
    shell.write("small", "Matrix(GF(7), 2000, 2000, [<1,1,1>])");
    shell
        .run("convert small --max-memory 3MB")
        .refused(&["4.0 MB", "3.0 MB"]);
    assert_eq!(
        shell.out("convert small --max-memory 5MB").len() / 1000,
        8000
    );
}
