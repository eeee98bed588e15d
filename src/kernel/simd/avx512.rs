//! Vectors of 512 bits, for x86 processors with AVX-512, VNNI and GFNI.

use std::arch::x86_64::*;

use super::avx2::present;
use super::maps::ByteMaps;
use super::vector::{Simd, Vector, intrinsics};

pub(crate) fn is_supported() -> bool {
    super::avx2::is_supported()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vnni")
        && is_x86_feature_detected!("gfni")
}

#[target_feature(
    enable = "avx2,bmi1,bmi2,pclmulqdq,avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,gfni"
)]
pub(crate) fn enter<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[derive(Clone, Copy)]
pub(crate) struct Zmm(__m512i);

impl Vector for Zmm {
    const WORDS: usize = 8;

    intrinsics! {
        load(words: &[u64]) = _mm512_maskz_loadu_epi64(present(words), words.as_ptr().cast());
        store(self, words: &mut [u64]) -> () =
            _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), present(words), self.0);
        splat64(word: u64) = _mm512_set1_epi64(word as i64);
        xor(self, b: Self) = _mm512_xor_si512(self.0, b.0);
        and(self, b: Self) = _mm512_and_si512(self.0, b.0);
    }
}

impl Simd for Zmm {
    const REGISTERS: usize = 32;

    intrinsics! {
        splat16(lane: u16) = _mm512_set1_epi16(lane as i16);
        splat32(lane: u32) = _mm512_set1_epi32(lane as i32);
        sub8(self, b: Self) = _mm512_sub_epi8(self.0, b.0);
        sub16(self, b: Self) = _mm512_sub_epi16(self.0, b.0);
        sub32(self, b: Self) = _mm512_sub_epi32(self.0, b.0);
        sub64(self, b: Self) = _mm512_sub_epi64(self.0, b.0);
        add32(self, b: Self) = _mm512_add_epi32(self.0, b.0);
        add64(self, b: Self) = _mm512_add_epi64(self.0, b.0);
        or(self, b: Self) = _mm512_or_si512(self.0, b.0);
        halve64(self) = _mm512_srli_epi64::<1>(self.0);
        min8(self, b: Self) = _mm512_min_epu8(self.0, b.0);
        min32(self, b: Self) = _mm512_min_epu32(self.0, b.0);
        mul_low16(self, b: Self) = _mm512_mullo_epi16(self.0, b.0);
        mul_high16(self, b: Self) = _mm512_mulhi_epu16(self.0, b.0);
        mul_low32(self, b: Self) = _mm512_mullo_epi32(self.0, b.0);
        mul_halves64(self, b: Self) = _mm512_mul_epu32(self.0, b.0);
        up16(self) = _mm512_slli_epi16::<8>(self.0);
        up64(self) = _mm512_slli_epi64::<32>(self.0);
        down16(self) = _mm512_srli_epi16::<8>(self.0);
        down64(self) = _mm512_srli_epi64::<32>(self.0);
        blend64(self, high: Self) = _mm512_mask_blend_epi32(0xaaaa, self.0, high.0);
        sub_mod8(self, b: Self, p: Self) = {
            let difference = self.sub8(b).0;
            _mm512_mask_add_epi8(difference, _mm512_cmplt_epu8_mask(self.0, b.0), difference, p.0)
        };
        sub_mod16(self, b: Self, p: Self) = {
            let difference = self.sub16(b).0;
            _mm512_mask_add_epi16(difference, _mm512_cmplt_epu16_mask(self.0, b.0), difference, p.0)
        };
        sub_mod32(self, b: Self, p: Self) = {
            let difference = self.sub32(b).0;
            _mm512_mask_add_epi32(difference, _mm512_cmplt_epu32_mask(self.0, b.0), difference, p.0)
        };
        signed8(self, p: Self) =
            _mm512_mask_sub_epi8(self.0, _mm512_movepi8_mask(self.0), self.0, p.0);
        signed16(self, p: Self) =
            _mm512_mask_sub_epi16(self.0, _mm512_movepi16_mask(self.0), self.0, p.0);
        interleave8(self, b: Self) -> [Self; 2] =
            [Self(_mm512_unpacklo_epi8(self.0, b.0)), Self(_mm512_unpackhi_epi8(self.0, b.0))];
        interleave16(self, b: Self) -> [Self; 2] =
            [Self(_mm512_unpacklo_epi16(self.0, b.0)), Self(_mm512_unpackhi_epi16(self.0, b.0))];
        narrow16(self, b: Self) = _mm512_packus_epi16(self.0, b.0);
        narrow32(self, b: Self) = _mm512_packus_epi32(self.0, b.0);
        add_dot8(self, a: Self, b: Self) = _mm512_dpbusd_epi32(self.0, a.0, b.0);
        add_dot16(self, a: Self, b: Self) = _mm512_dpwssd_epi32(self.0, a.0, b.0);
        scale32(self, scale: f32) =
            _mm512_cvtps_epi32(_mm512_mul_ps(_mm512_cvtepi32_ps(self.0), _mm512_set1_ps(scale)));
        map8(self, maps: &ByteMaps, which: u8) =
            _mm512_gf2p8affine_epi64_epi8::<0>(self.0, Self::splat64(maps.matrix(which)).0);
    }
}
