//! Tensor products, and symmetric and exterior powers, member by member.
//!
//! These are the constructions for representations of a group, where each member is the image of a
//! generator. The members need not be square.

use std::collections::HashMap;

use crate::field::FiniteField;
use crate::linalg::{Matrix, checked_shape};
use crate::{Error, Tuple};

impl<F: FiniteField> Tuple<F> {
    /// The tuple of the [Kronecker products](Matrix::kronecker_product) Aₖ ⊗ Bₖ.
    ///
    /// ```
    /// # use tuplecanon::{Action, Matrix, Tuple, field::Prime};
    /// let v = Tuple::new(vec![Matrix::from_indices(Prime::new(5)?, &[[1, 1], [0, 1]])?])?;
    /// // V ⊗ V = S²V ⊕ Λ²V in odd characteristic.
    /// let sum = v.symmetric_power(2)?.direct_sum(&v.exterior_power(2)?)?;
    /// assert!(v.tensor_product(&v)?.isomorphism(&sum, Action::Conjugation)?.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the tuples differ in length or field, or a member would have more than 2³⁶ entries.
    pub fn tensor_product(&self, other: &Self) -> Result<Self, Error> {
        self.check_comparable(other)?;
        let size = |a: usize, b: usize| a as u128 * b as u128;
        let (rows, cols) = checked_shape(
            size(self.rows(), other.rows()),
            size(self.cols(), other.cols()),
        )?;
        let pairs = self.matrices().iter().zip(other.matrices());
        let members = pairs
            .map(|(a, b)| a.kronecker_product(b))
            .collect::<Result<_, _>>()?;
        Ok(Self::from_parts(self.field().clone(), rows, cols, members))
    }

    /// The action on the polynomials of this degree in the basis vectors e₁, e₂, …. The basis is the
    /// monomials in lexicographic order: e₁², e₁e₂, …, e₂², e₂e₃, … for the degree 2.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, Tuple, field::Prime};
    /// let v = Tuple::new(vec![Matrix::from_indices(Prime::new(5)?, &[[1, 1], [0, 1]])?])?;
    /// // The first row is (e₁ + e₂)².
    /// assert_eq!(v.symmetric_power(2)?[0].to_rows(), [[1, 2, 1], [0, 1, 1], [0, 0, 1]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a member would have more than 2³⁶ entries.
    pub fn symmetric_power(&self, degree: usize) -> Result<Self, Error> {
        self.graded_part(Algebra::Symmetric, degree)
    }

    /// The action on the wedge products of this many basis vectors, in lexicographic order: e₁∧e₂,
    /// e₁∧e₃, …, e₂∧e₃, … for the degree 2. Its entries are the minors of that size.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, Tuple, field::Prime};
    /// let v = Tuple::new(vec![Matrix::from_indices(Prime::new(7)?, &[[4, 2], [3, 4]])?])?;
    /// assert_eq!(v.exterior_power(2)?[0].get(0, 0), v[0].determinant());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a member would have more than 2³⁶ entries.
    pub fn exterior_power(&self, degree: usize) -> Result<Self, Error> {
        self.graded_part(Algebra::Exterior, degree)
    }

    fn graded_part(&self, algebra: Algebra, degree: usize) -> Result<Self, Error> {
        let dims = |degree| [self.rows(), self.cols()].map(|n| algebra.dim(n, degree));
        let (rows, cols) = checked_shape(dims(degree)[0], dims(degree)[1])?;
        if rows == 0 || cols == 0 || self.length() == 0 {
            return Ok(self.map(rows, cols, |member| member.zeros_like(rows, cols)));
        } else if self.shape() == (1, 1) {
            return Ok(self.map(1, 1, |member| member.pow(&degree.into())));
        }
        // Exterior powers grow up to the middle degree and then shrink. Far beyond it, the way
        // through all lower degrees is longer than a determinant for each entry.
        let [most_rows, most_cols] = dims(degree.min(self.rows().max(self.cols()) / 2));
        if most_rows.saturating_mul(most_cols)
            > (rows as u128 * cols as u128).saturating_mul((degree as u128).pow(2).max(1))
        {
            return Ok(self.minors(degree));
        }
        let mut power = self.map(1, 1, |member| Matrix::identity(member.field().clone(), 1));
        let mut bases = [vec![Monomial::new()], vec![Monomial::new()]];
        for _ in 0..degree {
            let [above, beside] = [(0, self.rows()), (1, self.cols())]
                .map(|(side, n)| Step::new(algebra, &bases[side], n));
            let mut members = self.matrices().iter();
            power = power.map(above.basis.len(), beside.basis.len(), |lower| {
                next_power(
                    lower,
                    members.next().expect("the tuples have one length"),
                    &above,
                    &beside,
                )
            });
            bases = [above.basis, beside.basis];
        }
        Ok(power)
    }

