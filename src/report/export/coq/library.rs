//! The files of `coq/`, of which an export holds those that it needs.

use std::collections::HashSet;

macro_rules! files {
    ($($path:literal,)*) => {
        &[$(($path, include_str!(concat!("../../../../coq/", $path, ".v")))),*]
    };
}

/// The paths and texts of the files in `coq/_CoqProject`, each after those that it imports.
#[rustfmt::skip]
const FILES: &[(&str, &str)] = files![
    "Definitions",
    "Vocabulary",
    "LineDefinitions",
    "PlaneDefinitions",
    "Lists",
    "Numbering",
    "Orders",
    "Necessity",
    "FewRankings",
    "TwoRankings",
    "Ballots",
    "Embedding",
    "Refutation",
    "Structure",
    "Patterns",
    "GivenAxis",
    "nearest/Properties",
    "nearest/Misfits",
    "nearest/Parts",
    "nearest/ItemSets",
    "nearest/Supporters",
    "nearest/Cases",
    "nearest/LargestPart",
    "Preclusion",
    "Propagation",
    "Avoidance",
    "plane/Maps",
    "plane/Orientations",
    "plane/Sides",
    "plane/FourPoints",
    "plane/OrderTypes",
    "plane/Rows",
    "plane/PlaneCovering",
    "Search",
    "Covers",
    "OneAxis",
    "Covering",
];

/// How a file imports others, on one line or several of this form.
const IMPORT: &str = "From Euclid1d Require Import ";

/// These modules and all that they import, as one text.
pub(super) fn with<'a>(modules: impl IntoIterator<Item = &'a str>) -> String {
    let mut needed: HashSet<_> = modules.into_iter().collect();
    let mut texts = Vec::new();
    for (path, text) in FILES.iter().rev() {
        if needed.contains(module(path)) {
            let imports = text.lines().filter_map(|line| line.strip_prefix(IMPORT));
            needed.extend(imports.flat_map(|names| names.trim_end_matches('.').split(' ')));
            texts.push(text);
        }
    }
    let lines = texts.into_iter().rev().flat_map(|text| text.lines().chain([""]));
    lines.filter(|line| !line.starts_with(IMPORT)).flat_map(|line| [line, "\n"]).collect()
}

fn module(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

#[cfg(test)]
pub(super) fn whole() -> String {
    with(FILES.iter().map(|(path, _)| module(path)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_is_the_one_that_the_script_builds() {
        let project = include_str!("../../../../coq/_CoqProject");
        let listed = project.lines().filter_map(|line| line.strip_suffix(".v"));
        assert_eq!(Vec::from_iter(listed), Vec::from_iter(FILES.iter().map(|it| it.0)));
    }

    #[test]
    fn a_module_comes_with_its_imports_and_no_others() {
        let text = with(["Embedding"]);
        let place = |words| text.find(words).unwrap();
        assert!(place("Definition euclidean ") < place("Theorem embedding_sound "));
        assert!(!text.contains("Theorem refutation_sound ") && !text.contains("Euclid1d"));
    }
}
