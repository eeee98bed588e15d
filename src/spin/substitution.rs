//! The restrictions of E during one relation, and their late application to the slots.

use std::ops::{Range, RangeInclusive};

use smallvec::SmallVec;

use super::flag::Flag;
use super::slot::{Label, LabelTable, Slot};
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// A short list of rows or columns.
type Places = SmallVec<[usize; 16]>;

/// How many columns one elimination may try to clear, unless one layer has more.
const REACH: RangeInclusive<usize> = 4..=256;

/// A restriction removes some basis vectors p of N, and replaces each other basis vector e of E by
/// e + Σ c(e, p)·p. A relation can restrict once for every layer, so the coefficients are gathered
/// and reach a slot in one matrix product, when it is next needed.
pub(super) struct Substitution<F: FiniteField> {
    /// c(e, p), with a row for each row of the relation and a column for each removed vector. A
    /// zero row follows.
    coefficients: Option<Matrix<F>>,
    removed: Vec<Label>,
    column_of: LabelTable,
    scratch: LabelTable,
    /// How many columns the next elimination tries to clear: twice as many as the last one did.
    reach: usize,
}

impl<F: FiniteField> Substitution<F> {
    pub fn new() -> Self {
        Self {
            coefficients: None,
            removed: Vec::new(),
            column_of: LabelTable::default(),
            scratch: LabelTable::default(),
            reach: *REACH.start(),
        }
    }

    pub fn cover(&mut self, labels: Label) {
        self.column_of.cover(labels);
        self.scratch.cover(labels);
    }

    /// How many dimensions N has lost.
    #[inline]
    pub fn removed(&self) -> usize {
        self.removed.len()
    }

    pub fn clear(&mut self) {
        self.column_of.remove_all(&self.removed);
        self.removed.clear();
        self.coefficients = None;
    }

    /// Restricts the relation φ to the kernel of its part ψ in its highest layer, if ψ(N) is the
    /// whole layer, and tells whether it is. `rows` must index φ.
    ///
    /// Restrictions come in long runs, so one elimination also does those in the next layers, as
    /// far as the rules ask for nothing else there.
    pub fn restrict(
        &mut self,
        phi: &mut Slot<F>,
        flag: &Flag<F>,
        layer: Range<usize>,
        rows: &mut LabelTable,
    ) -> bool {
        let lowest = layer.end.saturating_sub(self.reach);
        let straddling = flag.range_of(lowest);
        let start = if straddling.start == lowest {
            lowest
        } else {
            straddling.end
        };
        let mut window = start.min(layer.start)..layer.end;
        loop {
            let mut conditions = conditions(phi, window.clone());
            let pivots = conditions.eliminate(conditions.cols());
            // For each column of φ that is independent of the higher ones, whether it is so on N.
            let mut on_kernel = SmallVec::<[_; 64]>::from_elem(None, window.len());
            for pivot in &pivots {
                on_kernel[window.len() - 1 - pivot.row] = Some(pivot.col < phi.labels.len());
            }
            // A layer is cleared if ψ is zero, or if ψ(N) is the whole layer.
            let mut cleared = window.end;
            while cleared > window.start {
                let next = flag.range_of(cleared - 1);
                let kinds = &on_kernel[next.start - window.start..next.end - window.start];
                if kinds
                    .iter()
                    .any(|&kind| kind != kinds[0] || kind == Some(false))
                {
                    break;
                }
                cleared = next.start;
            }
            if cleared == window.start {
                self.reach = (2 * window.len()).clamp(*REACH.start(), *REACH.end());
                conditions.resize_rows(pivots.len());
                let removed: Places = pivots.iter().map(|pivot| pivot.col).collect();
                rows.remove_all(&phi.labels);
                self.remove(phi, &conditions, &removed);
                phi.index(rows);
                return true;
            }
            if window == layer {
                return false;
            }
            window.start = cleared.min(layer.start);
        }
    }

