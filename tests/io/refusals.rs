//! Bad and ambiguous input gets an error that names the cause.

use super::{check_all, meaning};

/// A text, the field that is given with it, and a part of the message.
const REFUSALS: &[(&str, &str, &str)] = &[
    // Shapes
    (r#"{"matrices":[[[1,2],[3]]]}"#, "7", "row 2 has 1 entries"),
    (r#"{"matrices":[[[1]],[[1,2]]]}"#, "7", "matrix 2 is 1×2"),
    (r#"{"rows":2,"matrices":[[[1]]]}"#, "7", "must be 2×1"),
    (r#"{"matrices":[[1,2],[3,4]]}"#, "7", "list of matrices"),
    (r#"{"matrices":[]}"#, "7", "rows and cols"),
    (
        r#"{"dims":[1],"arrows":[[0,1]],"matrices":[[[1]]]}"#,
        "7",
        "vertex 1",
    ),
    (
        r#"{"dims":[1],"arrows":[[0,0]],"matrices":[]}"#,
        "7",
        "1 arrows, but 0 matrices",
    ),
    ("1 2\n3\n", "7", "line 2: matrix 1: row 2"),
    ("1 2\n\n3 4\n5 6\n", "7", "line 3: matrix 2 starts here"),
    ("[[1,2],[3]]", "7", "row 2"),
    ("matrix field=2 rows=3 cols=2\n10\n1\n011", "", "ragged"),
    ("matrix field=2 rows=1 cols=2\n101", "", "more than"),
    ("matrix field=2 rows=1 cols=2\n10\n01", "", "too few"),
    (
        "Matrix(GF(2), 2, 2, [1, 0, 1])",
        "",
        "cannot have 3 entries",
    ),
    // Fields
    (r#"{"field":6,"matrices":[[[1]]]}"#, "", "not a prime power"),
    ("1 6 1 1\n1", "", "not a prime power"),
    (
        r#"{"field":4,"modulus":"x^2+1","matrices":[[[1]]]}"#,
        "",
        "reducible",
    ),
    (
        r#"{"field":4,"modulus":[1,1],"matrices":[[[1]]]}"#,
        "",
        "degree 1",
    ),
    (r#"{"field":"2^128","matrices":[[[1]]]}"#, "", "modulus"),
    (
        r#"{"field":4,"matrices":[[[4]]]}"#,
        "",
        "row 1, column 1: 4 is no index",
    ),
    (r#"{"field":4,"matrices":[[[-1]]]}"#, "", "no index"),
    (
        r#"{"field":5,"matrices":[[[1]]]}"#,
        "7",
        "GF(5), but --field says GF(7)",
    ),
    ("matrix field=5 rows=1 cols=1\n5", "", "no index"),
    ("matrix field=11 rows=1 cols=1\n11", "", "no index"),
    ("1 2 1 1\n1\n1 3 1 1\n1", "", "both GF(2) and GF(3)"),
    ("1 0\n0 1", "", "--field"),
    ("permutation degree=2\n2 1", "", "--field"),
    ("permutation degree=2\n1 1", "2", "no permutation"),
    ("[[Z(2), Z(3)]]", "", "no field holds"),
    ("[[Z(4)]]", "8", "no subfield"),
    ("[[Z(9)]]", "9/x^2+1", "Conway"),
    ("matrix field=9 rows=1 cols=1\n3", "9/x^2+1", "Conway"),
    (
        "[[[Z(2)]]]\n[[[Z(4)]]]",
        "",
        "record 2, line 2: this tuple seems to lie over GF(4)",
    ),
    ("[[1/(0*Z(2))]]", "", "divides by zero"),
    ("matrix(Zmod(4), [[1]])", "", "no field"),
    // Entries
    (r#"{"matrices":[[[1.5]]]}"#, "7", "not an integer"),
    (r#"{"matrices":[[[1e30]]]}"#, "7", "lost digits"),
    (r#"{"matrices":[[[null]]]}"#, "7", "not an integer"),
    ("1.600 2", "7", "ambiguous"),
    ("1,,2", "7", "missing"),
    ("1,0;2,0", "7", "mixes separators"),
    ("NaN 1\n0 1", "9", "`NaN`"),
    ("O 1\n0 1", "9", "`O`"),
    ("x 5\n0 1", "9", "`x`"),
    ("[[z4, 1]]", "256", "`z4`"),
    ("#DIV/0!,1\n0,1", "7", "line 1"),
    ("about 1\t2\t3\n4\t5\t6", "7", "may be a title"),
    ("[[1 2 ... 9]\n [1 2 ... 9]]", "7", "abbreviated"),
    ("[ <an immutable 20x20 matrix over GF2> ]", "", "line 1"),
    // Ambiguity
    ("1 2\n\n3 4\n\n5 6\n\n0 1", "7", "ambiguous"),
    ("0101\n1010", "2", "packed digits"),
    ("0001\n0000", "2", "packed digits"),
    ("# GF(2)\n110100101101\n101101001011", "", "packed digits"),
    (
        "1 2 3\n4 5 6\n# note\n1 2 3\n4 5 6",
        "7",
        "comments may or may not",
    ),
    (
        "6 11 4 4\n1 2 3 4\n1 2 3 4",
        "11",
        "MeatAxe header or a row",
    ),
    ("[1 2\n 3 4]", "7", "wrapped row"),
    ("Matrix(GF(2), 2, [1,0,1,0,1,1])", "", "rows or columns"),
    ("a := [[Z(2)]]; t := [[[Z(2)]]];", "", "ambiguous"),
    ("[[1,0],[0,1]]*2", "7", "ambiguous"),
    (
        "m := [[Z(2)]]; m[1][1] := 0*Z(2);",
        "",
        "may change a matrix",
    ),
    ("Exec(\"ls\"); [[1,2]]", "7", "`Exec`"),
    ("matrix([[5, 1]])", "9", "multiples of 1 or indices"),
    ("[\n[1 2] [3 4]\n[5 6] [0 1]]", "7", "side by side"),
    (
        "p=7 n=1\n{\"matrices\":[[[1]]]}",
        "7",
        "if line 1 is a title",
    ),
    ("From [3]\n1 2\n3 4", "7", "if line 1 is a title"),
    ("only words", "7", "no matrix"),
    // Cut off
    ("{\"matrices\":[[[1,2],\n[3", "7", "cut off"),
    (r#"[{"matrices":[[[1]]]}"#, "7", "cut off"),
    ("matrix field=2 rows=2 cols=2\n10\n0", "", "cut off"),
    ("[[Z(2),Z(2)],\n[Z(2)", "", "line 2: the text is cut off"),
    ("[1 2]\n[3 ", "7", "cut off"),
    ("# tuple rows=1 cols=1 length=2\n1", "7", "cut off"),
    ("# tuple rows=1 cols=1", "7", "cut off"),
    (
        r#"{"matrices":[[[1]]],"left":[[1],[]],"right":[[1]]}"#,
        "2",
        "in the witness",
    ),
    // Limits
    (
        "# tuple rows=0 cols=20000 length=100000",
        "2",
        "--max-entries",
    ),
    ("1 2 1000000000 9\n1\n", "", "--max-dim"),
    ("1 2 20000 20000\n1\n", "", "cut off"),
    ("12 1 0 1000000000000\n", "2", "--max-length"),
    (
        r#"{"rows":1000000000,"cols":0,"matrices":[]}"#,
        "2",
        "--max-dim",
    ),
    (
        "# tuple rows=0 cols=0 length=1000000000",
        "2",
        "--max-length",
    ),
    ("Matrix(GF(2), 10^9, 10^9, [<1,1,1>])", "", "--max-dim"),
    ("[[9^9^9^9]]", "2", "bits"),
    (r#"{"field":"2^99999","matrices":[[[1]]]}"#, "", "bits"),
    ("\u{2}\0\0\0\u{18}\0\0\0", "", "binary"),
];

fn refused(text: &str, field: &str, cause: &str) -> Option<String> {
    match meaning(text, field) {
        Ok(found) => Some(found),
        Err(error) => Some(error.to_string()).filter(|message| !message.contains(cause)),
    }
}

#[test]
fn every_refusal_names_its_cause() {
    check_all(REFUSALS, |(text, field, cause)| refused(text, field, cause));
}

#[test]
fn deep_nesting_is_refused() {
    let cases = [
        ("", "["),
        ("", "("),
        ("[[", "-"),
        ("[[", "2^"),
        ("[[1 2]", "["),
        ("x := 1;", "x := [x];"),
    ];
    check_all(cases, |(start, step)| {
        refused(
            &(start.to_string() + &step.repeat(100_000)),
            "2",
            "nested too deeply",
        )
    });
    let json = format!(
        "{{\"matrices\":{}{}}}",
        "[".repeat(100_000),
        "]".repeat(100_000)
    );
    assert_eq!(refused(&json, "2", "nested too deeply"), None);
}

#[test]
fn a_short_script_cannot_make_much_work() {
    let lists = "x := [1];".to_owned() + &"x := [x, x, x, x, x, x, x, x];".repeat(20);
    assert_eq!(refused(&lists, "2", "too often"), None);
    // Expressions are shared, so this one of 2¹⁰⁰⁰ terms is cheap. It is 2¹⁰⁰⁰·Z(3).
    let sums = "x := Z(3);".to_owned() + &"x := x + x;".repeat(1000) + "[[x]]";
    assert_eq!(meaning(sums, "").unwrap(), "3 [[[2]]]");
}
