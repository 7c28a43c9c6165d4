// In a folder, nobody says which files are loaded together. Each that no other imports is taken for a context.
import { dirname, resolve } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { isWithin } from '../resources/paths.js';
import { type CheckedRoot, recordingAnswers } from './checked-roots.js';
import { findFiles, type FoundFiles } from './find-files.js';
import { checkContext, type Inspection } from './inspect.js';
import type { JavaPlace } from './java/workspace.js';
import { JavaModules } from './java-modules.js';
import type { Finding } from './judge.js';
import { type InspectOptions, readContext, type Reading } from './read-context.js';
import { reconcileFindings } from './reconcile.js';
import { readingOptions, type Run, underFolderProfiles } from './run.js';
import { indexWorkspace } from './workspace-index.js';

/** These may come of nothing but two files that a guessed classpath has brought together. */
const CLASHES = ['import-cycle', 'duplicate-name'];

export async function checkFolders(folders: string[], run: Run): Promise<void> {
  const found = folders.map((folder) => filesIn(folder, run));
  await checkFoundFiles(found, folders, run);
}

export async function checkFoundFiles(
  found: readonly FoundFiles[],
  folders: string[],
  run: Run,
): Promise<void> {
  const files = await run.java.withoutTemplates([
    ...new Set(found.flatMap(({ springFiles }) => springFiles)),
  ]);
  const modules = new JavaModules();
  const given = run.options.classpath;
  const classpathOf = given
    ? (file: string) => otherModulesLast([given].flat(), file, modules)
    : classpathGuesser(files, folders, modules);
  const webContexts: Inspection[][] = [];
  for (const webXml of await run.java.withoutTemplates(found.flatMap(({ webFiles }) => webFiles))) {
    const place = await run.java.placeOf(webXml);
    if (place) webContexts.push(...(await place.java.rules.inspectWebApplication(webXml, place, run)));
  }
  const ofWeb = webContexts.flat().map(({ validation }) => validation);
  const loaded = new Set(ofWeb.flatMap((validation) => validation.files));
  const read = rootReader(classpathOf, run);
  const roots = await readRoots(
    files.filter((file) => !loaded.has(file)),
    read,
    run,
  );
  const contextsOf = ({ checked, readings }: Root) => readings ?? checked.inspections!;
  const workspace = indexWorkspace(
    [
      ...ofWeb,
      ...[...roots.values()].flatMap((root) => contextsOf(root).map(({ validation }) => validation)),
    ],
    run.documents.roots(),
    found.flatMap(({ propertyFiles }) => propertyFiles),
    run.documents.files,
  );
  for (const inspections of webContexts) run.results.addContext(reconcileFindings(workspace, inspections));
  const javaRules = workspace.javaContexts[0]?.java?.rules;
  for (const file of (await javaRules?.checkBootApplications(workspace, folders, run)) ?? [])
    roots.delete(file);
  for (const [file, root] of roots) {
    const holds = !root.readings && root.checked.answers.every((isSame) => isSame(workspace));
    run.results.addContext(
      holds ? root.checked.inspections! : await checkRoot(file, root.readings ? root : await read(file)),
    );
    // What the check has added to a context is cheapest to collect while it is new.
    roots.delete(file);
  }

  async function checkRoot(file: string, { checked, readings = [] }: Root): Promise<Inspection[]> {
    const inspections: Inspection[] = [];
    for (const reading of readings) {
      const inspection = await checkContext(
        reading,
        run.earlier ? recordingAnswers(workspace, checked) : workspace,
      );
      inspections.push(
        run.options.classpath || reading.validation.java
          ? inspection
          : await doubtClashes(inspection, file, modules, run),
      );
    }
    // A Java context may depend on the beans of any other.
    if (run.earlier && !readings.some(({ validation }) => validation.java)) checked.inspections = inspections;
    return inspections;
  }
}

function filesIn(folder: string, { results }: Run): FoundFiles {
  const found = findFiles(folder, (problem) => results.addError(problem));
  if (found.springFiles.length === 0) {
    const hint = 'node_modules and build output are skipped';
    results.addError(
      new BeansError('missing-resource', `no Spring file is in ${displayPath(folder)}`, { hint }),
    );
  }
  return found;
}

/** A file that no other imports. */
interface Root {
  readonly checked: CheckedRoot;
  /** One for each choice of profiles. Absent if an earlier check may still hold. */
  readonly readings?: Reading[];
}

