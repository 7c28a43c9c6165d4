// Finds annotations and their arguments, also those that other annotations carry.
import type { JavaAnnotation, JavaClass, JavaClasses, JavaValue } from './model.js';
import { classType } from './types.js';

interface Annotated {
  readonly annotations: readonly JavaAnnotation[];
}

/** If one of the wildcard imports offers a class that we know, it is that one: javac allows no second. */
export function namesOf({ type }: JavaAnnotation): readonly string[] {
  return type.kind === 'class' ? [type.name] : type.candidates;
}

export function findAnnotation({ annotations }: Annotated, ...names: string[]): JavaAnnotation | undefined {
  return annotations.find((each) => namesOf(each).some((name) => names.includes(name)));
}

/** The values of the first of these arguments that is given. A lone value stands for an array of one. */
export function argumentOf(annotation: JavaAnnotation | undefined, ...names: string[]): readonly JavaValue[] {
  const value = names.map((name) => annotation?.arguments.get(name)).find(Boolean);
  if (!value) return [];
  return value.kind === 'array' ? value.elements : [value];
}

/** A literal's value, or the name of an enum constant. */
export function settingOf(annotation: JavaAnnotation | undefined, name: string): unknown {
  const [value] = argumentOf(annotation, name);
  if (value?.kind === 'field') return value.name;
  return value?.kind === 'literal' ? value.value : undefined;
}

const SPRING = 'org.springframework';
const COMPONENT = `${SPRING}.stereotype.Component`;
const HONOURED = /^(org\.(springframework|mybatis|apache\.ibatis)|(javax|jakarta)\.(inject|annotation))\./;
const NAMED = /^(javax|jakarta)\.(inject\.Named|annotation\.ManagedBean)$/;

/** Libraries' annotations, whose source we don't see, with the stereotype that each carries. */
const CARRIED: ReadonlyMap<string, string> = new Map([
  [`${SPRING}.stereotype.Service`, COMPONENT],
  [`${SPRING}.stereotype.Repository`, COMPONENT],
  [`${SPRING}.stereotype.Controller`, COMPONENT],
  [`${SPRING}.context.annotation.Configuration`, COMPONENT],
  [`${SPRING}.web.bind.annotation.RestController`, `${SPRING}.stereotype.Controller`],
  [`${SPRING}.web.bind.annotation.ControllerAdvice`, COMPONENT],
  [`${SPRING}.web.bind.annotation.RestControllerAdvice`, `${SPRING}.web.bind.annotation.ControllerAdvice`],
  [`${SPRING}.ws.server.endpoint.annotation.Endpoint`, COMPONENT],
  [`${SPRING}.integration.annotation.MessageEndpoint`, COMPONENT],
  [`${SPRING}.boot.SpringBootConfiguration`, `${SPRING}.context.annotation.Configuration`],
  [`${SPRING}.boot.autoconfigure.SpringBootApplication`, `${SPRING}.boot.SpringBootConfiguration`],
]);

/** The annotations, followed by those that they carry, nearest first. */
export function withComposed(annotations: readonly JavaAnnotation[], java: JavaClasses): JavaAnnotation[] {
  const all = [...annotations];
  const opened = new Set<string>();
  for (const annotation of all) {
    for (const name of namesOf(annotation).filter((each) => !opened.has(each))) {
      opened.add(name);
      const carried = CARRIED.get(name);
      if (carried) all.push({ ...annotation, type: classType(carried) });
      else all.push(...carriedBy(java.find(name), annotation));
    }
  }
  return all;
}

/** With the arguments that `@AliasFor` hands on. A stereotype's `value` is the bean's name even without it. */
function carriedBy(declared: JavaClass | undefined, use: JavaAnnotation): JavaAnnotation[] {
  return (declared?.annotations ?? []).map((carried) => {
    const args = new Map<string, JavaValue>(carried.arguments);
    const name = use.arguments.get('value');
    const namesBeans = isStereotype(carried) || namesOf(carried).some((each) => CARRIED.has(each));
    if (namesBeans && name?.kind === 'literal' && typeof name.value === 'string') args.set('value', name);
    for (const element of declared!.methods) {
      const alias = element.annotations.find(({ type }) => type.name.endsWith('AliasFor'));
      const [target, value] = [alias?.arguments.get('annotation'), use.arguments.get(element.name)];
      if (!value || target?.kind !== 'class' || !('name' in target.type)) continue;
      const attribute = settingOf(alias, 'attribute') ?? settingOf(alias, 'value') ?? element.name;
      if (target.type.name === carried.type.name) args.set(String(attribute), value);
    }
    return { ...carried, arguments: args };
  });
}

/** Whether it makes a class a component by itself, as opposed to carrying one that does. */
export function isStereotype(annotation: JavaAnnotation): boolean {
  return namesOf(annotation).some((name) => name === COMPONENT || NAMED.test(name));
}

/** Finds one of Spring's annotations, or of the standards that it honours, whichever package its version has it in. */
export function springAnnotation(
  annotations: readonly JavaAnnotation[],
  simpleName: string,
): JavaAnnotation | undefined {
  return annotations.find((each) => isSpringAnnotation(each, simpleName));
}

export function isSpringAnnotation(annotation: JavaAnnotation, simpleName: string): boolean {
  return namesOf(annotation).some((name) => name.endsWith(`.${simpleName}`) && HONOURED.test(name));
}

/** The strings among the values of the first of these arguments that is given. */
export function stringsOf(annotation: JavaAnnotation | undefined, ...names: string[]): string[] {
  return argumentOf(annotation, ...names).flatMap((value) =>
    value.kind === 'literal' && typeof value.value === 'string' && value.value ? [value.value] : [],
  );
}

/** The like, for the names of classes. One that a wildcard import gives has all the names that it could have. */
export function classNamesOf(annotation: JavaAnnotation | undefined, ...names: string[]): string[] {
  return argumentOf(annotation, ...names).flatMap((value) => {
    if (value.kind !== 'class') return [];
    if (value.type.kind === 'unresolved') return value.type.candidates;
    return value.type.kind === 'class' ? [value.type.name] : [];
  });
}

/** Whether the source doesn't give all the values of an argument, as with a library's constant. */
export function hasUnknownValue(annotation: JavaAnnotation | undefined, ...names: string[]): boolean {
  return argumentOf(annotation, ...names).some(({ kind }) => kind === 'field' || kind === 'expression');
}
