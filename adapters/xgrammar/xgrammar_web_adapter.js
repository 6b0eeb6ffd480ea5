// Drives xgrammar's WebAssembly build. XGRAMMAR_WEB names the folder of a working copy's package.
"use strict";

const fs = require("node:fs");
const { Verdict, serveRequests } = require("../lib/javascript/loop");
const { findPackage } = require("../lib/javascript/packages");

const { folder, version, script } = findPackage("@mlc-ai/web-xgrammar", "XGRAMMAR_WEB");

// The package calls itself an ES module, but its bundle loads only as CommonJS.
const bundle = `${folder}/lib/index.js`;
/** @type {any} */
const xgrammar = {};
const load = new Function("exports", "module", "require", "__filename", fs.readFileSync(bundle, "utf8"));
load(xgrammar, {}, require, bundle);

// The engine answers every error with the same abort, and says what is wrong only on the console.
let lastWords = "";
const printError = console.error;
console.error = (text) => {
  if (String(text).startsWith("[FATAL]")) lastWords = String(text).replace(/^\S+ \S*\//, "");
  printError(text);
};

/** @param {(request: any) => Promise<object>} handler */
const explained = (handler) => (/** @type {any} */ request) =>
  handler(request).catch((error) => {
    throw lastWords ? new Verdict("crash", lastWords) : error;
  });

// One compiler serves all the grammars of a vocabulary, as in a server, so its cache is tested.
/** @type {{key?: string, size?: any, tokenizer?: any, compiler?: any, grammar?: any}} */
const engine = {};

/** @param {{gbnf: string, vocabulary: string[]}} request */
async function decoder({ gbnf, vocabulary }) {
  const key = JSON.stringify(vocabulary);
  engine.grammar?.dispose();
  engine.grammar = undefined;
  if (key !== engine.key) {
    engine.compiler?.dispose();
    engine.tokenizer?.dispose();
    const size = vocabulary.length;
    const tokens = [...vocabulary, "</s>"].map((token) => Buffer.from(token, "latin1"));
    const tokenizer = await xgrammar.TokenizerInfo.createTokenizerInfo(tokens, "raw", false, size + 1, [size]);
    const compiler = await xgrammar.GrammarCompiler.createGrammarCompiler(tokenizer);
    Object.assign(engine, { key, size, tokenizer, compiler });
  }
  engine.grammar = await engine.compiler.compileGrammar(gbnf);
  return { status: "ok" };
}

/**
 * @param {number[]} prefix
 * @param {number[]} undone
 */
async function mask(prefix, undone) {
  const matcher = await xgrammar.GrammarMatcher.createGrammarMatcher(engine.grammar);
  const refusedAt = [...prefix, ...undone].findIndex((token) => !matcher.acceptToken(token));
  if (refusedAt < 0 && undone.length) matcher.rollBack(undone.length);
  const words = refusedAt < 0 ? await matcher.getNextTokenBitmask() : [];
  matcher.dispose();
  if (refusedAt >= 0) return { refused_at: refusedAt };
  const allows = (/** @type {number} */ token) => ((words[token >> 5] >> (token & 31)) & 1) === 1;
  return { allowed: [...Array(engine.size).keys()].filter(allows), end: allows(engine.size) };
}

/** @param {{prefixes: number[][], undone?: number[][]}} request */
async function masks({ prefixes, undone }) {
  if (!engine.grammar) throw new Verdict("refused", "there is no grammar yet");
  const results = [];
  for (const [i, prefix] of prefixes.entries()) results.push(await mask(prefix, undone?.[i] ?? []));
  return { results };
}

/** @param {{kind: string, case: {gbnf: string}, right: any}} request */
function reproduce(request) {
  const { vocabulary, prefix, undone, allowed, end } = request.right;
  const json = JSON.stringify;
  const size = vocabulary.length;
  const checks = prefix && [
    "  const matcher = await xg.GrammarMatcher.createGrammarMatcher(grammar);",
    `  for (const token of ${json([...prefix, ...undone])}) assert(matcher.acceptToken(token));`,
    undone.length ? `  matcher.rollBack(${undone.length});` : "",
    "  const mask = await matcher.getNextTokenBitmask();",
    "  const allowed = [...tokens.keys()].filter((token) => (mask[token >> 5] >> (token & 31)) & 1);",
    `  assert.deepEqual(allowed, ${json(end ? [...allowed, size] : allowed)});`,
  ];
  const lines = [
    'const xg = {}, bundle = (FOLDER) + "/lib/index.js", source = require("fs").readFileSync(bundle, "utf8");',
    'new Function("exports", "module", "require", "__filename", source)(xg, {}, require, bundle);',
    `const tokens = ${json([...vocabulary, "</s>"])}.map((token) => Buffer.from(token, "latin1"));`,
    "(async () => {",
    `  const tokenizer = await xg.TokenizerInfo.createTokenizerInfo(tokens, "raw", false, ${size + 1}, [${size}]);`,
    "  const compiler = await xg.GrammarCompiler.createGrammarCompiler(tokenizer);",
    `  const grammar = await compiler.compileGrammar(${json(request.case.gbnf)});`,
    ...(checks ?? []),
    "})().catch((error) => { console.error(error.message ?? error); process.exit(1); });",
  ];
  return { script: script(request, lines), asserts: true };
}

const hello = { name: "xgrammar-web", version, path: folder, kind: "decoder", rollback: true, reproduces: true };
serveRequests({ hello: () => hello, decoder: explained(decoder), masks: explained(masks), reproduce });
