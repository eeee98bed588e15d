//! Extensions F\[x\]/(f) of any field.

mod arithmetic;

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;
use smallvec::SmallVec;

use super::conway::conway_polynomial;
use super::integers::check_length;
use super::primitive::tabulate;
use super::{FieldError, FiniteField, Prime, prime_power};
use crate::kernel::Tables;
use crate::poly::Polynomial;

/// The field F\[x\]/(f) for an irreducible f. F may be an extension too, so towers nest.
///
/// Up to 2²⁰ elements the arithmetic is by tables, and matrices run on packed kernels. Clones
/// share the tables.
///
/// ```
/// use tuplecanon::{FiniteField, field::Extension};
///
/// // The Conway polynomial of GF(9) is x² + 2x + 2, so x² = x + 1, which has the index 4.
/// let field = Extension::with_order(9)?;
/// let x = field.generator();
/// assert_eq!(field.mul(&x, &x), field.wrapping_element(4));
/// # Ok::<(), tuplecanon::field::FieldError>(())
/// ```
#[derive(Clone)]
pub struct Extension<F: FiniteField>(Arc<Definition<F>>);

struct Definition<F: FiniteField> {
    modulus: Polynomial<F>,
    reversed_tail: Vec<F::Element>,
    order: BigUint,
    /// The orders of the base and of the extension, if both are below 2⁶⁴.
    small_orders: Option<(u64, u64)>,
    tables: Option<Tables>,
}

/// An element of an [`Extension`] of a field whose elements are `E`. It has a meaning only in
/// the field that made it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElement<E>(Stored<E>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Stored<E> {
    /// In a field of fewer than 2⁶⁴ elements.
    Index(u64),
    /// In a larger one: exactly as many as the degree of the modulus.
    Coefficients(Box<[E]>),
}

type Coefficients<E> = SmallVec<[E; 8]>;

impl<E> ExtensionElement<E> {
    #[inline]
    fn from_index(index: u64) -> Self {
        Self(Stored::Index(index))
    }

    #[inline]
    fn index(&self) -> u64 {
        match self.0 {
            Stored::Index(index) => index,
            Stored::Coefficients(_) => panic!("the element belongs to a larger field"),
        }
    }
}

impl Extension<Prime> {
    /// GF(pᵏ) by its Conway polynomial, as in GAP, Magma, Sage and the MeatAxe.
    ///
    /// # Errors
    /// If the degree k is 0, or the polynomial is not known. It is known for every pᵏ < 2⁶⁴, and
    /// for the larger fields of Frank Lübeck's table.
    pub fn conway(base: Prime, degree: usize) -> Result<Self, FieldError> {
        if degree == 0 {
            return Err(FieldError::ConstantModulus);
        }
        let modulus = conway_polynomial(base, degree).ok_or_else(|| FieldError::NeedsModulus {
            characteristic: base.characteristic(),
            degree,
        })?;
        Ok(Self::from_irreducible(modulus))
    }

    /// The field of this order, by its Conway polynomial.
    ///
    /// # Errors
    /// If the order is not a prime power, and as for [`conway`](Self::conway).
    pub fn with_order(order: u64) -> Result<Self, FieldError> {
        let (p, degree) = prime_power(&order.into())?;
        Self::conway(Prime::new(p.try_into().unwrap_or(order))?, degree)
    }
}

impl<F: FiniteField> Extension<F> {
    /// The extension by a root of `modulus`, which is made monic.
    ///
    /// # Errors
    /// If the modulus is constant or reducible, or the order has more than 4096 bits.
    pub fn new(modulus: Polynomial<F>) -> Result<Self, FieldError> {
        let (base_order, degree) = (modulus.field().order(), modulus.degree());
        // A lower bound first, so that the power stays short.
        check_length((base_order.bits() - 1) * degree as u64 + 1)?;
        check_length(Pow::pow(base_order, degree).bits())?;
        let factor = modulus.least_factor().ok_or(FieldError::ConstantModulus)?;
        if factor.degree() < degree {
            return Err(FieldError::ReducibleModulus {
                modulus: modulus.to_string(),
                factor: factor.to_string(),
            });
        }
        Ok(Self::from_irreducible(factor))
    }

    pub(crate) fn from_irreducible(modulus: Polynomial<F>) -> Self {
        let order: BigUint = Pow::pow(modulus.field().order(), modulus.degree());
        let define = |tables| {
            Self(Arc::new(Definition {
                reversed_tail: modulus
                    .coefficients()
                    .iter()
                    .rev()
                    .skip(1)
                    .cloned()
                    .collect(),
                small_orders: modulus
                    .field()
                    .small_order()
                    .zip(u64::try_from(&order).ok()),
                modulus: modulus.clone(),
                order: order.clone(),
                tables,
            }))
        };
        let plain = define(None);
        // At degree one the kernel of the base serves.
        match modulus.degree() {
            1 => plain,
            _ => define(tabulate(&plain)),
        }
    }

    /// The field F.
    #[inline]
    pub fn base(&self) -> &F {
        self.0.modulus.field()
    }

    /// The monic polynomial f.
    pub fn modulus(&self) -> &Polynomial<F> {
        &self.0.modulus
    }

    /// The class of x.
    pub fn generator(&self) -> ExtensionElement<F::Element> {
        self.class_of(&Polynomial::x(self.base().clone()))
    }

    /// The class of a polynomial over the base. Panics if it lies over another field.
    pub fn class_of(&self, polynomial: &Polynomial<F>) -> ExtensionElement<F::Element> {
        self.pack((polynomial % self.modulus()).coefficients())
    }

    /// The polynomial of least degree in the class a.
    pub fn representative(&self, a: &ExtensionElement<F::Element>) -> Polynomial<F> {
        Polynomial::new(self.base().clone(), self.unpack(a).into_vec())
    }

    fn unpack(&self, a: &ExtensionElement<F::Element>) -> Coefficients<F::Element> {
        match (&a.0, self.0.small_orders) {
            (Stored::Coefficients(coefficients), _) => coefficients.iter().cloned().collect(),
            (&Stored::Index(mut index), orders) => {
                let (radix, _) = orders.expect("the element belongs to a smaller field");
                let digit = |_| {
                    let digit;
                    (index, digit) = index.div_rem(&radix);
                    self.base().wrapping_element(digit)
                };
                (0..self.modulus().degree()).map(digit).collect()
            }
        }
    }

    /// The element with these coefficients, of which the highest may be left out.
    fn pack(&self, coefficients: &[F::Element]) -> ExtensionElement<F::Element> {
        let base = self.base();
        ExtensionElement(match self.0.small_orders {
            Some((radix, _)) => {
                let digits = coefficients.iter().map(|c| base.small_index(c));
                Stored::Index(digits.rfold(0, |index, digit| index * radix + digit))
            }
            None => {
                let padded = coefficients
                    .iter()
                    .cloned()
                    .chain(std::iter::repeat(base.zero()));
                Stored::Coefficients(padded.take(self.modulus().degree()).collect())
            }
        })
    }
}

impl<F: FiniteField> PartialEq for Extension<F> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.modulus == other.0.modulus
    }
}

impl<F: FiniteField> Eq for Extension<F> {}

impl<F: FiniteField> fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[x]/({})", self.base(), self.modulus())
    }
}
