// Checks @Cacheable, @CachePut and @CacheEvict before any bean is made. The advisor applies them.
import { addTo } from '../../collections/maps.js';
import type { Value } from '../../definitions/value.js';
import { property } from '../../reader/settings.js';
import type { DecoratorUses } from '../annotations/advice-beans.js';
import { misuse } from '../annotations/arguments.js';
import { reporting } from './checks.js';
import { parametersOf } from './expressions.js';
import { DECORATOR_INTERCEPTOR } from './namespace.js';
import { CacheOperation, checkCombination, EXPRESSION_SETTINGS } from './operation.js';

export function applyDecorators({ container, element, uses }: DecoratorUses): void {
  const interceptor = container.definitions.get(DECORATOR_INTERCEPTOR);
  if (!interceptor) return;
  const hasResolver = interceptor.propertyValues?.some(({ name }) => name === 'cacheResolver');
  const needed: Value[] = [];
  const classes: Value[] = [];
  const byMethod = new Map<string, CacheOperation[]>();

  for (const { bean, annotation } of new Map(uses.map((use) => [use.annotation, use])).values()) {
    const { member, location } = annotation;
    const operation = CacheOperation.from(annotation);
    const parameters = member && parametersOf(bean.annotated.beanClass, member.name, container.classes);
    const names = [operation.keyGenerator, operation.cacheManager];
    if (operation.cacheNames.length === 0 && !hasResolver)
      container.report(misuse(annotation, 'needs the name of a cache'));
    reporting(container, () => operation.checkSettings());
    for (const setting of EXPRESSION_SETTINGS) {
      reporting(container, () => {
        operation.checkNames(setting, parameters);
        const references = operation.expression(setting)?.references;
        for (const { name } of references?.beans ?? []) names.push(name);
        for (const { name } of references?.classes ?? [])
          classes.push({ kind: 'text', text: name, location });
      });
    }
    for (const name of names) if (name) needed.push({ kind: 'idref', name, location });
    const method = `${bean.name} ${member?.name}`;
    if (member) addTo(byMethod, method, operation);
  }

  for (const operations of byMethod.values()) reporting(container, () => checkCombination(operations));
  interceptor.propertyValues = [
    ...(interceptor.propertyValues ?? []),
    // As `<idref>`s, the names are checked like any in the XML.
    property('namedBeans', { kind: 'list', items: needed, location: element?.location }),
    property('namedClasses', { kind: 'list', items: classes, location: element?.location }),
  ];
  // Registering it again drops what was derived from the definition as it stood.
  container.definitions.remove(DECORATOR_INTERCEPTOR);
  container.definitions.register(DECORATOR_INTERCEPTOR, interceptor);
}
