// Drives nearley's compiler and parser. NEARLEY names the folder of a working copy.
"use strict";

const { Verdict } = require("../lib/javascript/loop");
const { WITHOUT_COUNTS, infix } = require("../lib/javascript/operators");
const { findPackage, hereDocument } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */
/** @typedef {import("../lib/javascript/protocol").Tree} Tree */
/** @typedef {import("../lib/javascript/protocol").Test} Test */

const { exports: nearley, folder, version, script } = findPackage("nearley", "NEARLEY");
const language = require(`${folder}/lib/nearley-language-bootstrapped`);
const compile = require(`${folder}/lib/compile`);
const generate = require(`${folder}/lib/generate`);

// nearley builds every parse of every prefix, so ambiguity rightly costs it exponential time.
const MAX_NODES = 20000;

/**
 * The first rule is the start.
 * @param {Grammar} grammar
 * @param {(rule: Grammar["rules"][0]) => string} postprocessor
 */
function source(grammar, postprocessor) {
  const rules = [
    ...grammar.rules.filter(({ lhs }) => lhs === grammar.start),
    ...grammar.rules.filter(({ lhs }) => lhs !== grammar.start),
  ];
  const symbol = (/** @type {string} */ name) =>
    grammar.letters.has(name) ? `"${grammar.letters.get(name)}"` : name;
  const notation = { symbol, empty: "null", beforeSuffix: ":" };
  // A postprocessor belongs to one alternative.
  const lines = rules.flatMap((rule) =>
    (rule.body.kind === "choice" ? rule.body.parts : [rule.body]).map(
      (body) => `${rule.lhs} -> ${infix(body, notation)}${postprocessor(rule)}\n`,
    ),
  );
  return lines.join("");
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
  const node = (/** @type {number} */ rule) => (/** @type {any[]} */ values) => {
    if (++nodes > MAX_NODES) throw new Verdict("limit", "too many parses");
    // An operator gives a nested list, or null for an option that is left out.
    const matched = values.flat(Infinity).filter(Boolean);
    const children = matched.map((value) => (typeof value === "string" ? terminals[value] : value));
    return { rule, children };
  };
  const text = source(grammar, (rule) => ` {% node(${rule.number}) %}`);
  const [parsed] = new nearley.Parser(language).feed(text).results;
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

/** @param {Test} test */
function reproducer(test) {
  const { grammar, word, trees } = test;
  const text = source(grammar, (rule) => (trees ? ` {% (d) => "${rule.lhs}(" + d.flat(Infinity).filter(Boolean).join(" ") + ")" %}` : ""));
  /** @type {(tree: import("../lib/javascript/protocol").Named) => string} */
  const printed = (tree) =>
    typeof tree === "string" ? grammar.spell([tree]) : `${tree[0]}(${tree.slice(1).map(printed).join(" ")})`;
  const lines = [
    "const nearley = require(PACKAGE), nearleyc = require.resolve((PACKAGE) + '/bin/nearleyc.js');",
    'require("child_process").execFileSync("node", [nearleyc, "grammar.ne", "-o", "grammar.js"]);',
    'const parser = new nearley.Parser(nearley.Grammar.fromCompiled(require("./grammar.js")));',
  ];
  const feed = `parser.feed("${grammar.spell(word ?? [])}")`;
  if (trees) {
    const found = test.kind === "repeated-tree" ? `${feed}.results` : `[...new Set(${feed}.results)]`;
    lines.push(`assert.deepEqual(${found}.sort(), ${JSON.stringify(trees.map(printed).sort())});`);
  } else if (word && test.accept) {
    lines.push(`assert.notEqual(${feed}.results.length, 0);`);
  } else if (word && test.error_at === word.length) {
    lines.push(`assert.deepEqual(${feed}.results, []);`);
  } else if (word && test.error_at !== undefined) {
    lines.push(`assert.throws(() => ${feed}, { offset: ${test.error_at} });`);
  } else if (word) {
    lines.push(`try { ${feed}; } catch (error) { if (!("offset" in error)) throw error; parser.results = []; }`);
    lines.push("assert.deepEqual(parser.results, []);");
  }
  return hereDocument("cat >grammar.ne", text) + script(test, lines);
}

// nearley lists every parse, and a grammar with a cycle has infinitely many.
const claims = { class: "general", trees: "all", errors: true, unsupported: ["cycles"], operators: WITHOUT_COUNTS };
serve({ name: "nearley", version, path: folder, ...claims }, build, reproducer);
