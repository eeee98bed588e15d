//! Entries as they stand in a file, before their field is known.
//!
//! An entry is a [`Code`]: a small natural number, or the place of an expression in a table. An
//! expression refers only to earlier ones and stands in the table once, so it is evaluated once
//! and without recursion.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use num_bigint::BigInt;
use num_traits::{Pow, Signed, Zero};

use super::error::refuse;
use super::integer::{MOST_BITS, parse_integer, too_long};
use super::{FieldSpec, ReadError};

pub(super) type Code = u32;

/// Codes below this stand for themselves.
pub(super) const FIRST_SYMBOL: Code = 1 << 31;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Integer(BigInt),
    /// GAP's `Z(q)`, which lies in every extension of GF(q).
    Root(FieldSpec),
    /// The 1 of a field, which lies in every extension of it.
    One(FieldSpec),
    /// The generator of a field that the file names.
    Generator(FieldSpec),
    /// A name that the file does not define: the generator of whichever field is given.
    Unknown(String),
    Sum(Code, Code),
    Product(Code, Code),
    Power(Code, BigInt),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Symbols {
    nodes: Vec<Node>,
    codes: HashMap<Node, Code>,
}

impl Symbols {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// About how many bytes the table takes, with room to grow.
    pub fn size(&self) -> u64 {
        let entries = 2 * self.nodes.len() + 3 * self.codes.len();
        (entries * (size_of::<Node>() + 16)) as u64
    }

    pub fn node(&self, code: Code) -> Option<&Node> {
        self.nodes.get(code.checked_sub(FIRST_SYMBOL)? as usize)
    }

    fn push(&mut self, node: Node) -> Result<Code, ReadError> {
        let place = u32::try_from(self.nodes.len()).ok();
        let Some(code) = place.and_then(|place| place.checked_add(FIRST_SYMBOL)) else {
            refuse!("the record has too many different entries");
        };
        self.nodes.push(node);
        Ok(code)
    }

    pub fn add(&mut self, node: Node) -> Result<Code, ReadError> {
        if let Some(&code) = self.codes.get(&node) {
            return Ok(code);
        }
        let code = self.push(node.clone())?;
        self.codes.insert(node, code);
        Ok(code)
    }

    pub fn integer(&mut self, value: BigInt) -> Result<Code, ReadError> {
        match u32::try_from(&value) {
            Ok(code) if code < FIRST_SYMBOL => Ok(code),
            _ if value.bits() > MOST_BITS => Err(too_long()),
            _ if value.bits() < 8 => self.add(Node::Integer(value)),
            _ => self.push(Node::Integer(value)),
        }
    }

    pub fn as_integer(&self, code: Code) -> Option<BigInt> {
        match self.node(code) {
            None => Some(code.into()),
            Some(Node::Integer(value)) => Some(value.clone()),
            Some(_) => None,
        }
    }

    /// A decimal integer, also in the form that programs give a floating-point number.
    pub fn number(&mut self, text: &str) -> Result<Code, ReadError> {
        match text.parse() {
            Ok(code) if code < FIRST_SYMBOL => Ok(code),
            _ => self.integer(parse_integer(text)?),
        }
    }

    pub fn sum(&mut self, a: Code, b: Code) -> Result<Code, ReadError> {
        match self.as_integer(a).zip(self.as_integer(b)) {
            Some((a, b)) => self.integer(a + b),
            None => self.add(Node::Sum(a, b)),
        }
    }

    pub fn product(&mut self, a: Code, b: Code) -> Result<Code, ReadError> {
        match self.as_integer(a).zip(self.as_integer(b)) {
            Some((a, b)) => self.integer(a * b),
            None => self.add(Node::Product(a, b)),
        }
    }

