// The files that the new project takes over: the XML, rewritten, and the resources that it names.
import { extname } from 'node:path';
import { addToSet } from '../collections/maps.js';
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { parseProperties } from '../environment/formats/properties.js';
import { filledAttribute, isBeansElement } from '../reader/attributes.js';
import { elementsIn, type XmlElement } from '../reader/element.js';
import { decodeText } from '../resources/decode.js';
import { isWithin, realPathOf } from '../resources/paths.js';
import { Resource } from '../resources/resource.js';
import { withImports } from './entry-points.js';
import type { JavaProject } from './java-project.js';
import type { Analysis, CopiedFile, EntryPoint, KeyUse, RemovedElement } from './migration.js';
import { type JavaDatabase, respelled } from './sql-dialect.js';
import { hasConfigurer } from './xml/data-sources.js';
import { rewrite } from './xml/rewrite.js';
import { postgresScripts, scriptsToRespell } from './xml/scripts.js';
import { allNamesIn, definitionsIn, referencesIn, scopesIn } from './xml/stand-ins.js';

export function copyFiles(analysis: Analysis, entryPoints: readonly EntryPoint[]) {
  const { project, base, pathOf, unrunnable, hasOwnInfrastructure } = analysis;
  const { files, roots, report } = project;
  const referred = new Set(roots.flatMap((root) => [...referencesIn(root, unrunnable)]));
  const claimed = new Set(roots.flatMap(allNamesIn));
  const unclaimed = [...referred].filter((name) => !claimed.has(name));
  const namesIn = new Map(roots.map((root) => [root.location.file, definitionsIn(root, unrunnable)]));
  const contexts = entryPoints.map((entry) => withImports(entry.files, project));
  const definedAround = (file: string): Set<string> => {
    const loadedAlong = new Set(contexts.flatMap((context) => (context.has(file) ? [...context] : [])));
    return new Set([file, ...loadedAlong].flatMap((each) => namesIn.get(each) ?? []));
  };
  const withConfigurer = roots.filter(hasConfigurer).map(({ location }) => location.file);
  const resolvesPlaceholdersIn = (file: string): boolean =>
    contexts.every((context) => !context.has(file) || withConfigurer.some((each) => context.has(each)));

  const scripts = new Map(
    hasOwnInfrastructure ? [] : roots.flatMap((root) => [...postgresScripts(root, project)]),
  );
  const ofScripts = [...scripts].flatMap(([{ location }, name]) => project.find(name, location));
  for (const root of roots) {
    const first = [...scripts.keys()].find(({ location }) => location.file === root.location.file);
    const summary =
      "this database can't run on Node, so the project's scripts for PostgreSQL take the place of its own";
    if (first) project.warn(summary, first.location, 'for another database, name its scripts here');
  }
  const dialects = new Map(
    hasOwnInfrastructure ? [] : roots.flatMap((root) => scriptsToRespell(root, project, scripts)),
  );
  const scopes = new Set(roots.flatMap((root) => scopesIn(root, unrunnable)));

  const settings: KeyUse[] = [];
  const copied: CopiedFile[] = [];
  const removed: RemovedElement[] = [];
  for (const source of [...files.keys(), ...namedFiles(project, base, ofScripts)]) {
    const path = pathOf(source);
    const root = files.get(source)?.root;
    try {
      const bytes = new Resource(source, project.builtFiles).readBytes();
      const original = new Resource(source).readBytes();
      const isFiltered = Buffer.compare(bytes, original) !== 0;
      if (isFiltered) warnOfSecrets(project, source, original, bytes);
      if (!root) {
        const database = dialects.get(source);
        const content = database ? forPostgres(project, source, bytes, database) : bytes;
        copied.push({ source, path, content, isFiltered, kind: files.has(source) ? 'broken' : 'resource' });
        continue;
      }
      const names = { referred, unclaimed, scopes, defined: definedAround(source) };
      const resolvesPlaceholders = resolvesPlaceholdersIn(source);
      const result = rewrite(root, bytes, { ...analysis, ...names, scripts, resolvesPlaceholders });
      const { content } = result;
      const asBuilt = isFiltered ? 'filtered' : 'unchanged';
      copied.push({ source, path, content, isFiltered, kind: content === bytes ? asBuilt : 'rewritten' });
      removed.push(...result.removed);
      settings.push(...result.settings);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      report(error);
    }
  }
  return { copied, removed, settings };
}

