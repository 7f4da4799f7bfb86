//! Keeps the table of imports in docs/architecture.md true.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::common::root;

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
    for row in page.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split(" | ").collect();
        let path = cells[0].split('`').nth(1).unwrap();
        let part = path.trim_end_matches('/').trim_end_matches(".rs");
        if part != "cli" {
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
