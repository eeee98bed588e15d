//! A field that no other kernel serves, on the arithmetic of its own model. It is slow.

use std::panic::AssertUnwindSafe;

use num_bigint::BigUint;

use super::Wide;
use crate::kernel::shared::bits::{is_zero, write_integer};
use crate::kernel::shared::{Rows, RowsMut, Scalars, Sign};

/// What a model is asked to do with the indices a and b.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    /// a ± b.
    Add(Sign),
    Multiply,
    /// a⁻¹.
    Invert,
}

type Model = Box<dyn Fn(Operation, &BigUint, &BigUint) -> BigUint + Send + Sync>;

/// Elements are stored as their indices.
pub(crate) struct Opaque {
    order: BigUint,
    one: Vec<u64>,
    model: AssertUnwindSafe<Model>,
}

impl Opaque {
    pub fn new(order: BigUint, model: Model) -> Self {
        let mut one = vec![0; order.bits().div_ceil(64) as usize];
        one[0] = 1;
        Self {
            order,
            one,
            model: AssertUnwindSafe(model),
        }
    }

    fn apply(&self, operation: Operation, a: &mut [u64], b: &[u64]) {
        write_integer(
            &(self.model.0)(operation, &self.index(a), &self.index(b)),
            a,
        );
    }
}

impl Scalars for Opaque {
    fn words(&self) -> usize {
        self.one.len()
    }

    fn one(&self) -> &[u64] {
        &self.one
    }

    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        for (t, s) in target
            .chunks_mut(self.words())
            .zip(source.chunks(self.words()))
        {
            self.apply(Operation::Add(sign), t, s);
        }
    }

    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        for (a, b) in a.chunks(self.words()).zip(b.chunks(self.words())) {
            if !is_zero(a) && !is_zero(b) {
                let mut product = a.to_vec();
                self.apply(Operation::Multiply, &mut product, b);
                self.add(target, sign, &product);
            }
        }
    }

    fn invert(&self, a: &mut [u64]) {
        self.apply(Operation::Invert, a, &[]);
    }
}

impl Wide for Opaque {
    fn order(&self) -> &BigUint {
        &self.order
    }

    fn multiply(&self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        let words = self.words();
        for i in 0..left.rows {
            for (k, a) in left.row(i).chunks(words).enumerate() {
                for (t, b) in target
                    .row_mut(i)
                    .chunks_mut(words)
                    .zip(right.row(k).chunks(words))
                {
                    self.add_dot(t, sign, a, b);
                }
            }
        }
    }
}
