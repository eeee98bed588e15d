//! Matrices on their way in and out, as the indices of their entries, row by row.

use num_bigint::{BigInt, BigUint, Sign};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyList;
use tuplecanon::{FiniteField, Matrix};

use crate::failure::{Result, bail};

/// The shapes of some matrices, and all their entries.
#[derive(IntoPyObject)]
pub struct Packed(Vec<(usize, usize)>, Entries);

#[derive(IntoPyObject)]
enum Entries {
    /// Little-endian words, over a field of fewer than 2⁶⁴ elements.
    Words(Vec<u8>),
    Numbers(Vec<BigUint>),
}

pub fn pack<'a, F: FiniteField>(matrices: impl IntoIterator<Item = &'a Matrix<F>>) -> Packed {
    let (mut shapes, mut words, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
    for matrix in matrices {
        let field = matrix.field();
        shapes.push(matrix.shape());
        match field.small_order() {
            Some(_) => (matrix.entries())
                .for_each(|entry| words.extend(field.small_index(&entry).to_le_bytes())),
            None => numbers.extend(matrix.entries().map(|entry| field.index(&entry))),
        }
    }
    match numbers.is_empty() {
        true => Packed(shapes, Entries::Words(words)),
        false => Packed(shapes, Entries::Numbers(numbers)),
    }
}

/// The matrices of these shapes. The entries are a list of integers, or a contiguous array of
/// `int64`. Over a prime field they are reduced, and over an extension they must be indices.
pub fn unpack<F: FiniteField>(
    field: &F,
    shapes: &[(usize, usize)],
    entries: &Bound<'_, PyAny>,
) -> PyResult<Vec<Matrix<F>>> {
    let (order, is_prime) = (field.small_order().unwrap_or(u64::MAX), field.degree() == 1);
    let of_number = |number: BigInt| {
        let (sign, size) = number.into_parts();
        match (is_prime, sign) {
            (true, Sign::Minus) => Some(field.neg(&field.element(&(size % field.order()))?)),
            (true, _) => field.element(&(size % field.order())),
            (false, Sign::Minus) => None,
            (false, _) => field.element(&size),
        }
    };
    let of_word = |word: i64| match u64::try_from(word) {
        Ok(index) if index < order || is_prime => Some(field.wrapping_element(index)),
        _ => of_number(word.into()),
    };
    let count = shapes.iter().map(|(rows, cols)| rows * cols).sum::<usize>();
    if let Ok(list) = entries.cast::<PyList>() {
        let items: Vec<_> = list.iter().take(count).collect();
        if items.len() == count {
            return Ok(fill(field, shapes, &items, |item| match item.extract() {
                Ok(word) => of_word(word),
                Err(_) => of_number(item.extract().ok()?),
            })?);
        }
    } else {
        let words = PyBuffer::<i64>::get(entries)?.to_vec(entries.py())?;
        if words.len() == count {
            // Nearly always the words are residues already, which is how `Prime` stores them. A
            // word w is one if neither w nor last − w has a sign bit.
            let last = i64::try_from(order - 1).unwrap_or(i64::MAX);
            let signs = (words.iter()).fold(0, |signs, &w| signs | w | last.wrapping_sub(w));
            if signs >= 0 && is_prime && field.small_order().is_some() {
                let element = |&word: &i64| Some(field.read_words(&[word as u64]));
                return Ok(fill(field, shapes, &words, element)?);
            }
            return Ok(fill(field, shapes, &words, |&word| of_word(word))?);
        }
    }
    bail!("the entries do not fit the shapes")
}

fn fill<F: FiniteField, T>(
    field: &F,
    shapes: &[(usize, usize)],
    mut items: &[T],
    element: impl Fn(&T) -> Option<F::Element>,
) -> Result<Vec<Matrix<F>>> {
    let mut matrices = Vec::with_capacity(shapes.len());
    for &(rows, cols) in shapes {
        let (own, rest) = items.split_at(rows * cols);
        let mut stray = None;
        let matrix = Matrix::from_fn(field.clone(), rows, cols, |i, j| {
            element(&own[i * cols + j]).unwrap_or_else(|| {
                stray.get_or_insert((i, j));
                field.zero()
            })
        });
        if let Some((i, j)) = stray {
            bail!(
                "entry [{}][{i}][{j}] is outside the field: over GF({}) an integer is the index of an element, from 0 to {}",
                matrices.len(),
                field.order(),
                field.order() - 1u8
            );
        }
        matrices.push(matrix);
        items = rest;
    }
    Ok(matrices)
}
