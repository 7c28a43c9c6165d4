// Each bean's type as TypeScript text, for one choice of profiles. It imports no class.
import { type BeanClass, declaresMethod } from '../classes/bean-class.js';
import { EXPORT_METHOD } from '../classes/declaration.js';
import type { ClassSource } from '../classes/module-loader.js';
import { settled, type Signature, type Type } from '../classes/type.js';
import { parseType } from '../classes/type-names.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import type { Value } from '../definitions/value.js';
import { asBeansError, BeansError, ignoringBeansError, type Report } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { isExpression, isLiteral } from '../factory/creation/expressions.js';
import { factorySignatures } from '../factory/planning/predict-class.js';
import { isTypeScript } from '../source/project/file-names.js';
import { quoted } from './module-text.js';
import { type Origin, originOf, specifierFor } from './specifiers.js';

interface TypesOptions {
  /** The file that is being written. */
  readonly output: string;
  /** Where the classes that were registered by value are exported. */
  readonly origins: ReadonlyMap<unknown, Origin>;
  readonly warn: Report;
  /** Gets the types for which the file must declare a constant, each with that constant's name. */
  readonly constants: Map<string, string>;
}

/** A type in the compiler's terms, and what we know of it ourselves. */
interface Typed {
  readonly text: string;
  readonly known?: BeanClass | undefined;
}

interface TypedBean {
  readonly bean: Typed;
  /** What `&name` gives. */
  readonly factory?: Typed | undefined;
}

const UNTYPED: Typed = { text: 'unknown' };
/** Collections that share collections would otherwise make a type of any length. */
const LONGEST_TYPE = 20_000;
const DEEPEST_CHAIN = 100;

export class ContextTypes {
  readonly #beans = new Map<string, TypedBean>();
  #depth = 0;

  constructor(
    private readonly container: Container,
    private readonly options: TypesOptions,
  ) {}

  /** Every name that `getBean` takes, with its type. */
  entries(): [name: string, type: string][] {
    const { definitions } = this.container;
    const names = [...definitions.names(), ...definitions.aliases.all().map(({ alias }) => alias)];
    return names.flatMap((name): [string, string][] => {
      if (definitions.get(definitions.canonicalName(name))?.abstract || name.includes('${')) return [];
      const { bean, factory } = this.#named(name);
      return [[name, bean.text], ...(factory ? [[`&${name}`, factory.text] as [string, string]] : [])];
    });
  }

  ofName(name: string): string {
    return this.#referred(name).text;
  }

  ofInnerBean(inner: BeanDefinition): string {
    const definition = ignoringBeansError(() => this.container.merged.ofInnerBean(inner));
    return definition ? this.#defined(definition).bean.text : UNTYPED.text;
  }

