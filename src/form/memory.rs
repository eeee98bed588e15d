//! Estimates of the memory that forms take, so that work which cannot fit is refused at once.
//!
//! The constants are fitted to the peak memory on random tuples, the input included.
//! `docs/command.md` has the measurements. These functions serve the command and the bindings, and
//! may change in any release.

use super::Method;
use crate::field::FiniteField;
use crate::tuple::{Action, Representation, Tuple};

impl<F: FiniteField> Tuple<F> {
    /// About how many bytes a form takes. Hom and Aut take as much as the forms of their operands.
    #[doc(hidden)]
    pub fn form_memory(&self, action: Action, method: Method) -> u64 {
        let [rows, cols, length] = [self.rows(), self.cols(), self.length()].map(|n| n as f64);
        let spin = spin_entries((length + 1.0) * rows * cols, rows * rows + cols * cols);
        // The members that are left when one is made the identity.
        let free = self
            .length()
            .saturating_sub(usize::from(action == Action::LeftRight));
        let side = rows.min(cols);
        let entries = match (method, action, free) {
            (_, Action::Congruence, _) => 2.0 * spin,
            (Method::Spin, ..) => spin,
            // The hierarchy lists a basis of the algebra that these members generate.
            (Method::Hierarchical, _, 0) => 4.0 * spin,
            (Method::Hierarchical, _, 1) => spin + 20.0 * side.powi(3),
            (Method::Hierarchical, ..) => spin + 8.0 * side.powi(4),
        };
        bytes(self.field(), entries)
    }

    /// About how many bytes the bases of an invariant-form space of this dimension take.
    #[doc(hidden)]
    pub fn invariant_forms_memory(&self, dim: usize) -> u64 {
        // Three working copies, the three results, and two for an elimination.
        bytes(
            self.field(),
            8.0 * dim as f64 * (self.rows() as f64).powi(2),
        )
    }
}

impl<F: FiniteField> Representation<F> {
    /// About how many bytes a form takes.
    #[doc(hidden)]
    pub fn form_memory(&self) -> u64 {
        let dim = |vertex: usize| self.dims()[vertex] as f64;
        let arrows = self
            .arrows()
            .iter()
            .map(|arrow| dim(arrow.source()) * dim(arrow.target()));
        let bases = (0..self.dims().len()).map(|vertex| dim(vertex).powi(2));
        bytes(self.field(), spin_entries(arrows.sum(), bases.sum()))
    }
}

/// The default engine holds about three copies of the matrices, and two of the bases.
fn spin_entries(in_matrices: f64, in_bases: f64) -> f64 {
    3.0 * in_matrices + 2.0 * in_bases
}

fn bytes<F: FiniteField>(field: &F, entries: f64) -> u64 {
    let bits = field.kernel().bits();
    (entries * bits as f64 / 8.0) as u64
}
