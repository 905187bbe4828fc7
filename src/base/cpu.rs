//! Chooses instructions at run time, so that one build is quick on new processors and runs on old ones.

#[cfg(target_arch = "x86_64")]
#[inline]
pub fn has_wide_instructions() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("movbe")
}

/// Runs `work`, compiled once for any processor and once for those with AVX2 and BMI2. Only what is
/// inlined gets the second form, so `work` and its hot loops are marked `#[inline(always)]`.
#[inline]
#[allow(unsafe_code)]
pub fn with_best_instructions<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if has_wide_instructions() {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe")]
        #[inline(never)]
        fn with_wide_instructions<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        // SAFETY: the processor has just reported every feature that the function is built for.
        return unsafe { with_wide_instructions(work) };
    }
    work()
}
