import { isPlainObject } from '../classes/members.js';
import { namesFactory } from '../definitions/definition-registry.js';
import { SCOPED_TARGET } from '../definitions/scoped-target.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';

/** Puts a test's instances in place of the beans of their names. */
export function applyOverrides(container: Container, overrides: Readonly<Record<string, unknown>>): void {
  if (!isPlainObject(overrides)) {
    throw new BeansError('invalid-option', 'overrides must be a plain object, from bean names to instances');
  }
  const spellings = new Map<string, string>();
  for (const [requestedName, instance] of Object.entries(overrides)) {
    checkOverride(container, requestedName, instance);
    const name = container.definitions.canonicalName(requestedName);
    if (spellings.has(name)) {
      const summary = `the overrides "${spellings.get(name)}" and "${requestedName}" are for the same bean`;
      throw new BeansError('invalid-option', summary);
    }
    spellings.set(name, requestedName);
    const target = SCOPED_TARGET + name;
    for (const each of container.definitions.has(target) ? [name, target] : [name]) {
      container.overridden.add(each);
      container.singletons.add(each, instance);
    }
  }
}

function checkOverride(container: Container, name: string, instance: unknown): void {
  const found = container.locate(name);
  if (!found) {
    const { summary, hint } = container.noSuchBean(name);
    throw new BeansError('no-such-bean', `there is nothing to override: ${summary}`, { hint });
  }
  if (namesFactory(name)) {
    const hint = `override its product, "${found.name}"`;
    throw new BeansError('invalid-option', `the factory "${name}" can't be overridden`, { hint });
  }
  if (instance === undefined) {
    const hint = 'give an instance, or null for none';
    throw new BeansError('invalid-option', `the override for "${name}" is undefined`, { hint });
  }
  const { abstract, location } = found.container.definitions.get(found.name) ?? {};
  if (abstract) {
    const hint = 'override the beans that inherit from it';
    throw new BeansError('abstract-bean', `there is nothing to override: "${name}" is abstract`, {
      location,
      hint,
    });
  }
}
