//! Real files, from folders that the user names.

use std::collections::BTreeSet;
use std::path::PathBuf;

/// A larger file is data, and would take most of the time.
const MAX_BYTES: usize = 200_000;

/// The distinct texts under `folders` that have this `extension` and are valid.
pub fn under(folders: &[&str], extension: &str, is_valid: fn(&str) -> bool) -> Vec<String> {
    let (mut texts, mut pending) =
        (BTreeSet::new(), Vec::from_iter(folders.iter().map(PathBuf::from)));
    while let Some(path) = pending.pop() {
        if path.is_dir()
            && !path.is_symlink()
            && !path.ends_with("test")
            && !path.ends_with("tests")
        {
            pending
                .extend(path.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|it| it == extension) {
            texts.extend(std::fs::read_to_string(path));
        }
    }
    texts.retain(|text| text.len() <= MAX_BYTES && !text.starts_with("#!") && is_valid(text));
    assert!(!texts.is_empty(), "no valid .{extension} file in {folders:?}");
    texts.into_iter().collect()
}
