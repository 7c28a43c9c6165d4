// MIGRATION.md. Each section is a list of Markdown blocks, and is left out if it has nothing to tell.
import { dirname, isAbsolute, posix, relative, sep } from 'node:path';
import { withHint } from '../../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../../diagnostics/source-location.js';
import { abridged, counted } from '../../diagnostics/wording.js';
import {
  type CopiedFile,
  type Migration,
  type PlannedFile,
  type PortedClass,
  PROPERTIES_TEMPLATE,
} from '../migration.js';
import type { Library } from './libraries.js';
import {
  LIBRARIES_HEADING,
  librariesOf,
  libraryOfElement,
  librarySection,
  withoutPackage,
} from './library-section.js';
import { bullets, code, fileLink, headingLink, table, text } from './markdown.js';
import { type Group, portingRounds } from './porting-order.js';

const PROBLEMS_HEADING = 'Not migrated';
const SETTINGS_HEADING = 'Settings to supply';
const REMOVED_HEADING = 'Removed elements';
const UNCHANGED_HEADING = 'What runs unchanged';
const NAMES_SHOWN = 5;

export function migrationReport(migration: Migration): PlannedFile {
  const { classes, removed } = migration;
  const blocks = [
    '# Migration to Node',
    ...summary(migration),
    ...entryPointSection(migration),
    ...problemSection(migration),
    ...settingSection(migration),
    ...removedSection(migration),
    ...librarySection(classes, removed),
    ...classSection(migration),
    ...unchangedSection(migration),
  ];
  return { path: 'MIGRATION.md', content: `${blocks.join('\n\n')}\n` };
}

function summary(migration: Migration): string[] {
  const { copied, classes, removed, problems, placeholders, missingFiles } = migration;
  const libraries = librariesOf(migration);
  const own = classes.filter(({ javaName }) => !libraries.has(javaName));
  const methods = own.reduce((sum, each) => sum + new Set(each.methodsToPort).size, 0);
  const lines: [heading: string, amount: number, one: string, many?: string][] = [
    [PROBLEMS_HEADING, problems.length, 'problem'],
    [SETTINGS_HEADING, new Set(missingFiles.map(({ name }) => name)).size, 'missing file'],
    [SETTINGS_HEADING, placeholders.length, 'placeholder without a value', 'placeholders without a value'],
    [REMOVED_HEADING, removed.length, 'element'],
    [LIBRARIES_HEADING, classes.length - own.length, 'class to replace', 'classes to replace'],
    [CLASSES_HEADING, own.length, `class${withMethods(methods)}`, `classes${withMethods(methods)}`],
    [UNCHANGED_HEADING, copied.filter(isUnchanged).length, 'file'],
  ];
  const told = lines.filter(([, amount]) => amount > 0);
  return [
    'The wiring has been carried over, and the logic has not. Links lead to files of this project; other paths ' +
      'are in the Java project.',
    bullets(told.map(([heading, ...amount]) => `${headingLink(heading)}: ${counted(...amount)}`)),
    'After `npm install`, `npm run validate` checks the wiring, `npm test` loads each entry point, and `npm start` ' +
      'runs the application.',
  ].filter(Boolean);
}

function withMethods(amount: number): string {
  return amount === 0 ? '' : `, with ${counted(amount, 'known method')}`;
}

function entryPointSection({ entryPoints }: Migration): string[] {
  if (entryPoints.length === 0) return [];
  const rows = entryPoints.map(({ name, files, parent, profiles }) => [
    code(name),
    abridged(files.map(locationLink), NAMES_SHOWN),
    parent === undefined ? '' : code(parent),
    profiles.map(code).join(', '),
  ]);
  return [
    '## Entry points',
    ...(rows.length > 1 ? ['`npm start` runs the first, together with its parent.'] : []),
    table(['Context', 'Files', 'Parent', 'Profiles'], rows),
  ];
}

function locationLink(location: string): string {
  return /[*:]/.test(location) ? code(location) : fileLink(location);
}

function problemSection({ base, problems, copied }: Migration): string[] {
  const broken = copied.filter(({ kind }) => kind === 'broken').map(({ path }) => fileLink(path));
  const rows = problems.map((problem) => [
    problem.location ? place(base, problem.location) : '',
    code(problem.code),
    text(withoutAbsolutePaths(base, withHint(problem))),
  ]);
  if (rows.length === 0 && broken.length === 0) return [];
  const brokenNote =
    "These files can't be read, and are copied as they are. Mend the originals and migrate again:";
  return [
    `## ${PROBLEMS_HEADING}`,
    ...(rows.length > 0 ? [table(['Where', 'Code', 'Problem'], rows)] : []),
    ...(broken.length > 0 ? [brokenNote, bullets(broken)] : []),
  ];
}

