import { isBeansElement } from '../attributes.js';
import { parseBeanAttributes } from '../bean-attributes.js';
import { generateNames, registerBean, statedNames } from '../bean-names.js';
import type { Block } from '../block.js';
import type { XmlElement } from '../element.js';

export interface ReservedBean {
  readonly name: string | undefined;
  /** With an `id`, if its name had to be generated. */
  readonly element: XmlElement;
  /** Makes room for the whole definition. */
  release(): void;
}

/** A bean whose content has to wait is still unconditional, so its names and its class are registered at once. */
export function reserveBean(element: XmlElement, block: Block): ReservedBean {
  const { definitions } = block;
  const { location } = element;
  const stated = statedNames(element, block);
  const isBean = isBeansElement(element, 'bean');
  if (!isBean && stated.name === undefined) return { name: undefined, element, release() {} };

  const definition = isBean ? parseBeanAttributes(element, stated.name, { block }) : { location };
  const bean = { ...stated, definition };
  if (bean.name === undefined) generateNames(bean, location, block);
  const name = registerBean(bean, location, block);
  const id = { namespace: '', name: 'id', value: name, location };
  return {
    name,
    element: stated.name === undefined ? { ...element, attributes: [id, ...element.attributes] } : element,
    release: () => definitions.withdraw(name, definition),
  };
}
