// The definitions that the annotations of a Java class stand for, whichever context they are for.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import {
  argumentOf,
  isSpringAnnotation,
  namesOf,
  settingOf,
  springAnnotation,
  stringsOf,
  withComposed,
} from '../../source/java/annotations.js';
import { supertypeNamesOf } from '../../source/java/components.js';
import type { JavaAnnotation, JavaClass, JavaClasses, JavaMethod } from '../../source/java/model.js';
import { PRODUCT_TYPE } from '../foreign-namespaces.js';

export interface BeanMethod {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly method: JavaMethod;
  /** With those that they carry. */
  readonly annotations: readonly JavaAnnotation[];
}

const SPRING_DATA_REPOSITORY = /^org\.springframework\.data\.[\w.]*(Repository|RepositoryImplementation)$/;

const SCOPE_CONSTANTS = /^SCOPE_([A-Z]+)$/;
const WEB_SCOPES = {
  RequestScope: 'request',
  SessionScope: 'session',
  ApplicationScope: 'application',
  StepScope: 'step',
  JobScope: 'job',
};

/** The class and all its supertypes that are known, nearest first. */
export function knownSupertypesOf(subject: JavaClass, java: JavaClasses): JavaClass[] {
  return [...supertypeNamesOf(subject, java)].flatMap((name) => java.find(name) ?? []);
}

/** The `@Bean` methods of a class, inherited ones too. Overloads make one bean. */
export function beanMethodsOf(owner: JavaClass, java: JavaClasses): BeanMethod[] {
  const found = new Map<string, BeanMethod>();
  const declarers = knownSupertypesOf(owner, java).filter((each) => mayHaveBeanMethods(each, java));
  for (const method of declarers.flatMap(({ methods }) => methods)) {
    if (method.annotations.length === 0 || found.has(method.name)) continue;
    const annotations = withComposed(method.annotations, java);
    const bean = springAnnotation(annotations, 'Bean');
    if (!bean) continue;
    const [name = method.name, ...aliases] = stringsOf(bean, 'name', 'value');
    found.set(method.name, { name, aliases, method, annotations });
  }
  return [...found.values()];
}

/** Spares the reading of a class's methods. */
export function mayHaveBeanMethods({ methodAnnotations }: JavaClass, java: JavaClasses): boolean {
  return !methodAnnotations || springAnnotation(withComposed(methodAnnotations, java), 'Bean') !== undefined;
}

export function definitionOfMethod(
  { method, annotations }: BeanMethod,
  owner: JavaClass,
  ownerName: string,
): BeanDefinition {
  const bean = springAnnotation(annotations, 'Bean');
  const definition: BeanDefinition = {
    ...(method.isStatic ? { beanClassName: owner.name } : { factoryBeanName: ownerName }),
    factoryMethodName: method.name,
    autowireArguments: true,
    location: method.location,
  };
  if (settingOf(bean, 'autowireCandidate') === false) definition.autowireCandidate = false;
  const lazyOwner = springAnnotation(owner.annotations, 'Lazy');
  if (lazyOwner) definition.lazyInit = settingOf(lazyOwner, 'value') !== false;
  applySettings(definition, annotations);
  return definition;
}

/** Sets what `@Scope`, `@Lazy`, `@Primary`, `@Fallback`, `@DependsOn` and `@Conditional` say. */
export function applySettings(definition: BeanDefinition, annotations: readonly JavaAnnotation[]): void {
  const lazy = springAnnotation(annotations, 'Lazy');
  const dependsOn = springAnnotation(annotations, 'DependsOn');
  const scope = scopeOf(annotations);
  if (scope) definition.scope = scope;
  if (lazy) definition.lazyInit = settingOf(lazy, 'value') !== false;
  if (springAnnotation(annotations, 'Primary')) definition.primary = true;
  if (springAnnotation(annotations, 'Fallback')) definition.fallback = true;
  if (isConditional(annotations)) definition.isUndecided = true;
  if (dependsOn) {
    definition.dependsOn = stringsOf(dependsOn, 'value');
    definition.locations = { dependsOn: dependsOn.location };
  }
}

function scopeOf(annotations: readonly JavaAnnotation[]): string | undefined {
  const [value] = argumentOf(springAnnotation(annotations, 'Scope'), 'value', 'scopeName');
  if (value?.kind === 'literal') return String(value.value);
  if (value?.kind === 'field') return SCOPE_CONSTANTS.exec(value.name)?.[1]!.toLowerCase();
  return Object.entries(WEB_SCOPES).find(([name]) => springAnnotation(annotations, name))?.[1];
}

/** Whether the annotations ask for a scoped proxy. Nothing where they leave that to the scan. */
export function wantsScopedProxy(annotations: readonly JavaAnnotation[]): boolean | undefined {
  const shorthand = Object.keys(WEB_SCOPES)
    .map((name) => springAnnotation(annotations, name))
    .find(Boolean);
  const scope = shorthand ?? springAnnotation(annotations, 'Scope');
  if (!scope) return false;
  const mode = settingOf(scope, 'proxyMode') ?? (shorthand ? 'TARGET_CLASS' : 'DEFAULT');
  return mode === 'DEFAULT' ? undefined : mode !== 'NO';
}

/** Spring Boot's conditions are known by their names. */
export function isConditional(annotations: readonly JavaAnnotation[]): boolean {
  return annotations.some(
    (each) =>
      isSpringAnnotation(each, 'Conditional') ||
      namesOf(each).some((name) => /\.ConditionalOn\w+$/.test(name)),
  );
}

export function isRepository(subject: JavaClass, java: JavaClasses): boolean {
  if (subject.kind !== 'interface' || springAnnotation(subject.annotations, 'NoRepositoryBean')) return false;
  if (springAnnotation(subject.annotations, 'RepositoryDefinition')) return true;
  return [...supertypeNamesOf(subject, java)].some(
    (name) => name !== subject.name && SPRING_DATA_REPOSITORY.test(name),
  );
}

/** For a mapper or a repository, which a library's `FactoryBean` implements. */
export function definitionOfInterface(subject: JavaClass, factory: string): BeanDefinition {
  return { beanClassName: factory, attributes: { [PRODUCT_TYPE]: subject.name }, location: subject.location };
}
