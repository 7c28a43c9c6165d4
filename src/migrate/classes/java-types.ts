// What Java's types become.
import type { Type } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import type { JavaClass, JavaType, JavaTypeParameter } from '../../source/java/model.js';
import type { Port } from './port.js';
import { keyword, NUMBER, ported, type PortType, STRING, UNKNOWN, VOID } from './port-type.js';

/** Where a type is written. */
export interface TypeSite {
  readonly port: Port;
  readonly variables: readonly JavaTypeParameter[];
  /** How many method signatures lie between it and the wiring. */
  readonly distance: number;
}

/** Those that the container has no spelling of its own for. */
const COLLECTIONS: [RegExp, string][] = [
  [/^java\.util\.(concurrent\.)?\w*(List|Queue|Deque|Vector|Stack)$/, 'List'],
  [/^java\.util\.(concurrent\.)?\w*Set$/, 'Set'],
  [/^java\.util\.(concurrent\.)?(\w*Map|Hashtable)$/, 'Map'],
];

const OURS = new Map([
  ['org.springframework.context.ApplicationContext', 'ApplicationContext'],
  ['org.springframework.core.env.Environment', 'Environment'],
]);

export function typeFromJava(site: TypeSite, type: JavaType | undefined): PortType {
  if (!type) return UNKNOWN;
  switch (type.kind) {
    case 'primitive':
      return type.name === 'void' ? VOID : fromContainerType(site, parseType(type.name), []);
    case 'array':
      return { kind: 'array', element: typeFromJava(site, type.element) };
    case 'wildcard':
      return typeFromJava(site, type.extends);
    case 'variable': {
      const bound = site.variables.find(({ name }) => name === type.name)?.bounds[0];
      return typeFromJava(
        { ...site, variables: site.variables.filter(({ name }) => name !== type.name) },
        bound,
      );
    }
    default: {
      const name = nameOfJava(type);
      return name === undefined ? UNKNOWN : typeOfName(site, name, type.arguments);
    }
  }
}

export function typeOfName(site: TypeSite, name: string, given: readonly JavaType[] = []): PortType {
  const ours = OURS.get(name);
  if (ours) return { kind: 'ours', name: ours };
  const collection = COLLECTIONS.find(([pattern]) => pattern.test(name))?.[1];
  const isOwnClass = !name.includes('.') && site.port.java?.find(name);
  return fromContainerType(site, isOwnClass ? { kind: 'named', name } : parseType(collection ?? name), given);
}

function fromContainerType(site: TypeSite, type: Type, [first, second]: readonly JavaType[]): PortType {
  const inner = (given: JavaType | undefined, own: Type): PortType =>
    given ? typeFromJava(site, given) : fromContainerType(site, own, []);
  switch (type.kind) {
    case 'string':
    case 'char':
    case 'File':
      return STRING;
    case 'int':
    case 'number':
      return NUMBER;
    case 'boolean':
    case 'bigint':
      return keyword(type.kind);
    case 'class':
      return { kind: 'class' };
    case 'Date':
    case 'URL':
    case 'RegExp':
      return { kind: 'global', name: type.kind };
    case 'Resource':
      return { kind: 'ours', name: 'Resource' };
    case 'array':
    case 'set':
      return { kind: type.kind, element: inner(first, type.element) };
    case 'map':
      return { kind: 'map', key: inner(first, type.key), element: inner(second, type.value) };
    case 'record':
      return { kind: 'record', element: inner(undefined, type.value) };
    case 'named':
      return isPortable(site.port, type.name) ? ported(site.port.draftOf(type.name, site.distance)) : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** The JDK's types and those that we stand in for have no declaration that the new project could import. */
export function isPortable(port: Port, name: string): boolean {
  if (port.java?.find(name)) return true;
  const isOfContainer = /^org\.springframework\.(beans|context|core|aop)\./.test(name);
  const isOurs = port.builtIn(name) !== undefined || port.classes.isInterface(name);
  return (
    /^[\p{ID_Continue}$]+(\.[\p{ID_Continue}$]+)+$/u.test(name) &&
    !name.startsWith('java.') &&
    !isOfContainer &&
    !isOurs
  );
}

export function nameOfJava(type: JavaType): string | undefined {
  if (type.kind === 'class' || type.kind === 'primitive') return type.name;
  return type.kind === 'unresolved' && type.candidates.length === 1 ? type.candidates[0] : undefined;
}

/** As the argument matcher wants it. */
export function erasureOf(type: JavaType): Type {
  if (type.kind === 'array') return { kind: 'array', element: erasureOf(type.element) };
  const name = nameOfJava(type);
  return name === undefined ? { kind: 'unknown' } : parseType(name);
}

/** All that a class extends or implements, as far as there is source. */
export function javaSupertypesOf(port: Port, source: JavaClass): (JavaType & { name: string })[] {
  const classes = new Set([source]);
  const found = [];
  for (const { superclass, interfaces } of classes) {
    for (const type of superclass ? [superclass, ...interfaces] : interfaces) {
      found.push(type);
      const known = port.java?.find(type.name);
      if (known) classes.add(known);
    }
  }
  return found;
}
