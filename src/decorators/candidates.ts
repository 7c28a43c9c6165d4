// Lists the classes that a base package holds, without importing any.
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { ClassLoader } from '../classes/class-loader.js';
import type { ClassRegistry } from '../classes/class-registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { type Candidate, packagePattern, type ScanRequest } from '../features/annotations/scan-request.js';
import { portablePath } from '../resources/paths.js';
import { relativeSpecifier, SOURCE_EXTENSIONS } from '../source/project/file-names.js';
import { referencedPackage, splitSpecifier } from '../source/project/packages.js';
import type { SourceProject } from '../source/project/project.js';
import { resolveMappedClass, resolveReference } from '../source/project/resolve.js';
import { exportNameOf, type SourceClass, type Sources } from './sources.js';

const NOT_SCANNED = /(^|\/)(node_modules|__tests__|__mocks__|\.[^/]*)\/|\.(d|test|spec)\.[cm]?[jt]sx?$/;

export interface SourceCandidate extends Candidate {
  /** Nothing for a class that is registered. */
  readonly source?: SourceClass;
}

export function candidatesIn(
  request: ScanRequest,
  classes: ClassLoader,
  sources: Sources,
): SourceCandidate[] {
  const { registry } = classes;
  const { project } = sources;
  const { basePackage } = request;
  const isFolder = /^\.\.?$|[\\/]/.test(basePackage) || isAbsolute(basePackage);
  const inPackage = packagePattern(basePackage);
  const registered = isFolder ? [] : registry.names().filter((name) => inPackage.test(name));
  const own = isFolder ? [folderRoot(request)] : packageRoots(basePackage, registry);
  const isMissing = registered.length === 0 && !own.some(({ folder }) => project.files.exists(folder));
  const installed = isMissing ? installedRoot(project, request) : undefined;
  const roots = installed ? [installed] : own;
  for (const { folder } of roots) classes.noteScan(folder);
  const existing = roots.filter(({ folder }) => project.files.exists(folder));
  const usable = registry.options.modules === false ? [] : existing;
  if (usable.length + registered.length === 0)
    throw nothingToScan(request, roots[0]?.folder, existing.length > 0);
  const found = usable
    .flatMap((root) =>
      filesIn(project, root, request.pattern).map((file) => ({ file, name: packageOf(root, file) })),
    )
    .filter(({ name }) => isFolder || installed || inPackage.test(`${name}.`))
    .flatMap(({ file, name }) => classesIn(file, name, { request, registry, sources }));
  return [...registered.map((name) => ({ className: name, qualifiedName: name })), ...found];
}

interface Root {
  readonly name: string;
  readonly folder: string;
}

function folderRoot({ basePackage, location }: ScanRequest): Root {
  const name = basePackage.split(/[\\/]/).filter((part) => !/^\.*$/.test(part));
  return { name: name.join('.'), folder: resolve(dirname(location.file), basePackage) };
}

/** For a workspace's or an installed package: the folder of its entry point, which holds its source or its build but not both. */
function installedRoot(project: SourceProject, { basePackage, location }: ScanRequest): Root | undefined {
  if (!/^@?\w/.test(basePackage) || isAbsolute(basePackage)) return undefined;
  const from = dirname(location.file);
  const { name, subpath } = splitSpecifier(basePackage);
  const owner = referencedPackage(project, name, from)?.owner;
  if (!owner) return undefined;
  const entry = resolveReference(project, name, from);
  const exported = subpath === '.' ? undefined : resolveReference(project, basePackage, from);
  const folders = [
    join(entry ? dirname(entry) : owner.folder, subpath),
    join(owner.folder, subpath),
    ...(exported ? [dirname(exported)] : []),
  ];
  const folder = folders.find((each) => project.files.exists(each));
  return folder === undefined
    ? undefined
    : { name: basePackage.replace(/^@/, '').replaceAll('/', '.'), folder: project.files.realPath(folder) };
}

/** The folder that the package lies in, and those of the mapped packages inside it. */
function packageRoots(basePackage: string, registry: ClassRegistry): Root[] {
  const name = basePackage.replace(/(^|\.)[^.]*\*.*$/, '');
  const own = registry.sourceOf(`${name}._`, undefined);
  const inner = [...registry.packages()].filter(([each]) => each.startsWith(name && `${name}.`));
  return [
    ...(own?.kind === 'mapped'
      ? [{ name, folder: join(own.folder, ...own.name.split('.').slice(0, -1)) }]
      : []),
    ...inner.map(([each, folder]) => ({ name: each, folder })),
  ];
}

function nothingToScan(
  { basePackage, location }: ScanRequest,
  folder: string | undefined,
  exists: boolean,
): BeansError {
  if (exists) {
    const summary = `"${basePackage}" can't be scanned: this registry allows no modules`;
    return new BeansError('unknown-class', summary, { location, hint: 'register the components' });
  }
  if (folder !== undefined) {
    const summary = `"${basePackage}" can't be scanned: there is no folder ${displayPath(folder)}`;
    return new BeansError('missing-resource', summary, { location });
  }
  const hint = `map it with mapPackage('${basePackage}', folder), or name an installed package or a folder, as in ./services`;
  return new BeansError('unknown-class', `the package "${basePackage}" is mapped to no folder`, {
    location,
    hint,
    subject: basePackage,
    needsJava: true,
  });
}

/** Of `x.ts` and the `x.js` beside it, only the source counts. */
function filesIn(project: SourceProject, { folder }: Root, pattern: string): string[] {
  const rank = (file: string): number => SOURCE_EXTENSIONS.indexOf(extname(file));
  const files = project.files
    .glob(folder, pattern.replace(/\.(class|[cm]?[jt]sx?)$/, '.*'))
    .filter((file) => rank(file) >= 0 && !NOT_SCANNED.test(portablePath(folder, file)))
    .sort((a, b) => rank(b) - rank(a));
  const byStem = new Map(
    files.map((file) => [file.replace(/\.([cm]?)[jt]sx?$/, '.$1').replaceAll(sep, '\0'), file]),
  );
  return [...byStem.keys()].sort().map((stem) => byStem.get(stem)!);
}

function packageOf({ name, folder }: Root, file: string): string {
  return [name, ...relative(folder, dirname(file)).split(sep)].filter(Boolean).join('.');
}

function classesIn(
  file: string,
  packageName: string,
  { request, registry, sources }: { request: ScanRequest; registry: ClassRegistry; sources: Sources },
): SourceCandidate[] {
  const module = sources.module(file);
  const specifier = relativeSpecifier(dirname(request.location.file), file);
  const leadsHere = (name: string): boolean => {
    const source = registry.get(name) ? undefined : registry.sourceOf(name, undefined);
    const found = source?.kind === 'mapped' ? resolveMappedClass(sources.project, source) : undefined;
    return found !== undefined && sources.project.files.realPath(found.file) === module.file;
  };
  return [...module.classes.values()].flatMap((syntax) => {
    const source = { module, syntax };
    const exportName = exportNameOf(source);
    const isAnonymous = /^(default|default_\d+|_default)$/.test(syntax.localName);
    const simpleName = isAnonymous ? basename(file, extname(file)) : syntax.localName;
    const qualifiedName = [packageName, simpleName].filter(Boolean).join('.');
    // A class that is registered under the name of its place is found among the registered.
    if (sources.isAbstract(source) || registry.get(qualifiedName)) return [];
    const isMapped = simpleName === basename(file, extname(file)) && leadsHere(qualifiedName);
    const reference = `${specifier}#${exportName}`;
    return [{ className: exportName && (isMapped ? qualifiedName : reference), qualifiedName, source }];
  });
}
