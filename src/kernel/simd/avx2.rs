//! Vectors of 256 bits, for x86 processors with AVX2.

use std::arch::x86_64::*;

use super::maps::ByteMaps;
use super::vector::{Carryless, Simd, Vector, intrinsics};

pub(crate) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("pclmulqdq")
}

#[target_feature(enable = "avx2,bmi1,bmi2,pclmulqdq")]
pub(crate) fn enter<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// A bit for each of the first eight words of a slice.
#[inline(always)]
pub(crate) fn present(words: &[u64]) -> u8 {
    if words.len() < 8 {
        (1 << words.len()) - 1
    } else {
        u8::MAX
    }
}

/// With `AVX512` it uses the instructions of that set at half their width, for short rows.
#[derive(Clone, Copy)]
pub(crate) struct Ymm<const AVX512: bool>(__m256i);

impl<const AVX512: bool> Vector for Ymm<AVX512> {
    const WORDS: usize = 4;

    intrinsics! {
        load(words: &[u64]) = if AVX512 {
            _mm256_maskz_loadu_epi64(present(words), words.as_ptr().cast())
        } else if words.len() >= 4 {
            _mm256_loadu_si256(words.as_ptr().cast())
        } else {
            let length = Self::splat64(words.len() as u64).0;
            let mask = _mm256_cmpgt_epi64(length, _mm256_setr_epi64x(0, 1, 2, 3));
            _mm256_maskload_epi64(words.as_ptr().cast(), mask)
        };
        store(self, words: &mut [u64]) -> () = if words.len() >= 4 {
            _mm256_storeu_si256(words.as_mut_ptr().cast(), self.0);
        } else if AVX512 {
            _mm256_mask_storeu_epi64(words.as_mut_ptr().cast(), present(words), self.0);
        } else {
            // The masked store of AVX2 is slow on AMD processors.
            let lanes: [u64; 4] = bytemuck::cast(self.0);
            match words {
                [a] => *a = lanes[0],
                [a, b] => (*a, *b) = (lanes[0], lanes[1]),
                [a, b, c] => (*a, *b, *c) = (lanes[0], lanes[1], lanes[2]),
                _ => {}
            }
        };
        splat64(word: u64) = _mm256_set1_epi64x(word as i64);
        xor(self, b: Self) = _mm256_xor_si256(self.0, b.0);
        and(self, b: Self) = _mm256_and_si256(self.0, b.0);
    }
}

impl<const AVX512: bool> Simd for Ymm<AVX512> {
    const REGISTERS: usize = if AVX512 { 32 } else { 16 };