/** Latin-1 keeps the bytes of any encoding that has ASCII in it. */
function forPostgres(project: JavaProject, file: string, bytes: Buffer, database: JavaDatabase): Buffer {
  const before = bytes.toString('latin1');
  const after = respelled(before, database);
  if (after === before) return bytes;
  const lines = before.split('\n');
  const line = after.split('\n').findIndex((text, index) => text !== lines[index]) + 1;
  const summary =
    "this script's database can't run on Node, so its table definitions are respelled for PostgreSQL";
  const hint =
    "check its other SQL; on PostgreSQL, a row that is inserted with its own id doesn't advance an identity column";
  project.warn(summary, { file, line, column: 1 }, hint);
  return Buffer.from(after, 'latin1');
}

const SECRET = /passw|passphrase|pwd|[._-](pass|pw)\b|secret|token|credential|api[._-]?key/i;

/** A secret that only the POM held is now in one more file. The warning doesn't repeat it. */
function warnOfSecrets(project: JavaProject, file: string, original: Buffer, built: Buffer): void {
  const builtLines = new Set(built.toString('latin1').split(/\r?\n/));
  const lines = original.toString('latin1').split(/\r?\n/);
  for (const [index, text] of lines.entries()) {
    if (builtLines.has(text)) continue;
    // The name of what a <value> is for may stand on the line above.
    const above = /^\s*<[\w:]*value>/.test(text) ? (lines[index - 1] ?? '') : '';
    const token = [...text.matchAll(/\$\{([^}]+)\}|@([\w.-]+)@/g)].find((each) =>
      SECRET.test(above + text.slice(0, each.index + each[0].length)),
    );
    if (!token || builtLines.has(text.replace(token[0], ''))) continue;
    const summary = `the build's value for "${token[1] ?? token[2]}" looks like a secret, and is copied into this file`;
    const hint = 'before you commit the new project, take it out and give it as an environment variable';
    project.warn(summary, { file, line: index + 1, column: token.index + 1 }, hint);
  }
}

