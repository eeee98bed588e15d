//! Permutations, and the groups, algebras and modules that hold a tuple as their generators.

use super::Call;
use super::matrices::{coerce, shaped};
use crate::Action;
use crate::io::ReadError;
use crate::io::script::scope::Scope;
use crate::io::script::value::Value::{self, Cycle, List, Ring, Scalar};
use crate::io::script::value::{Generated, Space};

pub(super) fn permutation(_: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    match call.plain.pop() {
        Some(only) if call.plain.is_empty() => only.into_permutation().map(Value::from),
        _ => Err(call.not_understood()),
    }
}

/// GAP's `PermutationMat(g, n, F)` and Magma's `PermutationMatrix(F, g)`.
pub(super) fn permutation_matrix(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let (permutation, degree, field) = match &call.plain[..] {
        [Ring(field), permutation] => (permutation, 0, field.clone()),
        [permutation, n] => (permutation, scope.size(n)?, None),
        [permutation, n, Ring(field)] => (permutation, scope.size(n)?, field.clone()),
        _ => return Err(call.not_understood()),
    };
    let permutation = permutation.clone().into_permutation()?;
    scope.limits.check_dim(permutation.degree)?;
    scope.spend(degree.max(permutation.degree))?;
    Ok(Value::typed(field, permutation.matrix(degree)?))
}

pub(super) fn symmetric(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [degree] => Ok(Space::Symmetric(scope.size(degree)?).into()),
        _ => Err(call.not_understood()),
    }
}

/// Magma's `PermutationGroup<n | …>` and Sage's `PermutationGroup([…])`.
pub(super) fn permutation_group(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let members = match &mut call.plain[..] {
        [degree @ Scalar(_), ..] => {
            *degree = Space::Symmetric(scope.size(degree)?).into();
            return generated(scope, call);
        }
        [List(members)] => std::mem::take(members).into_iter(),
        _ => return Err(call.not_understood()),
    };
    let members = members.map(|member| member.into_permutation().map(Value::from));
    let members = members.collect::<Result<_, _>>()?;
    Ok(Generated {
        members,
        ..Generated::default()
    }
    .into())
}

/// A space of matrices, or with generators what they generate. The arguments may come in any order.
pub(super) fn generated(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    if let ("GL" | "GeneralLinearGroup", [_, order @ Scalar(_)]) = (call.name, &mut call.plain[..])
    {
        *order = Ring(Some(scope.field(std::slice::from_ref(order))?));
    }
    let (mut whole, mut sizes, mut degree) = (Generated::default(), Vec::new(), None);
    // In a group, parentheses are cycles.
    let is_member = |item: &Value| matches!(item, Cycle(_)) || item.rank() == Some(2);
    for argument in std::mem::take(&mut call.plain) {
        match argument {
            Ring(ring) => whole.field = ring,
            Scalar(_) => sizes.push(scope.size(&argument)?),
            Value::Space(space) => match *space {
                Space::Matrices(field, rows, cols) => {
                    (whole.field, sizes) = (field, vec![rows, cols])
                }
                Space::Symmetric(n) => degree = Some(n),
                Space::Paths(..) => return Err(call.not_understood()),
            },
            Value::Generated(inner) if inner.shape.is_none() => {
                whole.field = whole.field.or(inner.field);
                whole.members.extend(inner.members);
            }
            List(items) if items.first().is_some_and(is_member) => whole.members.extend(items),
            member => whole.members.push(member),
        }
    }
    let shape = sizes.first().copied().zip(sizes.last().copied());
    if let (Some((rows, cols)), []) = (shape, &whole.members[..]) {
        return Ok(Space::Matrices(whole.field, rows, cols).into());
    }
    let member = |member: Value| match (member, degree, shape) {
        (member, Some(n), _) => coerce(scope, Space::Symmetric(n).into(), member),
        (cycle @ Cycle(_), _, None) => cycle.into_permutation().map(Value::from),
        (data @ List(_), _, Some((rows, cols))) => {
            Ok(Value::typed(None, shaped(rows, cols, data)?))
        }
        (member, ..) => Ok(member),
    };
    whole.members = whole
        .members
        .into_iter()
        .map(member)
        .collect::<Result<_, _>>()?;
    Ok(whole.into())
}

/// Leaves of a group only the space that it lies in, since other generators replace its own.
fn keep_space(group: &mut Value) {
    let Value::Generated(whole) = group else {
        return;
    };
    let field = whole.field.clone();
    *group = match whole.members.first() {
        Some(Value::Matrix(first)) => {
            let field = field.or(first.field.clone());
            Space::Matrices(field, first.matrix.rows, first.matrix.cols).into()
        }
        _ => Ring(field),
    };
}

/// `sub<G | …>` and `Subgroup(G, […])`.
pub(super) fn part(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    match call.plain.first_mut() {
        // A submodule is given by vectors.
        Some(Value::Generated(whole)) if whole.action.is_some() => {
            return Err(call.not_understood());
        }
        Some(whole) => keep_space(whole),
        None => {}
    }
    generated(scope, call)
}

/// A module: matrices up to conjugation.
pub(super) fn module(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    // In Magma's `GModule(G, matrices)` the matrices say how the generators of G act.
    if let ("GModule", [_, matrices]) = (call.name, &call.plain[..])
        && matrices.rank() == Some(3)
    {
        call.plain.remove(0);
    }
    // With a subgroup, Magma's permutation module is that on its cosets.
    if call
        .plain
        .iter()
        .filter(|argument| matches!(argument, Value::Generated(_)))
        .count()
        > 1
        || call
            .plain
            .iter()
            .any(|argument| matches!(argument, Value::Space(_)))
    {
        return Err(call.not_understood());
    }
    let refusal = call.not_understood();
    match generated(scope, call)? {
        Value::Generated(mut module) => {
            module.action = Some(Action::Conjugation);
            Ok(Value::Generated(module))
        }
        _ => Err(refusal),
    }
}

pub(super) fn generators(_: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    match call.plain.pop() {
        Some(whole @ Value::Generated(_)) if call.plain.is_empty() => Ok(whole),
        _ => Err(call.not_understood()),
    }
}

/// A GAP record with `generators` and perhaps a `field`, as a MeatAxe module is.
pub(super) fn record(_: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let (mut whole, mut others) = (Generated::default(), Vec::new());
    for component in call.named {
        match component {
            ("field", Ring(ring)) => whole.field = ring,
            ("generators" | "matrices", List(members)) => whole.members = members,
            ("isMTXModule", _) => whole.action = Some(Action::Conjugation),
            (_, value) if value.rank() >= Some(2) => others.push(value),
            _ => {}
        }
    }
    // Other matrices beside the generators are what GAP has found out about them.
    if whole.members.is_empty() && !others.is_empty() {
        return Err(ReadError::malformed(
            "a record has matrices, but not under the name `generators`",
        ));
    }
    Ok(match (whole.members.is_empty(), &whole.field) {
        (false, _) => whole.into(),
        (true, Some(_)) => Ring(whole.field),
        (true, None) => Value::Other,
    })
}