    fn minors(&self, size: usize) -> Self {
        let [rows, cols] = [self.rows(), self.cols()].map(|n| subsets(n, size));
        self.map(rows.len(), cols.len(), |member| {
            Matrix::from_fn(self.field().clone(), rows.len(), cols.len(), |i, j| {
                let minor = member.select_rows(&rows[i]).select_cols(&cols[j]);
                minor.determinant().expect("a minor is square")
            })
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Algebra {
    Symmetric,
    Exterior,
}

impl Algebra {
    /// The number of monomials of this degree in n variables, or some number above 2⁶⁰.
    fn dim(self, n: usize, degree: usize) -> u128 {
        let k = degree as u128;
        let n = if self == Self::Symmetric {
            (n as u128 + k).saturating_sub(1)
        } else {
            n as u128
        };
        let Some(rest) = n.checked_sub(k) else {
            return 0;
        };
        let mut binomial = 1;
        for i in 0..k.min(rest) {
            binomial = binomial * (n - i) / (i + 1);
            if binomial > 1 << 60 {
                break;
            }
        }
        binomial
    }
}

/// The variables in ascending order, each with its exponent.
type Monomial = Vec<(usize, usize)>;

/// The step from the monomials of one degree to those of the next.
struct Step {
    basis: Vec<Monomial>,
    /// For each new monomial, the old one and the last variable whose product it is.
    factors: Vec<(usize, usize)>,
    /// For each old monomial and each variable, the new monomial that is their product unless that
    /// is zero, and whether it has a minus sign.
    products: Vec<Vec<Option<(usize, bool)>>>,
}

impl Step {
    fn new(algebra: Algebra, lower: &[Monomial], n: usize) -> Self {
        let times = |monomial: &Monomial, variable: usize| {
            let mut product = monomial.clone();
            let place = product.binary_search_by_key(&variable, |&(variable, _)| variable);
            match place {
                Ok(_) if algebra == Algebra::Exterior => return None,
                Ok(place) => product[place].1 += 1,
                Err(place) => product.insert(place, (variable, 1)),
            }
            // The variable moves left past those that are larger.
            let passed = place.map_or_else(|place| monomial.len() - place, |_| 0);
            Some((product, algebra == Algebra::Exterior && passed % 2 == 1))
        };
        let (mut basis, mut factors) = (Vec::new(), Vec::new());
        for (i, monomial) in lower.iter().enumerate() {
            for variable in monomial.last().map_or(0, |&(last, _)| last)..n {
                if let Some((product, _)) = times(monomial, variable) {
                    basis.push(product);
                    factors.push((i, variable));
                }
            }
        }
        let places: HashMap<&Monomial, usize> = basis.iter().zip(0..).collect();
        let row = |monomial| {
            let place = |(product, negative): (Monomial, bool)| (places[&product], negative);
            (0..n)
                .map(|variable| times(monomial, variable).map(place))
                .collect()
        };
        let products = lower.iter().map(row).collect();
        Self {
            basis,
            factors,
            products,
        }
    }
}

/// The image of m·eᵢ is the image of m times Σ aᵢⱼ·eⱼ. All rows with one i are done together, as
/// columns, so that each term is a row operation.
fn next_power<F: FiniteField>(
    lower: &Matrix<F>,
    member: &Matrix<F>,
    rows: &Step,
    cols: &Step,
) -> Matrix<F> {
    let mut power = lower.zeros_like(rows.basis.len(), cols.basis.len());
    for i in 0..member.rows() {
        let ending = rows
            .factors
            .iter()
            .enumerate()
            .filter(|(_, factors)| factors.1 == i);
        let (places, prefixes): (Vec<usize>, Vec<usize>) =
            ending.map(|(place, factors)| (place, factors.0)).unzip();
        let images = lower.select_rows(&prefixes).transpose();
        let mut sums = lower.zeros_like(cols.basis.len(), places.len());
        for j in std::iter::successors(member.leading(i, 0), |j| member.leading(i, j + 1)) {
            let signed = [member.at(i, j), member.field().neg(&member.at(i, j))];
            for (source, products) in cols.products.iter().enumerate() {
                if let Some((target, negative)) = products[j] {
                    sums.add_scaled_row_of(target, &signed[usize::from(negative)], &images, source);
                }
            }
        }
        let sums = sums.transpose();
        for (row, &place) in places.iter().enumerate() {
            power.copy_block((place, 0), &sums, row..row + 1, 0..sums.cols());
        }
    }
    power
}

/// The subsets of 0..n of a size at most n, in lexicographic order.
fn subsets(n: usize, size: usize) -> Vec<Vec<usize>> {
    let next = |subset: &Vec<usize>| {
        let place = (0..size).rfind(|&i| subset[i] < n - size + i)?;
        Some(
            subset[..place]
                .iter()
                .copied()
                .chain(subset[place] + 1..)
                .take(size)
                .collect(),
        )
    };
    std::iter::successors(Some((0..size).collect()), next).collect()
}
