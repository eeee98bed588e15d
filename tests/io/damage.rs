//! No damaged file makes a parser panic or hang.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tuplecanon::io::{Format, Reader};

use super::round_trips::file_over;
use super::samples::SAMPLES;
use super::{convert, options, rewrite};

const SNIPPETS: &[&str] = &[
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    "<",
    ">",
    ",",
    ";",
    "\"",
    "\\",
    "\n",
    "\n\n",
    " ",
    "#",
    "/*",
    "-",
    "^",
    "*",
    "/",
    "!",
    "|",
    ".",
    "=",
    ":=",
    "0",
    "1",
    "9",
    "[]",
    "é",
    "\u{feff}",
    "\0",
    "99999999999999999999",
    "4294967296",
    "1e9",
    "Z(4)",
    "GF(9)",
    "z",
    "$.1",
    "\n# tuple ",
    " rows=0",
    " witness=yes",
    " dims=1 arrows=0>0",
    "\n12 1 0 3\n",
    "\nmatrix field=2 rows=0 cols=3\n",
    "gap> ",
];

#[derive(Clone, Debug)]
enum Edit {
    Insert(&'static str),
    Overwrite(u8),
    Delete(usize),
    Repeat(usize),
    Truncate,
}

fn edit() -> impl Strategy<Value = Edit> {
    prop_oneof![
        6 => select(SNIPPETS).prop_map(Edit::Insert),
        2 => any::<u8>().prop_map(Edit::Overwrite),
        4 => (1..8_usize).prop_map(Edit::Delete),
        2 => (1..30_usize).prop_map(Edit::Repeat),
        1 => Just(Edit::Truncate),
    ]
}

fn seeds() -> Vec<(String, &'static str)> {
    let mut seeds: Vec<_> = SAMPLES
        .iter()
        .chain(super::variations::accepted())
        .map(|&(text, field, _)| (text.to_owned(), field))
        .collect();
    let json = file_over("9", Format::Json).unwrap();
    for line in json
        .lines()
        .filter(|line| line.len() < 300)
        .skip(1)
        .step_by(2)
    {
        seeds.extend(
            Format::ALL
                .iter()
                .map(|&format| (convert(line, "", format).unwrap(), "")),
        );
    }
    seeds
}

/// What is accepted must also survive being written and read again.
fn survives(cases: u32) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    };
    let forced = proptest::option::weighted(0.2, select(Format::ALL));
    let damaged = (
        select(seeds()),
        prop::collection::vec((any::<Index>(), edit()), 1..4),
    )
        .prop_map(|((text, field), edits)| {
            let mut bytes = text.into_bytes();
            for (place, edit) in edits {
                let place = place.index(bytes.len() + 1);
                let span = |length: usize| place..bytes.len().min(place + length);
                let (range, new) = match edit {
                    Edit::Insert(snippet) => (span(0), snippet.into()),
                    Edit::Overwrite(byte) => (span(1), vec![byte]),
                    Edit::Delete(length) => (span(length), Vec::new()),
                    Edit::Repeat(length) => (span(0), bytes[span(length)].to_vec()),
                    Edit::Truncate => (span(bytes.len()), Vec::new()),
                };
                bytes.splice(range, new);
            }
            (bytes, field)
        });
    proptest!(config, |((bytes, field) in damaged, format in forced)| {
        let mut options = options(field);
        (options.format, options.limits.dim) = (format, 100);
        for (count, record) in Reader::new(&bytes[..], options).enumerate() {
            prop_assert!(count <= bytes.len());
            match record.and_then(|record| rewrite(&record, Format::Json)) {
                Ok(json) if json.contains("\"left\"") || json.contains("\"bases\"") => {}
                Ok(json) => prop_assert_eq!(convert(&json, "", Format::Json).unwrap(), json),
                Err(error) => prop_assert!(!error.to_string().contains(char::is_control), "{error:?}"),
            }
        }
    });
}

#[test]
fn damaged_files_give_records_or_errors() {
    survives(100_000);
}

#[test]
#[ignore = "slow"]
fn slow_damaged_files_give_records_or_errors() {
    survives(1_500_000);
}
