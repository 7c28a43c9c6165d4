// The classes to port, leaves of the graph first.
import { abridged, counted } from '../../diagnostics/wording.js';
import type { Migration, PortedClass } from '../migration.js';
import type { Library } from './libraries.js';
import { librariesOf, simpleName } from './library-section.js';
import { code, fileLink, headingLink, table } from './markdown.js';
import { fromRoot, place } from './places.js';
import { type Group, portingRounds } from './porting-order.js';

export const CLASSES_HEADING = 'Classes to port';
const COLUMNS = ['Class', 'Java original', 'Beans', 'Needs', 'Left to port'];
const BEANS_SHOWN = 1;
const NAMES_SHOWN = 6;

export function classSection(migration: Migration): string[] {
  const { base, classes } = migration;
  if (classes.length === 0) return [];
  const libraries = librariesOf(migration);
  return [
    `## ${CLASSES_HEADING}`,
    'The classes of a round need only those of earlier rounds, so each can be tested as soon as it is ported. A ' +
      'method that is left throws an error; an init or destroy method warns.',
    ...portingRounds(classes).flatMap((groups, index) => {
      const rows = groups.flat().map((each) => row(base, each, libraries.get(each.javaName)));
      return [
        `### Round ${index + 1}: ${counted(rows.length, 'class', 'classes')}`,
        table(COLUMNS, rows),
        ...groups.filter((group) => group.length > 1).map(cycleNote),
      ];
    }),
  ];
}

function row(root: string, ported: PortedClass, library: Library | undefined): string[] {
  const { javaName, path, source, uses, needs } = ported;
  const beans = uses.map(
    ({ beanName, location }) => `${beanName ? `${code(beanName)} at ` : ''}${place(root, location)}`,
  );
  return [
    fileLink(path, javaName),
    source === undefined ? 'Not in the project' : code(fromRoot(root, source)),
    abridged([...new Set(beans)], BEANS_SHOWN),
    shortNames(needs.filter((name) => name !== javaName)),
    library ? `Replace it: see ${headingLink(library.title)}` : whatIsLeft(ported),
  ];
}

function whatIsLeft(ported: PortedClass): string {
  const methods = abridged([...new Set(ported.methodsToPort)].map(code), NAMES_SHOWN);
  if (ported.source !== undefined) return methods || 'No method';
  return methods ? `${methods}, and whatever the XML doesn't show` : "Whatever the XML doesn't show";
}

function cycleNote(group: Group): string {
  return `These need each other, so port them together: ${shortNames(
    group.map((each) => each.javaName),
    Infinity,
  )}.`;
}

function shortNames(javaNames: readonly string[], limit = NAMES_SHOWN): string {
  return abridged(javaNames.map(simpleName).map(code), limit);
}
