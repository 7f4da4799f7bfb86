//! Readings that would be silently wrong, and the flags that are suggested in their place.

use super::{assert_read, assert_refused, has_ballots, read, read_with};

#[test]
fn a_wrong_reading_is_refused_and_the_first_suggestion_gives_the_ballots() {
    let places = |cells: [&str; 2]| {
        format!("1st,2nd,3rd\nAnn,Bob,Cy\nBob,Cy,{}\nCy,{},\n", cells[0], cells[1])
    };
    let short = "1:Ann>Bob>Cy|1:Bob>Cy|1:Cy>Ann";
    let cycle = "1:#a>b>c|1:b>c>#a|1:c>#a>b";
    for (file, content, flags, ballots) in [
        ("a.csv", places(["No preference", "Ann"]), "--no-rank No preference", short),
        ("a.csv", places(["-99", "Ann"]), "--no-rank -99", short),
        (
            "a.txt",
            "Ann > Bob > Cy\nBob > Cy > (blank)\nCy > Ann\n".into(),
            "--no-rank (blank)",
            short,
        ),
        (
            "a.json",
            r#"[["Ann","Bob","Cy"],["Bob","Cy","Don't know"],["Cy","Ann"]]"#.into(),
            "--no-rank Don't know",
            short,
        ),
        ("a.csv", "Ann,Bob,Cy\n1,2,3\n-99,1,2\n2,-99,1\n".into(), "--no-rank -99", short),
        (
            "a.csv",
            "count,Ann,Bob,Cy\n1,1,2,3\n0,3,2,1\n1,0,1,2\n1,2,0,1\n".into(),
            "--no-rank 0",
            short,
        ),
        ("a.csv", places(["", "Ann/Bob"]), "--tie /", "1:Ann>Bob>Cy|1:Bob>Cy|1:Cy>Ann~Bob"),
        ("a.txt", "#a>b>c\nb>c>#a\nc>#a>b\n".into(), "--comments no", cycle),
        ("a.txt", "b c #a\nc b #a\n".into(), "--comments no", "1:b>c>#a|1:c>b>#a"),
        (
            "a.txt",
            "1st x 2nd y\n1st y 2nd x\n".into(),
            "--no-rank 1st --no-rank 2nd",
            "1:x>y|1:y>x",
        ),
        (
            "a.csv",
            "best,mid,worst\nx,y,z\ny,z,x\nz,x,y\n".into(),
            "--columns 1-3",
            "1:x>y>z|1:y>z>x|1:z>x>y",
        ),
        ("a.csv", "x,y\n0.2,0.9\n0.7,0.1\n".into(), "--table scores", "1:y>x|1:x>y"),
        ("a.txt", "# Lyon Turin Graz\n2 3 1\n".into(), "--table ranks", "1:Graz>Lyon>Turin"),
        (
            "a.abif",
            "=x:[x]\n=y:[y]\n=z:[z]\n2:x/1=y/1\n1:z/1\n".into(),
            "--unranked last",
            "2:x~y>z|1:z>x~y",
        ),
    ] {
        let error = read(file, &content).expect_err(&content);
        let first = error.suggestions().first().unwrap_or_else(|| panic!("{error}"));
        assert_eq!(first.flags.join(" "), flags, "{error}");
        let reading =
            read_with(&[&[file.into()], &first.flags[..]].concat(), content.as_bytes()).unwrap();
        assert!(has_ballots(&reading, ballots), "{content}: {reading:?}");
        assert_eq!(
            (first.voters, first.alternatives),
            (reading.profile.voters(), reading.profile.alternatives().len())
        );
    }
}

#[test]
fn advice_on_a_long_file_holds_for_all_of_it() {
    let rows = "1,2,3\n0,1,2\n2,3,1\n".repeat(30_000);
    let error = read("a.csv", format!("x,y,z\n{rows}1,2,-9\n")).unwrap_err();
    assert_eq!(error.suggestions()[0].flags.join(" "), "--no-rank 0 --no-rank -9");
    assert_eq!(error.suggestions()[0].voters, 90_001);
}

#[test]
fn what_only_looks_odd_is_read() {
    assert_read(&[
        ("a.txt --really", "Yes > No opinion > No\nNo > Yes\n", "1:Yes>No opinion>No|1:No>Yes"),
        ("a.txt", "Tea > Tea and Cake > Cake\nCake > Tea\n", "1:Tea>Tea and Cake>Cake|1:Cake>Tea"),
        ("a.txt", "# x > y > z\ny > x > z\n", "1:y>x>z"),
        ("a.txt", "1. Ann Lee, 2. Bob\n1) Bob 2) Ann Lee\n", "1:Ann Lee>Bob|1:Bob>Ann Lee"),
        ("a.csv", "Rank 1,Rank 2,Rank 3\n2,0,0\n3,1,2\n", "1:2|1:3>1>2"),
        ("a.csv", "x,y,z\n1 - Best,2,3 - Worst\n2,1 - Best,3 - Worst\n", "1:x>y>z|1:y>x>z"),
        ("a.csv", "ballot,rank,choice\nb1,1,x\nb1,2,y\nb2,1,$UNDERVOTE\nb2,2,y\n", "1:x>y|1:y"),
        ("a.json", r#"[{"id":1,"fruit":["x","y"]},{"id":2,"fruit":["y","x"]}]"#, "1:x>y|1:y>x"),
        (
            "a.blt",
            "3 1\n[tie 1 2 3] [withdrawn 3]\n1 2 3 1 0\n0\n\"x\"\n\"y\"\n\"z\"\n\"A title\"\n\"source\"\n",
            "1:y>x",
        ),
        ("a.abif", "=Ann Lee: [Ann Lee]\n=Bob: [Bob]\n2:Bob>Ann Lee\n", "2:Bob>Ann Lee"),
        (
            "a.soi",
            "# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 0: x\n# ALTERNATIVE NAME 1: y\n# ALTERNATIVE NAME 2: z\n1: 1,0\n",
            "1:y>x|0:z",
        ),
    ]);
    assert_refused(&[
        ("a.stv", "seats=1\ncandidate=x X\nballots=1\nx\n", "the .stv format"),
        (
            "a.blt",
            "2 1\n[nick x y]\n1 x y 0\n0\n\"x\"\n\"y\"\n\"title\"\n",
            "the option \"[nick x y]\" is not read",
        ),
    ]);
}