    intrinsics! {
        splat16(lane: u16) = _mm256_set1_epi16(lane as i16);
        splat32(lane: u32) = _mm256_set1_epi32(lane as i32);
        sub8(self, b: Self) = _mm256_sub_epi8(self.0, b.0);
        sub16(self, b: Self) = _mm256_sub_epi16(self.0, b.0);
        sub32(self, b: Self) = _mm256_sub_epi32(self.0, b.0);
        sub64(self, b: Self) = _mm256_sub_epi64(self.0, b.0);
        add32(self, b: Self) = _mm256_add_epi32(self.0, b.0);
        add64(self, b: Self) = _mm256_add_epi64(self.0, b.0);
        or(self, b: Self) = _mm256_or_si256(self.0, b.0);
        halve64(self) = _mm256_srli_epi64::<1>(self.0);
        min8(self, b: Self) = _mm256_min_epu8(self.0, b.0);
        min32(self, b: Self) = _mm256_min_epu32(self.0, b.0);
        mul_low16(self, b: Self) = _mm256_mullo_epi16(self.0, b.0);
        mul_high16(self, b: Self) = _mm256_mulhi_epu16(self.0, b.0);
        mul_low32(self, b: Self) = _mm256_mullo_epi32(self.0, b.0);
        mul_halves64(self, b: Self) = _mm256_mul_epu32(self.0, b.0);
        up16(self) = _mm256_slli_epi16::<8>(self.0);
        up64(self) = _mm256_slli_epi64::<32>(self.0);
        down16(self) = _mm256_srli_epi16::<8>(self.0);
        down64(self) = _mm256_srli_epi64::<32>(self.0);
        blend64(self, high: Self) = _mm256_blend_epi32::<0xaa>(self.0, high.0);
        sub_mod8(self, b: Self, p: Self) = {
            let fits = _mm256_cmpeq_epi8(_mm256_max_epu8(self.0, b.0), self.0);
            _mm256_add_epi8(self.sub8(b).0, _mm256_andnot_si256(fits, p.0))
        };
        sub_mod16(self, b: Self, p: Self) = {
            let fits = _mm256_cmpeq_epi16(_mm256_max_epu16(self.0, b.0), self.0);
            _mm256_add_epi16(self.sub16(b).0, _mm256_andnot_si256(fits, p.0))
        };
        sub_mod32(self, b: Self, p: Self) = {
            let fits = _mm256_cmpeq_epi32(_mm256_max_epu32(self.0, b.0), self.0);
            _mm256_add_epi32(self.sub32(b).0, _mm256_andnot_si256(fits, p.0))
        };
        signed8(self, p: Self) -> Self =
            self.sub8(p.and(Self(_mm256_cmpgt_epi8(Self::zero().0, self.0))));
        signed16(self, p: Self) -> Self = self.sub16(p.and(Self(_mm256_srai_epi16::<15>(self.0))));
        interleave8(self, b: Self) -> [Self; 2] =
            [Self(_mm256_unpacklo_epi8(self.0, b.0)), Self(_mm256_unpackhi_epi8(self.0, b.0))];
        interleave16(self, b: Self) -> [Self; 2] =
            [Self(_mm256_unpacklo_epi16(self.0, b.0)), Self(_mm256_unpackhi_epi16(self.0, b.0))];
        narrow16(self, b: Self) = _mm256_packus_epi16(self.0, b.0);
        narrow32(self, b: Self) = _mm256_packus_epi32(self.0, b.0);
        add_dot8(self, a: Self, b: Self) -> Self = if AVX512 {
            Self(_mm256_dpbusd_epi32(self.0, a.0, b.0))
        } else {
            // The byte product of AVX2 saturates, so even and odd bytes are widened instead.
            let even = Self(_mm256_srai_epi16::<8>(b.up16().0));
            let odd = Self(_mm256_srai_epi16::<8>(b.0));
            self.add_dot16(a.and(Self::splat16(0xff)), even).add_dot16(a.down16(), odd)
        };
        add_dot16(self, a: Self, b: Self) = if AVX512 {
            _mm256_dpwssd_epi32(self.0, a.0, b.0)
        } else {
            _mm256_add_epi32(self.0, _mm256_madd_epi16(a.0, b.0))
        };
        sub_dot8(self, a: Self, b: Self) = _mm256_sub_epi16(self.0, _mm256_maddubs_epi16(a.0, b.0));
        scale32(self, scale: f32) =
            _mm256_cvtps_epi32(_mm256_mul_ps(_mm256_cvtepi32_ps(self.0), _mm256_set1_ps(scale)));
        map8(self, maps: &ByteMaps, which: u8) = if AVX512 {
            _mm256_gf2p8affine_epi64_epi8::<0>(self.0, Self::splat64(maps.matrix(which)).0)
        } else {
            let [low, high] = maps.nibbles(which);
            let low = _mm256_broadcastsi128_si256(bytemuck::cast(*low));
            let high = _mm256_broadcastsi128_si256(bytemuck::cast(*high));
            let nibble = Self::splat16(0x0f0f);
            _mm256_xor_si256(
                _mm256_shuffle_epi8(low, self.and(nibble).0),
                _mm256_shuffle_epi8(high, Self(_mm256_srli_epi16::<4>(self.0)).and(nibble).0),
            )
        };
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Xmm(__m128i);

impl Carryless for Xmm {
    intrinsics! {
        zero() = _mm_setzero_si128();
        add_product(self, a: u64, b: u64) = {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            _mm_xor_si128(self.0, _mm_clmulepi64_si128::<0>(a, b))
        };
        halves(self) -> [u64; 2] =
            [_mm_cvtsi128_si64(self.0) as u64, _mm_extract_epi64::<1>(self.0) as u64];
    }
}
