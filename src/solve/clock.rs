//! The time, also where the standard library has none.

use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};

static LENT: OnceLock<fn() -> Duration> = OnceLock::new();

/// Lets searches read the time from `now`, which counts from any fixed moment. WebAssembly needs this.
pub fn lend_clock(now: fn() -> Duration) {
    LENT.get_or_init(|| now);
}

pub(super) fn now() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    LENT.get().map_or_else(|| START.elapsed(), |now| now())
}
