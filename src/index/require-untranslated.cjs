// tsx turns each ES module that is required into CommonJS, and leaves those that are imported alone. beanwire would be
// there twice, with the parts that it loads on demand belonging to the other copy.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');

/** Gives Node's own instance of an ES module in this folder, or nothing if a plain `require` will do. */
module.exports = function requireUntranslated(name) {
  // Of the extensions, `.tsx` is the one that Node never claims itself.
  if (!Module._extensions?.['.tsx'] || !process.features.require_module) return undefined;
  const file = join(__dirname, name);
  const loaded = new Module(file);
  // What `require` does for an ES module once the hooks have passed it on.
  loaded._compile(readFileSync(file, 'utf8'), file, 'module');
  return loaded.exports;
};
