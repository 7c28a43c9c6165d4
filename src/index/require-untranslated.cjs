// tsx turns each ES module that is required into CommonJS, and leaves those that are imported alone. beanwire would be
// there twice, with the parts that it loads on demand belonging to the other copy.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { runInThisContext } = require('node:vm');

/** Gives an entry point, or nothing if a plain `require` of its ES module will do. */
module.exports = function requireUntranslated(name) {
  // A test runner such as Jest has globals of its own, and a `require` that knows only CommonJS.
  if (runInThisContext('Object') !== Object) return requireSandboxed(name);
  // Of the extensions, `.tsx` is the one that Node never claims itself.
  if (!Module._extensions?.['.tsx'] || !process.features.require_module) return undefined;
  const file = join(__dirname, `${name}.js`);
  const loaded = new Module(file);
  // What `require` does for an ES module once the hooks have passed it on.
  loaded._compile(readFileSync(file, 'utf8'), file, 'module');
  return loaded.exports;
};

function requireSandboxed(name) {
  // A bundler, which has no use for this copy, doesn't follow a computed path.
  const load = require(join(__dirname, 'sandboxed.cjs'))[name];
  if (load) return load();
  throw new Error(
    `beanwire/${name} needs Node's own module loader: test it with node:test, or in a child process`,
  );
}
