// The details of one module. Each section is a list of Markdown blocks, and is left out if it has nothing to tell.
import { type BeansError, withHint } from '../../diagnostics/beans-error.js';
import { abridged, counted } from '../../diagnostics/wording.js';
import { type CopiedFile, type Migration, type PortedClass, PROPERTIES_TEMPLATE } from '../migration.js';
import type { Library } from './libraries.js';
import { libraryOfElement, withoutPackage } from './library-section.js';
import { bullets, code, table, text } from './markdown.js';
import { Page, withoutAbsolutePaths } from './page.js';
import type { Group } from './porting-order.js';

const CLASS_COLUMNS = ['Class', 'Java original', 'Beans', 'Needs', 'Left to port'];
const BEANS_SHOWN = 1;
const NAMES_SHOWN = 6;
const CLASSES_PER_PAGE = 100;

/** What holds for the whole project. */
export interface Porting {
  /** Of the classes that have work left. */
  readonly rounds: readonly (readonly Group[])[];
  /** By Java name, the classes to replace. */
  readonly libraries: ReadonlyMap<string, Library>;
}

interface Row {
  readonly round: number;
  readonly group: Group;
  readonly ported: PortedClass;
}

interface ClassPage {
  readonly page: Page;
  readonly sections: string[];
}

/** `part` has only what belongs to the module. A long list of classes goes to pages of its own. */
export function modulePages(
  page: Page,
  part: Migration,
  { rounds, libraries }: Porting,
): { sections: string[]; classPages: ClassPage[] } {
  const rows = rowsOf(part, rounds);
  const isPaged = rows.length > CLASSES_PER_PAGE;
  const classPages = (isPaged ? inPages(rows) : []).map((shown, index) => {
    const own = new Page(page.path.replace(/\.md$/, `/classes-${index + 1}.md`), part);
    const link = `${page.link(own.path, `Part ${index + 1}`)} begins in round ${shown[0]!.round}.`;
    return { page: own, link, sections: ['## Classes to port', ...roundSections(own, shown, libraries)] };
  });
  const list = isPaged ? [bullets(classPages.map(({ link }) => link))] : roundSections(page, rows, libraries);
  const sections = [
    ...problemSection(page, part),
    ...warningSection(page, part),
    ...settingSection(page, part),
    ...removedSection(page, part),
    ...classSection(part, list),
    ...fileSection(page, part),
  ];
  return { sections, classPages };
}

function rowsOf({ classes }: Migration, rounds: Porting['rounds']): Row[] {
  const own = new Set(classes);
  return rounds.flatMap((groups, index) =>
    groups.flatMap((group) =>
      group.filter((each) => own.has(each)).map((ported) => ({ round: index + 1, group, ported })),
    ),
  );
}

function inPages(rows: readonly Row[]): Row[][] {
  return Array.from({ length: Math.ceil(rows.length / CLASSES_PER_PAGE) }, (_, index) =>
    rows.slice(index * CLASSES_PER_PAGE, (index + 1) * CLASSES_PER_PAGE),
  );
}

function messageTable(page: Page, base: string, messages: readonly BeansError[]): string {
  const rows = messages.map((message) => [
    message.location ? page.javaPlace(message.location) : '',
    code(message.code),
    text(withoutAbsolutePaths(base, withHint(message))),
  ]);
  return table(['Where', 'Code', 'Problem'], rows);
}

function warningSection(page: Page, { base, warnings }: Migration): string[] {
  return warnings.length === 0 ? [] : ['## To decide', messageTable(page, base, warnings)];
}

function problemSection(page: Page, { base, problems, copied }: Migration): string[] {
  const broken = copied.filter(({ kind }) => kind === 'broken').map(({ path }) => page.link(path));
  if (problems.length === 0 && broken.length === 0) return [];
  const brokenNote =
    "These files can't be read, and are copied as they are. Mend the originals and migrate again:";
  return [
    '## Not migrated',
    ...(problems.length > 0 ? [messageTable(page, base, problems)] : []),
    ...(broken.length > 0 ? [brokenNote, bullets(broken)] : []),
  ];
}

