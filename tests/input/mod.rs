//! The readers: what each form means, what is refused, and what is said about guesses.

mod advice;
mod bytes;
#[cfg(feature = "solver")]
mod commands;
mod corpus;
mod docs;
mod exports;
mod formats;
mod guess;
mod json;
mod limits;
mod preflib;
mod round_trip;
mod table;
mod text;
#[cfg(feature = "solver")]
mod workbooks;

use clap::Parser;
use euclid1d::{ReadError, ReadOptions, Reading};

#[derive(Parser)]
struct Arguments {
    file: String,
    #[command(flatten)]
    options: ReadOptions,
}

/// Reads `content` as a command line such as `a.csv --table ranks` would.
fn read(arguments: &str, content: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
    read_with(&Vec::from_iter(arguments.split(' ').map(String::from)), content.as_ref())
}

fn read_with(arguments: &[String], content: &[u8]) -> Result<Reading, ReadError> {
    let Arguments { file, options } =
        Arguments::parse_from([&String::new()].into_iter().chain(arguments));
    euclid1d::parse(&file, content, &options)
}

/// Whether the profile has these ballots, written as `2:a>b~c|1:c>a`, and no other alternatives
/// than theirs and those of a ballot with count 0.
fn has_ballots(reading: &Reading, ballots: &str) -> bool {
    let names = reading.profile.alternatives();
    let mut unused: Vec<_> = names.iter().collect();
    let mut toi: String =
        (0..names.len()).map(|a| format!("# ALTERNATIVE NAME {a}: {}\n", names[a])).collect();
    for ballot in ballots.split('|') {
        let (count, ranking) = ballot.split_once(':').unwrap();
        let mut number = |name: &str| {
            unused.retain(|unused| *unused != name);
            names.iter().position(|known| known == name).unwrap_or(names.len()).to_string()
        };
        let tiers = ranking
            .split_terminator('>')
            .map(|tier| tier.split('~').map(&mut number).collect::<Vec<_>>().join(","));
        toi += &format!("{count}: {{{}}}\n", tiers.collect::<Vec<_>>().join("},{"));
    }
    unused.is_empty()
        && read("a.toi", toi).is_ok_and(|expected| expected.profile == reading.profile)
}

/// Asserts the ballots of each `(arguments, content, ballots)`, and reports all that differ.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str)]) {
    let wrong =
        cases.iter().filter_map(|&(arguments, content, ballots)| match read(arguments, content) {
            Ok(reading) if has_ballots(&reading, ballots) => None,
            other => Some(format!("{arguments} {content:?} is not {ballots}:\n    {other:?}\n")),
        });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// Asserts a part of the error of each `(arguments, content, message)`.
#[track_caller]
fn assert_refused(cases: &[(&str, &str, &str)]) {
    let wrong =
        cases.iter().filter_map(|&(arguments, content, message)| match read(arguments, content) {
            Err(error) if error.to_string().contains(message) => None,
            other => Some(format!(
                "{arguments} {content:.200} is not refused with {message:?}:\n    {:.500}\n",
                format!("{other:?}")
            )),
        });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// Asserts a part of the notes of each `(arguments, content, note)`. An empty note asks for silence.
#[track_caller]
fn assert_noted(cases: &[(&str, &str, &str)]) {
    for &(arguments, content, note) in cases {
        let notes = read(arguments, content).unwrap().notes.join("\n");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{content:?}: {notes}"
        );
    }
}
