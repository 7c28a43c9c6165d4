import type { BeanClass } from '../../classes/bean-class.js';
import type { Input } from '../../classes/input.js';
import { JavaValue } from '../../classes/java-values.js';
import { findMethod, isObject, isPlainObject } from '../../classes/members.js';
import type { Type } from '../../classes/type.js';
import { getOrCompute } from '../../collections/maps.js';
import { type BeanDefinition, type Class, locationOf } from '../../definitions/bean-definition.js';
import type { TextValue } from '../../definitions/value.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { withEnvironment } from '../../environment/current.js';
import type { Environment } from '../../environment/environment.js';
import type { Origin } from '../../expression/bean-values.js';
import type { Host } from '../../expression/host.js';
import type * as Language from '../../expression/index.js';
import type { References } from '../../expression/references.js';
import type { Span, Template } from '../../expression/syntax.js';
import { type Callee, unknownMethod } from '../planning/construction.js';
import { hasMethod } from '../planning/hooks.js';
import type { Plan } from '../planning/plan.js';
import type { CreationContext } from './context.js';
import { callAndWait, type Steps } from './task.js';

/** A text that holds `#{...}`, and where it stands. */
export interface Expression extends Pick<TextValue, 'text' | 'placeholders'> {
  readonly location?: SourceLocation | undefined;
  /** The text is a call such as `listen(8080)` instead, and stands for the list of its arguments. */
  readonly isCall?: boolean;
}

export const TEXT_ARGUMENT_HINT = "text goes in single quotes, as in listen(8080, 'localhost')";

interface Memory {
  readonly templates: Map<string, Template>;
  readonly variables: Map<string, unknown>;
}

/** Besides the beans, Spring's root object has the factory as a property. */
export const BEAN_FACTORY = 'beanFactory';

const memories = new WeakMap<CreationContext, Memory>();
let loadedLanguage: typeof Language | undefined;

export function isExpression(text: string): boolean {
  return text.includes('#{');
}

/** Whether a text is what it will be when its bean is made: it has neither a placeholder nor an expression. */
export function isLiteral(text: string): boolean {
  return !text.includes('${') && !isExpression(text);
}

/** Imports the language and the classes that an expression names. A fault waits until it is evaluated. */
export function* loadExpression(container: CreationContext, expression: Expression): Steps<void> {
  const language = yield* loadLanguage();
  const template = ignoringBeansError(() => templateOf(language, container, expression));
  for (const { name } of template ? language.referencesOf(template).classes : []) {
    const loading = container.classes.load(name, expression.location);
    if (loading) yield loading;
  }
}

/** Throws if the text doesn't parse. */
export function* referencesIn(container: CreationContext, expression: Expression): Steps<References> {
  const language = yield* loadLanguage();
  yield* loadExpression(container, expression);
  return language.referencesOf(templateOf(language, container, expression));
}

/** Text comes back as text, to be converted like any other. */
export function* evaluate(
  container: CreationContext,
  plan: Plan,
  expression: Expression,
  wanted?: Type,
): Steps<Input> {
  const language = yield* loadLanguage();
  // What a post-processor or autowiring has added since the plan's classes were loaded is new here.
  if (!memoryOf(container).templates.has(expression.text)) yield* loadExpression(container, expression);
  const template = templateOf(language, container, expression);
  const overrides = new Set<unknown>();
  const value = yield language.evaluateTemplate(
    template,
    hostFor(language, container, plan, expression, overrides),
  );
  const { location } = expression;
  // As through a `ref`, a test's stand-in needn't be of the class that it replaces.
  if (isObject(value) && overrides.has(value)) return { kind: 'object', value, location, unchecked: true };
  const isClassName = wanted?.kind === 'class' && typeof value === 'string';
  const loading = isClassName && container.classes.load(value.trim(), location);
  if (loading) yield loading;
  return { ...language.inputOf(value, wanted), location };
}

