//! Matrices, from their rows, their entries or their shape.

use super::Call;
use super::elements::with_index;
use crate::io::error::refuse;
use crate::io::raw::RawMatrix;
use crate::io::script::cycles::{self, Reading};
use crate::io::script::scope::Scope;
use crate::io::script::value::Value::{self, List, Ring, Scalar, Text, Triple};
use crate::io::script::value::{Space, Typed};
use crate::io::symbols::{Code, FIRST_SYMBOL, Node};
use crate::io::{FieldSpec, ReadError};

/// Magma's `parent ! element`, and Sage's `parent(element)`.
pub(in crate::io::script) fn coerce(
    scope: &mut Scope,
    parent: Value,
    element: Value,
) -> Result<Value, ReadError> {
    match (parent, element) {
        (Ring(None), element) => Ok(element),
        (Ring(Some(field)), element @ Scalar(_)) => {
            let one = scope.symbols.add(Node::One(field))?;
            scope.scale(element, one)
        }
        (Ring(Some(field)), array @ List(_)) if array.rank() > Some(1) => {
            galois_array(&field, array)
        }
        (Value::Space(space), element) => match *space {
            Space::Matrices(field, rows, cols) => {
                Ok(Value::typed(field, shaped(rows, cols, element)?))
            }
            Space::Symmetric(degree) => {
                let mut permutation = element.into_permutation()?;
                if permutation.degree > degree {
                    refuse!("a permutation moves more than the {degree} points of its group");
                }
                permutation.degree = degree;
                Ok(permutation.into())
            }
            Space::Paths(..) => refuse!("the elements of a path algebra are not read"),
        },
        _ => refuse!("this conversion is not understood: print the matrices themselves"),
    }
}

/// A matrix, or a list of them, whose integers are indices.
pub(super) fn galois_array(field: &FieldSpec, array: Value) -> Result<Value, ReadError> {
    match (array.rank(), array) {
        (Some(3..), List(items)) => {
            let items = items.into_iter().map(|item| galois_array(field, item));
            items.collect::<Result<_, _>>().map(List)
        }
        (_, array) => Ok(Value::Matrix(Box::new(Typed {
            field: Some(field.clone()),
            indices: true,
            matrix: array.into_matrix()?,
        }))),
    }
}

/// A matrix of a given shape: from its rows, its entries, or those of them that are not zero.
pub(super) fn shaped(rows: usize, cols: usize, data: Value) -> Result<RawMatrix, ReadError> {
    let matrix = match data.listed() {
        List(items) if items.iter().all(|item| matches!(item, Scalar(_))) => {
            if rows.checked_mul(cols) != Some(items.len()) {
                refuse!("a {rows}×{cols} matrix cannot have {} entries", items.len());
            }
            RawMatrix::dense(rows, cols, List(items).into_row()?)
        }
        List(items) if matches!(items[0], Triple(_)) => {
            let entry = |item| match item {
                Triple([i, j, code]) => Ok((place(i), place(j), code)),
                _ => refuse!("triples and entries are mixed in one list"),
            };
            RawMatrix::sparse(
                rows,
                cols,
                items.into_iter().map(entry).collect::<Result<_, _>>()?,
            )?
        }
        data => data.into_matrix()?,
    };
    if (matrix.rows, matrix.cols) != (rows, cols) {
        let (found_rows, found_cols) = (matrix.rows, matrix.cols);
        refuse!("the matrix is {found_rows}×{found_cols}, but is said to be {rows}×{cols}");
    }
    Ok(matrix)
}

/// A row or column that counts from 1, counted from 0. Anything else lands outside the matrix.
fn place(code: Code) -> usize {
    match code {
        1..FIRST_SYMBOL => code as usize - 1,
        _ => usize::MAX,
    }
}

/// NumPy's `array(…)`, and `np.int64(3)` as it prints the members of a list.
pub(super) fn array(_: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let [only] = &mut call.plain[..] else {
        return Err(call.not_understood());
    };
    cycles::resolve(&mut [only], Reading::Rows)?;
    Ok(call.plain.remove(0))
}

/// The ring and the sizes among some arguments, in any order.
fn ring_and_sizes(
    scope: &Scope,
    arguments: &[Value],
) -> Result<(Option<FieldSpec>, Vec<usize>), ReadError> {
    let (mut field, mut sizes) = (None, Vec::new());
    for argument in arguments {
        match argument {
            Ring(ring) => field.clone_from(ring),
            size => sizes.push(scope.size(size)?),
        }
    }
    Ok((field, sizes))
}

