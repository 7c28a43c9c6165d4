// MIGRATION.md, which has one size for any project, and the pages under migration/ that hold the details.
import { basename } from 'node:path';
import { addTo } from '../../collections/maps.js';
import { abridged, counted } from '../../diagnostics/wording.js';
import { isWithin } from '../../resources/paths.js';
import { freeName } from '../classes/write/syntax.js';
import { type Migration, type PlannedFile, PROPERTIES_TEMPLATE } from '../migration.js';
import { librariesOf, librarySection } from './library-section.js';
import { bullets, code, table } from './markdown.js';
import { modulePages, type Porting } from './module-page.js';
import { fromRoot, LIBRARIES_PAGE, Page } from './page.js';
import { type Group, portingRounds } from './porting-order.js';
import { TODO_SCRIPT } from './todo-script.js';
import { type WebLayer, webSection } from './web/web-layer.js';

const PLAN_PAGE = 'MIGRATION.md';
const CONTEXTS_PAGE = 'migration/contexts.md';
const MODULES_PAGE = 'migration/modules.md';
const WEB_PAGE = 'migration/web.md';
const MODULES_SHOWN = 8;
const FILES_SHOWN = 5;

interface Module {
  readonly name: string;
  readonly page: Page;
  readonly part: Migration;
  readonly work: Work;
}

type Work = ReturnType<typeof workOf>;

/** `moduleOf` gives the folder of the module that a file lies in. */
export function migrationReport(
  migration: Migration,
  web: WebLayer,
  moduleOf: (file: string) => string | undefined,
): PlannedFile[] {
  const porting = { rounds: openRounds(migration), libraries: librariesOf(migration) };
  const modules = modulesOf(migration, porting, moduleOf);
  const write = (page: Page, title: string, blocks: readonly string[]): PlannedFile[] => {
    const lead = `This page is a part of ${page.link(PLAN_PAGE)}.`;
    return blocks.length === 0 ? [] : [page.file([`# ${title}`, lead, ...blocks])];
  };
  const pageAt = (path: string, title: string, blocksOf: (page: Page) => string[]): PlannedFile[] => {
    const page = new Page(path, migration);
    return write(page, title, blocksOf(page));
  };
  const details = [
    ...pageAt(CONTEXTS_PAGE, 'Entry points', (page) => entryPointSection(page, migration)),
    ...pageAt(LIBRARIES_PAGE, 'Libraries', () => librarySection(migration.classes, migration.removed)),
    ...pageAt(WEB_PAGE, 'The web layer', (page) => webSection(page, web)),
    ...pageAt(MODULES_PAGE, 'Modules', (page) =>
      modules.length > MODULES_SHOWN ? [moduleTable(page, modules)] : [],
    ),
    ...modules.flatMap(({ name, page, part }) => {
      const { sections, classPages } = modulePages(page, part, porting);
      return [
        ...write(page, `The module ${code(name)}`, sections),
        ...classPages.flatMap((each) => write(each.page, `The module ${code(name)}`, each.sections)),
      ];
    }),
  ];

  const page = new Page(PLAN_PAGE, migration);
  const work = workOf(migration, porting);
  const has = (path: string) => details.some((each) => each.path === path);
  const plan = page.file([
    '# Migration to Node',
    'This is the plan as `beanwire migrate` left it. `npm run todo` says what is still to port now.',
    '## State',
    bullets(state(page, migration, work, web)),
    '## Next steps',
    nextSteps(page, work, has)
      .map((step, index) => `${index + 1}. ${step}`)
      .join('\n'),
    '## Modules',
    "Each module's page has the details. Links lead to files of this project, and other paths are in the Java project.",
    moduleTable(page, modules.slice(0, MODULES_SHOWN)),
    ...(has(MODULES_PAGE)
      ? [`These have the most to do, of ${page.pageLink(MODULES_PAGE, `${modules.length} modules`)}.`]
      : []),
    '## How the code differs from Java',
    'A method is translated whole, or not at all. Its results differ only in the overflow of integers: an `int` or a ' +
      "`long` is a `number`, which doesn't wrap around, and is exact only up to 2^53. A failure may be told " +
      "differently: a call on `null` throws JavaScript's `TypeError`.",
    'A method that is left to port holds its Java ' +
      'as a comment and throws an error, or only warns if the context needs it in order to load.',
  ]);
  return [plan, ...details, TODO_SCRIPT];
}