/** For a time when there is only the environment. Its classes must have been loaded. */
export function* evaluateWithoutBeans(container: CreationContext, expression: Expression): Steps<Input> {
  const language = yield* loadLanguage();
  const host: Host = {
    services: container,
    variables: new Map(),
    locate: (span) => locate(expression, span),
    has: (name) => ENVIRONMENT_BEANS.includes(name),
    *get(name) {
      return yield Promise.resolve(environmentBean(container.environment, name));
    },
    names: () => [...ENVIRONMENT_BEANS],
    call: (method) => callAndWait(() => withEnvironment(container.environment, method)),
  };
  const value = yield language.evaluateTemplate(templateOf(language, container, expression), host);
  return language.inputOf(value, undefined);
}

/** The name in a `ref` or an `idref`. */
export function* evaluateName(container: CreationContext, plan: Plan, expression: Expression): Steps<string> {
  const input = yield* evaluate(container, plan, expression, { kind: 'string' });
  if (input.kind === 'text') return input.text;
  const { text, location } = expression;
  throw new BeansError('no-such-bean', `"${text}" should give a bean's name, but gives no text`, {
    location,
    hint: 'for an expression that gives the bean itself, use value and not ref',
  });
}

/** Settles `class="#{...}"`, which gives a class or its name. */
export function* evaluateClass(container: CreationContext, plan: Plan): Steps<void> {
  const expression = classExpressionOf(plan)!;
  const { text, location } = expression;
  const input = yield* evaluate(container, plan, expression, { kind: 'class' });
  const value =
    input.kind === 'text'
      ? container.classes.get(input.text, location).value
      : 'value' in input && input.value;
  if (typeof value !== 'function' && (input.kind !== 'text' || !value)) {
    throw new BeansError('unknown-class', `"${text}" gives neither a class nor a class's name`, { location });
  }
  plan.definition.beanClass = value as Class;
  container.typeIndex.invalidate(plan.name);
}

/** The plan's `class`, if that is an expression that has not been settled yet. */
export function classExpressionOf({ definition }: Plan): Expression | undefined {
  const { beanClass, beanClassName: text } = definition;
  if (beanClass || !text || !isExpression(text)) return undefined;
  return { text, location: locationOf(definition, 'beanClassName') };
}

/** Whether evaluating it may make a bean, or meet a fault or a placeholder that is still to be replaced. */
export function* mustWait(container: CreationContext, expression: Expression): Steps<boolean> {
  if (expression.text.includes('${')) return true;
  const language = yield* loadLanguage();
  const template = ignoringBeansError(() => templateOf(language, container, expression));
  if (!template) return true;
  const { beans, names } = language.referencesOf(template);
  return [...beans, ...names].some(({ name }) => !container.instances.has(name));
}

export function* loadLanguage(): Steps<typeof Language> {
  return (loadedLanguage ??= (yield import('../../expression/index.js')) as typeof Language);
}

function memoryOf(container: CreationContext): Memory {
  return getOrCompute(memories, container, () => ({ templates: new Map(), variables: new Map() }));
}

function templateOf(language: typeof Language, container: CreationContext, expression: Expression): Template {
  const { templates } = memoryOf(container);
  const { text } = expression;
  if (expression.isCall) return language.parseCall(text, () => expression.location, TEXT_ARGUMENT_HINT);
  return getOrCompute(templates, text, () =>
    language.parseTemplate(text, (span) => locate(expression, span)),
  );
}

/** The overridden beans that the expression reads are added to `overrides`. */
function hostFor(
  language: typeof Language,
  container: CreationContext,
  plan: Plan,
  expression: Expression,
  overrides: Set<unknown>,
): Host {
  // A context has the environment's objects as beans. A bare factory hasn't.
  const otherObject = (name: string): unknown => {
    if (ENVIRONMENT_BEANS.includes(name)) return environmentBean(container.environment, name);
    if (name === BEAN_FACTORY)
      return container.extensions.awareness.find(({ property }) => property === name)?.value;
    const scope = container.extensions.scopes.get(plan.scope);
    return hasMethod(scope, 'resolveContextualObject') ? scope.resolveContextualObject(name) : undefined;
  };
  return {
    services: container,
    variables: memoryOf(container).variables,
    locate: (span) => locate(expression, span),
    has: (name) => container.locate(name) !== undefined || (otherObject(name) ?? null) !== null,
    *get(name, span) {
      const value = container.locate(name)
        ? yield* container.beans.getFor(plan, name, locate(expression, span))
        : otherObject(name);
      if (container.isOverridden(name)) overrides.add(value);
      return javaValueOf(language, container, name, value);
    },
    names: () => visibleNames(container),
    call: (method) => callAndWait(() => withEnvironment(container.environment, method)),
  };
}

