//! Keys in hex and in response files, and the tensors behind their seeds.

use proptest::prelude::*;
use sha2::{Digest, Sha256};
use tuplecanon::field::Prime;
use tuplecanon::tensor::{Equivalence, KeyError, KeyReader, Leg, Tensor3};
use tuplecanon::{FiniteField, Matrix};

use super::{prime, seeded};

const ALTEQ: u64 = (1 << 32) - 5;

/// An ALTEQ key for n = 6: one form with the entries 1, …, 20, and a seed of zeros.
fn toy_key() -> Vec<u8> {
    (1..=20u32)
        .chain([0; 4])
        .flat_map(u32::to_le_bytes)
        .collect()
}

fn keys(file: impl AsRef<[u8]>) -> Result<Vec<Vec<u8>>, KeyError> {
    KeyReader::new(file.as_ref())?.collect()
}

fn listed(key: &[u8], byte: fn(&u8) -> String, between: &str, width: usize) -> String {
    let line = |bytes: &[u8]| bytes.iter().map(byte).collect::<Vec<_>>().join(between);
    let lines: Vec<_> = key.chunks(width).map(line).collect();
    lines.join(&format!("{between}\n"))
}

#[test]
fn a_key_is_read_however_it_is_spelled() {
    let key = toy_key();
    let (lower, upper) = (hex::encode(&key), hex::encode_upper(&key));
    let two_digits = |byte: &u8| format!("{byte:02x}");
    let odd_wrap = upper.as_bytes().chunks(75).collect::<Vec<_>>().join(&b'\n');
    for text in [
        upper.clone(),
        format!("  0x{lower}\r\n\r\n"),
        format!("\u{feff}# λ = 128\n'{lower}'  # mine\n"),
        String::from_utf8(odd_wrap).unwrap(),
        listed(&key, two_digits, "", 30),
        listed(&key, two_digits, " ", 16),
        listed(&key, two_digits, ":", 19),
        format!(
            "{{\n{}\n}};",
            listed(&key, |b| format!("0x{b:02X}"), ", ", 12)
        ),
        format!("[{}]", listed(&key, |b| format!("{b:#x}"), ", ", 96)),
        format!("pk={upper}"),
        format!("# ALTEQ\r\n\r\ncount = 0\r\nmsg = \r\nPK = {upper}\r\nsk = 00\r\n"),
    ] {
        assert_eq!(keys(&text).unwrap(), [&key[..]], "{text}");
        let marked = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'));
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide: Vec<u8> = marked.encode_utf16().flat_map(order).collect();
            assert_eq!(keys(wide).unwrap(), [&key[..]], "{text}");
        }
    }
    assert_eq!(keys(&key).unwrap(), [&key[..]]);
    let raw = KeyReader::new(upper.as_bytes()).unwrap().raw().next();
    assert_eq!(raw.unwrap().unwrap(), upper.as_bytes());
}

/// Glued together, the two would pass for one key with a seed of 32 bytes.
#[test]
fn several_keys_stay_apart() {
    let both = [toy_key(), vec![7; 96]];
    let [a, b] = both.each_ref().map(hex::encode);
    let [c, d] = [0, 1].map(|i| listed(&both[i], |byte| format!("{byte:02x}"), "", 32));
    for text in [
        format!("{a}\n{b}\n"),
        format!("{c}\n\n{d}"),
        format!("# first\n{c}\n# second\n{d}"),
        format!("pk = {a}\npk = {b}"),
        format!("count = 0\npk = {a}\nsm = 00\n\ncount = 1\npk = {b}\nsm = 00\n\n"),
    ] {
        assert_eq!(keys(&text).unwrap(), both, "{text}");
    }
}

