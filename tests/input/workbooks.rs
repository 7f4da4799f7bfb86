//! Workbooks, as workbooks/make.py writes them with openpyxl, odfpy and XlsxWriter.

use euclid1d::{Format, ReadError, Reading};

use super::{has_ballots, read};

const RANKS: &str = "2:Bob>Ann>Cy|1:Cy>Ann~Bob";

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/input/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn open(arguments: &str) -> Result<Reading, ReadError> {
    read(arguments, bytes(arguments.split(' ').next().unwrap()))
}

#[test]
fn a_sheet_is_read_as_a_table() {
    for (arguments, ballots) in [
        ("stamped.xlsx", RANKS),
        ("merged.xlsx", RANKS),
        ("two.xlsx --sheet Votes", RANKS),
        ("two.xlsx --sheet 2", "1:a>b>c|1:c>b>a"),
        ("repeated.ods", "2:Bob>Ann>Cy|3:Cy>Ann~Bob"),
    ] {
        let reading = open(arguments).unwrap();
        assert!(has_ballots(&reading, ballots), "{arguments}: {reading:?}");
        assert_eq!(reading.format, Format::Workbook);
    }
}

#[test]
fn lines_are_rows_wherever_the_table_starts() {
    for name in ["moved.xlsx", "moved.ods"] {
        let reading = read("-", bytes(name)).unwrap();
        assert!(has_ballots(
            &reading,
            &RANKS.replace("Ann", "Ann Lee").replace("Bob", "Bob, \"B\"")
        ));
        assert_eq!(
            super::formats::sources(&reading).iter().map(|it| it.0).collect::<Vec<_>>(),
            [4, 5, 6]
        );
    }
    assert!(open("moved.xlsx").unwrap().notes.join("\n").contains("hidden sheet \"Secret\""));
}

#[test]
fn spoiled_cells_and_vast_sheets_are_refused() {
    for (arguments, cause) in [
        ("two.xlsx", "Tried: --sheet Votes reads 3 alternatives and 3 voters"),
        ("two.xlsx --sheet 3", "there is no sheet \"3\""),
        ("moved.xlsx --sheet Empty", "the sheet is empty"),
        ("date.xlsx", ":5: the cell C5 is a date"),
        ("date.ods", ":5: the cell C5 is a date"),
        ("error.xlsx", ":3: the cell C3 holds the error \"#REF!\""),
        ("formula.xlsx", ":2: the cell D2 has a formula without its value"),
        ("zeros.xlsx", ":4: the cell B4 has a formula without its value"),
        ("sparse.xlsx", "past the limit of 5000000 cells"),
        ("vast.ods", "past the limit of 5000000 cells"),
        ("bomb.xlsx", "past the limit of 8 MiB of styles"),
    ] {
        let error = open(arguments).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn damage_never_changes_the_ballots() {
    for name in ["moved.xlsx", "moved.ods"] {
        let whole = bytes(name);
        let profile = read(name, &whole).unwrap().profile;
        for at in (4..whole.len()).step_by(101) {
            let mut flipped = whole.clone();
            flipped[at] ^= 1 << (at % 8);
            for damaged in [&whole[..at], &flipped] {
                assert!(
                    !read(name, damaged).is_ok_and(|it| it.profile != profile),
                    "{name} at {at}"
                );
            }
        }
    }
}
