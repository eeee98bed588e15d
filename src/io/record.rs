//! A tuple that has been read, but not yet tied to a type of field.

use std::borrow::BorrowMut;

use super::draft::Draft;
use super::error::refuse;
use super::raw::{RawMatrix, Shape};
use super::{FieldSpec, Limits, ReadError, evaluate};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::{Action, Arrow, Error, Representation, Tuple};

/// A tuple or a quiver's representation as a file gives it. Its shapes are checked and its field
/// exists; [`tuple`](Self::tuple) puts the entries into a model of that field.
#[derive(Clone, Debug)]
pub struct Record {
    draft: Draft,
    /// The further members, of a tuple that is spread over several files.
    rest: Vec<Draft>,
    shape: Shape,
    field: FieldSpec,
    guessed: bool,
    /// The number of the record and its first line, which a binary file has not.
    pub(super) place: (usize, Option<usize>),
}

impl Record {
    pub(super) fn new(draft: Draft, shape: Shape, field: FieldSpec, guessed: bool) -> Self {
        Self {
            draft,
            rest: Vec::new(),
            shape,
            field,
            guessed,
            place: (1, None),
        }
    }

    /// The name, if the file gives one.
    pub fn name(&self) -> Option<&str> {
        self.draft.name.as_deref()
    }

    /// The action, if the file gives one.
    pub fn action(&self) -> Option<Action> {
        self.draft.action
    }

    /// The field.
    pub fn field(&self) -> &FieldSpec {
        &self.field
    }

    /// Whether nothing names the field, so that it is the least one that holds the entries, as
    /// with GAP's lists. The tuple may have been meant over a larger one.
    pub fn field_is_guessed(&self) -> bool {
        self.guessed
    }

    /// The rows and columns of a tuple, or `None` for a quiver's representation.
    pub fn shape(&self) -> Option<(usize, usize)> {
        match self.shape {
            Shape::Tuple { rows, cols } => Some((rows, cols)),
            Shape::Quiver { .. } => None,
        }
    }

