// Drives Ohm: ohm_adapter.js [incremental]. OHM names the folder of a working copy of ohm-js.
"use strict";

const { findPackage } = require("../lib/javascript/packages");
const { escaped, serve } = require("../lib/javascript/peg");

/** @typedef {import("../lib/javascript/peg").Node} Node */

const quoted = (/** @type {number} */ code) => `"${escaped(String.fromCodePoint(code))}"`;

/**
 * Ohm tries a range that ends below U+10000 on one UTF-16 unit, which may be half of a character.
 * @param {number[]} range
 */
function withoutSurrogates([first, last]) {
  const holdsThem = first < 0xd800 && last > 0xdfff && last <= 0xffff;
  return holdsThem ? [[first, 0xd7ff], [0xe000, last]] : [[first, last]];
}

/**
 * The number of values that Ohm gives the expression.
 * @param {Node} node
 * @returns {number}
 */
function arity({ kind, parts = [] }) {
  if (kind === "not") return 0;
  if (parts.length === 0) return 1;
  return kind === "sequence" ? parts.map(arity).reduce((a, b) => a + b) : Math.max(...parts.map(arity));
}

/**
 * A name in lower case keeps Ohm from skipping spaces.
 * @param {Node} node
 * @returns {string}
 */
function write(node) {
  const { kind, parts = [], ranges = [] } = node;
  if (kind === "symbol") return String(node.name).toLowerCase();
  if (kind === "set") {
    const members = ranges.flatMap(withoutSurrogates).map((range) => [...new Set(range)].map(quoted).join("..")).join(" | ");
    if (node.negated) return `(~(${members}) any)`;
    return ranges[0][0] === 0 && ranges[0][1] === 0x10ffff ? "any" : `(${members})`;
  }
  if (parts.length === 0) return `"${escaped(node.text ?? "")}"`;
  const isList = kind === "sequence" || kind === "choice";
  const inner = parts.map((part) => ((part.parts ?? []).length > Number(isList) ? `(${write(part)})` : write(part)));
  if (kind === "sequence") return inner.join(" ");
  if (kind === "choice") {
    // All alternatives must have the same arity, so the others get empty texts.
    const most = arity(node);
    return inner.map((text, i) => text + ' ""'.repeat(most - arity(parts[i]))).join(" | ");
  }
  if (kind !== "repeat") return (kind === "and" ? "&" : "~") + inner[0];
  return inner[0] + (node.max === 1 ? "?" : node.min === 0 ? "*" : "+");
}

/**
 * Ohm matches only whole texts, so a rule of ours takes what the start rule leaves.
 * @type {import("../lib/javascript/peg").Program}
 */
function program(rules, keys) {
  const fresh = [
    "function match(text) {",
    "  const result = grammar.match(text);",
    "  return { end: result.succeeded() ? [...text].length - semantics(result).left() : null };",
    "}",
  ];
  // A matcher keeps its memo table from one text to the next. It counts UTF-16 units.
  const incremental = [
    "function match(text, edits) {",
    "  const matcher = grammar.matcher().setInput(text);",
    "  const characters = () => [...matcher.getInput()];",
    "  const units = (place) => characters().slice(0, place).join('').length;",
    "  const end = (result) => ({ end: result.succeeded() ? characters().length - semantics(result).left() : null });",
    "  const first = end(matcher.match());",
    "  if (!edits) return first;",
    "  return [first, ...edits.map(({ from, to, insert }) => end(matcher.replaceInputRange(units(from), units(to), insert).match()))];",
    "}",
  ];
  return [
    "const grammar = require(PACKAGE).grammar(String.raw`G {",
    "  top = s any*",
    ...[...rules].map(([name, body]) => `  ${name.toLowerCase()} = ${write(body)}`),
    "}`);",
    "const semantics = grammar.createSemantics().addOperation('left', { top: (_, rest) => rest.numChildren });",
    ...(keys.includes("edits") ? incremental : fresh),
  ];
}

const mode = process.argv[2] === "incremental" ? { name: "Ohm, incremental", edits: true } : { name: "Ohm" };
serve({ ...mode, supports: ["unicode", "left-recursion"] }, findPackage("ohm-js", "OHM"), program);
