//! The kernel of a field, which sends each operation to the part for its kind of field.

mod elements;
mod eliminate;
mod polynomials;
mod powers;
mod product;
mod rows;
mod strassen;

use std::sync::Arc;

use num_bigint::BigUint;
pub(super) use polynomials::reversed;
pub(crate) use product::Multiplier;

use super::prime::Modulus;
use super::tabulated::Tables;
use super::wide::Wide;

/// The arithmetic of a field on words: on elements, polynomials and packed rows.
#[derive(Clone, Copy)]
pub struct Kernel<'a>(Kind<'a>);

#[derive(Clone, Copy)]
enum Kind<'a> {
    Modular(Modulus),
    Tabulated(&'a Arc<Tables>),
    Wide(&'a Arc<dyn Wide>),
}

/// A kernel that owns its data, as a field holds it.
#[derive(Clone)]
pub(crate) enum OwnedKernel {
    Modular(Modulus),
    Tabulated(Arc<Tables>),
    Wide(Arc<dyn Wide>),
}

impl OwnedKernel {
    #[inline]
    pub fn get(&self) -> Kernel<'_> {
        Kernel(match self {
            Self::Modular(p) => Kind::Modular(*p),
            Self::Tabulated(tables) => Kind::Tabulated(tables),
            Self::Wide(wide) => Kind::Wide(wide),
        })
    }
}

impl<'a> Kernel<'a> {
    #[inline]
    pub(crate) const fn modular(p: Modulus) -> Self {
        Self(Kind::Modular(p))
    }

    pub(crate) fn owned(self) -> OwnedKernel {
        match self.0 {
            Kind::Modular(p) => OwnedKernel::Modular(p),
            Kind::Tabulated(tables) => OwnedKernel::Tabulated(tables.clone()),
            Kind::Wide(wide) => OwnedKernel::Wide(wide.clone()),
        }
    }

    pub(crate) fn order(self) -> BigUint {
        match self.0 {
            Kind::Modular(p) => p.get().into(),
            Kind::Tabulated(tables) => tables.order().into(),
            Kind::Wide(wide) => wide.order().clone(),
        }
    }

    /// The order, if it is below 2⁶⁴.
    #[inline]
    pub(crate) fn small_order(self) -> Option<u64> {
        match self.0 {
            Kind::Modular(p) => Some(p.get()),
            Kind::Tabulated(tables) => Some(tables.order()),
            Kind::Wide(wide) => wide.order().try_into().ok(),
        }
    }

    /// The prime, if this is a prime field of order below 2⁶⁴.
    #[inline]
    pub(crate) fn modulus(self) -> Option<Modulus> {
        match self.0 {
            Kind::Modular(p) => Some(p),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn tables(self) -> Option<&'a Tables> {
        match self.0 {
            Kind::Tabulated(tables) => Some(tables),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn is_gf2(self) -> bool {
        self.modulus().is_some_and(|p| p.get() == 2)
    }

    /// The width of an entry of a matrix. It divides 64 or is a multiple of it.
    #[inline]
    pub(crate) fn bits(self) -> usize {
        match self.0 {
            Kind::Modular(p) => p.bits(),
            Kind::Tabulated(tables) => tables.bits(),
            Kind::Wide(wide) => wide.bits(),
        }
    }
}

/// Evaluates `$body` with `$field` as the `Scalars` of the kernel, compiled apart for each kind.
macro_rules! with_scalars {
    ($kernel:expr, $field:ident => $body:expr) => {
        match &$kernel.0 {
            Kind::Modular($field) => $body,
            Kind::Tabulated(tables) => {
                let $field = &***tables;
                $body
            }
            Kind::Wide(wide) => {
                let $field = &***wide;
                $body
            }
        }
    };
}
use with_scalars;
