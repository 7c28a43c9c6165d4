// Works out every file of the new project, and writes none.
import { basename, dirname, join, posix } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { filledAttribute, isBeansElement } from '../reader/attributes.js';
import { elementsIn, type XmlElement } from '../reader/element.js';
import { isWithin, portablePath } from '../resources/paths.js';
import { JavaSources } from '../source/java/java-sources.js';
import { portClasses } from './classes/port-classes.js';
import { copyFiles } from './copy-files.js';
import { checkDatabases } from './databases.js';
import { findEntryPoints } from './entry-points.js';
import { JavaProject } from './java-project.js';
import { validationErrorsOf } from './java/validation-errors.js';
import { withEdits } from './java/xml-edits.js';
import type { Migration, MissingFile, PlannedFile } from './migration.js';
import { openPlaceholders } from './placeholders.js';
import { projectFiles, scannedFolders, workingFolderFiles } from './project/project-files.js';
import { hasOwnInfrastructure } from './project/write.js';
import { readContexts } from './read-contexts.js';
import { migrationReport } from './report/migration-report.js';
import { readWebLayer } from './report/web/web-layer.js';
import { findUnrunnable } from './xml/unrunnable.js';

/** The files keep their places under it, so relative locations hold and modules can't collide. */
const CONFIG = 'config';

export interface Plan {
  readonly migration: Migration;
  readonly files: readonly PlannedFile[];
}

export interface PlanOptions {
  readonly mavenProfiles?: readonly string[] | undefined;
  /** The Spring profiles that each context starts with, in place of those of web.xml. */
  readonly profiles?: readonly string[] | undefined;
}

/** Both paths are absolute. */
export async function planMigration(
  source: string,
  out: string,
  progress: (doing: string) => void,
  { mavenProfiles = [], profiles = [] }: PlanOptions = {},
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
  const { roots } = project;
  progress(`Rewriting ${roots.length} files`);
  const isOwn = hasOwnInfrastructure(out);
  const unrunnable = await findUnrunnable(roots, isOwn);
  progress('Looking for Java files');
  const java = await JavaSources.open(project.top, report);
  const analysis = { project, java, unrunnable, hasOwnInfrastructure: isOwn, base, pathOf };
  const found = findEntryPoints(analysis);
  const { copied, removed, settings } = copyFiles(analysis, found);
  const inWorkingFolder = workingFolderFiles(project, copied);

  const validations = await readContexts(project, found, copied, progress);
  progress('Porting classes');
  const elements = roots.flatMap((root) => [...elementsIn(root, unrunnable)]);
  const scans = elements.filter(({ name }) => name === 'component-scan');
  const annotationConfigs = elements.filter(({ name }) => name === 'annotation-config');
  const ported = await portClasses(analysis, validations, scans, annotationConfigs);
  checkProfiles(profiles, roots, ported.files);
  const configFiles = withEdits(copied, ported.xmlEdits, report);
  progress('Checking the XML against the Java source');
  problems.push(...(await validationErrorsOf(project)));
  const databases = checkDatabases(isOwn ? [] : validations, roots);
  progress('Listing the web layer');
  const web = await readWebLayer(project, java, ported.classes);
  progress('Writing the plan');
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
      ...(profiles.length > 0 && { profiles }),
      files: entry.files.map(pathOf),
      classpath: classpathFrom(entry.classpath),
    })),
    copied: configFiles,
    removed,
    classes: ported.classes,
    placeholders: openPlaceholders(analysis, {
      copied,
      validations,
      classFiles,
      settings: [...settings, ...databases.settings],
    }),
    missingFiles: project.missing.map((missing) => ({
      ...missing,
      path: placeFor(missing, classpathFrom(project.classpathOf(missing.location.file))[0]!),
    })),
    drivers: databases.drivers,
    warnings: [...(isOwn ? [ownInfrastructureWarning()] : []), ...project.warnings, ...databases.warnings],
    problems: [...problems, ...ported.problems],
  };
  const pages = migrationReport(migration, web, (file) => project.moduleOf(file));
  const ofProject = [...scannedFolders(scans, ported.files), ...projectFiles(migration, out)];
  return {
    migration,
    files: [...configFiles, ...ported.files, ...ofProject, ...pages, ...inWorkingFolder],
  };
}

function checkProfiles(
  profiles: readonly string[],
  roots: readonly XmlElement[],
  classFiles: readonly PlannedFile[],
): void {
  if (profiles.length === 0) return;
  const ofBlocks = roots
    .flatMap((root) => [...elementsIn(root)].filter((element) => isBeansElement(element, 'beans')))
    .map((block) => filledAttribute(block, 'profile')?.value ?? '');
  const ofClasses = classFiles.flatMap(({ content }) => String(content).match(/(?<=@Profile\().*/g) ?? []);
  const known = new Set(
    [...ofBlocks, ...ofClasses].flatMap((text) => text.match(/[^\s,;!&|()'"[\]]+/g) ?? []),
  );
  const unknown = profiles.find((name) => name !== 'default' && !known.has(name));
  if (unknown === undefined) return;
  const hint = known.size > 0 ? `the profiles are ${[...known].sort().join(', ')}` : undefined;
  throw new BeansError('invalid-option', `no Spring file and no class has the profile "${unknown}"`, {
    hint,
  });
}

function ownInfrastructureWarning(): BeansError {
  const summary =
    'this project has classes of its own for data sources, transactions, caches or Quartz, so the built-in ones are not used';
  return new BeansError('ignored-setting', summary, {
    hint: 'to use them, migrate into a new folder, and move your ported classes there',
  });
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

function nothingToMigrate(source: string): BeansError {
  return new BeansError('missing-resource', `no Spring file is in ${displayPath(source)}`, {
    hint: 'node_modules and build output are skipped',
  });
}
