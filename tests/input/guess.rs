//! What does not look like an election is refused, and the advice in the refusal is right.

use euclid1d::ErrorKind;

use super::{assert_noted, assert_read, assert_refused, has_ballots, read};

const TREES: [&str; 3] = ["Oak", "Elm", "Yew"];
/// Seven voters, each as the places of the trees in [`TREES`], best first.
const ORDERS: [[usize; 3]; 7] =
    [[0, 1, 2], [1, 2, 0], [0, 1, 2], [2, 0, 1], [1, 2, 0], [2, 0, 1], [0, 1, 2]];
const SEVEN: &str = "3:Oak>Elm>Yew|2:Elm>Yew>Oak|2:Yew>Oak>Elm";

/// The header, and a copy of `row` for each voter. In it, `@1` is the best tree, `$1` the rank of
/// the first tree, `%i` the voter's number, and `<a/b>` takes turns.
fn survey(header: &str, row: &str) -> String {
    let rows = ORDERS.iter().enumerate().map(|(i, order)| {
        let mut row = row.replace("%i", &(i + 1).to_string());
        for (place, &tree) in (1..).zip(order) {
            row = row.replace(&format!("@{place}"), TREES[tree]);
            row = row.replace(&format!("${}", tree + 1), &format!("{place}"));
        }
        while let Some((before, rest)) = row.split_once('<') {
            let (turns, after) = rest.split_once('>').unwrap();
            row = format!("{before}{}{after}", turns.split('/').cycle().nth(i).unwrap());
        }
        row + "\n"
    });
    format!("{header}\n{}", rows.collect::<String>())
}

/// Every flag in a message, with its value.
fn advice(message: &str) -> Vec<String> {
    let words: Vec<_> = message.split(' ').collect();
    let flags = words.windows(2).filter(|pair| pair[0].starts_with("--"));
    flags.map(|pair| pair.join(" ").trim_end_matches([',', '.', ')']).to_owned()).collect()
}

