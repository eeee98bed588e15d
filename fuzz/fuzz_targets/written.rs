//! Tuples and quivers of any shape, with any name, are written in every format and read back.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use tuplecanon::io::{FieldSpec, ReadOptions, Reader};
use tuplecanon_fuzz::{FIELDS, reads_back};

fn matrix(input: &mut Unstructured, order: u64, rows: usize, cols: usize) -> Result<Vec<Vec<u64>>> {
    let mut row = |_| {
        (0..cols)
            .map(|_| input.int_in_range(0..=order - 1))
            .collect()
    };
    (0..rows).map(&mut row).collect()
}

fn record(input: &mut Unstructured) -> Result<String> {
    let field = match input.ratio(1, 8)? {
        true => r#""9","modulus":"x^2+1""#.to_owned(),
        false => format!("{:?}", input.choose(&FIELDS)?),
    };
    let spec: FieldSpec = field.split('"').nth(1).unwrap().parse().unwrap();
    let order = spec.order().try_into().unwrap_or(u64::MAX);
    let name: String = input.arbitrary()?;
    let name: String = name
        .encode_utf16()
        .map(|unit| format!("\\u{unit:04x}"))
        .collect();
    let dims = [
        input.int_in_range(0..=4)?,
        input.int_in_range(0..=90)?,
        input.int_in_range(0..=4)?,
    ];
    let is_quiver = input.arbitrary()?;
    let (mut arrows, mut matrices) = (Vec::new(), Vec::new());
    for _ in 0..input.int_in_range(0..=3)? {
        let ends = if is_quiver {
            [2 * input.choose_index(2)?, input.choose_index(3)?]
        } else {
            [0, 1]
        };
        matrices.push(matrix(input, order, dims[ends[0]], dims[ends[1]])?);
        arrows.push(ends);
    }
    let mut keys = match is_quiver {
        true => format!(r#""dims":{dims:?},"arrows":{arrows:?}"#),
        false => format!(r#""rows":{},"cols":{}"#, dims[0], dims[1]),
    };
    if dims[1] < 6 && input.arbitrary()? {
        let bases = dims.iter().map(|&dim| matrix(input, order, dim, dim));
        let bases = bases.collect::<Result<Vec<_>>>()?;
        keys += &format!(
            r#","bases":{bases:?},"left":{:?},"right":{:?}"#,
            bases[0], bases[1]
        );
    }
    Ok(format!(
        r#"{{"name":"{name}","field":{field},{keys},"matrices":{matrices:?}}}"#
    ))
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(json) = record(&mut Unstructured::new(data)) {
        let mut records = Reader::new(json.as_bytes(), ReadOptions::default());
        reads_back(&records.next().unwrap().unwrap());
    }
});
