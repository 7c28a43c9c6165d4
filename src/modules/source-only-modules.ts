import { isBuiltin } from 'node:module';
import { type Declaration, isDependency } from '../classes/declaration.js';
import { nameOf } from '../classes/declared-types.js';
import { defaultExport, mappedExport, referencedExport } from '../classes/exports.js';
import { findMember, isObject } from '../classes/members.js';
import type { MappedClass, ModuleLoader, ModuleReference } from '../classes/module-loader.js';
import type { Parameter } from '../classes/type.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { SourceProject } from '../source/project/project.js';
import { typesOfFile } from '../source/project/type-files.js';
import {
  inertFunction,
  isInert,
  isOpaque,
  isOpen,
  leaveOpen,
  memberOf,
  originalOf,
  replicaOf,
  setMember,
  syntaxOfInert,
} from '../source/typescript/outlines/inert-values.js';
import { exportNamed, type ModuleOutline, outlinesOf } from '../source/typescript/outlines/module-outline.js';
import { sampleInstanceOf } from '../source/typescript/outlines/sample-instance.js';
import { parametersOfNode, readParameters } from '../source/typescript/parameters.js';
import { constructorIn, isClass } from '../source/typescript/syntax.js';
import { typesOf } from '../source/typescript/types/type-reader.js';
import { loadFailure, mappedFile, referencedFile } from './class-files.js';
import { importFailure } from './import-failure.js';
import { nodeModules } from './node-module-loader.js';

/** Gives inert stand-ins for what modules export. Only Node's own modules are imported, to be replicated. */
export function sourceOnlyModules(project: SourceProject): ModuleLoader {
  const modules = nodeModules(project);
  return {
    ...modules,
    async load(source) {
      if (source.kind === 'module' && isBuiltin(source.specifier))
        return replicaOf(await modules.load(source, undefined));
      try {
        const standIn =
          source.kind === 'module' ? readReference(project, source) : readMapped(project, source);
        if (isOpaque(standIn)) addDeclaredMethods(standIn, modules.declarationOf(source));
        return standIn;
      } catch (error) {
        throw loadFailure(error, source);
      }
    },
    readParameters: parametersOf,
    standsFor,
  };
}

/** The classes from modules that tsc has compiled with `emitDecoratorMetadata`. */
const withEmittedTypes = new WeakSet<object>();

const mentionsEmittedTypes = (_: string, text: string): boolean => text.includes('design:paramtypes');

function parametersOf(callable: object): Parameter[] | undefined {
  if (!isInert(callable)) return readParameters(originalOf(callable));
  const syntax = syntaxOfInert(callable);
  const node = syntax && isClass(syntax) ? constructorIn(syntax) : syntax;
  const parameters = node && parametersOfNode(node);
  // Their types exist only once the module has run, so no bean can be said to be missing for them.
  return withEmittedTypes.has(callable)
    ? parameters?.map((each) => ({ ...each, optional: true }))
    : parameters;
}

/** Nothing tells which file a real class came from, so it goes by its name and its members. */
function standsFor(standIn: object, real: object): boolean {
  if (originalOf(standIn) === real) return true;
  if (nameOf(standIn) !== nameOf(real) || !syntaxOfInert(standIn)) return false;
  const [read, actual] = [standIn, real].map((type) => {
    const instance = sampleInstanceOf(type)?.instance;
    if (!instance) return undefined;
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(instance));
    // Whether a field without a value exists depends on the compiler's options.
    const fields = Object.entries(instance).flatMap(([name, sample]) => (sample === undefined ? [] : [name]));
    return [...methods, ...fields].toSorted().join();
  });
  return read !== undefined && read === actual;
}

function readReference(project: SourceProject, reference: ModuleReference): object {
  const { file, names, moduleName } = referencedFile(project, reference);
  const module = outlineOf(project, file);
  const unseen = unseenExport(module, names);
  if (unseen && isDependency(file)) refuseMisspelling(project, reference, moduleName);
  const standIn = unseen ?? referencedExport(module.namespace, names, moduleName);
  // A package's types may promise what its code only adds as it runs.
  if (
    isDependency(file) &&
    typeof standIn === 'function' &&
    (typesOfFile(project, file) ?? typesOf(project).declarationOf(reference))
  )
    leaveOpen(standIn);
  if (project.parsed(project.files.realPath(file), mentionsEmittedTypes)) withEmittedTypes.add(standIn);
  return standIn;
}

function readMapped(project: SourceProject, source: MappedClass): object {
  const { file, names, moduleName } = mappedFile(project, source);
  const module = outlineOf(project, file);
  const hasDefaultClass = typeof defaultExport(module.namespace) === 'function';
  const path = hasDefaultClass && !(names[0]! in module.namespace) ? ['default', ...names.slice(1)] : names;
  return unseenExport(module, path) ?? mappedExport(module.namespace, names, moduleName);
}

export function outlineOf(project: SourceProject, file: string): ModuleOutline {
  const outlines = outlinesOf(project);
  const failure = outlines.failureOf(file);
  if (failure) throw importFailure(project, failure, file);
  return outlines.ofFile(file);
}

/** The stand-in for an export that the source neither shows nor rules out. */
function unseenExport(
  module: ModuleOutline,
  [name = 'default', ...members]: readonly string[],
): object | undefined {
  const exported = exportNamed(module, name) ?? memberOf(defaultExport(module.namespace), name);
  const hasNoDefault = name === 'default' && exported === undefined;
  const required = hasNoDefault ? module.required() : undefined;
  const start =
    isObject(required) && required !== module.namespace && isOpen(required)
      ? memberOf(required, name)
      : exported;
  const value = members.reduce(memberOf, start);
  return isOpaque(value) ? value : undefined;
}

/** Types may omit an export. But one that is nearly among them, and nowhere in the code, is a slip. */
function refuseMisspelling(project: SourceProject, reference: ModuleReference, moduleName: string): void {
  const types = typesOf(project);
  const [name = ''] = reference.exportName.split('.');
  if (name === 'default' || types.declarationOf({ ...reference, exportName: name })) return;
  const declared = types.exportsOf(reference);
  const hint = declared.includes(name) ? undefined : didYouMean(name, declared);
  if (hint && !outlinesOf(project).isMentioned(name))
    throw new BeansError('unknown-class', `${moduleName} has no export "${name}"`, { hint });
}

/** Hooks are recognised by their methods. */
function addDeclaredMethods(standIn: Function, declaration: Declaration | undefined): void {
  if (declaration?.kind !== 'class') return;
  const { methods } = declaration.members;
  for (const name of methods.keys()) {
    const isStatic = () => methods.get(name)?.every((signature) => signature.isStatic);
    const holder = isStatic() ? standIn : (standIn.prototype as object);
    if (!findMember(holder, name)) setMember(holder, name, inertFunction(name, false));
  }
}
