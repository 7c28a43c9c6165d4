import type { AutowireMode, DependencyCheck } from '../definitions/bean-definition.js';
import { matchesSimplePattern } from '../resources/wildcards.js';
import { attributeOf, flagOf, keywordOf } from './attributes.js';
import type { XmlAttribute, XmlElement } from './element.js';

const AUTOWIRE_MODES: AutowireMode[] = ['no', 'byName', 'byType', 'constructor', 'autodetect'];
const DEPENDENCY_CHECKS: DependencyCheck[] = ['none', 'simple', 'objects', 'all'];

/** The `default-*` attributes in force. They reach nested `<beans>`, but not imported files. */
export interface Defaults {
  readonly lazyInit: boolean;
  readonly merge: boolean;
  readonly autowireMode: AutowireMode;
  readonly dependencyCheck?: DependencyCheck | undefined;
  readonly candidatePatterns?: string[] | undefined;
  readonly initMethod?: XmlAttribute | undefined;
  readonly destroyMethod?: XmlAttribute | undefined;
}

export const NO_DEFAULTS: Defaults = { lazyInit: false, merge: false, autowireMode: 'no' };

export function parseDefaults(element: XmlElement, outer: Defaults): Defaults {
  const candidates = attributeOf(element, 'default-autowire-candidates');
  return {
    lazyInit: flagOf(element, 'default-lazy-init') ?? outer.lazyInit,
    merge: flagOf(element, 'default-merge') ?? outer.merge,
    autowireMode: autowireModeOf(element, 'default-autowire') ?? outer.autowireMode,
    // Spring never passed this one on to nested elements.
    dependencyCheck: dependencyCheckOf(element, 'default-dependency-check'),
    candidatePatterns: candidates?.value.split(',') ?? outer.candidatePatterns,
    initMethod: attributeOf(element, 'default-init-method') ?? outer.initMethod,
    destroyMethod: attributeOf(element, 'default-destroy-method') ?? outer.destroyMethod,
  };
}

export function autowireModeOf(element: XmlElement, name: string): AutowireMode | undefined {
  const keyword = keywordOf(element, name);
  return keyword === undefined ? undefined : AUTOWIRE_MODES.find((mode) => mode === keyword);
}

export function dependencyCheckOf(element: XmlElement, name: string): DependencyCheck | undefined {
  const keyword = keywordOf(element, name);
  return keyword === undefined ? undefined : DEPENDENCY_CHECKS.find((check) => check === keyword);
}

export function isCandidateByDefault(beanName: string, { candidatePatterns }: Defaults): boolean {
  return candidatePatterns?.some((pattern) => matchesSimplePattern(pattern, beanName)) ?? true;
}
