//! The crate's imports run as the diagram in docs/architecture.md says, and no folder has a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path, beginning with its crate: `["crate", "run", "status"]`.
type Module = Vec<String>;
type Graph = BTreeMap<String, BTreeSet<String>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Every module's code, without its comments and its tests.
fn read(folder: &Path, module: Module, all: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = [module.clone(), vec![name.into()]].concat();
        match name {
            "tests" => {}
            "bin" => read(&path.join("coverlab"), vec!["bin".into()], all),
            _ if path.is_dir() => read(&path, child, all),
            _ => {
                let text = fs::read_to_string(&path).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
                let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
                let is_top = matches!(name, "mod" | "lib" | "main");
                all.insert(
                    if is_top { module.clone() } else { child },
                    Vec::from_iter(lines).join("\n"),
                );
            }
        }
    }
}

/// Each path in some code, with `a::{b, c}` as `a::b` and `a::c`.
fn paths(code: &str) -> Vec<Vec<String>> {
    let (mut all, mut groups, mut path) = (Vec::new(), Vec::<Vec<String>>::new(), Vec::new());
    let spaced =
        code.replace("::{", "::@ ").replace("::", ":: ").replace(" @", "@").replace('}', " } ");
    let is_inside = |letter: char| letter.is_alphanumeric() || "_:@}".contains(letter);
    for token in spaced.split(|letter| !is_inside(letter)).filter(|token| !token.is_empty()) {
        if let Some(name) = token.strip_suffix("::@") {
            path.push(name.into());
            groups.push(path.clone());
        } else if let Some(name) = token.strip_suffix("::") {
            path.push(name.into());
        } else {
            if token != "}" && !path.is_empty() {
                all.push([path, vec![token.into()]].concat());
            }
            groups.pop_if(|_| token == "}");
            path = groups.last().cloned().unwrap_or_default();
        }
    }
    all
}

/// Each module's code, and the paths of its `use` lines.
struct Crate(BTreeMap<Module, (String, Vec<Vec<String>>)>);

impl Crate {
    fn read() -> Self {
        let mut all = BTreeMap::new();
        read(&Path::new(ROOT).join("src"), vec!["crate".into()], &mut all);
        let with_uses = |(module, code): (Module, String)| {
            let lines = code.split(';').filter_map(|statement| statement.rsplit_once("use "));
            let uses = lines.flat_map(|(_, line)| paths(line)).collect();
            (module, (code, uses))
        };
        Self(all.into_iter().map(with_uses).collect())
    }

    /// The module that defines what a path names, through any re-exports. None if it is another crate's.
    fn home(&self, from: &Module, path: &[String]) -> Option<Module> {
        let mut module = from.clone();
        for (place, name) in path.iter().enumerate() {
            let child = [module.clone(), vec![name.clone()]].concat();
            match name.as_str() {
                "crate" => module.truncate(1),
                "coverlab" if place == 0 => module = vec!["crate".into()],
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if place == 0 => return None,
                _ => {
                    let mut imports = self.0[&module].1.iter().filter(|at| at.last() == Some(name));
                    let further = imports.find_map(|import| self.home(&module, import));
                    return further.or(Some(module));
                }
            }
        }
        Some(module)
    }

    /// For each module, those beside it in its folder from which it, or any module inside it, imports.
    fn imports(&self) -> Graph {
        let mut graph = Graph::new();
        for (from, (code, _)) in &self.0 {
            for to in paths(code).iter().filter_map(|path| self.home(from, path)) {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                // The command is a crate of its own, and imports the library's folders.
                let depth = if shared == 0 { (0, 1) } else { (shared, shared) };
                if let (Some(from), Some(to)) = (from.get(..=depth.0), to.get(..=depth.1)) {
                    graph.entry(from.join("::")).or_default().insert(to.join("::"));
                }
            }
        }
        graph
    }
}

fn reached_from(graph: &Graph, start: &str) -> BTreeSet<String> {
    let (mut reached, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(at) = open.pop() {
        let next = graph.get(at).into_iter().flatten();
        open.extend(next.filter(|&next| reached.insert(next.clone())).map(String::as_str));
    }
    reached
}

/// The arrows of the diagram that has the crate's folders.
fn diagram() -> Graph {
    let doc = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let block = doc.split("```").find(|at| at.starts_with("mermaid") && at.contains("problem"));
    let full = |name: &str| if name == "bin" { name.into() } else { format!("crate::{name}") };
    let mut graph = Graph::new();
    for line in block.unwrap().lines() {
        let stops = Vec::from_iter(line.split("-->").map(|stop| stop.split('&').map(str::trim)));
        for pair in stops.windows(2) {
            for from in pair[0].clone() {
                graph.entry(full(from)).or_default().extend(pair[1].clone().map(full));
            }
        }
    }
    graph
}

#[test]
fn imports_run_along_the_arrows_of_the_diagram() {
    let (diagram, imports) = (diagram(), Crate::read().imports());
    let is_folder = |name: &str| name == "bin" || name.rsplit_once("::").unwrap().0 == "crate";
    let mut strays = Vec::new();
    for (from, used) in imports.iter().filter(|at| is_folder(at.0)) {
        let allowed = reached_from(&diagram, from);
        strays.extend(used.difference(&allowed).map(|to| format!("{from} imports {to}")));
    }
    assert!(strays.is_empty(), "{strays:#?}");
    for (from, targets) in &diagram {
        let idle = Vec::from_iter(targets.difference(&imports[from]));
        assert!(
            idle.is_empty(),
            "the diagram has arrows that no import follows: {from} to {idle:?}"
        );
    }
}

#[test]
fn no_folder_has_a_circle_of_imports() {
    let imports = Crate::read().imports();
    let returns = |from: &String, to: &&String| reached_from(&imports, to).contains(from);
    let circles = imports.iter().filter_map(|(from, used)| {
        let back = Vec::from_iter(used.iter().filter(|to| returns(from, to)));
        (!back.is_empty()).then(|| format!("{from} imports {back:?}"))
    });
    let circles = Vec::from_iter(circles);
    assert!(circles.is_empty(), "{}", circles.join("\n"));
    assert!(imports["crate::run::pipeline"].contains("crate::run::engine"));
    assert!(imports["crate::solve"].contains("crate::run"));
}
