// Drives jison: jison_adapter.js lr0|slr|lalr|lr. JISON names the folder of a working copy.
// Its LL mode makes a table but no parser, so there is nothing to run.
"use strict";

const { Verdict } = require("../lib/javascript/loop");
const { findPackage } = require("../lib/javascript/packages");
const { serve } = require("../lib/javascript/protocol");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */
/** @typedef {import("../lib/javascript/protocol").Tree} Tree */
/** @typedef {import("../lib/javascript/protocol").Test} Test */
/** @typedef {Grammar["rules"][0]} Rule */

const mode = process.argv[2];
if (!["lr0", "slr", "lalr", "lr"].includes(mode)) {
  console.error(`usage: ${process.argv[1]} lr0|slr|lalr|lr`);
  process.exit(1);
}
const { exports: jison, folder, version, script } = findPackage("jison", "JISON");

/**
 * Tools differ on which terminal gives a rule its precedence, so yacc's choice is written out.
 * @param {Grammar} grammar
 * @param {Rule} rule
 */
function precedenceOf(grammar, rule) {
  const isRanked = (/** @type {string} */ name) =>
    grammar.precedence.some((level) => level.terminals.includes(name));
  const terminal = rule.prec || rule.rhs.filter((name) => grammar.givenNames.has(name)).pop();
  if (terminal && isRanked(terminal)) return ` %prec ${terminal}`;
  if (rule.rhs.some(isRanked)) throw new Verdict("limit", "jison cannot leave this rule unranked");
  return "";
}

/**
 * @param {Grammar} grammar
 * @param {((rule: Rule) => string | number) | undefined} label What a rule's action calls its node.
 */
function source(grammar, label) {
  const lines = grammar.precedence.map((level) => `%${level.assoc} ${level.terminals.join(" ")}`);
  lines.push(`%start ${grammar.start}`, "%%");
  for (const [lhs, rules] of grammar.alternatives) {
    const bodies = rules.map((rule) => {
      const values = rule.rhs.map((_, i) => `$${i + 1}`).join(", ");
      const action = label ? ` { $$ = yy.node(${label(rule)}, [${values}]); }` : "";
      return `${rule.rhs.join(" ")}${precedenceOf(grammar, rule)}${action}`;
    });
    lines.push(`${lhs} : ${bodies.join(" | ")} ;`);
  }
  return lines.join("\n") + "\n";
}

/** @param {Grammar} grammar */
function build(grammar) {
  /** @type {string[]} */
  const warnings = [];
  jison.print = (/** @type {string} */ text) => warnings.push(text);
  const generator = new jison.Generator(source(grammar, (rule) => rule.number), { type: mode });
  if (generator.conflicts > 0) throw new Verdict("conflict", warnings[0] ?? "");
  const parser = generator.createParser();

  return (/** @type {string[]} */ tokens) => {
    let fetched = 0;
    /** @type {Tree[]} */
    let trees = [];
    parser.yy.node = (/** @type {number} */ rule, /** @type {Tree[]} */ children) => {
      trees = [{ rule, children }];
      return trees[0];
    };
    parser.lexer = {
      yytext: "",
      setInput() {},
      lex() {
        return (this.yytext = tokens[fetched++]);
      },
    };
    try {
      parser.parse("");
    } catch (error) {
      if (error instanceof Error && "hash" in error) return { errorAt: fetched - 1 };
      throw error;
    }
    return { trees };
  };
}

/** @param {Test} test */
function reproducer(test) {
  const grammar = source(test.grammar, test.trees && ((rule) => `"${rule.lhs}"`));
  const lines = [
    "const { Generator } = require(PACKAGE);",
    `const generator = new Generator(\`\n${grammar}\`, { type: "${mode}" });`,
    test.status ? `assert.${test.status === "ok" ? "equal" : "notEqual"}(generator.conflicts, 0);` : "",
  ];
  if (!test.word) return script(test, [...lines, "generator.createParser();"]);
  lines.push(
    `const parser = generator.createParser(), word = ${JSON.stringify(test.word)};`,
    `let fetched = 0${test.trees ? ", tree" : ""};`,
    "parser.lexer = { setInput() {}, lex() { return (this.yytext = word[fetched++]); } };",
    test.trees ? "parser.yy.node = (name, children) => (tree = [name, ...children]);" : "",
    test.accept ? 'parser.parse("");' : 'assert.throws(() => parser.parse(""), /Parse error/);',
    test.trees ? `assert.deepEqual(tree, ${JSON.stringify(test.trees[0])});` : "",
    test.error_at === undefined ? "" : `assert.equal(fetched - 1, ${test.error_at});`,
  );
  return script(test, lines);
}

const claims = { class: mode, trees: "one", errors: true, precedence: mode !== "lr0" };
serve({ name: `jison-${mode}`, version, path: folder, ...claims }, build, reproducer);
