//! A crate's modules, with what each defines, imports and mentions.

use crate::tokens::{self, Token};
use proc_macro2::Delimiter;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const ITEM_KEYWORDS: [&str; 8] =
    ["const", "enum", "fn", "static", "struct", "trait", "type", "union"];

/// The paths in these belong to generated code.
const QUOTING_MACROS: [&str; 4] = ["parse_quote", "parse_quote_spanned", "quote", "quote_spanned"];

/// The segments of a path. The first is empty after a leading `::`.
pub type ItemPath = Vec<String>;

/// A place in [`Crate::modules`].
pub type ModuleId = usize;

pub const ROOT: ModuleId = 0;

#[derive(Default)]
pub struct Crate {
    pub modules: Vec<Module>,
    /// Where each `macro_rules!` is. A macro can be in scope without an import.
    pub macros: BTreeMap<String, ModuleId>,
}

#[derive(Default)]
pub struct Module {
    pub file: PathBuf,
    /// Where the files of its children are.
    folder: PathBuf,
    pub parent: ModuleId,
    pub children: BTreeMap<String, ModuleId>,
    pub items: BTreeSet<String>,
    /// Those within functions too.
    pub imports: Vec<Import>,
    /// Each path outside a `use`, be it only one word.
    pub mentions: BTreeSet<ItemPath>,
    pub macro_calls: BTreeSet<String>,
}

pub struct Import {
    /// `None` for a glob.
    pub name: Option<String>,
    pub path: ItemPath,
    pub is_reexport: bool,
}

impl Crate {
    /// `read` gives the text of a file, if there is one.
    pub fn load(root: &Path, read: &dyn Fn(&Path) -> Option<String>) -> Self {
        let mut loader = Loader { read, loaded: Self::default() };
        loader.file(ROOT, &[root.to_owned()], root.parent().unwrap().to_owned());
        loader.loaded
    }
}

struct Loader<'a> {
    read: &'a dyn Fn(&Path) -> Option<String>,
    loaded: Crate,
}

