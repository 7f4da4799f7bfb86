//! The input flags.

use clap::builder::{BoolishValueParser, NonEmptyStringValueParser};
use clap::{Args, FromArgMatches, ValueEnum};

pub(super) const NO_COLUMNS: &str =
    "--columns picks the columns of a table, and this file is not one";

/// Settles what an input leaves open. The default suits every file that can be read only one way.
#[derive(Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The form of the input, if not what its extension and content suggest
    #[arg(long, value_enum, value_name = "FORM", help_heading = "Input")]
    pub format: Option<Format>,
    /// What the rows of a table hold
    #[arg(long, value_enum, value_name = "ROWS", help_heading = "Input")]
    pub table: Option<Table>,
    /// Where a ballot puts the alternatives that it omits [default: nowhere]
    #[arg(long, value_enum, value_name = "PLACE", help_heading = "Input")]
    pub unranked: Option<Unranked>,
    /// What stands before each ranking, or in the first column of a table
    #[arg(long, value_enum, value_name = "WHAT", help_heading = "Input")]
    pub prefix: Option<Prefix>,
    /// Whether a table has a header row
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = "Input")]
    pub header: Option<bool>,
    /// Whether a table has a column, rather than a row, for each voter
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = "Input")]
    pub transpose: Option<bool>,
    /// The columns of the ranking: names, numbers, ranges such as 3-6, or prefixes such as 'Q2*'
    #[arg(long, value_name = "LIST", help_heading = "Input")]
    pub columns: Vec<String>,
    /// What to do with a ballot that repeats a name or has an overvote [default: refuse the file]
    #[arg(long, value_enum, value_name = "ACTION", help_heading = "Input")]
    pub spoiled: Option<Spoiled>,
    /// A cell or a word that means "not ranked", such as 0, -99 or 'No preference'; may be repeated
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, help_heading = "Input")]
    pub no_rank: Vec<String>,
    /// The mark between names that share a place, such as '|' in 'Ann|Bob'
    #[arg(long, value_name = "MARK", help_heading = "Input")]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    pub tie: Option<String>,
    /// Whether #, % and // start comments in a text or a table
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = "Input")]
    pub comments: Option<bool>,
    /// Accept the reading, though it does not look like an election
    #[arg(long, help_heading = "Input")]
    pub really: bool,
    /// Leave out this alternative, by its name or its PrefLib number; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub without: Vec<String>,
    /// The sheet of a workbook, by its name or its number from 1
    #[arg(long, value_name = "SHEET", help_heading = "Input")]
    pub sheet: Option<String>,
}

impl ReadOptions {
    /// These options with more of those that advice has, unless one is given twice.
    pub(super) fn and(&self, more: Self) -> Option<Self> {
        fn one<T>(own: Option<T>, more: Option<T>) -> Option<Option<T>> {
            (own.is_none() || more.is_none()).then(|| own.or(more))
        }
        let own = self.clone();
        let is_new = !more.no_rank.iter().any(|it| own.no_rank.contains(it));
        (is_new && (own.columns.is_empty() || more.columns.is_empty())).then_some(())?;
        Some(Self {
            format: one(own.format, more.format)?,
            table: one(own.table, more.table)?,
            unranked: one(own.unranked, more.unranked)?,
            header: one(own.header, more.header)?,
            transpose: one(own.transpose, more.transpose)?,
            spoiled: one(own.spoiled, more.spoiled)?,
            tie: one(own.tie, more.tie)?,
            comments: one(own.comments, more.comments)?,
            sheet: one(own.sheet, more.sheet)?,
            columns: [own.columns, more.columns].concat(),
            no_rank: [own.no_rank, more.no_rank].concat(),
            ..own
        })
    }

    /// The input flags of the command line, parsed by its own parser.
    pub(crate) fn from_flags<'a>(words: impl Iterator<Item = &'a str>) -> Result<Self, String> {
        let command = clap::Command::new("flags").no_binary_name(true).disable_help_flag(true);
        let matches = Self::augment_args(command).try_get_matches_from(words);
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| {
            let message = error.to_string();
            let lines = message.lines().take_while(|line| !line.is_empty());
            lines.map(str::trim).collect::<Vec<_>>().join(" ").trim_start_matches("error: ").into()
        })
    }
}

/// A form of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// PrefLib's soc, soi, toc or toi, in the current or the legacy layout
    Preflib,
    /// One ranking on each line
    Text,
    /// A table, divided by commas, semicolons, tabs or spaces
    #[value(alias = "tsv")]
    Csv,
    /// A list of rankings
    Json,
    /// A BLT ballot file, or its Scottish CSV variant
    Blt,
    /// The Aggregated Ballot Information Format
    Abif,
    /// Pabulib's ordinal votes
    #[value(alias = "pb")]
    Pabulib,
    /// The Condorcet Election Format
    Cvotes,
    /// An Excel or OpenDocument workbook
    #[value(alias = "xlsx", alias = "ods")]
    Workbook,
}

/// What the rows of a table hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Table {
    /// Alternatives, best first
    Orders,
    /// The rank of each column's alternative, lowest best
    Ranks,
    /// The score of each column's alternative, highest best
    Scores,
}

/// What stands before each ranking, or in the first column of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Prefix {
    /// The number of voters who cast it
    Counts,
    /// The name or number of its voter
    Labels,
    /// Nothing: the ranking starts at once
    None,
}

/// Where a ballot puts the alternatives that it omits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Unranked {
    /// Below all that it ranks, tied with each other
    Last,
}

/// What to do with a ballot that repeats a name or has an overvote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Spoiled {
    /// Count a name where it first stands, and end the ballot at an overvote
    Trim,
}
