//! Which files of a folder are profiles.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::{extension, preflib, words};

/// Whether a file found in a folder is taken for a profile.
///
/// A PrefLib extension is enough. Other extensions are shared with certificates and with the
/// documents that come with a data set, which are left out.
pub(crate) fn is_profile_file(path: &Path) -> bool {
    const DOCUMENTS: &str = "readme license licence copying notice authors changelog citation \
                             citations expected info metadata requirements";
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_document =
        words::words(&name).first().is_some_and(|word| words::is_one_of(word, DOCUMENTS));
    match extension(path).as_str() {
        _ if name.starts_with('.') || name.starts_with("~$") => false,
        "txt" | "csv" | "tsv" | "json" | "jsonl" => !is_document && !is_own_output(path),
        other => {
            preflib::DATA_TYPES.contains(&other) || super::formats::EXTENSIONS.contains(&other)
        }
    }
}

/// Whether a file holds this program's verdicts, or names one of its formats near its start or, with
/// sorted keys, its end.
fn is_own_output(path: &Path) -> bool {
    const NEAR: u64 = 512;
    let ends = || {
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        (&file).take(NEAR).read_to_end(&mut bytes)?;
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(NEAR)))?;
        file.take(NEAR).read_to_end(&mut bytes)?;
        io::Result::Ok(bytes)
    };
    let is_own = |text: &str| {
        let has_verdicts = ["\"euclidean\":", "\"error\":", "\"accepted\":", "\"optimal\":"];
        let has_verdicts = has_verdicts.iter().any(|key| text.contains(key));
        (text.starts_with("{\"file\":") && has_verdicts)
            || is_own_table(text)
            || text.contains("\n  single-peaked    ")
            || (text.contains('{') && text.contains("\"euclid1d-"))
    };
    // `tee` creates its file before there is anything to write.
    let is_awaited = |text: &str| text.is_empty() && extension(path) == "jsonl";
    let text = path.is_file().then(ends).and_then(Result::ok);
    text.is_some_and(|bytes| {
        let text = String::from_utf8_lossy(&bytes);
        is_own(&text) || is_awaited(&text)
    })
}

/// Whether the text starts with the header of `--csv`, perhaps as a spreadsheet has saved it again.
fn is_own_table(text: &str) -> bool {
    let header = text.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
    let names = Vec::from_iter(header.split([',', ';', '\t']).map(|it| it.trim_matches('"')));
    matches!(names[..], ["file", .., "error"] | ["file", .., "error", _, "different_ballots"])
        && (names.contains(&"euclidean") || names.contains(&"optimal"))
}
