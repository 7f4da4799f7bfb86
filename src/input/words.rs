//! Small pieces of text that every form has: numbers, counts and names.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::error::quoted;
use crate::profile::MAX_VOTERS;

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number of voters, or why `text` is not one. Tables of floats write 3 as `3.0`.
pub(super) fn count(text: &str) -> Result<u64, String> {
    let digits = without_zero_fraction(text);
    if is_digits(digits) {
        let count = digits.parse().ok().filter(|&count| count <= MAX_VOTERS);
        count.ok_or_else(|| format!("past the limit of {MAX_VOTERS} voters"))
    } else if digits.strip_prefix('-').is_some_and(is_digits) {
        Err(format!("the count {} is negative", quoted(text)))
    } else {
        Err(format!("the count {} is not a whole number", quoted(text)))
    }
}

/// `3` for `3.0`, and any other text as it is.
pub(super) fn without_zero_fraction(text: &str) -> &str {
    match text.split_once('.') {
        Some((whole, zeros)) if is_digits(whole) && zeros.bytes().all(|byte| byte == b'0') => whole,
        _ => text,
    }
}

/// The whole number that NumPy writes as `3.000000000000000000e+00`.
pub(super) fn scientific(text: &str) -> Option<usize> {
    let value = number(text).filter(|_| text.contains('.') && text.contains("e+"))?;
    (value.fract() == 0.0 && (0.0..1e9).contains(&value)).then_some(value as usize)
}

/// Whether a cast vote record says here that several alternatives were marked.
pub(super) fn is_overvote(cell: &str) -> bool {
    ["overvote", "over vote", "over-vote", "overvoted"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(cell.trim_start_matches('$')))
}

/// Compares runs of digits by value, so that `c2` comes before `c10`.
pub(super) fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(text: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        let runs = text.as_bytes().chunk_by(|x, y| x.is_ascii_digit() == y.is_ascii_digit());
        runs.map(|run| {
            if !run[0].is_ascii_digit() {
                return (true, 0, run);
            }
            let zeros = run.iter().take_while(|&&digit| digit == b'0').count();
            (false, run.len() - zeros, &run[zeros..])
        })
    }
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

/// A finite number, with a decimal point or a decimal comma.
pub(super) fn number(text: &str) -> Option<f64> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.')) {
        return None;
    }
    let value: f64 = text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok()?;
    value.is_finite().then_some(value)
}

/// Whether a cell is empty, or holds one of the usual marks for a missing value.
pub(super) fn is_blank(cell: &str) -> bool {
    const MARKS: [&str; 13] =
        ["", "-", "--", "–", "—", ".", "?", "NA", "N/A", "n/a", "#N/A", "NaN", "nan"];
    const WORDS: [&str; 10] = [
        "null",
        "unranked",
        "not ranked",
        "skipped",
        "undervote",
        "under vote",
        "no opinion",
        "no ranking",
        "no answer",
        "no response",
    ];
    MARKS.contains(&cell)
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell.trim_start_matches('$')))
}

/// It follows a program's string that a file would use for a missing value, and is no part of the name.
pub(super) const LITERAL: char = '\u{2060}';

/// A string from a program, which has its own way to say "missing". So `NA` is a name.
pub(super) fn literal(cell: &str) -> Cow<'_, str> {
    let is_name = is_one_of(&cell.to_lowercase(), "na n/a nan null");
    if is_name { format!("{cell}{LITERAL}").into() } else { cell.into() }
}

/// Whether the cell is one of these, in any case or as the same number.
pub(super) fn is_any_of(cell: &str, values: &[String]) -> bool {
    let is_same = |it: &str| {
        it.eq_ignore_ascii_case(cell) || number(it).is_some_and(|it| number(cell) == Some(it))
    };
    values.iter().any(|it| is_same(it.trim()))
}

/// Whether this is a number that surveys write for a missing answer, such as 0, -1, 99 or -999.
pub(super) fn is_code(text: &str) -> bool {
    let digits = without_zero_fraction(text);
    number(text).is_some_and(|it| it <= 0.0)
        || is_one_of(digits, "77 88 97 98 99 777 888 997 998 999 9999")
}

