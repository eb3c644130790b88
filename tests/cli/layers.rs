//! Imports run one way: between modules in the order of the table in docs/architecture.md, and between files too.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use crate::imports::{self, Imports};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn of_horarium() -> Imports {
    imports::of(&|file| fs::read_to_string(Path::new(ROOT).join("src").join(file)).ok())
}

/// Each import as a file, the file that it imports, and a name that it takes.
fn each(imports: &Imports) -> impl Iterator<Item = (&str, &str, &str)> {
    imports.iter().flat_map(|(file, taken)| taken.iter().map(move |(from, name)| (&**file, &**from, &**name)))
}

/// The shortest circle through each file that is in one, as `a.rs -(Name)-> b.rs -(Other)-> a.rs`.
fn circles(imports: &Imports) -> Vec<String> {
    let mut found = BTreeMap::new();
    for start in imports.keys() {
        let (mut seen, mut ways) = (BTreeSet::new(), VecDeque::from([vec![start]]));
        while let Some(way) = ways.pop_front() {
            let Some(taken) = imports.get(way[way.len() - 1]) else { continue };
            if taken.contains_key(start) {
                let steps = way.iter().zip(way.iter().cycle().skip(1));
                let words: String =
                    steps.map(|(&file, &next)| format!("{file} -({})-> ", imports[file][next])).collect();
                found.entry(BTreeSet::from_iter(way)).or_insert(words + start);
                break;
            }
            ways.extend(taken.keys().filter(|&next| seen.insert(next)).map(|next| [&way[..], &[next]].concat()));
        }
    }
    found.into_values().collect()
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = page.split("| in `src/` |").nth(1).unwrap().split("\n\n").next().unwrap();
    let modules: Vec<&str> = table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    // All but lib.rs and bin/.
    assert_eq!(modules.len(), fs::read_dir(Path::new(ROOT).join("src")).unwrap().count() - 2);
    let level = |file: &str| modules.iter().position(|module| file.starts_with(module)).expect(file);
    for (file, from, name) in each(&of_horarium()) {
        assert!(level(from) <= level(file), "{file} takes {name} from {from}");
    }
}

#[test]
fn the_solver_takes_nothing_from_the_judge() {
    for (file, from, name) in each(&of_horarium()).filter(|(file, ..)| file.starts_with("solver/")) {
        assert!(!from.starts_with("rules/"), "{file} takes {name} from {from}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    // The editor's own circles are still to be broken.
    const EDITOR: [&str; 2] = ["document/data/", "gui/views/data/"];
    let mut circles = circles(&of_horarium());
    circles.retain(|circle| !EDITOR.iter().any(|it| circle.split("-> ").all(|file| file.starts_with(it))));
    assert!(circles.is_empty(), "\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_through_re_exports_and_not_in_tests_or_comments() {
    let with = |last: &str| {
        let files = BTreeMap::from([
            ("lib.rs", "mod a; mod b;"),
            (
                "a/mod.rs",
                "//! Words.\nmod x; mod y; #[cfg(test)] mod tests; pub use x::{X as Z, x}; pub(crate) use y::Y;",
            ),
            ("a/x.rs", "use super::Y; pub struct X(Y); pub fn x() {}"),
            ("a/y.rs", "use crate::{b::{self}}; pub struct Y(b::B);"),
            ("b.rs", last),
        ]);
        circles(&imports::of(&|file| files.get(file).map(|text| format!("{text} "))))
    };
    assert_eq!(with("pub struct B(crate::a::Z);"), ["a/x.rs -(Y)-> a/y.rs -(B)-> b.rs -(Z)-> a/x.rs"]);
    assert_eq!(with("fn f() { use super::a; println!(\"{}\", a::x()); }").len(), 1);
    assert!(
        with("// crate::a::Z\nconst B: &str = \"crate::a::Z\"; #[cfg(test)] mod tests { use crate::a::Z; }").is_empty()
    );
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter((path.extension() == Some("rs".as_ref())).then(|| path.to_owned())),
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
    let source = Path::new(ROOT).join("src");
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
