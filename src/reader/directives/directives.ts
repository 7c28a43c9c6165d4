// The form of <x:if>, <x:else> and <x:for-each>.
import { attributeOf, contentOf, filledAttribute } from '../attributes.js';
import { X_NAMESPACE, type XmlAttribute, type XmlElement } from '../element.js';
import { requiredAttribute } from '../faults.js';
import type { ReportFault } from '../namespace-handler.js';

const CONDITIONS = ['property', 'test', 'class', 'resource', 'bean', 'missing-bean'];
const ITEM_SOURCES = ['in', 'prefix', 'type'];
const ABOUT_BEANS = ['bean', 'missing-bean', 'type'];
const VARIABLE = /^[\p{L}_][\p{L}\p{N}_-]*$/u;

export interface Directive {
  readonly element: XmlElement;
  readonly body: readonly XmlElement[];
  /** The content of an `<x:else>`. */
  readonly otherwise: readonly XmlElement[];
}

function isDirective({ namespace, name }: XmlElement): boolean {
  return namespace === X_NAMESPACE && (name === 'if' || name === 'else' || name === 'for-each');
}

function isX(element: XmlElement | undefined, name: string): boolean {
  return element?.namespace === X_NAMESPACE && element.name === name;
}

export function holdsDirective(element: XmlElement): boolean {
  return isDirective(element) || element.children.some(holdsDirective);
}

/** Whether it can't be decided until the other definitions are known. */
export function asksForBeans(element: XmlElement): boolean {
  return isDirective(element) && ABOUT_BEANS.some((name) => attributeOf(element, name));
}

export function holdsQuestionOfBeans(element: XmlElement): boolean {
  return asksForBeans(element) || element.children.some(holdsQuestionOfBeans);
}

/** Joins each `<x:if>` with its `<x:else>`. Other elements pass as they are. */
export function* partsOf(
  siblings: readonly XmlElement[],
  report: ReportFault,
): Generator<XmlElement | Directive> {
  for (let index = 0; index < siblings.length; index++) {
    const element = siblings[index]!;
    if (!isDirective(element)) {
      yield element;
    } else if (element.name === 'else') {
      const hint = 'an <if> has one <else>: as its last child, or straight after it';
      report('this <else> belongs to no <if>', element.location, { hint });
    } else {
      const body = contentOf(element);
      const next = siblings[index + 1];
      let branch: XmlElement | undefined;
      if (element.name === 'if' && endsWithOwnElse(body)) {
        branch = body.pop();
      } else if (element.name === 'if' && isX(next, 'else')) {
        branch = next;
        index++;
      }
      yield { element, body, otherwise: branch ? contentOf(branch) : [] };
    }
  }
}

/** An `<x:else>` straight after an inner `<x:if>` that has none belongs to that, the nearer one. */
function endsWithOwnElse(body: readonly XmlElement[]): boolean {
  if (!isX(body.at(-1), 'else')) return false;
  const before = body.at(-2);
  return !isX(before, 'if') || endsWithOwnElse(contentOf(before!));
}

/** The attribute that says what the directive asks. Gives nothing if it has reported a wrong use. */
export function questionOf(element: XmlElement, report: ReportFault): XmlAttribute | undefined {
  const names = element.name === 'if' ? CONDITIONS : ITEM_SOURCES;
  const [first, second] = element.attributes.filter((each) => !each.namespace && names.includes(each.name));
  const choice = `one of ${names.map((name) => `"${name}"`).join(', ')}`;
  const equals = attributeOf(element, 'equals');
  if (second) {
    const hint = `nest one <${element.name}> in another`;
    const summary = `<${element.name}> takes ${choice}, but has both "${first!.name}" and "${second.name}"`;
    report(summary, second.location, { hint });
  } else if (equals && first?.name !== 'property') {
    report('"equals" needs "property" beside it', equals.location);
  } else if (!first) {
    report(`<${element.name}> needs ${choice}`, element.location);
  } else {
    // A list may be empty.
    return first.name === 'in' ? first : requiredAttribute(element, first.name, report);
  }
  return undefined;
}

/** A branch that isn't taken must be in good form too, or it would fail on the day that it is. */
export function checkDirectivesIn(elements: readonly XmlElement[], report: ReportFault): void {
  for (const part of partsOf(elements, report)) {
    if ('body' in part) {
      questionOf(part.element, report);
      checkDirectivesIn(part.body, report);
      checkDirectivesIn(part.otherwise, report);
    } else {
      checkDirectivesIn(part.children, report);
    }
  }
}

export function variableOf(loop: XmlElement, report: ReportFault): string | undefined {
  const attribute = requiredAttribute(loop, 'var', report);
  if (!attribute) return undefined;
  if (VARIABLE.test(attribute.value)) return attribute.value;
  const hint = 'use letters, digits, "_" and "-", as in var="t" for ${t}';
  report(`"${attribute.value}" is no name for a loop's variable`, attribute.location, { hint });
  return undefined;
}

/** The names, as they are written, of the beans that elements may define. */
export function namesWrittenIn(elements: readonly XmlElement[]): string[] {
  return elements.flatMap((element) => {
    const own = element.attributes.filter(({ name }) => name === 'id' || name === 'alias');
    if (element.name !== 'bean')
      return [...own.map(({ value }) => value), ...namesWrittenIn(element.children)];
    const aliases = filledAttribute(element, 'name')?.value.split(/[,;\s]+/) ?? [];
    return [...own.map(({ value }) => value), ...aliases];
  });
}

/** Whether reading the elements may add to the environment. */
export function mayAddProperties(elements: readonly XmlElement[]): boolean {
  return elements.some(
    (each) => isX(each, 'property-source') || each.name === 'import' || mayAddProperties(each.children),
  );
}