/// Whether this is a phrase that says "no answer", and never names an alternative.
pub(super) fn is_refusal(text: &str) -> bool {
    const PHRASES: &str = "nopreference nopref nochoice noselection novote nocandidate nofurtherpreference \
        nosecondchoice nothirdchoice noanswer noresponse noopinion noranking notranked notrated notapplicable \
        notanswered notselected notsure dontknow donotknow idontknow prefernottosay prefernottoanswer \
        unranked unanswered undervote skipped exhausted missing keineangabe keinemeinung weißnicht \
        sansopinion sansréponse nesaispas sinrespuesta nosabe nsnc geenmening";
    text.len() < 40 && is_one_of(&words(text).concat(), PHRASES)
}

/// Whether this may stand for "no answer", though it could also be an alternative.
pub(super) fn is_no_answer(text: &str) -> bool {
    const WORDS: &str = "none blank empty null nil nan na n/a - -- . ? skip abstain undecided refused unknown keine aucun ninguno";
    is_refusal(text)
        || is_code(text)
        || is_one_of(&text.trim_matches(['(', ')', '[', ']', '<', '>']).to_lowercase(), WORDS)
}

/// The runs of letters and of digits, in lower case: `voter`, `id` and `2` for `Voter_ID2`.
pub(super) fn words(text: &str) -> Vec<String> {
    let chars: Vec<_> = text.chars().take(200).flat_map(char::to_lowercase).collect();
    let class = |c: &char| (c.is_alphabetic(), c.is_ascii_digit());
    let runs = chars.chunk_by(|a, b| class(a) == class(b));
    runs.filter(|run| class(&run[0]) != (false, false)).map(String::from_iter).collect()
}

/// The place in a ranking that a text such as `2nd`, `Second choice`, `rank_2` or `#2` names.
pub(super) fn place(text: &str) -> Option<u32> {
    const ORDINALS: &str = "first second third fourth fifth sixth seventh eighth ninth tenth \
                            eleventh twelfth";
    const NOUNS: &str = "choice choices rank ranked ranking pref preference place position pos \
                         pick priority wahl platz rang choix";
    const FILLERS: &str = "your my is what who the most least best worst preferred favorite \
                           favourite candidate option highest lowest top last no important liked like favoured \
                           favored preferable desirable middle";
    if text.len() > 60 || (text.len() < 5 && !text.contains(|c: char| c.is_ascii_digit())) {
        return None;
    }
    let (mut found, mut marked) = (None, text.starts_with('#'));
    for word in words(text) {
        let ordinal = (1..).zip(ORDINALS.split(' ')).find(|(_, o)| *o == word).map(|(i, _)| i);
        if let Some(number) = ordinal.or(word.parse().ok()) {
            marked |= ordinal.is_some();
            if found.replace(number).is_some() {
                return None;
            }
        } else if is_one_of(&word, NOUNS) || (found.is_some() && is_one_of(&word, "st nd rd th")) {
            marked = true;
        } else if !is_one_of(&word, FILLERS) {
            return None;
        }
    }
    // A scale often has words at its ends only: `1 (best)`, `2`, `3 - Least preferred`.
    let is_labelled = text.starts_with(|c: char| c.is_ascii_digit())
        && text.contains(char::is_alphabetic)
        && text.contains(['-', '–', '=', ':']);
    found.filter(|_| marked || is_labelled || text.ends_with(')'))
}

/// Whether `word` is in a list of words with spaces between them.
pub(super) fn is_one_of(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The words for one voter.
pub(super) const VOTER: &str = "voter respondent participant judge agent person student subject \
                                ballot rater expert member user juror reviewer assessor panelist \
                                panellist evaluator";

/// Whether a text such as `v1`, `v_2` or `Voter 3` labels a voter.
pub(super) fn is_voter_label(text: &str) -> bool {
    let [stem, id] = &words(text)[..] else { return false };
    is_digits(id) && (stem == "v" || is_one_of(stem, VOTER))
}

/// Whether there are several numbers, and they run 1, 2, 3 or 0, 1, 2, as labels do and counts
/// rarely.
pub(super) fn is_numbering<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = texts.map(|text| count(text).ok()).peekable();
    let Some(Some(first @ 0..=1)) = numbers.next() else { return false };
    numbers.peek().is_some() && (first + 1..).zip(numbers).all(|(due, number)| number == Some(due))
}
