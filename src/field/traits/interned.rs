//! The kernels of the models that have no place to keep one: a user's own, and those of ark-ff.
//!
//! Such a kernel is made from the characteristic and the moduli when it is first asked for, and is
//! kept until the program ends.

use std::any::Any;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use super::FiniteField;
use crate::kernel::{Kernel, Operation, OwnedKernel, Scalars, Sign};

struct Interned {
    model: Box<dyn Any + Send + Sync>,
    kernel: OwnedKernel,
}

impl Interned {
    #[inline]
    fn is_for<F: FiniteField>(&self, field: &F) -> bool {
        self.model.downcast_ref() == Some(field)
    }
}

/// The characteristic and the moduli.
type Name = (BigUint, Vec<Vec<BigUint>>);

/// Does one operation on indices.
type Model<'a> = &'a dyn Fn(Operation, &BigUint, &BigUint) -> BigUint;

static ALL: Mutex<BTreeMap<Name, Vec<&'static Interned>>> = Mutex::new(BTreeMap::new());

thread_local! {
    /// The models that this thread looked up last, so that a hot loop takes no lock.
    static RECENT: [Cell<Option<&'static Interned>>; 4] = const { [const { Cell::new(None) }; 4] };
}

#[inline]
pub(in crate::field) fn interned<F: FiniteField>(field: &F) -> Kernel<'static> {
    let recent = RECENT.with(|recent| {
        recent
            .iter()
            .find_map(|slot| slot.get().filter(|known| known.is_for(field)))
    });
    recent.unwrap_or_else(|| look_up(field)).kernel.get()
}

#[cold]
fn look_up<F: FiniteField>(field: &F) -> &'static Interned {
    let name = (field.characteristic(), field.moduli());
    find_or_keep(&name, &|known| known.is_for(field), &|| {
        let model = on_indices(field.clone());
        let kernel =
            kernel_for(&name, &model).unwrap_or_else(|| OwnedKernel::opaque(field.order(), model));
        Interned {
            model: Box::new(field.clone()),
            kernel,
        }
    })
}

fn find_or_keep(
    name: &Name,
    fits: &dyn Fn(&Interned) -> bool,
    make: &dyn Fn() -> Interned,
) -> &'static Interned {
    let all = || ALL.lock().unwrap_or_else(PoisonError::into_inner);
    let find =
        |same_name: &[&'static Interned]| same_name.iter().copied().find(|known| fits(known));
    let known = all().get(name).and_then(|same_name| find(same_name));
    let known = known.unwrap_or_else(|| {
        // The model may use the library for its arithmetic, so the lock is not held meanwhile.
        let new = make();
        let mut all = all();
        let same_name = all.entry(name.clone()).or_default();
        find(same_name).unwrap_or_else(|| {
            same_name.push(Box::leak(Box::new(new)));
            same_name[same_name.len() - 1]
        })
    });
    RECENT.with(|recent| {
        let mut newer = Some(known);
        recent.iter().for_each(|slot| newer = slot.replace(newer));
    });
    known
}

fn on_indices<F: FiniteField>(
    field: F,
) -> impl Fn(Operation, &BigUint, &BigUint) -> BigUint + Send + Sync {
    move |operation, a, b| {
        let [a, b] = [a, b].map(|index| {
            field
                .element(index)
                .expect("every index below the order names an element")
        });
        field.index(&match operation {
            Operation::Add(Sign::Plus) => field.add(&a, &b),
            Operation::Add(Sign::Minus) => field.sub(&a, &b),
            Operation::Multiply => field.mul(&a, &b),
            Operation::Invert => field.inv(&a).expect("only zero has no inverse"),
        })
    }
}

/// Whether a model computes as its characteristic and its moduli say, on a sample of its elements.
pub(in crate::field) fn follows_its_moduli<F: FiniteField>(field: &F) -> bool {
    kernel_for(
        &(field.characteristic(), field.moduli()),
        &on_indices(field.clone()),
    )
    .is_some()
}

/// The library's kernel for the field of this name, if it has one and the model agrees with it.
/// The indices of a model that disagrees mean something else, so it must do its own arithmetic.
fn kernel_for((p, moduli): &Name, model: Model) -> Option<OwnedKernel> {
    let mut owned = OwnedKernel::prime(p)?;
    for modulus in moduli {
        let order = owned.get().order();
        let is_monic = modulus.len() > 1 && modulus.last() == Some(&1u8.into());
        if !is_monic || modulus.iter().any(|c| *c >= order) {
            return None;
        }
        owned = OwnedKernel::extension(owned.get(), modulus);
    }
    let (kernel, order) = (owned.get(), owned.get().order());
    // All of a tiny field. Otherwise both ends, and fractions of the order, whose digits are mixed.
    let samples: Vec<BigUint> = match kernel.small_order() {
        Some(order @ ..=16) => (0..order).map(BigUint::from).collect(),
        _ => {
            let fractions = (1..8u32).map(|k| &order * (k * 1237) / 10_007u32);
            fractions
                .chain([1u8.into(), 2u8.into(), &order - 1u8])
                .collect()
        }
    };
    let stored = kernel.list(&samples);
    let samples = || samples.iter().zip(stored.chunks_exact(kernel.words()));
    let agree = samples().all(|(i, a)| {
        samples().all(|(j, b)| {
            let mut sum = a.to_vec();
            kernel.add(&mut sum, Sign::Plus, b);
            kernel.index(&sum) == model(Operation::Add(Sign::Plus), i, j)
                && kernel.index(&kernel.mul(a, b)) == model(Operation::Multiply, i, j)
        })
    });
    agree.then(|| owned.clone())
}
