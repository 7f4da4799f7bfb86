//! Opens a workbook with calamine, and chooses its sheet.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;

use super::limits::{self, Kind, damaged};
use super::sheet::Sheet;
use crate::input::ReadOptions;
use crate::input::ballot_box::BallotBox;
use crate::input::error::{Fault, quoted};

enum Book<'a> {
    Excel(Box<Xlsx<Cursor<&'a [u8]>>>),
    Open(Box<Ods<Cursor<&'a [u8]>>>),
}

pub(super) fn chosen_sheet(
    bytes: &[u8],
    ballot_box: &mut BallotBox,
    options: &ReadOptions,
) -> Result<String, Fault> {
    let read = || {
        let mut book = match limits::measure(bytes)? {
            Kind::Excel => Book::Excel(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?.into()),
            Kind::Open => Book::Open(Ods::new(Cursor::new(bytes)).map_err(damaged)?.into()),
        };
        let name = book.choose(options.sheet.as_deref(), ballot_box)?;
        book.sheet(&name, options)?.into_csv()
    };
    // calamine does not promise to survive every malformed file.
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("it is malformed")))
}

impl Book<'_> {
    /// The sheet that is asked for, or else the only visible one that is not empty.
    fn choose(
        &mut self,
        wanted: Option<&str>,
        ballot_box: &mut BallotBox,
    ) -> Result<String, Fault> {
        let mut tabs = match self {
            Self::Excel(book) => book.sheets_metadata().to_vec(),
            Self::Open(book) => book.sheets_metadata().to_vec(),
        };
        let listed = |tabs: &[calamine::Sheet]| tabs.iter().map(|it| quoted(&it.name)).join(", ");
        if let Some(wanted) = wanted {
            let numbered = || tabs.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
            let tab = tabs.iter().find(|tab| tab.name == wanted).or_else(numbered);
            let missing =
                || format!("there is no sheet {}, only {}", quoted(wanted), listed(&tabs));
            return tab.map(|tab| tab.name.clone()).ok_or_else(|| Fault::whole(missing()));
        }
        tabs.retain(|tab| tab.typ == SheetType::WorkSheet && !self.is_empty(&tab.name));
        let (visible, hidden): (Vec<_>, Vec<_>) =
            tabs.iter().cloned().partition(|tab| tab.visible == SheetVisible::Visible);
        let [only] = &visible[..] else {
            if tabs.is_empty() {
                return Err(Fault::whole("the workbook is empty"));
            }
            let cause = format!("--sheet has to choose one of the sheets {}", listed(&tabs));
            return Err(Fault::whole(cause).either("--sheet", tabs.iter().map(|it| &it.name)));
        };
        for tab in hidden {
            let sheet = format!("the hidden sheet {}", quoted(&tab.name));
            ballot_box.notes.push(format!("left out {sheet}"));
            ballot_box.left_out.push(sheet);
        }
        Ok(only.name.clone())
    }

    fn is_empty(&mut self, name: &str) -> bool {
        // The first cell with content ends the search, as a fault would.
        let stop = |_, data: Data, _| match data.to_string().trim() {
            "" => Ok(()),
            _ => Err(Fault::whole("not empty")),
        };
        self.for_each_cell(name, stop).is_ok()
    }

    fn sheet(&mut self, name: &str, options: &ReadOptions) -> Result<Sheet, Fault> {
        let (mut sheet, mut first_formula, mut is_computed) =
            (Sheet::default(), None, options.really);
        self.for_each_cell(name, |place, data, has_formula| {
            first_formula = first_formula.or(has_formula.then_some(place));
            is_computed |= has_formula && data != Data::Float(0.0);
            // An error in a picked column is refused when that is read.
            let is_spared = matches!(data, Data::Error(_)) && !options.columns.is_empty();
            sheet.add(place, &if is_spared { Data::String(data.to_string()) } else { data })
        })?;
        // XlsxWriter stores 0 for each formula, and leaves the computing to whoever opens the file.
        if let Some(place) = first_formula.filter(|_| !is_computed) {
            return Err(super::place::uncomputed(place));
        }
        if let Self::Excel(book) = self {
            for it in book.merge_cells_by_sheet_name(name).map_err(damaged)? {
                sheet.spread(
                    (it.start.0 as usize, it.start.1 as usize),
                    (it.end.0 as usize, it.end.1 as usize),
                )?;
            }
        }
        Ok(sheet)
    }

    /// Gives each cell to `visit`, with its row and column from 0, and with whether it has a formula.
    fn for_each_cell(
        &mut self,
        name: &str,
        mut visit: impl FnMut((usize, usize), Data, bool) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        match self {
            Self::Excel(book) => {
                let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
                while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
                    let place = (cell.pos.0 as usize, cell.pos.1 as usize);
                    let data = Data::from(cell.value);
                    if data == Data::Empty && cell.formula.is_some() {
                        return Err(super::place::uncomputed(place));
                    }
                    visit(place, data, cell.formula.is_some())?;
                }
            }
            Self::Open(book) => {
                let range = book.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, data) in range.used_cells() {
                    visit((top as usize + row, left as usize + column), data.clone(), false)?;
                }
            }
        }
        Ok(())
    }
}
