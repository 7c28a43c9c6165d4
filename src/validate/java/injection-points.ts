// What a Java bean asks to be given: its annotated members, its autowired arguments and its autowired setters.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import {
  hasUnknownValue,
  isSpringAnnotation,
  namesOf,
  settingOf,
  springAnnotation,
  stringsOf,
  withComposed,
} from '../../source/java/annotations.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClasses,
  JavaConstructor,
  JavaMethod,
  JavaType,
} from '../../source/java/model.js';
import { erasureOf, type Inherited, simpleNameOf } from '../../source/java/types.js';
import type { JavaClasspath } from './classpath.js';
import { isSetter, propertyOf } from './members.js';

export interface InjectionPoint {
  /** For messages: `the field "engine" of Car`. */
  readonly description: string;
  /** Of the field, the parameter or the property. */
  readonly name: string;
  readonly type: JavaType;
  /** Those on the point itself. */
  readonly annotations: readonly JavaAnnotation[];
  readonly isRequired: boolean;
  /** A collection with no bean for it is empty, as for the only constructor. */
  readonly mayBeEmpty?: boolean;
  /** Whether its name may decide between several beans. Default: it may. */
  readonly usesName?: boolean;
  /** From `@Resource` or `autowire="byName"`. Unless it is stated, the type is tried next. */
  readonly beanName?: { readonly text: string; readonly isStated: boolean };
  readonly location: SourceLocation;
}

/** Autowiring by type leaves these alone. */
const SIMPLE_TYPE =
  /^java\.(lang\.(?!Runnable|Iterable|AutoCloseable)\w+|math\..*|time\..*|net\.UR[IL]|util\.(Date|Locale|UUID))(\[\])?$/;
const NO_QUALIFIER = /^(javax?|jakarta|lombok|org\.springframework|org\.jspecify|org\.jetbrains|edu\.umd)\./;

/** The fields and methods with `@Autowired`, `@Inject`, `@Resource` or `@Value`, inherited ones too. */
export function annotatedPointsOf(
  type: JavaType,
  definition: BeanDefinition,
  java: JavaClasspath,
): InjectionPoint[] {
  const isCandidate = (member: Inherited<{ isStatic: boolean; annotations: readonly JavaAnnotation[] }>) =>
    member.annotations.length > 0 &&
    !member.isStatic &&
    !member.owner.origin &&
    member.owner.kind !== 'interface';
  const points: InjectionPoint[] = [];
  for (const field of java.types.fieldsOf(type).filter(isCandidate)) {
    const asking = injectionSettingsOf(field.annotations, field.name, java);
    const description = `the field "${field.name}" of ${field.owner.simpleName}`;
    const { name, annotations, location } = field;
    if (asking) points.push({ ...asking, description, name, type: field.type, annotations, location });
  }
  for (const method of java.types.methodsOf(type).filter(isCandidate)) {
    const property = propertySetBy(method);
    const asking = injectionSettingsOf(method.annotations, property ?? method.name, java);
    // A property of the definition takes the annotated setter's place.
    if (!asking || (property && isSet(definition, property))) continue;
    for (const point of parametersOf(method, `${method.owner.simpleName}.${method.name}()`))
      points.push({ ...point, ...asking, annotations: [...point.annotations, ...method.annotations] });
  }
  return points;
}

/** Nothing for a member that isn't injected from the context. */
function injectionSettingsOf(
  written: readonly JavaAnnotation[],
  name: string,
  java: JavaClasses,
): Pick<InjectionPoint, 'isRequired' | 'beanName'> | undefined {
  const annotations = withComposed(written, java);
  const resource = springAnnotation(annotations, 'Resource');
  if (resource) {
    const [stated] = stringsOf(resource, 'name');
    const isOfJndi =
      resource.arguments.has('mappedName') || resource.arguments.has('lookup') || /[:/]/.test(stated ?? '');
    if (isOfJndi || stated?.includes('${') || hasUnknownValue(resource, 'name')) return undefined;
    return { isRequired: true, beanName: { text: stated ?? name, isStated: stated !== undefined } };
  }
  const asking = autowiredIn(annotations) ?? springAnnotation(annotations, 'Value');
  return asking && { isRequired: isRequiredBy(asking) };
}

function autowiredIn(annotations: readonly JavaAnnotation[]): JavaAnnotation | undefined {
  return springAnnotation(annotations, 'Autowired') ?? springAnnotation(annotations, 'Inject');
}

function isRequiredBy(annotation: JavaAnnotation): boolean {
  return !annotation.arguments.has('required') || settingOf(annotation, 'required') === true;
}

