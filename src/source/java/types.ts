// Java's subtyping and inheritance, over classes of which some may not have been read.
import { getOrCompute } from '../../collections/maps.js';
import type { JavaClass, JavaClasses, JavaClassType, JavaField, JavaMethod, JavaType } from './model.js';

/** `unknown` where a class that wasn't read decides. */
export type Answer = 'yes' | 'no' | 'unknown';

export interface Supertype {
  /** With the type arguments that it has for the subtype. */
  readonly type: JavaClassType;
  /** Nothing if it wasn't read. */
  readonly declaration: JavaClass | undefined;
  /** Whether it is the type itself or on its chain of `extends`, and so not one of its interfaces. */
  readonly isSuperclass: boolean;
  /** Where only wildcard imports say what it is: the full names that it may have. */
  readonly candidates?: readonly string[];
}

/** A method or a field as a subtype sees it, with type arguments in place of its class's variables. */
export type Inherited<Member> = Member & { readonly owner: JavaClass };

export const OBJECT = classType('java.lang.Object');
export const STRING = classType('java.lang.String');

const BOXES = new Map(
  Object.entries({
    boolean: 'Boolean',
    byte: 'Byte',
    char: 'Character',
    double: 'Double',
    float: 'Float',
    int: 'Integer',
    long: 'Long',
    short: 'Short',
    void: 'Void',
  }).map(([primitive, box]) => [primitive, `java.lang.${box}`]),
);
const FINAL_CLASSES = new Set([...BOXES.values(), STRING.name, 'java.lang.Class']);
const SUPERTYPES_OF_ARRAYS = [OBJECT.name, 'java.io.Serializable', 'java.lang.Cloneable'];

export function classType(name: string, ...typeArguments: JavaType[]): JavaClassType {
  return { kind: 'class', name, arguments: typeArguments };
}

export function boxed(type: JavaType): JavaType {
  return type.kind === 'primitive' ? classType(BOXES.get(type.name)!) : type;
}

export function isPrimitiveName(name: string): boolean {
  return BOXES.has(name);
}

export function isJdkClass(name: string): boolean {
  return /^(java|jdk|sun)\.|^javax\.(sql|naming|management|net|crypto|security\.auth)\./.test(name);
}

export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function simpleNameOf(name: string): string {
  const last = name.slice(name.lastIndexOf('.') + 1);
  return last.includes('$') ? last.replaceAll('$', '.') : last;
}

/** As source would write it after its imports: `Map<String, Pet[]>`. */
export function displayType(type: JavaType): string {
  switch (type.kind) {
    case 'array':
      return `${displayType(type.element)}[]`;
    case 'wildcard':
      if (type.extends) return `? extends ${displayType(type.extends)}`;
      return type.super ? `? super ${displayType(type.super)}` : '?';
    case 'primitive':
    case 'variable':
      return type.name;
    default: {
      const name = simpleNameOf(type.name);
      return type.arguments.length > 0 ? `${name}<${type.arguments.map(displayType).join(', ')}>` : name;
    }
  }
}

export function substitute(type: JavaType, bindings: ReadonlyMap<string, JavaType>): JavaType {
  if (bindings.size === 0) return type;
  switch (type.kind) {
    case 'primitive':
      return type;
    case 'variable':
      return bindings.get(type.name) ?? type;
    case 'array':
      return { kind: 'array', element: substitute(type.element, bindings) };
    case 'wildcard':
      if (type.extends) return { kind: 'wildcard', extends: substitute(type.extends, bindings) };
      return type.super ? { kind: 'wildcard', super: substitute(type.super, bindings) } : type;
    default:
      return { ...type, arguments: type.arguments.map((each) => substitute(each, bindings)) };
  }
}

/** What is left of a type at run time. All variables look alike. */
export function erasureOf(type: JavaType): string {
  if (type.kind === 'array') return `${erasureOf(type.element)}[]`;
  return type.kind === 'wildcard' || type.kind === 'variable' ? OBJECT.name : type.name;
}

