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

const compiled = { source: fs.readFileSync(bundle, 'latin1'), cachedData: readCodeCache() };
const script = new vm.Script(compiled.source, { filename: bundle, cachedData: compiled.cachedData });
const loaded = {};
script.runInThisContext()(loaded, require);
loaded.exports.internal.main({ script: __filename, compiled }).then((exitCode) => {
  process.exitCode = exitCode;
  // All is written by now, except to a Windows console, so there is no need to wait for Node to tidy up.
  if (process.platform !== 'win32') process.exit();
});

// The build runs this file too, and saves what V8 has compiled by the end.
module.exports = script;
