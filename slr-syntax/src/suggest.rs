//! "Did you mean".

/// Longer names are not compared: that would take long, and help nobody.
const MAX_LENGTH: usize = 100;

/// The candidate nearest to `name`, if one is near enough to be a slip. Ties go to the first.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let name = letters(name);
    let allowed = (name.len() / 3).max(1);
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other = letters(candidate);
        let is_comparable = name.len() <= MAX_LENGTH && name.len().abs_diff(other.len()) <= allowed;
        let distance = is_comparable.then(|| distance(&name, &other))?;
        (distance <= allowed && distance < name.len().max(other.len()))
            .then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut cost = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                cost[i][j] = i + j;
                continue;
            }
            let changed = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[i][j] = changed.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_slips() {
        let names = ["Expr", "Stmt", "Number", "+"];
        assert_eq!(nearest("Epxr", names), Some("Expr"));
        assert_eq!(nearest("expr", names), Some("Expr"));
        assert_eq!(nearest("Numbr", names), Some("Number"));
        assert_eq!(nearest("Block", names), None);
        assert_eq!(nearest("-", names), None);
    }
}
