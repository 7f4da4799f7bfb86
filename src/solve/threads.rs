//! Work on other threads.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;
use std::{process, thread};

use super::{Control, Stop};

/// z3 recurses deeply, so its threads get more than the usual stack.
pub(crate) const STACK_BYTES: usize = 64 << 20;
/// How long a cancellation may go unnoticed.
const GLANCE: Duration = Duration::from_millis(50);

/// A thread that runs what it is sent, and ends when the sender is dropped.
type Worker = mpsc::Sender<Box<dyn FnOnce() + Send>>;

/// Using a worker again saves starting z3 again. Each has its process, since a forked one lacks it.
static IDLE: Mutex<Vec<(u32, Worker)>> = Mutex::new(Vec::new());

impl Control {
    /// Runs a search, and gives up on it at the deadline even if it is slow to look at the time.
    /// WebAssembly has no threads, and there the page can end its whole worker.
    pub(crate) fn on_time<T: Send + 'static>(
        &self,
        search: impl FnOnce(&Self) -> Result<T, Stop> + Send + 'static,
    ) -> Result<T, Stop> {
        if self.remaining().is_none() || cfg!(target_family = "wasm") {
            return search(self);
        }
        self.check()?;
        self.aside(search, || self.check())?
    }

    /// Runs `work` on another thread, and waits for as long as `waiting` succeeds.
    pub(crate) fn aside<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Self) -> T + Send + 'static,
        mut waiting: impl FnMut() -> Result<(), Stop>,
    ) -> Result<T, Stop> {
        let idle = IDLE.try_lock().ok().and_then(|mut all| all.pop_if(|it| it.0 == process::id()));
        let worker = idle.map_or_else(start_worker, |it| Ok(it.1))?;
        let ((sender, receiver), own) = (mpsc::channel(), self.clone());
        // Nobody receives the result once the wait is over.
        worker.send(Box::new(move || drop(sender.send(work(&own))))).map_err(Stop::internal)?;
        loop {
            match receiver.recv_timeout(self.remaining().map_or(GLANCE, |left| left.min(GLANCE))) {
                Ok(result) => {
                    if let Ok(mut all) = IDLE.try_lock() {
                        all.push((process::id(), worker));
                    }
                    return Ok(result);
                }
                Err(RecvTimeoutError::Timeout) => waiting()?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Stop::internal("the search failed"));
                }
            }
        }
    }
}

fn start_worker() -> Result<Worker, Stop> {
    let (worker, jobs): (Worker, _) = mpsc::channel();
    let thread = thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(move || jobs.into_iter().for_each(|job| job())).map_err(Stop::internal)?;
    Ok(worker)
}

/// The result of `work` for each index below `count`, on all cores. The threads last for this call
/// only, so a forked process lacks none. Where none can be started, this one does it all.
pub(crate) fn each<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    let next = AtomicUsize::new(0);
    let share = || {
        let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Vec::from_iter(taken.take_while(|&i| i < count).map(|i| (i, work(i))))
    };
    let mut done = thread::scope(|scope| {
        let start =
            |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, share).ok();
        let helpers = Vec::from_iter((1..count.min(*CORES)).map_while(start));
        let mut done = share();
        done.extend(
            helpers.into_iter().flat_map(|it| it.join().unwrap_or_else(|it| resume_unwind(it))),
        );
        done
    });
    done.sort_unstable_by_key(|it| it.0);
    done.into_iter().map(|it| it.1).collect()
}

/// The same for each item, in pieces that are worth a thread.
pub(crate) fn each_of<I: Sync, T: Send>(
    items: &[I],
    work: impl Fn(usize, &I) -> T + Sync,
) -> Vec<T> {
    let size = (items.len() / 16).max(8);
    let piece = |i: usize| {
        Vec::from_iter((i * size..).zip(&items[i * size..]).take(size).map(|(i, it)| work(i, it)))
    };
    each(items.len().div_ceil(size), piece).into_iter().flatten().collect()
}

/// Two walks through this many entries of ballots, side by side if a second thread pays.
pub(super) fn both<T: Send>(
    entries: usize,
    one: impl FnOnce() -> T + Send,
    other: impl FnOnce() -> T + Send,
) -> (T, T) {
    const SHARED_ENTRIES: usize = 200_000;
    if entries > SHARED_ENTRIES { side_by_side(one, other) } else { (one(), other()) }
}

pub(crate) fn side_by_side<T: Send>(
    one: impl FnOnce() -> T + Send,
    other: impl FnOnce() -> T + Send,
) -> (T, T) {
    let jobs: [Box<dyn FnOnce() -> T + Send + '_>; 2] = [Box::new(one), Box::new(other)];
    let jobs = jobs.map(|job| Mutex::new(Some(job)));
    let mut done = each(2, |i| jobs[i].lock().ok()?.take().map(|job| job())).into_iter().flatten();
    done.next().zip(done.next()).expect("each job is taken once")
}

/// Two searches that each go on until they are stopped, and so need a thread each however few the cores
/// are. Where there are no threads, they share the time.
pub(super) fn race<A: Send, B>(
    control: &Control,
    one: impl Fn(&Control) -> A + Sync,
    other: impl FnOnce(&Control) -> B,
) -> (A, B) {
    thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, || one(control)) {
        Ok(first) => {
            let second = other(control);
            (first.join().unwrap_or_else(|it| resume_unwind(it)), second)
        }
        Err(_) => (one(&control.sharing(0.5)), other(control)),
    })
}

/// Runs work that uses rayon on threads that last for this call only, so that a forked process lacks none.
#[cfg(feature = "solver")]
pub(crate) fn pooled<T: Send>(work: impl FnOnce() -> Result<T, Stop> + Send) -> Result<T, Stop> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.map_err(Stop::internal)?.install(work)
}
