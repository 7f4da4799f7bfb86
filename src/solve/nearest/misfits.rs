//! Patterns that rule a property out, each with its proof.

use itertools::Itertools;

use crate::certificate::nearest::Misfit;
use crate::certificate::{Pattern, Step};
use crate::profile::Voter;
use crate::results::evidence::leaves;
use crate::results::{Configuration, Domain};
use crate::solve::line::axes::cycle;

/// The configuration with its alternative i called `names[i]`, which may merge some of them.
pub(super) fn of_configuration(
    configuration: Configuration,
    names: &[usize],
    to: Domain,
) -> Misfit {
    let mut roles = configuration.pattern().voters.into_iter().map(Vec::from).collect_vec();
    if (configuration, to) == (Configuration::Alpha, Domain::SinglePeaked) {
        // The checker looks only at the pairs that are listed.
        roles[0].push((0, 2));
        roles[1].push((2, 0));
    }
    let renamed = |pairs: &Vec<_>| {
        pairs.iter().map(|&(i, j): &(usize, usize)| (names[i], names[j])).collect()
    };
    let (alternatives, voters) =
        (names.iter().unique().count(), roles.iter().map(renamed).collect());
    let refutation = if to == Domain::Euclidean {
        cycle::refute(configuration, names, &[0, 1, 2, 3])
    } else {
        Vec::new()
    };
    Misfit { pattern: Pattern { alternatives, distinct: true, voters }, refutation }
}

/// The preferences that a refutation uses, on as many voters and alternatives as it names.
pub(super) fn of_refutation(refutation: Vec<Step>, voters: usize, alternatives: usize) -> Misfit {
    let stated = |v: Voter| {
        let terms = leaves(&refutation).flat_map(|leaf| &leaf.preferences);
        let own = terms.filter(|it| it.voter == v);
        own.map(|it| (it.better.index(), it.worse.index())).sorted().dedup().collect()
    };
    let voters = Voter::all(voters).map(stated).collect();
    Misfit { pattern: Pattern { alternatives, distinct: true, voters }, refutation }
}
