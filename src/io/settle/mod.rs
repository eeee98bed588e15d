//! Makes a record of a draft: checks its shapes, and decides its field.

mod entries;
mod field;
mod text;

use super::draft::Draft;
use super::error::refuse;
use super::mention::Claim;
use super::raw::{RawMatrix, Shape};
use super::{Limits, ReadError, ReadOptions, Record};
use crate::{Action, Error};

impl Draft {
    pub fn finish(mut self, options: &ReadOptions) -> Result<Record, ReadError> {
        let mut mentions = self.mentions.iter().flat_map(|mentions| mentions.iter());
        if mentions.any(|mention| mention.firm && mention.claim == Claim::Module) {
            self.action.get_or_insert(Action::Conjugation);
        }
        self.settle_stack(options)?;
        let shape = self.settle_shape(&options.limits)?;
        let (field, guessed) = self.settle_field(options.field.as_ref())?;
        let record = Record::new(self, shape, field, guessed);
        record.check_memory(&options.limits).map(|()| record)
    }

    /// Matrices that are printed in a loop have nothing between them, and look like a tall one.
    fn settle_stack(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let Some(count) = self.matrices.iter().find_map(RawMatrix::squares) else {
            return Ok(());
        };
        let is_tuple = !matches!(self.shape, Some(Shape::Quiver { .. })) && self.witness.is_empty();
        let action = options.action.or(self.action);
        if options.split && is_tuple || action.is_some_and(|action| self.is_stack_under(action)) {
            let counts = self
                .matrices
                .iter()
                .map(|matrix| matrix.squares().unwrap_or(1));
            options
                .limits
                .check_length(counts.fold(0, usize::saturating_add))?;
            self.split();
        } else if let ([matrix], true) = (&self.matrices[..], self.open_ended) {
            let (rows, n) = (matrix.rows, matrix.cols);
            self.doubt = Some(format!(
                "the rows are read as one {rows}×{n} matrix; if they are {count} matrices of \
                 {n}×{n} with no blank line between them, give --split"
            ));
        }
        Ok(())
    }

    fn settle_shape(&mut self, limits: &Limits) -> Result<Shape, ReadError> {
        let first = self.matrices.first();
        let rows = self.sides.0.or(first.map(|matrix| matrix.rows));
        let cols = self.sides.1.or(first.map(|matrix| matrix.cols));
        let shown = rows
            .zip(cols)
            .map(|(rows, cols)| Shape::Tuple { rows, cols });
        let Some(shape) = self.shape.take().or(shown) else {
            refuse!("a tuple without matrices shows no shape: give its rows and cols");
        };
        shape.check(self.matrices.len(), limits)?;
        if let Shape::Quiver { arrows, .. } = &shape
            && arrows.len() != self.matrices.len()
        {
            refuse!(
                "there are {} arrows, but {} matrices",
                arrows.len(),
                self.matrices.len()
            );
        }
        for (member, matrix) in self.matrices.iter_mut().enumerate() {
            let expected = shape.of_member(member);
            if matrix.rows == 0 && matrix.cols == 0 && expected.0.min(expected.1) == 0 {
                (matrix.rows, matrix.cols) = expected;
            }
            let found = (matrix.rows, matrix.cols);
            if found != expected {
                return Err(Error::MixedShapes {
                    member,
                    expected,
                    found,
                }
                .into());
            }
        }
        for basis in &self.witness {
            limits.check(basis.rows, basis.cols, 1)?;
        }
        Ok(shape)
    }
}