/** Finished classes count for the order, since what they need is needed through them, but they are not listed. */
function openRounds({ classes }: Migration): Group[][] {
  const openOf = (group: Group) => group.filter(({ hasWorkLeft }) => hasWorkLeft);
  return portingRounds(classes)
    .map((groups) => groups.map(openOf).filter((group) => group.length > 0))
    .filter((groups) => groups.length > 0);
}

function workOf(
  { classes, problems, warnings, placeholders, missingFiles, removed }: Migration,
  { libraries }: Porting,
) {
  const open = classes.filter(({ hasWorkLeft }) => hasWorkLeft);
  const toReplace = open.filter(({ javaName }) => libraries.has(javaName)).length;
  return {
    problems: problems.length,
    warnings: warnings.length,
    placeholders: placeholders.length,
    missingFiles: new Set(missingFiles.map(({ name }) => name)).size,
    removed: removed.length,
    classes: open.length,
    toReplace,
    toPort: open.length - toReplace,
    finished: classes.filter(({ hasWorkLeft, source }) => !hasWorkLeft && source !== undefined).length,
    translated: classes.reduce((sum, each) => sum + each.translated, 0),
    members: open.reduce((sum, each) => sum + each.methodsToPort.length, 0),
  };
}

function state(
  page: Page,
  { entryPoints, copied, drivers }: Migration,
  work: Work,
  { routes }: WebLayer,
): string[] {
  const springFiles = copied.filter(({ kind }) => kind !== 'resource' && kind !== 'broken').length;
  const contexts = counted(entryPoints.length, 'entry point');
  return [
    `**Wiring:** ${counted(springFiles, 'Spring file')}, with ${counted(work.removed, 'element')} commented out, ` +
      `and ${entryPoints.length > 0 ? page.pageLink(CONTEXTS_PAGE, contexts) : contexts}.`,
    `**Members:** ${work.translated} translated, besides plain accessors, and ${work.members} left to port.`,
    `**Classes:** ${work.finished} finished and ${work.classes} left` +
      (work.toReplace > 0 ? `, counting ${work.toReplace} of libraries, which are to be replaced.` : '.'),
    `**Settings:** ${counted(work.placeholders, 'placeholder')} without a value, and ${counted(work.missingFiles, 'missing file')}.`,
    ...(drivers.length > 0 ? [`**Databases:** package.json has ${drivers.map(code).join(', ')}.`] : []),
    ...(routes.length > 0 ? [`**Web:** ${counted(routes.length, 'route')} to serve.`] : []),
    `**Problems:** ${work.problems || 'none'}, and ${counted(work.warnings, 'point')} to decide.`,
  ];
}

function nextSteps(page: Page, work: Work, has: (path: string) => boolean): string[] {
  const steps = [
    work.problems > 0 &&
      'Read the problems, under "Not migrated" on the modules\' pages. Mend those of the Java project there, and migrate again.',
    work.warnings > 0 && 'Settle the points under "To decide" on the modules\' pages.',
    work.placeholders + work.missingFiles > 0 &&
      `Supply the missing settings and files: see ${page.link(PROPERTIES_TEMPLATE)} and the modules' pages.`,
    'Run `npm install`. Then `npm run validate` checks the wiring, and `npm test` loads each entry point. ' +
      '**Loading connects to the databases that the settings name, and runs their scripts**, so check those first.',
    work.toPort > 0 &&
      "Port the classes in the rounds that the modules' pages give, until `npm run todo` lists none. " +
        '`npm run typecheck` checks them.',
    has(LIBRARIES_PAGE) &&
      `Replace the ${page.pageLink(LIBRARIES_PAGE, 'libraries')} that Node doesn't have.`,
    work.removed > 0 && 'Make up for each removed element, since **what it did no longer happens**.',
    has(WEB_PAGE) &&
      `Serve ${page.pageLink(WEB_PAGE, 'the web layer')}. **No route, filter or security constraint is in force** until you do.`,
    'Run the application with `npm start`.',
  ];
  return steps.filter((step) => step !== false);
}