function settingSection(page: Page, { base, missingFiles, placeholders }: Migration): string[] {
  const files = missingFiles.map(({ name, path, location }) => [
    code(withoutAbsolutePaths(base, name)),
    page.newPlace(location),
    path === undefined ? '' : code(path),
  ]);
  const keys = abridged(
    placeholders.map(({ key }) => code(key)),
    NAMES_SHOWN,
  );
  const blocks = [
    ...(files.length > 0 ? [table(['Missing file', 'Named at', 'Expected at'], files)] : []),
    ...(keys
      ? [`Without a value: ${keys}. ${page.link(PROPERTIES_TEMPLATE)} tells where each is used.`]
      : []),
  ];
  return blocks.length === 0 ? [] : ['## Settings to supply', ...blocks];
}

function removedSection(page: Page, { removed }: Migration): string[] {
  if (removed.length === 0) return [];
  const rows = removed.map((element) => {
    const library = libraryOfElement(element);
    const standIns = element.standIns.map(
      ({ beanName, className }) => `${code(beanName)}: ${page.classLink(className, className)}`,
    );
    return [
      code(element.name),
      page.newPlace(element.location),
      standIns.join(', '),
      library ? page.libraryLink(library.title) : '',
    ];
  });
  return [
    '## Removed elements',
    "These can't run on Node, so **what they did no longer happens**. Each is commented out, on the line that it " +
      'has in the Java project.',
    table(['Element', 'Where', 'Bean that took its name', 'See'], rows),
  ];
}

function classSection({ classes }: Migration, list: readonly string[]): string[] {
  if (classes.length === 0) return [];
  const lead =
    list.length === 0
      ? 'No class of this module has a member left to port.'
      : 'The classes of a round need only those of earlier rounds, so each can be tested as soon as it is ported. ' +
        'The rounds are counted across all modules, and finished classes are left out.';
  return ['## Classes to port', lead, ...list];
}

function roundSections(page: Page, rows: readonly Row[], libraries: Porting['libraries']): string[] {
  return [...new Set(rows.map(({ round }) => round))].flatMap((round) => {
    const members = rows.filter((row) => row.round === round);
    const cycles = new Set(members.map(({ group }) => group).filter((group) => group.length > 1));
    return [
      `### Round ${round}: ${counted(members.length, 'class', 'classes')}`,
      table(
        CLASS_COLUMNS,
        members.map(({ ported }) => classRow(page, ported, libraries.get(ported.javaName))),
      ),
      ...[...cycles].map(cycleNote),
    ];
  });
}

function classRow(page: Page, ported: PortedClass, library: Library | undefined): string[] {
  const { javaName, path, source, uses, needs } = ported;
  const beans = uses.map(
    ({ beanName, location }) => `${beanName ? `${code(beanName)} at ` : ''}${page.javaPlace(location)}`,
  );
  return [
    page.link(path, javaName),
    source === undefined ? 'Not in the project' : page.javaFile(source),
    abridged([...new Set(beans)], BEANS_SHOWN),
    shortNames(needs.filter((name) => name !== javaName)),
    library ? `Replace it: see ${page.libraryLink(library.title)}` : whatIsLeft(ported),
  ];
}

function whatIsLeft(ported: PortedClass): string {
  const methods = abridged([...new Set(ported.methodsToPort)].map(code), NAMES_SHOWN);
  if (ported.source !== undefined) return methods || 'What its comment names';
  return methods ? `${methods}, and whatever the XML doesn't show` : "Whatever the XML doesn't show";
}

function cycleNote(group: Group): string {
  const names = group.map(({ javaName }) => javaName);
  return `These need each other, so port them together: ${shortNames(names, Infinity)}.`;
}

function shortNames(javaNames: readonly string[], limit = NAMES_SHOWN): string {
  return abridged(javaNames.map(withoutPackage).map(code), limit);
}

function fileSection(page: Page, { copied }: Migration): string[] {
  const list = (lead: string, isListed: (file: CopiedFile) => boolean): string[] => {
    const links = copied.filter(isListed).map(({ path }) => page.link(path));
    return links.length > 0 ? [lead, bullets(links)] : [];
  };
  const blocks = [
    ...list(
      'Copied byte for byte:',
      ({ kind, isFiltered }) => (kind === 'unchanged' || kind === 'resource') && !isFiltered,
    ),
    ...list("Copied with the build's properties filled in:", ({ isFiltered }) => isFiltered),
    ...list('Unchanged except where a comment marks it:', ({ kind }) => kind === 'rewritten'),
  ];
  return blocks.length === 0 ? [] : ['## What runs unchanged', ...blocks];
}
