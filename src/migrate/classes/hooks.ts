// The container finds hooks by their shape. Real ones mustn't throw, and other methods mustn't look like them.
import { simpleName } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { PropertyPlaceholderConfigurer } from '../../features/properties/placeholder-configurer.js';
import { type Draft, findMethod, type Method, supertypesOf } from './draft.js';
import { javaSupertypesOf } from './java-types.js';
import { forgetNames } from './name-index.js';
import type { Port } from './port.js';
import { is, UNKNOWN } from './port-type.js';
import { isConfigurer, isFactoryBean } from './roles.js';

/** Each method that makes a hook, and the Java interfaces that have it. */
const HOOKS: [RegExp, RegExp][] = [
  [/^afterPropertiesSet$/, /^InitializingBean$/],
  [/^destroy$/, /^DisposableBean$/],
  [/^afterSingletonsInstantiated$/, /^SmartInitializingSingleton$/],
  [/^onApplicationEvent$/, /ApplicationListener$/],
  [
    /^(postProcess((Before|After)(Initialization|Instantiation|Destruction)|Properties|BeanFactory|BeanDefinitionRegistry)|requiresDestruction)$/,
    /PostProcessor$/,
  ],
  [/^isRunning$/, /Lifecycle$/],
  [
    /^set(BeanName|BeanFactory|ApplicationContext|Environment|ResourceLoader|MessageSource|ApplicationEventPublisher)$/,
    /Aware$/,
  ],
];

/** The container calls these of a bean that it has recognised. */
const CALLED_WITH = /^(start|stop|isAutoStartup|getPhase|isSingleton|isEagerInit)$/;

/** These lead to a prototype or into a function, so the container calls no method by them. */
const RESERVED = /^(constructor|__(proto|(define|lookup)[GS]etter)__)$/;
const RESERVED_STATICS = /^(prototype|caller|arguments)$/;

export function settleHooks(port: Port, draft: Draft, subtypes: readonly Draft[]): void {
  const family = [draft, ...subtypes].flatMap(({ source }) => (source ? javaSupertypesOf(port, source) : []));
  const names = family.map(({ name }) => simpleName(name));
  // A library's superclass may implement any of them.
  const isOpen = supertypesOf(draft).some(
    ({ source }) => source?.superclass && !port.java?.find(source.superclass.name),
  );
  const isFactory = [draft, ...subtypes].some((each) => isFactoryBean(port, each));
  const isRecognised = isFactory || names.some((name) => name.endsWith('Lifecycle'));
  for (const method of draft.methods.filter(({ isStatic }) => !isStatic)) {
    const interfaces = HOOKS.find(([pattern]) => pattern.test(method.name))?.[1];
    const isReal = interfaces && (isOpen || names.some((name) => interfaces.test(name)));
    if (isConfigurer(draft) && method.name in PropertyPlaceholderConfigurer.prototype) {
      rename(draft, method, 'Under its own name it would replace the method that resolves placeholders.');
    } else if (isReal || method.name === 'getOrder' || (isRecognised && CALLED_WITH.test(method.name))) {
      warnInstead(method);
    } else if (
      looksLikeHook(draft, method, interfaces !== undefined, isFactory) &&
      !isNamedByXml(method, subtypes)
    ) {
      rename(draft, method, 'Under its own name the container would take it for a hook, and call it.');
    }
  }
}

export function renameReservedMethods(port: Port, draft: Draft): void {
  for (const method of draft.methods) {
    if (!RESERVED.test(method.name) && !(method.isStatic && RESERVED_STATICS.test(method.name))) continue;
    rename(draft, method, 'JavaScript has its own use for that name.');
    if (!method.isNamedByXml) continue;
    const summary = `JavaScript has its own use for "${method.javaName}", so that method of ${draft.name} is "${method.name}"`;
    const location = draft.uses[0]?.location;
    port.report(new BeansError('unknown-method', summary, { location, hint: 'call it by that name' }));
  }
}

function looksLikeHook(draft: Draft, { name, body }: Method, isListed: boolean, isFactory: boolean): boolean {
  if (name === 'getObjectType') return !isFactory && findMethod(draft, 'getObject') !== undefined;
  if (name === 'isRunning') return ['start', 'stop'].every((each) => findMethod(draft, each));
  // A plain setter is left out in favour of its field, and one that the XML sets is not called as a hook.
  if (name.startsWith('set')) return isListed && body.kind === 'sets' && !body.field.isProperty;
  return isListed;
}

function isNamedByXml(method: Method, subtypes: readonly Draft[]): boolean {
  return Boolean(method.isNamedByXml) || subtypes.some((each) => findMethod(each, method.name)?.isNamedByXml);
}

function rename(draft: Draft, method: Method, reason: string): void {
  method.javaName = method.name;
  method.name += 'InJava';
  forgetNames(draft.methods);
  method.summary = `${method.javaName}() in Java. ${reason}`;
}

function warnInstead(method: Method): void {
  if (method.body.kind === 'sets') method.isNamedByXml = true;
  if (method.body.kind !== 'throws') return;
  const { returns } = method.signatures[0]!;
  // These leave things as they are by giving true.
  if (/^(postProcessAfterInstantiation|isSingleton)$/.test(method.name) && is(returns, 'boolean')) {
    method.body = { kind: 'code', lines: ['return true;'], warns: true };
  } else if (method.name.startsWith('postProcess') && !is(returns, 'void')) {
    for (const signature of method.signatures) signature.returns = UNKNOWN;
    method.body = { kind: 'code', lines: ['return undefined;'], warns: true };
  } else {
    method.body = { kind: 'warns', result: is(returns, 'void') ? undefined : returns };
  }
}
