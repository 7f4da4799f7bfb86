//! Claims that a profile is single-crossing in a printed order of its voters.

use itertools::Itertools;
use serde_json::Value;

use super::finding::{Accepted, Finding};
use super::statement::{PrintedOrder, Subject};
use crate::certificate::{Claim, Occurrence, Pattern, VoterOrder};
use crate::check::check_claim;
use crate::profile::{Alternative, Voter, places};
use crate::results::decision::Structure;
use crate::solve::{Control, Stop};

pub(super) fn audit(
    subject: &Subject,
    printed: &PrintedOrder,
    control: &Control,
) -> Result<Finding, Stop> {
    let profile = &subject.profile;
    let (fault, mut claims) = match miscount(printed) {
        Some(fault) => (fault, Vec::new()),
        None => {
            // Equal rankings may stand side by side. If they stand apart, some pair crosses twice,
            // and the checker sees a ballot twice.
            let order = printed.order.iter().map(|&i| printed.voters[i].ballot).dedup();
            let order = order.collect_vec();
            let claims = vec![Claim::SingleCrossing(VoterOrder { order })];
            if check_claim(profile, &claims[0]).is_ok() {
                let (value, proof) =
                    (printed.names(&printed.order), Accepted::check(profile, claims)?);
                return Ok(Finding::new(true, String::new(), value, proof));
            }
            let crossing = DoubleCrossing::first(subject, printed, control)?;
            (crossing.in_words(subject, printed), vec![crossing.claim(printed)])
        }
    };
    let (words, value) = match Structure::of(profile, control)?.order {
        Ok(order) => {
            let right = with_repeats(printed, &order);
            claims.push(Claim::SingleCrossing(VoterOrder { order }));
            (format!("a right order is {}", printed.in_words(&right)), printed.names(&right))
        }
        Err(forbidden) => {
            claims.push(Claim::NotSingleCrossing(forbidden.sub_profile()));
            let name = forbidden.configuration.name();
            (format!("no order serves ({name} configuration)"), Value::Null)
        }
    };
    Ok(Finding::new(false, format!("{fault}; {words}"), value, Accepted::check(profile, claims)?))
}

fn miscount(printed: &PrintedOrder) -> Option<String> {
    let times = printed.order.iter().copied().counts();
    if let Some(&i) = printed.order.iter().find(|i| times[i] > 1) {
        return Some(format!("it lists voter {} twice", printed.name(i)));
    }
    let omitted = (0..printed.voters.len()).find(|i| !times.contains_key(i))?;
    Some(format!("it omits voter {}", printed.name(omitted)))
}

/// The printed voters along an order of the different ballots.
fn with_repeats(printed: &PrintedOrder, order: &[Voter]) -> Vec<usize> {
    let casting = (0..printed.voters.len()).into_group_map_by(|&i| printed.voters[i].ballot);
    order.iter().filter_map(|ballot| casting.get(ballot)).flatten().copied().collect()
}

/// Of three printed voters in their order, only the outer two prefer `better` to `worse`.
struct DoubleCrossing {
    voters: [usize; 3],
    better: Alternative,
    worse: Alternative,
}

impl DoubleCrossing {
    /// A pair crosses for the second time where it returns to the first voter's preference.
    fn first(subject: &Subject, printed: &PrintedOrder, control: &Control) -> Result<Self, Stop> {
        let ranking = |i: usize| subject.profile.ballot(printed.voters[i].ballot).order();
        for (&before, &after) in printed.order.iter().tuple_windows() {
            control.check()?;
            let first = printed.order[0];
            let [old, new] = [before, after].map(|i| places(ranking(i)));
            let returns = |&(a, b): &(Alternative, Alternative)| {
                old[a.index()] > old[b.index()] && new[a.index()] < new[b.index()]
            };
            let mut pairs = ranking(first).iter().copied().tuple_combinations();
            if let Some((better, worse)) = pairs.find(returns) {
                return Ok(Self { voters: [first, before, after], better, worse });
            }
        }
        Err(Stop::internal("the audit and the checker differ on an order of voters"))
    }

    fn in_words(&self, subject: &Subject, printed: &PrintedOrder) -> String {
        let [first, middle, last] = self.voters.map(|i| printed.name(i));
        let (a, b) = (subject.label(self.better), subject.label(self.worse));
        format!(
            "{a} and {b} cross twice: voter {first} prefers {a}, voter {middle} prefers {b}, and \
             voter {last} prefers {a} again"
        )
    }

    fn claim(&self, printed: &PrintedOrder) -> Claim {
        let preferences = [(0, 1), (1, 0), (0, 1)].map(|pair| [pair].into());
        Claim::Contains(Occurrence {
            alternatives: vec![self.better, self.worse],
            pattern: Pattern { alternatives: 2, distinct: true, voters: preferences.into() },
            voters: self.voters.map(|i| printed.voters[i].ballot).into(),
        })
    }
}
