// The ported classes as a whole: which TypeScript member stands for which of Java's, and what is known of it.
import type { Parser } from '@lezer/common';
import { getOrCompute } from '../../collections/maps.js';
import { type Code, parseBlock } from '../../source/java/code.js';
import type {
  CodeScope,
  JavaClass,
  JavaConstructor,
  JavaMethod,
  JavaType,
  JavaTypeParameter,
} from '../../source/java/model.js';
import { classType, type Inherited, type JavaTypes } from '../../source/java/types.js';
import { typeFromJava } from '../classes/from-java.js';
import {
  type Field,
  lineageOf,
  type Method,
  type Stub,
  subtypeIndex,
  supertypesOf,
} from '../classes/stub.js';
import type { StubModel } from '../classes/stub-model.js';
import type { TsType } from '../classes/ts-type.js';
import type { ModuleNames } from '../classes/write/module-names.js';
import { refuse } from './expression.js';
import { ImportGraph } from './import-graph.js';
import { type Fact, Inference } from './inference.js';

/** The methods of one name that override each other. They share their nullability, and are async together. */
type OverrideGroup = Method[];

const REFERENCE = /\uf8f0(\d+)\uf8f1/g;

export class Program {
  readonly types: JavaTypes;
  readonly subtypesOf: (stub: Stub) => readonly Stub[];
  readonly inference = new Inference();
  readonly imports = new ImportGraph();
  /** By the class's name and the field's in Java, with a dot between them. */
  readonly fields = new Map<string, Field>();
  /** Each private overload has a method of its own. */
  readonly privateMethods = new Map<JavaMethod['body'], Method>();
  /** Fields of one name in a class and its superclass, which are one field here. */
  readonly sharedFields = new Set<Field>();
  /** The exceptions whose constructors only hand on a message and a cause. */
  readonly plainExceptions = new Set<Stub>();
  readonly #overrideGroups = new Map<Method, OverrideGroup>();
  readonly #scopes = new Map<JavaClass, CodeScope>();
  readonly #codes = new Map<object, Code | undefined>();
  readonly #references: ((names: ModuleNames) => string)[] = [];
  readonly #referenceCodes = new Map<string, string>();

  constructor(
    readonly model: StubModel,
    readonly stubs: readonly Stub[],
    private readonly parser: Parser,
  ) {
    this.types = model.types;
    this.subtypesOf = subtypeIndex(stubs);
    for (const { name, superclass } of stubs)
      if (superclass) this.imports.add(moduleOf(name), moduleOf(superclass.name), true);
  }

  /** The stub of a class whose members have been ported from its source. */
  stubOf(name: string): Stub | undefined {
    const stub = this.model.stubs.get(name);
    return stub && this.model.isFilled(stub) ? stub : undefined;
  }

  scopeOf(source: JavaClass): CodeScope {
    const scope = this.#scopes.get(source) ?? this.model.java.scopeOf(source.name) ?? refuse('has no source');
    this.#scopes.set(source, scope);
    return scope;
  }

  typeOf(type: JavaType, variables: readonly JavaTypeParameter[]): TsType {
    return typeFromJava({ model: this.model, variables, distance: Infinity }, type);
  }