#[test]
fn doubtful_text_is_refused_before_any_key_is_given() {
    for (text, reason) in [
        ("0011223344556677\n88g9", "line 2: 'g' is no hex digit"),
        (
            "0011223344556677\n889\n\n",
            "line 2: the key ends after 19 digits",
        ),
        ("00000000: 0100 0000 0200 0000", "a group of 8 digits"),
        ("0x00000001,\n0x00000002,\n", "a group of 8 digits"),
        ("1 2 3\n4 5 6\n7 8 9\n", "a group of 1 digits"),
        ("count = 0\npk = 0011\n2233\n", "line 3: lines of the form"),
        ("count = 0\npk =\nsk =\n", "request file"),
        ("count = 0\nhash_pk = 0011\n", "nor a line `pk = …`"),
        ("# nothing but a title\n", "neither hex digits"),
    ] {
        let mut reader = KeyReader::new(text.as_bytes()).unwrap();
        let message = reader.next().unwrap().unwrap_err().to_string();
        assert!(message.contains(reason), "{text}: {message}");
        assert!(reader.next().is_none());
    }
    let endless = KeyReader::new(std::io::repeat(0)).unwrap().next().unwrap();
    assert!(matches!(endless, Err(KeyError::TooLong { .. })));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_bytes_come_back_from_hex_and_as_they_are(key in prop::collection::vec(any::<u8>(), 32..5000)) {
        prop_assert_eq!(keys(hex::encode(&key)).unwrap(), [&key[..]]);
        prop_assert_eq!(keys(&key).unwrap(), [&key[..]]);
    }
}

/// A key pair over GF(13), from the key generation of the ARMv8 implementation of MEDS. The secret
/// matrices take the code of the key back to G₀.
#[test]
fn the_secret_key_leads_to_the_code_behind_a_meds_seed() {
    let key = "C8B204D7D4DF69D653BD768D28A094FE527EC71BB8FCE36952639B7AC99D76E7\
               248C7A4A88BC165456B943883A587337";
    let (field, key) = (prime(13), hex::decode(key).unwrap());
    let [a, b] = [(4, "8230A78BCCB5B94B"), (5, "2858B084728B325473CA222A0A")].map(|(n, hex)| {
        let matrix = Tensor3::from_meds_bytes(field, [1, n, n], &hex::decode(hex).unwrap());
        matrix.unwrap().slices(Leg::First)[0].clone()
    });
    let back = Equivalence::new([Matrix::identity(field, 4), a, b.transpose()]).unwrap();
    let code = &Tensor3::from_meds_key(field, [4, 4, 5], &key).unwrap()[0];
    assert_eq!(
        Tensor3::from_meds_key_seed(field, [4, 4, 5], &key).unwrap(),
        back.apply(code).unwrap().systematic()
    );
}

/// The digests are of the generator matrices that the schemes' own programs expand, in decimal.
#[test]
fn meds_seeds_expand_as_in_the_reference_code() {
    let seed = "C8B204D7D4DF69D653BD768D28A094FE527EC71BB8FCE36952639B7AC99D76E7";
    for (dims, length, digest) in [
        (
            [14; 3],
            9923,
            "2d10f3fad254f83cc57cc2f319011d70233a686c2ab89cef97998b19eb727fa2",
        ),
        (
            [25, 25, 26],
            21595,
            "58f46ad971d2cb7b3be5d82acd75a3ce6da63a353624cda19c042acd030dc612",
        ),
    ] {
        let mut key = hex::decode(seed).unwrap();
        key.resize(length, 0);
        let code = Tensor3::from_meds_key_seed(prime(4093), dims, &key).unwrap();
        let generator = code.generator();
        let text = generator
            .entries()
            .fold(String::new(), |text, entry| text + &format!("{entry} "));
        assert_eq!(hex::encode(Sha256::digest(text)), digest);
    }
}

fn alteq_form(q: u64, n: usize, seed_bytes: u8) -> Result<Tensor3<Prime>, KeyError> {
    let form = std::iter::repeat_n(0, 4 * (n * (n - 1) * (n - 2) / 6));
    let key: Vec<u8> = form.chain(0..seed_bytes).collect();
    Tensor3::from_alteq_key_seed(prime(q), n, &key)
}

