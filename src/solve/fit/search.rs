//! Finding good points, by the method that suits the dimension and the size.

use fastrand::Rng;
use itertools::Itertools;

use super::count::Whole;
use super::line::{self, Lines};
use super::{Search, map, sample};
use crate::certificate::peaks::Unit;
use crate::profile::{Ballot, Profile, places};
use crate::solve::Control;

/// With more ballots or more preferences on them, the alternatives are placed for a sample of the voters.
const MAX_BALLOTS: usize = 12_000;
const MAX_STATED: usize = 1_500_000;
/// The fewest ballots of such a sample.
const FEWEST_BALLOTS: usize = 256;

impl Search<'_> {
    /// The profile, or a sample of it that is quick to search and has at most `room` ballots.
    pub fn sample(&self, profile: &Profile, room: usize) -> Profile {
        let (n, different) =
            (profile.ballot_count(), profile.ballots().iter().map(Ballot::stated).sum::<u64>());
        let by_stated = (MAX_STATED as f64 * n as f64 / different as f64) as usize;
        let most = (MAX_BALLOTS.min(by_stated) as f64 * self.effort.max(1.0)) as usize;
        match most.max(FEWEST_BALLOTS).min(room) {
            most if n > most => sample::drawn(profile, most, &mut Rng::with_seed(self.seed)),
            _ => profile.clone(),
        }
    }

    /// The search may start from `known` coordinates of the alternatives.
    pub(super) fn points(
        &self,
        profile: &Profile,
        known: Option<&[f64]>,
        control: &Control,
    ) -> Whole {
        let (m, d) = (profile.m(), self.dimensions);
        let is_swept = d == 1 && Lines::room(m) > 0;
        let sample = self.sample(profile, if is_swept { Lines::room(m) } else { usize::MAX });
        let is_sampled = sample.ballot_count() < profile.ballot_count();
        let search =
            &Self { voters_each: profile.voters() as f64 / sample.voters() as f64, ..*self };
        if is_swept {
            let (lines, known) = (Lines::new(&sample, Unit::Preferences), known.map(line::whole));
            let best = lines.search(search, known.as_deref(), &control.sharing(0.9));
            return Whole::new(
                profile,
                1,
                line::with_voters(profile, &lines.centred(&best, search, control)),
            );
        }
        if let Some(axis) = self.axis {
            // Too many alternatives to sweep keep even gaps.
            let even =
                places(axis).into_iter().map(|it| (4 * it) as f64 / m as f64 - 2.0).collect_vec();
            let points = map::with_voters(profile, &even, self.seed, control);
            return Whole::new(
                profile,
                1,
                points.into_iter().map(|x| (x * 1e8).round() as i64).collect(),
            );
        }
        let mut points = map::search(
            &sample,
            search,
            known,
            &control.sharing(if is_sampled { 0.5 } else { 1.0 }),
        );
        if is_sampled {
            points = map::with_voters(profile, &points[..m * d], self.seed, &control.sharing(0.8));
        }
        Whole::rounded(profile, d, &points, control)
    }

    /// The points of a line that violates no more than one with these positions.
    pub(super) fn on_line_at(
        &self,
        profile: &Profile,
        mut x: Vec<i64>,
        control: &Control,
    ) -> Whole {
        if self.axis.is_some_and(|axis| x[axis[0].index()] > x[axis[1].index()]) {
            x.iter_mut().for_each(|it| *it = -*it);
        }
        let exact = Whole::new(profile, 1, line::with_voters(profile, &x));
        let lines = Lines::new(profile, Unit::Preferences);
        let centred = Whole::new(
            profile,
            1,
            line::with_voters(profile, &lines.centred(&lines.at(x), self, control)),
        );
        // The sweep's totals are rounded where counts are very large.
        if centred.violated.total <= exact.violated.total { centred } else { exact }
    }
}
