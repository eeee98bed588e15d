//! `tuplecanon tensor census`.

use std::ops::ControlFlow;

use tuplecanon::FiniteField;
use tuplecanon::tensor::{self, Leg, Only};

use super::canon::described;
use super::flags::Reach;
use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::with_field;
use crate::options::one_of;
use crate::patience::effort;

/// List every orbit of the tensors of one shape, each by its canonical form
///
/// Zero and the degenerate tensors are included. The number of orbits and the sum of their sizes go
/// to standard error, and a whole census checks that sum against the number of all tensors.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon tensor census --field 2 --shape 3,3,3 --format json
  tuplecanon tensor census --field 2 --shape 4,4,4 --min-rank 4")]
pub struct Census {
    /// The dimensions of the three legs, or one number for all
    #[arg(long, value_name = "L,M,N", value_parser = dims)]
    shape: [usize; 3],

    /// Only the tensors that are so in the legs that lie in one space
    #[arg(long, value_parser = one_of(Only::ALL, Only::name))]
    only: Option<Only>,

    /// Only the tensors whose L slices span a code with at least this rank in each word but zero
    #[arg(long, value_name = "D", default_value_t = 0)]
    min_rank: usize,

    /// List part I of N, from 1. The parts need nothing from each other
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),

    #[command(flatten)]
    reach: Reach,
}

fn dims(text: &str) -> std::result::Result<[usize; 3], &'static str> {
    let numbers: Option<Vec<usize>> = text
        .split([',', 'x', '×'])
        .map(|number| number.trim().parse().ok())
        .collect();
    match numbers.as_deref() {
        Some(&[n]) => Ok([n; 3]),
        Some(&[l, m, n]) => Ok([l, m, n]),
        _ => Err("give three dimensions, such as 3,4,4, or one for all"),
    }
}

fn shard(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    (numbers.filter(|&(i, n)| 1 <= i && i <= n)).ok_or("give I/N with I from 1 to N, such as 2/8")
}

impl Census {
    pub fn run(self, context: &Context) -> Result<()> {
        let Some(field) = &context.reading.field else {
            bail!("census needs --field, such as --field 2");
        };
        with_field!(field, |field| self.list(context, field))
    }

    fn list<F: FiniteField>(&self, context: &Context, field: &F) -> Result<()> {
        let census = tensor::Census::new(field.clone(), self.shape, self.reach.symmetry)
            .only(self.only)
            .min_rank(self.min_rank)
            .shard(self.shard.0 - 1, self.shard.1);
        let (mut number, mut written) = (0, Ok(()));
        let tally = context.progress.follow(|monitor| {
            census
                .effort(effort(self.reach.max_seconds, monitor))
                .run(|form| {
                    number += 1;
                    let slices = form.tensor().slices(Leg::First);
                    let output = described(
                        context,
                        &slices,
                        &form,
                        &[("orbit_size", form.orbit_size().to_string())],
                    );
                    written = (context.render(&output.place(&[number])))
                        .and_then(|bytes| context.write(&bytes));
                    match written {
                        Ok(()) => ControlFlow::Continue(()),
                        Err(_) => ControlFlow::Break(()),
                    }
                })
        })?;
        written?;
        let checked = match self.min_rank == 0 && self.shard.1 == 1 {
            true => ", which is all of them",
            false => "",
        };
        let plural = if tally.orbits == 1 { "" } else { "s" };
        (context.progress).note(format_args!(
            "{} orbit{plural} with {} tensors{checked}",
            tally.orbits, tally.mass
        ));
        Ok(())
    }
}