/// `Matrix(ring, rows, cols, data)`, where all but the data may be missing.
pub(super) fn matrix(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let name = call.name;
    let Some(data) = call.plain.pop_if(|data| data.is_data()).map(Value::listed) else {
        refuse!("the last argument of {name} must be the list of its entries");
    };
    if let ("ImmutableMatrix", [order @ Scalar(_)]) = (name, &mut call.plain[..]) {
        *order = Ring(Some(scope.field(std::slice::from_ref(order))?));
    }
    let (mut field, sizes) = ring_and_sizes(scope, &call.plain)?;
    if let Value::Matrix(typed) = &data {
        if typed.indices
            || field
                .as_ref()
                .zip(typed.field.as_ref())
                .is_some_and(|(a, b)| !a.contains(b))
        {
            return Err(call.not_understood());
        }
        field = field.or(typed.field.clone());
    }
    let matrix = match (&sizes[..], &data) {
        (&[rows, cols], _) => shaped(rows, cols, data)?,
        (&[side], List(items)) if data.rank() == Some(1) => {
            // Sage gives the rows here, and Magma the columns, also under Sage's other name.
            let other = items.len().checked_div(side).unwrap_or(0);
            if other != side && name != "matrix" {
                refuse!("it is ambiguous whether {side} counts rows or columns: give both");
            }
            shaped(side, other, data)?
        }
        (&[side], List(items)) if matches!(items.first(), Some(Triple(_))) => {
            shaped(side, side, data)?
        }
        // Sage takes the least shape that holds the entries of a dictionary.
        ([], List(items)) if matches!(items.first(), Some(Triple(_))) => {
            let extent = |k: usize| {
                let places = items.iter().map(|item| {
                    if let Triple(triple) = item {
                        triple[k]
                    } else {
                        0
                    }
                });
                scope.size(&Scalar(places.max().unwrap_or(0)))
            };
            shaped(extent(0)?, extent(1)?, data)?
        }
        ([] | [_], _) => data.into_matrix()?,
        _ => refuse!("{name} has too many arguments"),
    };
    Ok(Value::typed(field, matrix))
}

/// Magma's `SparseMatrix`: from triples, or for each row the number of its entries and then the
/// column and the value of each.
pub(super) fn sparse(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let data = call
        .plain
        .pop_if(|data| data.is_data())
        .unwrap_or(List(Vec::new()));
    let (field, sizes) = ring_and_sizes(scope, &call.plain)?;
    let [rows, cols] = sizes[..] else {
        return Err(call.not_understood());
    };
    if matches!(&data, List(items) if matches!(items.first(), Some(Triple(_)))) {
        return Ok(Value::typed(field, shaped(rows, cols, data)?));
    }
    let (flat, mut entries, mut row) = (data.into_row()?, Vec::new(), 0);
    let mut rest = &flat[..];
    while let Some((&count, tail)) = rest.split_first() {
        let Some((own, tail)) = tail.split_at_checked(2 * count as usize) else {
            refuse!("row {} of the sparse matrix is cut off", row + 1);
        };
        entries.extend(own.chunks(2).map(|pair| (row, place(pair[0]), pair[1])));
        (rest, row) = (tail, row + 1);
    }
    if row != rows && row > 0 {
        refuse!("the sparse matrix has {row} rows, but is said to have {rows}");
    }
    Ok(Value::typed(field, RawMatrix::sparse(rows, cols, entries)?))
}

/// The ATLAS's form for Magma, whose entries are indices: digits in strings, or numbers.
pub(super) fn cambridge(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let [_, Ring(Some(field)), n, List(data)] = &call.plain[..] else {
        return Err(call.not_understood());
    };
    let (n, mut entries) = (scope.size(n)?, Vec::new());
    for item in data {
        let indices = match item {
            Text(row) => row
                .chars()
                .map(|digit| digit.to_digit(10).map(Into::into))
                .collect(),
            number => vec![scope.integer(number)],
        };
        for index in indices {
            entries.push(Scalar(with_index(scope, field, index)?));
        }
    }
    Ok(Value::typed(
        Some(field.clone()),
        shaped(n, n, List(entries))?,
    ))
}

fn with_diagonal(
    scope: &mut Scope,
    call: &Call,
    diagonal: impl FnOnce(usize) -> Vec<Code>,
) -> Result<Value, ReadError> {
    let (field, sizes) = ring_and_sizes(scope, &call.plain)?;
    let ([rows @ cols] | [rows, cols]) = sizes[..] else {
        return Err(call.not_understood());
    };
    let diagonal = diagonal(rows);
    scope.spend(diagonal.len())?;
    let entries = diagonal
        .into_iter()
        .enumerate()
        .map(|(i, code)| (i, i, code));
    Ok(Value::typed(
        field,
        RawMatrix::sparse(rows, cols, entries.collect())?,
    ))
}

pub(super) fn identity(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    with_diagonal(scope, &call, |n| vec![1; n])
}

pub(super) fn zero(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    with_diagonal(scope, &call, |_| Vec::new())
}

pub(super) fn diagonal(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let Some(diagonal) = call.plain.pop() else {
        return Err(call.not_understood());
    };
    let diagonal = diagonal.into_row()?;
    if !call
        .plain
        .iter()
        .any(|argument| matches!(argument, Scalar(_)))
    {
        call.plain.push(Scalar(diagonal.len() as Code));
    }
    with_diagonal(scope, &call, |_| diagonal)
}
