//! What every search for a fit is told.

use crate::profile::Alternative;

/// So many searches run side by side. It is fixed, so that the answer does not depend on the machine.
pub(super) const CHAINS: usize = 4;

#[derive(Clone, Copy)]
pub(in crate::solve) struct Search<'a> {
    pub dimensions: usize,
    pub axis: Option<&'a [Alternative]>,
    pub seed: u64,
    pub effort: f64,
    /// How many voters one of a sample stands for, in reports of progress.
    pub voters_each: f64,
}
