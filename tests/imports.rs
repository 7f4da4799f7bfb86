//! Which file of `src/` uses which, read from the paths in their code.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::common::root;

type Path = Vec<String>;

/// The code of each module, without comments and unit tests, and the name of its file.
fn modules(folder: &str, module: &[String], found: &mut BTreeMap<Path, (String, String)>) {
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let (file, stem) = (format!("{folder}/{name}"), name.trim_end_matches(".rs"));
        let own = if ["mod", "lib"].contains(&stem) {
            module.to_vec()
        } else {
            [module, &[stem.into()]].concat()
        };
        if ["tests", "bin"].contains(&stem) {
            continue;
        } else if root().join(&file).is_dir() {
            modules(&file, &own, found);
        } else if name.ends_with(".rs") {
            let text = fs::read_to_string(root().join(&file)).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(own, (file, code.join("\n")));
        }
    }
}

/// Every path with `::` in it, with the braces of a `use` multiplied out.
fn paths(code: &str) -> Vec<Path> {
    let (mut found, mut open, mut path) = (Vec::new(), Vec::<Path>::new(), Path::new());
    let spaced = code.replace("::{", "::OPEN ").replace('}', " CLOSE ").replace("::*", "::ALL");
    for word in spaced
        .split(|c: char| !c.is_alphanumeric() && !"_:".contains(c))
        .filter(|it| !it.is_empty())
    {
        path.clear();
        path.extend(
            open.last().into_iter().flatten().cloned().chain(word.split("::").map(String::from)),
        );
        match path.last().unwrap().as_str() {
            "OPEN" => open.push(path[..path.len() - 1].to_vec()),
            "CLOSE" => drop(open.pop()),
            _ => found.extend((path.len() > 1).then(|| path.clone())),
        }
    }
    found
}

/// For each file, the files that declare what it names. A re-export leads on to its source.
pub fn graph() -> BTreeMap<String, BTreeSet<String>> {
    let mut all = BTreeMap::new();
    modules("src", &[], &mut all);
    let resolve = |from: &Path, path: &Path| {
        let (mut module, mut rest) = (from.clone(), &path[..]);
        while let [first, more @ ..] = rest {
            let child = [&module[..], std::slice::from_ref(first)].concat();
            match first.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if all.contains_key(&child) => module = child,
                _ => break,
            }
            rest = more;
        }
        (rest.len() < path.len()).then(|| (module, rest.first().cloned()))
    };
    let used = |code: &str| -> Vec<Path> {
        code.split(';').filter(|it| it.contains("use ")).flat_map(paths).collect()
    };
    let exports: BTreeMap<_, _> =
        all.iter().map(|(module, (_, code))| (module, used(code))).collect();
    let source = |from: &Path, path: &Path| {
        let (mut module, mut item) = resolve(from, path)?;
        while let Some(on) =
            exports[&module].iter().find(|it| item.is_some() && it.last() == item.as_ref())
            && let Some(next) = resolve(&module, on).filter(|it| it.0 != module)
        {
            (module, item) = next;
        }
        Some(all[&module].0.clone())
    };
    let uses = |(module, (file, code)): (&Path, &(String, String))| {
        // A re-export only passes a name on, and is followed where that is used.
        let code: Vec<_> = code
            .split(';')
            .filter(|it| !it.contains("pub use ") && !it.contains(") use "))
            .collect();
        let files = paths(&code.join(";")).into_iter().filter_map(|path| source(module, &path));
        (file.clone(), files.filter(|it| it != file).collect())
    };
    all.iter().map(uses).collect()
}