const LOOKS_LIKE_A_FILE = /^(classpath\*?:|file:)?[^\s:<>"|]*\.[\w*]+$/;
const PROPERTY_FILE = /\.(properties|ya?ml)$/i;
/** A value may hold its own key. */
const MAX_EXPANSIONS = 100;
const CODE = ['.java', '.class', '.jar'];

/** Adds the properties files and SQL scripts that are named but absent to the project's missing files. */
function namedFiles(project: JavaProject, base: string, more: readonly string[]): string[] {
  const realBase = realPathOf(base);
  const values = valuesByKey(project);
  const elements = project.roots.flatMap((root) => [...elementsIn(root)]);
  const found = elements.flatMap((element) => filesOf(element, project, values));
  const shipped = project.propertyFiles.filter(
    (file) => project.source === project.top || isOnClasspath(file, project),
  );
  return [...new Set([...shipped.filter((file) => !isForTheBuild(file)), ...found, ...more])].filter(
    // A link could bring in any file of this machine.
    (file) => !project.files.has(file) && isWithin(file, base) && isWithin(realPathOf(file), realBase),
  );
}

function isOnClasspath(file: string, project: JavaProject): boolean {
  return project.declaredClasspathOf(project.source).some((root) => isWithin(file, root));
}

function isForTheBuild(file: string): boolean {
  return /[\\/](\.(github|mvn|circleci|settings)[\\/]|gradle(-wrapper)?\.properties$|\.[^\\/]*$|(docker-)?compose\.ya?ml$)/.test(
    file,
  );
}

/** Every value that a properties file gives a key, before and after the build: a deployment may choose any. */
function valuesByKey(project: JavaProject): Map<string, Set<string>> {
  const values = new Map<string, Set<string>>();
  for (const path of project.propertyFiles.filter((each) => /\.properties$/i.test(each))) {
    for (const resource of [new Resource(path), new Resource(path, project.builtFiles)]) {
      // A file that can't be read is reported when it is copied or loaded.
      const properties = ignoringBeansError(() => parseProperties(decodeText(resource.readBytes()), path));
      for (const [key, { value }] of properties ?? []) addToSet(values, key, value);
    }
  }
  return values;
}

/** A text, and what it becomes when a placeholder that begins it gets a value. Later ones are searched as wildcards. */
function expansionsOf(text: string, values: ReadonlyMap<string, ReadonlySet<string>>): string[] {
  const found = new Set([text]);
  for (const each of found) {
    const [, prefix, key, rest] = /^(classpath\*?:|file:)?\$\{([^:{}]+)(?::[^{}]*)?\}(.*)$/.exec(each) ?? [];
    if (key === undefined || found.size > MAX_EXPANSIONS) continue;
    for (const value of values.get(key) ?? [])
      for (const name of listed(value)) found.add(`${prefix ?? ''}${name}${rest}`);
  }
  return [...found];
}

function filesOf(
  element: XmlElement,
  project: JavaProject,
  values: ReadonlyMap<string, ReadonlySet<string>>,
): string[] {
  if (isBeansElement(element, 'import')) return [];
  const texts = [
    ...element.attributes.filter(({ name }) => !/^(class|id|name|type|schemaLocation)$/.test(name)),
    { name: '', value: element.text, location: element.location },
  ];
  const bundles = basenamesOf(element).flatMap((name) =>
    [name, name.replaceAll('.', '/')].flatMap((path) => [`${path}.properties`, `${path}_*.properties`]),
  );
  return [
    ...bundles.flatMap((name) => project.find(name, element.location)),
    ...texts.flatMap(({ value, location }) =>
      listed(value).flatMap((name) => filesAt(expansionsOf(name, values), location, project)),
    ),
  ];
}

/** `names` are what one location may stand for, the written one first. */
function filesAt(names: readonly string[], location: SourceLocation, project: JavaProject): string[] {
  const candidates = names.filter(looksLikeAFile);
  const paths = candidates
    .flatMap((name) => project.find(name, location))
    .filter((path) => !CODE.includes(extname(path)));
  const needed = candidates.find(
    (name) => (PROPERTY_FILE.test(name) || /^classpath:.*\.sql$/i.test(name)) && !/[*?]/.test(name),
  );
  if (paths.length === 0 && needed !== undefined) project.missing.push({ name: needed, location });
  return paths;
}

function looksLikeAFile(name: string): boolean {
  const plain = name.replace(/\$\{[^}]*\}/g, 'x');
  // A bare pattern is mostly for URLs, as `/**/*.do` is.
  const isBarePattern = /[*?]/.test(plain) && !/^(classpath|\/?WEB-INF\/)/.test(plain);
  return LOOKS_LIKE_A_FILE.test(plain) && !isBarePattern;
}

function basenamesOf(element: XmlElement): string[] {
  const isBasename = (name = '') => /^basenames?$/.test(name);
  const inside = isBasename(filledAttribute(element, 'name')?.value) ? [...elementsIn(element)] : [];
  return [
    ...element.attributes.filter(({ name }) => isBasename(name)).map(({ value }) => value),
    ...inside.map((each) => filledAttribute(each, 'value')?.value ?? each.text),
  ].flatMap(listed);
}

function listed(text: string): string[] {
  return text.split(/[,\s]+/).filter(Boolean);
}
