// The methods that XML names, in `factory-method` or for a `MethodInvokingFactoryBean`.
import { mkdirSync } from 'node:fs';
import type { Method } from '../../classes/members.js';
import type { Signature } from '../../classes/type.js';
import { JavaFile } from './files.js';
import { findJavaMethod, javaMethodNames } from './java-methods.js';
import { methodTable } from './method-table.js';
import { findOwnMethod } from '../sandbox.js';

export interface NamedMethod {
  /** It may give a `JavaValue`. */
  readonly call: Method;
  readonly signature: Signature;
}

/** Java's methods count and convert their arguments by themselves. */
const ANY_ARGUMENTS: Signature = {
  parameters: [{ name: 'arguments', type: { kind: 'unknown' }, optional: true, rest: true }],
  inferred: true,
};

/** XML is trusted as code is, and so may do what an expression may not. */
const FILE_CHANGES = methodTable<JavaFile>({
  'mkdir()': (file) => makeFolder(file, false),
  'mkdirs()': (file) => makeFolder(file, true),
});

/** Java's method of a value, unless the value's author wrote one of that name. */
export function findNamedMethod(target: unknown, name: string): NamedMethod | undefined {
  if (findOwnMethod(target, name)) return undefined;
  const change = target instanceof JavaFile ? FILE_CHANGES.get(name) : undefined;
  const method = change ?? findJavaMethod(target, name);
  return method && { call: (...args) => method(target, args), signature: ANY_ARGUMENTS };
}

export function namedMethodsOf(target: unknown): string[] {
  return [...javaMethodNames(target), ...(target instanceof JavaFile ? FILE_CHANGES.keys() : [])];
}

/** Whether a folder was made. As in Java, one that can't be made is no error. */
function makeFolder(file: JavaFile, recursive: boolean): boolean {
  try {
    return mkdirSync(file.plain, { recursive }) !== undefined || !recursive;
  } catch {
    return false;
  }
}
