import type { JavaAnnotation, JavaValue } from './model.js';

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
