//! `tuplecanon classify`.

use std::path::PathBuf;
use std::sync::{PoisonError, RwLock};

use tuplecanon::classify::{Class, ClassTable, Digests, Member, StoredForm};
use tuplecanon::io::{Output, Record};
use tuplecanon::{Digest, FiniteField, Monitor};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::form::Form;
use crate::object::{Object, with_field};
use crate::patience::{Patience, with_remedy};

/// Sort tuples into classes: one line for each, with its digest, count, first member and scheme
///
/// The input is a stream, worked on by all cores. The first member is given by its name, or else by
/// its number in the input, from 1.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 2 --rows 3 --length 2 --count 100000 --format json |
    tuplecanon classify --action conjugation")]
pub struct Classify {
    /// The tuples [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    #[command(flatten)]
    tabulation: Tabulation,

    #[command(flatten)]
    patience: Patience,
}

/// The flags and the loop of a command that writes a class table.
#[derive(clap::Args)]
pub struct Tabulation {
    /// Also write the form of each class
    #[arg(long)]
    representatives: bool,

    /// Report and count bad records on standard error, instead of stopping at the first
    #[arg(long)]
    skip_bad: bool,
}

/// The scheme and the digest of a record, how a table refers to it, and its form if that is wanted.
pub type Sorted = (&'static str, Digest, Member, Option<StoredForm>);

/// A record is referred to by its name, or else by its number.
pub fn member(name: Option<&str>, number: usize) -> Member {
    name.map_or(Member::Number(number as u64), |name| {
        Member::Name(name.to_owned())
    })
}

impl Classify {
    pub fn run(self, context: &Context) -> Result<()> {
        let digests =
            Digests::new(context.options.method).within(self.patience.effort(&Monitor::new()));
        self.tabulation.run(context, |is_wanted, consume| {
            let sort = |record: &Record, number: usize| {
                let (scheme, digest, form) = with_field!(record.field(), |field| class_of(
                    context,
                    &digests,
                    self.patience,
                    record,
                    field,
                    is_wanted
                ))?;
                Ok((scheme, digest, member(record.name(), number), form))
            };
            context.for_each(&self.operands, true, &sort, consume)
        })
    }
}

impl Tabulation {
    /// Counts what `feed` gives to its second argument, in the order of the input, and writes the
    /// table. The first argument tells whether the form with some digest is wanted.
    pub fn run(
        &self,
        context: &Context,
        feed: impl FnOnce(
            &(dyn Fn(&Digest) -> bool + Sync),
            &mut (dyn FnMut(Result<Sorted>) -> Result<()> + Send),
        ) -> Result<()>,
    ) -> Result<()> {
        let table = RwLock::new(ClassTable::default());
        let is_wanted = |digest: &Digest| {
            self.representatives
                && !table
                    .read()
                    .unwrap_or_else(PoisonError::into_inner)
                    .contains(digest)
        };
        let (mut total, mut skipped) = (0_u64, 0_u64);
        feed(&is_wanted, &mut |result| {
            total += 1;
            match result {
                Ok((scheme, digest, member, form)) => table
                    .write()
                    .unwrap_or_else(PoisonError::into_inner)
                    .add(scheme, digest, || (member, form))
                    .map_err(|error| {
                        Failure::fatal(format_args!("record {total} of the input: {error}"))
                    })?,
                Err(Failure::Located(message)) if self.skip_bad => {
                    skipped += 1;
                    context.progress.note(format_args!("skipped {message}"));
                }
                Err(failure) => return Err(failure),
            }
            Ok(())
        })?;
        if skipped > 0 {
            let plural = if skipped == 1 { "" } else { "s" };
            context.progress.note(format_args!(
                "skipped {skipped} bad record{plural} of {total}"
            ));
        }
        let classes = table
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .into_classes();
        (1..)
            .zip(&classes)
            .try_for_each(|(number, class)| write_class(context, number, class))
    }
}

fn class_of<F: FiniteField>(
    context: &Context,
    digests: &Digests,
    patience: Patience,
    record: &Record,
    field: &F,
    is_wanted: &dyn Fn(&Digest) -> bool,
) -> Result<(&'static str, Digest, Option<StoredForm>)> {
    let action = context.action(&[record])?;
    let object = Object::new(record, field)?;
    if let Object::Tuple(tuple) = &object {
        context.check_work(&[&object], action, context.options.method)?;
        let (scheme, digest, form) = digests.of(tuple, action, is_wanted).map_err(with_remedy)?;
        let stored =
            form.map(|form| StoredForm::new(&Output::tuple(form.tuple()).action(Some(action))));
        return Ok((scheme, digest, stored.transpose()?));
    }
    let form = Form::new(context, &object, action, patience)?;
    let digest = form.digest();
    Ok((
        form.scheme(),
        digest,
        is_wanted(&digest)
            .then(|| StoredForm::new(&form.output()))
            .transpose()?,
    ))
}

pub fn write_class(context: &Context, number: usize, class: &Class) -> Result<()> {
    match class.representative() {
        _ if context.wants_json() => context.write((class.to_json() + "\n").as_bytes()),
        None => context.write(&context.prose(class)),
        Some(form) => {
            let record = form.record(&context.reading)?;
            let (digest, first) = (class.digest().to_string(), class.first());
            let comment = format!(
                "class: count {}, first {first}, scheme {}",
                class.count(),
                class.scheme()
            );
            with_field!(record.field(), |field| {
                let object = Object::new(&record, field)?;
                let output = object
                    .output(record.action())
                    .name(Some(&digest))
                    .place(&[number]);
                context.write(&context.render(&output.comment(&comment))?)
            })
        }
    }
}
