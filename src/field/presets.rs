//! The fields of MEDS and ALTEQ.
//!
//! They are `Fp64` fields, because ark-ff 0.6's `SmallFp` multiplies wrongly modulo these primes.

#![allow(unexpected_cfgs, reason = "ark-ff's derive tests a feature of its own")]

use ark_ff::{Fp64, MontBackend, MontConfig};

use super::Ark;

macro_rules! preset {
    ($(#[$doc:meta])* $name:ident, $config:ident, $modulus:tt, $generator:tt) => {
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;

        $(#[$doc])*
        pub type $name = Ark<Fp64<MontBackend<$config, 1>>>;
    };
}

preset! {
    /// GF(4093), the field of MEDS at levels I and III. Make it with `Meds4093::default()`.
    Meds4093, Meds4093Config, "4093", "2"
}
preset! {
    /// GF(2039), the field of MEDS at level V. Make it with `Meds2039::default()`.
    Meds2039, Meds2039Config, "2039", "7"
}
preset! {
    /// GF(8191), the field of MEDS's toy parameters. Make it with `Meds8191::default()`.
    Meds8191, Meds8191Config, "8191", "17"
}
preset! {
    /// GF(2³² − 5), the field of ALTEQ. Make it with `Alteq::default()`.
    Alteq, AlteqConfig, "4294967291", "2"
}
