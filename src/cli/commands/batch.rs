//! Work on all cores, with the results in a fixed order.

use std::collections::BTreeMap;
use std::sync::mpsc;

use rayon::iter::{ParallelBridge, ParallelIterator};

use super::{Failure, progress};
use crate::solve::threads::STACK_BYTES;

/// Does `work` on every item, and hands each result to `emit` once all earlier ones are out. When
/// `emit` fails, no more items are started.
pub(super) fn in_order<T: Sync, R: Send>(
    items: &[T],
    what: &'static str,
    work: impl Fn(&T) -> R + Sync,
    mut emit: impl FnMut(R) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if let [only] = items {
        return emit(work(only));
    }
    let pool =
        rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().map_err(Failure::new)?;
    let bar = progress::bar(items.len() as u64, what);
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope(|scope| {
        let work = &work;
        scope.spawn(move |_| {
            let jobs = items.iter().enumerate().par_bridge();
            jobs.try_for_each(|(i, item)| sender.send((i, work(item))).ok());
        });
        let (mut waiting, mut next) = (BTreeMap::new(), 0);
        for (i, result) in receiver {
            bar.inc(1);
            waiting.insert(i, result);
            while let Some(result) = waiting.remove(&next) {
                bar.suspend(|| emit(result))?;
                next += 1;
            }
        }
        Ok(())
    })
}
