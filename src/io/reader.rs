//! The stream of records in a source.

use std::collections::VecDeque;
use std::io::Read;

use super::draft::Draft;
use super::split::Splitter;
use super::text::piece::{Piece, PieceKind};
use super::text::remarks::Remarks;
use super::{GuessGuard, ReadError, ReadErrorKind, ReadOptions, Record, binary, json, text};

/// Reads the records of a source in any format, one at a time.
///
/// A bad record is an error item, and the records after it follow. So is a record whose
/// [guessed](Record::field_is_guessed) field differs from an earlier one of its characteristic.
///
/// A source may be compressed by gzip. Memory holds one record, except in a binary file and in a
/// script without `# tuple` headers, which is parsed whole unless each of its tuples is a bare list
/// that starts a line.
pub struct Reader<R> {
    splitter: Option<Splitter<R>>,
    /// Whether nothing is read yet.
    is_fresh: bool,
    options: ReadOptions,
    ready: VecDeque<Result<Record, ReadError>>,
    count: usize,
    /// The line of a text that held no matrix.
    only_words: Option<usize>,
    guard: GuessGuard,
}

/// A record that is cut from its source, so that another thread can parse it.
pub struct Unparsed {
    number: usize,
    body: Body,
}

enum Body {
    Piece(Piece),
    Parsed(Box<Result<Record, ReadError>>),
}

impl<R: Read> Reader<R> {
    /// A reader of this source, which needs no buffer of its own.
    pub fn new(source: R, options: ReadOptions) -> Self {
        Self {
            splitter: Some(Splitter::new(source, &options)),
            is_fresh: true,
            options,
            ready: VecDeque::new(),
            count: 0,
            only_words: None,
            guard: GuessGuard::default(),
        }
    }

    /// The next record, with as much of the parsing left to do as its format allows. Unlike the
    /// iterator, this applies no [`GuessGuard`].
    #[doc(hidden)]
    pub fn next_unparsed(&mut self) -> Option<Unparsed> {
        let body = loop {
            if let Some(result) = self.ready.pop_front() {
                break Body::Parsed(Box::new(result));
            }
            let splitter = self.splitter.as_mut()?;
            if std::mem::take(&mut self.is_fresh)
                && let Some(drafts) = binary::parse(&mut splitter.source, &self.options).transpose()
            {
                self.splitter = None;
                self.ready = finish_together(drafts, &self.options).into();
                continue;
            }
            match splitter.next() {
                Ok(Some(piece)) if piece.kind != PieceKind::Bare => break Body::Piece(piece),
                Ok(Some(piece)) => self.parse_bare(piece),
                Ok(None) => {
                    self.splitter = None;
                    let line = self.only_words.filter(|_| self.count == 0)?;
                    let message = "no matrix was found: the formats are JSON, rows of numbers, \
                                   MeatAxe, Matrix Market, NumPy, GAP, Magma, Sage and Oscar";
                    self.ready
                        .push_back(Err(ReadError::malformed(message).at(line)));
                }
                Err(error) => {
                    self.splitter = None;
                    self.ready.push_back(Err(error));
                }
            }
        };
        self.count += 1;
        Some(Unparsed {
            number: self.count,
            body,
        })
    }

    /// Only parsing tells how many tuples a text without a header holds.
    fn parse_bare(&mut self, mut piece: Piece) {
        let results = finish_together(text::parse(&mut piece, &self.options), &self.options);
        if results.is_empty() {
            self.only_words = text::first_words(&piece);
        }
        for result in results {
            let placed = |mut record: Record| {
                record.place.1 = Some(piece.line);
                record
            };
            self.ready
                .push_back(result.map(placed).map_err(|error| error.at(piece.line)));
        }
    }
}

/// Tuples of one text whose fields are guessed get the least field that holds them all.
fn finish_together(
    drafts: Result<Vec<Draft>, ReadError>,
    options: &ReadOptions,
) -> Vec<Result<Record, ReadError>> {
    let drafts = match drafts {
        Ok(drafts) => drafts,
        Err(error) => return vec![Err(error)],
    };
    let mut results: Vec<_> = drafts
        .into_iter()
        .map(|draft| draft.finish(options))
        .collect();
    let mut guessed: Vec<&mut Record> = results
        .iter_mut()
        .flatten()
        .filter(|record| record.field_is_guessed())
        .collect();
    guessed.sort_by_cached_key(|record| record.field().characteristic());
    let shared = guessed
        .chunk_by_mut(|a, b| a.field().characteristic() == b.field().characteristic())
        .try_for_each(Record::share_field);
    shared.map_or_else(|error| vec![Err(error)], |()| results)
}

impl Unparsed {
    /// The number of the record in its source, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        match &self.body {
            Body::Piece(piece) => piece.size(),
            Body::Parsed(result) => result.as_ref().as_ref().map_or(1, Record::size),
        }
    }

    /// Parses the record now; any error is kept for later.
    pub fn parsed(self, options: &ReadOptions) -> Self {
        let number = self.number;
        let body = Body::Parsed(Box::new(self.parse(options)));
        Self { number, body }
    }

    /// The record, if it is parsed already and sound.
    pub fn record(&self) -> Option<&Record> {
        match &self.body {
            Body::Parsed(result) => result.as_ref().as_ref().ok(),
            Body::Piece(_) => None,
        }
    }

    /// Parses the record, with the options of its reader.
    ///
    /// # Errors
    /// If it is a bad record, or the source failed at this point.
    pub fn parse(self, options: &ReadOptions) -> Result<Record, ReadError> {
        let (result, line) = match self.body {
            Body::Parsed(result) => (*result, None),
            Body::Piece(mut piece) => {
                let draft = match piece.kind {
                    PieceKind::Json => {
                        let mut remarks = Remarks::default();
                        json::parse(&piece.text, piece.line, &mut remarks).map(|draft| Draft {
                            mentions: remarks.into_mentions().or(piece.heading.take()),
                            ..draft
                        })
                    }
                    _ => text::parse(&mut piece, options)
                        .map(|mut drafts| drafts.pop().unwrap_or_default()),
                };
                let result = draft.and_then(|draft| draft.finish(options));
                (
                    result.map_err(|error| error.at(piece.line)),
                    Some(piece.line),
                )
            }
        };
        match result {
            Ok(mut record) => {
                record.place = (self.number, line.or(record.place.1));
                Ok(record)
            }
            Err(error) if error.kind() == ReadErrorKind::Source => Err(error),
            Err(error) => Err(error.in_record(self.number)),
        }
    }
}

impl From<Record> for Unparsed {
    fn from(record: Record) -> Self {
        Self {
            number: record.place.0,
            body: Body::Parsed(Box::new(Ok(record))),
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let record = self.next_unparsed()?.parse(&self.options);
        Some(record.and_then(|record| {
            let admitted = self.guard.admit(record.field(), record.field_is_guessed());
            admitted
                .map_err(|error| record.locate(error))
                .map(|()| record)
        }))
    }
}
