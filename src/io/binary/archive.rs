//! Reads `.npz` files: zip archives of arrays, from NumPy's `savez` or SciPy's `save_npz`.

use std::io::{BufRead, BufReader, Cursor, Read};

use zip::ZipArchive;

use super::numpy::{Array, Arrays};
use crate::io::draft::{Draft, Implied};
use crate::io::error::{excerpt, refuse};
use crate::io::mention::{Claim, Mention};
use crate::io::raw::RawMatrix;
use crate::io::{FieldSpec, Limits, ReadError};

fn damaged(error: zip::result::ZipError) -> ReadError {
    ReadError::malformed(format_args!(
        "the zip archive cannot be read: {}",
        excerpt(&error.to_string())
    ))
}

pub(super) fn parse(bytes: &mut dyn BufRead, limits: &Limits) -> Result<Vec<Draft>, ReadError> {
    // The list of members stands at the end.
    let mut whole = Vec::new();
    bytes.take(limits.memory / 4 + 1).read_to_end(&mut whole)?;
    limits.check_memory(
        "reading even the start of the archive",
        4 * whole.len() as u64,
    )?;
    let mut archive = ZipArchive::new(Cursor::new(whole)).map_err(damaged)?;
    let (mut arrays, mut members) = (Arrays::new(limits), Vec::new());
    for k in 0..archive.len() {
        let file = archive.by_index(k).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        let Some(name) = name.strip_suffix(".npy") else {
            refuse!(
                "the zip archive holds {}, which is no NumPy array: unpack it first",
                excerpt(&name)
            );
        };
        let mut file = BufReader::new(file);
        members.push((name.to_owned(), arrays.read(&mut file)?));
        // Only at the end is the checksum compared.
        if !file.fill_buf()?.is_empty() {
            refuse!("the array {} is longer than its header says", excerpt(name));
        }
    }
    let member = |wanted: &str| {
        members
            .iter()
            .find(|(name, _)| name == wanted)
            .map(|(_, array)| array)
    };
    if member("format").and(member("data")).is_some() {
        arrays.loose.matrices.push(sparse(&member, limits)?);
        return arrays.into_drafts();
    }
    let (mut field, mut mentions) = (None, Vec::new());
    for (name, array) in members {
        let integers = array
            .codes
            .iter()
            .filter_map(|&code| arrays.symbols.as_integer(code));
        let order = || FieldSpec::from_power(integers.clone().sum(), &1.into());
        let mut mention = |claim| {
            mentions.push(Mention {
                claim,
                line: 1,
                firm: true,
            })
        };
        match (&name[..], array.shape.len()) {
            ("field" | "q", 0) => field = Some(order()?),
            ("p" | "characteristic" | "modulus", 0) => mention(Claim::Subfield(order()?)),
            // NumPy and galois list the highest coefficient first, and our JSON the lowest.
            ("modulus" | "irreducible_poly", _) => mention(Claim::Polynomial(None)),
            // Any other number, such as a size or a seed, has no bearing on the matrices.
            (_, 0) => {}
            _ => arrays.add(
                array,
                Some(&name[..]).filter(|name| !name.starts_with("arr_")),
            )?,
        }
    }
    let (mut drafts, mentions) = (arrays.into_drafts()?, Some(mentions.into()));
    for draft in &mut drafts {
        draft.mentions.clone_from(&mentions);
        if let Some(field) = &field {
            draft.state_field(field.clone(), Implied::Any)?;
        }
    }
    Ok(drafts)
}

/// SciPy's matrix, by coordinates or with compressed rows or columns.
fn sparse<'a>(
    member: &dyn Fn(&str) -> Option<&'a Array>,
    limits: &Limits,
) -> Result<RawMatrix, ReadError> {
    let codes = |name| member(name).map_or(&[][..], |array| &array.codes);
    let sizes = |name| Vec::from_iter(codes(name).iter().map(|&code| code as usize));
    // Line k has the entries from indptr[k] up to indptr[k + 1].
    let lines = || {
        let starts = sizes("indptr");
        let line = |entry| {
            starts
                .partition_point(|&start| start <= entry)
                .wrapping_sub(1)
        };
        let is_sound = starts.is_sorted() && starts.last() == Some(&codes("data").len());
        Vec::from_iter((0..codes("data").len()).filter(|_| is_sound).map(line))
    };
    limits.check_memory("reading the arrays", 80 * codes("data").len() as u64)?;
    let format: String = codes("format")
        .iter()
        .filter_map(|&code| char::from_u32(code))
        .collect();
    let (i, j) = match &format[..] {
        "coo" => (sizes("row"), sizes("col")),
        "csr" => (lines(), sizes("indices")),
        "csc" => (sizes("indices"), lines()),
        _ => refuse!(
            "SciPy's format {} is not read: convert it with tocsr()",
            excerpt(&format)
        ),
    };
    let data = codes("data");
    let (&[rows, cols], true) = (&sizes("shape")[..], [i.len(), j.len()] == [data.len(); 2]) else {
        refuse!("the arrays of the sparse matrix do not fit together");
    };
    let entries = i.into_iter().zip(j).zip(data);
    RawMatrix::sparse(
        rows,
        cols,
        entries.map(|((i, j), &code)| (i, j, code)).collect(),
    )
}
