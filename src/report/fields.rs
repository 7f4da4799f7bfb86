//! One list of named values, which gives a line of JSON and a row of CSV.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::csv::Cell;
use crate::text::printable;

/// The keys keep their order. As text, it is one line of JSON.
#[derive(Default)]
pub(crate) struct Fields {
    values: Vec<(&'static str, Box<RawValue>)>,
    /// The columns that are no key, or that a table has always spelt in another way.
    cells: Vec<(&'static str, Cell)>,
}

impl Fields {
    pub fn with(mut self, key: &'static str, value: impl Serialize) -> Self {
        self.values.push((key, to_raw_value(&value).expect("these types serialise")));
        self
    }

    /// The key is left out where there is no value.
    pub fn with_some(self, key: &'static str, value: Option<impl Serialize>) -> Self {
        value.into_iter().fold(self, |fields, value| fields.with(key, value))
    }

    pub fn with_cell(mut self, column: &'static str, cell: Cell) -> Self {
        self.cells.push((column, cell));
        self
    }

    pub fn and(mut self, more: Self) -> Self {
        self.values.extend(more.values);
        self.cells.extend(more.cells);
        self
    }

    pub fn to_value(&self) -> Value {
        self.values.iter().map(|(key, value)| (*key, parsed(value))).collect()
    }

    /// The row with these columns, which are empty where there is no such field.
    pub fn row(&self, columns: &[&str]) -> String {
        let cell = |column: &&str| {
            let own = self.cells.iter().find(|it| it.0 == *column).map(|it| it.1.clone());
            let keyed =
                || self.values.iter().find(|it| it.0 == *column).map(|it| Cell::of(&parsed(&it.1)));
            own.or_else(keyed).unwrap_or_default().0
        };
        columns.iter().map(cell).join(",")
    }
}

fn parsed(value: &RawValue) -> Value {
    serde_json::from_str(value.get()).expect("it was written as JSON")
}

/// As a value within other fields.
impl Serialize for Fields {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.values.iter().map(|(key, value)| (key, value)))
    }
}

impl fmt::Display for Fields {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let members = self.values.iter().map(|(key, value)| format!("\"{key}\":{value}")).join(",");
        write!(f, "{{{}}}", for_terminal(members))
    }
}

/// JSON with the characters that steer a terminal escaped, though JSON allows them.
fn for_terminal(json: String) -> String {
    if json.bytes().all(|byte| byte < 0x7f) {
        return json;
    }
    let mut text = String::new();
    for c in json.chars() {
        if c < '\x7f' || printable(c.encode_utf8(&mut [0; 4])).starts_with(c) {
            text.push(c);
        } else {
            text += &format!("\\u{:04x}", u32::from(c));
        }
    }
    text
}
