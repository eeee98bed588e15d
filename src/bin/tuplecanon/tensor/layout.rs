//! Tensors in the packed layouts of MEDS and ALTEQ.

use std::num::NonZeroUsize;
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tuplecanon::FiniteField;
use tuplecanon::field::Prime;
use tuplecanon::io::AnyField;
use tuplecanon::tensor::{KeyError, KeyReader, Parameters, Tensor3, TensorError};

use crate::context::Context;
use crate::failure::{Failure, Result, bail};
use crate::operand;

type Decoded = std::result::Result<Vec<Tensor3<Prime>>, TensorError>;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    /// A whole generator matrix, with ceil(log2 q) bits an entry
    Meds,
    /// The codes G_1, G_2, ... of a MEDS public key
    MedsKey,
    /// One alternating form, with 32 bits for each entry i < j < k
    Alteq,
    /// The forms of an ALTEQ public key
    AlteqKey,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Packed input")]
pub struct Packing {
    /// Read bytes in this layout: raw, in hex, or the public keys of a NIST .rsp file
    #[arg(long)]
    layout: Option<Layout>,

    /// The field and the shape, by name [default: the set that fits the file]
    #[arg(long, requires = "layout", value_name = "SET", value_parser = parameter_set())]
    parameters: Option<Parameters>,

    /// Any other shape: K slices of M rows and N columns, or N alone for N,N,N
    #[arg(long, requires = "layout", conflicts_with = "parameters", value_name = "K,M,N", value_parser = shape)]
    shape: Option<[usize; 3]>,

    /// Take only this code or form of a key, counted from 1; 0 is the one behind its seed
    #[arg(long, requires = "layout", value_name = "I")]
    code: Option<usize>,

    /// Expand the seed of each key, and put its tensor before the others
    #[arg(long, requires = "layout")]
    expand_seed: bool,

    /// Take only this key of a file with several, counted from 1
    #[arg(long, requires = "layout", value_name = "I")]
    key: Option<NonZeroUsize>,

    /// Take the file for raw bytes, even if they all look like text
    #[arg(long, requires = "layout")]
    raw: bool,
}

fn parameter_set() -> impl TypedValueParser<Value = Parameters> {
    let names = PossibleValuesParser::new(Parameters::ALL.iter().map(Parameters::name));
    names.try_map(|name| Parameters::named(&name).ok_or("no such set"))
}

fn shape(text: &str) -> std::result::Result<[usize; 3], &'static str> {
    let dims: Option<Vec<usize>> = text
        .split([',', 'x', '×'])
        .map(|dim| dim.trim().parse().ok())
        .collect();
    match dims.unwrap_or_default()[..] {
        [n] => Ok([n; 3]),
        [k, m, n] => Ok([k, m, n]),
        _ => Err("give one number, or three with commas"),
    }
}

impl Packing {
    pub fn is_packed(&self) -> bool {
        self.layout.is_some()
    }

    /// The tensors in a file.
    pub fn read(&self, context: &Context, path: &Path) -> Result<Vec<Tensor3<Prime>>> {
        let mut all = Vec::new();
        self.for_each_key(context, path, &mut |tensors| {
            all.extend(tensors);
            Ok(())
        })?;
        Ok(all)
    }

    /// Hands over the tensors of one key at a time: a response file may hold gigabytes of them.
    pub fn for_each_key(
        &self,
        context: &Context,
        path: &Path,
        take: &mut dyn FnMut(Vec<Tensor3<Prime>>) -> Result<()>,
    ) -> Result<()> {
        let name = operand::name(path);
        let located = |error: KeyError| Failure::from(error).in_source(&name);
        let [k, m, n] = self.shape.unwrap_or_default();
        let limits = context.reading.limits.check(m, n, k);
        limits.map_err(|error| Failure::from(error).in_source(&name))?;
        let keys = KeyReader::new(context.open(path)?).map_err(located)?;
        let keys = keys.allowing([k, m, n].into_iter().fold(8, usize::saturating_mul));
        let keys = if self.raw { keys.raw() } else { keys };
        let (is_text, mut count) = (keys.is_text(), 0);
        for bytes in keys {
            let bytes = bytes.map_err(located)?;
            count += 1;
            if self.key.is_some_and(|key| key.get() != count) {
                continue;
            }
            take(
                self.decode(context, &bytes)
                    .map_err(|failure| match is_text {
                        true => failure.in_source(&format!("{name}: key {count}, read as hex")),
                        false => failure.in_source(&name),
                    })?,
            )?;
            if self.key.is_some() {
                return Ok(());
            }
        }
        match self.key {
            None => Ok(()),
            Some(key) => Err(Failure::fatal(format_args!(
                "{name}: there is no key {key}: they are numbered from 1 to {count}"
            ))),
        }
    }

    fn decode(&self, context: &Context, bytes: &[u8]) -> Result<Vec<Tensor3<Prime>>> {
        let layout = self.layout.unwrap_or(Layout::Meds);
        let field = stated_field(context)?;
        let mut tensors = match self.field_and_shape(layout, field, bytes.len())? {
            Some((field, dims @ [k, m, n])) => {
                context.reading.limits.check(m, n, k)?;
                layout.decode(field, dims, bytes)?
            }
            None => by_named_set(layout, field, bytes)?,
        };
        let seeded = (self.expand_seed || self.code == Some(0))
            .then(|| layout.expand_seed(*tensors[0].field(), tensors[0].dims(), bytes))
            .transpose()?;
        match self.code {
            None => Ok(seeded.into_iter().chain(tensors).collect()),
            Some(0) => Ok(Vec::from_iter(seeded)),
            Some(code) if code <= tensors.len() => Ok(vec![tensors.swap_remove(code - 1)]),
            Some(code) => bail!(
                "there is no code {code}: they are numbered from 1 to {}",
                tensors.len()
            ),
        }
    }

