//! Holds the source to the tables of docs/architecture.md: a module imports only those in the rows below its own.

use std::collections::BTreeMap;
use std::path::Path;

use syn::visit::Visit;
use syn::{Item, UseTree};

/// The names on the way from the root of the crate.
type Name = Vec<String>;

/// The one import that points up, as the doc says.
const RECURSION: &str = "factors_of_lead";

#[derive(Default)]
struct Module {
    /// Every path that it names outside its tests.
    paths: Vec<Name>,
    /// The paths that its `use` items give a short name to.
    bindings: BTreeMap<String, Name>,
}

impl Module {
    fn parse(text: &str) -> Self {
        let mut module = Self::default();
        module.visit_file(&syn::parse_file(text).unwrap());
        module
    }

    fn import(&mut self, mut path: Name, tree: &UseTree) {
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                return self.import([path, vec![step.ident.to_string()]].concat(), &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(name) => (&name.ident, &name.rename),
        };
        path.push(last.to_string());
        self.bindings.insert(alias.to_string(), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(import) => self.import(Vec::new(), &import.tree),
            Item::Mod(inner) if inner.ident == "tests" => {}
            _ => syn::visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

#[derive(Default)]
struct Crate(BTreeMap<Name, Module>);

impl Crate {
    fn read(&mut self, folder: &Path, name: &[String]) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let stem = path.file_stem().unwrap().to_str().unwrap();
            let own =
                if matches!(stem, "mod" | "lib") { name.to_vec() } else { [name, &[stem.into()]].concat() };
            if path.is_dir() {
                self.read(&path, &own);
            } else if !matches!(stem, "main" | "tests") {
                self.0.insert(own, Module::parse(&std::fs::read_to_string(path).unwrap()));
            }
        }
    }

    /// The module that defines what `path` names in the module `at`, through any re-exports.
    fn home(&self, at: &[String], path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else { return at.to_vec() };
        let child = [at, &path[..1]].concat();
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "super" => self.home(&at[..at.len() - 1], rest),
            "self" => self.home(at, rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            _ => match self.0[at].bindings.get(first).filter(|meaning| meaning[0] != *first) {
                Some(meaning) => self.home(at, &[meaning, rest].concat()),
                None => at.to_vec(),
            },
        }
    }

    /// The imports, between the modules of one folder, that do not point down its table.
    fn upward_imports(&self, rows: &BTreeMap<Name, usize>) -> Vec<String> {
        let mut upward = Vec::new();
        for (name, module) in &self.0 {
            for path in module.paths.iter().filter(|path| path.last().is_some_and(|last| last != RECURSION)) {
                let home = self.home(name, path);
                let Some(fork) = name.iter().zip(&home).position(|(a, b)| a != b) else { continue };
                if let (Some(own), Some(other)) = (rows.get(&name[..=fork]), rows.get(&home[..=fork]))
                    && other <= own
                {
                    upward.push(format!(
                        "{} imports {} from {}",
                        name.join("/"),
                        path.join("::"),
                        home.join("/")
                    ));
                }
            }
        }
        upward
    }
}

/// The line of each module in the tables whose heading is a folder of `src/`.
fn rows(doc: &str) -> BTreeMap<Name, usize> {
    let (mut rows, mut folder) = (BTreeMap::new(), None);
    for (number, line) in doc.lines().enumerate() {
        let Some(cell) = line.strip_prefix('|').and_then(|line| line.split('|').next()) else {
            folder = None;
            continue;
        };
        for quoted in cell.split('`').skip(1).step_by(2) {
            match (quoted.strip_prefix("src/"), folder) {
                (Some(heading), _) => folder = Some(heading),
                (None, Some(folder)) => {
                    rows.insert(
                        format!("{folder}{quoted}").split_terminator('/').map(String::from).collect(),
                        number,
                    );
                }
                (None, None) => {}
            }
        }
    }
    rows
}

#[test]
fn imports_point_down_the_tables() {
    let (root, mut source) = (Path::new(env!("CARGO_MANIFEST_DIR")), Crate::default());
    source.read(&root.join("src"), &[]);
    let rows = rows(&std::fs::read_to_string(root.join("docs/architecture.md")).unwrap());

    let folder = |name: &Name| name.split_last().map(|(_, folder)| folder.to_vec());
    let has_table = |name: &&Name| rows.keys().any(|listed| folder(listed) == folder(name));
    assert_eq!(source.0.keys().filter(has_table).collect::<Vec<_>>(), rows.keys().collect::<Vec<_>>());
    assert!(rows.contains_key(&["lacunary", "bounded", "lifting"].map(String::from)[..]));
    assert_eq!(source.upward_imports(&rows), [""; 0]);
}

#[test]
fn an_import_that_points_up_is_seen_through_a_reexport() {
    let files = [("", "pub use high::a;"), ("high", "use crate::low::b;"), ("low", "fn b() { super::a() }")];
    let name = |text: &str| text.split_terminator('/').map(String::from).collect();
    let source = Crate(files.map(|(file, text)| (name(file), Module::parse(text))).into());
    let rows = rows("| `src/` | job |\n|---|---|\n| `high` | |\n| `low` | |");
    assert_eq!(source.upward_imports(&rows), ["low imports super::a from high"]);
}
