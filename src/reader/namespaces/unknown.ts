import { nearest } from '../../diagnostics/suggestions.js';
import { displayNode, type XmlNode } from '../attributes.js';
import { BEANS_NAMESPACE } from '../element.js';
import { unreadableValue } from '../faults.js';
import type { NamespaceHandler, ReportFault } from '../namespace-handler.js';

/** Stands for every namespace but the `known` ones, and refuses whatever it is given. */
export function unknownNamespaceHandler(known: string[]): Omit<NamespaceHandler, 'namespace'> {
  return {
    parse(element, { report, nested }) {
      reportUnknownNamespace(element, known, report);
      return nested ? unreadableValue(element.location) : undefined;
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
  const wanted = lastPartOf(namespace);
  const parts = known.map(lastPartOf);
  const part = parts.includes(wanted) ? wanted : wanted.length > 3 ? nearest(wanted, parts) : undefined;
  const candidates = known.filter((each) => lastPartOf(each) === part);
  return nearest(namespace, candidates);
}

function lastPartOf(namespace: string): string {
  return namespace.split(/[/:\s]/).findLast((part) => part !== '') ?? '';
}
