//! Reading and writing: what each format means, round trips, and what is refused.

mod binary;
mod classes;
mod damage;
mod inputs;
mod memory;
mod refusals;
mod round_trips;
mod samples;
mod saved;
#[cfg(feature = "serde")]
mod serde_types;
mod variations;

use tuplecanon::FiniteField;
use tuplecanon::io::{AnyField, Format, Output, ReadError, ReadOptions, Reader, Record};

/// The options for a field such as `9` or `256/x^8+x^4+x^3+x+1`, or for none if it is empty.
fn options(field: &str) -> ReadOptions {
    match field.split_once('/') {
        _ if field.is_empty() => ReadOptions::default(),
        None => field.parse::<tuplecanon::io::FieldSpec>().unwrap().into(),
        Some((order, modulus)) => options(order)
            .field
            .unwrap()
            .with_modulus(modulus)
            .unwrap()
            .into(),
    }
}

/// A record, with its labels and its witness, in a format of text.
fn rewrite(record: &Record, format: Format) -> Result<String, ReadError> {
    written(record, format).map(|bytes| String::from_utf8(bytes).unwrap())
}

/// The same in any format.
fn written(record: &Record, format: Format) -> Result<Vec<u8>, ReadError> {
    fn over<F: FiniteField>(
        field: &F,
        record: &Record,
        format: Format,
    ) -> Result<Vec<u8>, ReadError> {
        let (tuple, quiver, witness) = (
            record.tuple(field),
            record.representation(field),
            record.witness(field)?,
        );
        let output = match record.shape() {
            Some(_) => Output::tuple(match tuple {
                Ok(ref tuple) => tuple,
                Err(error) => return Err(error),
            }),
            None => Output::representation(match quiver {
                Ok(ref quiver) => quiver,
                Err(error) => return Err(error),
            }),
        };
        let mut text = Vec::new();
        let output = output
            .name(record.name())
            .action(record.action())
            .witness(&witness);
        output
            .write(format, &mut text)
            .map_err(std::io::Error::other)?;
        Ok(text)
    }
    match record.field().build()? {
        AnyField::Prime(field) => over(&field, record, format),
        AnyField::BigPrime(field) => over(&field, record, format),
        AnyField::Extension(field) => over(&field, record, format),
        _ => unreachable!(),
    }
}

/// Every record of a text, in a format.
fn convert(text: impl AsRef<[u8]>, field: &str, format: Format) -> Result<String, ReadError> {
    Reader::new(text.as_ref(), options(field))
        .map(|record| rewrite(&record?, format))
        .collect()
}

/// The order and the indices of each tuple, as `9 [[[1,3]]]; 9 [[[0,1]]]`.
fn meaning(text: impl AsRef<[u8]>, field: &str) -> Result<String, ReadError> {
    let summary = |line: &str| {
        let object: serde_json::Value = serde_json::from_str(line).unwrap();
        format!("{} {}", object["field"], object["matrices"]).replace('"', "")
    };
    Ok(convert(text, field, Format::Json)?
        .lines()
        .map(summary)
        .collect::<Vec<_>>()
        .join("; "))
}

/// What a file gives, if that is not its meaning, or after `!` an error with this in it.
fn outcome(file: impl AsRef<[u8]>, field: &str, expected: &str) -> Option<String> {
    match (meaning(file, field), expected.strip_prefix('!')) {
        (Ok(found), _) => (found != expected).then_some(found),
        (Err(error), cause) => Some(error.to_string())
            .filter(|message| cause.is_none_or(|cause| !message.contains(cause))),
    }
}

/// Runs `check` on every case, and reports the first twenty that fail.
fn check_all<T: std::fmt::Debug>(
    cases: impl IntoIterator<Item = T>,
    check: impl Fn(&T) -> Option<String>,
) {
    let failures = cases
        .into_iter()
        .filter_map(|case| Some(format!("{case:?}\n  gave {}\n", check(&case)?)));
    let failures: String = failures.take(20).collect();
    assert!(failures.is_empty(), "{failures}");
}
