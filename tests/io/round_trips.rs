//! Whatever is written can be read again.

use rand::SeedableRng;
use rand::rngs::StdRng;
use tuplecanon::io::{AnyField, Format, Output, WriteError};
use tuplecanon::{Action, Arrow, FiniteField, Matrix, Representation, Tuple};

use super::{check_all, convert, meaning, options};

const NAME: &str = "a \"b\"\n# tuple rows=9 */ ]]; QUIT; \\ é\u{2028}\u{1b} coding:utf-7";

/// Tuples and quivers of all kinds of shape, with and without labels, in one file.
fn file<F: FiniteField>(field: &F, format: Format) -> Result<String, WriteError> {
    let (rng, mut text) = (&mut StdRng::seed_from_u64(1), Vec::new());
    let mut random = |rows, cols| Matrix::random(field.clone(), rows, cols, rng);
    let shapes = [
        (2, 3, 2),
        (1, 1, 1),
        (1, 4, 3),
        (3, 1, 2),
        (4, 4, 1),
        (2, 90, 1),
        (0, 2, 2),
        (2, 2, 0),
        (2, 0, 1),
        (0, 0, 0),
    ];
    for (number, (rows, cols, length)) in (1..).zip(shapes) {
        let matrices = (0..length).map(|_| random(rows, cols)).collect();
        let tuple = Tuple::with_shape(field.clone(), rows, cols, matrices).unwrap();
        let bases = [random(rows, rows), random(cols.min(4), cols.min(4))];
        Output::tuple(&tuple)
            .place(&[number, 1])
            .write(format, &mut text)?;
        let labelled = Output::tuple(&tuple)
            .name(Some(NAME))
            .action(Some(Action::LeftRight));
        labelled
            .witness(bases.iter().filter(|_| cols <= 4))
            .place(&[number, 2])
            .write(format, &mut text)?;
    }
    for (dims, ends) in [
        (vec![2, 0, 3], vec![(0, 2), (1, 0), (2, 2), (2, 1)]),
        (vec![1], vec![]),
        (vec![], vec![]),
    ] {
        let arrows = ends
            .iter()
            .map(|&(from, to)| Arrow::new(from, to, random(dims[from], dims[to])));
        let quiver = Representation::new(field.clone(), dims.clone(), arrows.collect()).unwrap();
        let bases: Vec<_> = dims.iter().map(|&dim| random(dim, dim)).collect();
        Output::representation(&quiver)
            .witness(&bases)
            .place(&[99])
            .write(format, &mut text)?;
    }
    Ok(String::from_utf8(text).unwrap())
}

pub fn file_over(field: &str, format: Format) -> Result<String, WriteError> {
    match options(field).field.unwrap().build().unwrap() {
        AnyField::Prime(field) => file(&field, format),
        AnyField::BigPrime(field) => file(&field, format),
        AnyField::Extension(field) => file(&field, format),
        _ => unreachable!(),
    }
}

#[test]
fn every_shape_survives_every_format_over_every_kind_of_field() {
    let fields = [
        "2",
        "7",
        "9",
        "11",
        "256",
        "625",
        "65537",
        "2^17",
        "2^32-5",
        "2^64-59",
        "2^255-19",
        "2^64",
        "2^128/x^128+x^7+x^2+x+1",
    ];
    let cases = fields
        .iter()
        .flat_map(|field| Format::ALL.iter().map(move |&format| (field, format)));
    check_all(cases, |&(field, format)| {
        match convert(file_over(field, format).unwrap(), "", Format::Json) {
            Ok(found) => (found != file_over(field, Format::Json).unwrap()).then_some(found),
            Err(error) => Some(error.to_string()),
        }
    });
}

#[test]
fn another_modulus_is_kept_or_refused() {
    let field = "256/x^8+x^4+x^3+x+1";
    for &format in Format::ALL {
        match file_over(field, format) {
            Ok(text) => assert_eq!(
                convert(text, "", Format::Json).unwrap(),
                file_over(field, Format::Json).unwrap()
            ),
            Err(WriteError::NotConway(Format::Gap | Format::MeatAxe)) => continue,
            Err(error) => panic!("{error}"),
        }
        assert!(!matches!(format, Format::Gap | Format::MeatAxe));
    }
}