/// The digests are of what github.com/mjosaarinen/alteq-py expands and packs. The last prime makes
/// it pass over every other word.
#[test]
fn alteq_seeds_expand_as_in_alteq_py() {
    for (q, n, seed_bytes, digest) in [
        (
            ALTEQ,
            6,
            16,
            "15677f9159dca44479392c5dd70d2f31cba8d5f5804d650f1b0b618125ec943b",
        ),
        (
            ALTEQ,
            6,
            24,
            "954326fa74ac8cbb6a3a007cabe32e12bf6a11e4c144e6808c98b2c066a7012d",
        ),
        (
            ALTEQ,
            25,
            32,
            "c2ba136af731a2c253e339312f5067df4df710bf729b29ce71237119e18c3008",
        ),
        (
            (1 << 31) + 11,
            6,
            16,
            "8a8f8f72319c14b94ad55ade6433f2c8f3686b116e5ff442d38a779facf2f9cb",
        ),
    ] {
        let form = alteq_form(q, n, seed_bytes).unwrap();
        assert_eq!(form.field().small_order(), Some(q));
        assert_eq!(
            hex::encode(Sha256::digest(form.to_alteq_bytes().unwrap())),
            digest
        );
    }
}

#[test]
fn seeds_whose_expansion_is_not_certain_are_refused() {
    for (result, reason) in [
        (alteq_form(ALTEQ, 13, 32), "revised ALTEQ"),
        (alteq_form(ALTEQ, 25, 64), "revised ALTEQ"),
        (alteq_form(ALTEQ, 13, 17), "too short or too long"),
        (alteq_form(13, 6, 16), "above 2^31"),
        (
            Tensor3::from_meds_key_seed(prime(65537), [3; 3], &[0; 52]),
            "16 bits",
        ),
        (
            Tensor3::from_meds_key_seed(prime(13), [4; 3], &[0; 5]),
            "too short",
        ),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_reads_keys_in_every_encoding() {
    let (folder, key) = (tempfile::TempDir::new().unwrap(), toy_key());
    let text = hex::encode_upper(&key);
    let response = format!(
        "# toy\n\ncount = 0\npk = {0}\n\ncount = 1\npk = {text}\n",
        "07".repeat(96)
    );
    for (name, bytes) in [
        ("key.bin", &key[..]),
        ("key.hex", text.as_bytes()),
        ("keys.rsp", response.as_bytes()),
        (
            "kat.rsp",
            b"# toy\n\ncount = 0\nmlen = 1\nmsg = 00\npk = 0011223344\n",
        ),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let slice = |arguments: &str| {
        let fixed = "tensor slice --layout alteq-key --field 4294967291 --shape 6 --format json";
        let mut command = assert_cmd::cargo::cargo_bin_cmd!("tuplecanon");
        command
            .current_dir(&folder)
            .args(fixed.split(' ').chain(arguments.split(' ')));
        let output = command.output().unwrap();
        let first_entry = |line: &str| {
            let record: serde_json::Value = serde_json::from_str(line).unwrap();
            record["matrices"][0][1][2].as_u64().unwrap()
        };
        match output.status.success() {
            true => Ok(str::from_utf8(&output.stdout)
                .unwrap()
                .lines()
                .map(first_entry)
                .collect::<Vec<_>>()),
            false => Err(String::from_utf8(output.stderr).unwrap()),
        }
    };
    // AES-256 with a key of zeros takes a block of zeros to dc95c078….
    let seeded = 0x78c0_95dc;
    for (arguments, first_entries) in [
        ("key.bin", &[1][..]),
        ("key.hex", &[1]),
        ("keys.rsp", &[0x0707_0707, 1]),
        ("keys.rsp --key 2 --expand-seed", &[seeded, 1]),
        ("key.hex --code 0", &[seeded]),
        ("key.hex --code 1 --expand-seed", &[1]),
        (
            "key.hex --raw --code 1",
            &[u32::from_le_bytes(*b"0100").into()],
        ),
    ] {
        assert_eq!(slice(arguments).unwrap(), first_entries, "{arguments}");
    }
    for (arguments, reason) in [
        (
            "kat.rsp",
            "kat.rsp: key 1, read as hex: the buffer is too short or too long: it has 5",
        ),
        ("keys.rsp --key 3", "numbered from 1 to 2"),
    ] {
        let message = slice(arguments).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
}
