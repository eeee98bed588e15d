//! Class tables. Between Python and here a table is the JSON lines that the command would write.

use std::io::{Cursor, Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rayon::prelude::*;
use tuplecanon::classify::{Class, ClassTable, Digests, Member, StoredForm, TableReader, merge};
use tuplecanon::io::{FieldSpec, Format, GuessGuard, Output, ReadOptions, Reader, Unparsed};
use tuplecanon::tensor::{Leg, Symmetry};
use tuplecanon::{Action, Digest, FiniteField, Method, Monitor};

use crate::failure::{Failure, Result, bail, reworded};
use crate::field::{Field, with_field};
use crate::files::{open, options};
use crate::form::{TypedForm, method_named};
use crate::object::{Object, Typed, action_named, with_typed};
use crate::run::{Place, run};
use crate::tensor;

/// So many bytes of records are worked on at a time, for each thread.
const BATCH_BYTES: usize = 1 << 16;

/// The caches of tiny tuples, which serve all pieces that come to this process.
static SPIN: LazyLock<Digests> = LazyLock::new(|| Digests::new(Method::Spin));
static HIERARCHICAL: LazyLock<Digests> = LazyLock::new(|| Digests::new(Method::Hierarchical));

/// The lines, the number of tuples, the fields of the records with whether they are guessed, and
/// the first doubt about a record.
type Table = (Vec<u8>, u64, Vec<(Field, bool)>, Option<String>);

/// What is known of a record when its turn comes to be counted.
struct Sorted {
    scheme: &'static str,
    digest: Digest,
    name: Option<String>,
    representative: Option<StoredForm>,
    /// The field of a record from a file, and whether it is guessed.
    field: Option<(FieldSpec, bool)>,
    /// Another way to read it.
    doubt: Option<String>,
}

struct Counter {
    action: Option<Action>,
    method: Method,
    /// If the records are tensors, their symmetry and the seconds that each may take.
    tensors: Option<(Symmetry, f64)>,
    representatives: bool,
    table: ClassTable,
    count: u64,
    fields: Vec<(FieldSpec, bool)>,
    doubt: Option<String>,
}

impl Counter {
    fn sort<F: FiniteField>(
        &self,
        typed: &Typed<F>,
        stated: Option<Action>,
        name: Option<&str>,
        monitor: &Monitor,
    ) -> Result<Sorted> {
        if monitor.is_cancelled() {
            bail!("the work was cancelled");
        }
        let action = || typed.action(self.action.or(stated));
        let is_wanted = |digest: &Digest| self.representatives && !self.table.contains(digest);
        let (scheme, digest, representative) = if let Some((symmetry, seconds)) = self.tensors {
            let form = tensor::form(typed, symmetry, seconds, monitor)?;
            let store = || StoredForm::new(&Output::tuple(&form.tensor().slices(Leg::First)));
            let digest = form.digest();
            (form.scheme(), digest, is_wanted(&digest).then(store))
        } else if let Typed::Tuple(tuple) = typed {
            let action = action()?;
            typed.check_memory(action, self.method)?;
            let digests = if self.method == Method::Spin {
                &SPIN
            } else {
                &HIERARCHICAL
            };
            let (scheme, digest, form) = digests.of(tuple, action, &is_wanted)?;
            let store = |form| StoredForm::new(&Output::tuple(form).action(Some(action)));
            (
                scheme,
                digest,
                form.as_ref().map(|form| store(form.tuple())),
            )
        } else {
            let TypedForm::Quiver(form) = TypedForm::new(typed, action()?, self.method, monitor)?
            else {
                unreachable!("the form of a representation is one");
            };
            let (digest, output) = (form.digest(), Output::representation(form.representation()));
            (
                self.method.scheme(),
                digest,
                is_wanted(&digest).then(|| StoredForm::new(&output)),
            )
        };
        let (name, representative) = (name.map(str::to_owned), representative.transpose()?);
        Ok(Sorted {
            scheme,
            digest,
            name,
            representative,
            field: None,
            doubt: None,
        })
    }

    fn add(&mut self, sorted: Sorted) -> Result<()> {
        self.count += 1;
        self.doubt = self.doubt.take().or(sorted.doubt);
        if let Some(field) = sorted.field.filter(|field| !self.fields.contains(field)) {
            self.fields.push(field);
        }
        let member = sorted.name.map_or(Member::Number(self.count), Member::Name);
        Ok(self.table.add(sorted.scheme, sorted.digest, || {
            (member, sorted.representative)
        })?)
    }

    fn add_source(
        &mut self,
        source: Box<dyn Read + Send>,
        options: ReadOptions,
        monitor: &Monitor,
    ) -> Result<()> {
        let mut reader = Reader::new(source, options.clone());
        let threads = rayon::current_num_threads();
        loop {
            let (mut batch, mut bytes) = (Vec::new(), 0);
            while (bytes < threads * BATCH_BYTES || batch.len() < threads)
                && let Some(record) = reader.next_unparsed()
            {
                bytes += record.size();
                batch.push(record);
            }
            if batch.is_empty() {
                return Ok(());
            }
            let sort = |unparsed: Unparsed| {
                let (number, record) = (unparsed.number(), unparsed.parse(&options)?);
                let sorted = with_field!(&record.field().build()?, |field| {
                    self.sort(
                        &Typed::of(&record, field)?,
                        record.action(),
                        record.name(),
                        monitor,
                    )
                });
                let sorted =
                    sorted.map_err(|failure| failure.within(format_args!("record {number}")))?;
                let field = Some((record.field().clone(), record.field_is_guessed()));
                Ok(Sorted {
                    field,
                    doubt: record.doubt().map(reworded),
                    ..sorted
                })
            };
            let results: Vec<Result<Sorted>> = batch.into_par_iter().map(sort).collect();
            results
                .into_iter()
                .try_for_each(|sorted| self.add(sorted?))?;
        }
    }
}

/// Counts the classes of one piece of the input.
#[pyclass(frozen, module = "tuplecanon._native")]
pub struct Classifier {
    counter: Arc<Mutex<Counter>>,
    options: ReadOptions,
    place: Place,
}

impl Classifier {
    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Counter, &Monitor) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let counter = self.counter.clone();
        run(py, self.place, move |monitor| {
            work(
                &mut counter.lock().unwrap_or_else(PoisonError::into_inner),
                monitor,
            )
        })
    }
}

