// MIGRATION.md. Each section is a list of Markdown blocks, and is left out if it has nothing to tell.
import { posix } from 'node:path';
import { withHint } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { abridged, counted } from '../../diagnostics/wording.js';
import { type CopiedFile, type Migration, type PlannedFile, PROPERTIES_TEMPLATE } from '../migration.js';
import { CLASSES_HEADING, classSection } from './class-section.js';
import { LIBRARIES_HEADING, librariesOf, libraryOfElement, librarySection } from './library-section.js';
import { bullets, code, fileLink, headingLink, table, text } from './markdown.js';
import { fromRoot, place, withoutAbsolutePaths } from './places.js';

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
  const unchanged = copied.filter(isUnchanged).map(({ path }) => fileLink(path));
  const rewritten = copied.filter(({ kind }) => kind === 'rewritten').map(({ path }) => fileLink(path));
  const blocks = [
    ...(unchanged.length > 0 ? ['Copied byte for byte:', bullets(unchanged)] : []),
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
