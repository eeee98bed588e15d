//! The tensors behind the seeds of public keys.
//!
//! Both schemes stretch the seed to a stream of bytes, cut that into little-endian words, and pass
//! over the words that are not below q.

use aes::Aes256;
use aes::cipher::{KeyIvInit, StreamCipher};
use shake::Shake256;
use shake::digest::{ExtendableOutput, Update, XofReader};

use super::{KeyError, MEDS_SEED_BYTES, Stream};
use crate::field::FiniteField;
use crate::tensor::Tensor3;
use crate::tensor::schemes::triple_count;

impl<F: FiniteField> Tensor3<F> {
    /// The code G₀ of a MEDS public key, which the key holds only as a seed. The codes of
    /// [`from_meds_key`](Self::from_meds_key) are all equivalent to it.
    ///
    /// Its generator matrix is the k×k identity, followed row by row by entries from SHAKE256.
    ///
    /// # Errors
    /// If q > 2¹⁶, and as for `from_meds_key`.
    pub fn from_meds_key_seed(field: F, dims: [usize; 3], key: &[u8]) -> Result<Self, KeyError> {
        Self::from_meds_key(field.clone(), dims, key)?;
        let stream = Stream::meds(&field)?;
        if stream.bits > 16 {
            let reason = "MEDS draws entries of at most 16 bits";
            return Err(KeyError::Seed { reason });
        }
        let mut shake = Shake256::default();
        shake.update(&key[..MEDS_SEED_BYTES]);
        let mut bytes = shake.finalize_xof();
        let [k, _, n] = dims;
        Ok(Self::from_fn(field.clone(), dims, |[slice, i, j]| {
            field.wrapping_element(match i * n + j {
                column if column < k => (column == slice).into(),
                _ => stream.draw(|word| bytes.read(word)),
            })
        }))
    }

    /// The form that an ALTEQ public key holds only as a seed. The forms of
    /// [`from_alteq_key`](Self::from_alteq_key) are all equivalent to it.
    ///
    /// Its entries come from AES-256 in counter mode, with the seed and zeros for a key.
    ///
    /// # Errors
    /// If q ≤ 2³¹, if the key is one of the revised ALTEQ, whose seeds have 2λ bits and not λ, and
    /// as for `from_alteq_key`.
    pub fn from_alteq_key_seed(field: F, n: usize, key: &[u8]) -> Result<Self, KeyError> {
        let forms = Self::from_alteq_key(field.clone(), n, key)?.len();
        let (stream, count) = (Stream::alteq(&field)?, triple_count(n)?);
        let seed = &key[forms * stream.length(count)..];
        if stream.order <= 1 << 31 {
            let reason = "ALTEQ draws entries of 32 bits, so q must be above 2^31";
            return Err(KeyError::Seed { reason });
        }
        // 32 bytes are λ bits at level V, where n = 25, but 2λ bits at level I.
        if seed.len() > 32 || seed.len() == 32 && n < 25 {
            let reason = "its length is that of the revised ALTEQ, which expands it in another way";
            return Err(KeyError::Seed { reason });
        }
        let mut padded = [0; 32];
        padded[..seed.len()].copy_from_slice(seed);
        let mut cipher = ctr::Ctr128BE::<Aes256>::new(&padded.into(), &[0; 16].into());
        let entry = |_| field.wrapping_element(stream.draw(|word| cipher.apply_keystream(word)));
        let coefficients: Vec<_> = (0..count).map(entry).collect();
        Ok(Self::alternating(field, n, &coefficients)?)
    }
}

impl Stream {
    /// The next word below q. `fill` puts the next bytes of the stream in the place of zeros. The
    /// bits above ⌈log₂ q⌉ are cleared, so more than half of all words are taken.
    fn draw(self, mut fill: impl FnMut(&mut [u8])) -> u64 {
        loop {
            let mut word = [0; 8];
            fill(&mut word[..self.length(1)]);
            let value = u64::from_le_bytes(word) & ((1 << self.bits) - 1);
            if value < self.order {
                return value;
            }
        }
    }
}
