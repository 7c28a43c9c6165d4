// Node's own module loader, also from inside a test runner's sandbox, where `require` and `import` are the runner's.

/** The bundler defines it for dist/sandboxed.cjs. */
declare const IS_SANDBOXED_BUILD: true | undefined;

/** Whether this is the build for Jest, which runs neither ES modules nor `import()` without a flag. */
export const isSandboxed = typeof IS_SANDBOXED_BUILD !== 'undefined';

function ownModuleApi(): typeof import('node:module') {
  const outside = isSandboxed
    ? (process.getBuiltinModule('node:vm').runInThisContext('process') as NodeJS.Process)
    : process;
  return outside.getBuiltinModule('node:module');
}

/** `require` as a file at this path or URL has it. */
export function nodeRequire(file: string): NodeJS.Require {
  return ownModuleApi().createRequire(file);
}

/**
 * `import(specifier)` as if it stood in `file`. Node has no function for this that is neither experimental nor behind
 * a flag, so a module is compiled under that name, as TypeScript loaders do.
 */
export function importFrom(file: string, specifier: string): Promise<unknown> {
  const importer = new (ownModuleApi().Module)(file) as NodeJS.Module & {
    _compile(code: string, file: string): void;
  };
  importer._compile('module.exports = (specifier) => import(specifier);', file);
  return (importer.exports as (specifier: string) => Promise<unknown>)(specifier);
}
