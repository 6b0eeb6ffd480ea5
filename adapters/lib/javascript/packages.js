// Finds a tool's npm package, for its adapter and for its reproducers.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

/**
 * The working copy that the variable names, or else the installed package. Exits if there is none.
 * @param {string} name
 * @param {string} variable
 * @returns {{exports: any, folder: string, version: string}}
 */
function findPackage(name, variable) {
  const chosen = process.env[variable];
  const candidates = chosen
    ? [path.resolve(chosen)]
    : (require.resolve.paths(name) ?? []).map((folder) => path.join(folder, name));
  const folder = candidates.find((place) => fs.existsSync(path.join(place, "package.json")));
  if (!folder) {
    console.error(`${chosen || name} is missing: install npm's ${name}, or set ${variable} to its folder`);
    process.exit(1);
  }
  const { version } = require(path.join(folder, "package.json"));
  return {
    // A package that is an ES module has to be imported instead.
    get exports() {
      return require(folder);
    },
    folder,
    version,
  };
}

/**
 * The command with this text on its standard input; the shell expands nothing in it.
 * @param {string} command
 * @param {string} text
 */
function hereDocument(command, text) {
  const lines = text.replace(/\n$/, "").split("\n");
  let end = "EOF";
  while (lines.includes(end)) end += "_";
  return [`${command} <<'${end}'`, ...lines, end, ""].join("\n");
}

/**
 * A shell script that writes a grammar to a file and runs a program, with the packages that the
 * adapter would find.
 * @param {string} file
 * @param {string} grammar
 * @param {string} program
 */
function nodeScript(file, grammar, program) {
  return [
    "#!/bin/sh",
    "# Packages come from ./node_modules, or else from one of these folders.",
    'NODE_PATH="$NODE_PATH:${PARSECHECK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/parsecheck}/npm/node_modules"',
    'NODE_PATH="$NODE_PATH:${NPM_CONFIG_PREFIX:-/usr/local}/lib/node_modules"',
    'export NODE_PATH="$NODE_PATH:$(dirname "$(command -v node)")/../lib/node_modules"',
    hereDocument(`cat >${file}`, grammar) + hereDocument("node -", program),
  ].join("\n");
}

module.exports = { findPackage, hereDocument, nodeScript };
