//! PrefLib's `.soc`, `.soi`, `.toc` and `.toi`, in the current and the legacy layout.

use super::ballot_box::BallotBox;
use super::decode::lines;
use super::error::{Fault, quoted};
use super::words::{count, is_digits};
use super::{ReadOptions, Reading};
use crate::profile::{Alternative, MAX_ALTERNATIVES};

pub(super) const DATA_TYPES: [&str; 5] = ["soc", "soi", "toc", "toi", "cat"];

/// What a file says about itself. Each number comes with its line.
#[derive(Default)]
struct Header {
    data_type: String,
    alternatives: Option<(usize, usize)>,
    voters: Option<(usize, u64)>,
    names: Vec<(Alternative, String)>,
    is_named: Vec<bool>,
}

/// Whether the text opens with a PrefLib header of either layout.
pub(super) fn has_header(text: &str) -> bool {
    let comments = lines(text).map_while(|(_, line)| line.strip_prefix('#'));
    let known = |key: &str| {
        matches!(key, "DATA TYPE" | "NUMBER ALTERNATIVES") || key.starts_with("ALTERNATIVE NAME ")
    };
    let mut body = body(text);
    let is_name = |line: &str| {
        let (id, name) = line.split_once(',').unwrap_or_default();
        is_digits(id.trim())
            && !(name.contains(',') && name.split(',').map(str::trim).all(is_digits))
    };
    comments.filter_map(key_and_value).any(|(key, _)| known(&key))
        || (body.next().is_some_and(is_digits) && body.next().is_some_and(is_name))
}

fn body(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(|(_, line)| line).filter(|line| !line.starts_with('#'))
}

fn key_and_value(comment: &str) -> Option<(String, &str)> {
    let (key, value) = comment.split_once(':')?;
    Some((key.trim().to_ascii_uppercase(), value.trim()))
}

/// Reads a file. Its `extension` stands for the data type unless the header has one.
pub(super) fn read(
    text: &str,
    extension: &str,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let mut header = Header { data_type: extension.into(), ..Header::default() };
    // A legacy file opens with the number of alternatives.
    let legacy = body(text).next().is_some_and(is_digits) && !text.contains("# NUMBER ");
    super::formats::check_categories(text, &mut ballot_box)?;
    let mut lines = lines(text);
    if legacy {
        header.read_legacy(
            lines.by_ref().filter(|(_, line)| !line.starts_with('#')),
            &mut ballot_box,
        )?;
    }
    while let Some((number, line)) = lines.next() {
        ballot_box.line = number;
        if let Some(comment) = line.strip_prefix('#') {
            header.read_comment(comment, &mut ballot_box)?;
            continue;
        }
        let Some((voters, ranking)) = line.split_once(if legacy { ',' } else { ':' }) else {
            let example = if legacy { "3,1,2,4" } else { "3: 1,2,4" };
            return Err(ballot_box.fault(format!(
                "expected a count and a ranking, as in \"{example}\", but found {} \
                 (for other forms, use --format)",
                quoted(line)
            )));
        };
        let voters = count(voters.trim()).map_err(|cause| ballot_box.fault(cause))?;
        read_ranking(ranking, &mut ballot_box)?;
        if ranking.ends_with(',') && lines.clone().next().is_none() && !ends_all_so(text) {
            return Err(ballot_box.fault("the last line ends in a comma: the file seems cut short"));
        }
        ballot_box.end_ballot(voters)?;
    }
    if ballot_box.voters() == 0 {
        return Err(Fault::whole("the file holds no rankings"));
    }
    let roster = header.roster(&mut ballot_box)?;
    header.check_data_type(&roster, text, &mut ballot_box)?;
    header.check_voters(&ballot_box)?;
    ballot_box.finish(roster, options)
}

/// Whether the file is whole, and its writer puts a comma after every one of several rankings.
fn ends_all_so(text: &str) -> bool {
    let rankings = || body(text).filter(|line| line.contains(':'));
    text.ends_with('\n') && rankings().count() > 1 && rankings().all(|line| line.ends_with(','))
}

