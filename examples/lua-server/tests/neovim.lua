-- Opens, breaks and mends a file. Lines and columns count from 0.

local TIMEOUT = 20000

local function check(found, expected)
  if not vim.deep_equal(found, expected) then
    error(("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)), 2)
  end
end

-- An empty list of diagnostics says nothing until the server has seen the last change.
local published, client
local publish = vim.lsp.handlers["textDocument/publishDiagnostics"]
vim.lsp.handlers["textDocument/publishDiagnostics"] = function(failure, result, context, config)
  publish(failure, result, context, config)
  published, client = result.version, vim.lsp.get_client_by_id(context.client_id)
end

-- Waits for the diagnostics of the text as it is after `edit`. Neovim gives their columns in bytes.
local function diagnostics_after(edit)
  published = nil
  edit()
  local function is_current()
    return published ~= nil and published == vim.lsp.util.buf_versions[vim.fn.bufnr()]
  end
  assert(vim.wait(TIMEOUT, is_current, 10), "no diagnostics came")
  return vim.tbl_map(function(it) return { it.lnum, it.col, it.message } end, vim.diagnostic.get(0))
end

local function set_lines(from, to, lines)
  return diagnostics_after(function() vim.api.nvim_buf_set_lines(0, from, to, true, lines) end)
end

local function set_text(line, from, to, text)
  return diagnostics_after(function() vim.api.nvim_buf_set_text(0, line, from, line, to, { text }) end)
end

local function request(method, position)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  local response = assert(client.request_sync("textDocument/" .. method, params, TIMEOUT, vim.fn.bufnr()))
  check(response.err, nil)
  return response.result
end

local function outline(symbols)
  return vim.tbl_map(function(symbol)
    local kind, range = vim.lsp.protocol.SymbolKind[symbol.kind], symbol.range
    local children = symbol.children and outline(symbol.children)
    return { symbol.name, kind, range.start.line, range["end"].line, children }
  end, symbols or request("documentSymbol"))
end

local function folds()
  return vim.tbl_map(function(it) return { it.startLine, it.endLine } end, request("foldingRange"))
end

-- By line, the class of each token and the text that Neovim has there.
local function highlights()
  local classes = client.server_capabilities.semanticTokensProvider.legend.tokenTypes
  local data, lines, line, column = request("semanticTokens/full").data, {}, 0, 0
  for at = 1, #data, 5 do
    line, column = line + data[at], (data[at] == 0 and column or 0) + data[at + 1]
    local text = vim.fn.getline(line + 1)
    local from, to = vim.str_byteindex(text, column, true), vim.str_byteindex(text, column + data[at + 2], true)
    lines[line] = lines[line] or {}
    table.insert(lines[line], classes[data[at + 3] + 1] .. " " .. text:sub(from + 1, to))
  end
  return lines
end

local function keywords(line, character)
  local items = request("completion", { line = line, character = character })
  return table.concat(vim.fn.sort(vim.tbl_map(function(it) return it.label end, items)), " ")
end

local text = {
  "#!/usr/bin/env lua",
  "local M = {",
  "  zero = function() return 0 end,",
  "}",
  "--[[ two",
  "lines ]]",
  "function M.first(a)",
  "  local function inner()",
  "    return a.b",
  "  end",
  "  if a then",
  "    print('é𐐀', a + 1)",
  "  end",
  "  return inner",
  "end",
  "",
  "function M:second()",
  "  return self:first()",
  "end",
}
local symbols = {
  { "M", "Object", 1, 3, { { "zero", "Function", 2, 2 } } },
  { "M.first", "Function", 6, 14, { { "inner", "Function", 7, 9 } } },
  { "M:second", "Method", 16, 18 },
}

vim.fn.writefile(text, "sample.lua")
check(diagnostics_after(function() vim.cmd("edit sample.lua") end), {})
check(outline(), symbols)
check(folds(), { { 1, 2 }, { 4, 5 }, { 6, 13 }, { 7, 8 }, { 10, 11 }, { 16, 17 } })

local tokens = highlights()
check(tokens[0], { "comment #!/usr/bin/env lua" })
check({ tokens[4], tokens[5] }, { { "comment --[[ two" }, { "comment lines ]]" } })
check(tokens[6], { "keyword function", "variable M", "function first", "parameter a" })
check(tokens[8], { "keyword return", "variable a", "property b" })
check(tokens[11], { "function print", "string 'é𐐀'", "variable a", "operator +", "number 1" })
check(tokens[17], { "keyword return", "variable self", "method first" })

check(keywords(10, #"  if "), "false function nil not true")
check(keywords(10, #"  if a th"), "and or then")
check(keywords(12, 2), "break do else elseif end for function goto if local repeat return while")
check(keywords(15, 0), "break do for function goto if local repeat return while")
check(keywords(5, 2), "")

-- The `if` loses its `end`, and is blamed although the `end` of the function would fit it.
local broken = set_lines(12, 13, {})
check({ #broken, broken[1][1], broken[1][2] }, { 1, 10, 2 })
check(outline(), { symbols[1], { "M.first", "Function", 6, 13, symbols[2][5] }, { "M:second", "Method", 15, 17 } })
check(set_lines(12, 12, { "  end" }), {})

-- A function loses its `end`, and does not take in the next.
broken = set_lines(14, 15, {})
check({ #broken, broken[1][1] }, { 1, 6 })
check(outline(), { symbols[1], { "M.first", "Function", 6, 13, symbols[2][5] }, { "M:second", "Method", 15, 17 } })
check(set_lines(14, 14, { "end" }), {})

-- Here bytes, characters and UTF-16 units all differ.
local column = #"    print('é𐐀', a + "
check(set_text(11, column, column + 1, "1x"), { { 11, column, "malformed number" } })
check(highlights()[11][5], "number 1x")
check(set_text(11, column + 1, column + 2, ""), {})

check(vim.api.nvim_buf_get_lines(0, 0, -1, true), text)
check(outline(), symbols)
check(highlights(), tokens)

io.stdout:write("passed")
vim.cmd("qall!")
