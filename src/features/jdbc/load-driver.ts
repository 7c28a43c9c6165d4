import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';

/** Gives one of the application's own packages: from a compiled module that has it, or from beside the XML or the working folder. */
export async function loadDriver(
  { classes, resources }: Container,
  name: string,
  location: SourceLocation | undefined,
): Promise<unknown> {
  const reference = `${name}#default`;
  if (classes.registry.generated) await classes.load(reference, location);
  const embedded = classes.registry.generated && classes.find(reference, location)?.value;
  if (embedded) return embedded;

  const folders = [...resources.classpath, process.cwd()].map((folder) => join(folder, 'index.js'));
  // Our own file finds a peer dependency. A CommonJS bundle doesn't know it.
  for (const from of [location?.file, ...folders, import.meta.url as string | undefined]) {
    const require = from ? createRequire(from) : undefined;
    if (require && isFound(require, name)) return require(name);
  }
  const hint = `run "npm install ${name === 'better-sqlite3' ? 'better-sqlite3@12' : name}"`;
  throw new BeansError(
    'missing-package',
    `this data source needs the package "${name}", which is not installed`,
    { location, hint },
  );
}

function isFound(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
