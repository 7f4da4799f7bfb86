//! What `prove`, `census` and `obstructions` share.

use std::path::Path;

use itertools::Itertools;

use super::Failure;
use super::overwrite::{Kind, Writer};
use crate::certificate::Certificate;
use crate::profile::Alternative;
use crate::report::export::preflib;

#[derive(clap::Args)]
pub(super) struct Size {
    /// The number of alternatives: at most 8, and for a census of 8 at most 3 voters
    #[arg(long, short = 'm', value_name = "M")]
    pub alternatives: usize,
    /// Only profiles with at most this many different rankings [default: any number]
    #[arg(long, value_name = "N")]
    pub max_voters: Option<usize>,
}

/// `3>2>1 | 1>2>3`, with the alternatives numbered from 1.
pub(super) fn spelled(rankings: &[Vec<Alternative>]) -> String {
    rankings.iter().map(|ranking| ranking.iter().map(|a| a.index() + 1).join(">")).join(" | ")
}

/// Writes `NAME.json`, and its profile as `NAME.soc`.
pub(super) fn write_pair(
    writer: &Writer,
    folder: &Path,
    name: &str,
    certificate: &Certificate,
) -> Result<(), Failure> {
    if let Some(profile) = certificate.profile() {
        let text = preflib::text(profile, name, "synthetic");
        writer.text(&folder.join(format!("{name}.soc")), Kind::Profile, &text)?;
    }
    writer.certificate(&folder.join(format!("{name}.json")), certificate)
}
