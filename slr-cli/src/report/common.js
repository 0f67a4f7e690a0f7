"use strict";
// Names reach the page only as text nodes, or inside SVG that was escaped when it was drawn.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { names, rules, states, lists } = data;
const END = 0;

function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") node[key] = value;
    else if (value) node.setAttribute(key, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}
const el = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const shape = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const range = length => Array.from({ length }, (_, at) => at);
const spaced = parts => parts.map((part, at) => [at ? " " : "", part]);
const counted = (count, thing) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
const row = (cells, attributes = {}) => el("tr", attributes, cells.map(cell => el("td", {}, cell)));
const headRow = cells => el("tr", {}, cells.map(cell => el("th", {}, cell)));
const stateLink = (state, text = state) => el("a", { href: `#states-${state}` }, text);

/** The first few of `values`, and a button for the others. */
function some(values, most, show) {
  if (values.length <= most + 1) return spaced(values.map(show));
  const onclick = () => more.replaceWith(el("span", { style: "white-space: normal" }, spaced(values.slice(most).map(show))));
  const more = el("button", { class: "more", onclick }, `${values.length - most} more`);
  return [spaced(values.slice(0, most).map(show)), " ", more];
}
const endLast = set => set[0] === END ? [...set.slice(1), END] : set;
const terminalSet = (list, most) => some(endLast(lists[list]), most, it => names[it]);

function ruleText(rule, dot) {
  const words = rules[rule].body.map(it => names[it]);
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${names[rules[rule].head]} → ${words.join(" ") || "ε"}`;
}

const maps = new Map();
/** A list of keys and values in turn, as a map. */
function pairs(list) {
  const flat = lists[list];
  if (!maps.has(list)) maps.set(list, new Map(range(flat.length / 2).map(at => [flat[2 * at], flat[2 * at + 1]])));
  return maps.get(list);
}
const target = (state, symbol) => pairs(states[state][symbol < data.terminals ? "shifts" : "gotos"]).get(symbol);

/** What the table says, and the rules that lose a conflict there. */
function action(state, terminal) {
  const rivals = data.losers[`${state} ${terminal}`] ?? [];
  const to = target(state, terminal);
  if (to !== undefined) return { kind: "shift", to, rivals };
  if (terminal === END && states[state].accepts) return { kind: "accept", rivals };
  const reduction = states[state].reductions.find(([, on]) => lists[on].includes(terminal));
  return reduction ? { kind: "reduce", rule: reduction[0], rivals } : { kind: "error", rivals };
}
const conflicted = new Set(Object.keys(data.losers).map(key => parseInt(key)));

function stateCard(state, ...extra) {
  const MOST = 40;
  const items = states[state].kernel.map(item => [...item, ""]);
  for (const [head, set] of pairs(states[state].closure)) {
    for (const rule of data.nonterminals[head].rules) items.push([rule, 0, set, "faint"]);
  }
  const itemRow = ([rule, dot, set, look]) => {
    const next = rules[rule].body[dot];
    const to = next === undefined ? undefined : target(state, next);
    const move = to !== undefined ? stateLink(to, `go to ${to}`)
      : next !== undefined ? "overruled" : rule < data.ownRules ? `reduce ${rule + 1}` : "accept";
    return row([ruleText(rule, dot), move, data.hasLookaheads && ["[", terminalSet(set, 8), "]"]], { class: look });
  };
  const table = el("table", {}, items.slice(0, MOST).map(itemRow));
  const onclick = event => { fill(table, {}, items.slice(MOST).map(itemRow)); event.target.remove(); };
  return el("div", { class: conflicted.has(state) ? "card conflict" : "card", "data-key": String(state) },
    el("h3", {}, `State ${state}`, conflicted.has(state) && el("a", { class: "no", href: "#conflicts" }, " · conflict")),
    table,
    items.length > MOST && el("button", { class: "more", onclick }, `${items.length - MOST} more items`),
    extra);
}

const reveal = new Map();
/** Shows `count` things a page at a time, with a search. `#section-7` leads to the thing 7. */
function paged(section, { count, size, hint, matches, draw }) {
  let keys = range(count), start = 0;
  const body = el("div", {}), place = el("span", { class: "faint" });
  const turn = by => () => { start += by; show(); };
  const back = el("button", { onclick: turn(-size) }, "Previous"), next = el("button", { onclick: turn(size) }, "Next");
  const search = el("input", { type: "search", placeholder: hint, "aria-label": hint, oninput: () => { filter(); show(); } });
  function filter() {
    const query = search.value.trim().toLowerCase();
    keys = range(count).filter(key => !query || matches(key, query));
    start = 0;
  }
  function show() {
    const shown = keys.slice(start, start + size);
    body.replaceChildren(draw(shown));
    place.textContent = keys.length ? `${start + 1}–${start + shown.length} of ${keys.length}` : "Nothing matches.";
    back.disabled = start === 0;
    next.disabled = start + size >= keys.length;
  }
  fill(byId(section), {}, [count > size && el("div", { class: "bar" }, search, back, next, place), body]);
  show();
  reveal.set(section, key => {
    if (key >= count) return;
    search.value = "";
    filter();
    start = key - key % size;
    show();
    const found = body.querySelector(`[data-key="${key}"]`);
    found?.classList.add("target");
    found?.scrollIntoView();
  });
}

function follow(hash) {
  const [, section, key] = /^#(\w+)-(\d+)$/.exec(hash) ?? [];
  reveal.get(section)?.(Number(key));
}
addEventListener("hashchange", () => follow(location.hash));
addEventListener("load", () => follow(location.hash));
// A link to the address that is already shown changes no hash.
addEventListener("click", event => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) follow(location.hash);
});
