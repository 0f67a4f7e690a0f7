//! What is done to a file while it is typed leaves its other statements in shape.

use crate::mishaps::{Mishap, lua};

const CASES: usize = 100;

#[test]
#[ignore = "needs Debian's lua-penlight, luarocks and lua-check"]
fn nine_in_ten_files_keep_their_shape() {
    let texts = crate::slips::lua::files().into_iter().filter_map(|it| String::from_utf8(it).ok());
    let texts = Vec::from_iter(texts.filter(|text| (lua::LUA.is_valid)(text)));
    for mishap in Mishap::ALL {
        let cases = lua::LUA.cases(&texts, mishap, CASES, 1);
        let kept = cases.iter().filter(|case| case.lost(lua::statements).is_none()).count();
        assert!(10 * kept >= 9 * CASES, "{mishap:?}: {kept} of {CASES}");
    }
}
