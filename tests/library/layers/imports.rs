//! Finds which source files import from which.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names in a path such as `crate::base::bits`. A module's own path leaves out `crate`.
type Names = Vec<String>;

/// A path as it is written in a module.
struct Mention {
    module: Names,
    path: Names,
    is_re_export: bool,
}

/// What the source files declare and mention.
#[derive(Default)]
pub struct Crate {
    /// The file that each module is in.
    files: BTreeMap<Names, String>,
    /// The path behind each name that a `use` brings into a module.
    imported: BTreeMap<(Names, String), Names>,
    mentions: Vec<Mention>,
}

impl Crate {
    /// `files` holds the text of each file, by its path below `src`.
    pub fn read(files: &BTreeMap<String, String>) -> Self {
        let rust_files = || files.iter().filter(|(file, _)| file.ends_with(".rs"));
        let mut source = Self::default();
        source.files.extend(rust_files().map(|(file, _)| (module_of(file), file.clone())));
        for (file, text) in rust_files() {
            source.scan(file, &module_of(file), text.parse().unwrap());
        }
        source
    }

    /// It reads tokens, not syntax, so that paths inside macro calls count too.
    fn scan(&mut self, file: &str, module: &[String], tokens: TokenStream) {
        self.files.insert(module.to_vec(), file.to_owned());
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        let mut is_public = false;
        while let [first, after @ ..] = rest {
            match (first, after) {
                (TokenTree::Ident(word), [TokenTree::Group(scope), after @ ..])
                    if word == "pub" && scope.delimiter() == Delimiter::Parenthesis =>
                {
                    rest = after;
                }
                (TokenTree::Ident(word), [TokenTree::Ident(name), TokenTree::Group(body), after @ ..])
                    if word == "mod" =>
                {
                    self.scan(file, &[module, &[name.to_string()]].concat(), body.stream());
                    rest = after;
                }
                // `use<..>` is part of a return type, and imports nothing.
                (TokenTree::Ident(word), [next, ..]) if word == "use" && !is_punct(next, '<') => {
                    let end = after.iter().position(|token| is_punct(token, ';')).unwrap();
                    self.scan_use(module, Vec::new(), &after[..end], is_public);
                    rest = &after[end..];
                }
                (TokenTree::Ident(_), _) => {
                    let path = take_path(&mut rest);
                    self.mentions.push(Mention { module: module.to_vec(), path, is_re_export: false });
                }
                (TokenTree::Group(group), _) => {
                    self.scan(file, module, group.stream());
                    rest = after;
                }
                _ => rest = after,
            }
            is_public = matches!(first, TokenTree::Ident(word) if word == "pub");
        }
    }

    fn scan_use(&mut self, module: &[String], mut path: Names, mut tree: &[TokenTree], is_re_export: bool) {
        path.extend(take_path(&mut tree).into_iter().filter(|name| name != "self"));
        let name = match tree {
            [.., TokenTree::Group(branches)] => {
                let branches: Vec<TokenTree> = branches.stream().into_iter().collect();
                for branch in branches.split(|token| is_punct(token, ',')).filter(|branch| !branch.is_empty())
                {
                    self.scan_use(module, path.clone(), branch, is_re_export);
                }
                return;
            }
            [.., alias_or_star] => alias_or_star.to_string(),
            [] => path.last().unwrap().clone(),
        };
        // `use foo;` and `use foo::foo;` would otherwise be resolved through themselves.
        if path.first() != Some(&name)
            || self.files.contains_key(&[module, std::slice::from_ref(&name)].concat())
        {
            self.imported.insert((module.to_vec(), name), path.clone());
        }
        self.mentions.push(Mention { module: module.to_vec(), path, is_re_export });
    }

    /// The module that defines what `path` names. A module that passes on an item from outside its own
    /// folder is added to `via`.
    fn resolve(&self, start: &[String], path: &[String], via: &mut Vec<Names>) -> Names {
        let mut module = start.to_vec();
        for (index, name) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            if name == "crate" {
                module.clear();
            } else if name == "super" {
                module.pop();
            } else if self.files.contains_key(&child) && path.len() > 1 {
                module = child;
            } else if let Some(original) = self.imported.get(&(module.clone(), name.clone())) {
                let origin = self.resolve(&module, &[original, &path[index + 1..]].concat(), via);
                if !origin.starts_with(&module) {
                    via.push(module);
                }
                return origin;
            } else if name != "self" {
                break;
            }
        }
        module
    }

    /// Each file with each other file that it imports from.
    pub fn imports(&self) -> BTreeSet<(&str, &str)> {
        let mut imports = BTreeSet::new();
        for mention in &self.mentions {
            let mut targets = Vec::new();
            let origin = self.resolve(&mention.module, &mention.path, &mut targets);
            // To offer a child's item is not to use it.
            if !(mention.is_re_export && origin.starts_with(&mention.module)) {
                targets.push(origin);
            }
            let file = self.files[&mention.module].as_str();
            imports.extend(targets.iter().map(|target| (file, self.files[target].as_str())));
        }
        imports.retain(|(from, to)| from != to);
        imports
    }
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Takes `a::b::c` off the front of the tokens.
fn take_path(tokens: &mut &[TokenTree]) -> Names {
    let mut path = Vec::new();
    while let [TokenTree::Ident(name), rest @ ..] = *tokens {
        path.push(name.to_string());
        *tokens = rest;
        match rest {
            [first, second, rest @ ..] if is_punct(first, ':') && is_punct(second, ':') => *tokens = rest,
            _ => break,
        }
    }
    path
}

pub fn module_of(file: &str) -> Names {
    let names = file.trim_end_matches(".rs").split('/');
    names.filter(|name| !["mod", "lib"].contains(name)).map(str::to_owned).collect()
}
