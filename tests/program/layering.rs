//! The order of the modules, as `docs/architecture.md` gives it, and no circles among the files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path from the root of the crate.
type Name = Vec<String>;

/// Each module's text, less comments and tests.
fn read_modules(folder: &Path, name: &[String], found: &mut BTreeMap<Name, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if stem == "mod" || stem == "lib" {
            name.to_vec()
        } else {
            [name, std::slice::from_ref(&stem)].concat()
        };
        if ["tests", "testing", "bin", "main"].contains(&stem.as_str()) {
            continue;
        } else if path.is_dir() {
            read_modules(&path, &own, found);
        } else {
            let text = std::fs::read_to_string(path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code: Vec<&str> = lines.filter(|line| !line.trim().starts_with("//")).collect();
            found.insert(own, code.join("\n"));
        }
    }
}

/// `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((head, rest)) = tree.rsplit_once('{') else { return vec![tree.to_owned()] };
    let (inner, tail) = rest.split_once('}').unwrap();
    let branches = inner.split(',').filter(|branch| !branch.is_empty());
    branches.flat_map(|branch| expanded(&format!("{head}{branch}{tail}"))).collect()
}

/// The paths in `use` statements that start with one of these.
fn used(text: &str, starts: &[&str]) -> Vec<String> {
    let statements = text.split(';').filter_map(|statement| {
        let (before, tree) = statement.rsplit_once("use ")?;
        let start = before.rsplit('\n').next()?.trim_start();
        starts.contains(&start).then(|| tree.replace(char::is_whitespace, ""))
    });
    statements.flat_map(|tree| expanded(&tree)).collect()
}

fn absolute(module: &[String], path: &str) -> Name {
    let mut name = module.to_vec();
    for part in path.split("::") {
        match part {
            "crate" => name.clear(),
            "super" => drop(name.pop()),
            "self" | "" => {}
            _ => name.push(part.to_owned()),
        }
    }
    name
}

/// For each file, the files whose items it names.
fn imports() -> BTreeMap<Name, BTreeSet<Name>> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    let mut passed_on: BTreeMap<Name, Name> = BTreeMap::new();
    for (module, text) in &modules {
        for path in used(text, &["pub ", "pub(crate) ", "pub(super) "]) {
            let target = absolute(module, &path);
            passed_on.insert([module, &target[target.len() - 1..]].concat(), target);
        }
    }
    let file_of = |mut name: Name| loop {
        let known = (0..=name.len()).rfind(|&count| modules.contains_key(&name[..count])).unwrap();
        match name
            .get(..=known)
            .and_then(|item| passed_on.get(item).filter(|target| *target != item))
        {
            Some(target) => name = target.clone(),
            None => return name[..known].to_vec(),
        }
    };
    let named_in = |(module, text): (&Name, &String)| {
        // What a folder's own file passes on is no use of it.
        let code =
            text.split(';').filter(|statement| !statement.contains("use ")).flat_map(|statement| {
                let words =
                    statement.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'));
                words
                    .map(str::to_owned)
                    .filter(|word| !statement.contains(&format!("pub(in {word})")))
            });
        let paths = used(text, &[""]).into_iter().chain(code);
        let own = paths.filter(|path| path.starts_with("crate::") || path.starts_with("super::"));
        let files = own.map(|path| file_of(absolute(module, &path))).filter(|file| file != module);
        (module.clone(), files.collect())
    };
    modules.iter().map(named_in).collect()
}

#[test]
fn a_module_uses_only_those_above_it_in_the_manual() {
    let rows = include_str!("../../docs/architecture.md")
        .split("## ")
        .find(|part| part.starts_with("Modules"));
    let order: Vec<&str> = rows
        .unwrap()
        .lines()
        .filter_map(|row| row.strip_prefix("| `")?.split('`').next())
        .collect();
    let rank = |name: &Name| {
        let row = |depth: usize| {
            let path = name.get(..depth)?.join("/");
            order.iter().position(|module| *module == path)
        };
        row(2).or_else(|| row(1)).unwrap_or_else(|| panic!("{name:?} is not in the manual"))
    };
    let imports = imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 1000);
    for (file, others) in imports.iter().filter(|(file, _)| !file.is_empty()) {
        for other in others {
            assert!(rank(other) <= rank(file), "{file:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    // A file that imports nothing that is left, or that nothing left imports, is in no circle.
    loop {
        let before = left.clone();
        left.retain(|file, others| {
            others.iter().any(|other| before.contains_key(other))
                && before.values().any(|named| named.contains(file))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}

#[test]
fn the_engine_knows_nothing_of_the_window_or_the_command_line() {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    for (name, text) in modules {
        let top = name.first().map_or("", String::as_str);
        assert!(top == "app" || !text.contains("egui"), "{name:?}");
        assert!(top == "cli" || !text.contains("clap"), "{name:?}");
    }
}
