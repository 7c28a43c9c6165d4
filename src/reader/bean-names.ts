import type { BeanDefinition } from '../definitions/bean-definition.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { attributeOf, filledAttribute, placeOf, splitNames } from './attributes.js';
import type { Block } from './block.js';
import { settledText } from './directives/questions.js';
import { X_NAMESPACE, type XmlAttribute, type XmlElement } from './element.js';
import type { NamedBean } from './namespace-handler.js';

/** The `id` is the bean's name. Without one, the first entry of `name` is. */
export function statedNames(element: XmlElement, block: Block): Omit<NamedBean, 'definition'> {
  const aliases = splitNames(attributeOf(element, 'name')?.value);
  const name = resolvedId(element, block) ?? filledAttribute(element, 'id')?.value ?? aliases.shift();
  return { name, aliases };
}

function xIdOf(element: XmlElement): XmlAttribute | undefined {
  return element.attributes.find(({ namespace, name }) => namespace === X_NAMESPACE && name === 'id');
}

/** After a fault the name stays as it is written, so that a tool can still check the bean. */
function resolvedId(element: XmlElement, block: Block): string | undefined {
  const attribute = xIdOf(element);
  if (!attribute) return undefined;
  const { value, location } = attribute;
  if (filledAttribute(element, 'id'))
    block.report(`<${element.name}> has both "id" and "x:id"`, location, { hint: 'keep one' });
  try {
    const name = settledText(attribute, block.environment)?.trim();
    if (name === undefined) block.leaveUndecided([value]);
    if (name !== '') return name ?? value;
    block.report(`x:id="${value}" gives an empty name`, location);
  } catch (thrown) {
    block.reportThrown(thrown, 'reading x:id', location);
    block.leaveUndecided([value]);
  }
  return value || undefined;
}

/** A name is unique within one `<beans>` element; elsewhere, a later definition overrides it. */
export function claimNames(element: XmlElement, { name, aliases }: NamedBean, block: Block): void {
  if (name === undefined) return;
  const id = xIdOf(element) ?? filledAttribute(element, 'id');
  for (const each of aliases.length > 0 ? new Set([name, ...aliases]) : [name]) {
    const location = id && each === name ? id.location : placeOf(element, 'name');
    const first = block.usedNames.get(each);
    if (first) {
      const summary = `the name "${each}" is already used in this <beans> element, at ${displayLine(first)}`;
      block.report(summary, location, { code: 'duplicate-name' });
    } else {
      block.usedNames.set(each, location);
    }
  }
}

/** What a generated name begins with. A bean with nothing to be named after can't be made either. */
export function nameStemOf(definition: BeanDefinition, location: SourceLocation, block: Block): string {
  const { beanClassName, beanClass, parentName, factoryBeanName } = definition;
  if (beanClassName) return beanClassName;
  if (beanClass) return beanClass.name;
  if (parentName) return `${parentName}$child`;
  if (factoryBeanName) return `${factoryBeanName}$created`;
  block.report('a bean without a name needs "class", "parent" or "factory-bean"', location);
  return '(unnamed)';
}

/** Names a bean `class#0`. The first of its class also answers to the class name. */
export function generateNames(bean: NamedBean, location: SourceLocation, block: Block): void {
  const { definitions } = block;
  const className = bean.definition.beanClassName;
  bean.name = definitions.generateName(nameStemOf(bean.definition, location, block));
  if (className && !definitions.has(className) && !definitions.aliases.get(className)) {
    bean.aliases.push(className);
  }
}

export function registerBean(bean: NamedBean, location: SourceLocation, block: Block): string {
  const { definitions } = block;
  const name = bean.name ?? definitions.generateName(nameStemOf(bean.definition, location, block));
  try {
    definitions.register(name, bean.definition);
    for (const alias of bean.aliases) definitions.registerAlias(name, alias, location);
  } catch (thrown) {
    block.reportThrown(thrown, `registering "${name}"`, location);
  }
  return name;
}
