//! The field's own formats: BLT, ABIF, Pabulib, Condorcet's, and PrefLib's categories.

use euclid1d::{Reading, Voter};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{assert_noted, assert_read, assert_refused, read};

const PAGE: &str = include_str!("../../docs/input.md");
const BALLOTS: &str = "2:Bob>Ann>Cy|1:Cy>Ann";

/// The name and the content of each example in the manual.
fn examples() -> Vec<(&'static str, &'static str)> {
    let section = PAGE.split_once("\n## Election formats\n").unwrap().1;
    let blocks = section.split("```").skip(1).step_by(2);
    let examples: Vec<_> =
        blocks.filter_map(|it| it.strip_prefix("text ")?.split_once('\n')).collect();
    assert_eq!(examples.len(), 6);
    examples
}

fn example(name: &str) -> &'static str {
    examples().into_iter().find(|example| example.0 == name).unwrap().1
}

pub(super) fn sources(reading: &Reading) -> Vec<(usize, Option<&str>)> {
    let voters = (0..reading.profile.ballots().len()).map(Voter::new);
    voters.flat_map(|it| reading.sources(it)).map(|it| (it.line, it.label.as_deref())).collect()
}

/// Asserts the ballots of an example after each `(old, new, ballots)`.
#[track_caller]
fn assert_edits_read(name: &str, edits: &[(&str, &str, &str)]) {
    for &(old, new, ballots) in edits {
        assert!(example(name).contains(old), "{old}");
        let content = example(name).replace(old, new);
        assert_read(&[(name, &content, ballots), ("-", &content, ballots)]);
    }
}

/// Asserts the error of an example after each `(old, new, message)`.
#[track_caller]
fn assert_edits_refused(name: &str, edits: &[(&str, &str, &str)]) {
    for &(old, new, message) in edits {
        let content = example(name).replace(old, new);
        assert_refused(&[(name, &content, message), ("-", &content, message)]);
    }
}

#[test]
fn each_example_is_recognised_under_any_name() {
    for (name, content) in examples() {
        let windows = content.replace('\n', "\r\n");
        for name in [name, "-", "a.txt", "a.csv"] {
            assert_read(&[(name, content, BALLOTS), (name, &windows, BALLOTS)]);
        }
    }
}

#[test]
fn typed_rankings_are_not_mistaken_for_a_format() {
    assert_read(&[
        ("-", "1 0\n0 1\n1 0\n", "2:1>0|1:0>1"),
        ("-", "2 1\n1 2\n", "1:2>1|1:1>2"),
        ("-", "2: AC/DC > U2\n1: U2 > AC/DC\n", "2:AC/DC>U2|1:U2>AC/DC"),
    ]);
}

#[test]
fn a_format_shows_without_its_header() {
    assert_read(&[
        ("-", "3:[a b]>[c]\n2:[c]=[a b]\n", "3:a b>c|2:a b~c"),
        ("-", "x, y || a > b\nb > a\n", "1:a>b|1:b>a"),
        ("-", "a > b ^2 * 3\nb > a\n", "3:a>b|1:b>a"),
    ]);
}

#[test]
fn blt_has_many_dialects() {
    let names = "\"Ann\"\n\"Bob\"\n\"Cy\"\n";
    assert_edits_read(
        "a.blt",
        &[
            ("3 1\n", "# made up\n3 1 # one seat\n\n", BALLOTS),
            ("3 1\n", "3 1\n-3\n", "2:Bob>Ann|1:Ann"),
            ("3 1\n2 2 1 3", "3 1\n-1\n2 2 1=3", "2:Bob>Cy|1:Cy"),
            ("2 1 3 0", "2=1 - 3 0", "2:Ann~Bob>Cy|1:Cy>Ann"),
            ("1 3 1 0", "1 3 0 1 0\n4 0", BALLOTS),
            ("1 3 1 0", "0.25 3 1 0", BALLOTS),
            (" 0\n", "\n", BALLOTS),
            ("\n", " ", BALLOTS),
            ("2 2 1 3 0\n1 ", "(a) 2 1 3 0\n(b c) 2 1 3 0\n(d) ", BALLOTS),
            ("2 2 1 3 0\n", "(a) 1 2 1 3 0\n(b) 1 2 1 3 0\n(c) ", BALLOTS),
            (names, "\"Ann\" \"Red Party\"\n“Bob” \"\"\n\"\"\"Cy\"\" \"\"Blue\"\"\"\n", BALLOTS),
            (names, "\"Ann\" Bob \"Cy\"\n", BALLOTS),
            ("\"Ann\"", "Ann LEE (Ind)", "2:Bob>Ann LEE (Ind)>Cy|1:Cy>Ann LEE (Ind)"),
            ("\"Ann\"", "\"A \"N\" #1\" # x", "2:Bob>A \"N\" #1>Cy|1:Cy>A \"N\" #1"),
            ("\"Ann\"", "# ALTERNATIVE NAME 1: Ann", BALLOTS),
        ],
    );
    assert_edits_refused(
        "a.blt",
        &[
            ("1 3 1 0", "1 4 1 0", ":3: expected a candidate from 1 to 3, but found \"4\""),
            ("1 3 1 0", "1 3 3 0", ":3: alternative \"3\" appears twice"),
            ("1 3 1 0", "1 3 1", ":3: this ballot does not end in 0"),
            ("1 3 1 0", "1 3 0 2 1 0", ":3: expected a candidate"),
            ("\"Cy\"\n", "", "expected 3 names and a title"),
            ("\"Cy\"\n", "\"Cy\"\n\"Di\"\n", ":9: expected 3 names and a title"),
            ("\"Cy\"", "\"Cy", ":7: a quote is never closed"),
            ("3 1\n", "99999999999 1\n", ":1: past the limit"),
        ],
    );
    assert_refused(&[(
        "-",
        "3 1\n2 2 1 3 0\n1 3 1 0\n1 2",
        ":4: the ballots do not end with a lone 0",
    )]);
}

