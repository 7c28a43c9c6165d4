// The deployment may bind keys that are not there yet, so all that `<x:bind>` could reach has to be kept.
import type { BeanClass } from '../classes/bean-class.js';
import { isDependency, partsOfId } from '../classes/declaration.js';
import { decapitalised } from '../classes/members.js';
import { declaredTypeOf } from '../classes/properties.js';
import type { Type } from '../classes/type.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from '../factory/container.js';
import { runAsync } from '../factory/creation/task.js';
import { parametersOf, writableNamesOf } from '../features/binding/binder.js';
import { expandBindings } from '../features/binding/expand-bindings.js';
import { namedTypesIn } from './embedded-declarations.js';

/** Imports the project's classes that keys can lead to, and adds the names of their properties to `words`. */
export async function reachBoundTypes(container: Container, words: Set<string>): Promise<void> {
  const { classes } = container;
  const pending: [Type, SourceLocation][] = [];
  function addMembers(beanClass: BeanClass, location: SourceLocation): void {
    for (const name of writableNamesOf(beanClass)) {
      const type = declaredTypeOf(beanClass, name);
      words.add(decapitalised(name));
      if (type) pending.push([type, location]);
    }
    for (const { type } of parametersOf(beanClass)) pending.push([type, location]);
  }
  await runAsync(
    expandBindings(container, (receiver, location) =>
      'kind' in receiver ? pending.push([receiver, location]) : addMembers(receiver, location),
    ),
  );

  const seen = new Set<string>();
  for (const [outer, location] of pending) {
    for (const type of namedTypesIn(outer).filter(({ name }) => !seen.has(name))) {
      seen.add(type.name);
      const declaration = classes.classFor(type, location)?.declaration;
      // A package's classes lead on to most of the package, and are collaborators and not settings.
      if (declaration?.kind === 'class' && isDependency(partsOfId(declaration.id).file)) continue;
      if (declaration?.kind !== 'interface') await classes.load(type.name, location);
      addMembers(classes.classFor(type, location)!, location);
    }
  }
}
