// A bean of one of the JDK's classes is a plain value. Its origin lets expressions and factory methods treat it as Java does.
import { JavaValue } from '../classes/java-values.js';
import type { Origin } from '../expression/bean-values.js';
import type * as Language from '../expression/index.js';
import type { Container } from './container.js';

const origins = new WeakMap<Container, Map<string, Origin>>();

/** `key` is that of the bean's plan. What users' own classes give has no other type than it shows. */
export function noteOrigin(container: Container, key: string, origin: Origin): void {
  if (origin.result instanceof JavaValue || origin.owner.name.startsWith('java.')) {
    origins.set(container, (origins.get(container) ?? new Map<string, Origin>()).set(key, origin));
  } else {
    origins.get(container)?.delete(key);
  }
}

/** The bean with its Java type. `name` is a name or an alias, or else the key of an inner bean. */
export function javaValueOf(
  language: typeof Language,
  asked: Container,
  name: string,
  bean: unknown,
): unknown {
  const { container, name: key } = asked.locate(name) ?? { container: asked, name };
  const definition = container.definitions.has(key) ? container.merged.get(key) : undefined;
  return language.asJavaValue(bean, origins.get(container)?.get(key), definition);
}
