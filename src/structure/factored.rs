//! Orders of groups and sizes of orbits, as products.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

/// The order of a group or the size of an orbit over GF(q), as a quotient of products of q, of
/// numbers qᵉ ± 1, and of a constant. It is known at once where its digits would take hours.
///
/// It prints as an expression that GAP, Magma and Sage evaluate, such as `5^3*(5^2-1)*(5^3-1)`.
/// The alternate form, `{:#}`, writes a long run of factors as `prod(5^i-1, i=2..900)`.
#[derive(Clone, Debug)]
pub struct FactoredOrder {
    q: BigUint,
    /// The exponent of q.
    power: usize,
    /// The numerator and the denominator of the constant.
    constant: [BigUint; 2],
    /// How often each binomial occurs in the numerator, or if negative in the denominator.
    binomials: BTreeMap<Binomial, isize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binomial {
    /// qᵉ − 1.
    Minus(usize),
    /// qᵉ + 1.
    Plus(usize),
}

/// The alternate form shortens runs of at least so many factors.
const LONG_RUN: usize = 4;

impl Binomial {
    fn parts(self) -> (usize, char) {
        match self {
            Self::Minus(e) => (e, '-'),
            Self::Plus(e) => (e, '+'),
        }
    }
}

impl FactoredOrder {
    /// The order of an algebraic group of this dimension: the constant, times the binomials, times
    /// the power of q that brings the degree in q up to the dimension.
    pub(super) fn of_group(
        q: BigUint,
        dim: usize,
        constant: BigUint,
        binomials: impl IntoIterator<Item = Binomial>,
    ) -> Self {
        let mut order = Self {
            q,
            power: dim,
            constant: [constant, 1u8.into()],
            binomials: BTreeMap::new(),
        };
        for binomial in binomials {
            order.power -= binomial.parts().0;
            *order.binomials.entry(binomial).or_default() += 1;
        }
        order
    }

    /// The quotient by the order of a subgroup. Like factors cancel before any is multiplied out.
    pub(super) fn index_of(mut self, subgroup: Self) -> Self {
        for (binomial, count) in subgroup.binomials {
            *self.binomials.entry(binomial).or_default() -= count;
        }
        self.power -= subgroup.power;
        let [above, below] = subgroup.constant;
        self.constant[0] *= below;
        self.constant[1] *= above;
        self
    }

    /// The number itself.
    pub fn value(&self) -> BigUint {
        let side = |sign: isize| {
            let factors = self.side(sign).map(|(binomial, count)| {
                let value = match binomial {
                    Binomial::Minus(e) => Pow::pow(&self.q, e) - 1u8,
                    Binomial::Plus(e) => Pow::pow(&self.q, e) + 1u8,
                };
                Pow::pow(value, count)
            });
            product(&factors.collect::<Vec<_>>())
        };
        let [above, below] = &self.constant;
        side(1) * above * Pow::pow(&self.q, self.power) / (side(-1) * below)
    }

    /// Its logarithm to the base 10, in floating point: about the number of its digits.
    pub fn log10(&self) -> f64 {
        let log_q = log10(&self.q);
        let binomials = self.binomials.iter().map(|(binomial, &count)| {
            let (e, sign) = binomial.parts();
            let small = 10f64.powf(-log_q * e as f64);
            let factor = if sign == '+' {
                1.0 + small
            } else {
                1.0 - small
            };
            count as f64 * (log_q * e as f64 + factor.log10())
        });
        let constant = log10(&self.constant[0]) - log10(&self.constant[1]);
        binomials.sum::<f64>() + log_q * self.power as f64 + constant
    }

    /// The binomials of the numerator (sign 1) or the denominator (−1), with their exponents.
    fn side(&self, sign: isize) -> impl Iterator<Item = (Binomial, usize)> {
        let counts = self
            .binomials
            .iter()
            .map(move |(&binomial, &count)| (binomial, sign * count));
        counts
            .filter(|(_, count)| *count > 0)
            .map(|(binomial, count)| (binomial, count as usize))
    }

    /// The binomials of one side as text, with long runs shortened or not.
    fn terms(&self, sign: isize, shorten: bool) -> Vec<String> {
        let q = &self.q;
        let all: Vec<_> = self
            .side(sign)
            .map(|(binomial, count)| (binomial.parts(), count))
            .collect();
        let (mut rest, mut terms) = (&all[..], Vec::new());
        while let [((first, sign), count), ..] = *rest {
            let step = rest.get(1).map_or(0, |((e, _), _)| e.saturating_sub(first));
            let continues = |&i: &usize| rest[i] == ((first + i * step, sign), count);
            let run = (0..rest.len())
                .take_while(|i| shorten && continues(i))
                .count();
            let (term, used) = match (run, step) {
                (..LONG_RUN, _) => (format!("({}{sign}1)", raised(q, first)), 1),
                (_, 1) => (
                    format!("prod({q}^i{sign}1, i={first}..{})", first + run - 1),
                    run,
                ),
                _ => {
                    let (second, last) = (first + step, first + (run - 1) * step);
                    (
                        format!("prod({q}^i{sign}1, i={first},{second}..{last})"),
                        run,
                    )
                }
            };
            terms.push(raised(&term, count));
            rest = &rest[used..];
        }
        terms
    }
}

impl fmt::Display for FactoredOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [mut above, mut below] = (self.constant.each_ref())
            .map(|constant| Vec::from_iter((constant.bits() > 1).then(|| constant.to_string())));
        above.extend((self.power > 0).then(|| raised(&self.q, self.power)));
        above.extend(self.terms(1, f.alternate()));
        below.extend(self.terms(-1, f.alternate()));
        f.write_str(&if above.is_empty() {
            "1".into()
        } else {
            above.join("*")
        })?;
        below.iter().try_for_each(|term| write!(f, "/{term}"))
    }
}

fn raised(base: &dyn fmt::Display, exponent: usize) -> String {
    match exponent {
        1 => base.to_string(),
        _ => format!("{base}^{exponent}"),
    }
}

fn log10(number: &BigUint) -> f64 {
    let shift = number.bits().saturating_sub(64);
    let top = (number >> shift).to_f64().unwrap_or(f64::MAX);
    top.log10() + shift as f64 * std::f64::consts::LOG10_2
}

/// The product, as a balanced tree, so that the large products are few.
fn product(factors: &[BigUint]) -> BigUint {
    match factors {
        [] => 1u8.into(),
        [factor] => factor.clone(),
        _ => {
            let (first, second) = factors.split_at(factors.len() / 2);
            product(first) * product(second)
        }
    }
}
