// Warns of the decorators that do nothing, because their context lacks the element that switches them on.
import type { BeanClass } from '../../classes/bean-class.js';
import { capitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { propertyValueOf, valuesOf } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { predictClass } from '../../factory/planning/predict-class.js';
import { AnnotatedClasses } from './annotated-class.js';
import { type Annotation, type DecoratorName, SWITCHES } from './annotation.js';
import { type Bean, beansOf, builtInBeansOf, isValueOf } from './defined-beans.js';
import type { DecoratorSetup } from './index.js';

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
    if (definition.synthetic || bean.isOverridden) continue;
    const beanClass = ignoringBeansError(() => predictClass(container, definition));
    const key = beanClass?.value ?? beanClass?.declaration;
    if (!beanClass || !key) continue;
    if (!pending.has(key)) {
      const all = ignoringBeansError(() => classes.uncheckedOn(beanClass, definition)) ?? [];
      pending.set(key, all.filter(isOff));
    }
    for (const use of pending.get(key)!) {
      if (!pending.get(key)!.includes(use) || (await xml.standsInFor(use, bean, beanClass))) continue;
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

/** Tells where the XML does a decorator's job by other means. */
class XmlEquivalents {
  #builtIns: Bean[] | undefined;
  #ownBuiltIns: BeanDefinition[] | undefined;

  constructor(private readonly container: Container) {}

  standsInFor(use: Annotation, bean: Bean, beanClass: BeanClass): boolean | Promise<boolean> {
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
        return this.#usersOf(bean).some((user) => propertyValueOf(user, 'aspectName'));
      case 'Transactional':
        return (
          this.#usersOf(bean).some(isOfClass(/\.TransactionProxyFactoryBean$/)) ||
          this.#isAdvised(use, bean, beanClass)
        );
      default:
        return this.#isAdvised(use, bean, beanClass);
    }
  }

  /** As on Spring, an ancestor's advice applies only if this context makes proxies itself. */
  async #isAdvised({ name, member }: Annotation, bean: Bean, beanClass: BeanClass): Promise<boolean> {
    const adviceClass = ADVICE_CLASSES[name];
    if (!adviceClass || !this.#own.some(isOfClass(/(AutoProxyCreator|\.ProxyFactoryBean)$/))) return false;
    for (const advice of this.#visible.filter(({ definition }) => isOfClass(adviceClass)(definition))) {
      // An advisor goes by the decorator itself.
      if (advice.definition.beanClassName!.endsWith('Advisor')) return true;
      const { mayReach } = await import('./advice-reach.js');
      if (await mayReach(advice, { bean, beanClass, method: member?.name }, this.#visible)) return true;
    }
    return false;
  }

  /** The application may have advice of its own for one of our decorators, as with `@annotation(Retryable)`. */
  #isSelectedByPointcut({ name }: Annotation): boolean {
    const mention = new RegExp(String.raw`@(\w+\(\s*)?([\w.]+\.)?${name}\b`);
    return this.#own.some((each) => {
      const expression = propertyValueOf(each, 'expression');
      return expression?.kind === 'text' && mention.test(expression.text);
    });
  }

  /** The built-in beans that refer to a bean, or hold it as an inner bean. */
  #usersOf(bean: Bean): BeanDefinition[] {
    return this.#own.filter((each) => valuesOf(each).some((value) => isValueOf(bean, value)));
  }

  /** The built-in beans of this context and of its ancestors. */
  get #visible(): Bean[] {
    return (this.#builtIns ??= builtInBeansOf(this.container));
  }

  /** The built-in beans of this context alone. */
  get #own(): BeanDefinition[] {
    return (this.#ownBuiltIns ??= this.#visible
      .filter((each) => each.container === this.container)
      .map((each) => each.definition));
  }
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

function textsIn(definition: BeanDefinition): string[] {
  return valuesOf(definition).flatMap((value) => (value.kind === 'text' ? [value.text.trim()] : []));
}
