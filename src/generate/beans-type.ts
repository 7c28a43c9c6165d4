import { walkDefinitions } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import { builtIns } from '../features/index.js';
import { ContextTypes } from './bean-types.js';
import { readAllProfiles, type ReadingOptions } from './readings.js';
import { originsOfImports } from './registered-origins.js';
import { helpersFor, quoted, unionOf } from './type-helpers.js';

export const HEADER = '// Written by "beanwire generate". Run that again instead of editing this file.';

export interface GenerateOptions extends ReadingOptions {
  /** The file that the text is for. */
  output: string;
  /** The module whose default export is `classes`. */
  classesFile: string | undefined;
}

/** The beans that every context has, unless a definition takes the name. */
const OWN_BEANS = {
  environment: 'import("beanwire").Environment',
  messageSource: 'Pick<import("beanwire").ApplicationContext, "getMessage">',
  systemProperties: 'Record<string, string>',
  systemEnvironment: 'Readonly<Record<string, string | undefined>>',
};

/** The text of a module that exports `Beans`. A name whose type depends on the profiles gets the union. */
export async function generateBeansType(locations: string[], options: GenerateOptions): Promise<string> {
  const { output, classesFile, warn } = options;
  const origins = classesFile ? await originsOfImports(classesFile, output) : new Map();
  const types = new Map<string, string[]>();
  const decorators = { static: true, onUnreadable: warn };
  for (const container of await readAllProfiles(locations, { ...options, decorators })) {
    await loadBuiltIns(container);
    const entries = new ContextTypes(container, { output, origins, warn }).entries();
    const own = Object.entries(OWN_BEANS).filter(([name]) => !container.locate(name));
    for (const [name, type] of [...entries, ...own]) types.set(name, [...(types.get(name) ?? []), type]);
  }
  const members = [...types.keys()].sort().map((name) => `  ${quoted(name)}: ${unionOf(types.get(name)!)};`);
  const beans = ['export interface Beans {', ...members, '}'].join('\n');
  // Without the empty export, a .d.ts file exports its helpers too.
  return `${[HEADER, beans, ...helpersFor(beans), 'export {};'].join('\n\n')}\n`;
}

async function loadBuiltIns({ definitions }: Container): Promise<void> {
  const names = new Set<string>();
  for (const definition of definitions.values()) {
    walkDefinitions(definition, ({ beanClassName = '' }) => names.add(beanClassName));
  }
  for (const name of names) {
    // Several groups may match a name.
    for (let group = builtIns().load(name); group; group = builtIns().load(name)) await group;
  }
}