#[test]
fn a_spoiled_blt_ballot_can_be_trimmed() {
    let spoiled = example("a.blt").replace("2 1 3 0", "2 2=1 - 2 3 0");
    assert_read(&[("a.blt --spoiled trim", &spoiled, BALLOTS)]);
    assert_noted(&[("a.blt --spoiled trim", &spoiled, "changed 2 ballots")]);
}

#[test]
fn scottish_files_name_their_candidates_last() {
    assert_edits_read(
        "ward.csv",
        &[
            ("\"", "", BALLOTS),
            (",\n", ",,,\n", BALLOTS),
            (",", ";", BALLOTS),
            ("3,1,\n2,2,", "sep=,\n\" 3 \",1,\n2,2.0,", BALLOTS),
            ("\"Harbour\",", "\"\"Harbour, East\"\",", BALLOTS),
        ],
    );
    assert_edits_refused(
        "ward.csv",
        &[
            ("3,1,\n2,", "Results,\n3,1,\n2,", ":1: expected the numbers of candidates"),
            ("1,3,1,", "1,3,,1,", ":3: expected a candidate"),
            ("Candidate 2", "Candidate 3", ":5: expected \"Candidate 2\""),
            ("\"Harbour\",", "\"Harbour\",\n1,2,", ":8: expected the end"),
        ],
    );
    assert_refused(&[("a.csv", "3,1,\n20,2,1,3,\n1,3,", "\"Candidate 1\" is missing")]);
}

#[test]
fn abif_has_marks_or_scores() {
    assert_edits_read(
        "a.abif",
        &[
            ("B>A>C", "A/2, C/-1, B/2.5 # scores", BALLOTS),
            ("B>A>C", "B/5>A/3=C/3", "2:Bob>Ann~Cy|1:Cy>Ann"),
            ("B>A>C", "A*1,B*4,C*1", "2:Bob>Ann~Cy|1:Cy>Ann"),
            ("B>A>C", "[Bob] > \"Ann\" > C: {\"precinct\": 5}", BALLOTS),
            ("[Ann]", "\"A, #1\" # x", "2:Bob>A, #1>Cy|1:Cy>A, #1"),
            ("1:C>A", "1:C>A\n4:\n{\"ballotcount\": 7}", BALLOTS),
        ],
    );
    assert_read(&[("-", "2: a/1, [b c]/2\n1: a/0, [b c]/0\n", "2:b c>a|1:a~b c")]);
    assert_edits_refused(
        "a.abif",
        &[
            ("B>A>C", "B>D", ":5: alternative \"D\" is not declared"),
            ("B>A>C", "B>A>", ":5: an alternative is missing"),
            ("B>A>C", "B,A", "commas give no order"),
            ("B>A>C", "B/1>A/2", "contradict"),
            ("B>A>C", "B/x", "is not a number"),
            ("B>A>C", "B A", ":5: expected \">\""),
            ("B>A>C", "[Bob", "never closed"),
            ("=C:", "=B:", ":4: alternative \"B\" is declared twice"),
            ("1:C>A", "1:C>A\nThe end", ":7: expected a count"),
            (
                "\"title\": \"Chair\"",
                "ballotcount: 4",
                ":1: the header declares 4 ballots, but there are 3",
            ),
        ],
    );
}

#[test]
fn pabulib_must_be_ordinal_and_whole() {
    assert_edits_read(
        "a.pb",
        &[
            ("Ann", "\"A;\"\"n\"\"\"", "2:Bob>A;\"n\">Cy|1:Cy>A;\"n\""),
            (";name", ";category", "2:12>7>30|1:30>7"),
            ("v1;12,7,30", "v1;", "1:Bob>Ann>Cy|1:Cy>Ann"),
        ],
    );
    assert_edits_refused(
        "a.pb",
        &[
            ("ordinal", "approval", ":5: the vote_type is \"approval\""),
            ("vote_type;ordinal\n", "", "does not give the vote_type"),
            ("num_votes;3", "num_votes;4", ":4: the header declares 4 votes, but there are 3"),
            ("num_projects;3", "num_projects;2", ":3: the header declares 2 projects"),
            ("v3;30,7", "\nv3;30,8", ":16: alternative \"8\" is not declared"),
            ("v3;30,7;F", "v3;30", ":15: the row has 2 cells"),
            ("voter_id;vote", "voter_id;ballot", "no column \"vote\""),
        ],
    );
}