function moduleTable(page: Page, modules: readonly Module[]): string {
  const rows = modules.map(({ name, page: own, work }) => [
    page.link(own.path, name),
    ...[
      work.problems + work.warnings,
      work.placeholders + work.missingFiles,
      work.removed,
      work.classes,
      work.members,
    ].map(String),
  ]);
  return table(
    ['Module', 'Problems and decisions', 'Settings', 'Removed', 'Classes left', 'Members left'],
    rows,
  );
}

function entryPointSection(page: Page, { entryPoints }: Migration): string[] {
  if (entryPoints.length === 0) return [];
  const linkTo = (location: string) => (/[*:]/.test(location) ? code(location) : page.link(location));
  const rows = entryPoints.map(({ name, files, parent, profiles }) => [
    code(name),
    abridged(files.map(linkTo), FILES_SHOWN),
    parent === undefined ? '' : code(parent),
    profiles.map(code).join(', '),
  ]);
  return [
    '`npm start` runs the first, together with its parent, and `npx beanwire run --context NAME` runs any.',
    table(['Context', 'Files', 'Parent', 'Profiles'], rows),
  ];
}

/** Those with the most to do come first. */
function modulesOf(
  migration: Migration,
  porting: Porting,
  moduleOf: (file: string) => string | undefined,
): Module[] {
  const { base } = migration;
  const folders = new Set<string>();
  /** Groups the items by module, and gives the means to look one up. */
  function divided<Item>(items: readonly Item[], fileOf: (item: Item) => string | undefined) {
    const groups = new Map<string, Item[]>();
    for (const item of items) {
      const file = fileOf(item);
      const found = file === undefined ? undefined : moduleOf(file);
      const folder = found !== undefined && isWithin(found, base) ? found : base;
      folders.add(folder);
      addTo(groups, folder, item);
    }
    return (folder: string): Item[] => groups.get(folder) ?? [];
  }
  const copied = divided(migration.copied, ({ source }) => source);
  const removed = divided(migration.removed, ({ location }) => location.file);
  const classes = divided(migration.classes, ({ source, uses }) => source ?? uses[0]?.location.file);
  const placeholders = divided(migration.placeholders, ({ uses }) => uses[0]?.file);
  const missingFiles = divided(migration.missingFiles, ({ location }) => location.file);
  const problems = divided(migration.problems, ({ location }) => location?.file);
  const warnings = divided(migration.warnings, ({ location }) => location?.file);

  const stems = new Set<string>();
  const modules = [...folders].sort().map((folder) => {
    const path = fromRoot(base, folder);
    // The top folder's name differs from clone to clone, so it names no page.
    const name = path === '' ? 'main' : basename(folder);
    const wanted = name.toLowerCase().replace(/[^a-z\d]+/g, '-');
    const stem = freeName(wanted, (each) => stems.has(each), '-');
    stems.add(stem);
    const part = {
      ...migration,
      copied: copied(folder),
      removed: removed(folder),
      classes: classes(folder),
      placeholders: placeholders(folder),
      missingFiles: missingFiles(folder),
      problems: problems(folder),
      warnings: warnings(folder),
    };
    const page = new Page(`migration/modules/${stem}.md`, migration);
    return { name: path || 'main', page, part, work: workOf(part, porting) };
  });
  const amountOf = ({ work }: Module) => work.problems + work.removed + work.classes + work.members;
  return modules.toSorted((a, b) => amountOf(b) - amountOf(a));
}
