//! An edited tree of Lua is what a new parse would make it.

use crate::editor::Editor;
use crate::grammar::{Lua, LuaKind};
use crate::slips::lua;

const EDITOR: Editor<'_, LuaKind> = Editor {
    parse: |text| Lua::parse_lossless(text.as_bytes()),
    as_text: str::as_bytes,
    plain: |text| Lua::parse(Lua::lex(text.as_bytes())).map(drop).map_err(|error| error.kind()),
    snippets: &[
        "end",
        "if x then\n",
        "function f(",
        "{",
        "}",
        "(",
        ")",
        "\"",
        "'",
        "[[",
        "]]",
        "--[==[",
        "]==]",
        "--",
        "\n",
        "\r\n",
        "    ",
        "\u{feff}",
        "é",
        "$",
        "0x",
        "local t = {\n",
        "return",
    ],
};

const MODULE: &str = r#"-- A queue.
local Queue = { size = 0, items = {}, [1 + 2] = "three" }

function Queue:push(item, ...)
  if self.size > 0x10 and not item then
    error('full: ' .. #self.items)
  elseif item then
    for i = 1, self.size do
      self.items[i] = function() return [==[
a long ]] string]==] end
    end
  else
    repeat goto done until (item).x --[[ why not ]]
  end
  ::done::
end
"#;

#[test]
fn an_edited_tree_is_as_a_new_one() {
    let local: usize = (0..3).map(|seed| EDITOR.check(&MODULE.repeat(14), seed, 30)).sum();
    assert!(local > 20, "only {local} edits took over old parts");
}

#[test]
fn so_is_a_short_one() {
    for seed in 0..10 {
        EDITOR.check(if seed % 2 == 0 { "" } else { MODULE }, seed, 30);
    }
}

#[test]
#[ignore = "needs Debian's lua-penlight, luarocks and lua-check"]
fn so_are_those_of_real_files() {
    let texts = lua::files().into_iter().filter_map(|file| String::from_utf8(file).ok());
    let texts = Vec::from_iter(texts.filter(|text| text.len() > 8000));
    assert!(texts.len() > 20);
    for (seed, text) in (0..).zip(&texts) {
        EDITOR.check(text, seed, 20);
    }
}
