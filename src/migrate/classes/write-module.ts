import type { Draft } from './draft.js';
import { ModuleNames } from './module-names.js';
import type { Place } from './places.js';
import { block, docComment, indented, memberKey, nameOrQuoted, quoted, separated, WIDTH } from './text.js';
import { constructorLines, parameterFields } from './write-constructor.js';
import { decoratorLines, markerLines } from './write-decorators.js';
import { fieldLines, methodLines, originalOf } from './write-members.js';

const LISTED_USES = 5;
const BASES = { Array: 'Array<unknown>', Set: 'Set<unknown>', Map: 'Map<unknown, unknown>' };

export interface Layout {
  readonly places: ReadonlyMap<Draft, Place>;
  readonly pathOf: (file: string) => string;
}

/** The text of the file that holds `drafts`, in which supertypes come first. */
export function writeModule(drafts: readonly Draft[], layout: Layout): string {
  const places = drafts.map((draft) => layout.places.get(draft)!);
  const declared = [...places.map(({ identifier }) => identifier), ...drafts.flatMap(parameterNamesIn)];
  const names = new ModuleNames(places[0]!.path, layout.places, declared);
  const declarations = drafts.map((draft) => [
    ...commentOn(draft, layout),
    ...decoratorLines(names, draft.decoration),
    ...markerLines(names, draft.markers),
    ...declarationOf(names, draft),
  ]);
  const aliases = places.flatMap(({ identifier, alias }, index) => {
    const keyword = drafts[index]!.kind === 'interface' ? 'export type' : 'export';
    return alias ? [`${keyword} { ${identifier} as ${nameOrQuoted(alias)} };`] : [];
  });
  return `${separated([names.importLines(), ...declarations, aliases]).join('\n')}\n`;
}

function parameterNamesIn({ constructors, methods }: Draft): string[] {
  const signatures = [...constructors, ...methods.flatMap((method) => method.signatures)];
  return signatures.flatMap(({ parameters }) => parameters.map(({ name }) => name!));
}

/** It has no line numbers, so that it stays as it is when the XML grows. */
function commentOn(draft: Draft, { pathOf }: Layout): string[] {
  const { name, madeBy, source, uses, namedIn, notes } = draft;
  if (madeBy)
    return docComment(
      [`Stands for what ${originalOf(madeBy.owner, madeBy.member)} gives, until that is ported.`],
      0,
    );
  const beans = uses.map(
    ({ beanName, location }) =>
      `- ${beanName === undefined ? 'a bean' : `bean "${beanName}"`} in ${pathOf(location.file)}`,
  );
  const files = [...namedIn].filter((file) => !uses.some(({ location }) => location.file === file));
  const places = [...new Set([...beans, ...files.map((file) => `- ${pathOf(file)}`)])].sort();
  const shown = [...places.slice(0, LISTED_USES), ...(places.length > LISTED_USES ? ['- and others'] : [])];
  const origin = source ? `The port of ${name}.` : `The port of ${name}, whose Java source was not at hand.`;
  return docComment(
    [
      ...(source?.summary ? [source.summary, ''] : []),
      origin,
      ...notes,
      ...(shown.length > 0 ? ['', 'Used by:', ...shown] : []),
    ],
    0,
  );
}

function declarationOf(names: ModuleNames, draft: Draft): string[] {
  const { kind, source, fields, methods } = draft;
  const name = names.of(draft);
  if (kind === 'enum')
    return block(
      [`export enum ${name}`],
      source!.enumConstants.map((each) => `${memberKey(each)} = ${quoted(each)},`),
    );
  const interfaces = [...draft.interfaces]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((each) => names.of(each))
    .join(', ');
  const methodGroups = methods.map((method) => methodLines(names, draft, method));
  if (kind === 'interface')
    return withClauses(
      `export interface ${name}`,
      [interfaces && `extends ${interfaces}`],
      methodGroups.flat(),
    );

  const declared = parameterFields(draft);
  const [only, ...others] = draft.constructors;
  const assigned =
    others.length > 0
      ? []
      : (only?.parameters ?? []).filter((each) => !each.isOptional).map(({ field }) => field);
  const linesOf = (wanted: typeof fields): string[][] =>
    wanted.map((field) => fieldLines(names, draft, field, assigned.includes(field)));
  const plain = fields.filter((field) => !field.isUnported && !declared.includes(field));
  const body = separated([
    linesOf(plain.filter(({ isStatic }) => isStatic)).flat(),
    ...linesOf(fields.filter(({ isUnported }) => isUnported)),
    linesOf(plain.filter(({ isStatic }) => !isStatic)).flat(),
    constructorLines(names, draft),
    ...methodGroups,
  ]);
  const base = baseOf(names, draft);
  return withClauses(
    `export ${kind === 'abstract' ? 'abstract ' : ''}class ${name}`,
    [base && `extends ${base}`, interfaces && `implements ${interfaces}`],
    body,
  );
}

function baseOf(names: ModuleNames, { superclass, base }: Draft): string | undefined {
  if (superclass) return names.of(superclass, true);
  if (base === 'PropertyPlaceholderConfigurer') return names.imported('beanwire', base, true);
  return base && BASES[base].replace(base, names.global(base));
}

function withClauses(head: string, given: (string | undefined)[], body: string[]): string[] {
  const clauses = given.filter((clause): clause is string => Boolean(clause));
  const line = [head, ...clauses].join(' ');
  const isBreakable = clauses.length > 1 || clauses[0]?.includes(',');
  if (line.length + ' {'.length <= WIDTH || !isBreakable) return block([line], body);
  if (body.length === 0) return block([head, ...indented(clauses)], body);
  return [head, ...indented(clauses), '{', ...indented(body), '}'];
}
