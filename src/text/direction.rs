//! Names in scripts that run from right to left. Left alone, two of them change places around a sign such
//! as `>`, and the line then shows another ballot.

/// The first strong character sets the direction within, and the whole is neutral to its neighbours.
const ISOLATE: char = '\u{2068}';
const END: char = '\u{2069}';

/// Unicode's blocks for Hebrew, Arabic and the other scripts that run from right to left.
fn runs_leftwards(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

/// One name, which keeps its place in any line.
pub(crate) fn isolated(name: &str) -> String {
    if name.contains(runs_leftwards) { format!("{ISOLATE}{name}{END}") } else { name.into() }
}

/// Text that is to be escaped and marked anew.
pub(crate) fn unmarked(text: &str) -> String {
    text.replace([ISOLATE, END], "")
}

/// A line in which the names are not marked. Each phrase in such a script is taken for one: it goes on
/// over single spaces and the marks within words, and ends at any other sign.
pub(crate) fn with_phrases_isolated(line: &str) -> String {
    let is_within =
        |c: char| runs_leftwards(c) || c.is_ascii_digit() || " -'.\u{200c}\u{200d}".contains(c);
    let (mut done, mut rest) = (String::new(), line);
    while let Some(start) = rest.find(runs_leftwards) {
        let reach =
            rest[start..].split(|c| !is_within(c)).next().and_then(|it| it.split("  ").next());
        let phrase = reach.unwrap_or_default().trim_end_matches([' ', '-', '\'', '.']);
        done = done + &rest[..start] + &isolated(phrase);
        rest = &rest[start + phrase.len()..];
    }
    done + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_name_of_a_ballot_is_isolated() {
        let marked = super::with_phrases_isolated("אב גד > حزب 2 = x, \"הו\"  זח.");
        let marked = marked.replace('\u{2068}', "(").replace('\u{2069}', ")");
        assert_eq!(marked, "(אב גד) > (حزب 2) = x, \"(הו)\"  (זח).");
    }
}
