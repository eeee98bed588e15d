//! JSON, rows, MeatAxe text, Matrix Market, scripts and sessions, in every encoding.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| tuplecanon_fuzz::read(data));