impl Loader<'_> {
    /// Adds the module in the first of `candidates` that exists.
    fn file(&mut self, parent: ModuleId, candidates: &[PathBuf], folder: PathBuf) -> ModuleId {
        let found = candidates.iter().find_map(|file| Some((file.clone(), (self.read)(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("none of {candidates:?} can be read"));
        let stream = text.parse().unwrap_or_else(|error| panic!("{file:?}: {error}"));
        self.add(Module { file, folder, parent, ..Module::default() }, &tokens::convert(stream))
    }

    fn add(&mut self, mut module: Module, tokens: &[Token]) -> ModuleId {
        module.items = defined(tokens);
        self.loaded.modules.push(module);
        let id = self.loaded.modules.len() - 1;
        self.scan(id, tokens);
        id
    }

    /// `body` is what follows `mod name`.
    fn child(&mut self, parent: ModuleId, name: &str, body: &Token) {
        let Module { file, folder, .. } = &self.loaded.modules[parent];
        let folder = folder.join(name);
        let child = if let Token::Group(_, tokens) = body {
            self.add(Module { file: file.clone(), folder, parent, ..Module::default() }, tokens)
        } else {
            self.file(parent, &[folder.with_extension("rs"), folder.join("mod.rs")], folder)
        };
        self.loaded.modules[parent].children.insert(name.to_owned(), child);
    }

    /// A module with `#[path]` is another program's file, so it is taken to use none of this one's.
    fn borrowed(&mut self, parent: ModuleId, name: &str) {
        let folder = self.loaded.modules[parent].folder.join(name);
        let child =
            self.add(Module { file: folder.clone(), folder, parent, ..Module::default() }, &[]);
        self.loaded.modules[parent].children.insert(name.to_owned(), child);
    }

    fn scan(&mut self, id: ModuleId, tokens: &[Token]) {
        use Token::{Group, Punct, Word};

        // What the attributes and the visibility say of the item that follows them.
        let mut is_for_tests = false;
        let mut is_public = false;
        let mut has_path = false;
        let mut at = 0;
        while at < tokens.len() {
            let module = &mut self.loaded.modules[id];
            at += match &tokens[at..] {
                [Punct('#'), Group(Delimiter::Bracket, attribute), ..] => {
                    is_for_tests |= is_cfg_test(attribute);
                    has_path |= attribute.first().is_some_and(|it| it.is("path"));
                    self.scan(id, attribute);
                    at += 2;
                    continue;
                }
                [keyword, rest @ ..] if keyword.is("pub") => {
                    is_public = true;
                    at += 1 + usize::from(rest.first().is_some_and(is_restriction));
                    continue;
                }
                [keyword, Word(name), body, ..] if keyword.is("mod") => {
                    if has_path {
                        self.borrowed(id, name);
                    } else if !is_for_tests {
                        self.child(id, name, body);
                    }
                    3
                }
                // `use<..>` is a bound.
                [keyword, rest @ ..] if keyword.is("use") && rest.first() != Some(&Punct('<')) => {
                    let tree = rest.split(|it| *it == Punct(';')).next().unwrap();
                    flatten(tree, Vec::new(), is_public, &mut module.imports);
                    1 + tree.len()
                }
                [keyword, Punct('!'), Word(name), ..] if keyword.is("macro_rules") => {
                    module.items.insert(name.clone());
                    self.loaded.macros.insert(name.clone(), id);
                    3
                }
                [Word(name), Punct('!'), Group(..), ..] if QUOTING_MACROS.contains(&&**name) => 3,
                [Word(_), ..] => mention(module, &tokens[..at], &tokens[at..]),
                [Group(_, inner), ..] => {
                    self.scan(id, inner);
                    1
                }
                _ => 1,
            };
            is_for_tests = false;
            is_public = false;
            has_path = false;
        }
    }
}

fn is_cfg_test(attribute: &[Token]) -> bool {
    matches!(attribute, [name, Token::Group(_, condition)]
        if name.is("cfg") && matches!(&condition[..], [only] if only.is("test")))
}

/// Whether `token` is the `(crate)` or `(in path)` after a `pub`.
fn is_restriction(token: &Token) -> bool {
    let Token::Group(Delimiter::Parenthesis, inner) = token else { return false };
    inner.len() == 1 || inner.first().is_some_and(|it| it.is("in"))
}

/// The names of the items among `tokens`, without those in any braces.
fn defined(tokens: &[Token]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for at in 0..tokens.len() {
        // `'static T` and `*const T` define nothing.
        if let [Token::Word(keyword), Token::Word(name), ..] = &tokens[at..]
            && ITEM_KEYWORDS.contains(&keyword.as_str())
            && !matches!(tokens[..at].last(), Some(Token::Punct('\'' | '*')))
        {
            names.insert(name.clone());
        }
    }
    names
}

/// Records the path that `tokens` begins with, and returns how many tokens it has.
fn mention(module: &mut Module, before: &[Token], tokens: &[Token]) -> usize {
    let mut path = Vec::new();
    let mut rest = tokens;
    while let [Token::Word(segment), after @ ..] = rest {
        path.push(segment.clone());
        rest = after;
        let [Token::Separator, after @ ..] = rest else { break };
        rest = after;
    }
    let is_only_a_name = match (before, rest) {
        // It belongs to another crate, or to a type.
        ([.., Token::Separator], _) => true,
        _ if path.len() > 1 => false,
        ([.., Token::Punct('.'), Token::Punct('.')], _) => false,
        // A method or a field.
        ([.., Token::Punct('.')], _) | (_, [Token::Punct(':'), ..]) => true,
        ([.., keyword], _) => keyword.is("fn"),
        _ => false,
    };
    if !is_only_a_name {
        if let ([name], [Token::Punct('!'), Token::Group(..), ..]) = (&path[..], rest) {
            module.macro_calls.insert(name.clone());
        }
        module.mentions.insert(path);
    }
    tokens.len() - rest.len()
}

/// Adds an import for each leaf of a `use` tree, which stands after `path`.
fn flatten(tree: &[Token], mut path: ItemPath, is_reexport: bool, imports: &mut Vec<Import>) {
    let name = match tree {
        [] => return,
        [Token::Separator, rest @ ..] => {
            return flatten(rest, vec![String::new()], is_reexport, imports);
        }
        // `$crate`, in a macro.
        [Token::Punct('$'), rest @ ..] => return flatten(rest, path, is_reexport, imports),
        [Token::Word(segment), Token::Separator, rest @ ..] => {
            path.push(segment.clone());
            return flatten(rest, path, is_reexport, imports);
        }
        [Token::Group(_, branches)] => {
            for branch in branches.split(|it| *it == Token::Punct(',')) {
                flatten(branch, path.clone(), is_reexport, imports);
            }
            return;
        }
        [Token::Word(last), renaming @ ..] => {
            if last != "self" {
                path.push(last.clone());
            }
            match renaming {
                [_, Token::Word(alias)] => Some(alias.clone()),
                _ => path.last().cloned(),
            }
        }
        _ => None,
    };
    imports.push(Import { name, path, is_reexport });
}
