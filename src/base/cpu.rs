//! Chooses instructions at run time, so that one build is quick on new processors and runs on old ones.

use std::cell::Cell;

/// Sets of instructions. Each includes those before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub enum Level {
    Portable,
    /// AVX2, BMI1, BMI2, LZCNT and MOVBE.
    Avx2,
    /// AVX-512 with BW and VBMI.
    Avx512,
}

thread_local! {
    static LEVEL: Cell<Level> = Cell::new(detect());
}

fn detect() -> Level {
    #[cfg(target_arch = "x86_64")]
    {
        use std::is_x86_feature_detected as has;
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("movbe") {
            return if has!("avx512bw") && has!("avx512vbmi") { Level::Avx512 } else { Level::Avx2 };
        }
    }
    Level::Portable
}

/// What this thread may use. It is never more than the processor has, and unsafe code relies on that.
#[inline]
pub fn level() -> Level {
    LEVEL.get()
}

/// Runs `work` with no instructions beyond the limit. A test uses it to act as an older processor, and
/// [`parallel::in_order`](super::parallel::in_order) to pass that limit on to its threads.
pub fn limited_to<T>(limit: Level, work: impl FnOnce() -> T) -> T {
    let before = LEVEL.replace(level().min(limit));
    let result = work();
    LEVEL.set(before);
    result
}

/// Runs `work`, compiled once for any processor and once for [`Level::Avx2`]. Only what is inlined gets
/// the second form, so `work` and its hot loops are marked `#[inline(always)]`.
#[inline]
#[allow(unsafe_code)]
pub fn with_best_instructions<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if level() >= Level::Avx2 {
        /// # Safety
        ///
        /// The processor must have [`Level::Avx2`].
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe")]
        #[inline(never)]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        // SAFETY: the level has just been checked.
        return unsafe { with_avx2(work) };
    }
    work()
}

/// Asks the processor to fetch an item into its cache, ahead of its use. It changes no result, and any index will do.
#[inline(always)]
#[allow(unsafe_code, unused_variables)]
pub fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has this instruction. It is a hint, and faults on no address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast()) }
    }
}