#[test]
fn cvotes_follows_its_parameters() {
    let implicit = "2:Bob>Ann>Cy|1:Cy>Ann>Bob";
    assert_edits_read(
        "a.cvotes",
        &[
            ("false", "true", implicit),
            ("#/Implicit Ranking: false\n", "", implicit),
            ("false\n", "true\n/EMPTY/ * 5\n", "5:Ann~Bob~Cy|2:Bob>Ann>Cy|1:Cy>Ann>Bob"),
            ("false\n", "false\n/EMPTY_RANKING/ * 5\n", BALLOTS),
            ("* 2", "^7 * 2 # ignored", BALLOTS),
            (
                "false\n",
                "false\n#/Weight allowed: true\nAnn=Cy^7*2\n",
                "14:Ann~Cy|2:Bob>Ann>Cy|1:Cy>Ann",
            ),
            ("#/Candidates: Ann ; Bob ; Cy\n", "", BALLOTS),
        ],
    );
    assert_edits_refused(
        "a.cvotes",
        &[
            ("Cy > Ann", "Cy > Di", ":4: alternative \"Di\" is not declared"),
            ("Cy > Ann", "Cy >", ":4: an alternative is missing"),
            ("Cy > Ann", "Cy\n#/Weight Allowed: true", ":5: a parameter stands after"),
            ("* 2", "* 2 ^3", ":3: the weight must stand before"),
            ("false", "no", ":2: expected true or false"),
        ],
    );
}

#[test]
fn categories_are_counted() {
    assert_edits_read("a.cat", &[("2,1,3", "{},{1, 2}, 3", "2:Ann~Bob>Cy|1:Cy>Ann")]);
    assert_edits_refused(
        "a.cat",
        &[("3,1,{}", "3,1", ":8: the ballot does not have the 3 categories")],
    );
}

#[test]
fn what_is_assumed_or_left_out_is_noted() {
    assert_noted(&[
        ("-", example("a.blt"), ""),
        ("-", &example("a.blt").replace("3 1\n", "3 1\n-2\n"), "withdrawn candidate \"Bob\""),
        ("-", &example("a.blt").replace("3 1\n", "3 1\n4 0\n"), "4 blank ballots, from line 2"),
        ("-", "#/Candidates: a;b;c\na>b\n", "omitted candidates were ranked last"),
        ("-", "#/Candidates: a;b\na>b ^2\n", "weights were ignored"),
        ("-", example("a.cat"), "categories were taken for ranks"),
    ]);
}

#[test]
fn voters_keep_their_lines_and_labels() {
    let pabulib = read("-", example("a.pb")).unwrap();
    assert_eq!(sources(&pabulib), [(13, Some("v1")), (14, Some("v2")), (15, Some("v3"))]);
    assert!(pabulib.left_out.iter().any(|it| it.contains("\"sex\"")));
    assert_eq!(sources(&read("-", example("a.cvotes")).unwrap()), [(3, None), (4, Some("postal"))]);
    let blt = read("-", example("a.blt").replace("1 3 1 0", "(x 9) 3 1 0")).unwrap();
    assert_eq!(sources(&blt), [(2, None), (3, Some("x 9"))]);
}

#[test]
fn a_cut_never_changes_the_ballots_in_silence() {
    for (name, content) in examples() {
        let whole = read(name, content).unwrap().profile;
        let has_no_total = ["a.abif", "a.cvotes"].contains(&name);
        // A few rows of small numbers are a table like any other, so the flag has to say more.
        let arguments = if name == "ward.csv" { "ward.csv --format blt" } else { name };
        for cut in (0..content.len()).map(|length| &content[..length]) {
            let Ok(reading) = read(arguments, cut) else { continue };
            let is_noted = reading.notes.iter().any(|note| note.contains("cut short"));
            let is_excused = has_no_total && (cut.ends_with('\n') || is_noted);
            assert!(reading.profile.ballots() == whole.ballots() || is_excused, "{cut}");
        }
    }
}

#[test]
fn mutated_files_give_a_profile_or_one_line_of_error() {
    let pieces: Vec<_> =
        "0|1|-|=|>|,|;|\"|\n| |#|(|)|[|]|{|}|/|*|^|:|é|“|99999999999999999999".split('|').collect();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (name, content) in examples() {
        for round in 0..2000 {
            let mut bytes = content.as_bytes().to_vec();
            for _ in 0..random.random_range(1..5) {
                let at = random.random_range(0..=bytes.len());
                let end = bytes.len().min(at + random.random_range(0..3));
                bytes.splice(at..end, pieces[random.random_range(0..pieces.len())].bytes());
            }
            match read(if round % 2 == 0 { name } else { "-" }, &bytes) {
                Ok(reading) => assert!(reading.profile.voters() > 0),
                Err(error) => assert!(!error.to_string().contains('\n'), "{error}"),
            }
        }
    }
}
