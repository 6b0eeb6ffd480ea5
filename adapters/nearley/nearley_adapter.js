// Drives nearley's compiler and parser. NEARLEY names the folder of a working copy.
"use strict";

const { Verdict } = require("../lib/javascript/loop");
const { findPackage, nodeScript } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */
/** @typedef {import("../lib/javascript/protocol").Tree} Tree */

const { exports: nearley, folder, version } = findPackage("nearley", "NEARLEY");
const language = require(`${folder}/lib/nearley-language-bootstrapped`);
const compile = require(`${folder}/lib/compile`);
const generate = require(`${folder}/lib/generate`);

// nearley builds every parse of every prefix, so ambiguity rightly costs it exponential time.
const MAX_NODES = 20000;

/**
 * The first rule is the start. Each rule's postprocessor is node(label).
 * @param {Grammar} grammar
 * @param {(rule: Grammar["rules"][0]) => string | number} label
 */
function source(grammar, label) {
  const rules = [
    ...grammar.rules.filter(({ lhs }) => lhs === grammar.start),
    ...grammar.rules.filter(({ lhs }) => lhs !== grammar.start),
  ];
  const symbol = (/** @type {string} */ name) =>
    grammar.letters.has(name) ? `"${grammar.letters.get(name)}"` : name;
  const body = (/** @type {string[]} */ rhs) => rhs.map(symbol).join(" ") || "null";
  return rules.map((rule) => `${rule.lhs} -> ${body(rule.rhs)} {% node(${label(rule)}) %}\n`).join("");
}

/**
 * @param {Grammar} grammar
 * @returns {Record<string, string>} The terminal that each letter spells.
 */
function terminalsOf(grammar) {
  return Object.fromEntries([...grammar.letters].map(([name, letter]) => [letter, name]));
}

/** @param {Grammar} grammar */
function build(grammar) {
  const terminals = terminalsOf(grammar);
  let nodes = 0;
  const node = (/** @type {number} */ rule) => (/** @type {Tree[]} */ values) => {
    if (++nodes > MAX_NODES) throw new Verdict("limit", "too many parses");
    const children = values.map((value) => (typeof value === "string" ? terminals[value] : value));
    return { rule, children };
  };
  const [parsed] = new nearley.Parser(language).feed(source(grammar, (rule) => rule.number)).results;
  const compiled = { exports: {} };
  new Function("module", "node", generate(compile(parsed, {}), "grammar"))(compiled, node);
  const loaded = nearley.Grammar.fromCompiled(compiled.exports);

  return (/** @type {string[]} */ tokens) => {
    nodes = 0;
    try {
      const trees = new nearley.Parser(loaded).feed(grammar.spell(tokens)).results;
      return trees.length ? { trees } : { errorAt: tokens.length };
    } catch (error) {
      if (error instanceof Error && "offset" in error) return { errorAt: Number(error.offset) };
      throw error;
    }
  };
}

/**
 * @param {Grammar} grammar
 * @param {string[] | undefined} tokens
 */
function reproducer(grammar, tokens) {
  const helpers = `@{%
const terminals = ${JSON.stringify(terminalsOf(grammar))};
const node = (name) => (values) => name + "(" + values.map((v) => terminals[v] || v).join(" ") + ")";
%}
`;
  const building = `const home = process.env.NEARLEY || "nearley";
const nearley = require(home);
console.log("building");
require("child_process").execFileSync("node", [require.resolve(home + "/bin/nearleyc.js"), "grammar.ne", "-o", "grammar.js"]);
const grammar = nearley.Grammar.fromCompiled(require("./grammar.js"));
console.log("built");
`;
  const parsing = `
const text = "${grammar.spell(tokens ?? [])}";
try {
  const trees = new nearley.Parser(grammar).feed(text).results.sort();
  console.log(trees.length ? ["accept", ...trees, "trees: " + trees.length].join("\\n") : "reject at " + text.length);
} catch (error) {
  if (error.offset === undefined) throw error;
  console.log("reject at " + error.offset);
}
`;
  const text = helpers + source(grammar, (rule) => `"${rule.lhs}"`);
  return nodeScript("grammar.ne", text, building + (tokens ? parsing : ""));
}

// nearley lists every parse, and a grammar with a cycle has infinitely many.
const claims = { class: "general", trees: "all", errors: true, unsupported: ["cycles"] };
serve({ name: "nearley", version, ...claims }, build, reproducer);
