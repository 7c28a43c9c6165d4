import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { findMember, lineageOf, type Method, methodNames } from '../../classes/members.js';
import { isStandIn } from '../../classes/stand-ins.js';
import { simpleName } from '../../classes/type-names.js';
import { isAsyncMethod, isMethod } from '../../factory/scopes/forwarding-proxy.js';
import { type ClassInChain, isPlatformClass } from './decorator-matcher.js';
import { isModulePattern } from './pointcut-parser.js';

/** A class or an interface, as pointcuts see it. */
export interface NamedType {
  readonly names: readonly string[];
  /** The name in the source, for a class that the context knows under no other. */
  readonly sourceName?: string;
  /** An interface has none. */
  readonly place?: ClassInChain;
  has(methodName: string): boolean;
}

/** One method of one bean: what a pointcut says yes or no to. */
export interface MethodSite {
  readonly name: string;
  readonly method: Method;
  readonly isAsync: boolean;
  /** The bean's name and its aliases. */
  readonly beanNames: readonly string[];
  readonly beanClass: BeanClass;
  /** The bean's class first, and then all that it extends and implements. */
  readonly beanTypes: readonly NamedType[];
  /** The class that holds the method's code first, and then all that this extends and implements. */
  readonly declaringTypes: readonly NamedType[];
  readonly classes: ClassLoader;
}

export function methodSitesOf(
  bean: object,
  beanNames: readonly string[],
  classes: ClassLoader,
): MethodSite[] {
  const beanClass = classes.classOf(bean);
  const prototypes = [...lineageOf(bean)].slice(1);
  const levels = typesByLevel(beanClass, prototypes, classes);
  const beanTypes = levels.flat();
  const sites = new Map<string, MethodSite>();
  // To list the fields of a scoped proxy would make its target.
  const holders = [isStandIn(bean) ? {} : bean, ...prototypes];
  const seen = new Set(['constructor']);
  holders.forEach((holder, index) => {
    const declaringTypes = levels.slice(Math.max(index - 1, 0)).flat();
    for (const name of Object.getOwnPropertyNames(holder)) {
      const method: unknown = seen.has(name)
        ? undefined
        : Object.getOwnPropertyDescriptor(holder, name)?.value;
      seen.add(name);
      // A function with members, such as an HTTP client in a field, is a collaborator.
      if (!isMethod(method) || (index === 0 && Object.keys(method).length > 0)) continue;
      const isAsync = isAsyncMethod(method, name, beanClass);
      sites.set(name, { name, method, isAsync, beanNames, beanClass, beanTypes, declaringTypes, classes });
    }
  });
  return [...sites.values()];
}

/** For each class from the bean's own upwards: that class, and the interfaces that it adds. */
function typesByLevel(beanClass: BeanClass, prototypes: object[], classes: ClassLoader): NamedType[][] {
  if (prototypes.length === 0) return [[{ names: [], has: () => true }]];
  const chain = prototypes.map((prototype, index) =>
    index === 0 ? beanClass : classes.classOf(Object.create(prototype) as object),
  );
  let packageName = '';
  return chain.map((type, index) => {
    const added = [...type.types].filter((key) => !chain[index + 1]?.types.has(key));
    const allNames = added.filter((key) => typeof key === 'string');
    const isOwn = (name: string): boolean =>
      classes.find(name)?.value === type.value || isModulePattern(name);
    const names = allNames.filter((name) => isOwn(name) || !isImplemented(name, type, classes));
    const interfaces = allNames.filter((name) => !names.includes(name));
    packageName = names.find((name) => !isModulePattern(name))?.replace(/[^.]*$/, '') ?? packageName;
    const has = (name: string): boolean => index === 0 || findMember(prototypes[index]!, name) !== undefined;
    return [
      { ...namesOfClass(type, names, packageName), has, place: { chain, index, classes } },
      ...interfaces.map((name) => interfaceNamed(name, has, classes)),
      ...declaredInterfaces(type, chain[index + 1], classes),
    ];
  });
}

/** Those that the source of a class says it implements, and its superclass's doesn't. */
function declaredInterfaces(
  type: BeanClass,
  superclass: BeanClass | undefined,
  classes: ClassLoader,
): NamedType[] {
  const inherited = superclass?.declaration?.members.interfaces ?? [];
  return (type.declaration?.members.interfaces ?? [])
    .filter((id) => !inherited.includes(id))
    .flatMap((id) => classes.declared.withId(id) ?? [])
    .filter(({ kind }) => kind === 'interface')
    .map(({ id, members }) => ({
      names: classes.declared.namesOf(id),
      has: (name) => members.methods.has(name),
    }));
}

function isImplemented(name: string, type: BeanClass, classes: ClassLoader): boolean {
  return classes.isInterface(name) || (type.members?.interfaces.includes(name) ?? false);
}

function namesOfClass(type: BeanClass, names: string[], packageName: string): Omit<NamedType, 'has'> {
  const sourceName = typeof type.value === 'function' ? type.value.name : '';
  if (names.length > 0) {
    const exported = names.filter(isModulePattern).flatMap((name) => [simpleName(name), sourceName]);
    return { names: [...names, ...exported] };
  }
  if (isPlatformClass(type.value)) return { names: [sourceName] };
  // A base class that only the code imports counts as a neighbour of its subclass.
  return packageName
    ? { names: [packageName + sourceName, sourceName] }
    : { names: [sourceName], sourceName };
}

/** An interface whose methods are not known is taken to have those of the class that implements it. */
function interfaceNamed(name: string, classHas: NamedType['has'], classes: ClassLoader): NamedType {
  const declared = classes.classFor({ kind: 'named', name });
  const prototype = declared && prototypeOf(declared);
  const methods = [
    ...(declared?.members?.methods.keys() ?? []),
    ...(prototype ? methodNames(prototype) : []),
  ];
  return { names: [name], has: methods.length > 0 ? (method) => methods.includes(method) : classHas };
}
