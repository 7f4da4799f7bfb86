//! Rows for `--csv`, which a spreadsheet can open without running or rewriting anything.

use std::fmt::Display;

use itertools::Itertools;
use serde_json::Value;

use crate::text::wrap::loose;
use crate::text::{listed, printable};

/// A longer list is cut, since Excel spills what is past 32,767 characters into the next row.
const MAX_LIST_BYTES: usize = 30_000;
/// What starts a formula. Spreadsheets in East Asia take the full-width signs too.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// The words that may stand beside digits in a date, a time or a number, or their beginnings.
const VALUE_WORDS: &str = "january february march april may june july august september october \
                           november december am pm e t z";

/// One field, quoted as it is written. The default is empty.
#[derive(Clone, Default)]
pub(crate) struct Cell(pub String);

impl Cell {
    /// A word, a number or a truth value of our own, which needs no guard. `None` is an empty field.
    pub fn own(value: Option<impl Display>) -> Self {
        Self(value.iter().join(""))
    }

    /// Text that has to stay text. An apostrophe goes before what would not.
    pub fn text(text: impl Display) -> Self {
        // Where the list separator is a semicolon, a spreadsheet starts a cell after each.
        let guarded = |(i, part): (usize, &str)| {
            let is_formula = part.trim_start_matches(is_padding).starts_with(FORMULA_SIGNS);
            let guard = if is_formula || (i == 0 && reads_as_value(part)) { "'" } else { "" };
            format!("{guard}{part}")
        };
        let text = printable(&text.to_string()).split(';').enumerate().map(guarded).join(";");
        match text.contains([',', ';', '"']) {
            true => Self(format!("\"{}\"", text.replace('"', "\"\""))),
            false => Self(text),
        }
    }

    /// A value of JSON. Nothing stands for `null`, and a list is written as one.
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::default(),
            Value::String(text) => Self::text(text),
            Value::Array(items) => Self::list(
                items.iter().map(|it| it.as_str().map_or_else(|| it.to_string(), String::from)),
            ),
            value => Self(value.to_string()),
        }
    }

    /// A list in square brackets, which keep `1, 2` from being read as a number or a date.
    pub fn list(items: impl IntoIterator<Item = impl Display>) -> Self {
        let items = items.into_iter().map(|it| printable(&it.to_string())).collect_vec();
        let mut length = 0;
        let fitting = items.iter().take_while(|it| {
            length += it.len() + ", ".len();
            length <= MAX_LIST_BYTES
        });
        let most = fitting.count();
        Self::text(format!("[{}]", loose(&listed(items.into_iter(), ", ", most))))
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '"'
}

/// Whether a spreadsheet might turn the text into a number, a date or a truth value.
fn reads_as_value(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    let is_value_word = |word| VALUE_WORDS.split(' ').any(|it| it.starts_with::<&str>(word));
    let is_numeric = text.contains(char::is_numeric)
        && text.split(|c: char| !c.is_alphabetic()).all(is_value_word);
    text == "true" || text == "false" || (is_numeric && !text.starts_with('['))
}

/// All columns of a table with these of its own. The others mean the same in every table.
pub(crate) fn columns(own: &[&'static str]) -> Vec<&'static str> {
    let all = [&["file"], own, &["error read_as different_ballots"]].concat();
    all.iter().flat_map(|it| it.split(' ')).collect()
}

#[cfg(test)]
mod tests {
    use super::Cell;

    #[test]
    fn text_stays_text() {
        for (text, written) in [
            ("=1+1", "'=1+1"),
            (" +a", "' +a"),
            ("-", "'-"),
            ("@a,b", "\"'@a,b\""),
            ("a;=b", "\"a;'=b\""),
            ("\t=a\r\n", "\\t=a\\r\\n"),
            ("1/2", "'1/2"),
            ("007", "'007"),
            ("1e5", "'1e5"),
            ("SEPT2", "'SEPT2"),
            ("True", "'True"),
            ("say \"no\"", "\"say \"\"no\"\"\""),
            ("00004-00000001.soc", "00004-00000001.soc"),
            ("May", "May"),
        ] {
            assert_eq!(Cell::text(text).0, written);
        }
        assert_eq!(Cell::list([1, 2]).0, "\"[1, 2]\"");
        let long = Cell::list(10_000..20_000).0;
        assert!(long.len() < 32_767 && long.ends_with("14284, … (5715 more)]\""));
    }
}