#[test]
fn surveys_and_records_are_read_without_flags() {
    let cases = [
        ("a.csv", "Ballot,Mayor 1st choice,Mayor 2nd choice,Mayor 3rd choice", "%i,@1,@2,@3"),
        ("a.csv", "BallotID;WardId;Rank 1;Rank 2;Rank 3;Rank 4", "%i;<7/9>;@1;@2;@3;under"),
        ("a.csv", "id,seed,Q[1],Q[2],Q[3]", "%i,90%i,@1,@2,@3"),
        ("a.csv", "start,order,_id", "2023-03-0%i,@1 @2 @3,50%i"),
        ("a.csv", "Name,Colour,Trees", "N%i,<red/blue>,\"@1, @2, @3\""),
        ("a.csv", "Name,Pets,Trees", "N%i,<cat;dog/dog;eel/cat;eel>,@1;@2;@3"),
        ("a.csv", "Oak,Elm,Yew,wt", "$1,$2,$3,<0.2/1.37/0.9>"),
        ("a.csv", "Oak,Elm,Yew,#", "$1,$2,$3,1"),
        ("a.csv", "#,Oak,Elm,Yew", "%i0,$1,$2,$3"),
        ("a.csv --table ranks", "# Oak,Elm,Yew", "$1,$2,$3"),
        ("a.txt --table ranks", "Oak,Elm,Yew", "v%i: $1,$2,$3"),
        ("a.csv", "id,variable,value", "p%i,Oak,$1\np%i,Elm,$2\np%i,Yew,$3"),
        ("a.csv", "Baum;Platz;Befragter", "@1;1;x%i\n@2;2;x%i\n@3;3;x%i"),
        ("a.tsv", "who\tage\twhat\tn1", "%i\t3%i\t@1\t1\n%i\t3%i\t@2\t2\n%i\t3%i\t@3\t3"),
        ("a.csv", "", "J%i,@1,1\nJ%i,@2,2\nJ%i,@3,3"),
        ("a.jsonl", "", r#"{"Oak":$1,"Elm":$2,"Yew":$3,"respondent":%i}"#),
        ("a.jsonl", "", r#"{"id":"x%i","rank1":"@1","rank2":"@2","rank3":"@3"}"#),
        ("a.jsonl", "// trees", r#"["@1","@2","@3",NaN,] /* one */"#),
    ];
    for (arguments, header, row) in cases {
        assert_read(&[(arguments, &survey(header, row), SEVEN)]);
    }
}

#[test]
fn the_flag_that_a_refusal_advises_gives_the_right_ballots() {
    let cases = [
        ("a.csv", "sexe;Oak;Elm;Yew", "<1/2>;$1;$2;$3", "\"sexe\" does not fit"),
        ("a.csv", "Oak,Elm,Yew,group", "$1,$2,$3,<0/1>", "\"group\" does not fit"),
        ("a.csv", "Oak,x,Elm,Yew,secs", "$1,<1/2/2>,$2,$3,4%i", "\"x\" does not fit"),
        ("a.csv", "q1,q2,Oak,Elm,Yew", "<5/4/2>,<3/3/1/5>,$1,$2,$3", "\"q1\" does not fit"),
        ("a.csv --table ranks", "years,Oak,Elm,Yew", "3%i,$1,$2,$3", "\"years\" does not fit"),
        ("a.csv", "a,b,c,Oak,Elm,Yew", "<y/n>,<n/y/y>,<y/n/n>,$1,$2,$3", "does not fit"),
        ("a.csv", "Stadt,Eins,Zwei,Drei", "<Ulm/Bonn>,@1,@2,@3", "\"Stadt\" does not fit"),
        ("a.csv", "lang,gold,silver,bronze", "en,@1,@2,@3", "\"lang\" does not fit"),
        ("a.csv", "", "@1,@2,@3,<m/f>", "column 4 does not fit"),
        ("a.csv", "Oak,Elm,Yew,Rom,Ulm", "$1,$2,$3,<1,2/2,1>", "two questions"),
        ("a.csv", "A [Oak],A [Elm],A [Yew],B [x],B [y]", "$1,$2,$3,<1,2/2,1>", "two questions"),
        ("a.csv", "A rank 1,A rank 2,A rank 3,B rank 1,B rank 2", "@1,@2,@3,<x,y/y,x>", "two q"),
        ("a.csv", "p,q,r,s,t", "@1,@2,@3,<x,y/y,x>", "two questions"),
        ("a.csv", "id,Trees,Towns", "%i,@1;@2;@3,<x;y/y;x>", "two questions"),
        ("a.csv", "Trees,1st,2nd", "@1;@2;@3,<x,y/y,x>", "two questions"),
        ("a.csv", "1st,2nd,3rd,x,y", "@1,@2,@3,<1,2/2,1>", "two questions"),
        ("a.csv", "Trees,p,q", "@1;@2;@3,<x,y/y,x>", "two questions"),
        ("a.csv", "1st,2nd,3rd,4th", "@1,@1,@2,@3", "appears twice"),
        ("a.csv", "1st,2nd,3rd,4th,5th", "@1,@2,@3,overvote,@1", "an overvote"),
        ("a.txt", "Oak,Elm,Yew", "1: $1,$2,$3", "under a line of names"),
        ("a.jsonl", "", r#"{"g":<1/2>,"Oak":$1,"Elm":$2,"Yew":$3}"#, "\"g\" does not fit"),
        ("a.csv", "id,variable,value", "%i,g,<1/2>\n%i,@1,1\n%i,@2,2\n%i,@3,3", "\"g\" does not"),
    ];
    let wrong = cases.into_iter().filter_map(|(arguments, header, row, cause)| {
        let content = survey(header, row);
        let Err(error) = read(arguments, &content) else { return Some(format!("read: {row}\n")) };
        let readings = advice(&error.to_string()).into_iter();
        let readings: Vec<_> =
            readings.map(|flag| read(&format!("{arguments} {flag}"), &content)).collect();
        let is_right = error.kind() == ErrorKind::Ambiguous
            && error.to_string().contains(cause)
            && readings.iter().all(Result::is_ok)
            && readings.iter().flatten().any(|reading| has_ballots(reading, SEVEN));
        (!is_right).then(|| format!("{row}: {error}\n"))
    });
    assert_eq!(wrong.collect::<String>(), "");
}

#[test]
fn what_is_no_election_is_refused_until_its_form_is_stated() {
    for (name, header, row, cause, flag) in [
        ("a.txt", "", "id%i @1 @2 @3", "a voter's label", "--format text"),
        ("a.txt", "", "@1, @2, @3, <31/47/52/31>", "a number or a time", "--format text"),
        ("a.txt", "", "@1/5 > @2/3 > @3/0", "with a score", "--format text"),
        ("a.txt", "", "@1 @2 <none/@3>", "fill up", "--format text"),
        ("a.txt", "", "<m/f> @1 @2 @3", "describe the voter", "--format text"),
        ("a.jsonl", r#"["a","b","c"]"#, "[$1,$2,$3]", "as those of a heading do", "--format json"),
        ("a.txt", "", "a%i b%i the c%i", "occur once", "--format text"),
        ("a.jsonl", "", r#"["r%i","@1","@2","@3"]"#, "a voter's label", "--format json"),
        ("a.csv", "town,pet", "<Ulm/Rom/Bonn>,<cat/dog>", "no name stands in", "--columns 1-2"),
        ("a.csv", "a,b,c,d", "<4/3/2>,<4/2>,<3/4/4>,4", "ratings", "--table scores"),
    ] {
        let content = survey(header, &row.replace(" > ", " ≻ "));
        assert_refused(&[(name, &content, cause)]);
        read(&format!("{name} {flag}"), &content).unwrap();
    }
}

#[test]
fn columns_are_picked_by_name_number_range_or_prefix() {
    let table = survey("id,age,T [Oak],T [Elm],T [Yew],\"U,v\",U2", "%i,3%i,$1,$2,$3,1,2");
    for list in ["3-5", "3,4,5", "T*", "3..4 --columns 5"] {
        assert_read(&[(&format!("a.csv --columns {list}"), &table, SEVEN)]);
    }
    assert_read(&[
        ("a.csv --columns U,v --columns U2", &table, "7:U,v>U2"),
        ("a.csv --columns z..x", "x,y,z\na,b,c\nb,a,c", "1:c>b>a|1:c>a>b"),
        ("a.csv --columns time,cost --table scores", "time,cost,x\n5,7,1", "1:cost>time"),
    ]);
    assert_refused(&[
        ("a.csv --columns Ash", &table, "the columns are 1 \"id\", 2 \"age\", 3 \"T [Oak]\""),
        ("a.csv --columns 3-5,4", &table, "column \"T [Elm]\" twice"),
        ("a.soc --columns 1", "1: 1,2", "is not one"),
        ("a.json --columns 1", "[[1,2]]", "is not one"),
    ]);
}

#[test]
fn spoiled_ballots_are_trimmed_in_every_form() {
    assert_read(&[
        ("a.soi --spoiled trim", "2: 1,2,1,3\n", "2:1>2>3"),
        ("a.txt --spoiled trim", "a > b > a ~ c\nb > overvote > a", "1:a>b>c|1:b"),
        ("a.json --spoiled trim", r#"[["a","a","b"],["b","overvote","a"]]"#, "1:a>b|1:b"),
        ("a.csv --spoiled trim", "1st,2nd\nover,a\na,b", "1:a>b"),
    ]);
    assert_noted(&[("a.soc --spoiled trim", "2: 1,2,1\n1: 2,1", "changed 2 ballots")]);
}

#[test]
fn a_preflib_file_that_ends_inside_a_line_is_refused_or_noted() {
    assert_refused(&[("a.soi", "1: 1,2,3\n1: 1,3,", "a.soi:2: the last line ends in a comma")]);
    assert_noted(&[
        ("a.soi", "1: 1,2,3\n1: 1,3", "line 2, the last, has no line end"),
        ("a.soi", "1: 1,2,3\n1: 1,3\n", ""),
    ]);
}

#[test]
fn ballots_keep_their_line_and_label_and_the_rest_is_accounted_for() {
    let table = "# May\nTimestamp,no,ResponseId,n,a,b\n9:00,1,R5,0,1,2\n9:05,2,R8,2,2,1\n";
    let json = "{\"by\": 1, \"votes\": [\n{\"id\": \"x\",\n\"order\": [\"a\", \"b\"]}]}";
    for (name, content, line, label, left_out, is_guess) in [
        ("a.csv", table, 4, Some("R8"), &["line 1", "Timestamp", "no", "Id", "line 3"][..], true),
        ("a.txt", "# May\nAnn: a > b", 2, Some("Ann"), &["line 1"], false),
        ("a.json", json, 2, Some("x"), &["key \"by\""], false),
        ("a.soc", "0: 1,2\n1: 2,1", 2, None, &["line 1"], false),
    ] {
        let reading = read(name, content).unwrap();
        let source = &reading.sources(euclid1d::Voter::new(0))[0];
        assert_eq!((source.line, source.label.as_deref()), (line, label), "{name}");
        assert_eq!((reading.is_guess, reading.left_out.len()), (is_guess, left_out.len()));
        assert!(reading.left_out.iter().zip(left_out).all(|(phrase, part)| phrase.contains(part)));
    }
}

#[test]
fn rare_strays_zeros_and_time_stamps_are_refused() {
    let orders = ["1,2,3", "2,1,3", "3,1,2", "2,3,1"].iter().cycle().take(12).enumerate();
    let rare = orders.map(|(i, it)| format!("{it},{}\n", if i == 5 { "2" } else { "" }));
    let stamped = "1 May 10:00 a > b > c\n2 May 10:00 b > c > a\n3 May 10:00 c > a > b\n";
    for (file, content, cause) in [
        ("a.csv", format!("a,b,c,kids\n{}", String::from_iter(rare)), "--columns 1-3"),
        ("a.csv", "a,b,c\n1,2,3\n3,1,2\n1,0,2\n".into(), "some rows count from 0"),
        ("a.txt", stamped.into(), "with a time, a label or a remark"),
    ] {
        let error = super::read(file, content).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