function settingSection(migration: Migration): string[] {
  const { base, missingFiles, placeholders } = migration;
  const files = missingFiles.map(({ name, path, location }) => [
    code(withoutAbsolutePaths(base, name)),
    newPlace(migration, location),
    path === undefined ? '' : code(path),
  ]);
  const keys = abridged(
    placeholders.map(({ key }) => code(key)),
    NAMES_SHOWN,
  );
  const blocks = [
    ...(files.length > 0 ? [table(['Missing file', 'Named at', 'Expected at'], files)] : []),
    ...(keys ? [`Without a value: ${keys}. ${fileLink(PROPERTIES_TEMPLATE)} tells where each is used.`] : []),
  ];
  return blocks.length === 0 ? [] : [`## ${SETTINGS_HEADING}`, ...blocks];
}

function removedSection(migration: Migration): string[] {
  if (migration.removed.length === 0) return [];
  const paths = new Map(migration.classes.map(({ javaName, path }) => [javaName, path]));
  const rows = migration.removed.map((element) => {
    const library = libraryOfElement(element);
    const standIns = element.standIns.map(({ beanName, className }) => {
      const path = paths.get(className);
      return `${code(beanName)}: ${path === undefined ? code(className) : fileLink(path, className)}`;
    });
    return [
      code(element.name),
      newPlace(migration, element.location),
      standIns.join(', '),
      library ? headingLink(library.title) : '',
    ];
  });
  return [
    `## ${REMOVED_HEADING}`,
    "These can't run on Node, so **what they did no longer happens**. Each is commented out, on the line that it " +
      'has in the Java project.',
    table(['Element', 'Where', 'Bean that took its name', 'See'], rows),
  ];
}

function unchangedSection({ copied }: Migration): string[] {
  const unchanged = copied
    .filter((file) => isUnchanged(file) && !file.isFiltered)
    .map(({ path }) => fileLink(path));
  const filtered = copied.filter(({ isFiltered }) => isFiltered).map(({ path }) => fileLink(path));
  const rewritten = copied.filter(({ kind }) => kind === 'rewritten').map(({ path }) => fileLink(path));
  const blocks = [
    ...(unchanged.length > 0 ? ['Copied byte for byte:', bullets(unchanged)] : []),
    ...(filtered.length > 0 ? ["Copied with the build's properties filled in:", bullets(filtered)] : []),
    ...(rewritten.length > 0 ? ['Unchanged except where a comment marks it:', bullets(rewritten)] : []),
  ];
  return blocks.length === 0 ? [] : [`## ${UNCHANGED_HEADING}`, ...blocks];
}

function isUnchanged({ kind }: CopiedFile): boolean {
  return kind === 'unchanged' || kind === 'resource';
}

/** A link to the copy of a file, which keeps the original's lines. */
function newPlace({ base, pathOf }: Migration, { file, line }: SourceLocation): string {
  const path = fromRoot(base, pathOf(file));
  return fileLink(path, `${posix.basename(path)}:${line}`);
}

const CLASSES_HEADING = 'Classes to port';
const COLUMNS = ['Class', 'Java original', 'Beans', 'Needs', 'Left to port'];
const BEANS_SHOWN = 1;
const NEEDS_SHOWN = 6;

/** The classes to port, leaves of the graph first. */
function classSection(migration: Migration): string[] {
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
  const methods = abridged([...new Set(ported.methodsToPort)].map(code), NEEDS_SHOWN);
  if (ported.source !== undefined) return methods || 'No method';
  return methods ? `${methods}, and whatever the XML doesn't show` : "Whatever the XML doesn't show";
}

function cycleNote(group: Group): string {
  return `These need each other, so port them together: ${shortNames(
    group.map((each) => each.javaName),
    Infinity,
  )}.`;
}

function shortNames(javaNames: readonly string[], limit = NEEDS_SHOWN): string {
  return abridged(javaNames.map(withoutPackage).map(code), limit);
}

/** The report is committed and read on other machines, so its paths begin at the Java project. */
function fromRoot(root: string, file: string): string {
  return (isAbsolute(file) ? relative(root, file) : file).replaceAll(sep, '/');
}

export function place(root: string, { file, line }: SourceLocation): string {
  return code(`${fromRoot(root, file)}:${line}`);
}

/** A message may name the project's files, or those of a folder above it. */
export function withoutAbsolutePaths(root: string, message: string): string {
  let result = replacePrefix(message, displayPath(root), '');
  for (let folder = root, up = ''; dirname(folder) !== folder; folder = dirname(folder), up += '../') {
    result = replacePrefix(result, folder, up);
  }
  return result;
}

function replacePrefix(message: string, folder: string, replacement: string): string {
  const literal = folder.replace(/[^\w]/g, '\\$&');
  const prefix = new RegExp(String.raw`(?:file://|(?<![\w./\\-]))${literal}(?:([/\\])|(?![\w-]|\.\w))`, 'g');
  return message.replace(prefix, (_, slash?: string) => (slash ? replacement : replacement || '.'));
}
