//! The MeatAxe's packed forms, gzip, and damage to binary files.

use std::io::Write;

use flate2::write::GzEncoder;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tuplecanon::field::Prime;
use tuplecanon::io::{Format, Output, ReadErrorKind, Reader};
use tuplecanon::{Matrix, Tuple};

use super::inputs::folder;
use super::{check_all, convert, meaning, options, outcome, rewrite, written};

fn words(words: &[i32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

#[test]
fn binary_meataxe_files_mean_what_the_format_says() {
    let cycle = "2 [[[0,1,0],[0,0,1],[1,0,0]]]";
    let cases = [
        (
            [words(&[2, 1, 9]), vec![0b1100_0001, 0b1000_0000]].concat(),
            "",
            "2 [[[1,1,0,0,0,0,0,1,1]]]",
        ),
        // 2·81 + 1·27 + 2, and a second byte for the sixth entry.
        (
            [words(&[3, 1, 6]), vec![191, 81]].concat(),
            "",
            "3 [[[2,1,0,0,2,1]]]",
        ),
        (
            [words(&[9, 2, 1]), vec![27, 72]].concat(),
            "",
            "9 [[[3],[8]]]",
        ),
        (
            [words(&[256, 1, 1]), vec![200]].concat(),
            "",
            "256 [[[200]]]",
        ),
        (words(&[-1, 3, 1, 2, 3, 1]), "2", cycle),
        (words(&[-1, 3, 1, 1, 2, 0]), "2", cycle),
        (words(&[-1, 3, 1, 2 << 24, 3 << 24, 1 << 24]), "2", cycle),
        (words(&[-8, 1, 2, -1, 9]), "7", "7 [[[6,2]]]"),
        (words(&[-1, 3, 1, 2, 2, 1]), "2", "!no permutation"),
        (
            [words(&[3, 1, 1]), vec![243]].concat(),
            "",
            "!holds no elements",
        ),
        ([words(&[2, 2, 9]), vec![0; 3]].concat(), "", "!cut off"),
        ([words(&[2, 1, 1]), vec![0; 2]].concat(), "", "!cut off"),
        (
            [words(&[2, 1, 1]), vec![0]].concat(),
            "3",
            "!--field says GF(3)",
        ),
        (words(&[2, 1 << 23, 1]), "", "!--max-dim"),
    ];
    check_all(cases, |(bytes, field, expected)| {
        outcome(bytes, field, expected)
    });
}

/// JSON is parsed entry by entry, and so is independent of the packing.
#[test]
fn packed_rows_of_every_width_survive() {
    let rng = &mut StdRng::seed_from_u64(1);
    for order in [2, 3, 4, 7, 9, 16, 17, 251, 256] {
        for cols in [1, 7, 8, 31, 32, 63, 64, 65, 80, 81, 129, 200] {
            let mut row = || Vec::from_iter((0..cols).map(|_| rng.random_range(0..order)));
            let matrices = [[row(), row(), row()], [row(), row(), row()]];
            let json = format!(r#"{{"field":{order},"matrices":{matrices:?}}}"#);
            let record = Reader::new(json.as_bytes(), options(""))
                .next()
                .unwrap()
                .unwrap();
            let expected = meaning(&json, "").unwrap();
            for format in [Format::MeatAxeBinary, Format::MeatAxe, Format::Text] {
                let bytes = written(&record, format).unwrap();
                assert_eq!(meaning(bytes, "").unwrap(), expected, "{format}");
            }
        }
    }
}

#[test]
fn long_lines_of_digits_mix_with_any_others() {
    let row = "0120".repeat(10);
    let file = |body: &str| format!("1 3 3 40\n{body}");
    let expected = meaning(file(&format!("0 {}\n{row}\n{row}", &row[1..])), "").unwrap();
    let cases = [
        (file(&format!("{row}\n{row}\n{row}")), &expected[..]),
        (
            file(&format!("# a\n{row}\n\n{row} # b\n{row}\n")),
            &expected,
        ),
        (file(&row.repeat(3)), &expected),
        (
            file(&format!("{row}\n{row}\n3{}", &row[1..])),
            "!line 4: the entry `3`",
        ),
        (
            file(&format!("{row}\n{row}\n{row}0")),
            "!line 4: there are more",
        ),
        (
            file(&format!("{row}\n{row}0\n{}", &row[1..])),
            "!line 3: the rows are ragged",
        ),
        (
            file(&format!("{row}\n{row}")),
            "!120 entries, and 80 follow",
        ),
        (file(&format!("{row}\n{row}\n{row}\n1 3 1 1\nx")), "!line 6"),
        (format!("/*\n1 3 1 40\n{row}\n*/\n1 2"), "!line "),
    ];
    check_all(cases, |(text, expected)| outcome(text, "3", expected));
}

#[test]
fn permutations_are_written_as_such() {
    let field = Prime::new(3).unwrap();
    let tuple =
        |rows: &[[u64; 3]]| Tuple::new(vec![Matrix::from_indices(field, rows).unwrap()]).unwrap();
    let write = |tuple: &Tuple<Prime>, format| {
        let mut bytes = Vec::new();
        Output::tuple(tuple)
            .permutations(true)
            .write(format, &mut bytes)
            .map(|()| bytes)
    };
    let cycle = tuple(&[[0, 1, 0], [0, 0, 1], [1, 0, 0]]);
    assert_eq!(
        write(&cycle, Format::MeatAxeBinary).unwrap(),
        words(&[-1, 3, 1, 2, 3, 1])
    );
    let text = write(&cycle, Format::MeatAxe).unwrap().repeat(2);
    assert!(text.starts_with(b"permutation degree=3\n"));
    assert_eq!(
        meaning(text, "").unwrap(),
        ["3 [[[0,1,0],[0,0,1],[1,0,0]]]"; 2].join("; ")
    );
    for last in [[2, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 0]] {
        assert!(write(&tuple(&[[0, 1, 0], [0, 0, 1], last]), Format::MeatAxe).is_err());
    }
}

#[test]
fn the_binary_format_refuses_what_it_cannot_hold() {
    for (json, cause) in [
        (r#"{"field":257,"matrices":[[[1]]]}"#, "256"),
        (
            r#"{"field":9,"modulus":"x^2+1","matrices":[[[1]]]}"#,
            "Conway",
        ),
        (
            r#"{"field":2,"matrices":[[[1]]],"left":[[1]],"right":[[1]]}"#,
            "witness",
        ),
        (
            r#"{"field":2,"dims":[1],"arrows":[[0,0]],"matrices":[[[1]]]}"#,
            "quiver",
        ),
        (
            r#"{"field":2,"rows":1,"cols":1,"matrices":[]}"#,
            "without matrices",
        ),
    ] {
        let error = convert(json, "", Format::MeatAxeBinary).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn gzip_may_have_several_members_and_must_be_whole() {
    let packed = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let file = [packed("1 2\n"), packed("3 4\n")].concat();
    assert_eq!(meaning(&file, "7").unwrap(), "7 [[[1,2],[3,4]]]");
    let error = meaning(&file[..file.len() - 3], "7").unwrap_err();
    assert!(error.kind() == ReadErrorKind::Source && error.to_string().contains("gzip"));
}

#[test]
fn a_binary_file_that_is_cut_or_damaged_gives_records_or_errors() {
    for name in ["i2.npy", "f8.npy", "named.npz", "csr.npz", "array.npy.gz"] {
        let whole = std::fs::read(folder("written").join(name)).unwrap();
        for place in 1..whole.len() {
            assert!(
                meaning(&whole[..place], "7").is_err(),
                "{name} cut at {place}"
            );
            let mut damaged = whole.clone();
            damaged[place] ^= 0x19;
            for record in Reader::new(&damaged[..], options("7")).flatten() {
                rewrite(&record, Format::Json).unwrap();
            }
        }
    }
}