function visibleNames({ definitions, instances, parent }: CreationContext): string[] {
  return [...definitions.names(), ...instances.keys(), ...(parent ? visibleNames(parent) : [])];
}

/** Narrows an attribute's location by counting back from its closing quote, where the text is as it was written. */
export function locate(
  { text, location, placeholders, isCall }: Expression,
  { start, end }: Span,
): SourceLocation | undefined {
  // A call doesn't record which of its parts came from placeholders.
  if (isCall) return location;
  const rest = text.slice(start);
  const length = location?.length ?? 0;
  const isWholeAttribute = length >= `a="${text}"`.length;
  if (!location || !isWholeAttribute || placeholders?.length || location.item || /[<>&"\n]/.test(rest))
    return location;
  return { ...location, column: location.column + length - 1 - rest.length, length: end - start };
}

/** A bean of one of the JDK's classes is a plain value. Its origin lets expressions and factory methods treat it as Java does. */
const origins = new WeakMap<CreationContext, Map<string, Origin>>();

/** `key` is that of the bean's plan. What users' own classes give has no other type than it shows. */
export function noteOrigin(container: CreationContext, key: string, origin: Origin): void {
  if (origin.result instanceof JavaValue || origin.owner.name.startsWith('java.')) {
    getOrCompute(origins, container, () => new Map()).set(key, origin);
  } else {
    origins.get(container)?.delete(key);
  }
}

/** The bean with its Java type. `name` is a name or an alias, or else the key of an inner bean. */
export function javaValueOf(
  language: typeof Language,
  asked: CreationContext,
  name: string,
  bean: unknown,
): unknown {
  const { container, name: key } = asked.locate(name) ?? { container: asked, name };
  const definition = container.definitions.has(key) ? container.merged.get(key) : undefined;
  return language.asJavaValue(bean, origins.get(container)?.get(key), definition);
}

/** The beans by which Spring offers the environment. */
const GETTERS = new Map<string, (environment: Environment) => unknown>([
  ['environment', (environment) => environment],
  ['systemProperties', (environment) => environment.getSystemProperties()],
  ['systemEnvironment', (environment) => environment.getSystemEnvironment()],
]);

export const ENVIRONMENT_BEANS: readonly string[] = [...GETTERS.keys()];

/** Nothing for any other name. */
export function environmentBean(environment: Environment, name: string): unknown {
  return GETTERS.get(name)?.(environment);
}

/** Where the factory bean is text, a collection or another value of the JDK's, Java's method comes before JavaScript's. */
export function* javaMethodOf(
  container: CreationContext,
  owner: BeanClass,
  definition: BeanDefinition,
  target: unknown,
): Steps<Callee | undefined> {
  const { factoryBeanName, factoryMethodName: name = '' } = definition;
  if (!factoryBeanName || !standsForJavaValue(target, name)) return undefined;
  const language = yield* loadLanguage();
  const value = javaValueOf(language, container, factoryBeanName, target);
  const method = language.findNamedMethod(value, name);
  if (method) {
    return {
      description: `${owner.name}.${name}()`,
      owner,
      callable: method.call,
      signatures: [method.signature],
    };
  }
  if (findMethod(target, name)) return undefined;
  throw unknownMethod(
    target,
    owner,
    name,
    locationOf(definition, 'factoryMethodName'),
    language.namedMethodsOf(value),
  );
}

/** Spares other factory beans the loading of Java's methods. */
function standsForJavaValue(target: unknown, name: string): boolean {
  if (isPlainObject(target)) return !Object.hasOwn(target, name) || typeof target[name] !== 'function';
  return !isObject(target) || [Array, Set, Map, URL, Date, RegExp].some((type) => target instanceof type);
}
