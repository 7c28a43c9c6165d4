import { isDaoBase, signaturesOf, type Stub } from '../stub.js';
import type { Support } from '../ts-type.js';
import { tsdocOf } from './javadoc.js';
import {
  constructorLines,
  decoratorLines,
  fieldLines,
  methodLines,
  originalOf,
  parameterFields,
} from './members.js';
import { ModuleNames, type Placement } from './module-names.js';
import { classAnnotations, constantComment, omittedMembers } from './original.js';
import { block, docLines, docText, indented, memberKey, nameOrQuoted, quoted, separated } from './syntax.js';

const LISTED_USES = 5;
const BASES = { Array: 'Array<unknown>', Set: 'Set<unknown>', Map: 'Map<unknown, unknown>' };

export interface Layout {
  readonly places: ReadonlyMap<Stub, Placement>;
  readonly pathOf: (file: string) => string;
  /** Gathers what the modules take from the support module. */
  readonly supports: Set<Support>;
}

/** The text of the file that holds `stubs`, in which supertypes come first. */
export function writeModule(stubs: readonly Stub[], layout: Layout): string {
  const places = stubs.map((stub) => layout.places.get(stub)!);
  const declared = [
    ...places.map(({ identifier }) => identifier),
    ...stubs.flatMap(signaturesOf).flatMap(({ parameters }) => parameters.map(({ name }) => name!)),
    ...stubs.flatMap(variableNamesIn),
  ];
  const names = new ModuleNames(places[0]!.path, layout.places, declared);
  const declarations = stubs.map((stub) => [
    ...commentOn(stub, layout),
    ...classAnnotations(stub),
    ...decoratorLines(names, stub.decoration),
    ...declarationOf(names, stub),
  ]);
  const aliases = places.flatMap(({ identifier, alias }, index) => {
    const keyword = stubs[index]!.kind === 'interface' ? 'export type' : 'export';
    return alias ? [`${keyword} { ${identifier} as ${nameOrQuoted(alias)} };`] : [];
  });
  for (const support of names.supports) layout.supports.add(support);
  return `${separated([names.importLines(), ...declarations, aliases]).join('\n')}\n`;
}

function variableNamesIn({ fields, methods, constructorTranslation, staticBlocks }: Stub): string[] {
  const bodies = methods.map(({ body }) => (body.kind === 'translated' ? body : undefined));
  const values = fields.map(({ translation }) => translation);
  return [...bodies, ...values, constructorTranslation, staticBlocks].flatMap((each) => each?.names ?? []);
}

/** It has no line numbers, so that it stays as it is when the XML grows. */
function commentOn(stub: Stub, { pathOf }: Layout): string[] {
  const { name, madeBy, source, uses, namedIn, notes } = stub;
  if (madeBy)
    return docLines(
      docText([`Stands for what ${originalOf(madeBy.owner, madeBy.member)} gives, until that is ported.`], 0),
    );
  const beans = uses.map(
    ({ beanName, location }) =>
      `- ${beanName === undefined ? 'a bean' : `bean "${beanName}"`} in ${pathOf(location.file)}`,
  );
  const files = [...namedIn].filter((file) => !uses.some(({ location }) => location.file === file));
  const places = [...new Set([...beans, ...files.map((file) => `- ${pathOf(file)}`)])].sort();
  const shown = [...places.slice(0, LISTED_USES), ...(places.length > LISTED_USES ? ['- and others'] : [])];
  const origin = source ? `The port of ${name}.` : `The port of ${name}, whose Java source was not at hand.`;
  const about = docText([origin, ...notes, ...(shown.length > 0 ? ['', 'Used by:', ...shown] : [])], 0);
  // What follows a tag belongs to it.
  const doc = tsdocOf(source?.doc);
  const firstTag = doc.findIndex((line) => /^@[a-z]/.test(line));
  const tags = firstTag < 0 ? [] : doc.splice(firstTag);
  return docLines(separated([doc.at(-1) === '' ? doc.slice(0, -1) : doc, about, tags]));
}

