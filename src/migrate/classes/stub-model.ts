import type { BeanClass } from '../../classes/bean-class.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { isModuleReference } from '../../classes/class-registry.js';
import { capitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { spellingsOf } from '../../expression/references.js';
import { isLiteral } from '../../factory/creation/expressions.js';
import { builtIns } from '../../features/index.js';
import { classFacts } from '../../source/java/facts/class-facts.js';
import type { JavaSources } from '../../source/java/java-sources.js';
import { JavaTypes } from '../../source/java/types.js';
import { fillFromSource } from './from-java.js';
import type { Bean, Beans } from './from-xml/beans.js';
import { extendConfigurer } from './from-xml/roles.js';
import { newStub, type Stub } from './stub.js';
import type { TsType } from './ts-type.js';

const JAVA_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;

/** Past this many method signatures from a class of the wiring, a type is only declared. */
const FARTHEST_PORTED = 1;

/** The stubs of one migration, while the XML and the Java source add to them. */
export class StubModel {
  /** The project's classes, with what is known of the JDK's and of libraries'. */
  readonly types: JavaTypes;
  readonly stubs = new Map<string, Stub>();
  readonly problems = new Map<string, BeansError>();
  /** The built-in classes that lack a member, each with the first such use. */
  readonly lacking = new Map<string, BeansError>();
  /** The classes of beans that are asked for as `&name`. */
  readonly factoryBeans = new Set<Stub>();
  /** What each bean gives, once that has been worked out. */
  readonly beanTypes = new Map<Bean, TsType>();
  /** For the beans that the XML refers to and doesn't define: the class that it passes each on as. */
  readonly classesWanted = new Map<string, Stub>();
  /** Once it is, a class that has no stub gets none. */
  isClosed = false;
  readonly #distances = new Map<Stub, number>();

  constructor(
    readonly beans: Beans,
    readonly java: JavaSources,
    /** Knows the built-in classes only. */
    readonly classes: ClassLoader,
    /** The built-in classes that the project replaces with its own. */
    readonly replaced: ReadonlyMap<string, BeansError>,
    /** Whether it keeps the stubs that 0.1.0 wrote for the classes that have been built in since. */
    private readonly hasOwnInfrastructure: boolean,
  ) {
    this.types = new JavaTypes({ find: (name) => java.find(name) ?? classFacts.find(name) });
  }

  builtIn(name: string | undefined): BeanClass | undefined {
    const isPorted =
      name === undefined ||
      this.replaced.has(name) ||
      (this.hasOwnInfrastructure && builtIns().yieldsToMapped(name));
    return isPorted ? undefined : this.classes.find(name);
  }

  /** A class that the XML needs at run time. Nothing for a built-in one, or for a name that isn't Java's. */
  classNamed(written: string | undefined, location: SourceLocation | undefined): Stub | undefined {
    const stub = this.typeNamed(written, location);
    if (stub?.kind === 'interface') stub.kind = stub.source ? 'abstract' : 'class';
    return stub;
  }

  /** A class or an interface that the XML names. */
  typeNamed(written: string | undefined, location: SourceLocation | undefined): Stub | undefined {
    const name = written?.trim();
    if (!name || this.builtIn(name)) return undefined;
    if (!JAVA_NAME.test(name)) return this.#refuse(name, location);
    const stub = this.stubOf(name, 0);
    stub.spellings.add(name);
    if (location) stub.namedIn.add(location.file);
    return stub;
  }

  /** Without source it is an interface, until something needs more of it. */
  stubOf(written: string, distance: number): Stub {
    const source = this.java.find(written);
    const name = this.nameOf(written);
    let stub = this.stubs.get(name);
    if (!stub) {
      stub = newStub(name, 'interface', source);
      this.stubs.set(name, stub);
      if (!source) extendConfigurer(stub, name);
    }
    const known = this.#distances.get(stub) ?? Infinity;
    if (source && distance < known && distance <= FARTHEST_PORTED) {
      this.#distances.set(stub, distance);
      fillFromSource(this, stub, distance, known === Infinity);
    }
    return stub;
  }

  nameOf(written: string): string {
    return this.java.find(written)?.name ?? (written.includes('.') ? spellingsOf(written).at(-1)! : written);
  }

  isFilled(stub: Stub): boolean {
    return this.#distances.has(stub);
  }

  /** The class of what a member gives, where nothing tells that or Java has only an interface for it. */
  productOf(owner: Stub, member: string): Stub {
    const suffix =
      member === 'getObject()' ? 'Product' : `${wordOf(member)}${member.endsWith(')') ? 'Result' : 'Value'}`;
    const outer = owner.name.replace(/(?<=[^.$])\$[^.]*$/, '');
    const name = `${outer}$${simpleName(owner.name)}${suffix}`;
    return getOrCompute(this.stubs, name, () => ({ ...newStub(name, 'class'), madeBy: { owner, member } }));
  }

  report(problem: BeansError): void {
    const { file, line, column } = problem.location ?? {};
    this.problems.set([file, line, column, problem.summary].join('\0'), problem);
  }

  #refuse(name: string, location: SourceLocation | undefined): undefined {
    const isOpen = !isLiteral(name);
    if (!isOpen && isModuleReference(name)) return undefined;
    const reason = isOpen
      ? 'which class that is shows only at run time'
      : 'that is not the name of a Java class';
    const summary = `no class is written for "${name}": ${reason}`;
    this.report(new BeansError('unknown-class', summary, { location }));
    return undefined;
  }
}

function wordOf(member: string): string {
  const parts = member.split(/[^\p{L}\p{N}]+/u);
  return parts.map((part) => capitalised(part === part.toUpperCase() ? part.toLowerCase() : part)).join('');
}