  #referred(name: string): Typed {
    const { bean, factory } = this.#named(name);
    return (namesFactory(name) ? factory : bean) ?? UNTYPED;
  }

  /** A name without a definition, or with a missing parent, may be a parent context's. */
  #named(requestedName: string): TypedBean {
    const name = this.container.definitions.canonicalName(requestedName);
    if (!this.#beans.has(name) && this.#depth < DEEPEST_CHAIN) {
      // What a cycle finds.
      this.#beans.set(name, { bean: UNTYPED });
      const definition = ignoringBeansError(() => this.container.merged.get(name));
      this.#depth++;
      const typed = definition && this.#defined(definition);
      this.#depth--;
      if (typed && typed.bean.text.length < LONGEST_TYPE) this.#beans.set(name, typed);
    }
    return this.#beans.get(name) ?? { bean: UNTYPED };
  }

  #defined(definition: BeanDefinition): TypedBean {
    const { factoryBeanName, factoryMethodName } = definition;
    const builtIn = factoryBeanName ? undefined : this.#builtInOf(definition);
    if (builtIn) {
      const factory =
        !factoryMethodName && this.container.hooks.isFactoryBeanClass(builtIn, undefined)
          ? UNTYPED
          : undefined;
      return { bean: { text: builtInType(definition, builtIn.value!, this) }, factory };
    }
    const owner = factoryBeanName ? this.#referred(factoryBeanName) : this.#classOf(definition);
    const made = factoryMethodName
      ? this.#resultOf(owner, definition)
      : wrapped('$Instance', owner, owner.known);
    const { known } = made;
    if (known && definition.hooks !== 'none' && this.container.hooks.isFactoryBeanClass(known, undefined)) {
      return {
        bean: wrapped('$Product', made, this.#returned(known.members?.methods.get('getObject'))),
        factory: made,
      };
    }
    const isPlain = !factoryMethodName && known && (known.value || known.declaration?.isComplete);
    if (isPlain || definition.hooks === 'none') return { bean: made };
    // Of a class that has no types, we can't tell that it is no FactoryBean.
    const mayBeFactory = !factoryMethodName && (!known || declaresMethod(known, 'getObject'));
    return { bean: wrapped('$Product', made, known), factory: mayBeFactory ? made : undefined };
  }

  #resultOf(owner: Typed, definition: BeanDefinition): Typed {
    const { factoryMethodName: name = '', constructorArgumentValues = [] } = definition;
    const signatures = owner.known && factorySignatures(owner.known, definition);
    const known = this.#returned(signatures);
    if (owner.text === UNTYPED.text || !isLiteral(name)) return { ...UNTYPED, known };
    if (name === EXPORT_METHOD) return { text: `$Settled<${owner.text}>`, known };
    const method = `$Member<${owner.text}, ${quoted(name)}${name === 'call' ? `, ${owner.text}` : ''}>`;
    return {
      text: `$Result<${this.#withTypeDefaults(method, signatures)}, [${constructorArgumentValues.map(() => 'never').join(', ')}]>`,
      known,
    };
  }

  /** Left alone, the compiler would take the type parameters' constraints. Given the first, it takes the others' defaults. */
  #withTypeDefaults(method: string, signatures: readonly Signature[] = []): string {
    const first = signatures[0]?.firstTypeDefault;
    if (first === undefined || signatures.some((each) => each.firstTypeDefault !== first)) return method;
    const { constants } = this.options;
    if (!constants.has(method)) constants.set(method, `factory${constants.size + 1}`);
    return `typeof ${constants.get(method)}<${first}>`;
  }

  #returned(signatures: ReturnType<typeof factorySignatures>): BeanClass | undefined {
    const returns = signatures?.[0]?.returns;
    return returns && this.container.classes.classFor(settled(returns));
  }

  #builtInOf({ beanClass, beanClassName = '' }: BeanDefinition): BeanClass | undefined {
    const { classes } = this.container;
    return beanClass || classes.registry.get(beanClassName) ? undefined : classes.find(beanClassName);
  }

  /** The type of the class itself, and not of its instances. */
  #classOf(definition: BeanDefinition): Typed {
    const { classes } = this.container;
    const { beanClass, beanClassName: name = '' } = definition;
    const location = locationOf(definition, 'beanClassName');
    const registered = beanClass ?? classes.registry.get(name);
    if (registered) {
      const origin = this.options.origins.get(registered);
      const typed = origin && this.#exported(origin, sourceOf(origin));
      return { text: typed?.text ?? UNTYPED.text, known: classes.describe(registered) };
    }
    if (name === '' || !isLiteral(name)) return UNTYPED;
    const source = classes.registry.sourceOf(name, location?.file);
    try {
      if (source) return this.#exported(originOf(source, this.options.output), source);
    } catch (error) {
      throw asBeansError(error, `finding ${name}`).at(location);
    }
    const summary = `no class is known as "${name}", so its bean is typed as unknown; --classes names a registry`;
    this.options.warn(new BeansError('unknown-class', summary, { location }));
    return UNTYPED;
  }

  #exported(origin: Origin, source: ClassSource): Typed {
    const declaration = this.container.classes.modules?.declarationOf(source);
    // To the compiler, a module without types is an error or `any`.
    if (!declaration && origin.file && !isTypeScript(origin.file)) return UNTYPED;
    const module = `typeof import(${quoted(specifierFor(origin, this.options.output))})`;
    const [first = '', ...members] = origin.names;
    const pick = source.kind === 'mapped' ? '$Mapped' : '$Export';
    let text = first === 'default' ? `$Default<${module}>` : `${pick}<${module}, ${quoted(first)}>`;
    for (const member of members) {
      // An inner class may be exported beside its outer one.
      const beside = `$Export<${module}, ${quoted(origin.names.join('$'))}, $Export<${module}, ${quoted(member)}>>`;
      text = `$Member<${text}, ${quoted(member)}${source.kind === 'mapped' ? `, ${beside}` : ''}>`;
    }
    const type = declaration && ({ kind: 'named', name: declaration.id, label: declaration.name } as const);
    return { text, known: type && this.container.classes.classFor(type) };
  }
}