function declarationOf(names: ModuleNames, stub: Stub): string[] {
  const { kind, source, fields, methods } = stub;
  const name = names.of(stub);
  if (kind === 'enum') {
    const constants = source!.enumConstants.flatMap((each, position) => [
      ...constantComment(stub, position),
      `${memberKey(each)} = ${quoted(each)},`,
    ]);
    return block(`export enum ${name}`, separated([constants, omittedMembers(stub)]));
  }
  const interfaces = [...stub.interfaces]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((each) => names.of(each))
    .join(', ');
  const methodGroups = methods.map((method) => methodLines(names, stub, method));
  if (kind === 'interface')
    return block(
      `export interface ${name}${interfaces && ` extends ${interfaces}`}`,
      separated([methodGroups.flat(), omittedMembers(stub)]),
    );
  const declared = parameterFields(stub);
  const [only, ...others] = stub.constructors;
  const assigned =
    others.length > 0 || stub.constructorTranslation
      ? []
      : (only?.parameters ?? []).filter((each) => !each.isOptional).map(({ field }) => field);
  const linesOf = (wanted: typeof fields): string[][] =>
    wanted.map((field) => fieldLines(names, stub, field, assigned.includes(field)));
  const plain = fields.filter((field) => !field.isUnported && !declared.includes(field));
  const body = separated([
    linesOf(plain.filter(({ isStatic }) => isStatic)).flat(),
    stub.staticBlocks?.write(names) ?? [],
    ...linesOf(fields.filter(({ isUnported }) => isUnported)),
    linesOf(plain.filter(({ isStatic }) => !isStatic)).flat(),
    constructorLines(names, stub),
    ...methodGroups,
    omittedMembers(stub),
  ]);
  const base = baseOf(names, stub);
  const head = [
    kind === 'abstract' ? 'export abstract class' : 'export class',
    name,
    base && `extends ${base}`,
    interfaces && `implements ${interfaces}`,
  ];
  return block(head.filter(Boolean).join(' '), body);
}

function baseOf(names: ModuleNames, { superclass, base, exceptionBase }: Stub): string | undefined {
  if (exceptionBase) return names.support(exceptionBase);
  if (superclass) return names.of(superclass, true);
  if (base === 'PropertyPlaceholderConfigurer') return names.imported('beanwire', base, true);
  if (isDaoBase(base)) return names.imported('beanwire/data', base, true);
  return base && BASES[base].replace(base, names.global(base));
}

export const REGISTRY_PATH = 'src/classes.ts';

/** One mapping finds nearly every class, so the file needn't change when classes are added. */
export function writeRegistry(places: ReadonlyMap<Stub, Placement>, replaced: ReadonlySet<string>): string {
  const names = new ModuleNames(REGISTRY_PATH, places, []);
  const registry = names.imported('beanwire', 'ClassRegistry', true);
  const registrations = [...places].flatMap(([stub, { isMapped }]) => {
    const spellings = [...stub.spellings].filter((name) => !isMapped || replaced.has(name)).sort();
    if (stub.kind === 'interface') return [];
    return spellings.map((name) => `.register(${quoted(name)}, ${names.of(stub, true)})`);
  });
  const mapping = ".mapPackage('', new URL('.', import.meta.url))";
  const comment = [
    '// Folders follow packages: class="com.acme.Mailer" is found in com/acme/Mailer.ts, beside this file.',
  ];
  if (registrations.length > 0)
    comment.push(
      '// A class is registered if it takes the place of a built-in one, or has no file of its own name.',
    );
  const chain = [`export default new ${registry}()`, ...indented([mapping, ...registrations])];
  const statement = registrations.length > 0 ? chain.join('\n') : `${chain[0]}${mapping}`;
  return `${separated([names.importLines(), [...comment, `${statement};`]]).join('\n')}\n`;
}
