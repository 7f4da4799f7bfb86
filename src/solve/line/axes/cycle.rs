//! The refutation of each forbidden configuration, given the images of its alternatives and voters.

use super::Link;
use crate::certificate::{Order, Step};
use crate::profile::{Alternative, Voter};
use crate::results::Configuration;

/// Links that lead from a pair to its own reverse.
fn links(configuration: Configuration, names: &[usize], voters: &[usize]) -> Vec<Link> {
    let [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5];
    let link = |pairs: [(usize, usize); 2], voter: usize, rival: Option<usize>| Link {
        pairs: pairs.map(|(i, j)| Order {
            left: Alternative::new(names[i]),
            right: Alternative::new(names[j]),
        }),
        voter: Voter::new(voters[voter]),
        rival: rival.map(|it| Voter::new(voters[it])),
    };
    match configuration {
        Configuration::WorstDiverse => vec![
            link([(b, a), (c, a)], 0, None),
            link([(a, c), (b, c)], 2, None),
            link([(c, b), (a, b)], 1, None),
        ],
        Configuration::Alpha => vec![
            link([(a, b), (d, b)], 0, None),
            link([(d, b), (c, b)], 1, None),
            link([(b, c), (a, b)], 0, Some(1)),
        ],
        Configuration::Gamma => vec![
            link([(b, a), (c, d)], 0, Some(1)),
            link([(d, c), (e, f)], 1, Some(2)),
            link([(f, e), (a, b)], 2, Some(0)),
        ],
        Configuration::Delta => {
            vec![link([(a, b), (c, d)], 0, Some(3)), link([(d, c), (a, b)], 1, Some(2))]
        }
    }
}

/// Each link forces the order of its second pair, and the last one contradicts the first order.
pub(crate) fn refute(configuration: Configuration, names: &[usize], voters: &[usize]) -> Vec<Step> {
    let cycle = links(configuration, names, voters);
    let mut known = cycle[0].pairs[0];
    let mut steps = vec![Step::Mirror(known)];
    for (i, link) in cycle.iter().enumerate() {
        let forced = if known == link.pairs[0] { link.pairs[1] } else { link.pairs[1].reversed() };
        if i + 1 < cycle.len() {
            steps.push(Step::Split(forced.reversed()));
        }
        steps.push(Step::Leaf(link.leaf([known, forced.reversed()])));
        known = forced;
    }
    steps
}
