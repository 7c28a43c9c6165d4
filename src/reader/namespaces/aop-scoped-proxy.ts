import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { XmlElement } from '../element.js';
import type { NamedBean, ParserContext } from '../namespace-handler.js';
import { property } from './settings.js';

const TARGET_PREFIX = 'scopedTarget.';

/** The bean moves to `scopedTarget.NAME`. The proxy takes its names, and its part in autowiring. */
export function decorateWithScopedProxy(
  { location }: XmlElement,
  bean: NamedBean,
  context: ParserContext,
): NamedBean {
  const { autowireCandidate, primary, fallback, qualifiers } = bean.definition;
  const target = { ...bean.definition, autowireCandidate: false, primary: false, fallback: false };
  const name = context.register(target, targetNameOf(bean, context));
  const definition: BeanDefinition = {
    beanClassName: 'org.springframework.aop.scope.ScopedProxyFactoryBean',
    propertyValues: [property('targetBeanName', { kind: 'idref', name, location })],
    autowireCandidate,
    primary,
    fallback,
    qualifiers,
    location: bean.definition.location,
  };
  return { ...bean, definition };
}

/** An inner bean may have no name, or one that another has too. */
function targetNameOf({ name, definition }: NamedBean, { nested, definitions }: ParserContext): string {
  const wanted = TARGET_PREFIX + (name ?? definition.beanClassName ?? '(inner bean)');
  const isUsable = !nested || (name !== undefined && !definitions.has(wanted));
  return isUsable ? wanted : definitions.generateName(wanted);
}
