//! Keeps the README and the pages in docs/ true.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{EUCLID1D, Scratch, euclid1d, root, run, verdict};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let others =
        ["README.md", "certificates/README.md", "examples/README.md"].map(|it| root().join(it));
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md")).chain(others);
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// A line of dots stands for any lines.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if ["...", "…"].contains(&line.trim()) => {
            (0..=printed.len()).any(|i| matches(rest, &printed[i..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// The commands of each page run in order, in a folder with the examples and the certificates.
#[test]
fn console_examples_print_what_is_shown() {
    let (mut commands, mut wrong) = (0, String::new());
    for (path, page) in pages() {
        let scratch = Scratch::new();
        for folder in ["examples", "certificates"] {
            std::os::unix::fs::symlink(root().join(folder), scratch.path(folder)).unwrap();
        }
        for block in blocks(&page, "console") {
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let binaries = Path::new(EUCLID1D).parent().unwrap().to_str().unwrap();
                let script = format!("cd \"$1\"; PATH=$2:$PATH; exec 2>&1; {command}");
                let printed =
                    run("sh", &["-c", &script, "sh", &scratch.path(""), binaries], "").stdout;
                if !matches(
                    &shown.lines().collect::<Vec<_>>(),
                    &printed.lines().collect::<Vec<_>>(),
                ) {
                    wrong += &format!("\n{}:\n$ {command}\n{printed}", path.display());
                }
                commands += 1;
            }
        }
    }
    assert!(wrong.is_empty(), "these print something else:{wrong}");
    assert!(commands >= 10);
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        let prose: String = page.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(link.starts_with("https://") || target.exists(), "{}: {link}", path.display());
            if !anchor.is_empty() {
                let text = fs::read_to_string(target)
                    .unwrap()
                    .to_lowercase()
                    .replace([',', '`', ':', '\'', '"'], "");
                let mut headings = text
                    .lines()
                    .filter_map(|line| Some(line.split_once("# ")?.1.replace(' ', "-")));
                assert!(headings.any(|it| it == anchor), "{}: {link}", path.display());
            }
        }
    }
}

fn lines_under(path: &Path) -> usize {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| lines_under(&entry.unwrap().path())).sum(),
        Err(_) => fs::read_to_string(path).unwrap().lines().count(),
    }
}

/// The figures for Coq are exact. Those for Rust may drift by a twentieth.
#[test]
fn the_page_on_trust_counts_the_lines_that_it_names() {
    let mut counted = 0;
    for row in include_str!("../docs/trust.md").lines().filter(|line| line.starts_with("| ")) {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let paths = cells[3].split('`').skip(1).step_by(2);
        let lines: usize = paths.map(|path| lines_under(&root().join(path))).sum();
        if lines > 0 {
            let slack = if cells[3].contains("src/") { lines / 20 } else { 0 };
            let stated: usize = cells[4].replace(',', "").parse().unwrap();
            assert!(stated.abs_diff(lines) <= slack, "{lines} lines: {row}");
            counted += 1;
        }
    }
    assert!(counted >= 10);
}

#[test]
fn the_worked_certificates_are_accepted() {
    let page = include_str!("../docs/certificate-format.md");
    let statements: Vec<_> = blocks(page, "json").map(|it| verdict(it).unwrap()).collect();
    assert!(statements[0].starts_with("not Euclidean"));
    assert!(statements.iter().any(|it| it.contains("5 of 6 voters")), "{statements:?}");
    assert!(statements.iter().any(|it| it.starts_with("not Euclidean in the plane")));
}

#[test]
fn every_command_has_an_example_and_completions() {
    let help = euclid1d(&["--help"]).exits(0).stdout;
    let listed =
        help.split_once("Commands:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&it| it != "help")
        .collect();
    assert!(commands.len() >= 12);
    let script = euclid1d(&["completions", "bash"]).exits(0).stdout;
    for command in commands {
        euclid1d(&[command, "--help"])
            .exits(0)
            .prints("Example")
            .prints(&format!("euclid1d {command} "));
        assert!(script.contains(command));
    }
}
