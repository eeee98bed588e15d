//! What an operand names: a file, standard input, or one tuple in several files.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use tuplecanon::io::{Reader, Record, Unparsed};

use crate::context::Context;
use crate::failure::{Failure, Result, bail};

pub type Records = Box<dyn Iterator<Item = Unparsed> + Send>;

/// How messages call an operand.
pub fn name(operand: &Path) -> String {
    match is_standard_input(operand) {
        true => "standard input".to_owned(),
        false => operand.display().to_string(),
    }
}

pub fn is_standard_input(operand: &Path) -> bool {
    operand == Path::new("-")
}

/// The operands, or standard input if there are none.
pub fn or_standard_input(operands: &[PathBuf]) -> Vec<PathBuf> {
    match operands {
        [] => vec!["-".into()],
        _ => operands.to_vec(),
    }
}

pub fn check_distinct_streams(a: &Path, b: &Path) -> Result<()> {
    if is_standard_input(a) && is_standard_input(b) {
        bail!("only one of the two operands can be standard input");
    }
    Ok(())
}

impl Context {
    /// The bytes of a file, or of standard input for `-`.
    pub fn open(&self, path: &Path) -> Result<Box<dyn Read + Send>> {
        if is_standard_input(path) {
            return Ok(Box::new(self.progress.standard_input()));
        }
        match File::open(path) {
            Ok(file) => Ok(Box::new(file)),
            Err(error) => Err(Failure::fatal(format_args!(
                "cannot read {}: {error}",
                path.display()
            ))),
        }
    }

    /// The records of an operand.
    pub fn records(&self, operand: &Path) -> Result<Records> {
        let mut records = self.unnoted_records(operand)?;
        // The first record speaks for the file, so that a long stream gets one note.
        let first = records.next().map(|first| first.parsed(&self.reading));
        if let Some(record) = first.as_ref().and_then(Unparsed::record) {
            self.note_doubt(record, operand);
        }
        Ok(Box::new(first.into_iter().chain(records)))
    }

    fn note_doubt(&self, record: &Record, operand: &Path) {
        if let Some(doubt) = record.doubt() {
            self.progress
                .note(format_args!("note: {}: {doubt}", name(operand)));
        }
    }

    fn unnoted_records(&self, operand: &Path) -> Result<Records> {
        let files = members(operand)
            .map_err(|failure| Failure::fatal(failure).in_source(&name(operand)))?;
        let mut tuple: Option<Record> = None;
        for file in &files {
            let member = self.only_record(self.file_records(file)?, file)?;
            match &mut tuple {
                None => tuple = Some(member),
                Some(tuple) => tuple
                    .append(member, &self.reading.limits)
                    .map_err(|error| Failure::from(error).in_source(&name(file)))?,
            }
        }
        match tuple {
            Some(tuple) => Ok(Box::new([tuple.into()].into_iter())),
            None => self.file_records(operand),
        }
    }

    fn file_records(&self, path: &Path) -> Result<Records> {
        let mut reader = Reader::new(self.open(path)?, self.reading.clone());
        Ok(Box::new(std::iter::from_fn(move || reader.next_unparsed())))
    }

    fn only_record(&self, mut records: Records, source: &Path) -> Result<Record> {
        let mut only = || {
            let Some(first) = records.next() else {
                bail!("there is no tuple in it");
            };
            let record = first.parse(&self.reading)?;
            if let Some(second) = records.next() {
                second.parse(&self.reading)?;
                bail!("it holds several tuples, and one is needed here");
            }
            Ok(record)
        };
        only().map_err(|failure| failure.in_source(&name(source)))
    }

    /// The one record of an operand.
    pub fn single(&self, operand: &Path) -> Result<Record> {
        self.only_record(self.records(operand)?, operand)
    }

    /// The one record of each of two operands, over one field.
    pub fn pair(&self, a: &Path, b: &Path) -> Result<[Record; 2]> {
        check_distinct_streams(a, b)?;
        let read = |operand| self.only_record(self.unnoted_records(operand)?, operand);
        let mut records = [read(a)?, read(b)?];
        let action = self
            .options
            .action
            .or(records.iter().find_map(Record::action));
        for (record, operand) in records.iter_mut().zip([a, b]) {
            if let Some(action) = action {
                record.expect_action(action);
            }
            self.note_doubt(record, operand);
        }
        Record::share_field(&mut records)
            .map_err(|error| Failure::from(error).in_source(&both(a, b)))?;
        Ok(records)
    }
}

pub fn both(a: &Path, b: &Path) -> String {
    format!("{} and {}", name(a), name(b))
}

/// The files of a comma list or a stem, or none if the operand is a file itself.
fn members(operand: &Path) -> Result<Vec<PathBuf>> {
    if is_standard_input(operand) || operand.exists() && !operand.is_dir() {
        return Ok(Vec::new());
    }
    let mut families = [".", ".m"]
        .into_iter()
        .flat_map(|before| ["", ".txt", ".gz"].map(|after| (before, after)))
        .filter_map(|(before, after)| {
            let file = move |number: usize| {
                let mut name = operand.as_os_str().to_owned();
                name.push(format!("{before}{number}{after}"));
                PathBuf::from(name)
            };
            file(1).exists().then_some(file)
        });
    let list = operand.to_str().filter(|list| list.contains(','));
    match (families.next(), families.next(), list) {
        (Some(file), None, _) => {
            let length = (1..).take_while(|&number| file(number).exists()).count();
            if let Some(stray) = (length + 2..length + 20)
                .chain([0])
                .map(file)
                .find(|file| file.exists())
            {
                bail!(
                    "{} exists, but the files that count from 1 end at {length}: give a comma list",
                    stray.display()
                );
            }
            Ok((1..=length).map(file).collect())
        }
        (Some(one), Some(other), _) => {
            bail!(
                "both {} and {} exist: give the files as a comma list",
                one(1).display(),
                other(1).display()
            )
        }
        (None, _, Some(list)) => Ok(list.split(',').map(PathBuf::from).collect()),
        (None, _, None) if operand.is_dir() => bail!("it is a folder: name the files in it"),
        (None, _, None) => {
            bail!("there is no such file, and no files with this stem and .1, .1.txt or .m1")
        }
    }
}
