import { nearest } from '../diagnostics/suggestions.js';
import { displayNode, type XmlNode } from './attributes.js';
import { BEANS_NAMESPACE, shortNameOf } from './element.js';
import { unreadableElement } from './faults.js';
import type { NamespaceHandler, ReportFault } from './namespace-handler.js';

/** Stands for every namespace but the `known` ones, and refuses whatever it is given. */
export function unknownNamespaceHandler(known: string[]): Omit<NamespaceHandler, 'namespace'> {
  return {
    parse(element, context) {
      reportUnknownNamespace(element, known, context.report);
      return unreadableElement(element, context);
    },
    decorate(node, _bean, { report }) {
      reportUnknownNamespace(node, known, report);
    },
  };
}

export function reportUnknownNamespace(node: XmlNode, known: string[], report: ReportFault): void {
  const summary = `${displayNode(node)} is in the namespace "${node.namespace}", which has no handler`;
  const match = nearestNamespace(node.namespace, [BEANS_NAMESPACE, ...known]);
  report(summary, node.location, { code: 'unknown-namespace', hint: match && `did you mean "${match}"?` });
}

/** Judges the last part apart from the rest, or `.../schema/tx` would pass for a typo of `.../schema/p`. */
function nearestNamespace(namespace: string, known: string[]): string | undefined {
  const wanted = shortNameOf(namespace);
  const parts = known.map(shortNameOf);
  const part = parts.includes(wanted) ? wanted : wanted.length > 3 ? nearest(wanted, parts) : undefined;
  const candidates = known.filter((each) => shortNameOf(each) === part);
  return nearest(namespace, candidates);
}
