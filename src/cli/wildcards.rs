//! `*` and `?` in the names of files, which the shells of Windows leave to each program.

use std::path::{Path, PathBuf};

/// The files that match, sorted by name, or else the path itself. As in other shells, a wildcard passes
/// over hidden files. Windows allows neither sign in a name, so nothing has to be quoted.
pub(super) fn matching(path: &Path) -> Vec<PathBuf> {
    let has_wildcard = |it: &&str| it.trim_start_matches(r"\\?\").contains(['*', '?']);
    let options = glob::MatchOptions {
        case_sensitive: false,
        require_literal_leading_dot: true,
        ..Default::default()
    };
    // A bracket is part of a name.
    let found = path
        .to_str()
        .filter(has_wildcard)
        .and_then(|it| glob::glob_with(&it.replace('[', "[[]"), options).ok());
    let found = Vec::from_iter(found.into_iter().flatten().flatten());
    if found.is_empty() { vec![path.into()] } else { found }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wildcard_matches_in_any_case_and_a_bracket_only_itself() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["b.SOC", "a.soc", ".hidden.soc", "[a].soc", "c.txt"] {
            std::fs::write(path(name), "").unwrap();
        }
        assert_eq!(super::matching(&path("*.soc")), ["[a].soc", "a.soc", "b.SOC"].map(path));
        assert_eq!(super::matching(&path("[a].s?c")), [path("[a].soc")]);
        assert_eq!(super::matching(&path("*.csv")), [path("*.csv")]);
    }
}
