// Finds a class's fields and methods by name. A generated class may have tens of thousands.

interface Named {
  readonly name: string;
}

const indexes = new WeakMap<readonly Named[], { positions: Map<string, number[]>; length: number }>();

/** The index follows what is added to the end of the list. After any other change, call `forgetNames`. */
export function positionsOf(list: readonly Named[], name: string): readonly number[] {
  const index = indexes.get(list) ?? { positions: new Map<string, number[]>(), length: 0 };
  indexes.set(list, index);
  for (; index.length < list.length; index.length++) {
    const added = list[index.length]!.name;
    index.positions.set(added, [...(index.positions.get(added) ?? []), index.length]);
  }
  return index.positions.get(name) ?? [];
}

export function membersNamed<T extends Named>(list: readonly T[], name: string): T[] {
  return positionsOf(list, name).map((position) => list[position]!);
}

export function forgetNames(list: readonly Named[]): void {
  indexes.delete(list);
}
