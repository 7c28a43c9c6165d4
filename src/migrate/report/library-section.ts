// Which well-known libraries a project uses, and what the report says of each.
import { abridged } from '../../diagnostics/wording.js';
import type { Migration, PortedClass, RemovedElement } from '../migration.js';
import { LIBRARIES, type Library } from './libraries.js';
import { code } from './markdown.js';
import type { Snippet } from './snippets.js';

const NAMES_SHOWN = 6;

/** A class whose source is in the project is the project's own, whatever its package. */
export function libraryOfClass({ javaName, source }: PortedClass): Library | undefined {
  if (source !== undefined) return undefined;
  const name = javaName.replace(/^org\.springframework\./, 'spring.');
  return LIBRARIES.find(({ classes }) => classes.some((start) => name.startsWith(start)));
}

/** Goes by the namespace, as a file may give it any prefix. */
export function libraryOfElement({ name, namespace }: RemovedElement): Library | undefined {
  const localName = name.slice(name.indexOf(':') + 1);
  const keys = namespace.split('/').flatMap((part) => [part, `${part}:${localName}`]);
  return keys.map((key) => LIBRARIES.find(({ elements }) => elements?.includes(key))).find(Boolean);
}

/** By Java name, the classes to replace: a library's own, and those that stand in for its elements. */
export function librariesOf({ classes, removed }: Migration): Map<string, Library> {
  const found = new Map<string, Library>();
  for (const element of removed) {
    const library = libraryOfElement(element);
    if (library) for (const { className } of element.standIns) found.set(className, library);
  }
  for (const each of classes) {
    const library = libraryOfClass(each);
    if (library) found.set(each.javaName, library);
    else if (each.source !== undefined) found.delete(each.javaName);
  }
  return found;
}

export function librarySection(
  classes: readonly PortedClass[],
  removed: readonly RemovedElement[],
): string[] {
  const uses = new Map(LIBRARIES.map((library) => [library, new Set<string>()]));
  const note = (library: Library | undefined, name: string) => library && uses.get(library)!.add(name);
  for (const element of removed) note(libraryOfElement(element), element.name);
  for (const each of classes) note(libraryOfClass(each), withoutPackage(each.javaName));

  const used = [...uses].filter(([, names]) => names.size > 0);
  if (used.length === 0) return [];
  return [
    'Replace these rather than port them. When you paste a bean, give it the id of the one that it replaces, and ' +
      'change the type in the classes that receive it. Its placeholders need a `<context:property-placeholder/>`.',
    ...used.flatMap(([{ title, advice, snippets = [] }, names]) => [
      `## ${title}`,
      `The project uses ${abridged([...names].map(code), NAMES_SHOWN)}.`,
      advice,
      ...snippets.flatMap(snippetBlocks),
    ]),
  ];
}

/** It keeps an outer class: `Outer$Inner`. */
export function withoutPackage(javaName: string): string {
  return javaName.slice(javaName.lastIndexOf('.') + 1);
}

function snippetBlocks({ caption, install, xml }: Snippet): string[] {
  const command = install && `\`npm install ${install}\``;
  const lead = caption && command ? `${caption}. After ${command}` : (caption ?? `After ${command}`);
  return [`${lead}:`, `\`\`\`xml\n${xml}\n\`\`\``];
}
