// The beans that a project's Java could define, for where nobody says which files are loaded together.
import { addTo, getOrCompute } from '../../collections/maps.js';
import { withComposed } from '../../source/java/annotations.js';
import {
  canBeComponent,
  componentNameOf,
  isComponent,
  stereotypeNamesIn,
} from '../../source/java/components.js';
import type { JavaClass, JavaClasses, JavaMethod } from '../../source/java/model.js';
import { beanMethodsOf } from './annotated-beans.js';
import { classesFoundBy, scansOn } from './scans.js';

export interface PossibleBean {
  /** The component or interface, or the class that has the `@Bean` method. */
  readonly owner: JavaClass;
  readonly method?: JavaMethod;
}

const possibleBeans = new WeakMap<JavaClasses, Map<string, PossibleBean[]>>();

/**
 * The components, `@Bean` methods, mappers and repositories, by each name that they could have, tests included. Only the files with such an
 * annotation are parsed.
 */
export function beansDefinedIn(java: JavaClasses): ReadonlyMap<string, readonly PossibleBean[]> {
  return getOrCompute(possibleBeans, java, () => findBeansIn(java));
}

function findBeansIn(java: JavaClasses): Map<string, PossibleBean[]> {
  const beans = new Map<string, PossibleBean[]>();
  const isStereotypeName = stereotypeNamesIn(java);
  const mentionsAnnotation = (name: string): boolean => name === 'Bean' || isStereotypeName(name);
  for (const packageName of java.packageNames()) {
    for (const owner of java.classesIn(packageName, { tests: true, mentionsAnnotation })) {
      if (owner.kind === 'annotation') continue;
      if (canBeComponent(owner) && isComponent(owner, java))
        addTo(beans, componentNameOf(owner, java), { owner });
      for (const { name, aliases, method } of beanMethodsOf(owner, java))
        for (const each of [name, ...aliases]) addTo(beans, each, { owner, method });
    }
  }
  for (const owner of interfaceBeansIn(java)) addTo(beans, componentNameOf(owner, java), { owner });

  return beans;
}

/** The mappers and repositories that annotations turn on. Those of XML elements are in the readings of their files. */
function interfaceBeansIn(java: JavaClasses): JavaClass[] {
  const mentionsAnnotation = (name: string): boolean => /^(MapperScans?|Enable\w*Repositories)$/.test(name);
  const options = { java, tests: true, report: () => {} };
  return java
    .packageNames()
    .flatMap((name) => java.classesIn(name, { tests: true, mentionsAnnotation }))
    .flatMap((owner) => scansOn(owner, withComposed(owner.annotations, java), (text) => text))
    .filter(({ finds }) => finds !== 'components')
    .flatMap((scan) => classesFoundBy(scan, options));
}
