//! A generated profile beside its certificate, as `census` and `obstructions` write them.

use std::path::Path;

use super::Failure;
use super::overwrite::{Kind, Writer};
use crate::certificate::Certificate;
use crate::report::export::preflib;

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
