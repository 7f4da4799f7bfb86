//! Claims that a profile contains a pattern, or does not.

use itertools::Itertools;
use serde_json::{Value, json};

use super::finding::{Accepted, Finding};
use super::statement::{Containment, MAX_LISTED, Subject};
use crate::results::Fact;
use crate::solve::{Control, Stop};
use crate::text::listed;

pub(super) fn audit(
    subject: &Subject,
    claimed: &Containment,
    control: &Control,
) -> Result<Finding, Stop> {
    let (proof, facts) = Accepted::containment(&subject.profile, &claimed.pattern, control)?;
    let Some(Fact::Contains { alternatives, voters, .. }) = facts.first() else {
        let found = if claimed.occurs { "it does not contain it" } else { "" };
        return Ok(Finding::new(!claimed.occurs, found.into(), Value::Null, proof));
    };
    let images = claimed.labels.iter().zip(alternatives.iter().map(|&a| subject.label(a)));
    let voters = voters.iter().map(|voter| voter.index() + 1).collect_vec();
    let found = format!(
        "it occurs at {} {}, with {}",
        if voters.len() == 1 { "voter" } else { "voters" },
        listed(voters.iter().map(usize::to_string), ", ", MAX_LISTED),
        listed(images.clone().map(|(own, image)| format!("{own} as {image}")), ", ", MAX_LISTED),
    );
    let value = json!({"alternatives": Value::from_iter(images), "voters": voters});
    Ok(Finding::new(claimed.occurs, found, value, proof))
}
