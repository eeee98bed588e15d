//! Operands, and where the output goes.

use std::io::{Read, Write};
use std::process::Stdio;

use serde_json::json;

use super::PAIR;
use super::shell::Shell;

const MEMBERS: [&str; 2] = [
    "1 7 2 2\n12\n34\n",
    "matrix field=7 rows=2 cols=2\n01\n60\n",
];

#[test]
fn a_tuple_may_lie_in_one_file_a_list_or_the_files_of_a_stem() {
    let [first, second] = MEMBERS;
    let shell = Shell::with(&[
        ("a.1", first),
        ("a.2", second),
        ("b.1.txt", first),
        ("b.2.txt", second),
        ("c.m1", first),
        ("c.m2", second),
        ("plain", "0 1\n6 0"),
        ("with,comma", &MEMBERS.concat()),
    ]);
    let expected = json!([[[1, 2], [3, 4]], [[0, 1], [6, 0]]]);
    for operand in [
        "a",
        "b",
        "c",
        "a.1,c.m2",
        "a.1,plain --field 7",
        "with,comma",
    ] {
        assert_eq!(
            shell.json(&format!("convert {operand}"))["matrices"],
            expected,
            "{operand}"
        );
    }
    for operand in ["", "-"] {
        assert_eq!(
            shell
                .feed(&format!("convert {operand}"), &MEMBERS.concat())
                .quiet(0),
            shell.out("convert a")
        );
    }
    assert!(
        shell
            .run("convert a.1 a.2")
            .error
            .contains("to read them as one, write a")
    );
    shell.write("a.4", first);
    shell.run("convert a").refused(&["a.4 exists"]);
    shell.write("b.1", first);
    shell.run("convert b").refused(&["b.1 and b.1.txt"]);
    shell.write("c.m3", "1 7 1 1\n1");
    shell.run("convert c").refused(&["c.m3", "matrix 3 is 1×1"]);
}

#[test]
fn a_failed_run_leaves_the_output_file_as_it_was() {
    let input = format!("{PAIR}\n").repeat(5000) + "{";
    let shell = Shell::with(&[("a", &input), ("old", "precious")]);
    shell.run("convert a -o old").refused(&["record 5001"]);
    shell
        .run("convert a --output new")
        .refused(&["record 5001"]);
    assert_eq!(shell.files(), ["a", "old"]);
    assert_eq!(shell.read("old"), "precious");
}

#[test]
fn a_killed_run_leaves_nothing() {
    let shell = Shell::with(&[]);
    let mut child = shell
        .command("convert --threads 1 -o new")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    // A pipe holds far less, so most of this has been converted when the call returns.
    let input = format!("{PAIR}\n").repeat(20_000);
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(shell.files().is_empty());
}

#[test]
fn the_output_may_replace_the_input() {
    let shell = Shell::with(&[("a", PAIR)]);
    let expected = shell.out("convert a");
    assert_eq!(shell.out("convert a -o a"), "");
    assert_eq!(shell.read("a"), expected);
}

#[cfg(unix)]
#[test]
fn the_output_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let shell = Shell::with(&[("a", PAIR), ("private", "")]);
    std::fs::set_permissions(shell.path("private"), PermissionsExt::from_mode(0o600)).unwrap();
    symlink("private", shell.path("link")).unwrap();
    shell.out("convert a -o link");
    assert_eq!(shell.read("private"), shell.out("convert a -o /dev/stdout"));
    assert_eq!(
        shell
            .path("private")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let shell = Shell::with(&[("a", PAIR)]);
    shell
        .script("tuplecanon convert a > /dev/full")
        .refused(&["cannot write standard output"]);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let shell = Shell::with(&[("a", &format!("{PAIR}\n").repeat(20_000))]);
    for arguments in [
        "random --field 2 --rows 2 --length 2 --count 1000000000",
        "canon a --action conjugation",
    ] {
        let mut command = shell.command(arguments);
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &[][..])
        );
    }
}

/// A folder with the files of one kind in `tests/io/inputs`.
fn inputs(kind: &str) -> Shell {
    let shell = Shell::with(&[]);
    let folder = format!("{}/tests/io/inputs/{kind}", env!("CARGO_MANIFEST_DIR"));
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        shell.write(
            entry.file_name().to_str().unwrap(),
            std::fs::read(entry.path()).unwrap(),
        );
    }
    shell
}

#[test]
fn ordinary_files_get_the_right_verdict() {
    for (kind, arguments, status) in [
        (
            "matrix-market",
            "rank1.mtx rank3.mtx --field 5 --action left-right",
            1,
        ),
        ("permutations", "a.g b.g --field 5 --action conjugation", 0),
        ("permutations", "a.g c.g --field 5 --action conjugation", 1),
        ("stacked", "a.txt b.txt --field 5 --action conjugation", 1),
        (
            "stacked",
            "a.txt b.txt --field 5 --action left-right --split",
            1,
        ),
        ("shown-variable", "plain.m shown.m --action conjugation", 0),
        (
            "sage-modulus",
            "a.sage b.sage --action conjugation --field 110017^2 --modulus x^2+x+110016",
            0,
        ),
        ("gap-root", "a.g b.g --action conjugation", 0),
        ("statements", "m.g m.magma", 0),
        ("statements", "session1.g session2.g", 0),
        ("qpa", "m.g m.json", 0),
    ] {
        inputs(kind).run(&format!("iso {arguments}")).quiet(status);
    }
}

#[test]
fn a_stack_keeps_its_meaning_under_left_right_with_a_note() {
    let shell = inputs("stacked");
    let run = shell.run("iso a.txt b.txt --field 5");
    assert_eq!(
        (run.status, run.error.matches("--split").count()),
        (Some(0), 2)
    );
    assert!(
        shell
            .run("convert a.txt --field 5")
            .error
            .contains("note: a.txt: the rows are read as one 4×2")
    );
    // What the command writes states its shape, and the other operand may name the action.
    shell.write("tall", shell.run("convert a.txt --field 5").out);
    assert_eq!(shell.json("convert tall")["rows"], 4);
    shell.write(
        "module",
        "GModuleByMats([[[1,1],[0,1]], [[1,0],[0,1]]] * Z(5)^0, GF(5))",
    );
    shell.run("iso a.txt module --field 5").quiet(0);
}

#[test]
fn convert_writes_the_files_of_the_meataxe() {
    let shell = Shell::with(&[
        ("a", PAIR),
        ("g", "Group((1,2,3), (1,2))"),
        ("two", &[PAIR; 2].join("\n")),
    ]);
    for format in ["meataxe", "meataxe-binary"] {
        shell.out(&format!("convert a --format {format} --stem m"));
        assert_eq!(
            shell.json("convert m")["matrices"],
            shell.json("convert a")["matrices"]
        );
        shell.out(&format!(
            "convert g --field 2 --format {format} --permutations --stem p"
        ));
        assert_eq!(
            shell.json("convert p --field 2"),
            shell.json("convert g --field 2")
        );
    }
    assert_eq!(
        std::fs::read(shell.path("m.1")).unwrap(),
        [7, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 9, 25]
    );
    shell.run("convert m.1 --stem m").refused(&["m.2 exists"]);
    shell
        .run("convert a --format meataxe --permutations")
        .refused(&["permutation"]);
    shell
        .run("convert two --format meataxe-binary -o out")
        .refused(&["several tuples"]);
    shell
        .run("canon a --format meataxe-binary")
        .refused(&["convert"]);
}
