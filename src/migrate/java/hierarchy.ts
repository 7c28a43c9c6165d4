// A class's supertypes and the methods that it overrides, as far as the project has their source.
import { supertypeNamesOf } from '../../source/java/components.js';
import type { JavaClass, JavaClasses, JavaMethod, JavaParameter } from '../../source/java/model.js';
import { erasureOf } from '../../source/java/types.js';

/** The class itself, and then its supertypes, nearest first. */
export function hierarchyOf(subject: JavaClass, java: JavaClasses): JavaClass[] {
  const [, ...supertypes] = supertypeNamesOf(subject, java);
  return [subject, ...supertypes.flatMap((name) => java.find(name) ?? [])];
}

/** A type variable of the supertype may stand for any class. */
export function overrides({ name, parameters }: JavaMethod, inherited: JavaMethod): boolean {
  const fits = ({ type }: JavaParameter, position: number): boolean =>
    type.kind === 'variable' || erasureOf(type) === erasureOf(parameters[position]!.type);
  return (
    name === inherited.name &&
    parameters.length === inherited.parameters.length &&
    inherited.parameters.every(fits)
  );
}
