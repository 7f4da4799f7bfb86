//! What tells a search when to stop, and hears how it goes.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::Stop;
use super::clock::now;
use crate::results::Bounds;

/// News from a search. Nothing in it has been checked yet.
#[derive(Clone, Debug)]
pub enum Progress {
    /// What is being done, how many of its pieces are done, and how many there are (0 if unknown).
    Stage(&'static str, u64, u64),
    /// The bounds on the largest part so far.
    Part(Bounds),
    /// In so many dimensions, about how many preferences the best fit so far violates.
    Violated(usize, u64),
    /// How many every line is known to violate, and how many the best so far does.
    AtLeast(u64, u64),
    /// The bounds on the smallest dimension so far.
    Dimension(usize, usize),
}

type Listener = dyn Fn(&Control, Progress) + Send + Sync;

/// The deadline, cancellation, effort and progress of a search. The default never stops one.
///
/// One that is derived from another stops whenever that one does. Effort is counted and not timed, so
/// a search that ends by itself ends alike on every machine.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Duration>,
    /// Its own flag comes last.
    cancelled: Vec<Arc<AtomicBool>>,
    effort: Arc<Effort>,
    listener: Option<Arc<Listener>>,
    /// The first stop that was met under it.
    met: Option<Arc<OnceLock<Stop>>>,
}

/// One thread at a time spends it, so loading and storing is enough.
struct Effort {
    limit: u64,
    between_looks: u64,
    spent: AtomicU64,
    next_look: AtomicU64,
}

impl Default for Effort {
    fn default() -> Self {
        Self { limit: u64::MAX, between_looks: 0, spent: 0.into(), next_look: 0.into() }
    }
}

impl Control {
    /// One that can also be [cancelled](Self::cancel) on its own.
    pub fn cancellable(&self) -> Self {
        Self { cancelled: [&self.cancelled[..], &[Arc::default()]].concat(), ..self.clone() }
    }

    /// Ends the searches under the last [`cancellable`](Self::cancellable) that this one comes from.
    pub fn cancel(&self) {
        self.cancelled.last().inspect(|flag| flag.store(true, Relaxed));
    }

    /// One that also stops after this long.
    pub(crate) fn limited(&self, timeout: impl Into<Option<Duration>>) -> Self {
        let end = timeout.into().and_then(|timeout| now().checked_add(timeout));
        Self { deadline: self.deadline.into_iter().chain(end).min(), ..self.clone() }
    }

    /// One that also stops after this share of the time that is left.
    pub(crate) fn sharing(&self, share: f64) -> Self {
        self.limited(self.remaining().map(|left| left.mul_f64(share)))
    }

    /// One with this much effort of its own, in a unit of the search's choice. The clock is read
    /// whenever `between_looks` more have been spent.
    pub(crate) fn with_effort(&self, limit: u64, between_looks: u64) -> Self {
        Self {
            effort: Arc::new(Effort { limit, between_looks, ..Effort::default() }),
            ..self.clone()
        }
    }

    /// One whose news go to `listener`, which may cancel it.
    pub fn heard_by(&self, listener: impl Fn(&Self, Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self.cancellable() }
    }

    pub(crate) fn report(&self, news: Progress) {
        self.listener.as_ref().inspect(|listener| listener(self, news));
    }

    pub(crate) fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|end| end.saturating_sub(now()))
    }

    /// Whether [`check`](Self::check) could ever fail.
    pub(crate) fn may_stop(&self) -> bool {
        self.deadline.is_some() || !self.cancelled.is_empty()
    }

    /// Fails once it is cancelled or the time has run out.
    pub(crate) fn check(&self) -> Result<(), Stop> {
        let stop = if self.cancelled.iter().any(|flag| flag.load(Relaxed)) {
            Stop::Interrupted
        } else if self.remaining().is_some_and(|left| left.is_zero()) {
            Stop::Timeout
        } else {
            return Ok(());
        };
        self.met.as_ref().map(|met| met.get_or_init(|| stop.clone()));
        Err(stop)
    }

    /// One that remembers whether anything under it was [cut short](Self::cut_short).
    pub(crate) fn noting(&self) -> Self {
        Self { met: Some(Arc::default()), ..self.clone() }
    }

    pub(crate) fn cut_short(&self) -> Option<Stop> {
        self.met.as_ref()?.get().cloned()
    }

    pub(crate) fn spent(&self) -> u64 {
        self.effort.spent.load(Relaxed)
    }

    /// Counts work that cannot be left in the middle.
    pub(crate) fn charge(&self, work: usize) {
        self.effort.spent.store(self.spent().saturating_add(work as u64), Relaxed);
    }

    /// Counts work, and fails if the search has to end.
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.charge(work);
        let Effort { limit, between_looks, next_look, .. } = &*self.effort;
        if self.spent() >= next_look.load(Relaxed) {
            self.check()?;
            next_look.store(self.spent().saturating_add(*between_looks), Relaxed);
        }
        if self.spent() < *limit { Ok(()) } else { Err(Stop::Spent) }
    }
}
