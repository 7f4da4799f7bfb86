//! Writing a certificate. The checker uses none of this: it reads any layout, and hashes anew.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;
use sha2::{Digest, Sha256};

use super::file::FORMAT;
use super::{Certificate, Content};
use crate::profile::{Alternative, Ballot, Profile};

/// Ballots are written in pieces of about this size, which stay in the processor's cache.
const PIECE_BYTES: usize = 1 << 16;

impl Certificate {
    /// Writes the certificate, with the same bytes for the same content.
    pub fn write_json(&self, mut to: impl Write) -> io::Result<()> {
        let opening = self.opening()?;
        // Strings hold no raw line break, so without the layout this is the canonical form.
        let mut hasher = Sha256::new();
        let text = str::from_utf8(&opening).map_err(io::Error::other)?;
        text.split('\n').for_each(|line| hasher.update(line.trim_start_matches(' ')));
        // The digest stands first. To spell the ballots twice is quicker than to hold their text.
        self.profile().map_or(Ok(()), |it| write_ballots(it, "", &mut hasher))?;
        let (version, sha256) = (self.version(), hasher.finalize());
        let head = format!(r#"{{"format":"{FORMAT}","version":{version},"sha256":"{sha256:x}","#);
        to.write_all((head + "\n\"content\":").as_bytes())?;
        to.write_all(&opening)?;
        self.profile().map_or(Ok(()), |it| write_ballots(it, "\n  ", &mut to))?;
        to.write_all(b"}\n")?;
        to.flush()
    }

    /// The content up to the first ballot of its profile, or all of a theorem.
    fn opening(&self) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        let Content::Decision(decision) = &self.content else {
            self.content.serialize(&mut Lines::at_depth(0, &mut text))?;
            return Ok(text);
        };
        text.extend(br#"{"decision":{"claims":"#);
        decision.claims.serialize(&mut Lines::at_depth(2, &mut text))?;
        text.extend(br#","profile":{"alternatives":"#);
        serde_json::to_writer(&mut text, decision.profile.alternatives())?;
        text.extend(br#","ballots":["#);
        Ok(text)
    }
}

/// The rest of the content, with `indent` before each ballot.
fn write_ballots(profile: &Profile, indent: &str, to: &mut dyn Write) -> io::Result<()> {
    let spellings: Vec<_> = Alternative::all(profile.m()).map(Spelling::of).collect();
    let mut piece = Vec::new();
    for (i, ballot) in profile.ballots().iter().enumerate() {
        write!(piece, "{}{indent}", if i == 0 { "" } else { "," })?;
        if ballot.has_ties() || ballot.order().is_empty() {
            serde_json::to_writer(&mut piece, ballot)?;
        } else {
            write_untied(ballot, &spellings, &mut piece)?;
        }
        if piece.len() >= PIECE_BYTES {
            to.write_all(&piece)?;
            piece.clear();
        }
    }
    piece.extend(b"]}}}");
    to.write_all(&piece)
}

/// An index and a comma, and how many bytes of the eight they take.
struct Spelling([u8; 8], usize);

impl Spelling {
    fn of(a: Alternative) -> Self {
        let (text, mut bytes) = (format!("{},", a.0), [0; 8]);
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self(bytes, text.len())
    }
}

/// Nearly all of a large certificate passes here, and a copy of known length is quick.
fn write_untied(ballot: &Ballot, spellings: &[Spelling], text: &mut Vec<u8>) -> io::Result<()> {
    write!(text, r#"{{"count":"{}","ranking":["#, ballot.count())?;
    let mut end = text.len();
    text.resize(end + 8 * ballot.order().len(), 0);
    let room = &mut text[..];
    for a in ballot.order() {
        let Spelling(bytes, length) = &spellings[a.index()];
        room[end..][..8].copy_from_slice(bytes);
        end += length;
    }
    text.truncate(end - ",".len());
    text.write_all(b"]}")
}

/// Compact JSON with a line for each claim and step: an object in a list starts a line, unless it is
/// a term of a leaf.
struct Lines {
    in_list: bool,
    /// The number of objects that are open.
    depth: usize,
}

impl Lines {
    fn at_depth(depth: usize, to: &mut Vec<u8>) -> Serializer<&mut Vec<u8>, Self> {
        Serializer::with_formatter(to, Self { in_list: false, depth })
    }
}

impl Formatter for Lines {
    fn begin_array_value<W: ?Sized + Write>(&mut self, to: &mut W, first: bool) -> io::Result<()> {
        self.in_list = true;
        if first { Ok(()) } else { to.write_all(b",") }
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, to: &mut W) -> io::Result<()> {
        self.in_list = false;
        to.write_all(b":")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, to: &mut W) -> io::Result<()> {
        if self.in_list && self.depth <= 4 {
            write!(to, "\n{:1$}", "", self.depth - 1)?;
        }
        self.depth += 1;
        to.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, to: &mut W) -> io::Result<()> {
        self.depth -= 1;
        to.write_all(b"}")
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::certificate::Claims;
    use crate::profile::MAX_ALTERNATIVES;

    /// The ballots fill several pieces, and have every index, a tie, and nothing at all.
    #[test]
    fn what_is_written_reads_back_with_its_digest() {
        let all = || Alternative::all(MAX_ALTERNATIVES);
        let ballots = vec![
            Ballot::strict(1, all().collect()),
            Ballot::strict(12, Vec::new()),
            Ballot::from_tiers(3, [all().take(2)]),
            Ballot::strict(4, all().rev().collect()),
            Ballot::strict(5, vec![Alternative(7)]),
        ];
        let names = all().map(|a| format!("\n \"{}", a.0)).collect();
        let profile = Arc::new(Profile::new(names, ballots).unwrap());
        let content = Content::Decision(Claims { claims: Vec::new(), profile });
        let (certificate, mut text) = (Certificate { content }, Vec::new());
        certificate.write_json(&mut text).unwrap();
        assert_eq!(Certificate::from_json(&text).unwrap(), certificate);
    }
}