#[test]
fn the_other_systems_formats_need_no_header() {
    for order in [2, 9, 256, 65537] {
        let json = format!(
            r#"{{"field":{order},"matrices":[[[1,0],[{},1]],[[0,0],[0,0]]]}}"#,
            order - 1
        );
        for format in [Format::MeatAxe, Format::Gap, Format::Magma, Format::Sage] {
            let text = convert(&json, "", format).unwrap();
            let bare: Vec<_> = text
                .lines()
                .filter(|line| !line.contains(" tuple "))
                .collect();
            assert_eq!(
                meaning(bare.join("\n"), "").unwrap(),
                meaning(&json, "").unwrap(),
                "{text}"
            );
        }
    }
}

#[test]
fn a_name_stays_inside_one_comment() {
    for &format in Format::ALL.iter().filter(|&&format| format != Format::Json) {
        let text = file_over("2", format).unwrap();
        assert!(!text.contains(['\u{2028}', '\u{1b}']) && !text.contains("coding:"));
        let mut named = text.lines().filter(|line| line.contains("QUIT")).peekable();
        assert!(named.peek().is_some());
        assert!(named.all(|line| line.starts_with("# tuple ") || line.starts_with("// tuple ")));
    }
}

#[test]
fn a_file_that_is_cut_inside_a_tuple_is_refused() {
    let json = r#"{"field":7,"matrices":[[[1,2],[3,4]],[[0,1],[6,0]]]}"#;
    for &format in Format::ALL {
        let text = convert(json, "", format).unwrap();
        let last_entry = text.rfind('0').unwrap().min(text.rfind('6').unwrap() + 1);
        check_all((1..=last_entry).map(|cut| &text[..cut]), |cut| {
            meaning(cut, "").ok().filter(|found| !found.is_empty())
        });
    }
}

#[test]
#[ignore = "reads the folder TUPLECANON_DATA"]
fn data_files_survive_every_format() {
    let folder =
        std::path::Path::new(&std::env::var_os("TUPLECANON_DATA").unwrap()).join("meataxe");
    let files: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!files.is_empty());
    for path in files {
        let text = std::fs::read_to_string(&path).unwrap();
        let is_permutation = text.starts_with("permutation");
        let json = convert(&text, if is_permutation { "3" } else { "" }, Format::Json).unwrap();
        for &format in Format::ALL {
            let written = convert(&json, "", format).unwrap();
            assert_eq!(
                convert(&written, "", Format::Json).unwrap(),
                json,
                "{path:?}, {format}"
            );
        }
        if !is_permutation {
            // Apart from white space and comments, the file itself comes back.
            let essence = |text: &str| -> String {
                text.lines()
                    .filter(|line| !line.starts_with('#'))
                    .flat_map(str::split_whitespace)
                    .collect()
            };
            assert_eq!(
                essence(&convert(&json, "", Format::MeatAxe).unwrap()),
                essence(&text),
                "{path:?}"
            );
        }
    }
}

/// Version 0.1.0 did not know the Conway polynomial of GF(2³²), and wrote these with any modulus.
#[test]
fn files_with_another_modulus_for_a_large_field_still_open() {
    let header = "# tuple field=4294967296 modulus=1,0,1,1,0,0,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1 \
                  rows=1 cols=1 length=1";
    let gap = "Assert(0, IsZero(Z(2,32)^32+Z(2,32)^7+Z(2,32)^3+Z(2,32)^2+1));\nmatrices := [[[Z(2,32)^32]]];;";
    let meataxe = format!("matrix field=4294967296 rows=1 cols=1\n{header}\n141");
    let expected = convert(format!("{header}\n141"), "", Format::Json).unwrap();
    for text in [format!("{header}\n{gap}"), gap.to_owned(), meataxe] {
        assert_eq!(
            convert(&text, "", Format::Json).unwrap(),
            expected,
            "{text}"
        );
    }
}
