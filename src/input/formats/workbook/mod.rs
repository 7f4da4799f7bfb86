//! Excel and OpenDocument workbooks, one sheet of which is read as a table.

#[cfg(feature = "workbooks")]
mod book;
#[cfg(feature = "workbooks")]
mod limits;
#[cfg(feature = "workbooks")]
mod place;
#[cfg(feature = "workbooks")]
mod sheet;

use crate::input::ReadOptions;
use crate::input::ballot_box::BallotBox;
use crate::input::error::Fault;

/// If the bytes are a workbook, its sheet as a table with one line for each row.
pub(in crate::input) fn sheet_as_csv(
    bytes: &[u8],
    ballot_box: &mut BallotBox,
    options: &ReadOptions,
) -> Result<Option<String>, Fault> {
    // A zip archive holds the names of its parts, and OpenDocument's media type, unpacked.
    const MARKS: [&[u8]; 2] = [b"xl/worksheets/", b"opendocument.spreadsheet"];
    let has = |mark: &&[u8]| bytes.windows(mark.len()).any(|window| window == *mark);
    if !bytes.starts_with(b"PK\x03\x04") || !MARKS.iter().any(has) {
        return Ok(None);
    }
    chosen_sheet(bytes, ballot_box, options).map(Some)
}

#[cfg(feature = "workbooks")]
use book::chosen_sheet;

#[cfg(not(feature = "workbooks"))]
fn chosen_sheet(_: &[u8], _: &mut BallotBox, _: &ReadOptions) -> Result<String, Fault> {
    Err(Fault::whole(
        "the file is a workbook, which a build without the solvers cannot read: \
         save the sheet as CSV, or convert it with `euclid1d export --to preflib`",
    ))
}
