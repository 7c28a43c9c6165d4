// What `class` may name: a module and its export, or a class by its Java name.
import { builtinModules, isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import { ClassRegistry, isModuleReference } from '../../classes/class-registry.js';
import { isDependency } from '../../classes/declaration.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { allBuiltIns } from '../../features/index.js';
import { referencedFile } from '../../modules/class-files.js';
import { outlineOf } from '../../modules/source-only-modules.js';
import { withForwardSlashes } from '../../resources/resource.js';
import { SOURCE_EXTENSIONS } from '../../source/project/file-names.js';
import type { SourceProject } from '../../source/project/project.js';
import { isSkipped } from '../../source/project/skipped-folders.js';
import { declarationsIn } from '../../source/typescript/parsed-file.js';
import { typesOf } from '../../source/typescript/types/type-reader.js';
import type { JavaClasspath } from '../../validate/java/classpath.js';
import type { Text } from '../markup.js';
import { entriesIn, entryProposals } from './paths.js';
import { type Completion, type Proposal, type Request, wordAt } from './request.js';

const MODULE_FILE = new RegExp(`(?<!\\.d)\\.(${SOURCE_EXTENSIONS.map((each) => each.slice(1)).join('|')})$`);

/** `takesTypes` is for an attribute that may also name an interface. */
export async function completeClass(
  request: Request,
  value: Text,
  { takesTypes }: { takesTypes: boolean },
): Promise<Completion> {
  const word = wordAt(request, value);
  const { java, container } = request.contexts[0] ?? {};
  if (!java && word.typed.lastIndexOf('#') > 0) {
    const names = exportsOf(request, word.typed, takesTypes);
    return { word: wordAt(request, value, /[\s#]/), proposals: names.map((name) => classProposal(name, 0)) };
  }
  if (!java && isModuleReference(word.typed)) {
    const folder = resolve(dirname(request.file), word.typed.replace(/[^/]*$/, ''));
    return {
      word: wordAt(request, value, /[\s/#]/),
      proposals: entryProposals(request, folder, MODULE_FILE),
    };
  }
  const builtIns = (await allBuiltIns()).registry.names().map((name) => classProposal(name, 1));
  const own = java ? javaProposals(java, word.typed) : scriptProposals(request, container?.classes.registry);
  return { word, proposals: [...own, ...builtIns] };
}

function classProposal(label: string, rank: number): Proposal {
  return { label, kind: CompletionItemKind.Class, rank };
}

function moduleProposal(label: string): Proposal {
  return { label, kind: CompletionItemKind.Module, rank: 2 };
}

/** The libraries have too many classes to list, so they are offered package by package. */
function javaProposals(java: JavaClasspath, typed: string): Proposal[] {
  const outer = typed.slice(0, typed.lastIndexOf('.') + 1);
  const inPackage = outer ? java.classesIn(outer.slice(0, -1)) : [];
  const packages = java.packageNames().filter((name) => name.startsWith(outer));
  const nextParts = new Set(packages.map((name) => name.slice(outer.length).split('.')[0]!));
  return [
    ...java.projectSources.classNames().map((name) => classProposal(name, 0)),
    ...inPackage.map(({ name }) => classProposal(name, 1)),
    ...[...nextParts].filter(Boolean).map((part) => moduleProposal(outer + part)),
  ];
}

function scriptProposals({ workspace, file }: Request, registry = new ClassRegistry()): Proposal[] {
  const registered = registry.names().map((name) => classProposal(name, 0));
  if (registry.options.modules === false) return registered;
  const { project } = workspace;
  const folder = dirname(file);
  const exported = [...project.derived(classesByFile)].flatMap(([module, names]) => {
    const path = withForwardSlashes(relative(folder, module)).replace(/^(?!\.\.\/)/, './');
    return names.flatMap((name) => {
      const [mapped] = registry.mappedNamesOf(module, name);
      return mapped ?? (name === 'default' ? path : `${path}#${name}`);
    });
  });
  const nodeModules = builtinModules.filter((name) => !/^_|:/.test(name)).map((name) => `node:${name}`);
  return [
    ...registered,
    ...exported.map((name) => classProposal(name, 0)),
    ...[...dependenciesOf(project, folder), ...nodeModules].map(moduleProposal),
  ];
}

/** The packages that the nearest package.json asks for. */
function dependenciesOf(project: SourceProject, folder: string): string[] {
  const file = project.findUpwards('package.json', folder);
  return file ? project.parsed(project.files.realPath(file), dependenciesIn) : [];
}

function dependenciesIn(_: string, text: string): string[] {
  try {
    const { dependencies, peerDependencies } = JSON.parse(text) as Record<string, object | undefined>;
    return Object.keys({ ...dependencies, ...peerDependencies });
  } catch {
    // The check reports a malformed package.json.
    return [];
  }
}

function exportsOf(
  { workspace: { project }, file }: Request,
  written: string,
  takesTypes: boolean,
): string[] {
  const reference = new ClassRegistry().sourceOf(written, file);
  if (reference?.kind !== 'module') return [];
  if (isBuiltin(reference.specifier)) return Object.keys(process.getBuiltinModule(reference.specifier) ?? {});
  const names = ignoringBeansError(() => {
    const module = referencedFile(project, reference).file;
    const { namespace } = outlineOf(project, module);
    // A CommonJS module's names are members of its default export.
    const whole = 'default' in namespace && typeof namespace.default === 'object' ? namespace.default : {};
    const values = Object.keys(namespace).concat(Object.keys(whole ?? {}));
    // A package's code is often a bundle, of which only the types tell.
    return takesTypes || isDependency(module)
      ? [...values, ...typesOf(project).exportsOf(reference)]
      : values;
  });
  return names ?? [];
}

/** The exported classes of each module in the working folder, which is the one that the editor has open. */
function classesByFile(project: SourceProject): Map<string, string[]> {
  const classes = new Map<string, string[]>();
  // Real paths keep a link to a folder above from being followed for ever.
  const folders = new Set([process.cwd()]);
  for (const folder of folders) {
    for (const { name, isFile, isFolder } of entriesIn(project.files, folder)) {
      const path = join(folder, name);
      if (isFolder && !name.startsWith('.') && !isSkipped(path, false))
        folders.add(project.files.realPath(path));
      if (isFile && MODULE_FILE.test(name) && project.isFile(path))
        classes.set(path, project.parsed(project.files.realPath(path), exportedClassesIn));
    }
  }
  return classes;
}

/** Only the file's own syntax is asked, so the answer lasts until the file changes. */
function exportedClassesIn(file: string, text: string, project: SourceProject): string[] {
  if (!/\bclass\b/.test(text)) return [];
  const { body } = declarationsIn(file, text, project).program;
  const local = body.flatMap((node) => (node.type === 'ClassDeclaration' && node.id ? [node.id.name] : []));
  return body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isLocal = declaration.type === 'Identifier' && local.includes(declaration.name);
      return isLocal || declaration.type === 'ClassDeclaration' ? ['default'] : [];
    }
    if (node.type !== 'ExportNamedDeclaration') return [];
    if (node.declaration?.type === 'ClassDeclaration') return [node.declaration.id!.name];
    return node.specifiers.flatMap((each) =>
      'name' in each.local && 'name' in each.exported && local.includes(each.local.name)
        ? [each.exported.name]
        : [],
    );
  });
}