export function allOf(answers: readonly Answer[]): Answer {
  if (answers.includes('no')) return 'no';
  return answers.includes('unknown') ? 'unknown' : 'yes';
}

/** Answers questions about the types of one classpath, for as long as its files don't change. */
export class JavaTypes {
  readonly #found = new Map<string, JavaClass | null>();
  readonly #supertypes = new Map<string, readonly Supertype[]>();
  readonly #methods = new WeakMap<readonly Supertype[], Inherited<JavaMethod>[]>();

  constructor(private readonly classes: Pick<JavaClasses, 'find'>) {}

  /** Settles a name that a wildcard import of a library left open, and takes a wildcard's upper bound. */
  resolve(type: JavaType): JavaType {
    if (type.kind === 'wildcard') return type.extends ? this.resolve(type.extends) : type;
    if (type.kind !== 'unresolved') return type;
    const name = type.candidates.find((each) => this.#find(each));
    return name ? classType(name, ...type.arguments) : type;
  }

  declarationOf(type: JavaType): JavaClass | undefined {
    const resolved = this.resolve(type);
    return resolved.kind === 'class' ? this.#find(resolved.name) : undefined;
  }

  #find(name: string): JavaClass | undefined {
    let found = this.#found.get(name);
    if (found === undefined) this.#found.set(name, (found = this.classes.find(name) ?? null));
    return found ?? undefined;
  }

  /** The type itself, then its superclasses, then its interfaces. `Object` is left out. */
  supertypesOf(type: JavaType): readonly Supertype[] {
    const resolved = this.resolve(boxed(type));
    if (resolved.kind !== 'class' && resolved.kind !== 'unresolved') return [];
    const key = keyOf(resolved);
    let supertypes = this.#supertypes.get(key);
    if (!supertypes) this.#supertypes.set(key, (supertypes = this.#collectSupertypes(resolved)));
    return supertypes;
  }