/// Reads `1, {2, 3}, 4`.
fn read_ranking(ranking: &str, ballot_box: &mut BallotBox) -> Result<(), Fault> {
    let bytes = ranking.as_bytes();
    let (mut in_braces, mut tied, mut entry_due) = (false, false, true);
    let mut at =
        bytes.len() - ballot_box.rank_numbers(ranking.trim_start_matches(' ').as_bytes()).len();
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b' ' | b'\t' => {}
            b',' if entry_due => {
                return Err(ballot_box.fault("an alternative is missing before a comma"));
            }
            b',' => entry_due = true,
            b'{' if in_braces => return Err(ballot_box.fault("a brace \"{\" opens inside another")),
            b'{' => (in_braces, entry_due) = (true, true),
            b'}' if !in_braces => {
                return Err(ballot_box.fault("a brace \"}\" closes that is not open"));
            }
            b'}' => (in_braces, tied, entry_due) = (false, false, false),
            _ => {
                let (a, end) = read_entry(ranking, at, ballot_box)?;
                ballot_box.rank(a, tied)?;
                (tied, entry_due) = (in_braces, bytes.get(end) == Some(&b','));
                at = end + usize::from(entry_due);
                continue;
            }
        }
        at += 1;
    }
    if in_braces {
        return Err(ballot_box.fault("a brace \"{\" is never closed"));
    }
    Ok(())
}

/// The alternative that is spelt from `start` on, and where its spelling ends.
#[inline]
fn read_entry(
    ranking: &str,
    start: usize,
    ballot_box: &mut BallotBox,
) -> Result<(Alternative, usize), Fault> {
    let bytes = ranking.as_bytes();
    let (mut number, mut end) = (0, start);
    while let Some(digit @ b'0'..=b'9') = bytes.get(end).filter(|_| end < start + 9) {
        number = number * 10 + usize::from(digit - b'0');
        end += 1;
    }
    if matches!(bytes.get(end), None | Some(b',' | b'}')) {
        return Ok((ballot_box.numbered(number)?, end));
    }
    let end = ranking[start..].find([',', '{', '}']).map_or(bytes.len(), |length| start + length);
    Ok((identifier(&ranking[start..end], ballot_box)?, end))
}

/// PrefLib numbers its alternatives, but its own tools also write single words.
fn identifier(text: &str, ballot_box: &mut BallotBox) -> Result<Alternative, Fault> {
    let text = text.trim();
    let words_so_far = ballot_box.spellings().first().is_none_or(|first| !is_digits(&first.text));
    match text.parse() {
        Ok(number) if is_digits(text) => ballot_box.numbered(number),
        _ if words_so_far
            && !text.is_empty()
            && text.chars().all(|c| c.is_alphanumeric() || c == '_') =>
        {
            ballot_box.alternative(text)
        }
        _ => Err(ballot_box.fault(format!("{} is not the number of an alternative", quoted(text)))),
    }
}

impl Header {
    fn read_comment(&mut self, comment: &str, ballot_box: &mut BallotBox) -> Result<(), Fault> {
        let Some((key, value)) = key_and_value(comment) else { return Ok(()) };
        match key.as_str() {
            _ if key.starts_with("ALTERNATIVE NAME ") => {
                let id = &comment.trim_start()["ALTERNATIVE NAME ".len()..key.len()];
                self.declare(id, value, ballot_box)?;
            }
            _ if value.is_empty() => {}
            "DATA TYPE" => {
                self.data_type = value.to_ascii_lowercase();
                if !DATA_TYPES.contains(&self.data_type.as_str()) {
                    let cause =
                        format!("data type {} is not soc, soi, toc, toi or cat", quoted(value));
                    return Err(ballot_box.fault(cause));
                }
            }
            "NUMBER ALTERNATIVES" => self.declare_alternatives(value, ballot_box)?,
            "NUMBER VOTERS" => self.declare_voters(value, ballot_box)?,
            _ => {}
        }
        Ok(())
    }

