//! Keeps the table of imports in docs/architecture.md true.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::common::root;
use crate::imports::graph;

/// What follows each `crate::` in the code below `path`, leaving out comments and unit tests.
fn imports(path: &Path, found: &mut BTreeSet<String>) {
    if path.ends_with("tests") || path.ends_with("tests.rs") {
        return;
    }
    if path.is_dir() {
        return fs::read_dir(path).unwrap().for_each(|it| imports(&it.unwrap().path(), found));
    }
    if path.extension().is_some_and(|it| it == "rs") {
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        for line in code.filter(|line| !line.trim_start().starts_with("//")) {
            let name = |rest: &str| rest.chars().take_while(char::is_ascii_alphabetic).collect();
            found.extend(line.split("crate::").skip(1).map(name));
        }
    }
}

#[test]
fn each_part_imports_only_what_the_manual_says() {
    let page = include_str!("../docs/architecture.md");
    let mut above: Vec<&str> = Vec::new();
    for row in page.split("\n## ").next().unwrap().lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split(" | ").collect();
        let path = cells[0].split('`').nth(1).unwrap();
        let part = path.trim_end_matches('/').trim_end_matches(".rs");
        if !["api", "cli"].contains(&part) {
            let mut found = BTreeSet::new();
            imports(&root().join("src").join(path), &mut found);
            found.remove(part);
            let listed = cells[2].trim_end_matches('|').split(',').map(str::trim);
            let listed: BTreeSet<_> =
                listed.filter(|it| !it.is_empty()).map(String::from).collect();
            assert_eq!(found, listed, "{part}");
            assert!(listed.iter().all(|it| above.contains(&it.as_str())), "{part} imports upwards");
        }
        above.push(part);
    }
    // The table leaves out only lib.rs and bin/.
    assert_eq!(above.len() + 2, fs::read_dir(root().join("src")).unwrap().count());
}

/// A module's files may use what its own `mod.rs` declares. Any other circle is a fault.
#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut graph = graph();
    graph.iter_mut().for_each(|(file, uses)| {
        uses.retain(|used| !used.strip_suffix("mod.rs").is_some_and(|it| file.starts_with(it)));
    });
    assert!(graph.values().flatten().count() > 500);
    while let Some(free) = graph
        .keys()
        .find(|&file| graph[file].is_empty() || !graph.values().any(|uses| uses.contains(file)))
    {
        let free = free.clone();
        graph.remove(&free);
        graph.values_mut().for_each(|uses| _ = uses.remove(&free));
    }
    assert!(graph.is_empty(), "{graph:#?}");
}

#[test]
fn the_checker_lends_nothing_but_its_statement() {
    let offered = ["src/check/mod.rs", "src/check/rejection.rs", "src/check/statement.rs"];
    for (file, uses) in graph().iter().filter(|it| !it.0.starts_with("src/check/")) {
        let borrowed =
            uses.iter().find(|it| it.starts_with("src/check/") && !offered.contains(&it.as_str()));
        assert_eq!(borrowed, None, "{file}");
    }
}

/// The first two rows of the table are common to all claims. These files name every kind, and so
/// import more than one claim needs.
#[test]
fn the_page_on_trust_lists_all_that_each_claim_rests_on() {
    let dispatching = ["src/check/mod.rs", "src/check/statement.rs", "src/certificate/mod.rs"];
    let page =
        include_str!("../docs/trust.md").split_once("### The files for each claim").unwrap().1;
    let graph = graph();
    let files = |row: &str| -> BTreeSet<&String> {
        let named: Vec<_> = row.split('`').filter(|it| it.starts_with("src/")).collect();
        graph.keys().filter(|file| named.iter().any(|it| file.starts_with(it))).collect()
    };
    let rows: Vec<_> =
        page.lines().filter(|it| it.starts_with("| ") && it.contains("`src/")).collect();
    let common = &files(rows[0]) | &files(rows[1]);
    for row in &rows[1..] {
        let own = files(row);
        for file in own.iter().filter(|it| !dispatching.contains(&it.as_str())) {
            let missing = graph[*file].iter().find(|it| !own.contains(it) && !common.contains(it));
            assert_eq!(missing, None, "{file} needs it: {row}");
        }
    }
    let listed: BTreeSet<_> = rows.iter().flat_map(|row| files(row)).collect();
    let trusted = |file: &&String| {
        ["src/check/", "src/certificate/", "src/profile/"].iter().any(|it| file.starts_with(it))
    };
    assert_eq!(graph.keys().filter(trusted).find(|it| !listed.contains(it)), None);
}

/// The compiler names the matches that a new kind of claim has to join. This names the pages.
#[test]
fn each_kind_of_claim_is_specified_and_each_match_on_it_is_listed() {
    let source = include_str!("../src/certificate/mod.rs").split_once("enum Claim {").unwrap().1;
    let kinds =
        source.split_once('}').unwrap().0.lines().filter_map(|it| it.trim().split_once('('));
    for (kind, _) in kinds {
        let key = kind
            .chars()
            .map(|c| if c.is_uppercase() { format!("_{}", c.to_lowercase()) } else { c.into() });
        let key = format!("`{}`", &String::from_iter(key)[1..]);
        assert!(include_str!("../docs/certificate-format.md").contains(&key), "{key}");
    }
    let page =
        include_str!("../docs/architecture.md").split_once("## A new kind of claim").unwrap().1;
    let listed = page.split("\n## ").next().unwrap();
    for file in graph().keys() {
        let text = fs::read_to_string(root().join(file)).unwrap();
        let is_exhaustive = text.contains("EuclideanWithoutAnyVoter")
            && !["src/prove", "src/audit", "src/solve"].iter().any(|it| file.starts_with(it));
        assert!(!is_exhaustive || listed.contains(&format!("`{}`", &file[4..])), "{file}");
    }
}