/** For `autowire="byType"` and `"byName"`: the setters that the definition leaves open. */
export function autowiredSettersOf(
  type: JavaType,
  definition: BeanDefinition,
  java: JavaClasspath,
): InjectionPoint[] {
  const { autowireMode, location } = definition;
  if (autowireMode !== 'byType' && autowireMode !== 'byName') return [];
  return java.types.methodsOf(type).flatMap((method): InjectionPoint[] => {
    const name = propertySetBy(method);
    if (!name || method.isStatic || method.visibility !== 'public' || isSet(definition, name)) return [];
    const wanted = method.parameters[0]!.type;
    const isSimple =
      wanted.kind === 'primitive' || wanted.kind === 'variable' || SIMPLE_TYPE.test(erasureOf(wanted));
    if (isSimple || java.types.declarationOf(wanted)?.kind === 'enum') return [];
    const point = {
      description: `the property "${name}" of ${simpleNameOf(erasureOf(type))}`,
      name,
      type: wanted,
      annotations: [...method.parameters[0]!.annotations, ...method.annotations],
      isRequired: false,
      usesName: false,
      location: method.owner.origin ? (location ?? method.location) : method.location,
    };
    return [autowireMode === 'byName' ? { ...point, beanName: { text: name, isStated: true } } : point];
  });
}

/** The points of each constructor that Spring would try, in its order. */
export function constructorChoicesOf(
  owner: JavaClass,
  definition: BeanDefinition,
  java: JavaClasspath,
  hasAnnotationConfig: boolean,
): InjectionPoint[][] {
  const { constructors } = owner;
  const askingOf = ({ annotations }: JavaConstructor) => autowiredIn(withComposed(annotations, java));
  const annotated = hasAnnotationConfig ? constructors.filter(askingOf) : [];
  const required = annotated.find((each) => isRequiredBy(askingOf(each)!));
  let tried: readonly JavaConstructor[] = [];
  if (required) tried = [required];
  else if (annotated.length > 0)
    tried = constructors.filter((each) => askingOf(each) || each.parameters.length === 0);
  else if (definition.autowireMode === 'constructor' || (hasAnnotationConfig && constructors.length === 1))
    tried = constructors;
  // With lombok.config, a generated constructor may have the annotations of the fields.
  const isOpen = ({ name, annotations }: InjectionPoint): boolean =>
    annotations.length > 0 ||
    !owner.fields.some(
      (field) =>
        field.name === name &&
        field.isFinal &&
        field.annotations.some((each) => changesInjection(each, java)),
    );
  return choicesAmong(tried, definition, `the constructor of ${owner.simpleName}`).map((points) =>
    points.filter(isOpen),
  );
}

function changesInjection(annotation: JavaAnnotation, java: JavaClasses): boolean {
  return isQualifier(annotation, java) || /(Value|Lazy|Nullable)$/.test(annotation.type.name);
}

/** The points of each overload, the longest first, less the arguments that the definition gives. */
export function choicesAmong(
  overloads: readonly JavaConstructor[],
  { constructorArgumentValues: given = [] }: BeanDefinition,
  callee: string,
): InjectionPoint[][] {
  // Where an argument goes that has neither an index nor a name depends on its value.
  if (given.some(({ index, name }) => index === undefined && name === undefined)) return [];
  const isGiven = (point: InjectionPoint, place: number): boolean =>
    given.some(({ index, name }) => index === place || name === point.name);
  return overloads
    .filter(({ parameters }) => parameters.length >= given.length)
    .toSorted((a, b) => b.parameters.length - a.parameters.length)
    .map((overload) =>
      parametersOf(overload, callee)
        .filter((point, place) => overload.parameters.length > given.length && !isGiven(point, place))
        .map((point) => ({ ...point, mayBeEmpty: overloads.length === 1 })),
    );
}

function parametersOf({ parameters, location }: JavaConstructor, callee: string): InjectionPoint[] {
  return parameters.map(({ name, type, annotations }) => {
    const own = springAnnotation(annotations, 'Autowired');
    const description = `the parameter "${name}" of ${callee}`;
    return { description, name, type, annotations, isRequired: !own || isRequiredBy(own), location };
  });
}

function propertySetBy(method: JavaMethod): string | undefined {
  return isSetter(method) ? propertyOf(method) : undefined;
}

function isSet({ propertyValues = [] }: BeanDefinition, property: string): boolean {
  return propertyValues.some(({ name }) => name.toLowerCase() === property.toLowerCase());
}

export function isPlainQualifier(annotation: JavaAnnotation): boolean {
  return isSpringAnnotation(annotation, 'Qualifier') || isSpringAnnotation(annotation, 'Named');
}

export function isQualifier(annotation: JavaAnnotation, java: JavaClasses): boolean {
  return withComposed([annotation], java).some(isPlainQualifier);
}

/** Whether it is a library's that wasn't read, and so may be a qualifier. */
export function mayBeQualifier(annotation: JavaAnnotation, java: JavaClasses): boolean {
  return !namesOf(annotation).some((name) => NO_QUALIFIER.test(name) || java.find(name));
}