function sourceOf({ file, bare, names }: Origin): ClassSource {
  return {
    kind: 'module',
    specifier: bare ?? file!,
    exportName: names.join('.'),
    from: file ?? process.cwd(),
  };
}

function wrapped(helper: string, { text }: Typed, known: BeanClass | undefined): Typed {
  return { text: text === UNTYPED.text ? text : `${helper}<${text}>`, known };
}

const PROPERTIES = 'Record<string, string>';

/** By the simple name of the class. */
const FIXED_TYPES = new Map([
  ['Object', 'Record<string, unknown>'],
  ['String', 'string'],
  ['Boolean', 'boolean'],
  ...['Byte', 'Short', 'Integer', 'Long', 'Float', 'Double'].map((name) => [name, 'number'] as const),
  ['PropertiesFactoryBean', PROPERTIES],
  ['YamlMapFactoryBean', 'Map<string, unknown>'],
  ...['JdbcTemplate', 'NamedParameterJdbcTemplate', 'JdbcClient', 'TransactionTemplate'].map(
    (name) => [name, `import("beanwire").${name}`] as const,
  ),
]);

/** Their product stands for the bean that `targetBeanName` names. */
const DELEGATING_FACTORY_BEANS = ['ScopedProxyFactoryBean', 'BeanReferenceFactoryBean'];

/** What `getBean` gives for a definition of a built-in class. */
function builtInType(definition: BeanDefinition, builtIn: object, beans: ContextTypes): string {
  const name = definition.beanClassName!.split('.').at(-1)!;
  if (definition.factoryMethodName && name !== 'JdbcClient') return 'unknown';
  const property = (wanted: string): Value | undefined =>
    definition.propertyValues?.findLast((each) => each.name === wanted)?.value;
  const source = property(`source${name.replace('FactoryBean', '')}`);
  if (name === 'ListFactoryBean') return `Array<${itemType(source, beans)}>`;
  if (name === 'SetFactoryBean') return `Set<${itemType(source, beans)}>`;
  if (name === 'MapFactoryBean') return mapType(source, beans);
  if (DELEGATING_FACTORY_BEANS.includes(name)) {
    const target = property('targetBeanName');
    if (target?.kind === 'idref') return beans.ofName(target.name);
    return target?.kind === 'text' ? beans.ofName(target.text) : 'unknown';
  }
  const prototype: unknown = Reflect.get(builtIn, 'prototype');
  if (prototype instanceof Array) return 'Array<unknown>';
  if (prototype instanceof Set) return 'Set<unknown>';
  if (prototype instanceof Map) return 'Map<unknown, unknown>';
  return FIXED_TYPES.get(name) ?? 'unknown';
}

function itemType(collection: Value | undefined, beans: ContextTypes): string {
  const items = collection && 'items' in collection ? collection.items : [];
  return unionOf(items.map((item) => valueType(item, beans)));
}

function mapType(map: Value | undefined, beans: ContextTypes): string {
  const entries = map && 'entries' in map ? map.entries : [];
  const part = (side: 'key' | 'value'): string =>
    unionOf(entries.map((entry) => valueType(entry[side], beans)));
  return `Map<${part('key')}, ${part('value')}>`;
}

