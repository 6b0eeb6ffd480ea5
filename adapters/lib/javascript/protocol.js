// The adapter protocol for parser generators. Reproducers print the same lines as in Python.
"use strict";

const { Grammar } = require("./grammar");
const { Verdict, serveRequests } = require("./loop");

const DEFAULT_MAX_TREES = 1000;
const TOO_SMALL_TO_FILL_A_STACK = 100;

/**
 * @typedef {string | {rule: number, children: Tree[]}} Tree A leaf is a renamed terminal.
 * @typedef {{trees: Tree[]} | {errorAt?: number}} Result
 * @typedef {(tokens: string[]) => Result} Parse
 * @typedef {{name: string, version: string, class: string, trees: string, errors?: boolean,
 *   precedence?: boolean, unsupported?: string[], path?: string}} Hello
 */

/**
 * Writes a tree without recursion, since it can be deep. A separator goes before each subtree.
 * @param {Tree} tree
 * @param {(name: string) => string} leaf
 * @param {(rule: number) => string} open
 * @param {string} separator
 * @param {string} close
 */
function write(tree, leaf, open, separator, close) {
  let text = "";
  /** @type {(Tree | null)[]} */
  const pending = [tree];
  for (let item; (item = pending.pop()) !== undefined; ) {
    if (item === null) {
      text += close;
    } else if (typeof item === "string") {
      text += separator + leaf(item);
    } else {
      text += separator + open(item.rule);
      pending.push(null, ...[...item.children].reverse());
    }
  }
  return text.slice(separator.length);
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
  const leaf = (/** @type {string} */ name) => JSON.stringify(grammar.givenNames.get(name) ?? name);
  const trees = result.trees.slice(0, maxTrees).map((tree) => write(tree, leaf, (n) => `[${n}`, ",", "]"));
  return `{"accept":true,"trees":[${trees.join(",")}]}`;
}

/**
 * The lines that a reproducer prints for the tool's answer.
 * @param {Hello} hello
 * @param {(grammar: Grammar) => Parse} build
 * @param {string} kind
 * @param {Grammar} grammar
 * @param {string[] | undefined} tokens
 */
function shows(hello, build, kind, grammar, tokens) {
  if (kind === "crash" || kind === "hang") return [tokens ? "built" : "building"];
  let parse;
  try {
    parse = build(grammar);
  } catch (error) {
    if (error instanceof Verdict) return [error.status];
    throw error;
  }
  if (!tokens) return ["built"];
  const result = parse(tokens);
  if (!("trees" in result)) return [hello.errors ? `reject at ${result.errorAt}` : "reject"];
  if (!kind.endsWith("-tree")) return ["accept"];
  const open = (/** @type {number} */ rule) => `${grammar.rules[rule].lhs}(`;
  const trees = result.trees.map((tree) => write(tree, String, open, " ", ")").replaceAll("( ", "("));
  return ["accept", ...trees.sort(), ...(hello.trees === "all" ? [`trees: ${trees.length}`] : [])];
}

/**
 * Answers requests until standard input ends.
 * @param {Hello} hello
 * @param {(grammar: Grammar) => Parse} build It may throw a Verdict, and so may its result.
 * @param {(grammar: Grammar, tokens: string[] | undefined) => string} reproducer
 */
function serve(hello, build, reproducer) {
  /** @type {{grammar: Grammar, parse: Parse} | undefined} */
  let loaded;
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
    reproduce(request) {
      const grammar = new Grammar(request.case.grammar);
      const tokens = request.case.word?.map(grammar.rename);
      const lines = shows(hello, build, request.kind, grammar, tokens);
      return { script: reproducer(grammar, tokens), shows: lines.join("\n") };
    },
  });
}

module.exports = { serve };
