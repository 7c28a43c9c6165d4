import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { XmlElement } from '../../reader/element.js';
import type { NamedBean, ParserContext } from '../../reader/namespace-handler.js';
import { idrefProperty } from '../support/definitions.js';

/** The bean moves to `scopedTarget.NAME`. The proxy takes its names, and its part in autowiring. */
export function decorateWithScopedProxy(
  { location }: XmlElement,
  bean: NamedBean,
  context: ParserContext,
): NamedBean {
  const register = (target: BeanDefinition): string => context.register(target, targetNameOf(bean, context));
  return { ...bean, definition: scopedProxyFor(bean.definition, register, location) };
}

export function scopedProxyFor(
  original: BeanDefinition,
  registerTarget: (target: BeanDefinition) => string,
  location: SourceLocation | undefined,
): BeanDefinition {
  const { autowireCandidate, primary, fallback, qualifiers } = original;
  const name = registerTarget({ ...original, autowireCandidate: false, primary: false, fallback: false });
  return {
    beanClassName: 'org.springframework.aop.scope.ScopedProxyFactoryBean',
    propertyValues: [idrefProperty('targetBeanName', name, location)],
    autowireCandidate,
    primary,
    fallback,
    qualifiers,
    location: original.location,
  };
}

/** An inner bean may have no name, or one that another has too. */
function targetNameOf({ name, definition }: NamedBean, { nested, definitions }: ParserContext): string {
  const wanted = SCOPED_TARGET + (name ?? definition.beanClassName ?? '(inner bean)');
  const isUsable = !nested || (name !== undefined && !definitions.has(wanted));
  return isUsable ? wanted : definitions.generateName(wanted);
}
