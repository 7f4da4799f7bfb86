//! A run of Algorithm 1, one line for each call.

use itertools::Itertools;

use crate::certificate::Claim;
use crate::profile::Alternative;
use crate::results::Decision;
use crate::results::trace::{Call, Procedure, Side};
use crate::text::shown;

/// The calls that led to the decision's embedding, below a heading.
pub(crate) fn lines(decision: &Decision) -> Vec<String> {
    let embedding = match decision.evidence() {
        Some(Claim::Euclidean(embedding)) => embedding,
        Some(_) => return vec!["Algorithm 1 does not run, since it needs an axis.".into()],
        None => return vec!["Algorithm 1 did not finish.".into()],
    };
    let name = |a: Alternative| shown(decision.profile().name(a));
    let voter = |side| if side == Side::V1 { "v1" } else { "v2" };
    let line = |Call { iteration, procedure, placed }: &Call| {
        let at = |&a: &Alternative| format!("{} at {}", name(a), embedding.alternatives[a.index()]);
        let at = placed.iter().map(at).join(", ");
        let (call, result) = match *procedure {
            Procedure::Initialisation => {
                let v1 = &embedding.voters[0];
                ("Initialisation".into(), format!("{at} (between v2 at 0 and v1 at {v1})"))
            }
            Procedure::Refine(side, enclosing) => {
                let result = enclosing.map_or("nothing to place".into(), |[above, below]| {
                    format!("{at} (ranked between {} and {})", name(above), name(below))
                });
                (format!("Refine({})", voter(side)), result)
            }
            Procedure::Fallback(above) => {
                ("Fallback".into(), format!("{at} (ranked after {} by v1)", name(above)))
            }
        };
        format!("{iteration:>3}  {call:<14}  {result}")
    };
    let heading = "Algorithm 1, by iteration:".to_owned();
    [heading].into_iter().chain(decision.calls.iter().map(line)).collect()
}
