//! Keeps the examples of docs/input.md true.

use super::assert_read;

const PAGE: &str = include_str!("../../docs/input.md");

#[test]
fn every_example_file_holds_the_same_three_voters() {
    let forms = PAGE.split_once("\n## PrefLib\n").unwrap().1;
    let forms = forms.split_once("\n## Election formats\n").unwrap().0;
    let examples: Vec<_> = (forms.split("```").skip(1).step_by(2))
        .map(|block| {
            let (info, content) = block.split_once('\n').unwrap();
            (info.split_once(' ').unwrap().1, content, "2:Bob>Ann>Cy|1:Cy>Ann~Bob")
        })
        .collect();
    assert!(examples.len() > 10);
    assert_read(&examples);
}

#[test]
fn every_typed_line_is_read_as_the_table_says() {
    let table = PAGE.split_once("| Written | Voters | Ballot |").unwrap().1;
    let rows: Vec<_> = table.lines().skip(2).take_while(|row| !row.is_empty()).collect();
    assert!(rows.len() > 10);
    for row in rows {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let ballot = format!("{}:{}", cells[2], cells[3].replace(" > ", ">").replace(" ~ ", "~"));
        assert_read(&[("a.txt", cells[1], &ballot)]);
    }
}
