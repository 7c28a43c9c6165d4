// Turns @Autowired, @Value, @Qualifier, @PostConstruct and @PreDestroy into parts of a definition.
import { prototypeOf } from '../../classes/bean-class.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { isDeclarationFile, isDependency, partsOfId } from '../../classes/declaration.js';
import { withEmittedTypes } from '../../classes/emitted-types.js';
import { decapitalised, findMethod } from '../../classes/members.js';
import { declaredTypeOf } from '../../classes/properties.js';
import { type Parameter, type Type, UNKNOWN } from '../../classes/type.js';
import { addTo } from '../../collections/maps.js';
import type { Callback, Class, ConstructorArgument, Injection } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { type AnnotatedClass, type AnnotatedMember, find } from './annotated-class.js';
import { type Annotation, NamedClass } from './annotation.js';
import { misuse, optionsOf, textsOf, valuesOf } from './arguments.js';

/** The parameter that a decorator stands on, or that its options name. */
export function parameterOf(annotation: Annotation): string | number | undefined {
  return annotation.parameter ?? optionsOf<{ parameter: string | number }>(annotation).parameter;
}

export function withoutParameters(annotations: readonly Annotation[]): Annotation[] {
  return annotations.filter((each) => parameterOf(each) === undefined);
}

export function isLazy(annotations: readonly Annotation[]): boolean {
  const lazy = find(annotations, 'Lazy');
  return lazy !== undefined && valuesOf(lazy)[0] !== false;
}

/** As on Spring: class by class from the base, the fields and then the methods. */
export function injectionsOf(annotated: AnnotatedClass, classes: ClassLoader): Injection[] {
  return annotated.members
    .filter(({ annotations }) => !find(annotations, 'Bean') && annotations.every(({ args }) => args))
    .sort((a, b) => a.level - b.level || Number(a.kind === 'method') - Number(b.kind === 'method'))
    .flatMap((member) => injectionOf(annotated, member, classes) ?? []);
}

