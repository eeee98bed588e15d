//! Vectors of 128 bits, for 64-bit Arm processors.

use std::arch::aarch64::*;

use super::maps::ByteMaps;
use super::vector::{Carryless, Simd, Vector, intrinsics};

/// The lanes are read as those of a little-endian target.
pub(crate) fn is_supported() -> bool {
    cfg!(target_endian = "little") && std::arch::is_aarch64_feature_detected!("neon")
}

/// Carry-less products come with the extension for AES, which a few small boards lack.
#[inline]
pub(crate) fn has_carryless() -> bool {
    std::arch::is_aarch64_feature_detected!("aes")
}

#[target_feature(enable = "neon")]
pub(crate) fn enter<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[target_feature(enable = "neon,aes")]
pub(crate) fn enter_carryless<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[derive(Clone, Copy)]
pub(crate) struct Neon(uint8x16_t);

/// Views of the same bits as other lanes.
impl Neon {
    intrinsics! {
        u16(self) -> uint16x8_t = vreinterpretq_u16_u8(self.0);
        u32(self) -> uint32x4_t = vreinterpretq_u32_u8(self.0);
        u64(self) -> uint64x2_t = vreinterpretq_u64_u8(self.0);
        i16(self) -> int16x8_t = vreinterpretq_s16_u8(self.0);
        i32(self) -> int32x4_t = vreinterpretq_s32_u8(self.0);
    }
}

impl Vector for Neon {
    const WORDS: usize = 2;

    intrinsics! {
        load(words: &[u64]) = vreinterpretq_u8_u64(match words {
            [] => vdupq_n_u64(0),
            [word] => vcombine_u64(vcreate_u64(*word), vcreate_u64(0)),
            _ => vld1q_u64(words.as_ptr()),
        });
        store(self, words: &mut [u64]) -> () = match words {
            [] => {}
            [word] => *word = vgetq_lane_u64::<0>(self.u64()),
            _ => vst1q_u64(words.as_mut_ptr(), self.u64()),
        };
        splat64(word: u64) = vreinterpretq_u8_u64(vdupq_n_u64(word));
        xor(self, b: Self) = veorq_u8(self.0, b.0);
        and(self, b: Self) = vandq_u8(self.0, b.0);
    }
}

impl Simd for Neon {
    const REGISTERS: usize = 32;

