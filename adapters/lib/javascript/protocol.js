// The adapter protocol for parser generators.
"use strict";

const { Grammar } = require("./grammar");
const { Verdict, checkInstallation, serveRequests } = require("./loop");

const DEFAULT_MAX_TREES = 1000;
const TOO_SMALL_TO_FILL_A_STACK = 100;

/**
 * @typedef {string | {rule: number, children: Tree[]}} Tree A leaf is a renamed terminal.
 * @typedef {{trees: Tree[]} | {errorAt?: number}} Result
 * @typedef {(tokens: string[]) => Result} Parse
 * @typedef {{name: string, version: string, path: string, class: string, trees: string, errors?: boolean,
 *   precedence?: boolean, unsupported?: string[], operators?: string[]}} Hello
 * @typedef {{kind: string, grammar: Grammar, word?: string[], status?: string, accept?: boolean,
 *   error_at?: number, trees?: Named[]}} Test What a reproducer asserts: the request's "right".
 * @typedef {string | any[]} Named A tree as people write it: ["S", "a", ["S"]].
 */

/**
 * Writes a tree as JSON without recursion, since it can be deep.
 * @param {Grammar} grammar
 * @param {Tree} tree
 */
function write(grammar, tree) {
  let text = "";
  /** @type {(Tree | null)[]} */
  const pending = [tree];
  for (let item; (item = pending.pop()) !== undefined; ) {
    if (item === null) {
      text += "]";
    } else if (typeof item === "string") {
      text += "," + JSON.stringify(grammar.givenNames.get(item) ?? item);
    } else {
      text += `,[${item.rule}`;
      pending.push(null, ...[...item.children].reverse());
    }
  }
  return text.slice(1);
}

/**
 * A stack overflow counts as a limit, unless the input is so small that it means endless recursion.
 * @template T
 * @param {Grammar} grammar
 * @param {number} length The word's.
 * @param {() => T} driveTool
 */
function withinStack(grammar, length, driveTool) {
  try {
    return driveTool();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    const symbols = grammar.rules.reduce((sum, rule) => sum + rule.rhs.length, 0);
    const size = symbols + grammar.alternatives.size * (length + 1);
    throw size > TOO_SMALL_TO_FILL_A_STACK ? new Verdict("limit", error.message) : error;
  }
}

/**
 * @param {Grammar} grammar
 * @param {Parse} parse
 * @param {string[]} tokens
 * @param {number} maxTrees
 */
function resultJson(grammar, parse, tokens, maxTrees) {
  let result;
  try {
    result = withinStack(grammar, tokens.length, () => parse(tokens));
  } catch (error) {
    if (error instanceof Verdict && error.status === "limit") return '{"limit":true}';
    throw error;
  }
  if (!("trees" in result)) return JSON.stringify({ accept: false, error_at: result.errorAt });
  const trees = result.trees.slice(0, maxTrees).map((tree) => write(grammar, tree));
  return `{"accept":true,"trees":[${trees.join(",")}]}`;
}

/**
 * @param {any} request
 * @returns {Test}
 */
function testOf({ kind, case: subject, right = {} }) {
  const grammar = new Grammar(subject.grammar, true);
  /** @type {(tree: any) => Named} */
  const named = (tree) =>
    Array.isArray(tree) ? [grammar.rules[tree[0]].lhs, ...tree.slice(1).map(named)] : grammar.rename(tree);
  const word = "accept" in right ? subject.word.map(grammar.rename) : undefined;
  return { ...right, kind, grammar, word, trees: right.trees?.map(named) };
}

/**
 * Answers requests until standard input ends.
 * @param {Hello} hello
 * @param {(grammar: Grammar) => Parse} build It may throw a Verdict, and so may its result.
 * @param {(test: Test) => string} reproducer A script that fails until the tool is fixed.
 */
function serve(hello, build, reproducer) {
  /** @type {{grammar: Grammar, parse: Parse} | undefined} */
  let loaded;
  checkInstallation(() => {
    const rules = [{ lhs: "S", rhs: ["a"] }];
    const simplest = new Grammar({ start: "S", terminals: ["a"], nonterminals: ["S"], rules });
    build(simplest)(simplest.terminals);
  });
  serveRequests({
    hello: () => ({ kind: "parser", reproduces: true, ...hello }),
    grammar(request) {
      loaded = undefined;
      const grammar = new Grammar(request.grammar);
      loaded = { grammar, parse: withinStack(grammar, 0, () => build(grammar)) };
      return { status: "ok" };
    },
    parse({ words, max_trees = DEFAULT_MAX_TREES }) {
      if (!loaded) throw new Verdict("refused", "unexpected parse request");
      const { grammar, parse } = loaded;
      const results = words.map((/** @type {string[]} */ word) =>
        resultJson(grammar, parse, word.map(grammar.rename), max_trees),
      );
      return `{"results":[${results.join(",")}]}`;
    },
    reproduce: (request) => ({ script: reproducer(testOf(request)), asserts: true }),
  });
}

module.exports = { serve };