function injectionOf(
  annotated: AnnotatedClass,
  member: AnnotatedMember,
  classes: ClassLoader,
): Injection | undefined {
  const { name, kind, annotations, access } = member;
  const { beanClass } = annotated;
  const marker = find(annotations, 'Value') ?? find(annotations, 'Autowired');
  if (!marker) {
    const stray = annotations.find((each) =>
      /^(Qualifier|Lazy|Scope|Primary|DependsOn|Profile|Conditional)$/.test(each.name),
    );
    if (stray) throw misuse(stray, `does nothing on ${name}`, 'add @Autowired() or @Bean()');
    return undefined;
  }
  if (member.isStatic) throw misuse(marker, `can't inject the static member ${name}`);
  const namesItsBean = marker.name === 'Autowired' && valuesOf(marker).length > 0;
  if (!namesItsBean) checkTypeSurvives(annotated, name, marker);
  const base = { member: name, kind, location: marker.location, ...(access && { access }) };
  if (kind === 'field') {
    const type = beanClass.members?.properties.get(name) ?? declaredTypeOf(beanClass, name) ?? UNKNOWN;
    const point = { name: name.replace(/^#/, ''), type };
    const value = valueFor(point, annotations, `the field "${name}" of ${labelOf(annotated)}`);
    return { ...base, arguments: [{ value, type }] };
  }
  const callee = `${labelOf(annotated)}.${name}()`;
  const parameters = parametersOf(annotated, member, classes);
  const specific = byPosition(annotations, parameters, callee);
  const args = parameters.map((parameter, position) => {
    const applying = [...(specific.get(position) ?? []), ...withoutParameters(annotations)];
    const value = valueFor(parameter, applying, `the parameter "${parameter.name}" of ${callee}`);
    return { value, type: parameter.type };
  });
  return { ...base, arguments: args };
}

/** A `.d.ts` file leaves out the types of private members, so a deployment would differ from development. */
function checkTypeSurvives(annotated: AnnotatedClass, member: string, { location }: Annotation): void {
  const { declaration, members } = annotated.beanClass;
  const { file } = partsOfId(declaration?.id ?? '');
  if (!isDeclarationFile(file) || isDependency(file) || members?.methods.has(member)) return;
  if ((members?.properties.get(member) ?? UNKNOWN).kind !== 'unknown') return;
  const summary = `${displayPath(file)} has no type for "${member}" of ${labelOf(annotated)}`;
  const hint =
    'if it is private, make it protected, or load a registry that "beanwire generate --registry" wrote';
  throw new BeansError('missing-types', summary, { location, hint });
}

/** The arguments for those parameters of the constructor, or of a `@Bean` method, that have decorators. */
export function argumentsOf(
  annotated: AnnotatedClass,
  method: AnnotatedMember | undefined,
  classes: ClassLoader,
): ConstructorArgument[] {
  const all = method?.annotations ?? constructorAnnotations(annotated);
  const annotations = all.filter(({ args }) => args);
  const stray = find(withoutParameters(annotations), 'Value');
  if (stray) throw misuse(stray, 'must say which parameter it is for', "add { parameter: 'name' }");
  if (annotations.every((each) => parameterOf(each) === undefined)) return [];
  const owner = labelOf(annotated);
  const callee = method ? `${owner}.${method.name}()` : `the constructor of ${owner}`;
  const parameters = parametersOf(annotated, method, classes);
  return [...byPosition(annotations, parameters, callee)].map(([index, applying]) => {
    const parameter = parameters[index]!;
    const value = valueFor(parameter, applying, `the parameter "${parameter.name}" of ${callee}`);
    return { index, value, location: value.location };
  });
}

/** A class that has no constructor of its own takes its superclass's, with what is said of the parameters. */
function constructorAnnotations({
  own,
  inherited,
  hasOwnConstructor,
}: AnnotatedClass): readonly Annotation[] {
  const levels = [own, ...inherited];
  const speaks = (level: readonly Annotation[]): boolean =>
    level.some((each) => parameterOf(each) !== undefined);
  const found = levels.find((level, index) => speaks(level) || hasOwnConstructor(index)) ?? own;
  return found === own ? own : [...own, ...found.filter((each) => parameterOf(each) !== undefined)];
}

export function parametersOf(
  { beanClass }: AnnotatedClass,
  method: AnnotatedMember | undefined,
  classes: ClassLoader,
): readonly Parameter[] {
  const { members, value } = beanClass;
  const declared = (method ? members?.methods.get(method.name) : members?.constructors)?.at(-1);
  if (declared && (!declared.inferred || declared.parameters.length > 0)) return declared.parameters;
  const callable = method ? findMethod(method.isStatic ? value : prototypeOf(beanClass), method.name) : value;
  const shown = callable && classes.inferSignature(callable).parameters;
  const owner = method?.isStatic ? value : prototypeOf(beanClass);
  if (shown) return method && owner ? withEmittedTypes(shown, owner, method.name) : shown;
  // Nothing shows the parameters of a private method without types, so it counts as a setter.
  return method ? [{ name: decapitalised(method.name.replace(/^#(set)?/, '')), type: UNKNOWN }] : [];
}

function byPosition(
  annotations: readonly Annotation[],
  parameters: readonly Parameter[],
  callee: string,
): Map<number, Annotation[]> {
  const names = parameters.map(({ name }) => name);
  const groups = new Map<number, Annotation[]>();
  for (const annotation of annotations) {
    const wanted = parameterOf(annotation);
    if (wanted === undefined) continue;
    const position = typeof wanted === 'number' ? wanted : names.indexOf(wanted);
    if (!parameters[position]) {
      const fault = `is for the parameter ${JSON.stringify(wanted)}, which ${callee} doesn't have`;
      throw misuse(annotation, fault, didYouMean(String(wanted), names));
    }
    addTo(groups, position, annotation);
  }
  return groups;
}

function valueFor(point: Parameter, annotations: readonly Annotation[], description: string): Value {
  const text = find(annotations, 'Value');
  if (text) return { kind: 'text', text: textsOf(text)[0]!, isEmbedded: true, location: text.location };
  const autowired = find(annotations, 'Autowired');
  const [wanted] = valuesOf(autowired);
  const [named] = [wanted].flat();
  const isByName = typeof wanted === 'string';
  return {
    kind: 'autowired',
    description,
    name: point.name,
    type: isByName ? UNKNOWN : narrowed(point.type, wanted),
    beanClass:
      typeof named === 'function'
        ? (named as Class)
        : isByName
          ? undefined
          : (point.beanClass as Class | undefined),
    qualifier: isByName ? wanted : textsOf(find(annotations, 'Qualifier'))[0],
    required: optionsOf<{ required: boolean }>(autowired).required ?? !point.optional,
    lazy: isLazy(annotations),
    location: (autowired ?? annotations[0])?.location,
  };
}

/** The class that `@Autowired` names stands for the declared type, or for that of its elements. */
function narrowed(declared: Type, wanted: unknown): Type {
  if (wanted === undefined) return declared;
  const [named] = [wanted].flat();
  const type: Type = {
    kind: 'named',
    name: named instanceof NamedClass ? named.className : (named as Class).name,
  };
  if ('element' in declared) return { ...declared, element: type };
  if ('value' in declared) return { ...declared, value: type };
  return Array.isArray(wanted) ? { kind: 'array', element: type } : type;
}

/** A base class is set up first, and taken down last. */
export function callbacksOf({ members }: AnnotatedClass, name: 'PostConstruct' | 'PreDestroy'): Callback[] {
  const direction = name === 'PostConstruct' ? 1 : -1;
  return members
    .toSorted((a, b) => direction * (a.level - b.level))
    .flatMap(({ name: member, annotations, access, isStatic }) => {
      const annotation = find(annotations, name);
      if (annotation && isStatic) throw misuse(annotation, `can't stand on the static method ${member}`);
      return annotation ? [{ member, location: annotation.location, ...(access && { access }) }] : [];
    });
}

/** The same whether or not the class has been imported. */
function labelOf({ beanClass }: AnnotatedClass): string {
  return beanClass.declaration?.name ?? beanClass.name;
}
