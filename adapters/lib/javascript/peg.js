// The adapter protocol for tools that take parsing expression grammars.
"use strict";

const { Verdict, checkInstallation, serveRequests } = require("./loop");

// Up to these sizes, a stack overflow means endless recursion, so it is not a limit.
const FEW_NODES = 32;
const SHORT_TEXT = 8;

/**
 * @typedef {{kind: string, parts?: Node[], name?: string, text?: string, ranges?: number[][],
 *   negated?: boolean, min?: number, max?: number | null}} Node
 * @typedef {Map<string, Node>} Rules The start rule is the first, and is called S.
 * @typedef {{end: number | null, spans?: [string, number, number][], farthest?: number}} Result
 * @typedef {(rules: Rules, keys: string[]) => string[]} Program Lines that define match(text), which
 *   gives a Result with at least these keys. In them, require(PACKAGE) loads the tool. With the key
 *   "edits", match(text, edits) gives the Result of the text and that after each edit.
 */

/**
 * @param {Node} node
 * @returns {Node[]}
 */
function nodesOf(node) {
  return [node, ...(node.parts ?? []).flatMap(nodesOf)];
}

/**
 * Renames the rules, so that no name is a keyword of the tool.
 * @param {{start: string, rules: {lhs: string, body: Node}[]}} grammar
 */
function renamed({ start, rules: listed }) {
  const given = [start, ...listed.map(({ lhs }) => lhs).filter((name) => name !== start)];
  const names = new Map(given.map((name, n) => [name, "SABCDEFGH"[n] ?? `N${n}`]));
  const nodes = listed.flatMap(({ body }) => nodesOf(body));
  for (const node of nodes) node.name &&= names.get(node.name);
  const bodies = new Map(listed.map(({ lhs, body }) => [lhs, body]));
  /** @type {Rules} */
  const rules = new Map([...names].map(([old, name]) => [name, /** @type {Node} */ (bodies.get(old))]));
  const givenNames = new Map([...names].map(([old, name]) => [name, old]));
  return { rules, names, givenNames, isSmall: nodes.length <= FEW_NODES };
}

/**
 * Letters and digits stay, and all else is written by its number.
 * @param {string} text
 */
function escaped(text) {
  return text.replace(/[^a-zA-Z0-9]/gu, (character) => {
    const digits = Number(character.codePointAt(0)).toString(16);
    if (digits.length > 4) return `\\u{${digits}}`;
    return digits.length > 2 ? `\\u${digits.padStart(4, "0")}` : `\\x${digits.padStart(2, "0")}`;
  });
}

/**
 * @template T
 * @param {boolean} isSmall
 * @param {() => T} driveTool
 * @returns {T | undefined} Nothing if a large case has filled the stack.
 */
function withinStack(isSmall, driveTool) {
  try {
    return driveTool();
  } catch (error) {
    if (!isSmall && error instanceof RangeError && error.message.includes("call stack")) return undefined;
    throw error;
  }
}

/**
 * Answers requests until standard input ends. The same program runs here and in a reproducer.
 * @param {{name: string, supports: string[], spans?: boolean, farthest?: boolean, edits?: boolean}} hello
 * @param {ReturnType<import("./packages").findPackage>} tool
 * @param {Program} program
 */
function serve(hello, tool, program) {
  const library = tool.exports;
  /** @type {(rules: Rules) => (text: string, edits?: object[]) => any} */
  const build = (rules) => {
    const lines = [...program(rules, ["end", "spans", "farthest", ...(hello.edits ? ["edits"] : [])]), "return match;"];
    return new Function("require", "PACKAGE", lines.join("\n"))(() => library);
  };
  checkInstallation(() => build(new Map([["S", { kind: "text", text: "a" }]]))("a"));
  /** @type {((text: string, edits?: object[]) => object) | undefined} */
  let loaded;
  serveRequests({
    hello: () => ({ kind: "peg", reproduces: true, version: tool.version, path: tool.folder, ...hello }),
    peg({ grammar }) {
      loaded = undefined;
      const { rules, givenNames, isSmall } = renamed(grammar);
      let match;
      try {
        match = withinStack(isSmall, () => build(rules));
      } catch (error) {
        if (error instanceof RangeError || error instanceof TypeError) throw error;
        throw new Verdict("refused", String(error));
      }
      if (!match) throw new Verdict("limit", "the stack is full");
      const matchText = match;
      const named = (/** @type {Result | undefined} */ result) => {
        const spans = result?.spans?.map(([name, ...ends]) => [givenNames.get(name), ...ends]);
        return result ? { ...result, spans } : { limit: true };
      };
      loaded = (text, edits) => {
        const got = withinStack(isSmall && text.length <= SHORT_TEXT, () => matchText(text, edits));
        return edits ? [text, ...edits].map((_, i) => named(got?.[i])) : named(got);
      };
      return { status: "ok" };
    },
    match({ texts }) {
      if (!loaded) throw new Verdict("refused", "unexpected match request");
      return { results: texts.map((/** @type {string} */ text) => loaded?.(text)) };
    },
    read({ documents }) {
      if (!loaded) throw new Verdict("refused", "unexpected read request");
      return { results: documents.map((/** @type {any} */ { text, edits }) => loaded?.(text, edits)) };
    },
    reproduce({ kind, grammar, case: { text, documents: [document] = [] }, right }) {
      const { rules, names } = renamed(grammar);
      if (document) {
        const characters = [...document.text];
        for (const { from, to, insert } of document.edits) characters.splice(from, to - from, ...insert);
        const edited = `match("${escaped(document.text)}", ${JSON.stringify(document.edits)}).pop()`;
        const check = `assert.deepStrictEqual(${edited}, match("${escaped(characters.join(""))}"));`;
        return { script: tool.script({ kind }, [...program(rules, ["end", "edits"]), check]), asserts: true };
      }
      const key = kind === "wrong-tree" ? "spans" : kind === "wrong-error-position" ? "farthest" : "end";
      right.spans &&= right.spans.map((/** @type {any[]} */ [name, ...ends]) => [names.get(name), ...ends]);
      const lines = program(rules, [key]);
      if (text !== undefined) lines.push(`const got = match("${escaped(text)}");`);
      if (key in right) lines.push(`assert.deepStrictEqual(got.${key}, ${JSON.stringify(right[key])});`);
      return { script: tool.script({ kind }, lines), asserts: true };
    },
  });
}

module.exports = { escaped, serve };
