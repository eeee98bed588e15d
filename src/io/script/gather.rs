//! Decides which values of a script make its tuples.
//!
//! Single matrices make one tuple together, and each list of matrices is a tuple. A value that a
//! later statement has used counts only there.

use super::cycles::{self, Reading};
use super::scope::Variable;
use super::value::{Generated, Value};
use crate::io::draft::{Draft, Implied};
use crate::io::error::refuse;
use crate::io::{Limits, ReadError};

pub(super) struct Gatherer<'a> {
    pub limits: &'a Limits,
    /// Whether a header makes one tuple of all matrices.
    pub headed: bool,
    pub reading: Reading,
    /// The least degree of a permutation.
    pub degree: usize,
    /// How many points the permutations so far have.
    pub points: usize,
}

impl Gatherer<'_> {
    pub fn tuples(&mut self, mut results: Vec<Variable>) -> Result<Vec<Draft>, ReadError> {
        results.retain(|result| !result.used && result.value.is_data());
        let mut values = Vec::from_iter(results.iter_mut().map(|result| &mut result.value));
        cycles::resolve(&mut values, self.reading)?;
        let (mut loose, mut tuples) = (Vec::new(), Vec::new());
        for Variable {
            value,
            line,
            derived,
            ..
        } in results
        {
            let mut add = |value: Value| match (value.rank(), value) {
                (None, _) if self.headed => Ok(()),
                (None, _) => refuse!("empty lists show no shape: use JSON with rows and cols"),
                (Some(1), _) => refuse!("a list of entries is no matrix: write a list of rows"),
                (Some(2), member) => {
                    loose.push(member);
                    Ok(())
                }
                (Some(3), Value::List(members)) if self.headed => {
                    loose.extend(members);
                    Ok(())
                }
                (Some(3), whole) => self.add_tuple(whole, derived, &mut tuples),
                (Some(4), Value::List(items)) => items
                    .into_iter()
                    .try_for_each(|item| self.add_tuple(item, false, &mut tuples)),
                _ => refuse!("the lists are nested too deeply for a list of tuples"),
            };
            add(value).map_err(|error| error.at(line))?;
        }
        match (loose.is_empty(), tuples.is_empty()) {
            (true, _) => {}
            (false, true) => self.add_tuple(Value::List(loose), false, &mut tuples)?,
            (false, false) => refuse!(
                "there are both single matrices and lists of them, so it is ambiguous which make \
                 the tuple: keep only those"
            ),
        }
        Ok(tuples)
    }

    fn add_tuple(
        &mut self,
        value: Value,
        derived: bool,
        tuples: &mut Vec<Draft>,
    ) -> Result<(), ReadError> {
        let (whole, is_structure) = match value {
            Value::List(members) => (
                Generated {
                    members,
                    ..Generated::default()
                },
                false,
            ),
            Value::Generated(whole) => (*whole, true),
            _ => refuse!("expected a list of matrices"),
        };
        let draft = self.draft(whole)?;
        match tuples.last_mut() {
            // The group and the module of the same generators are one tuple.
            Some(last)
                if is_structure
                    && derived
                    && (&last.matrices, &last.shape) == (&draft.matrices, &draft.shape)
                    && last
                        .field
                        .as_ref()
                        .zip(draft.field.as_ref())
                        .is_none_or(|(a, b)| a == b) =>
            {
                last.action = last.action.or(draft.action);
                last.residues |= draft.residues;
                draft
                    .field
                    .map_or(Ok(()), |field| last.state_field(field, draft.implied))
            }
            _ => {
                tuples.push(draft);
                Ok(())
            }
        }
    }

    fn draft(&mut self, whole: Generated) -> Result<Draft, ReadError> {
        let Generated {
            field,
            members,
            action,
            shape,
            doubt,
        } = whole;
        let mut draft = Draft {
            action,
            shape,
            doubt,
            residues: field.is_some(),
            ..Draft::default()
        };
        if let Some(field) = field {
            draft.state_field(field, Implied::Default)?;
        }
        let degrees = members.iter().filter_map(|member| match member {
            Value::Permutation(permutation) => Some(permutation.degree),
            _ => None,
        });
        let degree = degrees
            .max()
            .map_or(0, |degree| degree.max(self.degree).max(1));
        let mut has_indices = false;
        for member in members {
            if let Value::Matrix(typed) = &member {
                has_indices |= typed.indices;
                draft.residues |= !typed.indices;
                // galois does not print its modulus.
                let implied = if typed.indices {
                    Implied::Any
                } else {
                    Implied::Default
                };
                typed
                    .field
                    .clone()
                    .map_or(Ok(()), |field| draft.state_field(field, implied))?;
                draft.ringless |= draft.field.is_none();
            }
            let number = draft.matrices.len() + 1;
            match member {
                Value::Permutation(permutation) => {
                    self.count_points(degree, number)?;
                    draft.matrices.push(permutation.matrix(degree)?);
                }
                member => match member.into_matrix() {
                    Ok(matrix) => draft.matrices.push(matrix),
                    Err(error) => refuse!("matrix {number}: {error}"),
                },
            }
        }
        if has_indices
            && draft.residues
            && draft.field.as_ref().is_some_and(|field| field.degree() > 1)
        {
            refuse!("integers and indices of an extension field cannot stand in one tuple");
        }
        Ok(draft)
    }

    /// A short permutation can have many fixed points, each of which takes memory in its matrix.
    fn count_points(&mut self, degree: usize, length: usize) -> Result<(), ReadError> {
        self.limits.check(degree, degree, length)?;
        self.points += degree;
        self.limits
            .check_memory("holding the permutations", 40 * self.points as u64)
    }
}
