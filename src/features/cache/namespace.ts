import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { filledAttribute, keywordOf, placeOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { reportMisplaced } from '../../reader/faults.js';
import { textFrom } from '../../reader/injections.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { handlerOf, property, setting } from '../../reader/settings.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';
import {
  idrefProperty,
  infrastructureBean,
  referenceOrDefault,
  referenceSetting,
  textProperty,
} from '../support/definitions.js';

/** The bean behind `<cache:annotation-driven>`, under the name that it has on Spring. */
export const DECORATOR_INTERCEPTOR = 'org.springframework.cache.interceptor.CacheInterceptor#0';
const ADVISOR = 'org.springframework.cache.config.internalCacheAdvisor';
const INTERCEPTOR_CLASS = 'beanwire.cache.CacheInterceptor';
const OPERATIONS = ['cacheable', 'cache-put', 'cache-evict'];

export const cacheHandler = handlerOf('http://www.springframework.org/schema/cache', {
  advice: parseAdvice,
  'annotation-driven': parseAnnotationDriven,
});

function parseAnnotationDriven(element: XmlElement, context: ParserContext): void {
  const { location } = element;
  if (keywordOf(element, 'mode') === 'aspectj') {
    context.report('caching by weaving is not supported', placeOf(element, 'mode'), {
      hint: 'remove "mode"; calls that a bean makes to itself are then not cached',
      needsJava: true,
    });
  }
  // As on Spring, the first element counts.
  if (context.definitions.has(ADVISOR)) return;
  requireAutoProxying(context.definitions, 'infrastructure', location);
  const interceptor = infrastructureBean(INTERCEPTOR_CLASS, location, collaborators(element, context));
  const advisor = infrastructureBean('beanwire.cache.CacheAdvisor', location, [
    idrefProperty('adviceBeanName', DECORATOR_INTERCEPTOR, location),
    ...setting(element, 'order', 'order'),
  ]);
  context.register(interceptor, DECORATOR_INTERCEPTOR);
  context.register(advisor, ADVISOR);
}

function parseAdvice(element: XmlElement, context: ParserContext): BeanDefinition {
  const { location, children } = element;
  const items = children.flatMap((group, position) => {
    if (group.name === 'caching')
      return group.children.flatMap((each) => parseOperation(each, group, position, context));
    reportMisplaced(group, 'in <cache:advice>', ['caching'], context.report);
    return [];
  });
  // Without <cache:caching>, the advice goes by the decorators.
  const operations = children.length > 0 ? [property('operations', { kind: 'list', items, location })] : [];
  return infrastructureBean(INTERCEPTOR_CLASS, location, [...collaborators(element, context), ...operations]);
}

function collaborators(element: XmlElement, { report }: ParserContext): PropertyValue[] {
  const [resolver] = referenceSetting(element, 'cache-resolver', 'cacheResolver', report);
  return [
    resolver ?? referenceOrDefault(element, 'cache-manager', 'cacheManager', report),
    ...referenceSetting(element, 'key-generator', 'keyGenerator', report),
    ...referenceSetting(element, 'error-handler', 'errorHandler', report),
  ];
}

/** An operation takes from its `<cache:caching>` what it doesn't say itself. */
function parseOperation(
  element: XmlElement,
  group: XmlElement,
  position: number,
  { report }: ParserContext,
): Value[] {
  const { location } = element;
  if (!OPERATIONS.includes(element.name)) {
    reportMisplaced(element, 'in <cache:caching>', OPERATIONS, report);
    return [];
  }
  const attributeNamed = (name: string) => filledAttribute(element, name) ?? filledAttribute(group, name);
  const missing = ['method', 'cache'].find((name) => !attributeNamed(name));
  if (missing) {
    report(`<cache:${element.name}> needs "${missing}", here or on <cache:caching>`, location);
    return [];
  }
  const text = (attributeName: string, name = attributeName): PropertyValue[] => {
    const attribute = attributeNamed(attributeName);
    return attribute ? [property(name, textFrom(attribute))] : [];
  };
  const beanName = (attributeName: string, name: string): PropertyValue[] => {
    const attribute = attributeNamed(attributeName);
    return attribute ? [idrefProperty(name, attribute.value.trim(), attribute.location)] : [];
  };
  const definition = infrastructureBean('beanwire.cache.CacheOperation', location, [
    textProperty('kind', element.name, location),
    textProperty('group', position, location),
    property('location', { kind: 'object', value: location, location }),
    ...['method', 'key', 'condition', 'unless', 'sync'].flatMap((name) => text(name)),
    ...text('cache', 'cacheNames'),
    ...text('all-entries', 'allEntries'),
    ...text('before-invocation', 'beforeInvocation'),
    ...beanName('key-generator', 'keyGenerator'),
    ...beanName('cache-manager', 'cacheManager'),
  ]);
  return [{ kind: 'bean', definition, location }];
}
