// A lazy, prototype or scoped bean doesn't stop Spring's start. If something asks for it, its fault stops the application later.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { splitNames } from '../../reader/attributes.js';
import { isForeign } from '../foreign-namespaces.js';
import type { ValidationState } from '../validation-state.js';
import { javaTypeOf } from './bean-types.js';

/** The beans that start-up makes, those that another file or the Java asks for, and all that these may ask for. */
export function beansInUse(validation: ValidationState, madeAtStartUp: ReadonlySet<string>): Set<string> {
  const { container, dependencies, workspace, java } = validation;
  const { definitions } = container;
  const ownFiles = new Set(validation.files);
  const isNamedElsewhere = (name: string): boolean =>
    [...(workspace?.filesThatReferTo(name) ?? [])].some((file) => !ownFiles.has(file)) ||
    java!.projectSources.index.placeOfString(name) !== undefined;
  const usedBy = (name: string): string[] => [
    ...(dependencies.get(name) ?? []).flatMap((each) => (each.isInherited ? [] : each.name)),
    ...beanNamesGivenTo(definitions.get(name)).map((each) => definitions.canonicalName(each)),
  ];

  const used = new Set(madeAtStartUp);
  for (const [name, definition] of definitions.entries()) {
    if (used.has(name)) continue;
    // Such a definition holds the references that a library follows when it runs.
    if (isForeign(definition)) for (const each of usedBy(name)) used.add(each);
    else if (
      [name, ...definitions.aliases.of(name)].some(isNamedElsewhere) ||
      isAskedForByType(validation, name)
    )
      used.add(name);
  }
  for (const name of used) for (const each of usedBy(name)) used.add(each);
  return used;
}

/** A pool or a locator is told as text which bean to ask for, in a property such as `targetBeanName`. */
function beanNamesGivenTo(definition: BeanDefinition | undefined): string[] {
  return (definition?.propertyValues ?? []).flatMap(({ name, value }) =>
    value.kind === 'text' && /(Bean|target)Names?$/.test(name) ? splitNames(value.text) : [],
  );
}

/** A library's types don't count, since many of its interfaces say nothing of what a bean is for. */
function isAskedForByType(validation: ValidationState, name: string): boolean {
  const { types, projectSources } = validation.java!;
  const bean = javaTypeOf(validation, name);
  const supertypes = bean ? types.supertypesOf(bean.type) : [];
  return supertypes.some(
    ({ declaration }) =>
      declaration && !declaration.origin && projectSources.index.asksForType(declaration.simpleName),
  );
}
