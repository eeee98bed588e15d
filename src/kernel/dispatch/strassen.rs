//! Strassen's product in Winograd's form: seven products of half the size, in place of eight.

use std::ops::Range;

use super::{Kernel, Kind};
use crate::kernel::shared::bits::is_zero;
use crate::kernel::shared::{Grid, Rows, RowsMut, Scalars, Sign};

/// No field gains below this size.
const LEAST_SIZE: usize = 96;

/// The first two parts of equal length, a multiple of `step`, and what is left.
fn halves(length: usize, step: usize) -> [Range<usize>; 3] {
    let half = length / (2 * step) * step;
    [0..half, half..2 * half, 2 * half..length]
}

/// Whether the first, middle and last rows have no long runs of zeros. The plain product skips the
/// zeros of sparse, block and triangular matrices, which sums of quarters would fill.
fn looks_dense(matrix: &Rows) -> bool {
    let rows = [0, matrix.rows / 2 - 1, matrix.rows / 2, matrix.rows - 1];
    let mut eighths = rows
        .into_iter()
        .flat_map(|i| matrix.row(i).chunks_exact(matrix.width.div_ceil(8)));
    eighths.all(|words| !is_zero(words))
}

impl Kernel<'_> {
    /// Whether an eighth of this product costs more than the sums of quarters that save it.
    #[inline]
    pub(super) fn strassen_pays(self, left: &Rows, right: &Rows) -> bool {
        if left.rows < LEAST_SIZE {
            return false;
        }
        let least = match self.0 {
            // These multiply in tables, where a sum of two matrices is dear beside a product.
            _ if self.small_order().is_some_and(|order| order <= 7) => return false,
            Kind::Modular(p) if p.bits() <= 16 => 1536,
            Kind::Modular(_) => 384,
            Kind::Tabulated(_) => 1024,
            // Binary fields add at no cost. The others pay for each product in conversions.
            Kind::Wide(wide) if wide.stores_indices() => LEAST_SIZE,
            Kind::Wide(_) => 2048,
        };
        left.rows
            .min(right.rows)
            .min(right.width * 64 / self.bits())
            >= least
            && looks_dense(left)
            && looks_dense(right)
    }

    fn add_block(self, target: &mut RowsMut, sign: Sign, source: &Rows) {
        for i in 0..source.rows {
            self.add_row(target.row_mut(i), sign, source.row(i));
        }
    }

    /// Overwrites `target` with a ± b.
    fn set_sum(self, target: &mut Grid, a: &Rows, sign: Sign, b: &Rows) {
        for i in 0..a.rows {
            target.row_mut(i).copy_from_slice(a.row(i));
            self.add_row(target.row_mut(i), sign, b.row(i));
        }
    }

    /// target ±= left·right. The halves start on whole words and entries, and what is left over at
    /// the three edges is multiplied plainly.
    pub(super) fn strassen(self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        use Sign::{Minus, Plus};
        let (bits, opposite) = (self.bits(), sign.choose(Minus, Plus));
        let (rows, depths, cols) = (
            halves(left.rows, 1),
            halves(right.rows, 64usize.div_ceil(bits)),
            halves(right.width, self.words()),
        );
        let words =
            |depths: &Range<usize>| depths.start * bits / 64..(depths.end * bits).div_ceil(64);
        let a = |i: usize, k: usize| left.part(rows[i].clone(), words(&depths[k]));
        let b = |k: usize, j: usize| right.part(depths[k].clone(), cols[j].clone());
        macro_rules! c {
            ($i:literal, $j:literal) => {
                &mut target.part_mut(rows[$i].clone(), cols[$j].clone())
            };
        }
        let (m, n, l) = (rows[0].len(), depths[0].len(), cols[0].len() * 64 / bits);
        let [mut x, mut y, mut z] =
            [(m, n), (n, l), (m, l)].map(|(rows, cols)| Grid::zeros(rows, cols, bits));

        // z = (a₁₀ + a₁₁)·(b₀₁ − b₀₀) is a term of both right quarters.
        self.set_sum(&mut x, &a(1, 0), Plus, &a(1, 1));
        self.set_sum(&mut y, &b(0, 1), Minus, &b(0, 0));
        self.multiply(&mut z.view_mut(), Plus, &x.view(), &y.view());
        self.add_block(c!(0, 1), sign, &z.view());
        self.add_block(c!(1, 1), sign, &z.view());
        // c₀₀ is a₀₀·b₀₀ + a₀₁·b₁₀, as usual.
        z.words_mut().fill(0);
        self.multiply(&mut z.view_mut(), Plus, &a(0, 0), &b(0, 0));
        self.add_block(c!(0, 0), sign, &z.view());
        self.multiply(c!(0, 0), sign, &a(0, 1), &b(1, 0));
        // x = a₁₀ + a₁₁ − a₀₀, y = b₀₁ − b₀₀ − b₁₁, and z = a₀₀·b₀₀ − x·y is in the other three.
        self.add_block(&mut x.view_mut(), Minus, &a(0, 0));
        self.add_block(&mut y.view_mut(), Minus, &b(1, 1));
        self.multiply(&mut z.view_mut(), Minus, &x.view(), &y.view());
        self.add_block(c!(0, 1), sign, &z.view());
        // −(x − a₀₁)·b₁₁ completes c₀₁, and a₁₁·(y + b₁₀) is a term of c₁₀.
        self.add_block(&mut x.view_mut(), Minus, &a(0, 1));
        self.multiply(c!(0, 1), opposite, &x.view(), &b(1, 1));
        self.add_block(&mut y.view_mut(), Plus, &b(1, 0));
        self.multiply(c!(1, 0), sign, &a(1, 1), &y.view());
        // z + (a₀₀ − a₁₀)·(b₁₁ − b₀₁) completes both lower quarters.
        self.set_sum(&mut x, &a(0, 0), Minus, &a(1, 0));
        self.set_sum(&mut y, &b(1, 1), Minus, &b(0, 1));
        self.multiply(&mut z.view_mut(), Plus, &x.view(), &y.view());
        self.add_block(c!(1, 0), sign, &z.view());
        self.add_block(c!(1, 1), sign, &z.view());
        drop([x, y, z]);

        let (top, front) = (0..rows[2].start, 0..cols[2].start);
        if !depths[2].is_empty() {
            let (left, right) = (
                left.part(top.clone(), words(&depths[2])),
                right.part(depths[2].clone(), front.clone()),
            );
            self.multiply(
                &mut target.part_mut(top.clone(), front),
                sign,
                &left,
                &right,
            );
        }
        self.multiply(
            &mut target.part_mut(top, cols[2].clone()),
            sign,
            &left.top(2 * m),
            &right.part(0..right.rows, cols[2].clone()),
        );
        self.multiply(
            &mut target.part_mut(rows[2].clone(), 0..right.width),
            sign,
            &left.part(rows[2].clone(), 0..left.width),
            right,
        );
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use rand::{RngExt, SeedableRng, rngs::StdRng};

    use super::*;
    use crate::kernel::OwnedKernel;
    use crate::kernel::shared::Words;
    use crate::kernel::shared::bits::put_entry;

    /// Far below the sizes at which it is chosen, with something or nothing left at each edge.
    #[test]
    fn seven_products_give_what_eight_do() {
        let prime = |p: u128| OwnedKernel::prime(&p.into()).unwrap();
        let quadratic =
            |p: u128| OwnedKernel::extension(prime(p).get(), &[1u8, 0, 1].map(BigUint::from));
        let rng = &mut StdRng::seed_from_u64(0);
        for field in [
            prime(11),
            prime(4093),
            prime(65537),
            prime((1 << 89) - 1),
            quadratic(3),
            quadratic(8191),
        ] {
            let kernel = field.get();
            let mut random = |(rows, cols)| {
                let (mut grid, mut entry) = (
                    Grid::zeros(rows, cols, kernel.bits()),
                    Words::from_elem(0, kernel.words()),
                );
                for place in 0..rows * cols {
                    kernel.store(&(rng.random::<u128>() % kernel.order()), &mut entry);
                    put_entry(
                        grid.row_mut(place / cols),
                        place % cols,
                        kernel.bits(),
                        &entry,
                    );
                }
                grid
            };
            for ((m, n, l), sign) in [
                ((16, 32, 16), Sign::Plus),
                ((7, 45, 39), Sign::Plus),
                ((9, 17, 57), Sign::Minus),
            ] {
                let [a, b, mut expected] = [(m, n), (n, l), (m, l)].map(&mut random);
                let mut found = expected.clone();
                kernel.product(&mut expected, sign, &a, &b);
                kernel.strassen(&mut found.view_mut(), sign, &a.view(), &b.view());
                assert_eq!(found, expected);
            }
        }
    }
}
