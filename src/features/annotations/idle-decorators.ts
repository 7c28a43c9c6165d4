// Warns of the decorators that do nothing, because their context lacks the element that switches them on.
import type { BeanClass } from '../../classes/bean-class.js';
import { capitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import type { Value } from '../../definitions/value.js';
import { walkDefinitions, walkValues } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { predictClass } from '../../factory/planning/predict-class.js';
import { concreteDefinitions } from '../support/definitions.js';
import { AnnotatedClasses } from './annotated-class.js';
import { type Annotation, type DecoratorName, SWITCHES } from './annotation.js';
import type { DecoratorSetup } from './index.js';

interface Bean {
  /** Nothing for an inner bean. */
  readonly name: string | undefined;
  readonly written: BeanDefinition;
  /** With what it inherits. */
  readonly definition: BeanDefinition;
}

/** The built-in classes that act on a decorator for any bean that is proxied with them. */
const CACHING = /\.Cache(Advisor|Interceptor)$/;
const ADVICE_CLASSES: Partial<Record<DecoratorName, RegExp>> = {
  Transactional: /\.(TransactionalAdvisor|TransactionInterceptor)$/,
  Cacheable: CACHING,
  CachePut: CACHING,
  CacheEvict: CACHING,
  Async: /\.AsyncAdvisor$/,
  Retryable: /\.RetryAdvisor$/,
};

/** Gives one warning for each decorator of a class, at the first bean for which it does nothing. */
export async function warnOfIdleDecorators({ options, isOn }: DecoratorSetup): Promise<void> {
  const { container } = options;
  const Classes = (await options.loadSourceClasses?.()) ?? AnnotatedClasses;
  const classes = new Classes(options);
  const xml = new XmlEquivalents(container);
  const isOff = ({ name }: Annotation): boolean => name in SWITCHES && !isOn(SWITCHES[name]!);
  /** By class: the uses that lack their element, and haven't been warned of. */
  const pending = new Map<object, Annotation[]>();

  for (const bean of beansOf(container)) {
    const { definition } = bean;
    const beanClass = ignoringBeansError(() => predictClass(container, definition));
    const key = beanClass?.value ?? beanClass?.declaration;
    if (!beanClass || !key) continue;
    if (!pending.has(key)) {
      const all = ignoringBeansError(() => classes.uncheckedOn(beanClass, definition)) ?? [];
      pending.set(key, all.filter(isOff));
    }
    for (const use of pending.get(key)!) {
      if (!pending.get(key)!.includes(use) || xml.standsInFor(use, bean)) continue;
      container.warn(idleWarning(use, beanClass, bean));
      pending.set(
        key,
        pending.get(key)!.filter(({ name }) => name !== use.name),
      );
    }
  }
}

function idleWarning({ name, member }: Annotation, beanClass: BeanClass, { written }: Bean): BeansError {
  const className = beanClass.declaration?.name ?? simpleName(beanClass.name);
  const place = member ? `${className}.${member.name}` : className;
  return new BeansError('invalid-decorator', `@${name} on ${place} does nothing in this context`, {
    location: written.location,
    hint: `add <${SWITCHES[name]}/>`,
    subject: `@${name}`,
  });
}

/** The application's beans that the container may make, inner ones included. */
function beansOf(container: Container): Bean[] {
  const beans: Bean[] = [];
  for (const [name, definition] of concreteDefinitions(container)) {
    if (container.overridden.has(name)) continue;
    beans.push({ name, written: container.definitions.get(name)!, definition });
    walkValues(definition, (value) => {
      if (value.kind !== 'bean') return;
      const inner = ignoringBeansError(() => container.merged.ofInnerBean(value.definition));
      if (inner) beans.push({ name: undefined, written: value.definition, definition: inner });
    });
  }
  return beans.filter(({ definition }) => !definition.synthetic);
}

/** Tells where the XML does a decorator's job by other means. Pointcuts aren't evaluated, so advice counts for any bean. */
class XmlEquivalents {
  readonly #builtIns = new Map<Container, BeanDefinition[]>();

  constructor(private readonly container: Container) {}

  standsInFor(use: Annotation, bean: Bean): boolean {
    const { definition } = bean;
    const member = use.member?.name;
    if (this.#isSelectedByPointcut(use)) return true;
    switch (use.name) {
      case 'Autowired':
      case 'Value':
        return isInjected(use, definition);
      case 'PostConstruct':
        return [definition.initMethodName, 'afterPropertiesSet'].includes(member);
      case 'PreDestroy':
        return [definition.destroyMethodName, 'destroy'].includes(member);
      case 'EventListener':
        return member === 'onApplicationEvent';
      case 'Bean':
        return [...this.container.definitions.values()].some((each) => each.factoryMethodName === member);
      case 'Scheduled':
        return this.#usersOf(bean).some((user) => textsIn(user).includes(member!));
      case 'Aspect':
        return this.#usersOf(bean).some((user) => valueOf(user, 'aspectName'));
      case 'Transactional':
        return this.#isAdvised(use) || this.#usersOf(bean).some(isOfClass(/\.TransactionProxyFactoryBean$/));
      default:
        return this.#isAdvised(use);
    }
  }

  /** As on Spring, an ancestor's advice applies only if this context makes proxies itself. */
  #isAdvised({ name }: Annotation): boolean {
    const advice = ADVICE_CLASSES[name];
    const makesProxies = isOfClass(/(AutoProxyCreator|\.ProxyFactoryBean)$/);
    if (!advice || !this.#builtInsOf(this.container).some(makesProxies)) return false;
    return this.#visibleBuiltIns().some(isOfClass(advice));
  }

  /** The application may have advice of its own for one of our decorators, as with `@annotation(Retryable)`. */
  #isSelectedByPointcut({ name }: Annotation): boolean {
    const mention = new RegExp(String.raw`@(\w+\(\s*)?([\w.]+\.)?${name}\b`);
    return this.#builtInsOf(this.container).some((each) => {
      const expression = valueOf(each, 'expression');
      return expression?.kind === 'text' && mention.test(expression.text);
    });
  }

  /** The built-in beans that refer to a bean, or hold it as an inner bean. */
  #usersOf({ name, written }: Bean): BeanDefinition[] {
    const { definitions } = this.container;
    const isBean = (value: Value): boolean => {
      if (value.kind === 'bean') return value.definition === written;
      if (value.kind !== 'ref' && value.kind !== 'idref') return false;
      const target = definitions.canonicalName(value.name);
      return name === target || name === SCOPED_TARGET + target;
    };
    return this.#builtInsOf(this.container).filter((each) => valuesIn(each).some(isBean));
  }

  #visibleBuiltIns(): BeanDefinition[] {
    const lineage: Container[] = [];
    for (let each: Container | undefined = this.container; each; each = each.parent) lineage.push(each);
    return lineage.flatMap((each) => this.#builtInsOf(each));
  }

  #builtInsOf(container: Container): BeanDefinition[] {
    if (!this.#builtIns.has(container)) this.#builtIns.set(container, builtInBeansOf(container));
    return this.#builtIns.get(container)!;
  }
}

