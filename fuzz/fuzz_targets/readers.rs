//! Any bytes, under any extension and flags, give a profile or an error that names the file.

#![no_main]

use std::io::{Cursor, Write};

use euclid1d::{Prefix, ReadOptions, Table, Unranked, parse};

const NAMES: [&str; 16] = [
    "f", "f", "f.soc", "f.toi", "f.csv", "f.csv", "f.json", "f.toc", "f", "f", "f.txt", "f.blt",
    "f.abif", "f.pb", "f.cvotes", "f.cat",
];

fn options(flags: u8) -> ReadOptions {
    let mut options = ReadOptions::default();
    let choice = |shift: u8| usize::from(flags >> shift & 3);
    options.table = [None, Some(Table::Orders), Some(Table::Ranks), Some(Table::Scores)][choice(0)];
    options.prefix =
        [None, Some(Prefix::Counts), Some(Prefix::Labels), Some(Prefix::None)][choice(2)];
    options.header = [None, None, Some(true), Some(false)][choice(4)];
    options.transpose = [None, None, Some(true), Some(false)][choice(6)];
    options
}

/// The other parts of an Excel workbook, and of an OpenDocument one.
const EXCEL: [(&str, &str); 3] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
    ),
    ("xl/workbook.xml", r#"<workbook><sheets><sheet name="S" r:id="r"/></sheets></workbook>"#),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/s.xml"/></Relationships>"#,
    ),
];
const OPEN: [(&str, &str); 2] = [
    ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
    ("META-INF/manifest.xml", "<manifest/>"),
];

/// A workbook around the XML of its cells. A mutated archive would seldom get past its checksums.
fn workbook(parts: &[(&str, &str)], cells: (&str, &[u8])) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts.iter().map(|it| (it.0, it.1.as_bytes())).chain([cells]) {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [form, flags, bytes @ ..] = data else { return };
    let bytes = &match form >> 6 {
        2 => workbook(&EXCEL, ("xl/worksheets/s.xml", bytes)),
        3 => workbook(&OPEN, ("content.xml", bytes)),
        _ => bytes.to_vec(),
    };
    let name = NAMES[usize::from(form & 15)];
    let mut options = options(*flags);
    options.unranked = (form & 16 != 0).then_some(Unranked::Last);
    let reading = match parse(name, bytes, &options) {
        Ok(reading) => reading,
        Err(error) => {
            let message = error.to_string();
            return assert!(message.starts_with(&format!("{name}:")) && !message.contains('\n'));
        }
    };
    assert!(reading.profile.voters() > 0 && !reading.profile.alternatives().is_empty());
    // Saving the same text as UTF-16 with Windows line ends changes nothing.
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains(['\r', '\0', '\u{feff}', '\u{200b}'])
    {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let saved: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(parse(name, &saved, &options).unwrap().profile, reading.profile);
    }
});
