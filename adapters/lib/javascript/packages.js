// Finds a tool's npm package, for its adapter and for its reproducers.
"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

/**
 * @typedef {(test: {kind: string}, lines: string[]) => string} Script A shell script that runs these
 *   lines, with `assert` defined. In them, require(PACKAGE) loads the tool, and (FOLDER) is its folder.
 */

/**
 * The working copy that the variable names, or else the installed package. Exits if there is none.
 * @param {string} name
 * @param {string} variable
 * @returns {{exports: any, folder: string, version: string, script: Script}}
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
  // A relative path would mean nothing in the folder of a script.
  const unlessChosen = chosen && !path.isAbsolute(chosen) ? "" : `process.env.${variable} || `;
  /** @type {Script} */
  const script = (test, lines) => {
    const search = chosen ? "" : `NODE_PATH="$NODE_PATH:${inQuotes(folder.slice(0, -name.length - 1))}" `;
    const program = ['const assert = require("assert");', ...lines.filter(Boolean)]
      .join("\n")
      .replaceAll("(PACKAGE)", () => `(${unlessChosen}${JSON.stringify(chosen ? folder : name)})`)
      .replaceAll("(FOLDER)", () => `(${unlessChosen}${JSON.stringify(folder)})`);
    return hereDocument(`${search}${test.kind === "hang" ? "timeout 5 " : ""}${nodeCommand()} -`, program);
  };
  return {
    // A package that is an ES module has to be imported instead.
    get exports() {
      return require(folder);
    },
    folder,
    version,
    script,
  };
}

/** @param {string} file A path, to stand between the shell's double quotes. */
function inQuotes(file) {
  const escaped = file.replace(/[\\$"`]/g, "\\$&");
  return escaped.startsWith(`${os.homedir()}/`) ? escaped.replace(os.homedir(), "$HOME") : escaped;
}

/** The Node.js that runs the adapter, by its path unless it is the system's. */
function nodeCommand() {
  const places = (process.env.PATH ?? "").split(":").map((folder) => path.resolve(folder, "node"));
  const node = places.find((place) => fs.existsSync(place)) ?? process.execPath;
  return node.startsWith("/usr/") ? "node" : `"${inQuotes(node)}"`;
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

module.exports = { findPackage, hereDocument };
