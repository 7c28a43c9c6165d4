// Each bean's type as TypeScript text, for one choice of profiles. It imports no class.
import { type BeanClass, declaresMethod } from '../classes/bean-class.js';
import type { ClassSource } from '../classes/module-loader.js';
import { settled } from '../classes/type.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import { asBeansError, BeansError, ignoringBeansError, type Report } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { isExpression } from '../factory/creation/expressions.js';
import { factorySignatures } from '../factory/planning/predict-class.js';
import { isTypeScript } from '../source/project/file-names.js';
import { type BeanTypes, builtInType } from './built-in-types.js';
import { type Origin, originOf, specifierFor } from './specifiers.js';
import { quoted } from './type-helpers.js';

export interface Surroundings {
  /** The file that is being written. */
  readonly output: string;
  /** Where the classes that were registered by value are exported. */
  readonly origins: ReadonlyMap<unknown, Origin>;
  readonly warn: Report;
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

export class ContextTypes implements BeanTypes {
  readonly #beans = new Map<string, TypedBean>();
  #depth = 0;

  constructor(
    private readonly container: Container,
    private readonly surroundings: Surroundings,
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
    const known = this.#returned(owner.known && factorySignatures(owner.known, definition));
    if (owner.text === UNTYPED.text || !isSettled(name)) return { ...UNTYPED, known };
    const method = `$Member<${owner.text}, ${quoted(name)}${name === 'call' ? `, ${owner.text}` : ''}>`;
    return {
      text: `$Result<${method}, [${constructorArgumentValues.map(() => 'never').join(', ')}]>`,
      known,
    };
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
      const origin = this.surroundings.origins.get(registered);
      const typed = origin && this.#exported(origin, sourceOf(origin));
      return { text: typed?.text ?? UNTYPED.text, known: classes.describe(registered) };
    }
    if (name === '' || !isSettled(name)) return UNTYPED;
    const source = classes.registry.sourceOf(name, location?.file);
    try {
      if (source) return this.#exported(originOf(source, this.surroundings.output), source);
    } catch (error) {
      throw asBeansError(error, `finding ${name}`).at(location);
    }
    const summary = `no class is known as "${name}", so its bean is typed as unknown; --classes names a registry`;
    this.surroundings.warn(new BeansError('unknown-class', summary, { location }));
    return UNTYPED;
  }

  #exported(origin: Origin, source: ClassSource): Typed {
    const declaration = this.container.classes.modules?.declarationOf(source);
    // To the compiler, a module without types is an error or `any`.
    if (!declaration && origin.file && !isTypeScript(origin.file)) return UNTYPED;
    const module = `typeof import(${quoted(specifierFor(origin, this.surroundings.output))})`;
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

/** A placeholder or an expression may have another value where the application runs. */
function isSettled(text: string): boolean {
  return !text.includes('${') && !isExpression(text);
}