    /// Passes to the common kernel of `conditions`, which are in reduced echelon form. Their pivots
    /// are the vectors of N that go. The pivots lie to the left, where the youngest vectors stand,
    /// which few slots know of.
    fn remove(&mut self, phi: &mut Slot<F>, conditions: &Matrix<F>, pivots: &[usize]) {
        let (top_dim, labelled) = (phi.top_dim(), phi.labels.len());
        // The vectors that stay, as rows of φ and as columns of the conditions.
        let mut kept: Places = (0..top_dim).collect();
        let mut columns: Places = (labelled..labelled + top_dim).collect();
        let (mut rest, mut k) = (pivots.iter().peekable(), 0);
        phi.labels.retain(|&label| {
            let goes = rest.next_if_eq(&&k).is_some();
            if goes {
                self.column_of.insert(label, self.removed.len());
                self.removed.push(label);
            } else {
                kept.push(top_dim + k);
                columns.push(k);
            }
            k += 1;
            !goes
        });
        let gone: Places = pivots.iter().map(|k| top_dim + k).collect();
        let factors = -&conditions.transpose().select_rows(&columns);
        let substitute = |old: &Matrix<F>| {
            let mut new = old.select_rows(&kept);
            new.add_product(&factors, &old.select_rows(&gone));
            new
        };
        phi.images = substitute(&phi.images);
        let mut coefficients = match self.coefficients.take() {
            Some(mut earlier) => {
                // Subtracted slots may have given φ more rows.
                earlier.resize_rows(top_dim + labelled);
                let parts = [&substitute(&earlier), &factors];
                Matrix::hstack(factors.field().clone(), kept.len(), parts)
            }
            None => factors,
        };
        coefficients.resize_rows(kept.len() + 1);
        self.coefficients = Some(coefficients);
    }

    /// Rewrites a slot in the present basis of E. A second call changes nothing.
    pub fn apply(&mut self, slot: &mut Slot<F>, relation_labels: &[Label]) {
        let Some(coefficients) = &self.coefficients else {
            return;
        };
        if slot
            .labels
            .iter()
            .all(|&label| self.column_of.get(label).is_none())
        {
            return;
        }
        let top_dim = slot.top_dim();
        let mut kept: Places = (0..top_dim).collect();
        let (mut gone, mut columns) = (Places::new(), Places::new());
        slot.labels.retain(|&label| {
            let (row, column) = (kept.len() + gone.len(), self.column_of.get(label));
            if let Some(column) = column {
                gone.push(row);
                columns.push(column);
            } else {
                self.scratch.insert(label, kept.len());
                kept.push(row);
            }
            column.is_none()
        });
        // The values of the slot on the removed vectors, and the coefficients of those.
        let mut values = slot.images.select_rows(&gone);
        let factors = if 2 * gone.len() < self.removed.len() {
            &coefficients.select_cols(&columns)
        } else {
            // Moving rows is cheaper than moving columns, even with some zero rows.
            let mut order = Places::from_elem(gone.len(), self.removed.len());
            (columns.iter().enumerate()).for_each(|(k, &column)| order[column] = k);
            if gone.len() < order.len() || !order.is_sorted() {
                values.resize_rows(gone.len() + 1);
                values = values.select_rows(&order);
            }
            coefficients
        };
        // For each row of the new slot, its row of factors. A new label starts as a zero row.
        let zero = factors.rows() - 1;
        let mut sources: Places = (0..top_dim).collect();
        sources.resize(kept.len(), zero);
        for i in (top_dim..zero).filter(|&i| !factors.row_is_zero(i)) {
            let label = relation_labels[i - top_dim];
            if let Some(row) = self.scratch.get(label) {
                sources[row] = i;
            } else {
                slot.labels.push(label);
                sources.push(i);
                kept.push(gone[0]);
            }
        }
        self.scratch.remove_all(&slot.labels);
        slot.images.scale_row(gone[0], &values.field().zero());
        slot.images = slot.images.select_rows(&kept);
        slot.images
            .add_product(&factors.select_rows(&sources), &values);
        slot.prune();
    }
}

/// The columns of φ in the window, highest first, each as a row: a linear form on E, with its
/// values on the basis of N before those on the lifts of X.
fn conditions<F: FiniteField>(phi: &Slot<F>, window: Range<usize>) -> Matrix<F> {
    let (top_dim, rows) = (phi.top_dim(), phi.images.rows());
    let mut block = phi.images.zeros_like(rows, window.len());
    block.copy_block((0, 0), &phi.images, top_dim..rows, window.clone());
    block.copy_block((rows - top_dim, 0), &phi.images, 0..top_dim, window.clone());
    let mut conditions = block.transpose();
    for i in 0..window.len() / 2 {
        conditions.swap_rows(i, window.len() - 1 - i);
    }
    conditions
}
