// Drives Chevrotain's parser. CHEVROTAIN names the folder of a working copy.
"use strict";

const path = require("node:path");
const { pathToFileURL } = require("node:url");

const { Verdict } = require("../lib/javascript/loop");
const { WITHOUT_COUNTS } = require("../lib/javascript/operators");
const { findPackage } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");
const { firstFitOrder } = require("./first_fit");
const { requireOneTokenDecides, statementsFor } = require("./operators");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */

const LOOKAHEAD = 3; // its default
const LIMITS = /more than 256 alternatives|Invalid DSL Method idx value/;

const { folder, version, script } = findPackage("chevrotain", "CHEVROTAIN");
const { exports: entries, main, engines } = require(path.join(folder, "package.json"));
const entryFile = path.join("/", entries?.["."]?.import ?? main);
const entry = pathToFileURL(folder + entryFile).href;

/**
 * Statements that define `lexer` and `parser`.
 * @param {Grammar} grammar
 * @param {(rule: Grammar["rules"][0], children: string) => string} node The value of a rule.
 */
function source(grammar, node) {
  const canBeEmpty = grammar.hasOperators && requireOneTokenDecides(grammar);
  const ordered = canBeEmpty ? grammar.rules.map((rule) => ({ lhs: rule.lhs, rules: [rule] })) : firstFitOrder(grammar, LOOKAHEAD);
  const rules = ordered.map(({ lhs, rules }) => {
    // Within a rule, each use of a symbol needs a number of its own.
    const uses = new Map();
    const call = (/** @type {string} */ name) => {
      const use = uses.get(name) ?? 0;
      uses.set(name, use + 1);
      return grammar.letters.has(name) ? `$.consume(${use}, ${name}).tokenType.name` : `$.subrule(${use}, $.${name})`;
    };
    const bodies = rules.map((rule) => {
      if (canBeEmpty) return `() => { const d = []; ${statementsFor(rule.body, call, canBeEmpty)} return ${node(rule, "...d")}; }`;
      const value = node(rule, rule.rhs.map(call).join(", "));
      return rule.rhs.length ? `() => ${value}` : `EMPTY_ALT(${value})`;
    });
    const choice = `() => $.OR([${bodies.map((body) => `{ ALT: ${body} }`).join(", ")}])`;
    return `$.RULE("${lhs}", ${bodies.length > 1 ? choice : bodies[0]});`;
  });
  const tokens = grammar.terminals.join(", ");
  return [
    "const { createToken, EmbeddedActionsParser, EMPTY_ALT, Lexer } = chevrotain;",
    ...[...grammar.letters].map(([name, letter]) => `const ${name} = createToken({ name: "${name}", pattern: "${letter}" });`),
    `const lexer = new Lexer([${tokens}], { positionTracking: "onlyOffset" });`,
    `const parser = new EmbeddedActionsParser({ ${tokens} }, { maxLookahead: ${LOOKAHEAD} }), $ = parser;`,
    ...rules,
    "parser.performSelfAnalysis();",
  ].join("\n");
}

/**
 * @param {unknown} chevrotain
 * @param {Grammar} grammar
 */
function load(chevrotain, grammar) {
  const code = source(grammar, (rule, children) => `({ rule: ${rule.number}, children: [${children}] })`);
  try {
    return new Function("chevrotain", `${code}\nreturn { lexer, parser };`)(chevrotain);
  } catch (error) {
    const message = error instanceof Error ? error.message : "";
    if (LIMITS.test(message)) throw new Verdict("limit", message);
    throw message.startsWith("Parser Definition Errors") ? new Verdict("conflict", message) : error;
  }
}

/**
 * @param {unknown} chevrotain
 * @param {Grammar} grammar
 * @returns {import("../lib/javascript/protocol").Parse}
 */
function build(chevrotain, grammar) {
  const { lexer, parser } = load(chevrotain, grammar);
  return (/** @type {string[]} */ tokens) => {
    parser.input = lexer.tokenize(grammar.spell(tokens)).tokens;
    const tree = parser[grammar.start]();
    return parser.errors.length ? { errorAt: undefined } : { trees: [tree] };
  };
}

/** @param {import("../lib/javascript/protocol").Test} test */
function reproducer(test) {
  const { grammar, word, trees } = test;
  const lines = source(grammar, (rule, children) => `["${rule.lhs}"${children && ", "}${children}]`).split("\n");
  if (word) {
    lines.push(`parser.input = lexer.tokenize("${grammar.spell(word)}").tokens;`);
    lines.push(`const tree = parser.${grammar.start}();`);
    lines.push(`assert.${test.accept ? "equal" : "notEqual"}(parser.errors.length, 0);`);
    if (trees) lines.push(`assert(${JSON.stringify(trees)}.some((right) => require("util").isDeepStrictEqual(tree, right)), \`got \${JSON.stringify(tree)}\`);`);
  }
  // Without a word, it is just as right to report a conflict.
  const end = word ? "});" : "}).catch((error) => assert.match(error.message, /^Parser Definition Errors/));";
  const start = `import((FOLDER) + ${JSON.stringify(entryFile)}).then((chevrotain) => {`;
  return script(test, [start, ...lines.map((line) => `  ${line}`), end]);
}

// On a Node.js that is too old for it, Chevrotain would seem to crash.
if (parseInt(process.versions.node) < Number(/^>=\s*(\d+)/.exec(engines?.node ?? "")?.[1])) {
  console.error(`Chevrotain ${version} needs Node.js ${engines.node}, and this is ${process.version}`);
  process.exit(1);
}

// Its lookahead also sees rules that derive nothing, which first_fit.js does not.
const claims = { class: "some", trees: "one", unsupported: ["left-recursion", "useless-symbols"], operators: WITHOUT_COUNTS };
import(entry).then((chevrotain) =>
  serve({ name: "chevrotain", version, path: folder, ...claims }, (grammar) => build(chevrotain, grammar), reproducer),
);
