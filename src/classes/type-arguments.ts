// Compares type arguments, so that a `Repository<User>` isn't taken for a `Repository<Order>`.
import type { ChoiceType, NamedType, Type } from '../definitions/type.js';
import { type BeanClass, prototypeOf } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import { type Declaration, isAnonymous, isDependency } from './declaration.js';
import type { Fit } from './fit.js';
import { componentsOf, displayType, membersOf, UNKNOWN, UNREADABLE } from './type.js';

/**
 * For a class that is of the `wanted` type but for the arguments. As on Spring, it only may fit if it leaves one open.
 * The same goes for a subtype of the wanted argument, which TypeScript accepts.
 */
export function fitOfTypeArguments(actual: BeanClass, wanted: NamedType, classes: ClassLoader): Fit {
  if (!wanted.arguments?.some(({ kind }) => kind !== 'unknown')) return 'yes';
  const name = classes.classFor(wanted)?.declaration?.id ?? wanted.name;
  const given = (actual.supertypes ?? []).filter((each) => each.name === name);
  const fits = given.map((each) => fitOfAll(each.arguments ?? [], wanted.arguments!, classes));
  // The type that a method declares may tell what the object's own class leaves open.
  return fits.find((fit) => fit !== 'maybe') ?? 'maybe';
}

function fitOfAll(actual: readonly Type[], wanted: readonly Type[], classes: ClassLoader): Fit {
  const fits = wanted.map((each, index) => fitOfArgument(actual[index] ?? UNKNOWN, each, classes));
  return fits.includes('no') ? 'no' : fits.includes('maybe') ? 'maybe' : 'yes';
}

function fitOfArgument(actual: Type, wanted: Type, classes: ClassLoader): Fit {
  if (wanted.kind === 'unknown') return 'yes';
  if (actual.kind === 'unknown') return 'maybe';
  if (actual.kind === 'named' && wanted.kind === 'named') return fitOfNamed(actual, wanted, classes);
  if (actual.kind === 'union' || wanted.kind === 'union') {
    const fitsOneOf = (member: Type, others: readonly Type[]): boolean =>
      others.some((other) => fitOfArgument(member, other, classes) !== 'no');
    if (!membersOf(actual).every((member) => fitsOneOf(member, membersOf(wanted)))) return 'no';
    return membersOf(actual).length === membersOf(wanted).length ? 'yes' : 'maybe';
  }
  if (actual.kind === 'choice') return fitOfChoice(actual, wanted);
  return actual.kind === wanted.kind ? fitOfAll(componentsOf(actual), componentsOf(wanted), classes) : 'no';
}

function fitOfNamed(actual: NamedType, wanted: NamedType, classes: ClassLoader): Fit {
  if (actual.name === UNREADABLE.name || wanted.name === UNREADABLE.name) return 'maybe';
  const own = classes.classOfResult(actual)!;
  const { declaration } = classes.classFor(wanted)!;
  if (actual.name === (declaration?.id ?? wanted.name)) return fitOfTypeArguments(own, wanted, classes);
  if (classes.keysFor(wanted).some((key) => own.types.has(key)))
    return fitOfTypeArguments(own, wanted, classes) === 'no' ? 'no' : 'maybe';
  if (!declaration || !own.declaration) return 'no';
  // The application's own types go by their names, as on Spring. Others may be the same type under two names.
  const isNominal = ({ id }: Declaration): boolean => !isDependency(id) && !isAnonymous(id);
  if (isNominal(declaration) && isNominal(own.declaration)) return 'no';
  return hasMembersOf(own, declaration) ? 'maybe' : 'no';
}

function fitOfChoice({ choices }: ChoiceType, wanted: Type): Fit {
  if (wanted.kind !== 'choice')
    return choices.every(({ value }) => typeof value === wanted.kind) ? 'maybe' : 'no';
  const values = wanted.choices.map(({ value }) => value);
  if (!choices.every(({ value }) => values.includes(value))) return 'no';
  return choices.length === values.length ? 'yes' : 'maybe';
}

/** Whether instances of a class have every member that a type requires. */
export function hasMembersOf(actual: BeanClass, { required }: Declaration): boolean {
  const prototype = prototypeOf(actual) ?? {};
  const own = new Set([actual.declaration, actual.returnedAs].flatMap((each) => each?.required ?? []));
  return required.every(
    (name) =>
      own.has(name) ||
      name in prototype ||
      actual.members?.methods.has(name) ||
      actual.members?.properties.has(name),
  );
}

/** Puts `given` in place of a generic type's parameters. */
export function withTypeArguments(supertypes: readonly NamedType[], given: readonly Type[]): NamedType[] {
  function replaced(type: Type): Type {
    if (type.kind === 'unknown')
      return type.parameter === undefined ? type : (given[type.parameter] ?? UNKNOWN);
    if (type.kind === 'named')
      return type.arguments ? { ...type, arguments: type.arguments.map(replaced) } : type;
    if (type.kind === 'map') return { ...type, key: replaced(type.key), value: replaced(type.value) };
    if (type.kind === 'record') return { ...type, value: replaced(type.value) };
    return 'element' in type ? { ...type, element: replaced(type.element) } : type;
  }
  return supertypes.map(replaced) as NamedType[];
}

/** `Repository<Order>`, where `displayType` gives `Repository`. */
export function displayWithArguments(type: Type): string {
  if (type.kind !== 'named' || !type.arguments?.length) return displayType(type);
  return `${displayType(type)}<${type.arguments.map(displayWithArguments).join(', ')}>`;
}
