//! Whole files: those in `inputs`, as users made them, and those in `written`, as NumPy, SciPy,
//! galois and Sage wrote them.

use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::write::GzEncoder;
use tuplecanon::Action;
use tuplecanon::io::{Format, ReadOptions, Reader, Record};

use super::{check_all, convert, meaning, options, outcome, rewrite};

pub fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/io")
        .join(name)
}

pub fn input(name: &str) -> Vec<u8> {
    std::fs::read(folder("inputs").join(name)).unwrap()
}

fn record(name: &str, options: ReadOptions) -> Record {
    Reader::new(&input(name)[..], options)
        .next()
        .unwrap()
        .unwrap()
}

const FIVE: &str = "5 [[[2,0],[0,1]],[[1,1],[0,1]]]";
const SHOWN: &str = "5 [[[1,2],[3,4]],[[0,1],[1,0]]]";
const QPA: &str = "3 [[[1,0]],[[0],[1]]]";
/// z³² = z¹⁵ + z⁹ + z⁷ + z⁴ + z³ + 1.
const ROOT: &str = "4294967296 [[[33433]]]";

/// A file, the field that is given with it, and its meaning, or after `!` a part of the error.
#[rustfmt::skip]
pub const INPUTS: &[(&str, &str, &str)] = &[
    ("matrix-market/rank3.mtx", "5", "5 [[[0,1,0],[1,0,0],[0,0,2]]]"),
    ("matrix-market/rank1.mtx", "5", "5 [[[1,1,2],[0,0,0],[0,0,0]]]"),
    ("permutations/a.g", "5", "5 [[[0,1,0],[1,0,0],[0,0,1]],[[1,0,0],[0,0,1],[0,1,0]]]"),
    ("permutations/b.g", "5", "5 [[[0,0,1],[0,1,0],[1,0,0]],[[0,1,0],[1,0,0],[0,0,1]]]"),
    ("permutations/c.g", "5", "5 [[[0,1,0,0],[0,0,1,0],[0,0,0,1],[1,0,0,0]],[[0,1,0,0],[1,0,0,0],[0,0,1,0],[0,0,0,1]]]"),
    ("shown-variable/plain.m", "", SHOWN),
    ("shown-variable/shown.m", "", SHOWN),
    ("stated-field/magma.txt", "", "9 [[[3,0],[0,1]]]"),
    ("stated-field/magma.txt", "27", "!names GF(9), but --field says GF(27)"),
    ("stated-field/magma-7.txt", "", "7 [[[1,6],[0,1]],[[0,1],[6,0]]]"),
    ("stated-field/magma-7.txt", "5", "!names GF(7), but --field says GF(5)"),
    ("stated-field/sage.txt", "", "7 [[[1,6],[0,1]],[[5,0],[0,1]]]"),
    ("stated-field/sage.txt", "5", "!names GF(7), but --field says GF(5)"),
    ("stated-field/session.txt", "", "9 [[[3,0],[0,1]]]"),
    ("stated-field/session.txt", "25", "!--field says GF(25)"),
    ("stated-field/session.txt", "9/x^2+2*x+2", "!--field says GF(9)"),
    ("sage-modulus/a.sage", "", "!--modulus"),
    ("sage-modulus/b.sage", "110017^2", "!--modulus"),
    // Sage chooses x² + x − 1, so a² = 1 − a.
    ("sage-modulus/a.sage", "110017^2/x^2+x+110016", "12103740289 [[[12103630273]]]"),
    ("sage-modulus/b.sage", "110017^2/x^2+x+110016", "12103740289 [[[12103630273]]]"),
    ("gap-root/a.g", "", ROOT),
    ("gap-root/b.g", "", ROOT),
    ("gap-root/a.g", "2^32/x^32+x^7+x^3+x^2+1", "!Conway"),
    ("hex-key/kat.rsp", "", "!--layout"),
    ("hex-key/key.hex", "4294967291", "!--layout"),
    ("hex-key/raw.pk", "", "!--layout"),
    ("statements/m.g", "", FIVE),
    ("statements/m.magma", "", FIVE),
    ("statements/session1.g", "", FIVE),
    ("statements/session2.g", "", FIVE),
    ("statements/m.sage", "", "5 [[[2,0],[0,1]]]"),
    ("statements/ext.magma", "", "9 [[[3,1],[0,4]]]"),
    ("statements/record.g", "", "2 [[[0,1],[1,0]],[[0,1],[1,0]]]"),
    ("constructors/algebra.txt", "", "2 [[[1,0],[1,1]]]"),
    ("constructors/dict.sage", "", "3 [[[0,2],[0,0]]]"),
    ("constructors/display.txt", "", "1048576 [[[1048575,1048574],[2,1]]]"),
    ("constructors/galois.txt", "", "3 [[[1,2],[0,1]]]"),
    ("constructors/gmodule.m", "", "3 [[[1,1],[0,1]]]"),
    ("constructors/oscar.jl", "", "3 [[[1,2],[0,1]]]"),
    ("constructors/oscar.txt", "9", "9 [[[4,0],[6,3]]]"),
    ("constructors/ring.sage", "", "9 [[[3,1]]]"),
    ("constructors/set.txt", "3", "3 [[[1,1],[0,1]],[[0,1],[2,0]]]"),
    ("constructors/sparse.m", "", "3 [[[1,0],[2,0]]]"),
    ("constructors/view.txt", "2^20", "1048576 [[[2,8],[0,2]]]"),
    ("constructors/view.txt", "", "!--field"),
    ("qpa/m.json", "", QPA),
    ("qpa/m.g", "", QPA),
    ("qpa/display.txt", "", QPA),
];

