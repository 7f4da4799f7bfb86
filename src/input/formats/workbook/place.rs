//! Naming the cell that is at fault.

use crate::input::error::Fault;

/// A row and a column, both from 0.
pub(super) type Place = (usize, usize);

pub(super) fn fault((row, column): Place, cause: &str) -> Fault {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<_> = places.map(|it| char::from(b'A' + (it % 26) as u8)).collect();
    let letters: String = letters.iter().rev().collect();
    let line = row.saturating_add(1);
    Fault::at(line, format!("the cell {letters}{line} {cause}"))
}

pub(super) fn uncomputed(place: Place) -> Fault {
    fault(place, "has a formula without its value: save the workbook in a spreadsheet program")
}

pub(super) fn stray_date(place: Place) -> Fault {
    fault(place, "is a date where a rank or a name belongs: format it as text, and type it again")
}
