//! Writes the cells of a sheet as CSV, and refuses those that the spreadsheet has spoiled.

use std::collections::{BTreeMap, HashMap};

use calamine::{CellErrorType, Data};

use super::limits::check_size;
use super::place::{Place, fault, stray_date};
use crate::input::error::{Fault, quoted};
use crate::input::formats::scottish;
use crate::input::words::{is_blank, number};

/// The most cells of titles and headings above a column of dates.
const HEADINGS: usize = 4;

#[derive(Default)]
pub(super) struct Sheet {
    cells: BTreeMap<Place, Cell>,
    corner: Place,
    bytes: usize,
}

struct Cell {
    text: String,
    is_date: bool,
}

/// What a column has held so far.
#[derive(Default)]
struct Column {
    cells: usize,
    others: usize,
    has_number: bool,
    first_date: Option<Place>,
}

impl Sheet {
    pub fn add(&mut self, place: Place, data: &Data) -> Result<(), Fault> {
        let text = match data {
            Data::Error(error) if *error != CellErrorType::NA => {
                return Err(fault(
                    place,
                    &format!("holds the error {}", quoted(&error.to_string())),
                ));
            }
            Data::DateTime(time) if time.is_datetime() && time.as_f64() >= 1.0 => {
                let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
            Data::DateTimeIso(time) => time.replace('T', " "),
            // Spreadsheets show 15 digits, so values that differ only after those are a tie.
            Data::Float(value) if value.fract() != 0.0 => {
                format!("{value:.14e}").parse().unwrap_or(*value).to_string()
            }
            other => other.to_string().replace(char::is_control, " "),
        };
        let is_date =
            matches!(data, Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_));
        let text = if is_date { text.trim_end_matches(" 00:00:00") } else { text.trim() };
        // A small number in the format of a date falls at the start of the spreadsheet's calendar.
        if is_date && ["1899-", "1900-", "1904-"].iter().any(|year| text.starts_with(year)) {
            return Err(stray_date(place));
        } else if !text.is_empty() {
            self.corner = (self.corner.0.max(place.0), self.corner.1.max(place.1));
            self.bytes += text.len();
            check_size((self.corner.0 + 1).saturating_mul(self.corner.1 + 1), self.bytes)?;
            // No ranking turns into a date that also has a time of day.
            let is_date = is_date && !text.contains(' ');
            self.cells.insert(place, Cell { text: text.to_owned(), is_date });
        }
        Ok(())
    }

    /// A number in merged cells is shown across all of them, and so counts for each.
    pub fn spread(&mut self, first: Place, last: Place) -> Result<(), Fault> {
        let Some(value) = self.cells.get(&first).and_then(|it| number(&it.text)) else {
            return Ok(());
        };
        let places = (first.0..=last.0.min(self.corner.0))
            .flat_map(|row| (first.1..=last.1).map(move |column| (row, column)));
        places.skip(1).try_for_each(|place| self.add(place, &Data::Float(value)))
    }

    /// A spreadsheet turns `1-2` or `3/1/2` into a date. Under its heading, a column that has a
    /// date must therefore have nothing else.
    fn check_dates(&self) -> Result<(), Fault> {
        let mut columns: HashMap<usize, Column> = HashMap::new();
        for (&place, cell) in self.cells.iter().filter(|(_, cell)| !is_blank(&cell.text)) {
            let column = columns.entry(place.1).or_default();
            column.cells += 1;
            if !cell.is_date {
                column.others += 1;
                column.has_number |= number(&cell.text).is_some();
            } else if column.cells > 1 {
                column.first_date.get_or_insert(place);
            }
            let is_mixed = !cell.is_date || column.has_number || column.others > HEADINGS;
            if let Some(date) = column.first_date.filter(|_| is_mixed) {
                return Err(stray_date(date));
            }
        }
        Ok(())
    }

    /// One line for each row, without the empty columns on the left.
    pub fn into_csv(self) -> Result<String, Fault> {
        self.check_dates()?;
        let left = self.cells.keys().map(|place| place.1).min();
        let left = left.ok_or_else(|| Fault::whole("the sheet is empty"))?;
        let (mut csv, mut at) = (String::new(), (0, left));
        for (&(row, column), Cell { text, .. }) in &self.cells {
            if row > at.0 {
                // The comma shows the delimiter even where there is a single column.
                csv += if csv.is_empty() { "" } else { "," };
                csv += &"\n".repeat(row - at.0);
                at.1 = left;
            }
            csv += &",".repeat(column - at.1);
            if text.contains([',', ';', '|', '"']) {
                csv += &format!("\"{}\"", text.replace('"', "\"\""));
            } else {
                csv += text;
            }
            at = (row, column);
        }
        if scottish::lists_candidates(&csv) {
            return Err(Fault::whole("the sheet holds a Scottish ballot file: save it as CSV"));
        }
        Ok(csv + ",\n")
    }
}
