// Drives peggy: peggy_adapter.js plain|cache. PEGGY names the folder of a working copy.
"use strict";

const { findPackage } = require("../lib/javascript/packages");
const { escaped, serve } = require("../lib/javascript/peg");

/** @typedef {import("../lib/javascript/peg").Node} Node */

const mode = process.argv[2];
if (mode !== "plain" && mode !== "cache") {
  console.error("usage: peggy_adapter.js plain|cache");
  process.exit(1);
}
const tool = findPackage("peggy", "PEGGY");
// Counts came with version 3, and sets of whole characters with version 5.
const major = parseInt(tool.version);
const supports = [...(major >= 3 ? ["counts"] : []), ...(major >= 5 ? ["unicode"] : [])];

/**
 * Without the flag u, a set matches one unit of UTF-16, which may be half a character.
 * @param {Node} node
 */
function set({ ranges = [], negated }) {
  const ends = (/** @type {number[]} */ range) => [...new Set(range)].map((end) => String.fromCodePoint(end));
  const members = ranges.map((range) => ends(range).map(escaped).join("-")).join("");
  const meetsHalves = negated || ranges.some(([, last]) => last >= 0xd800);
  return `[${negated ? "^" : ""}${members}]${meetsHalves && major >= 5 ? "u" : ""}`;
}

/**
 * @param {Node} node
 * @returns {string}
 */
function write(node) {
  const { kind, parts = [], min, max } = node;
  if (kind === "symbol") return String(node.name);
  if (kind === "set") return set(node);
  // peggy refuses a count of at most 0.
  if (parts.length === 0 || max === 0) return `"${escaped(node.text ?? "")}"`;
  const isList = kind === "sequence" || kind === "choice";
  const inner = parts.map((part) => ((part.parts ?? []).length > Number(isList) ? `(${write(part)})` : write(part)));
  if (isList) return inner.join(kind === "choice" ? " / " : " ");
  if (kind !== "repeat") return (kind === "and" ? "&" : "!") + inner[0];
  const counts = min === max ? `${min}` : `${min}..${max ?? ""}`;
  return inner[0] + ({ "0..1": "?", "0..": "*", "1..": "+" }[counts] ?? `|${counts}|`);
}

/**
 * peggy matches only whole texts, so a rule of ours takes what the start rule leaves. For the spans,
 * each rule returns its own after those in its value. A predicate has no value.
 * @type {import("../lib/javascript/peg").Program}
 */
function program(rules, keys) {
  const hasSpans = keys.includes("spans");
  /** @type {(name: string, body: string) => string} */
  const rule = (name, body) =>
    hasSpans ? `${name} = v:(${body}) { return [v, { name: "${name}", ...range() }]; }` : `${name} = ${body}`;
  return [
    "const parser = require(PACKAGE).generate(String.raw`",
    "top = value:S rest:$.* { return { value, end: input.length - rest.length }; }",
    ...[...rules].map(([name, body]) => rule(name, write(body))),
    `\`, { cache: ${mode === "cache"} });`,
    "function match(text) {",
    "  const at = (offset) => [...text.slice(0, offset)].length;",
    "  let top;",
    "  try { top = parser.parse(text); }",
    "  catch (error) { if (error.location) return { end: null, farthest: at(error.location.start.offset) }; throw error; }",
    hasSpans
      ? "  const spans = [top.value].flat(Infinity).filter((it) => it?.name).map((it) => [it.name, at(it.start), at(it.end)]);"
      : "",
    `  return { end: at(top.end)${hasSpans ? ", spans" : ""} };`,
    "}",
  ];
}

const name = mode === "cache" ? "peggy, with its cache" : "peggy";
serve({ name, supports, spans: true, farthest: true }, tool, program);
