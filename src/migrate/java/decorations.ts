// Spring's and Jakarta's annotations, in the terms of beanwire/decorators.
import { defaultBeanName } from '../../features/annotations/scan-request.js';
import { argumentOf, isStereotype, namesOf, settingOf, withComposed } from '../../source/java/annotations.js';
import { componentNameOf } from '../../source/java/components.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClasses,
  JavaConstructor,
  JavaField,
  JavaMethod,
  JavaType,
} from '../../source/java/model.js';
import { type Argument, type Decorator, ignoringUnreadable } from './arguments.js';
import { translate } from './translations.js';

/** They matter to the compiler or to tools, and leave nothing to port. */
const WITHOUT_EFFECT =
  /^(java\.lang\.|java\.io\.Serial$|lombok\.)|(^|\.)(Nullable|NonNull|Nonnull|CheckForNull|SuppressFBWarnings|VisibleForTesting|Generated|Required)$/;

const STEREOTYPES = ['context.annotation.Configuration', 'stereotype.Repository', 'stereotype.Service'];
const CONTEXT_EVENT = /^org\.springframework\.context\.event\.(Context\w+Event)$/;
const QUALIFIERS = /^(org\.springframework\.beans\.factory\.annotation|(javax|jakarta)\.inject)\.Qualifier$/;

export interface Decoration {
  readonly decorators: readonly Decorator[];
  /** The annotations that have no counterpart, or whose arguments the source doesn't give. */
  readonly toPort: readonly JavaAnnotation[];
  /** The annotations that pointcuts and a scan's filters go by, and that we have no decorator for. */
  readonly markers?: readonly string[];
}

export interface Lookups {
  readonly java: JavaClasses;
  /** For `@Resource`, which looks for a bean of the member's name before it goes by type. */
  readonly hasBean: (name: string) => boolean;
}

/** Spring's choice: the one that is marked, else the only one, else the one without parameters. */
export function autowiredConstructorOf(
  { constructors }: JavaClass,
  java: JavaClasses,
): JavaConstructor | undefined {
  const marked = constructors.filter((each) => isInjected(each, java));
  if (marked.length > 0) return marked.toSorted((a, b) => b.parameters.length - a.parameters.length)[0];
  return constructors.length === 1
    ? constructors[0]
    : constructors.find((each) => each.parameters.length === 0);
}

function isInjected(member: JavaConstructor, java: JavaClasses): boolean {
  const { decorators } = translated(member.annotations, { java, hasBean: () => false });
  return decorators.some(({ name }) => name === 'Autowired' || name === 'Value');
}

/** `className` is the class's name in TypeScript, from which a scan there would take the bean's. */
export function decorationOfClass(subject: JavaClass, className: string, lookups: Lookups): Decoration {
  const { java } = lookups;
  const all = withComposed(subject.annotations, java);
  const own = translated(subject.annotations, lookups);
  const stereotypes = all.filter(isStereotype);
  const beanName = componentNameOf(subject, java);
  const names = all.flatMap(namesOf);
  const kind = STEREOTYPES.find((name) => names.includes(`org.springframework.${name}`));
  const args: Argument[] = beanName === defaultBeanName(className) ? [] : [beanName];
  const stereotype = stereotypes.length > 0 ? [{ name: kind?.split('.').at(-1) ?? 'Component', args }] : [];
  const isUnnamed = (each: JavaAnnotation): boolean =>
    argumentOf(each, 'value').some((value) => value.kind !== 'literal');
  const isPlainStereotype = (each: JavaAnnotation): boolean =>
    !isUnnamed(each) &&
    (isStereotype(each) || STEREOTYPES.some((name) => namesOf(each).includes(`org.springframework.${name}`)));
  // On a class, @Named names the bean, which the stereotype does already.
  const decorators = own.decorators.filter(
    ({ name, args: [text] }) => name !== 'Qualifier' || text !== beanName,
  );
  const parameters = ofParameters(autowiredConstructorOf(subject, java), lookups);
  return {
    decorators: [...stereotype, ...decorators, ...parameters.decorators],
    toPort: [...own.toPort.filter((each) => !isPlainStereotype(each)), ...parameters.toPort],
  };
}

export function decorationOfField(field: JavaField, lookups: Lookups): Decoration {
  return ofMember(field, field.name, field.type, lookups);
}

export function decorationOfMethod(method: JavaMethod, lookups: Lookups): Decoration {
  const property = defaultBeanName(method.name.replace(/^set(?=\p{Lu})/u, ''));
  const own = ofMember(method, property, method.parameters[0]?.type, lookups);
  if (!own.decorators.some(({ name }) => name === 'Autowired' || name === 'Bean')) return own;
  const parameters = ofParameters(method, lookups);
  return {
    decorators: [...own.decorators, ...parameters.decorators],
    toPort: [...own.toPort, ...parameters.toPort],
  };
}

