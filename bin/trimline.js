#!/usr/bin/env node
// Starts the bundle, with the V8 code cache that the build left beside it. V8 ignores a cache from another version.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const bundle = path.join(__dirname, '..', 'dist', 'trimline.cjs');

function readCodeCache() {
  try {
    return fs.readFileSync(`${bundle}.cache`);
  } catch {
    return undefined;
  }
}

function start() {
  const source = `(function (module, require) {${fs.readFileSync(bundle, 'latin1')}\n})`;
  const script = new vm.Script(source, { filename: bundle, cachedData: readCodeCache() });
  const loaded = {};
  script.runInThisContext()(loaded, require);
  return { script, done: loaded.exports.internal.main(__filename) };
}

// The build runs this file too, and saves what V8 has compiled by the end.
module.exports = start();