    fn read_legacy<'a>(
        &mut self,
        mut lines: impl Iterator<Item = (usize, &'a str)>,
        ballot_box: &mut BallotBox,
    ) -> Result<(), Fault> {
        let mut next = |ballot_box: &mut BallotBox| {
            let (number, line) =
                lines.next().ok_or_else(|| ballot_box.fault("the file ends in its header"))?;
            ballot_box.line = number;
            Ok::<_, Fault>(line)
        };
        self.declare_alternatives(next(ballot_box)?, ballot_box)?;
        for _ in 0..self.alternatives.map_or(0, |(_, m)| m) {
            let Some((id, name)) = next(ballot_box)?.split_once(',') else {
                return Err(
                    ballot_box.fault("expected an alternative's number and name, as in \"1,Ann\"")
                );
            };
            self.declare(id, name.trim(), ballot_box)?;
        }
        match next(ballot_box)?.splitn(4, ',').map(str::trim).collect::<Vec<_>>()[..] {
            [voters, sum, distinct] if is_digits(voters) && is_digits(distinct) => {
                self.declare_voters(sum, ballot_box)
            }
            _ => {
                Err(ballot_box
                    .fault("expected the line \"voters,sum of counts,distinct rankings\""))
            }
        }
    }

    fn declare_alternatives(&mut self, value: &str, ballot_box: &BallotBox) -> Result<(), Fault> {
        if !is_digits(value) {
            return Err(
                ballot_box.fault(format!("{} is not a number of alternatives", quoted(value)))
            );
        }
        let m = value.parse().ok().filter(|&m| m <= MAX_ALTERNATIVES);
        let past =
            || ballot_box.fault(format!("past the limit of {MAX_ALTERNATIVES} alternatives"));
        self.alternatives = Some((ballot_box.line, m.ok_or_else(past)?));
        Ok(())
    }

    fn declare_voters(&mut self, value: &str, ballot_box: &BallotBox) -> Result<(), Fault> {
        self.voters =
            Some((ballot_box.line, count(value).map_err(|cause| ballot_box.fault(cause))?));
        Ok(())
    }

    fn declare(&mut self, id: &str, name: &str, ballot_box: &mut BallotBox) -> Result<(), Fault> {
        let a = identifier(id, ballot_box)?;
        self.is_named.resize(ballot_box.spellings().len(), false);
        if std::mem::replace(&mut self.is_named[a.index()], true) {
            return Err(
                ballot_box.fault(format!("alternative {} is named twice", quoted(id.trim())))
            );
        }
        let name = if name.is_empty() { &ballot_box.spellings()[a.index()].text } else { name };
        self.names.push((a, name.to_owned()));
        Ok(())
    }

    /// The alternatives in the order of their numbers, each with its name.
    fn roster(&mut self, ballot_box: &mut BallotBox) -> Result<Vec<(Alternative, String)>, Fault> {
        let named = self.names.len();
        let (line, mut m) = self.alternatives.unwrap_or((0, named));
        // pref_voting counts only the alternatives that someone ranks.
        if named > m && self.names.iter().filter(|it| ballot_box.is_ranked(it.0)).count() == m {
            ballot_box.notes.push(format!(
                "the header counts only the {m} alternatives that are ranked, and names {named}"
            ));
            m = named;
        } else if named > m {
            let cause = format!("the header declares {m} alternatives, but names {named}");
            return Err(Fault::at(line, cause));
        }
        let mut names = vec![None; ballot_box.spellings().len()];
        for (a, name) in self.names.drain(..) {
            names[a.index()] = Some(name);
        }
        if named == m && m > 0 {
            shift_names(&mut names, m, ballot_box);
        } else if self.alternatives.is_none() || names.len() == m {
            name_by_number(&mut names, Alternative::all(ballot_box.spellings().len()), ballot_box);
        } else {
            let first = usize::from(ballot_box.find("0").is_none());
            let all: Result<Vec<_>, _> =
                (first..first + m).map(|id| ballot_box.numbered(id)).collect();
            name_by_number(&mut names, all?.into_iter(), ballot_box);
        }
        let is_stray = |&a: &Alternative| names[a.index()].is_none() && ballot_box.is_ranked(a);
        if let Some(stray) = Alternative::all(names.len()).find(is_stray) {
            return Err(ballot_box.undeclared(stray));
        }
        let mut roster = Vec::new();
        for a in ballot_box.sorted() {
            roster.extend(names[a.index()].take().map(|name| (a, name)));
        }
        Ok(roster)
    }