function valueType(value: Value, beans: ContextTypes): string {
  switch (value.kind) {
    case 'text': {
      if (isExpression(value.text)) return 'unknown';
      const { type } = value;
      return type === undefined ? 'string' : plainType(ignoringBeansError(() => parseType(type)));
    }
    case 'null':
      return 'null';
    case 'idref':
      return 'string';
    case 'ref':
      return value.toParent ? 'unknown' : beans.ofName(value.name);
    case 'bean':
      return beans.ofInnerBean(value.definition);
    case 'list':
    case 'array':
      return `Array<${itemType(value, beans)}>`;
    case 'set':
      return `Set<${itemType(value, beans)}>`;
    case 'map':
      return mapType(value, beans);
    case 'props':
      return PROPERTIES;
    case 'object':
    case 'autowired':
      return 'unknown';
  }
}

function plainType(type: Type | undefined): string {
  switch (type?.kind) {
    case 'int':
      return 'number';
    case 'char':
    case 'File':
      return 'string';
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'Date':
    case 'URL':
    case 'RegExp':
      return type.kind;
    case 'array':
      return `Array<${plainType(type.element)}>`;
    default:
      return 'unknown';
  }
}

/**
 * The compiler works out each bean's type with these, so generics and inferred results come out right. A file gets
 * only those that it uses.
 */
const HELPERS: Record<string, string> = {
  $Member: `type $Member<Owner, Name, Otherwise = unknown> = Owner extends unknown
  ? Name extends keyof Owner ? Owner[Name] : Otherwise
  : never;`,
  $Default: `type $Default<Module> = $Member<Module, 'default', Module>;`,
  $Export: `type $Export<Module, Name, Otherwise = unknown> = $Member<Module, Name, $Member<$Default<Module>, Name, Otherwise>>;`,
  $Mapped: `type $Mapped<Module, Name> = $Export<Module, Name, $Default<Module>>;`,
  // XML gives a class no type arguments. Its constructor would fill in their constraints, and a `Kysely<unknown>` fits
  // no `Kysely<Tables>`. Its prototype leaves them open, as the container does when it wires the bean.
  $Instance: `type $Instance<Class, Open = $Member<Class, 'prototype'>> = Class extends abstract new (...args: never) => infer Made
  ? 0 extends 1 & Open ? Made : [Open] extends [Made] ? Open : Made
  : unknown;`,
  $Settled: `type $Settled<Value> = Value extends Promise<infer Inner> ? Inner : Value;`,
  // Generic overloads, such as Fastify's, may fail the check of what was inferred from them. `Function` passes it.
  $Overloads: `type $Overloads<Method> = Method extends {
${[1, 2, 3, 4, 5, 6, 7, 8].map((index) => `  (...args: infer A${index}): infer R${index};`).join('\n')}
}
  ? ${[1, 2, 3, 4, 5, 6, 7, 8].map((index) => `[A${index}, R${index}]`).join(' | ')}
  : Method extends ((...args: never) => infer Last) | Function ? [unknown[], Last] : [unknown[], unknown];`,
  $Taking: `type $Taking<Overload, Args> = Overload extends [infer Wanted, unknown] ? (Args extends Wanted ? Overload : never) : never;`,
  $Result: `type $Result<Method, Args, Fitting = $Taking<$Overloads<Method>, Args>> = $Settled<
  $Member<[Fitting] extends [never] ? $Overloads<Method> : Fitting, '1'>
>;`,
  $Product: `type $Product<Bean> = 0 extends 1 & Bean
  ? unknown
  : Bean extends { getObject(): infer Made; getObjectType(): unknown } ? $Settled<Made> : Bean;`,
};

const STRING = /"(?:[^"\\]|\\.)*"/g;

/** The helpers that `code` needs, with those that they need. */
export function helpersFor(code: string): string[] {
  const namesIn = (text: string): string[] => text.replace(STRING, '').match(/\$\w+/g) ?? [];
  const needed = new Set(namesIn(code));
  for (const name of needed) for (const inner of namesIn(HELPERS[name] ?? '')) needed.add(inner);
  return Object.entries(HELPERS).flatMap(([name, text]) => (needed.has(name) ? [text] : []));
}

export function unionOf(types: readonly string[]): string {
  return types.length === 0 || types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ');
}
