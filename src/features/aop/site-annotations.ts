// The decorators that bear on a method, for the advisors that go by them.
import { withSuperclasses } from '../../classes/members.js';
import type { Class } from '../../definitions/bean-definition.js';
import type { Annotation, DecoratorName } from '../annotations/annotation.js';
import { faultOf } from '../annotations/arguments.js';
import { recordedAnnotations } from '../annotations/recorded.js';
import type { MethodSite } from './method-sites.js';

/**
 * The uses of some decorators at the nearest place that has any. As on Spring, that is the method, then the methods
 * that it overrides, then the class that declares it and that class's superclasses.
 */
export function annotationsAt(
  { name, beanClass }: MethodSite,
  names: readonly DecoratorName[],
): Annotation[] {
  const lineage = beanClass.value ? withSuperclasses(beanClass.value) : [];
  const levels = lineage.map((type) => recordedAnnotations(type).filter((each) => names.includes(each.name)));
  const declaring = lineage.findIndex((type) => Object.hasOwn((type as Class).prototype ?? {}, name));
  const places = [
    ...levels.map((level) => level.filter(({ member }) => member?.name === name && !member.isStatic)),
    ...levels.slice(Math.max(declaring, 0)).map((level) => level.filter(({ member }) => !member)),
  ];
  const found = places.find((each) => each.length > 0) ?? [];
  const fault = found.map(faultOf).find(Boolean);
  if (fault) throw fault;
  return found;
}
