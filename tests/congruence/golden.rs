//! Pinned digests of the schemes `congruence-1` and `congruence-even-1`. Users store them, so these
//! values must never change.

use serde_json::Value;
use sha2::{Digest as _, Sha256};
use tuplecanon::Action::Congruence;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::io::{AnyField, ReadOptions, Reader};
use tuplecanon::{Digest, FiniteField, Matrix, Tuple};

use crate::common::fields::extend;

fn digest<F: FiniteField>(tuple: &Tuple<F>) -> Digest {
    tuple.canonical_form(Congruence).unwrap().digest()
}

#[test]
fn the_digest_hashes_the_documented_bytes() {
    let plane = Matrix::from_indices(Prime::new(7).unwrap(), &[[0, 1], [1, 0]]).unwrap();
    let bytes = b"congruence-1;7;congruence;2,2,1\n\x01\x00\x00\x03";
    let expected = Digest::from_bytes(Sha256::digest(bytes).into());
    assert_eq!(digest(&Tuple::new(vec![plane]).unwrap()), expected);
}

/// The digests come from `scripts/reference`, and the inputs reach every case of the definition.
#[test]
fn stored_structured_inputs() {
    for line in include_str!("golden.jsonl").lines() {
        let record = Reader::new(line.as_bytes(), ReadOptions::default())
            .next()
            .unwrap()
            .unwrap();
        let found = match record.field().build().unwrap() {
            AnyField::Prime(field) => digest(&record.tuple(&field).unwrap()),
            AnyField::BigPrime(field) => digest(&record.tuple(&field).unwrap()),
            AnyField::Extension(field) => digest(&record.tuple(&field).unwrap()),
            _ => unreachable!("the file has no other fields"),
        };
        let stored: Value = serde_json::from_str(line).unwrap();
        assert_eq!(found.to_string(), stored["digest"], "{line}");
    }
}

/// One hash of the digests of many dense, sparse and antitriangular tuples of up to `size` rows.
/// They come from a fixed linear congruential stream, since `rand` may change its values.
fn digest_of_many<F: FiniteField>(field: F, size: u64, count: usize) -> String {
    let mut state = 0u64;
    let mut below = |bound: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (state >> 32) % bound
    };
    let mut hash = Sha256::new();
    for _ in 0..count {
        let [n, length] = [size, 3].map(|bound| 1 + below(bound) as usize);
        let (sparsity, triangular, symmetry) = (1 + below(3), below(3) == 0, below(4));
        let member = |k: usize| {
            let a = Matrix::from_fn(field.clone(), n, n, |i, j| {
                match below(sparsity) == 0 && (!triangular || i + j + 1 >= n) {
                    true => field.wrapping_element(below(1 << 32) << 32 | below(1 << 32)),
                    false => field.zero(),
                }
            });
            match if symmetry == 3 { k as u64 } else { symmetry } {
                0 => &a + &a.transpose(),
                1 => &a - &a.transpose(),
                _ => a,
            }
        };
        hash.update(digest(&Tuple::new((0..length).map(member).collect()).unwrap()).as_bytes());
    }
    Digest::from_bytes(hash.finalize().into()).to_string()
}

#[test]
fn digests_of_many_larger_tuples() {
    let prime = |p| Prime::new(p).unwrap();
    assert_eq!(
        [
            digest_of_many(prime(3), 16, 400),
            digest_of_many(prime(5), 40, 40),
            digest_of_many(prime(4_294_967_291), 12, 60),
            digest_of_many(Extension::with_order(9).unwrap(), 10, 100),
            digest_of_many(extend(prime((1 << 61) - 1), 2), 3, 20),
        ],
        [
            "5dd914b73e725c822f7f02217b74c46d8f2c69503e0558f3fa8c5b13c82cb171",
            "5147f5e46900a25bbefd3b49d7d7c6ef9a48a3f53adfe3a637c59d3e1b1fe338",
            "4cbb29f4ef31f254eaf9e0592777a49c757ed74e3360e49392c63c9270f6b43f",
            "de28bfbaa4c22a36066221fcdd389ff4d9f80e1dd8ec5663334a9061798dc407",
            "24f5760f4b14f9eb3348016b4ce84786d0cfb0429bf92fed2239d35587a99279"
        ]
    );
}

#[test]
fn digests_in_characteristic_two() {
    let plane = Matrix::from_indices(Prime::new(2).unwrap(), &[[0, 1], [1, 0]]).unwrap();
    let bytes = b"congruence-even-1;2;congruence;2,2,1\n\x00\x01\x01\x00";
    let expected = Digest::from_bytes(Sha256::digest(bytes).into());
    assert_eq!(digest(&Tuple::new(vec![plane]).unwrap()), expected);
    assert_eq!(
        [
            digest_of_many(Prime::new(2).unwrap(), 7, 150),
            digest_of_many(Extension::with_order(4).unwrap(), 3, 60),
            digest_of_many(Extension::with_order(16).unwrap(), 2, 20),
        ],
        [
            "efacf2f676e4b814a3dc30c5cd80ac3de45e5f818f5e1c9b9ffcc797f100de41",
            "742bc1e3e0cebd6ec03bd6aed90d5a6ced6b36d3b1ab385ee0ea9d5788b8d9c7",
            "2f8f3ba4ed01f55c63ec8eff0081f21fb33f54e5be3d86e3305b840e9aefed2e"
        ]
    );
}
