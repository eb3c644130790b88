//! Imports run one way, in the order of the table in docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter((path.extension() == Some("rs".as_ref())).then(|| path.to_owned())),
    }
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let table = page.split("| in `src/` |").nth(1).unwrap().split("\n\n").next().unwrap();
    let modules: Vec<&str> = table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    // All but lib.rs and bin/.
    assert_eq!(modules.len(), fs::read_dir(root.join("src")).unwrap().count() - 2);
    for (level, module) in modules.iter().enumerate() {
        for file in files(&root.join("src").join(module)).iter().filter(|it| !it.to_str().unwrap().contains("tests")) {
            let text = fs::read_to_string(file).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let named = |path: &str| match path.strip_prefix('{') {
                Some(list) => list.split('}').next().unwrap().to_owned(),
                None => path.split(|it: char| !it.is_alphanumeric()).next().unwrap().to_owned(),
            };
            for used in code.split("crate::").skip(1).map(named) {
                for below in modules[level + 1..].iter().map(|it| it.split(['/', '.']).next().unwrap()) {
                    assert!(!used.split(", ").any(|it| it == below), "{} uses {below}", file.display());
                }
            }
        }
    }
}

/// So that a new link or limit costs a line in the model, an arm in the judge and an arm in the general search.
#[test]
fn a_link_or_a_limit_is_named_only_where_it_is_given_its_meaning() {
    const MAY_NAME: [&str; 9] = [
        "model/random.rs",
        "rules/relations.rs",
        "rules/measures.rs",
        "solver/general",
        "solver/grid",
        "formats/import",
        "formats/itc",
        "formats/itc2019",
        "formats/fet",
    ];
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let names_one = |code: &str| {
        let mut paths = ["LinkRule::", "LimitRule::"].into_iter().flat_map(|kind| code.split(kind).skip(1));
        paths.any(|rest| !rest.starts_with("ALL") && !rest.starts_with(char::is_lowercase))
    };
    let mut naming = Vec::new();
    for file in files(&source) {
        let (text, file) = (fs::read_to_string(&file).unwrap(), file.strip_prefix(&source).unwrap().to_owned());
        if !file.to_str().unwrap().contains("tests")
            && names_one(text.split("#[cfg(test)]\nmod tests {").next().unwrap())
        {
            naming.push(file);
        }
    }
    assert!(naming.iter().any(|file| file.ends_with("relations.rs")), "{naming:?}");
    naming.retain(|file| !MAY_NAME.iter().any(|place| file.starts_with(place)));
    assert_eq!(naming, [] as [PathBuf; 0]);
}