#[pymethods]
impl Classifier {
    #[new]
    fn new(
        field: Option<PyRef<'_, Field>>,
        action: Option<&str>,
        method: &str,
        tensors: Option<(String, f64)>,
        representatives: bool,
        threads: Option<usize>,
    ) -> Result<Self> {
        let tensors = tensors
            .map(|(name, seconds)| Ok::<_, Failure>((tensor::symmetry_named(&name)?, seconds)));
        let counter = Counter {
            tensors: tensors.transpose()?,
            action: action_named(action)?,
            method: method_named(method)?,
            representatives,
            table: ClassTable::default(),
            count: 0,
            fields: Vec::new(),
            doubt: None,
        };
        Ok(Self {
            counter: Arc::new(Mutex::new(counter)),
            options: options(&(field, None, action.map(str::to_owned), false))?,
            place: Place::Pool(threads),
        })
    }

    /// Each object comes with the action and the name that it states.
    fn add_objects(
        &self,
        py: Python<'_>,
        objects: Vec<(Object, Option<String>, Option<String>)>,
    ) -> PyResult<()> {
        self.with(py, move |counter, monitor| {
            let results = objects.par_iter().map(|(object, action, name)| {
                let action = action_named(action.as_deref())?;
                with_typed!(object, |typed| counter.sort(
                    typed,
                    action,
                    name.as_deref(),
                    monitor
                ))
            });
            for sorted in results.collect::<Vec<Result<Sorted>>>() {
                let place = format!("tuple {}", counter.count + 1);
                sorted
                    .and_then(|sorted| counter.add(sorted))
                    .map_err(|failure| failure.within(place))?;
            }
            Ok(())
        })
    }

