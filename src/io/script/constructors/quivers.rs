//! The quivers, path algebras and modules of GAP's package QPA.

use std::rc::Rc;

use super::Call;
use crate::io::error::{excerpt, refuse};
use crate::io::raw::{RawMatrix, Shape};
use crate::io::script::scope::Scope;
use crate::io::script::value::Value::{self, List, Ring, Scalar, Text};
use crate::io::script::value::{Generated, Quiver, Space};
use crate::io::symbols::Node;
use crate::io::{FieldSpec, ReadError};

fn made(scope: &mut Scope, vertices: usize, arrows: Vec<(String, usize, usize)>) -> Value {
    Value::Quiver(
        scope
            .quiver
            .insert(Rc::new(Quiver { vertices, arrows }))
            .clone(),
    )
}

/// `Quiver(vertices, [[from, to, "name"], …])` with a number or names of vertices, or
/// `Quiver(adjacency matrix)`. An arrow without a name is called `a1`, `a2`, ….
pub(super) fn quiver(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let (vertices, names, listed) = match &call.plain[..] {
        [count @ Scalar(_), List(arrows)] => (scope.size(count)?, &[][..], arrows),
        [List(names), List(arrows)] => (names.len(), &names[..], arrows),
        [adjacency] => {
            let (adjacency, mut arrows) = (adjacency.clone().into_matrix()?, Vec::new());
            if adjacency.codes.len() != adjacency.rows * adjacency.cols {
                return Err(call.not_understood());
            }
            for (place, &count) in adjacency.codes.iter().enumerate() {
                let count = scope.size(&Scalar(count))?;
                scope.spend(8 * count)?;
                for _ in 0..count {
                    let name = format!("a{}", arrows.len() + 1);
                    arrows.push((name, place / adjacency.cols, place % adjacency.cols));
                }
            }
            return Ok(made(scope, adjacency.rows.max(adjacency.cols), arrows));
        }
        _ => return Err(call.not_understood()),
    };
    scope.spend(names.len() * listed.len() / 64)?;
    let vertex = |end: &Value| match end {
        Scalar(number) => (*number as usize)
            .checked_sub(1)
            .filter(|&vertex| vertex < vertices),
        Text(name) => names
            .iter()
            .position(|known| matches!(known, Text(known) if known == name)),
        _ => None,
    };
    let arrow = |(k, arrow): (usize, &Value)| {
        let List(parts) = arrow else { return None };
        let name = match &parts[..] {
            [_, _, Text(name)] => name.clone(),
            [_, _] => format!("a{}", k + 1),
            _ => return None,
        };
        Some((name, vertex(&parts[0])?, vertex(&parts[1])?))
    };
    let Some(arrows) = listed.iter().enumerate().map(arrow).collect() else {
        refuse!("an arrow is [from, to, \"name\"], with two vertices of the quiver");
    };
    Ok(made(scope, vertices, arrows))
}

/// `DynkinQuiver("A", n, ["r", "l", …])`, whose arrows point right or left along a line.
pub(super) fn dynkin(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let [Text(kind), n, List(directions)] = &call.plain[..] else {
        return Err(call.not_understood());
    };
    let arrow = |(k, direction): (usize, &Value)| match direction {
        Text(right) if right == "r" => Some((format!("a_{}", k + 1), k, k + 1)),
        Text(left) if left == "l" => Some((format!("a_{}", k + 1), k + 1, k)),
        _ => None,
    };
    let n = scope.size(n)?;
    match directions
        .iter()
        .enumerate()
        .map(arrow)
        .collect::<Option<Vec<_>>>()
    {
        Some(arrows) if kind == "A" && arrows.len() + 1 == n => Ok(made(scope, n, arrows)),
        _ => refuse!(
            "of the Dynkin quivers only type A is read: write what Print shows of the quiver"
        ),
    }
}

