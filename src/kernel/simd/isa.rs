//! The choice of vector instructions, made once at run time.

use std::sync::LazyLock;

const VARIABLE: &str = "TUPLECANON_ISA";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

/// Why the instruction set that `TUPLECANON_ISA` asks for can't be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstructionSetError {
    /// The value names no instruction set.
    #[error("{VARIABLE} is {0:?}, but must be portable, avx2, avx512 or neon")]
    Unknown(String),

    /// The processor lacks some of the instructions.
    #[error("{VARIABLE} asks for {0}, which this processor does not support: unset it")]
    Unsupported(String),
}

/// The vector instructions that matrices run on: `portable`, `avx2`, `avx512` or `neon`.
///
/// It is the best set that the processor has, unless the environment variable `TUPLECANON_ISA`
/// names another. The variable is read once. No result depends on the choice.
///
/// # Errors
/// If the variable names an unknown or unsupported set. The library then runs on the best one.
pub fn instruction_set() -> Result<&'static str, InstructionSetError> {
    CHOICE.clone().map(|(name, _)| name)
}

/// A set that the processor supports.
#[inline]
pub(crate) fn active() -> Isa {
    static ACTIVE: LazyLock<Isa> = LazyLock::new(|| CHOICE.as_ref().unwrap_or(&supported()[0]).1);
    *ACTIVE
}

/// Whether one instruction adds up four products of bytes.
#[inline]
pub(crate) fn has_byte_dots() -> bool {
    match active() {
        #[cfg(target_arch = "x86_64")]
        Isa::Avx512 => true,
        _ => false,
    }
}

static CHOICE: LazyLock<Result<(&str, Isa), InstructionSetError>> = LazyLock::new(|| {
    let request = std::env::var_os(VARIABLE).unwrap_or_default();
    choose(&request.to_string_lossy(), &supported())
});

fn choose(
    request: &str,
    supported: &[(&'static str, Isa)],
) -> Result<(&'static str, Isa), InstructionSetError> {
    let found = supported
        .iter()
        .find(|(name, _)| request.is_empty() || *name == request);
    found.copied().ok_or_else(|| match request {
        "avx2" | "avx512" | "neon" => InstructionSetError::Unsupported(request.into()),
        _ => InstructionSetError::Unknown(request.into()),
    })
}

/// The sets of this processor, best first.
fn supported() -> Vec<(&'static str, Isa)> {
    [
        #[cfg(target_arch = "x86_64")]
        super::avx512::is_supported().then_some(("avx512", Isa::Avx512)),
        #[cfg(target_arch = "x86_64")]
        super::avx2::is_supported().then_some(("avx2", Isa::Avx2)),
        #[cfg(target_arch = "aarch64")]
        super::neon::is_supported().then_some(("neon", Isa::Neon)),
        Some(("portable", Isa::Portable)),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Evaluates `$body` with `$V` as the vector type that suits rows of `$words` words, in a function
/// that is compiled for its instructions. All that `$body` does with vectors must be inlined.
///
/// Nothing else names the vector types, so their methods run only where they are supported.
macro_rules! with_vector {
    ($words:expr, $V:ident => $body:expr) => {{
        #[cfg(not(target_arch = "x86_64"))]
        let _ = $words;
        match $crate::kernel::simd::isa::active() {
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::simd::isa::Isa::Avx512 if matches!($words, 0..=4 | 9..=12) => {
                $crate::kernel::simd::isa::with_vector!(@avx512, $V = $crate::kernel::simd::avx2::Ymm<true>, $body)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::simd::isa::Isa::Avx512 => {
                $crate::kernel::simd::isa::with_vector!(@avx512, $V = $crate::kernel::simd::avx512::Zmm, $body)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::simd::isa::Isa::Avx2 => {
                $crate::kernel::simd::isa::with_vector!(@avx2, $V = $crate::kernel::simd::avx2::Ymm<false>, $body)
            }
            #[cfg(target_arch = "aarch64")]
            $crate::kernel::simd::isa::Isa::Neon => {
                $crate::kernel::simd::isa::with_vector!(@neon, $V = $crate::kernel::simd::neon::Neon, $body)
            }
            $crate::kernel::simd::isa::Isa::Portable => {
                type $V = $crate::kernel::simd::portable::Pair;
                $crate::kernel::simd::isa::apart(|| $body)
            }
        }
    }};
    (@$set:ident, $V:ident = $vector:ty, $body:expr) => {{
        type $V = $vector;
        // SAFETY: `active` returns only sets that the processor supports.
        unsafe { $crate::kernel::simd::$set::enter(#[inline(always)] || $body) }
    }};
}
pub(crate) use with_vector;

/// The same with vectors of at most four words.
macro_rules! with_narrow_vector {
    ($V:ident => $body:expr) => {
        $crate::kernel::simd::with_vector!(4, $V => $body)
    };
}
pub(crate) use with_narrow_vector;

/// The same with `$C` as the type that holds carry-less products.
macro_rules! with_carryless {
    ($C:ident => $body:expr) => {
        match $crate::kernel::simd::isa::active() {
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::simd::isa::Isa::Avx512 | $crate::kernel::simd::isa::Isa::Avx2 => {
                $crate::kernel::simd::with_vector!(@avx2, $C = $crate::kernel::simd::avx2::Xmm, $body)
            }
            #[cfg(target_arch = "aarch64")]
            $crate::kernel::simd::isa::Isa::Neon if $crate::kernel::simd::neon::has_carryless() => {
                type $C = $crate::kernel::simd::neon::Neon;
                // SAFETY: the guard has found the instructions.
                unsafe { $crate::kernel::simd::neon::enter_carryless(#[inline(always)] || $body) }
            }
            _ => {
                type $C = u128;
                $crate::kernel::simd::apart(|| $body)
            }
        }
    };
}
pub(crate) use with_carryless;

/// Calls an `#[inline(always)]` closure so that the compiler may vectorise its loops with the
/// active instruction set.
#[inline]
pub(crate) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    match active() {
        // SAFETY: `active` returns only sets that the processor supports.
        #[cfg(target_arch = "x86_64")]
        Isa::Avx512 => unsafe { super::avx512::enter(work) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Isa::Avx2 => unsafe { super::avx2::enter(work) },
        // SAFETY: as above.
        #[cfg(target_arch = "aarch64")]
        Isa::Neon => unsafe { super::neon::enter(work) },
        Isa::Portable => work(),
    }
}

/// Keeps scalar code, and its stack frame, out of the function that dispatches.
#[inline(never)]
pub(crate) fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_is_met_or_refused_with_its_cause() {
        let portable = ("portable", Isa::Portable);
        assert_eq!(choose("", &supported()), Ok(supported()[0]));
        assert_eq!(choose("portable", &supported()), Ok(portable));
        assert_eq!(
            choose("avx2", &[portable]),
            Err(InstructionSetError::Unsupported("avx2".into()))
        );
        assert_eq!(
            choose("sse9", &supported()),
            Err(InstructionSetError::Unknown("sse9".into()))
        );
    }
}
