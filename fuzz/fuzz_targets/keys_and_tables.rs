//! Packed keys, raw, in hexadecimal or in `.rsp` files; and class tables.
#![no_main]

use tuplecanon::classify::TableReader;
use tuplecanon::field::Prime;
use tuplecanon::tensor::{KeyReader, Tensor3};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (small, large) = (Prime::new(13).unwrap(), Prime::new(4_294_967_291).unwrap());
    for key in KeyReader::new(data)
        .into_iter()
        .flatten()
        .flatten()
        .take(20)
    {
        if !key.is_empty() {
            let digits = hex::encode(&key);
            let again = KeyReader::new(digits.as_bytes())
                .unwrap()
                .map(Result::unwrap);
            assert_eq!(Vec::from_iter(again), std::slice::from_ref(&key));
        }
        let _ = Tensor3::from_meds_key(small, [4, 4, 5], &key);
        let _ = Tensor3::from_meds_key_seed(small, [4, 4, 5], &key);
        let _ = Tensor3::from_alteq_key(large, 6, &key);
        let _ = Tensor3::from_alteq_key_seed(large, 6, &key);
    }
    for class in TableReader::new(data).flatten().take(20) {
        let json = class.to_json();
        let again = TableReader::new(json.as_bytes()).next().unwrap().unwrap();
        assert_eq!(again.to_json(), json);
    }
});