pub(super) fn path_algebra(_: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [Ring(Some(field)), Value::Quiver(quiver)] => {
            Ok(Space::Paths(field.clone(), quiver.clone()).into())
        }
        [Ring(None), _] => refuse!("the path algebra must lie over a finite field"),
        _ => Err(call.not_understood()),
    }
}

/// `RightModuleOverPathAlgebra(A, dims, [["name", matrix], …])`, where an arrow that is left out acts
/// as zero. Without `dims` every arrow has a matrix, or `[rows, cols]` if one of these is 0.
pub(super) fn module(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let (algebra, dims, listed) = match &call.plain[..] {
        [Value::Space(algebra), List(listed)] => (algebra, None, listed),
        [Value::Space(algebra), List(dims), List(listed)] => (algebra, Some(dims), listed),
        _ => return Err(call.not_understood()),
    };
    let Space::Paths(field, quiver) = &**algebra else {
        return Err(call.not_understood());
    };
    scope.spend(quiver.vertices + quiver.arrows.len() * (8 + listed.len() / 64))?;
    let mut known = vec![0; quiver.vertices];
    let mut maps = vec![None; quiver.arrows.len()];
    for (k, item) in listed.iter().enumerate() {
        let (k, map) = match named_map(scope, item) {
            Some((name, map)) => match quiver.arrows.iter().position(|arrow| arrow.0 == name) {
                Some(k) => (k, map),
                None => refuse!("the quiver has no arrow {}", excerpt(name)),
            },
            None if k < maps.len() => (k, item),
            None => refuse!("there are more matrices than arrows"),
        };
        let map = match map {
            List(sides) if matches!(sides[..], [Scalar(0), Scalar(_)] | [Scalar(_), Scalar(0)]) => {
                RawMatrix::dense(scope.size(&sides[0])?, scope.size(&sides[1])?, Vec::new())
            }
            matrix => matrix.clone().into_matrix()?,
        };
        (known[quiver.arrows[k].1], known[quiver.arrows[k].2]) = (map.rows, map.cols);
        maps[k] = Some(map);
    }
    match dims {
        Some(dims) => {
            known = dims
                .iter()
                .map(|dim| scope.size(dim))
                .collect::<Result<_, _>>()?
        }
        None if maps.contains(&None) => {
            refuse!("without a dimension vector every arrow needs a matrix")
        }
        None => {}
    }
    if known.len() != quiver.vertices {
        refuse!(
            "the dimension vector needs an entry for each of the {} vertices",
            quiver.vertices
        );
    }
    let ends = quiver
        .arrows
        .iter()
        .map(|&(_, from, to)| (from, to))
        .collect();
    representation(field, known, ends, maps).map(Value::from)
}

/// `["a", map]`, also with the arrow itself, as `Q.a`, in place of its name.
fn named_map<'a>(scope: &'a Scope, item: &'a Value) -> Option<(&'a str, &'a Value)> {
    let List(pair) = item else { return None };
    match &pair[..] {
        [Text(name), map] => Some((name, map)),
        [Scalar(arrow), map] => match scope.symbols.node(*arrow)? {
            Node::Unknown(name) => Some((name.rsplit('.').next()?, map)),
            _ => None,
        },
        _ => None,
    }
}

/// The representation with these maps, of which the missing ones are zero.
pub(in crate::io::script) fn representation(
    field: &FieldSpec,
    dims: Vec<usize>,
    arrows: Vec<(usize, usize)>,
    maps: Vec<Option<RawMatrix>>,
) -> Result<Generated, ReadError> {
    let member = |(map, &(from, to)): (Option<RawMatrix>, &(usize, usize))| {
        let zero = || RawMatrix::sparse(dims[from], dims[to], Vec::new());
        map.map_or_else(zero, Ok).map(|map| Value::typed(None, map))
    };
    Ok(Generated {
        field: Some(field.clone()),
        members: maps
            .into_iter()
            .zip(&arrows)
            .map(member)
            .collect::<Result<_, _>>()?,
        shape: Some(Shape::Quiver { dims, arrows }),
        ..Generated::default()
    })
}