    fn check_data_type(
        &self,
        roster: &[(Alternative, String)],
        text: &str,
        ballot_box: &mut BallotBox,
    ) -> Result<(), Fault> {
        let data_type = self.data_type.as_str();
        let tie = ballot_box.ballots().find(|(_, ballot)| ballot.has_ties()).map(|(line, _)| line);
        let all: Vec<_> = roster.iter().map(|&(a, _)| a).collect();
        let gap = ballot_box.first_omission(&all).map(|(line, omitted)| (line, quoted(omitted)));
        let unended = |line| text.split('\n').count() == line;
        match (data_type, tie, gap) {
            ("soc", Some(line), _) => {
                let cause = "the ranking has a tie, but the data type soc allows none (toc does)";
                return Err(Fault::at(line, cause));
            }
            ("soc" | "toc", _, Some((line, omitted))) if data_type == "soc" || unended(line) => {
                let hint = if unended(line) { "the file seems cut short" } else { "soi does not" };
                let cause = format!(
                    "the ranking is incomplete: it omits alternative {omitted}, but the data type \
                     {data_type} needs all {} ({hint})",
                    all.len()
                );
                return Err(Fault::at(line, cause));
            }
            ("soi", Some(line), _) | ("toc", _, Some((line, _))) => ballot_box.notes.push(format!(
                "line {line} does not fit the data type {data_type}, so the file was read as toi"
            )),
            _ => {}
        }
        // A ranking of all alternatives cannot have lost any.
        let last = ballot_box.ballots().next_back().map(|(line, it)| (line, it.order().len()));
        if let Some((line, _)) = last.filter(|&(line, ranked)| ranked < all.len() && unended(line))
        {
            ballot_box.notes.push(format!(
                "line {line}, the last, has no line end: if the file was cut short, so was that \
                 ranking"
            ));
        }
        Ok(())
    }

    fn check_voters(&self, ballot_box: &BallotBox) -> Result<(), Fault> {
        match self.voters {
            Some((line, declared)) if declared != ballot_box.voters() => {
                let found = ballot_box.voters();
                let hint = if found < declared { ": the file seems cut short" } else { "" };
                let cause = format!(
                    "the header declares {declared} voters, but the counts add up to {found}{hint}"
                );
                Err(Fault::at(line, cause))
            }
            _ => Ok(()),
        }
    }
}

fn name_by_number(
    names: &mut Vec<Option<String>>,
    all: impl Iterator<Item = Alternative>,
    ballot_box: &BallotBox,
) {
    names.resize(ballot_box.spellings().len(), None);
    for a in all {
        names[a.index()].get_or_insert_with(|| ballot_box.spellings()[a.index()].text.clone());
    }
}

/// mapel names the alternatives 1 to m, but ranks 0 to m - 1. If so, moves each name down by one.
fn shift_names(names: &mut [Option<String>], m: usize, ballot_box: &mut BallotBox) {
    let ids: Option<Vec<_>> = (0..=m).map(|id| ballot_box.find(&id.to_string())).collect();
    let Some(ids) = ids else { return };
    let named_from_one = ids[1..].iter().all(|a| names[a.index()].is_some());
    if named_from_one
        && !ballot_box.is_ranked(ids[m])
        && ids[..m].iter().all(|&a| ballot_box.is_ranked(a))
    {
        ids.windows(2).for_each(|pair| names.swap(pair[0].index(), pair[1].index()));
        ballot_box.notes.push(format!(
            "the header names alternatives 1 to {m} but the rankings use 0 to {}: \
             0 was taken for the first name, and so on",
            m - 1
        ));
    }
}
