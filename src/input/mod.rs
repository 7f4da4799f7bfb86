//! Reads profiles from the files that people have. docs/input.md describes each form.

mod advice;
pub(crate) mod axis;
mod ballot_box;
mod decode;
mod error;
mod folder;
mod formats;
mod json;
mod lookup;
mod options;
mod packed;
mod plausible;
mod preflib;
mod ranking;
mod ranks;
mod reading;
mod table;
mod text;
mod words;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::ErrorKind;
use ballot_box::BallotBox;
use error::Fault;
pub use error::{ReadError, Suggestion};
pub(crate) use folder::is_profile_file;
pub(crate) use lookup::look_up;
use options::NO_COLUMNS;
pub use options::{Format, Prefix, ReadOptions, Spoiled, Table, Unranked};
pub use reading::{Reading, Source};

/// Reads the profile in a file.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, ReadError> {
    let name = path.as_ref().to_string_lossy();
    let bytes = File::open(path.as_ref()).and_then(|file| {
        let size = file.metadata()?.len();
        decode::read_bounded(file, size)
    });
    parse_read(&name, bytes, options)
}

/// A profile from a program as a reading, in which ballot i stands on line i + 1.
pub(crate) fn adopt(
    profile: crate::profile::Profile,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    reading::adopt(profile, options).map_err(|fault| fault.in_file("data"))
}

/// A table from a program, in which a missing cell is `None`. Its cells are never taken for comments,
/// titles or a header. Also says whether each column was taken for a voter: a line is then a column's
/// number, and else a row's, from 1.
pub(crate) fn adopt_table(
    header: Option<&[String]>,
    rows: &[Vec<Option<String>>],
    options: &ReadOptions,
) -> Result<(Reading, bool), ReadError> {
    let is_transposed = std::cell::Cell::new(false);
    let read = |_: &[u8], ballot_box, options: &ReadOptions| {
        let (reading, by_columns) = table::read_data(header, rows, ballot_box, options)?;
        is_transposed.set(by_columns);
        Ok(Reading { format: Format::Csv, ..reading })
    };
    Ok((advised("data", (&[], false), options, &read)?, is_transposed.get()))
}

/// Reads the profile in a stream, such as standard input.
pub(crate) fn read_from(
    name: &str,
    from: impl Read,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    parse_read(name, decode::read_bounded(from, 0), options)
}

fn parse_read(
    name: &str,
    bytes: io::Result<Vec<u8>>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let bytes = bytes.map_err(|error| {
        let is_large = error.kind() == io::ErrorKind::FileTooLarge;
        let kind = if is_large { ErrorKind::PastLimit } else { ErrorKind::Io };
        Fault::whole(format!("cannot read: {error}")).of_kind(kind).in_file(name)
    })?;
    parse(name, &bytes, options)
}

/// Reads the profile in `bytes`. The `name` is used in errors, and its extension suggests the form.
pub fn parse(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let extension = &extension(Path::new(name));
    let bytes = decode::unpacked(bytes).map_err(|fault| fault.in_file(name))?;
    // A workbook, JSON and UTF-16 cannot be cut at a line's end.
    let can_be_cut =
        !matches!(bytes.trim_ascii_start(), [b'P', b'K', 3, ..] | [b'[' | b'{' | 0xfe | 0xff, ..]);
    advised(name, (&bytes, can_be_cut), options, &|bytes, ballot_box, options| {
        parse_as(extension, bytes, ballot_box, options)
    })
}

/// The reading, or else its refusal with the flags that were found to mend it.
fn advised(
    name: &str,
    input: (&[u8], bool),
    options: &ReadOptions,
    read: &impl Fn(&[u8], BallotBox, &ReadOptions) -> Result<Reading, Fault>,
) -> Result<Reading, ReadError> {
    read(input.0, BallotBox::new(options, false), options).map_err(|fault| {
        let trial = |bytes: &[u8], options: &ReadOptions| {
            read(bytes, BallotBox::new(options, true), options)
        };
        let suggestions = advice::suggestions(&fault, input, options, &trial);
        fault.in_file(name).suggesting(suggestions)
    })
}

fn parse_as(
    extension: &str,
    bytes: &[u8],
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    if let Some(sheet) = formats::sheet_as_csv(bytes, &mut ballot_box, options)? {
        return table::read(&sheet, ballot_box, options)
            .map(|it| Reading { format: Format::Workbook, ..it });
    }
    let text = decode::text(bytes, &mut ballot_box.notes)?;
    let text = decode::unfenced(&text);
    if text.trim_start().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    let python =
        json::from_python(text).filter(|_| matches!(options.format, None | Some(Format::Json)));
    let text = python.as_deref().unwrap_or(text);
    if options.format.is_none() {
        formats::refuse_foreign(text)?;
    }
    let format = options.format.or_else(|| formats::recognise(extension, text));
    let format = format.unwrap_or_else(|| undeclared_form(extension, text, options));
    if !options.columns.is_empty() && !matches!(format, Format::Csv | Format::Json) {
        return Err(Fault::whole(NO_COLUMNS).ambiguous());
    }
    let reading = match format {
        Format::Preflib => preflib::read(text, extension, ballot_box, options),
        Format::Text => text::read(text, ballot_box, options),
        Format::Csv => table::read(text, ballot_box, options),
        Format::Json => json::read(text, extension == "jsonl", ballot_box, options),
        _ => formats::read(format, text, ballot_box, options),
    };
    reading.map(|it| Reading { format, ..it })
}

/// The extension in lower case, looking past `.gz`.
fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

/// The form of a text that none of the field's formats claims.
fn undeclared_form(extension: &str, text: &str, options: &ReadOptions) -> Format {
    let has_table_flag =
        options.header.is_some() || options.transpose.is_some() || !options.columns.is_empty();
    match extension {
        _ if preflib::DATA_TYPES.contains(&extension) || preflib::has_header(text) => {
            Format::Preflib
        }
        "json" | "jsonl" => Format::Json,
        "csv" | "tsv" if has_table_flag || !table::is_typed(text) => Format::Csv,
        _ if json::is_json(text) => Format::Json,
        _ if has_table_flag || table::has_header(text) => Format::Csv,
        _ => Format::Text,
    }
}
