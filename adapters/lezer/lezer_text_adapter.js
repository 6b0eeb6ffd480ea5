// Drives Lezer as an editor does: on real text, with error recovery and with reuse after edits.
"use strict";

const { Grammar } = require("../lib/javascript/grammar");
const { serveRequests } = require("../lib/javascript/loop");
const { WITHOUT_COUNTS, infix } = require("../lib/javascript/operators");
const { findPackage } = require("../lib/javascript/packages");
const { escaped } = require("../lib/javascript/peg");
const { verdictOf } = require("./verdicts");

/**
 * @typedef {{start: string, tail?: string, end?: string}} Spelling
 * @typedef {{grammar: import("../lib/javascript/grammar").Source, tokens: Record<string, Spelling>,
 *   skipped: Spelling[]}} Language
 * @typedef {{text: string, edits: {from: number, to: number, insert: string}[]}} Document
 * @typedef {{accept: boolean, nodes: [string, number, number, number][]}} Result
 */

const { exports: lezer, folder, version, script } = findPackage("@lezer/generator", "LEZER");

// On purpose, Lezer cuts short a tree that is too deep, or many nested nodes longer than this.
const MAX_NESTED_LENGTH = 2000;

/** @param {Spelling} spelling */
function pattern({ start, tail, end }) {
  const rest = end ? ` ![${escaped(end)}]* "${escaped(end)}"` : tail ? ` $[${escaped(tail)}]*` : "";
  return `"${escaped(start)}"${rest}`;
}

/**
 * A comment is a node, as it is in real grammars. Blanks are not.
 * @param {Grammar} grammar
 * @param {Language} language
 */
function source(grammar, { tokens, skipped }) {
  const skips = skipped.map(({ end }, i) => `${end ? "Comment" : "blank"}${i}`);
  const spelled = [
    ...Object.entries(tokens).map(([given, spelling]) => {
      const name = grammar.rename(given);
      return `${name}[@name=${name}] { ${pattern(spelling)} }`;
    }),
    ...skipped.map((spelling, i) => `${skips[i]} { ${pattern(spelling)} }`),
  ];
  return [
    `@top Top { ${grammar.start} }`,
    ...grammar.rules.map(({ lhs, body }) => `${lhs} { ${infix(body, { empty: '""' })} }`),
    ...(skips.length ? [`@skip { ${skips.join(" | ")} }`] : []),
    `@tokens { ${spelled.join(" ")} }`,
  ];
}

/**
 * Lines that define read(document). They run here and in a reproducer. Lezer counts UTF-16 units.
 * It reuses nothing in a short text, unless its two thresholds are turned down.
 * @param {Grammar} grammar
 * @param {Language} language
 */
function program(grammar, language) {
  return `const { TreeFragment } = require(require.resolve("@lezer/common", { paths: [require.resolve(PACKAGE)] }));
const built = require(PACKAGE).buildParser(String.raw\`
${source(grammar, language).join("\n")}
\`, { warn() {} });
function result(tree, text) {
  const nodes = [], places = [...text, "."].flatMap((character, i) => Array(character.length).fill(i));
  let depth = 0;
  tree.iterate({
    enter({ name, type, from, to }) {
      if (/^Comment/.test(name)) return false;
      if (!type.isTop) nodes.push([type.isError ? "" : name, depth++, places[from] ?? from, places[to] ?? to]);
    },
    leave() { depth--; },
  });
  return { accept: nodes.every(([name]) => name), nodes };
}
function read({ text, edits }) {
  const [bufferLength, minGap] = text.length > 4096 ? [1024, 128] : [4, 2];
  const parser = built.configure({ bufferLength });
  let tree = parser.parse(text);
  return [result(tree, text), ...edits.map(({ from, to, insert }) => {
    const [fromA, toA] = [from, to].map((place) => [...text].slice(0, place).join("").length);
    const change = { fromA, toA, fromB: fromA, toB: fromA + insert.length };
    text = text.slice(0, fromA) + insert + text.slice(toA);
    tree = parser.parse(text, TreeFragment.applyChanges(TreeFragment.addTree(tree), [change], minGap));
    return result(tree, text);
  })];
}`;
}

/**
 * @param {Grammar} grammar
 * @param {string[]} path The nonterminals that lead to the last one.
 * @returns {boolean}
 */
function isRecursive(grammar, path = [grammar.start]) {
  const called = new Set(grammar.alternatives.get(path[path.length - 1])?.[0].rhs);
  return [...called].some((name) => path.includes(name) || isRecursive(grammar, [...path, name]));
}

/**
 * @param {Language} language
 * @returns {(document: Document) => object[]}
 */
function build(language) {
  const grammar = new Grammar(language.grammar, true);
  const given = [...language.grammar.terminals, ...language.grammar.nonterminals];
  const names = new Map(given.map((name) => [grammar.rename(name), name]));
  /** @type {(document: Document) => Result[]} */
  let read;
  try {
    read = new Function("require", "PACKAGE", `${program(grammar, language)}\nreturn read;`)(require, folder);
  } catch (error) {
    throw error instanceof lezer.GenError ? verdictOf(error) : error;
  }
  const longest = isRecursive(grammar) ? MAX_NESTED_LENGTH / grammar.rules.length : Infinity;
  return (document) => {
    const { text, edits } = document;
    if (edits.reduce((sum, { insert }) => sum + insert.length, text.length) >= longest) {
      return Array(edits.length + 1).fill({ limit: true });
    }
    return read(document).map(({ accept, nodes }) => ({
      accept,
      nodes: nodes.map(([name, ...rest]) => [names.get(name) ?? name, ...rest]),
    }));
  };
}

/** @param {{kind: string, case: Language & {documents: Document[]}, right: Partial<Result>}} request */
function reproducer({ kind, case: subject, right }) {
  if (kind === "wrong-recovery") return {};
  const grammar = new Grammar(subject.grammar, true);
  const lines = [program(grammar, subject)];
  if (right.accept !== undefined) {
    lines.push(`const got = read(${JSON.stringify(subject.documents[0])}).pop();`);
    lines.push(`assert.equal(got.accept, ${right.accept});`);
  }
  if (right.nodes && kind !== "rejects-sentence") {
    const nodes = right.nodes.map(([name, ...rest]) => [grammar.rename(name), ...rest]);
    lines.push(`const right = ${JSON.stringify(nodes)}; // null is any place`);
    lines.push("assert.deepEqual(got.nodes, right.map((node, i) => node.map((value, j) => value ?? got.nodes[i]?.[j])));");
  }
  return { script: script({ kind }, lines), asserts: true };
}

const SIMPLEST = { start: "S", terminals: ["a"], nonterminals: ["S"], rules: [{ lhs: "S", rhs: ["a"] }] };
// A release whose interface the adapter does not fit ends here, and is not accused of crashing.
let loaded = build({ grammar: SIMPLEST, tokens: { a: { start: "a" } }, skipped: [] });
loaded({ text: "", edits: [{ from: 0, to: 0, insert: "a" }] });

const rules = { class: "lr", trees: "one", unsupported: ["duplicate-rules"], operators: WITHOUT_COUNTS };
const claims = { ...rules, text: true, recovery: true, edits: true, words: false };
serveRequests({
  hello: () => ({ name: "lezer-text", version, path: folder, kind: "parser", reproduces: true, ...claims }),
  text(request) {
    loaded = build(request);
    return { status: "ok" };
  },
  read: ({ documents }) => ({ results: documents.map(loaded) }),
  reproduce: reproducer,
});