    pub fn power(&mut self, base: Code, exponent: BigInt) -> Result<Code, ReadError> {
        match (self.as_integer(base), self.node(base)) {
            (Some(base), _) if !exponent.is_negative() => match u64::try_from(exponent) {
                Ok(exponent) if exponent.saturating_mul(base.bits()) <= 2 * MOST_BITS => {
                    self.integer(Pow::pow(base, exponent))
                }
                _ => Err(too_long()),
            },
            // This spares the search for a primitive root, which a large prime would not allow.
            (_, Some(Node::Root(field))) if exponent.is_zero() => {
                self.add(Node::One(field.clone()))
            }
            _ => self.add(Node::Power(base, exponent)),
        }
    }

    /// Gives a meaning to the uses so far of an unknown name.
    pub fn define(&mut self, name: &str, node: Node) {
        if let Some(code) = self.codes.remove(&Node::Unknown(name.to_owned())) {
            self.nodes[(code - FIRST_SYMBOL) as usize] = node;
        }
    }

    /// The expressions that these entries depend on, each after its operands. Integers are left out.
    pub fn used_by(&self, entries: impl Iterator<Item = Code>) -> BTreeSet<Code> {
        let (mut used, mut stack) = (BTreeSet::new(), Vec::new());
        for entry in entries {
            stack.push(entry);
            while let Some(code) = stack.pop() {
                match self.node(code) {
                    None | Some(Node::Integer(_)) => {}
                    Some(_) if !used.insert(code) => {}
                    Some(Node::Sum(a, b) | Node::Product(a, b)) => stack.extend([a, b]),
                    Some(Node::Power(base, _)) => stack.push(*base),
                    Some(_) => {}
                }
            }
        }
        used
    }

    /// The coefficients, from the constant term up, of a sum of monomials in one unknown.
    pub fn polynomial(&self, code: Code) -> Result<Vec<BigInt>, ReadError> {
        let mut coefficients = Vec::new();
        let mut monomials = BTreeMap::new();
        let monomial = |monomials: &BTreeMap<_, _>, code| {
            let constant = self.as_integer(code).map(|value| (value, 0_u64));
            constant.or_else(|| monomials.get(&code).cloned())
        };
        let mut unknowns = 0;
        for code in self.used_by([code].into_iter()) {
            let value = match self.node(code) {
                Some(Node::Unknown(_) | Node::Root(_)) => {
                    unknowns += 1;
                    Some((BigInt::from(1), 1))
                }
                Some(Node::Product(a, b)) => monomial(&monomials, *a)
                    .zip(monomial(&monomials, *b))
                    .map(|((a, i), (b, j))| (a * b, i + j)),
                Some(Node::Power(base, exponent)) => monomial(&monomials, *base)
                    .filter(|(coefficient, _)| *coefficient == 1.into())
                    .zip(u32::try_from(exponent).ok())
                    .map(|((one, i), exponent)| (one, i * u64::from(exponent))),
                _ => None,
            };
            if let Some(value) = value.filter(|(a, i)| a.bits().max(*i) <= MOST_BITS) {
                monomials.insert(code, value);
            }
        }
        let mut terms = vec![code];
        for _ in 0..4 * MOST_BITS {
            let Some(term) = terms.pop() else {
                return Ok(coefficients);
            };
            match (monomial(&monomials, term), self.node(term)) {
                (Some((coefficient, degree)), _) if unknowns == 1 => {
                    let degree = degree as usize;
                    coefficients.resize(coefficients.len().max(degree + 1), BigInt::ZERO);
                    coefficients[degree] += coefficient;
                }
                (_, Some(Node::Sum(a, b))) => terms.extend([a, b]),
                _ => break,
            }
        }
        refuse!("write the modulus as a sum of powers, like x^2 + 2*x + 2, or as 2,2,1")
    }
}

/// The k in a name `zk`, and 1 for `z`. Over a large field GAP shows zᵏ that way.
pub(super) fn gap_exponent(name: &str) -> Option<u32> {
    match name.strip_prefix('z')? {
        "" => Some(1),
        digits => digits.parse().ok(),
    }
}