#[test]
fn every_input_has_its_meaning_also_under_gzip() {
    check_all(INPUTS, |(name, field, expected)| {
        let mut packed = GzEncoder::new(Vec::new(), Default::default());
        packed.write_all(&input(name)).unwrap();
        outcome(input(name), field, expected).or(outcome(packed.finish().unwrap(), field, expected))
    });
}

#[test]
fn a_stated_modulus_is_kept() {
    for name in [
        "stated-field/session.txt",
        "statements/ext.magma",
        "constructors/ring.sage",
    ] {
        for field in ["", "9", "9/x^2+1"] {
            let json = convert(input(name), field, Format::Json).unwrap();
            assert!(json.contains(r#""modulus":[1,0,1]"#), "{name}: {json}");
        }
    }
}

#[test]
fn a_module_means_conjugation() {
    for name in [
        "m.g",
        "m.magma",
        "record.g",
        "session2.g",
        "../constructors/gmodule.m",
    ] {
        let action = record(&format!("statements/{name}"), options("")).action();
        assert_eq!(action, Some(Action::Conjugation), "{name}");
    }
    let printed = convert(
        "GModule of dimension 1 over GF(3)\n[1]\n[2]",
        "",
        Format::Json,
    )
    .unwrap();
    assert!(
        printed.contains(r#""action":"conjugation","rows":1"#),
        "{printed}"
    );
    assert_eq!(record("statements/session1.g", options("")).action(), None);
}

#[test]
fn qpa_gives_the_quiver_too() {
    let json = |name| convert(input(name), "", Format::Json).unwrap();
    assert_eq!(
        [json("qpa/m.g"), json("qpa/display.txt")],
        [json("qpa/m.json"), json("qpa/m.json")]
    );
    assert!(
        record("qpa/display.txt", options(""))
            .doubt()
            .unwrap()
            .contains("1→2, 2→3")
    );
    assert_eq!(record("qpa/m.g", options("")).doubt(), None);
}

#[test]
fn a_stack_is_split_where_it_must_be_or_on_request() {
    for (name, field, squares) in [
        ("stacked/a.txt", "5", "5 [[[1,1],[0,1]],[[1,0],[0,1]]]"),
        ("stacked/b.txt", "5", "5 [[[0,1],[1,0]],[[2,0],[0,3]]]"),
        ("stacked/two.txt", "3", "3 [[[1,2],[0,1]],[[0,1],[2,0]]]"),
        ("stacked/mixed.txt", "", "9 [[[3,0],[0,1]],[[2,1],[2,0]]]"),
    ] {
        let read = |action, split| {
            let mut options = options(field);
            (options.action, options.split) = (action, split);
            record(name, options)
        };
        for split in [
            read(Some(Action::Conjugation), false),
            read(Some(Action::LeftRight), true),
        ] {
            assert_eq!(
                meaning(rewrite(&split, Format::Json).unwrap(), "").unwrap(),
                squares
            );
            assert_eq!(split.doubt(), None);
        }
        for whole in [read(None, false), read(Some(Action::LeftRight), false)] {
            assert_eq!(whole.shape(), Some((4, 2)));
            assert!(whole.doubt().unwrap().contains("--split"));
        }
    }
}

/// `scripts/check-formats --all` points `TUPLECANON_WRITTEN` to files that are written anew.
#[test]
fn what_other_programs_wrote_has_the_meaning_that_they_report() {
    let folder = std::env::var_os("TUPLECANON_WRITTEN").map_or(folder("written"), PathBuf::from);
    let index = std::fs::read_to_string(folder.join("index.jsonl")).unwrap();
    assert!(index.lines().count() > 40);
    check_all(index.lines(), |line| {
        let entry: serde_json::Value = serde_json::from_str(line).unwrap();
        let [file, field, expected] =
            ["file", "field", "meaning"].map(|key| entry[key].as_str().unwrap());
        outcome(std::fs::read(folder.join(file)).unwrap(), field, expected)
    });
}