    fn add_text(&self, py: Python<'_>, text: Vec<u8>) -> PyResult<()> {
        let options = self.options.clone();
        self.with(py, |counter, monitor| {
            counter.add_source(Box::new(Cursor::new(text)), options, monitor)
        })
    }

    /// The whole file, or these of its bytes.
    fn add_file(&self, py: Python<'_>, path: PathBuf, bytes: Option<(u64, u64)>) -> PyResult<()> {
        let (mut file, options) = (open(&path)?, self.options.clone());
        let (start, end) = bytes.unwrap_or((0, u64::MAX));
        let mut place = path.display().to_string();
        if start > 0 {
            file.seek(SeekFrom::Start(start))?;
            place += &format!(", counting from byte {start}");
        }
        let source = Box::new(file.take(end.saturating_sub(start)));
        self.with(py, |counter, monitor| {
            counter
                .add_source(source, options, monitor)
                .map_err(|failure| failure.within(place))
        })
    }

    fn finish(&self, py: Python<'_>) -> PyResult<Table> {
        self.with(py, |counter, _| {
            let classes = std::mem::take(&mut counter.table).into_classes();
            let fields = counter
                .fields
                .iter()
                .map(|(spec, guessed)| Ok((Field::of(spec)?, *guessed)));
            Ok((
                lines(classes.into_iter().map(Ok))?,
                counter.count,
                fields.collect::<Result<_>>()?,
                counter.doubt.take(),
            ))
        })
    }
}

fn lines(classes: impl Iterator<Item = Result<Class>>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for class in classes {
        bytes.extend((class?.to_json() + "\n").bytes());
    }
    Ok(bytes)
}

/// Makes sure that no guessed field differs from another field of the input.
#[pyfunction]
pub fn check_fields(fields: Vec<(PyRef<'_, Field>, bool)>) -> Result<()> {
    let mut guard = GuessGuard::default();
    fields
        .iter()
        .try_for_each(|(field, guessed)| Ok(guard.admit(&field.spec, *guessed)?))
}

/// The sum of the tables. Each comes with the number of tuples before its input.
#[pyfunction]
pub fn merge_tables(py: Python<'_>, tables: Vec<(PyBackedBytes, u64)>) -> PyResult<Vec<u8>> {
    run(py, Place::Pool(Some(1)), move |monitor| {
        let tables = tables.iter().map(|(table, earlier)| {
            TableReader::new(&table[..]).map(|class| Ok(class?.shifted(*earlier)))
        });
        let sum = merge(tables).take_while(|_| !monitor.is_cancelled());
        lines(sum.map(|class| class.map_err(Failure::from)))
    })
}

/// The table in the text format.
#[pyfunction]
pub fn write_table(py: Python<'_>, table: PyBackedBytes) -> PyResult<Vec<u8>> {
    let options = options(&(None, None, None, false))?;
    run(py, Place::Pool(Some(1)), move |_| {
        let mut bytes = Vec::new();
        for (number, class) in (1..).zip(TableReader::new(&table[..])) {
            let class = class?;
            let Some(form) = class.representative() else {
                bytes.extend(format!("{class}\n").bytes());
                continue;
            };
            let (record, digest) = (form.record(&options)?, class.digest().to_string());
            let (count, first, scheme) = (class.count(), class.first(), class.scheme());
            let comment = format!("class: count {count}, first {first}, scheme {scheme}");
            with_typed!(Object::of(&record)?, |typed| {
                let output = typed
                    .output(record.action())
                    .name(Some(&digest))
                    .place(&[number]);
                output.comment(&comment).write(Format::Text, &mut bytes)?
            });
        }
        Ok(bytes)
    })
}
