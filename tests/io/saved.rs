//! However an editor saves a file, it means the same.

use std::io::Read;

use tuplecanon::io::{Format, Reader};

use super::samples::SAMPLES;
use super::{check_all, convert, meaning, options, rewrite};

fn wide(text: &str, big_endian: bool) -> Vec<u8> {
    let bytes = |unit: u16| {
        if big_endian {
            unit.to_be_bytes()
        } else {
            unit.to_le_bytes()
        }
    };
    text.encode_utf16().flat_map(bytes).collect()
}

fn as_saved(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("UTF-16 LE", wide(&marked, false)),
        ("UTF-16 BE", wide(&marked, true)),
        ("UTF-16 without a mark", wide(text, false)),
        (
            "UTF-32",
            marked
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
        ),
        ("byte-order mark", marked.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing spaces", text.replace('\n', " \t\n").into()),
        ("blank lines around", format!("\n \n{text}\n\n\n").into()),
        ("wider gaps", text.replace("\n\n", "\n\n\n \n").into()),
        (
            "comment",
            format!("# from [1], 2 generators\n{text}").into(),
        ),
        (
            "title",
            format!("Generators of the group M11 (standard)\n{text}").into(),
        ),
        (
            "Latin-1 title",
            [b"Erzeuger f\xfcr die Gruppe\n", text.as_bytes()].concat(),
        ),
        (
            "underlined title",
            format!("The \"small\" example of the paper\n=====\n{text}").into(),
        ),
        ("code fence", format!("```\n{text}\n```\n").into()),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_tuples() {
    let cases = SAMPLES
        .iter()
        .chain(super::variations::accepted())
        .flat_map(|sample| (0..as_saved("").len()).map(move |way| (sample, way)));
    check_all(cases, |((text, field, expected), way)| {
        let (name, bytes) = as_saved(text).swap_remove(*way);
        let found = meaning(bytes, field).unwrap_or_else(|error| error.to_string());
        (found != *expected).then(|| format!("{name}: {found}"))
    });
}

#[test]
fn double_spacing_gives_the_same_tuples_or_an_error() {
    check_all(SAMPLES, |(text, field, expected)| {
        meaning(text.replace('\n', "\n\n"), field)
            .ok()
            .filter(|found| found != expected)
    });
    let json = r#"{"field":11,"matrices":[[[1,2],[3,4]],[[0,1],[10,0]]]}"#;
    check_all(Format::ALL, |&&format| {
        let spaced = convert(json, "", format).unwrap().replace('\n', "\n\n");
        Some(meaning(spaced, "").unwrap())
            .filter(|found| found != "11 [[[1,2],[3,4]],[[0,1],[10,0]]]")
    });
}

#[test]
fn a_comment_that_says_tuple_changes_nothing() {
    let json = r#"{"field":7,"matrices":[[[1,2],[3,4]]]}"#;
    let written = Format::ALL
        .iter()
        .map(|&format| convert(json, "", format).unwrap());
    check_all(written.chain(["1 7 2 2\n12\n34".to_owned()]), |text| {
        let found =
            meaning(format!("# tuple 1\n{text}"), "").unwrap_or_else(|error| error.to_string());
        (found != "7 [[[1,2],[3,4]]]").then_some(found)
    });
}

#[test]
fn two_headers_inside_a_meataxe_matrix_are_an_error() {
    for first in ["# tuple", "# tuple name=\"b\""] {
        let text = format!("matrix field=2 rows=1 cols=2\n{first}\n# tuple name=\"a\"\n10\n");
        let records: Vec<_> = Reader::new(text.as_bytes(), options("")).collect();
        assert!(records[0].is_err(), "{text}");
    }
}

#[test]
fn a_source_may_deliver_a_byte_at_a_time() {
    struct Trickle<'a>(&'a [u8]);
    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    let json = "{\"name\":\"𝔽 \\\"é\",\n\"field\":3,\"matrices\":[[[1,2]]]}\n".repeat(2);
    for &format in Format::ALL {
        for (name, bytes) in as_saved(&convert(&json, "", format).unwrap()) {
            let records = Reader::new(Trickle(&bytes), options(""));
            let found: String = records
                .map(|record| rewrite(&record.unwrap(), Format::Json).unwrap())
                .collect();
            assert_eq!(
                found,
                convert(&json, "", Format::Json).unwrap(),
                "{format}, {name}"
            );
        }
    }
}
