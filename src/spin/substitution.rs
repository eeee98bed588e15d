//! The restrictions of E during one relation, and their late application to the slots.

use std::ops::{Range, RangeInclusive};

use smallvec::SmallVec;

use super::flag::Flag;
use super::slot::{Label, LabelTable, Places, Slot};
use crate::field::FiniteField;
use crate::linalg::Matrix;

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
    /// Room for one list, so that each slot need not allocate it.
    sources: Vec<usize>,
    /// How many columns the next elimination tries to clear: twice as many as the last one did.
    reach: usize,
}

impl<F: FiniteField> Substitution<F> {
    pub fn new() -> Self {
        Self {
            coefficients: None,
            removed: Vec::new(),
            column_of: LabelTable::default(),
            sources: Vec::new(),
            reach: *REACH.start(),
        }
    }

    pub fn cover(&mut self, labels: Label) {
        self.column_of.cover(labels);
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

    /// Rewrites a slot in the present basis of E. A second call changes nothing. `rows` must index the
    /// relation, which has these labels.
    #[inline]
    pub fn apply(&mut self, slot: &mut Slot<F>, relation_labels: &[Label], rows: &LabelTable) {
        if self.coefficients.is_some() {
            let labels = slot.labels.iter().zip(slot.top_dim()..);
            let is_removed = |&(&label, _): &(&Label, _)| self.column_of.get(label).is_some();
            let gone: Places = labels.filter(is_removed).map(|(_, row)| row).collect();
            if !gone.is_empty() {
                self.substitute(slot, &gone, relation_labels, rows);
            }
        }
    }

    /// The work of `apply`, given the rows of the removed vectors.
    fn substitute(
        &mut self,
        slot: &mut Slot<F>,
        gone: &[usize],
        relation_labels: &[Label],
        rows: &LabelTable,
    ) {
        let coefficients = self.coefficients.as_ref().expect("vectors were removed");
        let top_dim = slot.top_dim();
        let column = |&row: &usize| self.column_of.get(slot.labels[row - top_dim]);
        let mut columns: Places = gone.iter().filter_map(column).collect();
        let mut values = slot.images.select_rows(gone);
        slot.delete_rows(gone);
        // The values of the slot on the removed vectors go into the order of the columns. Moving rows
        // is cheaper than moving columns, so a missing vector gets a zero row, unless most are missing.
        let mut order: Places = (0..gone.len()).collect();
        order.sort_unstable_by_key(|&k| columns[k]);
        columns.sort_unstable();
        let span =
            coefficients.aligned(columns[0]..columns[gone.len() - 1] + 1, self.removed.len());
        let factors = if 2 * gone.len() < span.len() && span.len() > 32 {
            &coefficients.select_cols(&columns)
        } else {
            let mut spread = Places::from_elem(gone.len(), span.len());
            (columns.iter().zip(&order)).for_each(|(&column, &k)| spread[column - span.start] = k);
            values.resize_rows(gone.len() + 1);
            order = spread;
            if span.len() == self.removed.len() {
                coefficients
            } else {
                &coefficients.col_range(span)
            }
        };
        // For each row of the new slot, its row of factors. A new label starts as a zero row.
        let zero = factors.rows() - 1;
        let source = |&label: &Label| rows.get(label).map_or(zero, |row| row.min(zero));
        self.sources.clear();
        self.sources.extend(0..top_dim);
        self.sources.extend(slot.labels.iter().map(source));
        let mut is_new = SmallVec::<[bool; 256]>::from_elem(true, factors.rows());
        let is_new = &mut is_new[..];
        self.sources.iter().for_each(|&row| is_new[row] = false);
        factors
            .zero_rows(top_dim)
            .for_each(|row| is_new[row] = false);
        for row in (top_dim..zero).filter(|&row| is_new[row]) {
            slot.labels.push(relation_labels[row - top_dim]);
            self.sources.push(row);
        }
        slot.images.resize_rows(self.sources.len());
        let factors = factors.select_rows(&self.sources);
        slot.images
            .add_product(&factors, &values.select_rows(&order));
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
