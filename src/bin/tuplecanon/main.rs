//! The command: canonical forms of matrix tuples over finite fields.

mod aut;
mod canon;
mod classify;
mod context;
mod convert;
mod destination;
mod failure;
mod form;
mod frobenius;
mod hom;
mod info;
mod invariants;
mod iso;
mod maps;
mod memory;
mod merge;
mod object;
mod operand;
mod options;
mod orders;
mod pair;
mod patience;
mod picture;
mod pipeline;
mod progress;
mod random;
mod report;
mod subject;
mod tables;
mod tensor;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use tuplecanon::io::Format;

use context::Context;
use failure::{Result, bail};
use options::Options;

/// Canonical forms over finite fields: of matrix tuples under left-right equivalence, conjugation and
/// congruence, and of 3-tensors
///
/// Input may be JSON, plain text, MeatAxe, Matrix Market, NumPy, GAP, Magma, Sage or Oscar, also
/// under gzip, and is recognised by content.
/// An operand is a file, `-` for standard input, a comma list of files with one matrix each
/// (m.1,m.2), or the stem of such files (m). Errors give exit status 2.
#[derive(Parser)]
#[command(
    version,
    after_help = "\
Example:
  tuplecanon random --field 4093 --rows 3 --cols 4 --length 3 > a.txt
  tuplecanon random --like a.txt > b.txt
  tuplecanon iso a.txt b.txt"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    Canon(canon::Canon),
    Iso(iso::Iso),
    Verify(verify::Verify),
    Random(random::Random),
    Info(info::Info),
    Hom(hom::Hom),
    Aut(aut::Aut),
    Forms(invariants::Forms),
    Dual(invariants::Dual),
    Frobenius(frobenius::Frobenius),
    Classify(classify::Classify),
    Merge(merge::Merge),
    Convert(convert::Convert),
    Tensor(tensor::Tensor),
    /// Print the completions for a shell
    #[command(after_help = "\
Example:
  tuplecanon completions bash > ~/.local/share/bash-completion/completions/tuplecanon")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(self, context: &Context) -> Result<()> {
        match self {
            Self::Canon(command) => command.run(context),
            Self::Iso(command) => command.run(context),
            Self::Verify(command) => command.run(context),
            Self::Random(command) => command.run(context),
            Self::Info(command) => command.run(context),
            Self::Hom(command) => command.run(context),
            Self::Aut(command) => command.run(context),
            Self::Forms(command) => command.run(context),
            Self::Dual(command) => command.run(context),
            Self::Frobenius(command) => command.run(context),
            Self::Classify(command) => command.run(context),
            Self::Merge(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Tensor(command) => command.run(context),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "tuplecanon", &mut script);
                context.write(&script)
            }
        }
    }
}

fn run(Cli { command, options }: Cli) -> Result<u8> {
    if options.format == Format::MeatAxeBinary && !matches!(command, Command::Convert(_)) {
        bail!(
            "only `convert` writes meataxe-binary, which holds nothing but matrices: pipe into it"
        );
    }
    let pool = options.thread_pool()?;
    let context = Context::new(options)?;
    let outcome = pool.install(|| command.run(&context));
    context.finish(outcome)
}

fn main() -> ExitCode {
    ExitCode::from(run(Cli::parse()).unwrap_or_else(|failure| {
        progress::to_standard_error(format_args!("tuplecanon: error: {failure}"));
        2
    }))
}
