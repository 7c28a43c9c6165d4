import type { Draft } from './draft.js';
import { ModuleNames } from './module-names.js';
import type { Place } from './places.js';
import { indented, listed, quoted, separated } from './text.js';

export const REGISTRY_PATH = 'src/classes.ts';

/** One mapping finds nearly every class, so the file needn't change when classes are added. */
export function writeRegistry(places: ReadonlyMap<Draft, Place>, replaced: ReadonlySet<string>): string {
  const names = new ModuleNames(REGISTRY_PATH, places, []);
  const registry = names.imported('beanwire', 'ClassRegistry', true);
  const registrations = [...places].flatMap(([draft, { isMapped }]) => {
    const spellings = [...draft.spellings].filter((name) => !isMapped || replaced.has(name)).sort();
    if (draft.kind === 'interface') return [];
    return spellings.flatMap((name) => listed('.register(', [quoted(name), names.of(draft, true)], ')', 1));
  });
  const mapping = ".mapPackage('', new URL('.', import.meta.url))";
  const comment = [
    '// Folders follow packages: class="com.acme.Mailer" is found in com/acme/Mailer.ts, beside this file.',
  ];
  if (registrations.length > 0)
    comment.push(
      '// A class is registered if it takes the place of a built-in one, or has no file of its own name.',
    );
  const chain = [`export default new ${registry}()`, ...indented([mapping, ...registrations])];
  const statement = registrations.length > 0 ? chain.join('\n') : `${chain[0]}${mapping}`;
  return `${separated([names.importLines(), [...comment, `${statement};`]]).join('\n')}\n`;
}