function builtInBeansOf(container: Container): BeanDefinition[] {
  const { merged, classes } = container;
  const found: BeanDefinition[] = [];
  for (const [, definition] of concreteDefinitions(container)) {
    walkDefinitions(definition, (each) => {
      const whole = each === definition ? each : ignoringBeansError(() => merged.ofInnerBean(each));
      if (whole?.beanClassName && classes.isBuiltIn(whole.beanClassName)) found.push(whole);
    });
  }
  return found;
}

function isInjected({ name, member }: Annotation, definition: BeanDefinition): boolean {
  const { autowireMode = 'no', constructorArgumentValues = [], propertyValues = [] } = definition;
  if (name === 'Autowired' && autowireMode !== 'no') return true;
  if (!member) return constructorArgumentValues.length > 0;
  return propertyValues.some((each) => [each.name, `set${capitalised(each.name)}`].includes(member.name));
}

function isOfClass(pattern: RegExp): (definition: BeanDefinition) => boolean {
  return ({ beanClassName = '' }) => pattern.test(beanClassName);
}

function valueOf({ propertyValues }: BeanDefinition, property: string): Value | undefined {
  return propertyValues?.find(({ name }) => name === property)?.value;
}

function valuesIn({ constructorArgumentValues = [], propertyValues = [] }: BeanDefinition): Value[] {
  return [...constructorArgumentValues, ...propertyValues].map(({ value }) => value);
}

function textsIn(definition: BeanDefinition): string[] {
  return valuesIn(definition).flatMap((value) => (value.kind === 'text' ? [value.text.trim()] : []));
}
