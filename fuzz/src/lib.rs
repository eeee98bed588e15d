//! What the fuzz targets check. libFuzzer itself reports a panic, a hang and a flood of memory.

use tuplecanon::io::{
    AnyField, FieldSpec, Format, Output, ReadOptions, Reader, Record, WriteError,
};
use tuplecanon::{Action, FiniteField};

/// The orders that a byte chooses from.
pub const FIELDS: [&str; 8] = ["7", "2", "9", "256", "2^20", "65537", "2^64-59", "2^127-1"];

/// Reads a file. Its last byte chooses the options, so that any sample file is a seed; a line feed
/// chooses none.
pub fn read(data: &[u8]) {
    let Some((&last, file)) = data.split_last() else {
        return;
    };
    let choice = usize::from(last ^ b'\n');
    let mut options = ReadOptions::default();
    options.field = (choice & 8 != 0).then(|| FIELDS[choice % 8].parse::<FieldSpec>().unwrap());
    options.format = (choice >> 4).checked_sub(10).map(|k| Format::ALL[k]);
    options.action = (choice >> 4 == 8).then_some(Action::Conjugation);
    options.split = choice >> 4 == 9;
    // Writing a large sparse matrix takes long, and that is no hang.
    (options.limits.dim, options.limits.length) = (200, 200);
    (options.limits.entries, options.limits.memory) = (20_000, 100 << 20);
    for record in Reader::new(file, options).take(50) {
        match record {
            Ok(record) => reads_back(&record),
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
        }
    }
}

/// Whatever format a record is written in, it reads back equal.
pub fn reads_back(record: &Record) {
    let Some(json) = write(record, Format::Json, true) else {
        return;
    };
    for format in Format::ALL.iter().copied().chain([Format::MeatAxeBinary]) {
        let labelled = format != Format::MeatAxeBinary;
        let Some(file) = write(record, format, labelled) else {
            continue;
        };
        let shown = String::from_utf8_lossy(&file);
        let records: Vec<_> = Reader::new(&file[..], ReadOptions::default()).collect();
        let [Ok(again)] = &records[..] else {
            panic!("{shown}\ngives {records:?}");
        };
        let expected = if labelled {
            Some(json.clone())
        } else {
            write(record, Format::Json, false)
        };
        assert!(
            write(again, Format::Json, labelled) == expected,
            "{shown}\nreads back changed"
        );
    }
}

/// `None` if an entry is not in the field, or the format cannot hold the record.
fn write(record: &Record, format: Format, labelled: bool) -> Option<Vec<u8>> {
    match record
        .field()
        .build()
        .expect("the field of a record exists")
    {
        AnyField::Prime(field) => write_over(&field, record, format, labelled),
        AnyField::BigPrime(field) => write_over(&field, record, format, labelled),
        // Over huge extensions the arithmetic, not the reader, would take the time.
        AnyField::Extension(field) if field.degree() <= 64 => {
            write_over(&field, record, format, labelled)
        }
        _ => None,
    }
}

fn write_over<F: FiniteField>(
    field: &F,
    record: &Record,
    format: Format,
    labelled: bool,
) -> Option<Vec<u8>> {
    let (tuple, quiver) = (record.tuple(field), record.representation(field));
    let witness = record.witness(field).ok()?;
    let (mut output, dims) = match (&tuple, &quiver) {
        (Ok(tuple), _) => (Output::tuple(tuple), vec![tuple.shape().0, tuple.shape().1]),
        (_, Ok(quiver)) => (Output::representation(quiver), quiver.dims().to_vec()),
        _ => return None,
    };
    if labelled {
        output = output.name(record.name()).action(record.action());
        if witness
            .iter()
            .map(|basis| basis.shape())
            .eq(dims.iter().map(|&dim| (dim, dim)))
        {
            output = output.witness(&witness);
        }
    }
    let mut file = Vec::new();
    match output.write(format, &mut file) {
        Ok(()) => Some(file),
        Err(WriteError::NotConway(_) | WriteError::Unfit { .. }) => None,
        Err(error) => panic!("{error}"),
    }
}
