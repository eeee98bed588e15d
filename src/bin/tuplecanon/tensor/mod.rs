//! `tuplecanon tensor`.

mod aut;
mod canon;
mod census;
mod classify;
mod collisions;
mod flags;
mod input;
mod iso;
mod layout;
mod slice;

use tuplecanon::tensor::TensorError;

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::patience::beyond_reach;

/// Work on 3-tensors, such as the keys of MEDS and ALTEQ
///
/// A tensor is read like a tuple: entry (j, k) of matrix i is T(e_i, e_j, e_k).
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 2 --rows 8 --length 8 > a.txt
  tuplecanon tensor canon a.txt")]
pub struct Tensor {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Canon(canon::Canon),
    Iso(iso::Iso),
    Aut(aut::Aut),
    Classify(classify::Classify),
    Census(census::Census),
    Slice(slice::Slice),
}

impl Tensor {
    pub fn run(self, context: &Context) -> Result<()> {
        match self.command {
            Command::Slice(command) => command.run(context),
            Command::Canon(command) => command.run(context),
            Command::Iso(command) => command.run(context),
            Command::Aut(command) => command.run(context),
            Command::Classify(command) => command.run(context),
            Command::Census(command) => command.run(context),
        }
    }
}

impl From<TensorError> for Failure {
    fn from(error: TensorError) -> Self {
        Self::Record(match error {
            TensorError::BeyondReach(_) => beyond_reach(error),
            _ => error.to_string(),
        })
    }
}
