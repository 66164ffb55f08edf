"use strict";
// The table of errors. All of them are searched, but only one page is ever in the document.
// Names enter it as text nodes alone.

const PAGE_SIZE = 50;
const ORDERS = { confident: (a, b) => b.p - a.p, doubtful: (a, b) => a.p - b.p, given: () => 0 };

const byId = (id) => document.getElementById(id);
const { errors, nothing } = JSON.parse(byId("data").textContent);
const headings = [...byId("errors").tHead.rows[0].cells].map((cell) => cell.textContent);
const confusions = [...byId("confusions").children];
let chosen = null;
let matches = [];
let start = 0;

// A search ignores letter case, accents and vowel points. Marks that make another letter, as in
// kana or Devanagari, stay. Upper case has no final sigma to trip over.
function folded(text) {
  const optional = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0655]/g;
  return text.normalize("NFKD").replace(optional, "").toUpperCase();
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function name(text, className) {
  return element("bdi", className, text.trim() ? text : "␣".repeat(text.length) || nothing);
}

function unitBox([source, answer, reference, isWrong]) {
  if (!isWrong) return element("span", "unit", name(source), name(answer));
  const chunks = [name(source), name(answer, "answer"), name(reference, "reference")];
  return element("span", "unit wrong", ...chunks);
}

function tableRow(error) {
  const units = element("div", "units", ...error.units.map(unitBox));
  units.dir = error.dir;
  const cells = [
    element("td", "", name(error.source)),
    element("td", "", name(error.answer)),
    element("td", "", ...error.references.map((text) => element("div", "", name(text)))),
    element("td", "", units),
    element("td", "", error.p.toFixed(3)),
    element("td", "", error.rank || "–"),
  ];
  cells.forEach((cell, k) => (cell.dataset.heading = headings[k]));
  return element("tr", "", ...cells);
}

function showFrom(first) {
  start = first;
  const shown = matches.slice(start, start + PAGE_SIZE);
  const [from, to, total] = [start + 1, start + shown.length, matches.length].map((n) =>
    n.toLocaleString("en"),
  );
  byId("errors").tBodies[0].replaceChildren(...shown.map(tableRow));
  byId("status").textContent = shown.length ? `${from}–${to} of ${total}` : "No error matches";
  byId("previous").disabled = start === 0;
  byId("next").disabled = start + PAGE_SIZE >= matches.length;
}

function filter() {
  const query = folded(byId("search").value.trim());
  const pool = chosen ? JSON.parse(chosen.dataset.errors).map((row) => errors[row]) : errors;
  matches = pool.filter((error) => error.key.includes(query)).sort(ORDERS[byId("order").value]);
  showFrom(0);
}

function choose(confusion) {
  chosen = confusion === chosen ? null : confusion;
  for (const button of confusions) button.setAttribute("aria-pressed", button === chosen);
  const label = chosen ? [...chosen.cloneNode(true).children].slice(0, 2) : [];
  byId("clear").replaceChildren(...label, element("span", "note", "✕ show all"));
  byId("clear").hidden = !chosen;
  filter();
  if (chosen) byId("browser").scrollIntoView();
}

function turn(pages) {
  showFrom(start + pages * PAGE_SIZE);
  byId("browser").scrollIntoView();
}

for (const error of errors) {
  error.key = folded([error.source, error.answer, ...error.references].join("\n"));
}
for (const button of confusions) button.addEventListener("click", () => choose(button));
byId("clear").addEventListener("click", () => choose(null));
byId("search").addEventListener("input", filter);
byId("order").addEventListener("change", filter);
byId("previous").addEventListener("click", () => turn(-1));
byId("next").addEventListener("click", () => turn(1));
filter();