    /// What else the file may have meant, if the reader had to choose. Show it to the user.
    ///
    /// ```
    /// use tuplecanon::io::{FieldSpec, Reader};
    ///
    /// let field: FieldSpec = "5".parse()?;
    /// let record = Reader::new("1 1\n0 1\n2 0\n0 1".as_bytes(), field.into()).next().unwrap()?;
    /// assert_eq!(record.shape(), Some((4, 2)));
    /// assert!(record.doubt().unwrap().contains("2 matrices of 2×2"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn doubt(&self) -> Option<&str> {
        self.draft.doubt.as_deref()
    }

    /// Reads it as if its file named this action, as when the other operand does.
    #[doc(hidden)]
    pub fn expect_action(&mut self, action: Action) {
        if let Shape::Tuple { rows, cols } = &mut self.shape
            && self.rest.is_empty()
            && self.draft.is_stack_under(action)
        {
            self.draft.split();
            *rows = *cols;
        }
    }

    /// Makes sure that memory holds the record together with its matrices over the field.
    pub(super) fn check_memory(&self, limits: &Limits) -> Result<(), ReadError> {
        let bits = match self.field.small_order() {
            Some(2) => 1,
            Some(order) => (u64::from((order - 1).ilog2()) + 1)
                .next_power_of_two()
                .max(8),
            None => self.field.order().bits().next_multiple_of(64),
        };
        let drafts = [&self.draft].into_iter().chain(&self.rest);
        let matrices = drafts.flat_map(|draft| draft.matrices.iter().chain(&draft.witness));
        let dense = matrices.map(|matrix| {
            let row = (matrix.cols as u64).saturating_mul(bits).div_ceil(64) * 8;
            row.saturating_mul(matrix.rows as u64)
        });
        let bytes = dense.fold(self.size() as u64, u64::saturating_add);
        limits.check_memory("holding the matrices", bytes)
    }

    /// About how many bytes the entries take.
    pub(super) fn size(&self) -> usize {
        let drafts = [&self.draft].into_iter().chain(&self.rest);
        let matrices = drafts.flat_map(|draft| &draft.matrices);
        size_of::<Self>() + matrices.map(RawMatrix::size).sum::<usize>()
    }

    pub(super) fn locate(&self, error: ReadError) -> ReadError {
        self.place
            .1
            .into_iter()
            .fold(error.in_record(self.place.0), ReadError::at)
    }

    fn members<F: FiniteField>(&self, field: &F) -> Result<Vec<Matrix<F>>, ReadError> {
        self.field.check_is(field)?;
        let mut matrices = Vec::with_capacity(self.draft.matrices.len());
        for draft in [&self.draft].into_iter().chain(&self.rest) {
            evaluate::append(field, &self.field, draft, &draft.matrices, &mut matrices)?;
        }
        Ok(matrices)
    }

    /// The tuple, over any model of the record's field.
    ///
    /// # Errors
    /// If the field is another, an entry is none of its elements, or the record is a quiver's.
    pub fn tuple<F: FiniteField>(&self, field: &F) -> Result<Tuple<F>, ReadError> {
        let tuple = || match self.shape() {
            Some((rows, cols)) => Ok(Tuple::from_parts(
                field.clone(),
                rows,
                cols,
                self.members(field)?,
            )),
            None => refuse!("this is a quiver's representation, and a tuple is needed"),
        };
        tuple().map_err(|error| self.locate(error))
    }

    /// The quiver's representation, over any model of the record's field.
    ///
    /// # Errors
    /// If the field is another, an entry is none of its elements, or the record is a tuple.
    pub fn representation<F: FiniteField>(
        &self,
        field: &F,
    ) -> Result<Representation<F>, ReadError> {
        let representation = || {
            let Shape::Quiver { dims, arrows } = &self.shape else {
                refuse!("this is a tuple, and a quiver's representation is needed");
            };
            let arrows = arrows.iter().zip(self.members(field)?);
            let arrows = arrows.map(|(&(from, to), matrix)| Arrow::new(from, to, matrix));
            Ok(Representation::new(
                field.clone(),
                dims.clone(),
                arrows.collect(),
            )?)
        };
        representation().map_err(|error| self.locate(error))
    }

    /// The matrices of the witness, unchecked: left and right, one for each vertex, or none if the
    /// record has no witness.
    ///
    /// # Errors
    /// If the field is another, the witness is malformed, or an entry is none of its elements.
    pub fn witness<F: FiniteField>(&self, field: &F) -> Result<Vec<Matrix<F>>, ReadError> {
        if let Some(fault) = &self.draft.witness_fault {
            let message = format_args!("in the witness: {fault}");
            return Err(self.locate(ReadError::malformed(message)));
        }
        let mut bases = Vec::new();
        self.field
            .check_is(field)
            .and_then(|()| {
                evaluate::append(
                    field,
                    &self.field,
                    &self.draft,
                    &self.draft.witness,
                    &mut bases,
                )
            })
            .map_err(|error| self.locate(error))?;
        Ok(bases)
    }

    /// Puts records over one field, by enlarging the fields that are only guessed.
    ///
    /// # Errors
    /// If two of them name different fields, or no field holds all entries.
    #[doc(hidden)]
    pub fn share_field(records: &mut [impl BorrowMut<Self>]) -> Result<(), ReadError> {
        let fields: Vec<_> = records
            .iter()
            .map(|record| record.borrow())
            .map(|r: &Self| (&r.field, r.guessed))
            .collect();
        let named = fields.iter().find(|(_, guessed)| !guessed);
        let Some(mut common) = named.or(fields.first()).map(|(field, _)| (*field).clone()) else {
            return Ok(());
        };
        let guessed = named.is_none();
        for &(field, is_guess) in &fields {
            if guessed {
                common = common.compositum(field)?;
            }
            let embeds = common.contains(field)
                && (field.degree() == 1
                    || field.modulus().is_none() && !common.departs_from_conway());
            if !(is_guess && embeds) && common.build()? != field.build()? {
                return Err(ReadError::field(format_args!(
                    "the fields differ: {common} and {field}"
                )));
            }
        }
        for record in records {
            let record: &mut Self = record.borrow_mut();
            (record.field, record.guessed) = (common.clone(), guessed);
        }
        Ok(())
    }

    /// Appends the matrices of another tuple, as when each member has a file of its own.
    ///
    /// # Errors
    /// If the two differ in shape or field, or the result exceeds the limits.
    #[doc(hidden)]
    pub fn append(&mut self, mut other: Self, limits: &Limits) -> Result<(), ReadError> {
        let length = |record: &Self| {
            let drafts = [&record.draft].into_iter().chain(&record.rest);
            drafts.map(|draft| draft.matrices.len()).sum::<usize>()
        };
        let Some((expected, found)) = self.shape().zip(other.shape()) else {
            refuse!("a quiver's representation cannot be spread over several files");
        };
        if expected != found {
            return Err(Error::MixedShapes {
                member: length(self),
                expected,
                found,
            }
            .into());
        }
        limits.check(found.0, found.1, length(self) + length(&other))?;
        Self::share_field(&mut [&mut *self, &mut other])?;
        (self.draft.witness, self.draft.witness_fault) = (Vec::new(), None);
        self.rest.push(other.draft);
        self.rest.append(&mut other.rest);
        self.check_memory(limits)
    }
}
