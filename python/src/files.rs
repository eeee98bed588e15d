//! Reading and writing the library's file formats.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use tuplecanon::Monitor;
use tuplecanon::io::{Format, ReadOptions, Reader, Record};

use crate::failure::{Failure, Result, bail, reworded};
use crate::field::Field;
use crate::limits::limits;
use crate::object::{Object, action_named, with_typed};
use crate::run::{Place, run};

/// What a record holds, its field, its name, its action, and another way to read it.
type Contents = (
    Object,
    Field,
    Option<String>,
    Option<&'static str>,
    Option<String>,
);

/// The field, the format, the action, and whether stacked matrices are split.
type Reading<'py> = (
    Option<PyRef<'py, Field>>,
    Option<String>,
    Option<String>,
    bool,
);

pub fn options((field, format, action, split): &Reading<'_>) -> Result<ReadOptions> {
    let mut options = ReadOptions::default();
    options.field = field.as_ref().map(|field| field.spec.clone());
    options.format = format.as_deref().map(str::parse).transpose()?;
    (options.action, options.split) = (action_named(action.as_deref())?, *split);
    options.limits = limits();
    Ok(options)
}

/// A failure is an `OSError` of the usual subclass.
pub fn open(path: &Path) -> std::io::Result<File> {
    let named = |error: std::io::Error| {
        std::io::Error::new(error.kind(), format!("{}: {error}", path.display()))
    };
    File::open(path).map_err(named)
}

fn records(
    source: Box<dyn Read + Send>,
    options: ReadOptions,
    monitor: &Monitor,
) -> Result<Vec<Record>> {
    let reader = Reader::new(source, options).take_while(|_| !monitor.is_cancelled());
    reader.map(|record| Ok(record?)).collect()
}

fn contents(record: &Record) -> Result<Contents> {
    let (name, action) = (record.name().map(str::to_owned), record.action());
    let field = Field::of(record.field())?;
    Ok((
        Object::of(record)?,
        field,
        name,
        action.map(|action| action.name()),
        record.doubt().map(reworded),
    ))
}

#[pyfunction]
pub fn read_file(py: Python<'_>, path: PathBuf, reading: Reading<'_>) -> PyResult<Vec<Contents>> {
    let (file, options) = (open(&path)?, options(&reading)?);
    run(py, Place::Pool(None), move |monitor| {
        let all = records(Box::new(file), options, monitor)
            .and_then(|all| all.iter().map(contents).collect());
        all.map_err(|failure: Failure| failure.within(path.display()))
    })
}

#[pyfunction]
pub fn read_text(py: Python<'_>, text: Vec<u8>, reading: Reading<'_>) -> PyResult<Vec<Contents>> {
    let options = options(&reading)?;
    run(py, Place::Pool(None), move |monitor| {
        records(Box::new(Cursor::new(text)), options, monitor)?
            .iter()
            .map(contents)
            .collect()
    })
}

/// One tuple, whose members are spread over these files.
#[pyfunction]
pub fn read_members(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    reading: Reading<'_>,
) -> PyResult<Contents> {
    let files = paths
        .iter()
        .map(|path| open(path))
        .collect::<std::io::Result<Vec<_>>>()?;
    let options = options(&reading)?;
    run(py, Place::Pool(None), move |monitor| {
        let mut tuple: Option<Record> = None;
        let mut append = |file: File| -> Result<()> {
            let mut found = records(Box::new(file), options.clone(), monitor)?;
            match (found.pop(), found.len(), &mut tuple) {
                (Some(member), 0, Some(tuple)) => tuple.append(member, &options.limits)?,
                (Some(member), 0, None) => tuple = Some(member),
                (Some(_), ..) => bail!("it holds several tuples, and one is needed here"),
                (None, ..) => bail!("there is no tuple in it"),
            }
            Ok(())
        };
        for (path, file) in paths.iter().zip(files) {
            append(file).map_err(|failure| failure.within(path.display()))?;
        }
        match tuple {
            Some(tuple) => contents(&tuple),
            None => bail!("no file was given"),
        }
    })
}

/// The record at this place in a file, from 1.
#[pyfunction]
pub fn write_object(
    py: Python<'_>,
    object: Object,
    format: &str,
    name: Option<String>,
    action: Option<&str>,
    place: usize,
) -> PyResult<Vec<u8>> {
    let (format, action) = (
        format.parse::<Format>().map_err(Failure::from)?,
        action_named(action)?,
    );
    run(py, object.place(), move |_| {
        let mut bytes = Vec::new();
        with_typed!(object, |typed| {
            typed
                .output(action)
                .name(name.as_deref())
                .place(&[place])
                .write(format, &mut bytes)?
        });
        Ok(bytes)
    })
}
