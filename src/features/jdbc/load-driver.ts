import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';

/** Gives one of the application's own packages: from a compiled module that has it, or from beside the XML or the working folder. */
export async function loadDriver(
  container: Container,
  name: string,
  location: SourceLocation | undefined,
): Promise<unknown> {
  const { classes } = container;
  const reference = `${name}#default`;
  if (classes.registry.generated) await classes.load(reference, location);
  const embedded = classes.registry.generated && classes.find(reference, location)?.value;
  if (embedded) return embedded;

  const require = requireFor(container, name, location);
  if (!require) throw missingDriver([name], location);
  return require(name);
}

/** What would load a package, if it is installed. */
export function requireFor(
  { resources }: Container,
  name: string,
  location: SourceLocation | undefined,
): NodeJS.Require | undefined {
  const folders = [...resources.classpath, process.cwd()].map((folder) => join(folder, 'index.js'));
  // Our own file finds a peer dependency. A CommonJS bundle doesn't know it.
  for (const from of [location?.file, ...folders, import.meta.url as string | undefined]) {
    const require = from ? createRequire(from) : undefined;
    if (require && isFound(require, name)) return require;
  }
  return undefined;
}

/** There are several `names` where the database isn't known yet. */
export function missingDriver(names: readonly string[], location: SourceLocation | undefined): BeansError {
  const [name] = names;
  if (names.length > 1) {
    const summary = `this data source needs one of the packages ${names.join(', ')}, and none is installed`;
    return new BeansError('missing-package', summary, { location, hint: 'install the one for its database' });
  }
  const hint = `run "npm install ${name === 'better-sqlite3' ? 'better-sqlite3@12' : name}"`;
  const summary = `this data source needs the package "${name}", which is not installed`;
  return new BeansError('missing-package', summary, { location, hint });
}

function isFound(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
