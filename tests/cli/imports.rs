//! Which source file takes what from which, with every path followed to the file that defines the item.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

type Path = Vec<String>;
/// For each file, the files that it imports, each with one of the names that it takes.
pub type Imports = BTreeMap<String, BTreeMap<String, String>>;

#[derive(Default)]
struct Module {
    file: String,
    /// What each name of a `use` stands for.
    aliases: BTreeMap<String, Path>,
    /// Every path in a `use` or in the code.
    paths: Vec<Path>,
    /// It does more than declare modules and re-export.
    has_code: bool,
}

struct Crate<'a> {
    read: &'a dyn Fn(&str) -> Option<String>,
    modules: BTreeMap<Path, Module>,
}

/// Of `lib.rs` and all that it declares, without what is only for tests. `read` takes a path under `src/`.
pub fn of(read: &dyn Fn(&str) -> Option<String>) -> Imports {
    let (mut all, mut imports) = (Crate { read, modules: BTreeMap::new() }, Imports::new());
    all.load(Vec::new());
    for (at, module) in all.modules.iter().filter(|(_, module)| module.has_code) {
        // A `use` may name both a module and its function. The paths that go on from it say which is meant.
        let goes_on =
            |path: &&Path| module.paths.iter().any(|it| module.aliases.get(&it[0]) == Some(path) && it != *path);
        let sources = module
            .paths
            .iter()
            .filter(|path| !goes_on(path))
            .filter_map(|path| Some((all.define(at, path)?, path.last()?)));
        let others = sources.filter(|(source, _)| source.file != module.file);
        let taken = imports.entry(module.file.clone()).or_default();
        taken.extend(others.map(|(source, name)| (source.file.clone(), name.clone())));
    }
    imports
}

impl Crate<'_> {
    fn load(&mut self, at: Path) {
        let stem = if at.is_empty() { "lib".to_owned() } else { at.join("/") };
        let mut files = [".rs", "/mod.rs"].into_iter().map(|end| format!("{stem}{end}"));
        let (text, file) = files.find_map(|file| Some(((self.read)(&file)?, file))).expect(&stem);
        self.add(at, file, text.parse().unwrap());
    }

    fn add(&mut self, at: Path, file: String, code: TokenStream) {
        let mut module = Module { file, ..Module::default() };
        self.scan(&at, &mut module, code);
        self.modules.insert(at, module);
    }

    fn scan(&mut self, at: &Path, module: &mut Module, code: TokenStream) {
        let mut tokens = code.into_iter().peekable();
        let is_block = |token: &TokenTree| matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
        while let Some(token) = tokens.next() {
            match &token {
                _ if is(&token, "#") => {
                    tokens.next_if(|it| is(it, "!"));
                    if tokens.next().is_some_and(|it| it.to_string().replace(' ', "") == "[cfg(test)]") {
                        tokens.find(|it| is(it, ";") || is_block(it));
                    }
                }
                _ if is(&token, "pub") => drop(tokens.next_if(|it| matches!(it, TokenTree::Group(_)))),
                _ if is(&token, "mod") => {
                    let child = [&at[..], &[tokens.next().unwrap().to_string()]].concat();
                    match tokens.next() {
                        Some(TokenTree::Group(body)) => self.add(child, module.file.clone(), body.stream()),
                        _ => self.load(child),
                    }
                }
                _ if is(&token, "use") && !tokens.peek().is_some_and(|it| is(it, "<")) => {
                    let tree: Vec<_> = tokens.by_ref().take_while(|it| !is(it, ";")).collect();
                    add_use(module, Vec::new(), &tree);
                }
                TokenTree::Group(group) => self.scan(at, module, group.stream()),
                TokenTree::Ident(first) => {
                    let mut path = vec![first.to_string()];
                    while tokens.next_if(|it| is(it, ":")).is_some() && tokens.next_if(|it| is(it, ":")).is_some() {
                        path.extend(tokens.next_if(|it| matches!(it, TokenTree::Ident(_))).map(|it| it.to_string()));
                    }
                    module.has_code = true;
                    module.paths.extend((path.len() > 1).then_some(path));
                }
                _ => {}
            }
        }
    }

    /// The module that defines the item at `path`. `None` if that names another crate's item, or a module.
    fn define(&self, at: &[String], path: &[String]) -> Option<&Module> {
        let first = path.first()?;
        let is_here = self.modules[at].aliases.contains_key(first) || self.child(at, first).is_some();
        let is_ours = is_here || ["crate", "super", "self"].contains(&first.as_str());
        if is_ours { self.follow(at, path) } else { None }
    }

    fn follow(&self, at: &[String], path: &[String]) -> Option<&Module> {
        let (first, rest) = path.split_first()?;
        let module = &self.modules[at];
        match (first.as_str(), self.child(at, first), module.aliases.get(first)) {
            ("crate", ..) => self.follow(&[], rest),
            ("super", ..) => self.follow(&at[..at.len() - 1], rest),
            ("self", ..) => self.follow(at, rest),
            // A function may have the name of its module.
            (_, Some(child), alias) if !rest.is_empty() || alias.is_none() => self.follow(&child, rest),
            (_, None, Some(alias)) if alias[0] == *first => None,
            (_, _, Some(alias)) => self.define(at, &[alias, rest].concat()),
            _ => Some(module),
        }
    }

    fn child(&self, at: &[String], name: &str) -> Option<Path> {
        Some([at, &[name.to_owned()]].concat()).filter(|child| self.modules.contains_key(child))
    }
}

fn add_use(module: &mut Module, mut path: Path, tree: &[TokenTree]) {
    let mut name = None;
    for token in tree.iter().filter(|it| !is(it, ":")) {
        match token {
            TokenTree::Group(list) => {
                let list = Vec::from_iter(list.stream());
                let branches = list.split(|it| is(it, ",")).filter(|branch| !branch.is_empty());
                return branches.for_each(|branch| add_use(module, path.clone(), branch));
            }
            _ if is(token, "as") => {
                name = tree.last().map(ToString::to_string);
                break;
            }
            _ if is(token, "self") && !path.is_empty() => {}
            _ => path.push(token.to_string()),
        }
    }
    let name = name.unwrap_or_else(|| path[path.len() - 1].clone());
    if name != "*" {
        module.aliases.insert(name, path.clone());
    }
    module.paths.push(path);
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}
