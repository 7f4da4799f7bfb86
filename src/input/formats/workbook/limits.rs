//! Measures a workbook before calamine opens it, since a small file can unfold into gigabytes.

use std::fmt::Display;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::QName;
use zip::ZipArchive;

use crate::input::error::{Fault, quoted};

/// The most bytes in a workbook's unpacked parts, and in the text of its cells.
const MAX_BYTES: usize = 128 << 20;
/// calamine keeps far more for a style than the few bytes that declare one.
const MAX_STYLE_BYTES: usize = 8 << 20;
/// The most cells in the rectangle from A1 to the last row and column with content.
const MAX_CELLS: usize = 5_000_000;

pub(super) enum Kind {
    Excel,
    Open,
}

pub(super) fn damaged(error: impl Display) -> Fault {
    Fault::whole(format!("the workbook is damaged or cut short: {}", quoted(&error.to_string())))
}

pub(super) fn check_size(cells: usize, bytes: usize) -> Result<(), Fault> {
    if cells > MAX_CELLS {
        Err(Fault::whole(format!(
            "past the limit of {MAX_CELLS} cells in a workbook: save the sheet as CSV"
        )))
    } else if bytes > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        Err(Fault::whole(format!(
            "past the limit of {limit} MiB in an unpacked workbook: save the sheet as CSV"
        )))
    } else {
        Ok(())
    }
}

/// Unpacks every part, because the sizes that an archive states may be false.
pub(super) fn measure(bytes: &[u8]) -> Result<Kind, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut kind, mut total, mut content) = (Kind::Excel, 0, Vec::new());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        content.clear();
        total +=
            part.take((MAX_BYTES - total) as u64 + 1).read_to_end(&mut content).map_err(damaged)?;
        check_size(0, total)?;
        if name.ends_with("styles.xml") && content.len() > MAX_STYLE_BYTES {
            let limit = MAX_STYLE_BYTES >> 20;
            return Err(Fault::whole(format!(
                "past the limit of {limit} MiB of styles in a workbook"
            )));
        } else if name.trim_start_matches(['/', '\\']) == "content.xml" {
            measure_repeats(&content)?;
            kind = Kind::Open;
        }
    }
    Ok(kind)
}

/// OpenDocument writes a run of equal rows or cells once, and calamine unfolds all its sheets.
fn measure_repeats(content: &[u8]) -> Result<(), Fault> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut earlier_sheets, mut area, mut bytes) = (0, 0, 0usize);
    let (mut rows, mut columns, mut width) = (0, 0, 0);
    // How often the row is repeated, and how many copies the cell has if it holds something.
    let (mut row_repeats, mut copies) = (1, 0);
    loop {
        let start = reader.buffer_position();
        let event = reader.read_event().map_err(damaged)?;
        let mut length = (reader.buffer_position() - start) as usize;
        match &event {
            Event::Eof => return Ok(()),
            Event::Start(tag) if tag.name() == QName("table:table") => {
                (earlier_sheets, area, rows, width) = (earlier_sheets + area, 0, 0, 0);
            }
            Event::Start(tag) if tag.name() == QName("table:table-row") => {
                row_repeats = repeats(tag, "table:number-rows-repeated")?;
                (rows, columns, copies) = (row_repeats.saturating_add(rows), 0, 0);
            }
            Event::Start(tag) if tag.name().0.ends_with("table-cell") => {
                let run = repeats(tag, "table:number-columns-repeated")?;
                (columns, copies) = (run.saturating_add(columns), 0);
                let has = |suffix| tag.attributes().flatten().any(|it| it.key.0.ends_with(suffix));
                if has("value") || has("value-type") {
                    (width, copies) = (width.max(columns), run.saturating_mul(row_repeats));
                    area = rows.saturating_mul(width);
                } else if has("formula") {
                    return Err(super::place::uncomputed((rows.saturating_sub(1), columns - 1)));
                }
            }
            Event::Start(tag) if tag.name() == QName("text:s") => length = repeats(tag, "text:c")?,
            _ => {}
        }
        bytes = bytes.saturating_add(length.saturating_mul(copies));
        check_size(area.saturating_add(earlier_sheets), bytes)?;
    }
}

fn repeats(tag: &BytesStart, key: &str) -> Result<usize, Fault> {
    let Some(attribute) = tag.try_get_attribute(key).map_err(damaged)? else { return Ok(1) };
    attribute.value.parse().ok().filter(|&count| count > 0).ok_or_else(|| damaged(key))
}
