// The compiler works out each bean's type with these, so generics and inferred results come out right.

/** By name. A file gets only those that it uses. */
const HELPERS: Record<string, string> = {
  $Member: `type $Member<Owner, Name, Otherwise = unknown> = Owner extends unknown
  ? Name extends keyof Owner ? Owner[Name] : Otherwise
  : never;`,
  $Default: `type $Default<Module> = $Member<Module, 'default', Module>;`,
  $Export: `type $Export<Module, Name, Otherwise = unknown> = $Member<Module, Name, $Member<$Default<Module>, Name, Otherwise>>;`,
  $Mapped: `type $Mapped<Module, Name> = $Export<Module, Name, $Default<Module>>;`,
  $Instance: `type $Instance<Class> = Class extends abstract new (...args: never) => infer Made ? Made : unknown;`,
  $Settled: `type $Settled<Value> = Value extends Promise<infer Inner> ? Inner : Value;`,
  $Overloads: `type $Overloads<Method> = Method extends {
${[1, 2, 3, 4, 5, 6, 7, 8].map((index) => `  (...args: infer A${index}): infer R${index};`).join('\n')}
}
  ? ${[1, 2, 3, 4, 5, 6, 7, 8].map((index) => `[A${index}, R${index}]`).join(' | ')}
  : [unknown[], unknown];`,
  $Taking: `type $Taking<Overload, Args> = Overload extends [infer Wanted, unknown] ? (Args extends Wanted ? Overload : never) : never;`,
  $Result: `type $Result<Method, Args, Fitting = $Taking<$Overloads<Method>, Args>> = $Settled<
  $Member<[Fitting] extends [never] ? $Overloads<Method> : Fitting, '1'>
>;`,
  $Product: `type $Product<Bean> = 0 extends 1 & Bean
  ? unknown
  : Bean extends { getObject(): infer Made; getObjectType(): unknown } ? $Settled<Made> : Bean;`,
};

const STRING = /"(?:[^"\\]|\\.)*"/g;

/** The helpers that `code` needs, with those that they need. */
export function helpersFor(code: string): string[] {
  const namesIn = (text: string): string[] => text.replace(STRING, '').match(/\$\w+/g) ?? [];
  const needed = new Set(namesIn(code));
  for (const name of needed) for (const inner of namesIn(HELPERS[name] ?? '')) needed.add(inner);
  return Object.entries(HELPERS).flatMap(([name, text]) => (needed.has(name) ? [text] : []));
}

/** Any text as a string literal. */
export function quoted(text: string): string {
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

export function unionOf(types: readonly string[]): string {
  return types.length === 0 || types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ');
}
