//! Fields, their elements and their moduli.

use num_bigint::BigInt;

use super::Call;
use super::elements::with_index;
use super::matrices::{coerce, galois_array};
use crate::io::error::{excerpt, refuse};
use crate::io::script::scope::Scope;
use crate::io::script::value::Value::{self, List, Ring, Scalar, Text};
use crate::io::script::value::indeterminate;
use crate::io::symbols::Node;
use crate::io::{FieldSpec, ReadError};

/// `GF(q)` or `GF(p, k)`, perhaps with a modulus. galois prints an array as `GF([…], order=q)`.
pub(super) fn finite_field(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    let (mut modulus, mut order) = (None, None);
    for (key, value) in &call.named {
        match (*key, value) {
            ("modulus", Text(text)) if text == "conway" => {}
            // galois, unlike Sage, starts a list with the highest coefficient.
            ("irreducible_poly", List(_)) => {
                modulus = Some(scope.coefficients(value)?.into_iter().rev().collect());
            }
            ("modulus", _) | ("irreducible_poly", Scalar(_)) if scope.integer(value).is_none() => {
                modulus = Some(scope.coefficients(value)?)
            }
            ("order", _) => order = Some(value.clone()),
            _ => refuse!("the option {} is not understood", excerpt(key)),
        }
    }
    call.plain.retain(|value| !matches!(value, Text(_)));
    let array = call.plain.pop_if(|last| order.is_some() && last.is_data());
    call.plain.extend(order);
    let mut field = scope.field(&call.plain)?;
    if let Some(modulus) = modulus {
        field = field.with_coefficients(modulus)?;
    }
    match array {
        Some(array) => galois_array(&field, array),
        None => Ok(Ring(Some(field))),
    }
}

/// Magma's `ext<GF(p) | f>` and Sage's `GF(p).extension(f)`, with a polynomial or a degree.
pub(super) fn extension(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let ([Ring(Some(base)), step] | [Ring(Some(base)), step, Text(_)]) = &call.plain[..] else {
        return Err(call.not_understood());
    };
    if base.degree() > 1 {
        refuse!("a tower of fields is not read: give the modulus over the prime field");
    }
    let of_degree = |degree: BigInt| FieldSpec::from_power(base.characteristic().into(), &degree);
    Ok(Ring(Some(match scope.integer(step) {
        Some(degree) => of_degree(degree)?,
        None => {
            let modulus = scope.coefficients(step)?;
            of_degree(modulus.len().saturating_sub(1).into())?.with_coefficients(modulus)?
        }
    })))
}

pub(super) fn integers(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [] => Ok(Ring(None)),
        [modulus] => Ok(Ring(Some(scope.prime_field(modulus)?))),
        _ => Err(call.not_understood()),
    }
}

pub(super) fn polynomial_ring(_: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [Ring(_), ..] => Ok(Value::Other),
        _ => Err(call.not_understood()),
    }
}

pub(super) fn variable(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [Ring(_)] | [Ring(_), Text(_)] => scope.scalar(indeterminate()),
        _ => Err(call.not_understood()),
    }
}

/// Magma's polynomial from its coefficients.
pub(super) fn polynomial(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let ([coefficients @ List(_)] | [Ring(_), coefficients @ List(_)]) = &call.plain[..] else {
        return Err(call.not_understood());
    };
    let coefficients = scope.coefficients(coefficients)?;
    let symbols = &mut scope.symbols;
    let (x, mut sum) = (symbols.add(indeterminate())?, 0);
    for (degree, coefficient) in coefficients.into_iter().enumerate() {
        let (factor, power) = (
            symbols.integer(coefficient)?,
            symbols.power(x, degree.into())?,
        );
        let term = symbols.product(factor, power)?;
        sum = symbols.sum(sum, term)?;
    }
    Ok(Scalar(sum))
}

/// GAP's `Z(q)`.
pub(super) fn root(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    scope.scalar(Node::Root(scope.field(&call.plain)?))
}

/// GAP's `ZmodpZObj(r, p)`.
pub(super) fn residue(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [residue, p] => coerce(scope, Ring(Some(scope.prime_field(p)?)), residue.clone()),
        _ => Err(call.not_understood()),
    }
}

pub(super) fn generator(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [Ring(Some(field))] => scope.scalar(Node::Generator(field.clone())),
        _ => Err(call.not_understood()),
    }
}

/// `One(F)` and `Zero(F)`.
pub(super) fn neutral(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let value = Scalar(call.name.eq_ignore_ascii_case("one").into());
    match &call.plain[..] {
        [field @ Ring(_)] => coerce(scope, field.clone(), value),
        _ => Err(call.not_understood()),
    }
}

pub(super) fn primitive(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    match &call.plain[..] {
        [Ring(Some(field))] if field.modulus().is_none() && field.has_agreed_modulus() => {
            scope.scalar(Node::Root(field.clone()))
        }
        _ => Err(call.not_understood()),
    }
}

/// Sage's `K.from_integer(index)`.
pub(super) fn from_integer(scope: &mut Scope, call: Call) -> Result<Value, ReadError> {
    let [ring @ Ring(Some(field)), index] = &call.plain[..] else {
        return Err(call.not_understood());
    };
    let element = with_index(scope, field, scope.integer(index))?;
    coerce(scope, ring.clone(), Scalar(element))
}