async function readRoots(
  files: string[],
  read: (file: string) => Promise<Root>,
  run: Run,
): Promise<Map<string, Root>> {
  const roots = new Map<string, Root>();
  const seen = new Set<string>();
  for (const file of files) {
    if (seen.has(file)) continue;
    const checked = run.earlier?.get(file);
    const root = checked ? { checked } : await read(file);
    for (const path of root.checked.files) {
      seen.add(path);
      roots.delete(path);
    }
    roots.set(file, root);
  }
  for (const [file, { checked, readings }] of roots)
    if (!readings && !checked.inspections) roots.set(file, await read(file));
  return roots;
}

function rootReader(
  classpathOf: (file: string) => (string | URL)[],
  run: Run,
): (file: string) => Promise<Root> {
  function readFrom(place: JavaPlace | undefined, file: string): Promise<Reading[]> {
    const classpath = place && !run.options.classpath ? withFoldersAround(file, place) : classpathOf(file);
    const read = (choice: InspectOptions) =>
      readContext(file, readingOptions(run, place, { classpath }, choice));
    return underFolderProfiles(run, file, read);
  }

  return async (file) => {
    let readings = await readFrom(await run.java.placeOf(file), file);
    const missing = missingClasspathFiles(readings);
    const ofUser = missing.length > 0 ? await run.java.placeOfUser(file, missing) : undefined;
    if (ofUser) readings = await readFrom(ofUser, file);
    const checked = { files: readings.flatMap(({ validation }) => validation.files), answers: [] };
    run.earlier?.set(file, checked);
    return { checked, readings };
  };
}

function missingClasspathFiles(readings: readonly Reading[]): string[] {
  const problems = readings
    .flatMap(({ validation }) => (validation.java ? validation.faults : []))
    .map(({ problem }) => problem);
  return problems.flatMap(({ code, subject }) =>
    code === 'missing-resource' && subject?.startsWith('classpath:') ? subject : [],
  );
}

/** A file that the build doesn't put on the classpath is loaded from a folder that only the deployment knows. */
function withFoldersAround(file: string, { classpath, top }: JavaPlace): string[] {
  return classpath.some((root) => isWithin(file, root))
    ? classpath
    : [...classpath, ...foldersAbove(file, [top])];
}

function foldersAbove(file: string, tops: readonly string[]): string[] {
  const above: string[] = [];
  for (let path = file; tops.some((top) => path !== top && isWithin(path, top)); path = dirname(path))
    above.push(dirname(path));
  return above;
}

/** A file's own module comes first, then what the others ship. */
export function classpathGuesser(
  files: string[],
  tops: string[],
  modules: JavaModules,
): (file: string) => string[] {
  const folders = new Set(files.map((file) => dirname(file)));
  const shipped = new Set([...folders].flatMap((folder) => modules.exportedFrom(folder)));
  return (file) => {
    const own = modules.classpathIn(dirname(file));
    if (own.some((root) => isWithin(file, root))) return [...own, ...shipped];
    // In any other layout, each folder above the file may be a root.
    return [...own, ...shipped, ...foldersAbove(file, tops)];
  };
}

/** One classpath serves all the modules in a folder, and each may have its own file of a name. */
function otherModulesLast(roots: (string | URL)[], file: string, modules: JavaModules): (string | URL)[] {
  const own = modules.moduleOf(dirname(file));
  const isOfOther = (root: string | URL): boolean => {
    if (own === undefined || typeof root !== 'string') return false;
    const folder = resolve(root);
    return modules.moduleOf(folder) !== own && modules.classpathIn(folder).includes(folder);
  };
  return [...roots.filter((root) => !isOfOther(root)), ...roots.filter(isOfOther)];
}

/** A clash stays an error if it also shows with nothing but a file's own module on the classpath. */
async function doubtClashes(
  inspection: Inspection,
  root: string,
  modules: JavaModules,
  run: Run,
): Promise<Inspection> {
  const profiles = inspection.validation.container.environment.getActiveProfiles();

  async function showsFrom(file: string, { code, location }: BeansError): Promise<boolean> {
    const own = modules.classpathIn(dirname(file));
    // An empty classpath would be the default one, while under a file nothing is found.
    const classpath = own.length > 0 ? own : [file];
    const { validation } = await readContext(file, readingOptions(run, undefined, { profiles, classpath }));
    // A cycle is reported where it closes, which depends on where the reading began.
    const isThere = (other: BeansError) =>
      other.location?.file === location?.file && other.location?.line === location?.line;
    return validation.faults.some(
      ({ problem }) => problem.code === code && (code === 'import-cycle' || isThere(problem)),
    );
  }

  const findings: Finding[] = [];
  for (const { problem, severity } of inspection.findings) {
    const isDoubtful =
      CLASHES.includes(problem.code) &&
      !(await showsFrom(problem.location?.file ?? root, problem)) &&
      !(await showsFrom(root, problem));
    findings.push({ problem, severity: isDoubtful ? 'warning' : severity });
  }
  return { ...inspection, findings };
}