  #collectSupertypes(start: JavaType): Supertype[] {
    const found = new Map<string, Supertype>();
    const pending = [{ written: start, isSuperclass: true }];
    for (const { written, isSuperclass } of pending) {
      const named = this.resolve(written);
      if (named.kind !== 'class' && named.kind !== 'unresolved') continue;
      const declaration = this.declarationOf(named);
      const type = classType(declaration?.name ?? named.name, ...named.arguments);
      if (found.has(type.name) || type.name === OBJECT.name) continue;
      const open = named.kind === 'unresolved' ? { candidates: named.candidates } : {};
      found.set(type.name, { type, declaration, isSuperclass, ...open });
      if (!declaration) continue;
      const bindings = bindingsOf(declaration, type);
      const superclass = declaration.superclass ?? impliedSuperclassOf(declaration);
      if (superclass) pending.push({ written: substitute(superclass, bindings), isSuperclass });
      for (const each of declaration.interfaces)
        pending.push({ written: substitute(each, bindings), isSuperclass: false });
    }
    return [...found.values()].sort((a, b) => Number(b.isSuperclass) - Number(a.isSuperclass));
  }

  /** The supertype of a name, with its arguments: `FactoryBean<Pool>`. */
  asSupertype(type: JavaType, name: string): JavaClassType | undefined {
    return this.supertypesOf(type).find((each) => isNamed(each, name))?.type;
  }

  /** The supertypes of which nothing is known. The hierarchy is complete if there are none. */
  unreadSupertypesOf(type: JavaType): Supertype[] {
    return this.supertypesOf(type).filter(({ declaration }) => !declaration);
  }

  /** The supertypes that may have methods and fields beyond those listed here. */
  supertypesWithUnreadMembers(type: JavaType): Supertype[] {
    return this.supertypesOf(type).filter(({ declaration }) => !declaration || !listsAllMembers(declaration));
  }

  /** Its own and its inherited methods of any visibility, nearest first, less those that are overridden. */
  methodsOf(type: JavaType, name?: string): Inherited<JavaMethod>[] {
    const supertypes = this.supertypesOf(type);
    if (name !== undefined) return this.#collectMethods(supertypes, name);
    if (!this.#methods.has(supertypes)) this.#methods.set(supertypes, this.#collectMethods(supertypes));
    return [...this.#methods.get(supertypes)!];
  }

  #collectMethods(supertypes: readonly Supertype[], name?: string): Inherited<JavaMethod>[] {
    const found = new Map<string, Inherited<JavaMethod>>();
    for (const [index, { type: seen, declaration: owner }] of supertypes.entries()) {
      if (!owner) continue;
      for (const method of owner.methods) {
        if (name !== undefined && method.name !== name) continue;
        // An interface's static methods aren't inherited.
        if (method.isStatic && index > 0 && owner.kind === 'interface') continue;
        const bindings = bindingsOf(owner, seen);
        for (const each of method.typeParameters) bindings.delete(each.name);
        const parameters =
          bindings.size === 0
            ? method.parameters
            : method.parameters.map((each) => ({
                ...each,
                type: substitute(each.type, bindings),
              }));
        const signature = `${method.name}(${parameters.map((each) => erasureOf(each.type)).join()})`;
        if (found.has(signature)) continue;
        const returns = substitute(method.returns, bindings);
        found.set(signature, Object.assign({ owner }, method, { parameters, returns }));
      }
    }
    return [...found.values()];
  }

  /** Its own and its inherited fields of any visibility, nearest first. Enum constants aren't among them. */
  fieldsOf(type: JavaType): Inherited<JavaField>[] {
    return this.supertypesOf(type).flatMap(({ type: seen, declaration: owner }) => {
      if (!owner) return [];
      const bindings = bindingsOf(owner, seen);
      return owner.fields.map((field) => ({ owner, ...field, type: substitute(field.type, bindings) }));
    });
  }

  /** Whether a `source` is a `target`, type arguments included. Boxing counts, and a raw type fits any arguments. */
  isAssignable(source: JavaType, target: JavaType): Answer {
    const answer = this.isSubclass(source, target);
    const [from, to] = [this.resolve(source), this.resolve(target)];
    if (answer !== 'yes') return answer;
    if (from.kind === 'array' && to.kind === 'array') return this.isAssignable(from.element, to.element);
    if (to.kind !== 'class') return answer;
    const given = this.asSupertype(from, to.name)?.arguments ?? [];
    return allOf(to.arguments.map((wanted, index) => this.#contains(wanted, given[index])));
  }

  #contains(wanted: JavaType, given: JavaType | undefined): Answer {
    if (!given || given.kind === 'variable' || wanted.kind === 'variable') return 'yes';
    if (wanted.kind === 'wildcard' && !wanted.extends && !wanted.super) return 'yes';
    if (given.kind === 'wildcard') return 'unknown';
    if (wanted.kind === 'wildcard')
      return wanted.extends ? this.isSubclass(given, wanted.extends) : this.isSubclass(wanted.super!, given);
    const [a, b] = [this.resolve(wanted), this.resolve(given)];
    if (a.kind === 'unresolved' || b.kind === 'unresolved')
      return simpleNameOf(erasureOf(a)) === simpleNameOf(erasureOf(b)) ? 'yes' : 'no';
    return erasureOf(a) === erasureOf(b) ? this.isAssignable(b, a) : 'no';
  }

  /** The same without type arguments, as `instanceof` asks it. */
  isSubclass(source: JavaType, target: JavaType): Answer {
    const [from, to] = [this.resolve(boxed(source)), this.resolve(boxed(target))];
    if (to.kind === 'variable' || to.kind === 'wildcard' || erasureOf(to) === OBJECT.name) return 'yes';
    if (from.kind === 'variable' || from.kind === 'wildcard') return 'unknown';
    if (from.kind === 'array') {
      if (to.kind === 'array') return this.isSubclass(from.element, to.element);
      return SUPERTYPES_OF_ARRAYS.includes(to.name) ? 'yes' : 'no';
    }
    if (to.kind === 'array') return 'no';
    const wanted = this.declarationOf(to);
    const names = to.kind === 'unresolved' ? [to.name, ...to.candidates] : [wanted?.name ?? to.name];
    const supertypes = this.supertypesOf(from);
    if (names.some((name) => supertypes.some((each) => isNamed(each, name)))) return 'yes';
    // A generated class of the same package is one of the things that such a name may be.
    const isSame = ({ type }: Supertype): boolean => simpleNameOf(type.name) === simpleNameOf(to.name);
    if (to.kind === 'unresolved' && supertypes.some(isSame)) return 'unknown';
    const mayBe = supertypes.some((each) => !each.declaration && mayExtend(each, to.name, wanted));
    return mayBe ? 'unknown' : 'no';
  }

  /** Whether some subtype of `bound` could be a `target`, as what a factory method returns may be. */
  mayOverlap(bound: JavaType, target: JavaType): boolean {
    if (this.isSubclass(bound, target) !== 'no' || this.isSubclass(target, bound) !== 'no') return true;
    const sides = [bound, target].map((each) => this.resolve(boxed(each)));
    if (sides.some((each) => each.kind === 'array' || FINAL_CLASSES.has(erasureOf(each)))) return false;
    const kinds = sides.map((each) => this.declarationOf(each)?.kind);
    if (kinds.includes('enum') || kinds.includes('record')) return false;
    return kinds.some((kind) => kind === undefined || kind === 'interface');
  }
}

/** Whether it was read from source or from a class file, and isn't one that we only have facts about. */
export function listsAllMembers({ origin }: JavaClass): boolean {
  return origin === undefined || origin === 'class-file';
}

const keys = new WeakMap<JavaType, string>();

/** The same for equal types. Injection asks for that of each bean's type at each point. */
function keyOf(type: JavaType): string {
  if (type.kind === 'class' && type.arguments.length === 0) return type.name;
  return getOrCompute(keys, type, () => JSON.stringify(type));
}

function bindingsOf({ typeParameters }: JavaClass, type: JavaClassType): Map<string, JavaType> {
  return new Map(
    type.arguments.slice(0, typeParameters.length).map((each, at) => [typeParameters[at]!.name, each]),
  );
}

function isNamed({ type, candidates }: Supertype, name: string): boolean {
  return type.name === name || (candidates?.includes(name) ?? false);
}

function impliedSuperclassOf({ kind, name }: JavaClass): JavaType | undefined {
  return kind === 'enum' ? classType('java.lang.Enum', classType(name)) : undefined;
}

/** A library knows nothing of the project's classes, and the JDK nothing of a library's. */
function mayExtend(unread: Supertype, name: string, target: JavaClass | undefined): boolean {
  if (FINAL_CLASSES.has(name) || target?.kind === 'enum' || target?.kind === 'record') return false;
  if (!unread.isSuperclass && (target?.kind === 'class' || target?.kind === 'abstract')) return false;
  if (unread.candidates?.length === 0) return true;
  return (unread.candidates ?? [unread.type.name]).some((each) => {
    if (isJdkClass(each)) return isJdkClass(name) || !name.includes('.');
    return !target || target.origin !== undefined || vendorOf(each) === vendorOf(name);
  });
}

/** The part of a class's name that tells whose it is. Some organisations host many projects. */
export function vendorOf(name: string): string {
  const hostsMany =
    /^(org\.(apache|eclipse|codehaus)|(com|io)\.(github|google|alibaba)|net\.(sf|sourceforge))\./;
  return name
    .split('.')
    .slice(0, -1)
    .slice(0, hostsMany.test(name) ? 3 : 2)
    .join('.');
}
