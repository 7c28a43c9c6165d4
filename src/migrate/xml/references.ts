// Names are taken from the markup, since a reading sees only the blocks of one choice of profiles.
import { filledAttribute, isBeansElement, splitNames, type XmlNode } from '../../reader/attributes.js';
import { elementsIn, type XmlElement } from '../../reader/element.js';

const REFERRING =
  /^(.*-ref|ref|bean|local|parent|factory-bean|depends-on|replacer|scheduler|trigger|executor)$/;
/** Such as `interceptorNames` and `targetBeanName`. */
const TAKES_NAMES = /(bean|target|interceptor|manager)Names?$/i;

/** The names of the beans that the elements which stay refer to. */
export function referencesIn(root: XmlElement, removed: ReadonlySet<XmlNode>): Set<string> {
  const names = [...elementsIn(root, removed)].flatMap((element) => {
    const attributes = element.attributes.filter((attribute) => !removed.has(attribute));
    const isAlias = element.name === 'alias';
    const referring = attributes.filter(({ name }) => REFERRING.test(name) || (isAlias && name === 'name'));
    return [
      ...referring.flatMap(({ value }) => [value, ...splitNames(value)]),
      ...attributes.flatMap(({ name, value }) => (TAKES_NAMES.test(name) ? splitNames(value) : [])),
      ...namesAsText(element),
      ...[element.text, ...attributes.map(({ value }) => value)].flatMap(namesInExpressions),
    ];
  });
  return new Set(names.map((name) => name.replace(/^&/, '')));
}

function namesAsText(element: XmlElement): string[] {
  if (element.name !== 'property' || !TAKES_NAMES.test(filledAttribute(element, 'name')?.value ?? ''))
    return [];
  return [...elementsIn(element)].flatMap((each) =>
    splitNames(filledAttribute(each, 'value')?.value ?? each.text),
  );
}

/** Any word that begins a path may be a bean. */
function namesInExpressions(text: string): string[] {
  const start = text.indexOf('#{');
  if (start < 0) return [];
  return [...text.slice(start).matchAll(/@'([^']+)'|(?<![.\w'])([A-Za-z_]\w*)/g)].map(
    (match) => match[1] ?? match[2]!,
  );
}

/** The names that an element gives itself. */
export function namesOf(element: XmlElement): string[] {
  const attributes = isBeansElement(element, 'bean') ? ['id', 'name'] : ['id', 'alias'];
  return attributes.flatMap((name) => splitNames(filledAttribute(element, name)?.value));
}

/** The names that the elements which stay define. An inner bean's id is no name. */
export function definitionsIn(element: XmlElement, removed: ReadonlySet<XmlNode>): string[] {
  if (removed.has(element)) return [];
  const inside = element.name === 'bean' ? [] : element.children;
  return [...namesOf(element), ...inside.flatMap((child) => definitionsIn(child, removed))];
}