    intrinsics! {
        splat16(lane: u16) = vreinterpretq_u8_u16(vdupq_n_u16(lane));
        splat32(lane: u32) = vreinterpretq_u8_u32(vdupq_n_u32(lane));
        sub8(self, b: Self) = vsubq_u8(self.0, b.0);
        sub16(self, b: Self) = vreinterpretq_u8_u16(vsubq_u16(self.u16(), b.u16()));
        sub32(self, b: Self) = vreinterpretq_u8_u32(vsubq_u32(self.u32(), b.u32()));
        sub64(self, b: Self) = vreinterpretq_u8_u64(vsubq_u64(self.u64(), b.u64()));
        add32(self, b: Self) = vreinterpretq_u8_u32(vaddq_u32(self.u32(), b.u32()));
        add64(self, b: Self) = vreinterpretq_u8_u64(vaddq_u64(self.u64(), b.u64()));
        or(self, b: Self) = vorrq_u8(self.0, b.0);
        halve64(self) = vreinterpretq_u8_u64(vshrq_n_u64::<1>(self.u64()));
        min8(self, b: Self) = vminq_u8(self.0, b.0);
        min32(self, b: Self) = vreinterpretq_u8_u32(vminq_u32(self.u32(), b.u32()));
        mul_low16(self, b: Self) = vreinterpretq_u8_u16(vmulq_u16(self.u16(), b.u16()));
        mul_high16(self, b: Self) = {
            let low = vmull_u16(vget_low_u16(self.u16()), vget_low_u16(b.u16()));
            let high = vmull_high_u16(self.u16(), b.u16());
            vreinterpretq_u8_u16(vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)))
        };
        mul_low32(self, b: Self) = vreinterpretq_u8_u32(vmulq_u32(self.u32(), b.u32()));
        mul_halves64(self, b: Self) =
            vreinterpretq_u8_u64(vmull_u32(vmovn_u64(self.u64()), vmovn_u64(b.u64())));
        up16(self) = vreinterpretq_u8_u16(vshlq_n_u16::<8>(self.u16()));
        up64(self) = vreinterpretq_u8_u64(vshlq_n_u64::<32>(self.u64()));
        down16(self) = vreinterpretq_u8_u16(vshrq_n_u16::<8>(self.u16()));
        down64(self) = vreinterpretq_u8_u64(vshrq_n_u64::<32>(self.u64()));
        blend64(self, high: Self) = vbslq_u8(Self::splat64(0xffff_ffff).0, self.0, high.0);
        sub_mod8(self, b: Self, p: Self) =
            vaddq_u8(self.sub8(b).0, vandq_u8(p.0, vcltq_u8(self.0, b.0)));
        sub_mod16(self, b: Self, p: Self) = {
            let correction = vandq_u16(p.u16(), vcltq_u16(self.u16(), b.u16()));
            vreinterpretq_u8_u16(vaddq_u16(self.sub16(b).u16(), correction))
        };
        sub_mod32(self, b: Self, p: Self) = {
            let correction = vandq_u32(p.u32(), vcltq_u32(self.u32(), b.u32()));
            vreinterpretq_u8_u32(vaddq_u32(self.sub32(b).u32(), correction))
        };
        signed8(self, p: Self) =
            vsubq_u8(self.0, vandq_u8(p.0, vcltzq_s8(vreinterpretq_s8_u8(self.0))));
        signed16(self, p: Self) =
            vreinterpretq_u8_u16(vsubq_u16(self.u16(), vandq_u16(p.u16(), vcltzq_s16(self.i16()))));
        interleave8(self, b: Self) -> [Self; 2] =
            [Self(vzip1q_u8(self.0, b.0)), Self(vzip2q_u8(self.0, b.0))];
        interleave16(self, b: Self) -> [Self; 2] = [
            Self(vreinterpretq_u8_u16(vzip1q_u16(self.u16(), b.u16()))),
            Self(vreinterpretq_u8_u16(vzip2q_u16(self.u16(), b.u16()))),
        ];
        narrow16(self, b: Self) = vuzp1q_u8(self.0, b.0);
        narrow32(self, b: Self) = vreinterpretq_u8_u16(vuzp1q_u16(self.u16(), b.u16()));
        add_dot8(self, a: Self, b: Self) = {
            // An unsigned byte times a signed one fits 16 bits.
            let even = vmulq_s16(a.and(Self::splat16(0xff)).i16(), vshrq_n_s16::<8>(b.up16().i16()));
            let odd = vmulq_s16(a.down16().i16(), vshrq_n_s16::<8>(b.i16()));
            vreinterpretq_u8_s32(vpadalq_s16(vpadalq_s16(self.i32(), even), odd))
        };
        add_dot16(self, a: Self, b: Self) = {
            // Parting the even lanes from the odd ones is shared by a whole tile.
            let even = vmlal_s16(self.i32(), vmovn_s32(a.i32()), vmovn_s32(b.i32()));
            let (a, b) = (vshrn_n_s32::<16>(a.i32()), vshrn_n_s32::<16>(b.i32()));
            vreinterpretq_u8_s32(vmlal_s16(even, a, b))
        };
        sub_dot8(self, a: Self, b: Self) = {
            let even = vmlsl_u8(self.u16(), vmovn_u16(a.u16()), vmovn_u16(b.u16()));
            let (a, b) = (vshrn_n_u16::<8>(a.u16()), vshrn_n_u16::<8>(b.u16()));
            vreinterpretq_u8_u16(vmlsl_u8(even, a, b))
        };
        scale32(self, scale: f32) =
            vreinterpretq_u8_s32(vcvtnq_s32_f32(vmulq_n_f32(vcvtq_f32_s32(self.i32()), scale)));
        map8(self, maps: &ByteMaps, which: u8) = {
            let [low, high] = maps.nibbles(which);
            veorq_u8(
                vqtbl1q_u8(vld1q_u8(low.as_ptr()), vandq_u8(self.0, vdupq_n_u8(15))),
                vqtbl1q_u8(vld1q_u8(high.as_ptr()), vshrq_n_u8::<4>(self.0)),
            )
        };
    }
}

impl Carryless for Neon {
    intrinsics! {
        zero() = vdupq_n_u8(0);
        add_product(self, a: u64, b: u64) = veorq_u8(self.0, vreinterpretq_u8_p128(vmull_p64(a, b)));
        halves(self) -> [u64; 2] =
            [vgetq_lane_u64::<0>(self.u64()), vgetq_lane_u64::<1>(self.u64())];
    }
}