  codeOf(holder: object, text: string): Code | undefined {
    return getOrCompute(this.#codes, holder, () => parseBlock(text, this.parser));
  }

  /** Call it once the classes have all their methods. */
  groupOverrides(): void {
    for (const stub of this.stubs) {
      const byName = new Map<string, OverrideGroup>();
      for (const method of supertypesOf(stub).flatMap(({ methods }) => methods)) {
        const key = `${method.isStatic} ${method.name}`;
        const own = this.overrideGroupOf(method);
        const group = byName.get(key) ?? own;
        byName.set(key, group);
        if (group === own) continue;
        group.push(...own);
        for (const each of own) this.#overrideGroups.set(each, group);
      }
    }
  }

  overrideGroupOf(method: Method): OverrideGroup {
    return getOrCompute(this.#overrideGroups, method, () => [method]);
  }

  isAsync(method: Method): Fact {
    return this.inference.fact(this.overrideGroupOf(method), 'async');
  }

  /** It is left to port, or leads to something that is. The subject of a stub is the making of an instance. */
  isIncomplete(subject: Method | Stub | Field): Fact {
    return this.inference.fact(
      'signatures' in subject ? this.overrideGroupOf(subject) : subject,
      'incomplete',
    );
  }

  isCalled(method: Method): Fact {
    return this.inference.fact(this.overrideGroupOf(method), 'called');
  }

  givesNull(method: Method, count: number): Fact {
    return this.inference.fact(this.overrideGroupOf(method), `result ${count}`);
  }

  /** The subject of a stub is its constructor. */
  takesNull(subject: Method | Stub, count: number, position: number): Fact {
    const holder = 'signatures' in subject ? this.overrideGroupOf(subject) : subject;
    return this.inference.fact(holder, `parameter ${position} of ${count}`);
  }

  /** Of a field or a local variable. */
  holdsNull(variable: object): Fact {
    return this.inference.fact(variable, 'null');
  }

  /** What a class's one method of a name stands for: its own and its inherited overloads. */
  overloadsOf(source: JavaClass, name: string, isStatic: boolean): Inherited<JavaMethod>[] {
    return this.types
      .methodsOf(selfTypeOf(source), name)
      .filter(
        (each) => each.isStatic === isStatic && !each.owner.origin && !this.privateMethods.has(each.body),
      )
      .filter((each) => each.visibility !== 'private' || each.owner === source);
  }

  /** The methods of a name that a class has from its interfaces, as far as it is certain which code runs. */
  defaultMethodsOf({ source, kind }: Stub, name: string): Inherited<JavaMethod>[] {
    const type = selfTypeOf(source!);
    const inherited = this.overloadsOf(source!, name, false).filter(
      ({ owner, bodyText }) => owner.kind === 'interface' && bodyText !== undefined,
    );
    if (kind === 'interface' || inherited.length === 0) return [];
    if (this.types.supertypesWithUnreadMembers(type).some(({ isSuperclass }) => isSuperclass)) return [];
    const owners = this.types
      .supertypesOf(type)
      .filter(({ declaration }) => declaration?.kind === 'interface')
      .filter(({ declaration }) => declaration!.methods.some((each) => each.name === name && each.bodyText));
    // The class may have narrowed the parameters that a generic interface's code passes to it.
    const isGeneric = (owner: JavaClass): boolean =>
      this.types
        .supertypesOf(selfTypeOf(owner))
        .some(({ declaration }) => declaration?.typeParameters.length);
    return inherited.filter(
      ({ owner }) => owners.length === 1 && this.stubOf(owner.name) && !isGeneric(owner),
    );
  }

  /** Whether the container may make or set up an instance. */
  mayBeBean(stub: Stub): boolean {
    return [stub, ...this.subtypesOf(stub)].some(
      ({ uses, namedIn, decoration, fields }) =>
        uses.length > 0 ||
        namedIn.size > 0 ||
        decoration !== undefined ||
        fields.some((each) => each.isProperty),
    );
  }

  /** The constructors that the TypeScript class has kept. */
  constructorsOf(stub: Stub): JavaConstructor[] {
    return stub.javaConstructors?.flatMap(({ source }) => source ?? []) ?? [];
  }

  isException(stub: Stub): boolean {
    return lineageOf(stub).some(({ exceptionBase }) => exceptionBase);
  }

  /** Stands in code for a name that depends on the file's imports, until the file is written. */
  reference(key: string, write: (names: ModuleNames) => string): string {
    return getOrCompute(this.#referenceCodes, key, () => `\uf8f0${this.#references.push(write) - 1}\uf8f1`);
  }

  written(code: string, names: ModuleNames): string {
    return code.replace(REFERENCE, (_, index: string) => this.#references[Number(index)]!(names));
  }
}

/** The code with some name for each reference, so that it can be parsed. */
export function withAnyNames(code: string): string {
  return code.replace(REFERENCE, 'Name');
}

export function selfTypeOf({ name, typeParameters }: JavaClass): JavaType {
  return classType(name, ...typeParameters.map((each): JavaType => ({ kind: 'variable', name: each.name })));
}

/** An inner class is in the file of its outer class, and one that is nested more deeply has its own. */
export function moduleOf(className: string): string {
  const [outer = className, ...inner] = className.split('$');
  return inner.length === 1 ? outer : className;
}
