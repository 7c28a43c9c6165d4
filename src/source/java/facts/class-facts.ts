// What is known of common classes without their jars. The tables have an entry for each class, whose further lines
// are indented:
//
//   package a.b
//   class Pool<T> extends Base implements FactoryBean<T> Closeable sets size:int hosts:String[] listener
//   enum Mode constants FAST SAFE
//
// A simple name means the first class of that name in the tables. A property has no type where versions or overloads
// differ in it. `implements` has every other supertype that any version has had, which may be a former superclass.
import { capitalised } from '../../../classes/members.js';
import { logicBody } from '../bodies.js';
import type {
  JavaClass,
  JavaClasses,
  JavaClassType,
  JavaDeclaration,
  JavaMethod,
  JavaType,
} from '../model.js';
import { classType, isPrimitiveName } from '../types.js';
import { ENTERPRISE } from './enterprise.js';
import { JDK } from './jdk.js';
import { LIBRARIES } from './libraries.js';
import { SECURITY } from './security.js';
import { SPRING_CORE } from './spring-core.js';
import { SPRING_DATA } from './spring-data.js';
import { SPRING_INTEGRATION } from './spring-integration.js';
import { SPRING_WEB } from './spring-web.js';

interface Entry {
  readonly packageName: string;
  readonly simpleName: string;
  readonly text: string;
  readonly listsSetters: boolean;
}

const CLAUSES = new Set(['extends', 'implements', 'constants', 'sets']);

export class ClassFacts implements JavaClasses {
  readonly #entries = new Map<string, Entry>();
  readonly #fullNames = new Map<string, string>();
  readonly #classes = new Map<string, JavaClass>();

  has(name: string): boolean {
    return this.#indexed().has(name);
  }

  find(name: string): JavaClass | undefined {
    const entry = this.#indexed().get(name);
    if (entry && !this.#classes.has(name)) this.#classes.set(name, this.#classOf(name, entry));
    return this.#classes.get(name);
  }

  classNames(): string[] {
    return [...this.#indexed().keys()];
  }

  /** None, since no package is known in full. */
  packageNames(): readonly string[] {
    return [];
  }

  classesIn(): readonly JavaClass[] {
    return [];
  }

  #indexed(): ReadonlyMap<string, Entry> {
    if (this.#entries.size === 0) {
      const spring = SPRING_CORE + SPRING_DATA + SPRING_INTEGRATION + SPRING_WEB + SECURITY;
      this.#index(JDK, { listsSetters: false });
      this.#index(spring + LIBRARIES, { listsSetters: true });
      this.#index(ENTERPRISE, { listsSetters: false });
    }
    return this.#entries;
  }

  #index(table: string, { listsSetters }: { listsSetters: boolean }): void {
    let packageName = '';
    for (const [text, keyword, name = ''] of table.matchAll(/^(\w+) ([\w.]+).*(?:\n .*)*/gm)) {
      if (keyword === 'package') {
        packageName = name;
        continue;
      }
      const fullName = `${packageName}.${name}`;
      this.#entries.set(fullName, { packageName, simpleName: name, text, listsSetters });
      if (!this.#fullNames.has(name)) this.#fullNames.set(name, fullName);
    }
  }

  #classOf(name: string, { packageName, simpleName, text, listsSetters }: Entry): JavaClass {
    const [kind, head = '', ...words] = text.split(/\s+/);
    const variables = argumentsOf(head);
    const clauses = clausesIn(words);
    const typesIn = (clause: string) => clauses.get(clause)?.map((each) => this.#classType(each, variables));
    const declaration: JavaDeclaration = {
      visibility: 'public',
      isStatic: false,
      annotations: [],
      location: { file: name, line: 1, column: 1 },
    };
    return {
      ...declaration,
      name,
      simpleName,
      packageName,
      kind: kind as JavaClass['kind'],
      typeParameters: variables.map((each) => ({ name: each, bounds: [] })),
      superclass: kind === 'enum' ? this.#classType(`Enum<${name}>`, []) : typesIn('extends')?.[0],
      interfaces: typesIn('implements') ?? [],
      fields: [],
      constructors: [],
      methods: clauses.get('sets')?.map((property) => this.#setterOf(property, declaration)) ?? [],
      enumConstants: clauses.get('constants') ?? [],
      nested: [],
      origin: listsSetters && (kind === 'class' || kind === 'abstract') ? 'setters' : 'supertypes',
    };
  }

  #setterOf(property: string, declaration: JavaDeclaration): JavaMethod {
    const [name = '', written] = property.split(':');
    const type: JavaType = written
      ? this.#type(written, [])
      : { kind: 'unresolved', name: 'Object', arguments: [], candidates: [] };
    return {
      ...declaration,
      name: `set${capitalised(name)}`,
      typeParameters: [],
      parameters: [{ name, type, annotations: [] }],
      returns: { kind: 'primitive', name: 'void' },
      body: logicBody(),
    };
  }

  #type(written: string, variables: readonly string[]): JavaType {
    if (written === '?') return { kind: 'wildcard' };
    if (written.endsWith('[]'))
      return { kind: 'array', element: this.#type(written.slice(0, -2), variables) };
    if (isPrimitiveName(written)) return { kind: 'primitive', name: written };
    if (variables.includes(written)) return { kind: 'variable', name: written };
    return this.#classType(written, variables);
  }

  #classType(written: string, variables: readonly string[]): JavaClassType {
    const name = written.replace(/<.*/, '');
    const given = argumentsOf(written).map((each) => this.#type(each, variables));
    return classType(this.#fullNames.get(name) ?? name, ...given);
  }
}

/** In the tables, type arguments have none of their own. */
function argumentsOf(written: string): string[] {
  return /<(.*)>/.exec(written)?.[1]?.split(',') ?? [];
}

function clausesIn(words: readonly string[]): Map<string, string[]> {
  const clauses = new Map<string, string[]>();
  let current: string[] = [];
  for (const word of words) {
    if (CLAUSES.has(word)) {
      current = [];
      clauses.set(word, current);
    } else current.push(word);
  }
  return clauses;
}

/** The tables are indexed when a class is first asked for. */
export const classFacts = new ClassFacts();