function ofMember(
  member: JavaField | JavaMethod,
  property: string,
  type: JavaType | undefined,
  lookups: Lookups,
): Decoration {
  const { decorators, toPort } = translated(member.annotations, lookups, property);
  const has = (...names: string[]): boolean => decorators.some(({ name }) => names.includes(name));
  // Spring injects no static member, and a qualifier alone does nothing.
  if (member.isStatic && !has('Bean'))
    return { decorators: [], toPort: member.annotations.filter(hasEffect) };
  const isWired = has('Autowired', 'Value', 'Bean');
  const kept = decorators.filter(
    ({ name }) => isWired || !/^(Qualifier|Lazy|Scope|Primary|DependsOn|Profile)$/.test(name),
  );
  // The container's events have no type that the port could declare.
  const event = type?.kind === 'class' ? CONTEXT_EVENT.exec(type.name)?.[1] : undefined;
  const isOptional = mayBeMissing({ annotations: member.annotations, type });
  return {
    decorators: kept
      .map((each) =>
        each.name === 'EventListener' && event && each.args.length === 0 ? { ...each, args: [event] } : each,
      )
      .filter(({ name }) => name !== 'Autowired' || !has('Value'))
      .map((each) =>
        each.name === 'Autowired' && isOptional ? withOptions(each, { required: false }) : each,
      ),
    toPort,
  };
}

function ofParameters(callable: JavaConstructor | undefined, lookups: Lookups): Decoration {
  const each = (callable?.parameters ?? []).map((parameter, index) => {
    const { decorators, toPort } = translated(parameter.annotations, lookups);
    const optional = mayBeMissing(parameter) ? [{ name: 'Autowired', args: [{ required: false }] }] : [];
    const placed = [...decorators, ...optional].map((decorator) =>
      withOptions(decorator, { parameter: index }),
    );
    return { placed, toPort };
  });
  return { decorators: each.flatMap(({ placed }) => placed), toPort: each.flatMap(({ toPort }) => toPort) };
}

function mayBeMissing(point: {
  annotations: readonly JavaAnnotation[];
  type: JavaType | undefined;
}): boolean {
  if (point.type?.kind === 'class' && point.type.name === 'java.util.Optional') return true;
  return point.annotations.some(({ type }) => /(^|\.)Nullable$/.test(type.name));
}

export function withOptions(
  { name, args }: Decorator,
  options: Readonly<Record<string, Argument>>,
): Decorator {
  const last = args.at(-1);
  if (typeof last === 'object' && !Array.isArray(last))
    return { name, args: [...args.slice(0, -1), { ...last, ...options }] };
  return { name, args: [...(name === 'Lazy' && args.length === 0 ? [true] : args), options] };
}

export function translated(
  annotations: readonly JavaAnnotation[],
  lookups: Lookups,
  property?: string,
): Decoration {
  const beanName = property !== undefined && lookups.hasBean(property) ? property : undefined;
  const decorators = new Map<string, Decorator[]>();
  const toPort: JavaAnnotation[] = [];
  // An annotation that is written there wins over one that another carries.
  const isOwn = ({ type }: JavaAnnotation): number => Number(lookups.java.find(type.name) !== undefined);
  for (const written of annotations.filter(hasEffect).toSorted((a, b) => isOwn(a) - isOwn(b))) {
    const parts = withComposed([written], lookups.java).filter((each) => each === written || isOwn(written));
    const qualifier = parts
      .slice(1)
      .some((each) => namesOf(each).some((name) => QUALIFIERS.test(name)) && each.arguments.size === 0);
    const results = qualifier
      ? [[customQualifier(written)]]
      : parts.filter(hasEffect).map((each) => ignoringUnreadable(() => translate(each, beanName)));
    for (const result of results)
      if (result?.[0] && !decorators.has(result[0].name)) decorators.set(result[0].name, result);
    if (!results[0]) toPort.push(written);
  }
  return { decorators: [...decorators.values()].flat(), toPort };
}

/** `@Genre("jazz")` on a bean and on an injection point must give the same text. */
function customQualifier(annotation: JavaAnnotation): Decorator {
  const settings = [...annotation.arguments.keys()].sort().map((name) => String(settingOf(annotation, name)));
  return { name: 'Qualifier', args: [[annotation.type.name.replace(/^.*[.$]/, ''), ...settings].join(':')] };
}

export function hasEffect(annotation: JavaAnnotation): boolean {
  const names = [annotation.type.name, ...namesOf(annotation).filter((name) => name.startsWith('lombok.'))];
  const isLombok = /\.(Data|Getter|Setter|Builder|ToString|EqualsAndHashCode|Slf4j|\w+ArgsConstructor)$/;
  return !WITHOUT_EFFECT.test(names[0]!) && !names.slice(1).some((name) => isLombok.test(name));
}
