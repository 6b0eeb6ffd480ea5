// Drives Lezer in strict mode. LEZER names the folder of a working copy of @lezer/generator.
"use strict";

const { Verdict } = require("../lib/javascript/loop");
const { WITHOUT_COUNTS, infix } = require("../lib/javascript/operators");
const { findPackage } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");
const { verdictOf } = require("./verdicts");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */
/** @typedef {import("../lib/javascript/protocol").Tree} Tree */
/** @typedef {import("../lib/javascript/protocol").Test} Test */

const { exports: lezer, folder, version, script } = findPackage("@lezer/generator", "LEZER");

// On purpose, Lezer cuts short a parse stack or a tree that is a little deeper than this.
const MAX_DEPTH = 2000;

/** @param {Grammar} grammar */
function source(grammar) {
  // Only a name with a capital, or with this mark, makes a node in the tree.
  const token = (/** @type {string} */ name) => (/^[a-z]/.test(name) ? `${name}[@name=${name}]` : name);
  const rules = [...grammar.alternatives].map(
    ([lhs, bodies]) => `${lhs} { ${bodies.map(({ body }) => infix(body, { empty: '""' })).join(" | ")} }`,
  );
  const tokens = [...grammar.letters].map(([name, letter]) => `${token(name)} { "${letter}" }`);
  return [`@top Top { ${grammar.start} }`, ...rules, `@tokens { ${tokens.join(" ")} }`, ""].join("\n");
}

/**
 * Lezer names a node but not its rule. If the children fit none, the first makes the tree as wrong
 * as it is.
 * @param {Grammar} grammar
 * @param {any} parsed
 * @returns {Tree[]} The children of the top node.
 */
function treesOf(grammar, parsed) {
  const label = (/** @type {Tree} */ tree) =>
    typeof tree === "string" ? tree : grammar.rules[tree.rule].lhs;
  /** @type {Tree[][]} */
  const open = [[]];
  parsed.iterate({
    enter() {
      if (open.push([]) > MAX_DEPTH) throw new Verdict("limit", "the tree is too deep");
    },
    leave(/** @type {{name: string}} */ { name }) {
      const children = open.pop() ?? [];
      const siblings = open[open.length - 1];
      const rules = grammar.alternatives.get(name);
      if (rules) {
        const body = children.map(label).join(" ");
        const rule = rules.find(({ rhs }) => rhs.join(" ") === body) ?? rules[0];
        siblings.push({ rule: rule.number, children });
      } else {
        siblings.push(...(name === "Top" ? children : [name]));
      }
    },
  });
  return open[0];
}

/** @param {Grammar} grammar */
function generate(grammar) {
  try {
    return lezer.buildParser(source(grammar), { warn() {} }).configure({ strict: true });
  } catch (error) {
    throw error instanceof lezer.GenError ? verdictOf(error) : error;
  }
}

/** @param {Grammar} grammar */
function build(grammar) {
  const parser = generate(grammar);
  const longestRule = Math.max(...grammar.rules.map(({ rhs }) => rhs.length));
  return (/** @type {string[]} */ tokens) => {
    if (tokens.length * longestRule >= MAX_DEPTH) throw new Verdict("limit", "the word is too long");
    try {
      return { trees: treesOf(grammar, parser.parse(grammar.spell(tokens))) };
    } catch (error) {
      if (error instanceof SyntaxError) return { errorAt: undefined };
      throw error;
    }
  };
}

/**
 * As Lezer prints a tree.
 * @param {import("../lib/javascript/protocol").Named} tree
 * @returns {string}
 */
function printed(tree) {
  if (typeof tree === "string") return tree;
  return tree.length > 1 ? `${tree[0]}(${tree.slice(1).map(printed)})` : `${tree[0]}`;
}

/** @param {Test} test */
function reproducer(test) {
  const lines = ["const { buildParser, GenError } = require(PACKAGE);"];
  lines.push(`const grammar = \`\n${source(test.grammar)}\`;`);
  if (test.status === "conflict") {
    lines.push("assert.throws(() => buildParser(grammar), /reduce conflict/);");
  } else if (!test.status) {
    lines.push("try { buildParser(grammar); } catch (error) { if (!(error instanceof GenError)) throw error; }");
  } else {
    lines.push("const parser = buildParser(grammar).configure({ strict: true });");
  }
  if (test.word) {
    const parse = `parser.parse("${test.grammar.spell(test.word)}")`;
    const tree = test.trees && `assert.equal(${parse}.toString(), "Top(${printed(test.trees[0])})");`;
    lines.push(tree ?? (test.accept ? `${parse};` : `assert.throws(() => ${parse}, SyntaxError);`));
  }
  return script(test, lines);
}

const claims = { class: "lr", trees: "one", unsupported: ["duplicate-rules"], operators: WITHOUT_COUNTS };
serve({ name: "lezer", version, path: folder, ...claims }, build, reproducer);
