//! The flags that the commands on all three legs share.

use tuplecanon::tensor::{CanonicalTensor, Effort, Symmetry, Tensor3};
use tuplecanon::{FiniteField, Monitor};

use crate::context::Context;
use crate::failure;
use crate::options::one_of;
use crate::patience::{effort, seconds};

#[derive(clap::Args)]
pub struct Reach {
    /// How the legs' changes of basis U, V, W are tied: not at all; V = W; W = V^-T; U = V = W; or
    /// U = V and W = U^-T
    #[arg(long, default_value = "free", value_parser = one_of(Symmetry::ALL, Symmetry::name))]
    pub symmetry: Symmetry,

    /// Refuse work that is expected to take longer, for one tensor or one census; inf lifts the limit
    #[arg(long, value_name = "S", default_value_t = Effort::default().max_seconds, value_parser = seconds)]
    pub max_seconds: f64,
}

/// Refuses a tensor whose search does not fit in memory. That holds the entries unpacked, in each of
/// the six orders of the legs and once more as indices, beside a few copies of the tensor.
pub fn check_memory<F: FiniteField>(context: &Context, tensor: &Tensor3<F>) -> failure::Result<()> {
    let entries = tensor
        .dims()
        .iter()
        .map(|&dim| dim as u64)
        .fold(1, u64::saturating_mul);
    let for_each_entry = 6 * size_of::<F::Element>() as u64 + 32;
    context.check_memory("the search", entries.saturating_mul(for_each_entry))
}

impl Reach {
    /// The form of the tensor with this number. The first one's search has the progress bar, which
    /// afterwards shows how much of the input is done.
    pub fn form<F: FiniteField>(
        &self,
        context: &Context,
        tensor: &Tensor3<F>,
        number: usize,
    ) -> failure::Result<CanonicalTensor<F>> {
        check_memory(context, tensor)?;
        let search = |monitor: &Monitor| {
            tensor.canonical_form_with(self.symmetry, &effort(self.max_seconds, monitor))
        };
        Ok(match number {
            1 => context.progress.follow(search)?,
            _ => search(&Monitor::new())?,
        })
    }
}
