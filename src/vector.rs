//! Runs loops over bytes with the widest vector instructions that the processor has.
//!
//! The loops are plain, portable Rust without branches. Each is compiled once for every set of
//! instructions, and so is its own twin on any other processor.
#![allow(unsafe_code)]

/// `work` and what it calls must be `#[inline(always)]`, or they are compiled only once.
#[inline(always)]
pub(crate) fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512bw")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        if is_x86_feature_detected!("avx512bw") {
            // SAFETY: the processor has the instructions, as was just asked.
            return unsafe { with_avx512(work) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: likewise.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}
