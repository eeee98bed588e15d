//! The flags that every command takes.

use std::path::PathBuf;

use bytesize::ByteSize;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::{ThreadPool, ThreadPoolBuilder};
use tuplecanon::io::{FieldSpec, Format, Limits, ReadOptions};
use tuplecanon::{Action, Method};

use crate::failure::{Failure, Result};
use crate::memory;

const FORMATS: &[Format] = &[
    Format::Text,
    Format::Json,
    Format::MeatAxe,
    Format::Gap,
    Format::Magma,
    Format::Sage,
    Format::MeatAxeBinary,
];

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Which tuples count as equivalent; square ones need it, from here or from the file
    #[arg(long, global = true, value_parser = one_of(Action::ALL, Action::name))]
    pub action: Option<Action>,

    /// The engine; forms of different methods cannot be compared
    #[arg(long, global = true, default_value = "spin", value_parser = one_of(&[Method::Spin, Method::Hierarchical], method_name))]
    pub method: Method,

    /// The order of the field (4093, 2^8, 256), where the file names none
    #[arg(long, global = true, value_name = "Q")]
    field: Option<FieldSpec>,

    /// The modulus of that field (x^8+x^4+x^3+x+1) [default: the Conway polynomial]
    #[arg(long, global = true, value_name = "POLYNOMIAL")]
    modulus: Option<String>,

    /// The format of the output
    #[arg(long, global = true, default_value = "text", value_parser = one_of(FORMATS, Format::name))]
    pub format: Format,

    /// The format of the input, where its content leaves that open
    #[arg(long, global = true, value_name = "FORMAT", value_parser = one_of(FORMATS, Format::name))]
    input_format: Option<Format>,

    /// Read each kn×n matrix as k square ones, as when they were printed in a loop
    #[arg(long, global = true)]
    split: bool,

    /// Write to this file, which appears whole or not at all
    #[arg(short, long, global = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(..=4096))]
    threads: Option<u16>,

    /// The limit on rows and columns
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().dim)]
    max_dim: usize,

    /// The limit on the matrices in a tuple
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().length)]
    max_length: usize,

    /// The limit on the entries in a tuple
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().entries)]
    max_entries: usize,

    /// Refuse work that needs more memory (500MB, 16GiB) [default: what the process may use]
    #[arg(long, global = true, value_name = "SIZE")]
    max_memory: Option<ByteSize>,
}

fn method_name(method: Method) -> &'static str {
    let scheme = method.scheme();
    scheme
        .rsplit_once('-')
        .map_or(scheme, |(name, _version)| name)
}

/// Parses the name of one of the values, and shows the names in the help and the completions.
pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |chosen| {
        values
            .iter()
            .copied()
            .find(|&value| name(value) == chosen)
            .ok_or("no such value")
    })
}

impl Options {
    pub fn thread_pool(&self) -> Result<ThreadPool> {
        let threads = self.threads.unwrap_or(0);
        let pool = ThreadPoolBuilder::new().num_threads(threads.into()).build();
        let pool = match pool {
            // A cap on memory or processes may not allow a thread for each core.
            Err(_) if threads == 0 => ThreadPoolBuilder::new()
                .num_threads(1)
                .use_current_thread()
                .build(),
            pool => pool,
        };
        pool.map_err(|error| {
            Failure::fatal(format_args!(
                "cannot start the threads: {error}: lower --threads"
            ))
        })
    }

    pub fn for_reading(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.field = match (&self.field, &self.modulus) {
            (Some(field), Some(modulus)) => {
                let field = field.with_modulus(modulus)?;
                field.build()?;
                Some(field)
            }
            (None, Some(_)) => return Err(Failure::fatal("--modulus needs --field")),
            (field, None) => field.clone(),
        };
        options.format = self.input_format;
        (options.action, options.split) = (self.action, self.split);
        options.limits.dim = self.max_dim;
        options.limits.length = self.max_length;
        options.limits.entries = self.max_entries;
        options.limits.memory = self.max_memory.map_or_else(memory::usable, |size| size.0);
        Ok(options)
    }
}
