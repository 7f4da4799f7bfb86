//! The keys of a claims file. Every value that can be wrong remembers where it stands.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::{Deserialize, Deserializer, de};
use toml::{Spanned, Value};

use crate::audit::statement::{Convention, Counted};

/// An optional key.
pub(super) type Key<T> = Option<Spanned<T>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    pub title: Option<String>,
    #[serde(default)]
    pub profile: BTreeMap<String, Spanned<Profile>>,
    #[serde(default)]
    pub claim: Vec<Spanned<Claim>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `rankings` or `file`")]
pub(super) struct Profile {
    pub rankings: Key<Value>,
    pub file: Key<String>,
    pub flags: Key<String>,
    pub note: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[claim]] table")]
pub(super) struct Claim {
    pub source: String,
    pub id: Key<String>,
    pub note: Option<String>,
    #[serde(default)]
    pub erratum: bool,
    pub profile: Key<String>,
    pub rankings: Key<Value>,
    pub file: Key<String>,
    pub flags: Key<String>,
    pub is: Key<Value>,
    pub axis: Key<Vec<Value>>,
    pub embedding: Key<Embedding>,
    pub order: Key<Vec<Value>>,
    pub contains: Key<Pattern>,
    pub avoids: Key<Pattern>,
    pub distance: Key<Distance>,
    pub fit: Key<Fit>,
    pub dimension: Key<Dimension>,
    pub count: Key<Count>,
    pub theorem: Key<Theorem>,
    pub smallest: Key<Smallest>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `alternatives`")]
pub(super) struct Embedding {
    pub alternatives: BTreeMap<String, Spanned<Value>>,
    pub voters: Key<Vec<Spanned<Value>>>,
    pub engine: Option<Engine>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Engine {
    TwoVoter,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `of`, `alternatives` and `equals`")]
pub(super) struct Count {
    pub of: Counted,
    pub alternatives: Spanned<usize>,
    pub voters: Key<usize>,
    pub convention: Option<Convention>,
    pub equals: Option<u64>,
    pub at_least: Option<u64>,
    pub at_most: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `alternatives`")]
pub(super) struct Theorem {
    pub dimensions: Key<usize>,
    pub alternatives: Spanned<usize>,
    pub voters: Key<usize>,
    pub engine: Option<Engine>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `voters` and `alternatives`")]
pub(super) struct Smallest {
    pub voters: Spanned<usize>,
    pub alternatives: Spanned<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `to`, `drop` and `equals`")]
pub(super) struct Distance {
    pub to: Spanned<String>,
    pub drop: Key<String>,
    pub keep: Key<String>,
    pub equals: Option<u64>,
    pub at_least: Option<u64>,
    pub at_most: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `equals`, `at_least` or `at_most`")]
pub(super) struct Fit {
    pub dimensions: Key<usize>,
    pub axis: Key<Vec<Value>>,
    pub alternatives: Option<BTreeMap<String, Point>>,
    pub voters: Option<Vec<Point>>,
    pub equals: Option<u64>,
    pub at_least: Option<u64>,
    pub at_most: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `equals`, `at_least` or `at_most`")]
pub(super) struct Dimension {
    pub equals: Option<u64>,
    pub at_least: Option<u64>,
    pub at_most: Option<u64>,
}

/// A number, or a list of them.
pub(super) type Point = Spanned<Value>;

pub(super) enum Pattern {
    /// Of a configuration, or of a profile of the file.
    Name(String),
    Profile(Box<Profile>),
}

/// An untagged enum would lose the places of the values, and the causes of their faults.
impl<'de> Deserialize<'de> for Pattern {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameOrTable)
    }
}

struct NameOrTable;

impl<'de> de::Visitor<'de> for NameOrTable {
    type Value = Pattern;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a name, or a table with `rankings` or `file`")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Pattern, E> {
        Ok(Pattern::Name(name.into()))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, table: A) -> Result<Pattern, A::Error> {
        Box::deserialize(MapAccessDeserializer::new(table)).map(Pattern::Profile)
    }
}
