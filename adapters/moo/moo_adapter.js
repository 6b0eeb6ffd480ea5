// Drives moo, whose first rule that matches wins. MOO names the folder of a working copy.
"use strict";

const { Verdict, serveRequests } = require("../lib/javascript/loop");
const { findPackage } = require("../lib/javascript/packages");
const { escaped } = require("../lib/javascript/peg");

/**
 * @typedef {{kind: string, parts?: Node[], ranges?: number[][], min?: number, max?: number | null}} Node
 * @typedef {{conditions: number, rules: {tree: Node, conditions: number[], switch_to?: number}[]}} Scanner
 */

const { folder, version, script } = findPackage("moo", "MOO");

/**
 * @param {Node} node
 * @returns {string}
 */
function regex({ kind, parts = [], ranges = [], min, max }) {
  const range = (/** @type {number[]} */ ends) => [...new Set(ends)].map((code) => escaped(String.fromCharCode(code))).join("-");
  if (kind === "bytes") return `[${ranges.map(range).join("")}]`;
  const group = `(?:${parts.map(regex).join(kind === "choice" ? "|" : "")})`;
  return kind === "repeat" ? `${group}{${min},${max ?? ""}}` : group;
}

/**
 * The one text that the pattern matches, if it is written as such. moo has code of its own for those.
 * @param {Node} node
 * @returns {string | undefined}
 */
function literal({ kind, parts = [], ranges = [] }) {
  if (kind === "bytes") return ranges.length === 1 && ranges[0][0] === ranges[0][1] ? String.fromCharCode(ranges[0][0]) : undefined;
  const texts = parts.map(literal);
  return kind === "sequence" && !texts.includes(undefined) ? texts.join("") : undefined;
}

/**
 * Lines that define scan(text). They run here and in a reproducer.
 * @param {Scanner} scanner
 */
function program({ conditions, rules }) {
  const written = rules.map(({ tree, switch_to }, number) => {
    const text = literal(tree);
    const next = switch_to === undefined ? "" : `, next: "s${switch_to}"`;
    return `r${number}: { match: ${text ? `"${escaped(text)}"` : `/${regex(tree)}/`}, lineBreaks: true${next} }, `;
  });
  const state = (/** @type {number} */ n) => written.filter((_, i) => rules[i].conditions.includes(n)).join("");
  return [
    "const moo = require(PACKAGE), lexer = moo.states({",
    ...Array.from({ length: conditions }, (_, n) => `  s${n}: { ${state(n)}error: moo.error },`),
    "});",
    "function scan(text) {",
    "  const tokens = [];",
    "  for (const { type, offset, text: own } of lexer.reset(text)) {",
    '    if (type === "error") return { tokens, error_at: offset };',
    "    tokens.push([Number(type.slice(1)), offset, offset + own.length]);",
    "  }",
    "  return { tokens };",
    "}",
  ];
}

/** @type {(scanner: Scanner) => (text: string) => object} */
const build = (scanner) => new Function("require", "PACKAGE", [...program(scanner), "return scan;"].join("\n"))(require, folder);

// A release whose interface the adapter does not fit ends here, and is not accused of crashing.
let loaded = build({ conditions: 1, rules: [{ tree: { kind: "bytes", ranges: [[97, 97]] }, conditions: [0] }] });
loaded("a");

// In JavaScript, ^ also holds after a carriage return.
const claims = { kind: "scanner", match: "first", unsupported: ["line-starts"], reproduces: true };
serveRequests({
  hello: () => ({ name: "moo", version, path: folder, ...claims }),
  scanner({ scanner }) {
    try {
      loaded = build(scanner);
    } catch (error) {
      if (error instanceof RangeError || error instanceof TypeError) throw error;
      throw new Verdict("refused", String(error));
    }
    return { status: "ok" };
  },
  scan: ({ texts }) => ({ results: texts.map(loaded) }),
  reproduce({ kind, scanner, case: { text }, right }) {
    const check = text === undefined ? "" : `assert.deepEqual(scan("${escaped(text)}"), ${JSON.stringify(right)});`;
    return { script: script({ kind }, [...program(scanner), check]), asserts: true };
  },
});
