//! Extensions F\[x\]/(f) of any field.

mod arithmetic;

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::conway::conway_polynomial;
use super::integers::check_length;
use super::{FieldError, FiniteField, Prime, prime_power};
use crate::kernel::{OwnedKernel, Scalars};
use crate::poly::Polynomial;

/// The field F\[x\]/(f) for an irreducible f. F may be an extension too, so towers nest.
///
/// A small field computes its tables when it is made. Clones share them.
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
    order: BigUint,
    small_order: Option<u64>,
    kernel: OwnedKernel,
}

/// An element of an [`Extension`] of a field whose elements are `E`. It has a meaning only in
/// the field that made it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ExtensionElement<E>(Stored, PhantomData<E>);

/// The words that the kernel stores an element in.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Stored {
    One(u64),
    Many(Box<[u64]>),
}

impl<E> ExtensionElement<E> {
    #[inline]
    fn from_word(word: u64) -> Self {
        Self(Stored::One(word), PhantomData)
    }

    #[inline]
    fn from_words(words: &[u64]) -> Self {
        match *words {
            [word] => Self::from_word(word),
            _ => Self(Stored::Many(words.into()), PhantomData),
        }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        match &self.0 {
            Stored::One(word) => std::slice::from_ref(word),
            Stored::Many(words) => words,
        }
    }
}

/// The stored words, which need not be the index.
impl<E> fmt::Debug for ExtensionElement<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ExtensionElement({:?})", self.words())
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
        let base = modulus.field();
        let indices: Vec<BigUint> = modulus
            .coefficients()
            .iter()
            .map(|c| base.index(c))
            .collect();
        let kernel = OwnedKernel::extension(base.kernel(), &indices);
        Self(Arc::new(Definition {
            order: kernel.get().order(),
            small_order: kernel.get().small_order(),
            modulus,
            kernel,
        }))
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
        let (rest, radix) = (polynomial % self.modulus(), self.base().order());
        let digits = rest.coefficients().iter().map(|c| self.base().index(c));
        let index = digits.rfold(BigUint::ZERO, |index, digit| index * &radix + digit);
        self.build(|words| self.kernel().store(&index, words))
    }

    /// The polynomial of least degree in the class a.
    pub fn representative(&self, a: &ExtensionElement<F::Element>) -> Polynomial<F> {
        let (base, radix, mut rest) = (self.base(), self.base().order(), self.index(a));
        let digit = |_| {
            let digit;
            (rest, digit) = rest.div_rem(&radix);
            base.element(&digit)
        };
        Polynomial::new(
            base.clone(),
            (0..self.modulus().degree()).filter_map(digit).collect(),
        )
    }

    /// The element whose words `write` leaves, starting from zero.
    #[inline]
    fn build(&self, write: impl FnOnce(&mut [u64])) -> ExtensionElement<F::Element> {
        let mut element = match self.kernel().words() {
            1 => ExtensionElement::from_word(0),
            words => ExtensionElement(Stored::Many(vec![0; words].into()), PhantomData),
        };
        write(match &mut element.0 {
            Stored::One(word) => std::slice::from_mut(word),
            Stored::Many(words) => words,
        });
        element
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
