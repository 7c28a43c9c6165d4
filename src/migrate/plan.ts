// Works out every file of the new project, and writes none.
import { basename, dirname, join, posix } from 'node:path';
import type { BeansError } from '../diagnostics/beans-error.js';
import { elementsIn } from '../reader/element.js';
import { isWithin, portablePath } from '../resources/paths.js';
import { JavaSources } from '../source/java/java-sources.js';
import { portClasses } from './classes/port-classes.js';
import { copyFiles } from './copy-files.js';
import { findEntryPoints } from './entry-points.js';
import { JavaProject, nothingToMigrate } from './java-project.js';
import type { Migration, MissingFile, PlannedFile } from './migration.js';
import { openPlaceholders } from './placeholders.js';
import { projectFiles, scannedFolders, workingFolderFiles } from './project/project-files.js';
import { readContexts } from './read-contexts.js';
import { migrationReport } from './report/migration-report.js';
import { findUnrunnable } from './xml/unrunnable.js';

/** The files keep their places under it, so relative locations hold and modules can't collide. */
const CONFIG = 'config';

export interface Plan {
  readonly migration: Migration;
  readonly files: readonly PlannedFile[];
}

/** Both paths are absolute. */
export async function planMigration(
  source: string,
  out: string,
  progress: (doing: string) => void,
  { mavenProfiles }: { mavenProfiles?: readonly string[] | undefined } = {},
): Promise<Plan> {
  const problems: BeansError[] = [];
  const report = (problem: BeansError) => void problems.push(problem);
  const project = new JavaProject(source, out, report, mavenProfiles);
  progress('Looking for Spring files');
  await project.read((count) => progress(`Reading Spring files: ${count}`));
  if (project.files.size === 0) throw problems[0] ?? nothingToMigrate(source);

  const base = folderAround(project);
  const pathOf = (file: string) =>
    isWithin(file, out) ? portablePath(out, file) : posix.join(CONFIG, portablePath(base, file));
  const roots = [...project.files.values()].flatMap(({ root }) => root ?? []);
  progress(`Rewriting ${roots.length} files`);
  const unrunnable = await findUnrunnable(roots);
  const found = findEntryPoints(project, unrunnable);
  const java = await JavaSources.open(project.top, report);
  const { copied, removed } = copyFiles(project, { base, pathOf, java, entryPoints: found, unrunnable });
  const inWorkingFolder = workingFolderFiles(project, copied);

  const validations = await readContexts(project, found, copied, progress);
  progress('Porting classes');
  const scans = roots
    .flatMap((root) => [...elementsIn(root, unrunnable)])
    .filter(({ name }) => name === 'component-scan');
  const ported = await portClasses({ validations, scans, java, pathOf });
  const classFiles = ported.files.map(({ path, content }) => ({ path: join(out, path), content }));

  // Most of a build's roots hold only Java.
  const isOfUse = (root: string) =>
    isWithin(root, base) &&
    (basename(root) === 'resources' || copied.some((file) => isWithin(file.source, root)));
  const classpathFrom = (folders: readonly string[]) => {
    const kept = folders.filter(isOfUse);
    return (kept.length > 0 ? kept : [base]).map(pathOf);
  };
  const migration: Migration = {
    base,
    pathOf,
    entryPoints: found.map((entry) => ({
      ...entry,
      files: entry.files.map(pathOf),
      classpath: classpathFrom(entry.classpath),
    })),
    copied,
    removed,
    classes: ported.classes,
    placeholders: openPlaceholders({ roots, unrunnable, copied, validations, classFiles }),
    missingFiles: project.missing.map((missing) => ({
      ...missing,
      path: placeFor(missing, classpathFrom(project.classpathOf(missing.location.file))[0]!),
    })),
    problems: [...problems, ...ported.problems],
  };
  const ofProject = [...scannedFolders(scans, ported.files), ...projectFiles(migration, out)];
  return {
    migration,
    files: [...copied, ...ported.files, ...ofProject, migrationReport(migration), ...inWorkingFolder],
  };
}

/** An import with `..` may lead out of the folder that was given. */
function folderAround({ top, files }: JavaProject): string {
  let base = top;
  for (const file of files.keys())
    while (!isWithin(file, base) && dirname(base) !== base) base = dirname(base);
  return base;
}

function placeFor({ name }: Omit<MissingFile, 'path'>, root: string): string | undefined {
  const isOnClasspath = name.startsWith('classpath') || (!name.includes(':') && !name.endsWith('xml'));
  if (!isOnClasspath || /\$\{|\.\.|[*?]/.test(name)) return undefined;
  return posix.join(root, name.replace(/^classpath:/, ''));
}
