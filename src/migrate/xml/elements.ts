import { BEANS_NAMESPACE } from '../../reader/element.js';

/** `tx` for Spring's transaction namespace, whatever prefix a file gives it. */
export function moduleOf(namespace: string): string {
  return namespace.split(/[/:\s]/).findLast(Boolean) ?? '';
}

export function isOfBeans({ namespace }: { namespace: string }): boolean {
  return namespace === BEANS_NAMESPACE;
}
