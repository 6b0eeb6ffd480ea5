// Drives Chevrotain's parser. CHEVROTAIN names the folder of a working copy.
"use strict";

const path = require("node:path");
const { pathToFileURL } = require("node:url");

const { Verdict } = require("../lib/javascript/loop");
const { findPackage, nodeScript } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");
const { firstFitOrder } = require("./first_fit");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */

const LOOKAHEAD = 3; // its default
const LIMITS = /more than 256 alternatives|Invalid DSL Method idx value/;

const { folder, version } = findPackage("chevrotain", "CHEVROTAIN");
const { exports: entries, main, engines } = require(path.join(folder, "package.json"));
const entry = pathToFileURL(path.join(folder, entries?.["."]?.import ?? main)).href;

/**
 * Statements that define `lexer` and `parser`.
 * @param {Grammar} grammar
 * @param {(rule: Grammar["rules"][0], children: string) => string} node The value of a rule.
 */
function source(grammar, node) {
  const rules = firstFitOrder(grammar, LOOKAHEAD).map(({ lhs, rules }) => {
    // Within a rule, each use of a symbol needs a number of its own.
    const uses = new Map();
    const call = (/** @type {string} */ name) => {
      const use = uses.get(name) ?? 0;
      uses.set(name, use + 1);
      return grammar.letters.has(name) ? `$.consume(${use}, ${name}).tokenType.name` : `$.subrule(${use}, $.${name})`;
    };
    const bodies = rules.map((rule) => {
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

/**
 * @param {Grammar} grammar
 * @param {string[] | undefined} tokens
 */
function reproducer(grammar, tokens) {
  const building = `console.log("building");
${source(grammar, (rule, children) => `"${rule.lhs}(" + [${children}].join(" ") + ")"`)}
console.log("built");
`;
  const parsing = `parser.input = lexer.tokenize("${grammar.spell(tokens ?? [])}").tokens;
const tree = parser.${grammar.start}();
console.log(parser.errors.length ? "reject" : "accept\\n" + tree);
`;
  const program = `import * as chevrotain from "${entry}";\n${building}${tokens ? parsing : ""}`;
  return nodeScript("reproduce.mjs", program, 'import("./reproduce.mjs");');
}

// On a Node.js that is too old for it, Chevrotain would seem to crash.
if (parseInt(process.versions.node) < Number(/^>=\s*(\d+)/.exec(engines?.node ?? "")?.[1])) {
  console.error(`Chevrotain ${version} needs Node.js ${engines.node}, and this is ${process.version}`);
  process.exit(1);
}

// Its lookahead also sees rules that derive nothing, which first_fit.js does not.
const claims = { class: "some", trees: "one", unsupported: ["left-recursion", "useless-symbols"] };
import(entry).then((chevrotain) =>
  serve({ name: "chevrotain", version, path: folder, ...claims }, (grammar) => build(chevrotain, grammar), reproducer),
);
