//! What `prove`, `census` and `obstructions` share.

use std::path::Path;
use std::time::Duration;

use indicatif::ProgressStyle;
use itertools::Itertools;

use super::overwrite::{Kind, Writer};
use super::{Failure, progress};
use crate::certificate::Certificate;
use crate::profile::Alternative;
use crate::prove::Progress;
use crate::report::export::preflib;

#[derive(clap::Args)]
pub(super) struct Size {
    /// The number of alternatives: at most 7, or 8 with at most 3 voters
    #[arg(long, short = 'm', value_name = "M")]
    pub alternatives: usize,
    /// Only profiles with at most this many different rankings [default: any number]
    #[arg(long, value_name = "N")]
    pub max_voters: Option<usize>,
}

/// Runs `work`, and shows the stage that it is in.
pub(super) fn in_stages<T>(work: impl FnOnce(Progress) -> T) -> T {
    let bar = progress::bar(0, "");
    let counting = bar.style();
    let waiting = ProgressStyle::with_template("{spinner} {msg}, {elapsed} so far");
    let waiting = waiting.unwrap_or_else(|_| ProgressStyle::default_spinner());
    bar.set_style(waiting.clone());
    bar.enable_steady_tick(Duration::from_millis(200));
    work(&|stage, done, total| {
        if bar.message() != stage {
            bar.set_style(if total == 0 { waiting.clone() } else { counting.clone() });
            bar.set_message(stage);
            bar.set_length(total);
            bar.reset_eta();
        }
        bar.set_position(done);
    })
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