    /// `None` if they are left to the named sets.
    fn field_and_shape(
        &self,
        layout: Layout,
        field: Option<Prime>,
        length: usize,
    ) -> Result<Option<(Prime, [usize; 3])>> {
        if let Some(set) = self.parameters {
            let (name, order) = (set.name(), set.order());
            if !name.starts_with(layout.scheme()) {
                bail!("{name} is no set of {}", layout.scheme().to_uppercase());
            }
            if !agrees(field, &set) {
                bail!("the field of {name} is GF({order}): leave out --field");
            }
            return Ok(Some((field_of(&set), set.dims())));
        }
        let alteq = field.unwrap_or(field_of(&Parameters::ALTEQ_1));
        Ok(match (layout, self.shape) {
            (Layout::Alteq | Layout::AlteqKey, Some(dims)) => Some((alteq, dims)),
            (Layout::Alteq, None) => {
                // The least n whose C(n, 3) entries are enough.
                let bytes = |n: usize| 4 * (n * (n - 1) * (n - 2) / 6);
                let n = (3..length + 3).find(|&n| bytes(n) >= length).unwrap_or(3);
                if bytes(n) != length {
                    bail!(
                        "its {length} bytes are too short for a form with n = {n}, which takes {}. For a public key, give --layout alteq-key",
                        bytes(n)
                    );
                }
                Some((alteq, [n; 3]))
            }
            (_, Some(dims)) => match field {
                Some(field) => Some((field, dims)),
                None => bail!("--shape needs --field"),
            },
            (_, None) => None,
        })
    }
}

/// The tensors in the one named set under which the file can be read.
fn by_named_set(layout: Layout, field: Option<Prime>, bytes: &[u8]) -> Result<Vec<Tensor3<Prime>>> {
    let (mut readings, mut fault) = (Vec::new(), None);
    let named = |set: &&Parameters| set.name().starts_with(layout.scheme()) && agrees(field, set);
    for set in Parameters::ALL.iter().filter(named) {
        match layout.decode(field_of(set), set.dims(), bytes) {
            Ok(tensors) => readings.push((set.name(), tensors)),
            Err(TensorError::BufferLength { .. } | TensorError::KeyLength { .. }) => {}
            Err(error) => fault = fault.or(Some((set.name(), error))),
        }
    }
    let way_out = "give --parameters, or --field and --shape";
    match (readings.pop(), readings.pop(), fault) {
        (Some((_, tensors)), None, _) => Ok(tensors),
        (Some((a, _)), Some((b, _)), _) => bail!("it fits both {b} and {a}: {way_out}"),
        (.., Some((name, error))) => bail!(
            "its length fits {name}, but {error}. If it is whole and of another set, {way_out}"
        ),
        _ => bail!(
            "with {} bytes it is too short or too long for each named set: {way_out}",
            bytes.len()
        ),
    }
}

impl Layout {
    /// What the names of its parameter sets start with.
    fn scheme(self) -> &'static str {
        match self {
            Self::Meds | Self::MedsKey => "meds",
            Self::Alteq | Self::AlteqKey => "alteq",
        }
    }

    fn decode(self, field: Prime, dims: [usize; 3], bytes: &[u8]) -> Decoded {
        match self {
            Self::Meds => Ok(vec![Tensor3::from_meds_bytes(field, dims, bytes)?]),
            Self::MedsKey => Tensor3::from_meds_key(field, dims, bytes),
            _ if dims != [dims[0]; 3] => Err(TensorError::NotCubic(dims)),
            Self::Alteq => Ok(vec![Tensor3::from_alteq_bytes(field, dims[0], bytes)?]),
            Self::AlteqKey => Tensor3::from_alteq_key(field, dims[0], bytes),
        }
    }

    fn expand_seed(self, field: Prime, dims: [usize; 3], key: &[u8]) -> Result<Tensor3<Prime>> {
        match self {
            Self::MedsKey => Ok(Tensor3::from_meds_key_seed(field, dims, key)?),
            Self::AlteqKey => Ok(Tensor3::from_alteq_key_seed(field, dims[0], key)?),
            _ => bail!("only a public key has a seed: give --layout meds-key or alteq-key"),
        }
    }
}

impl From<KeyError> for Failure {
    fn from(error: KeyError) -> Self {
        match error {
            KeyError::Source(error) => error.into(),
            KeyError::TooLong { .. } => {
                Self::Record(format!("{error}: give its shape with --shape"))
            }
            _ => Self::Record(error.to_string()),
        }
    }
}

fn agrees(field: Option<Prime>, set: &Parameters) -> bool {
    field.is_none_or(|field| field.small_order() == Some(set.order()))
}

fn field_of(set: &Parameters) -> Prime {
    Prime::new(set.order()).expect("the named sets have prime orders")
}

fn stated_field(context: &Context) -> Result<Option<Prime>> {
    let field = context.reading.field.as_ref().map(|spec| spec.build());
    match field.transpose()? {
        None => Ok(None),
        Some(AnyField::Prime(field)) => Ok(Some(field)),
        Some(_) => bail!("--layout needs a prime field of order below 2^64"),
    }
}
