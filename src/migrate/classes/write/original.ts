// Keeps the Java in sight, as comments: its Javadoc, its annotations, and the code that is left to port.
import { capitalised } from '../../../classes/members.js';
import { summaryOf } from '../../../source/java/javadoc.js';
import type {
  JavaAnnotation,
  JavaConstructor,
  JavaDeclaration,
  JavaField,
  JavaMethod,
} from '../../../source/java/model.js';
import { displayType } from '../../../source/java/types.js';
import { type Decoration, hasEffect } from '../../java/decorations.js';
import { type Field, isToPort, membersNamed, type Method, type Stub, supertypesOf } from '../stub.js';
import { tsdocOf } from './javadoc.js';
import { docLines, docText, lineComment, separated } from './syntax.js';

const FOR_THE_COMPILER = /(^|\.)(Override|SuppressWarnings|SafeVarargs|Serial)$/;

type Member = JavaField | JavaConstructor | JavaMethod;

/** What stands above a field. It has the Javadoc and the annotations of a setter that it has replaced, too. */
export function fieldComment(stub: Stub, field: Field): string[] {
  const declared = declaredField(stub, field);
  const setters = declared ? droppedSetters(stub, declared) : [];
  const members = [...(declared ? [declared] : []), ...setters];
  const ofSetters = setters.flatMap((each) => annotationTexts(each, undefined));
  return [
    ...docLines(separated(members.map(({ doc }) => tsdocOf(doc)))),
    ...lineComment([...(declared ? annotationTexts(declared, field.decoration) : []), ...ofSetters]),
  ];
}

/** The value that Java gives a field. */
export function originalValue(stub: Stub, field: Field): string[] {
  const text = declaredField(stub, field)?.initializerText;
  return [
    ...reasonLines(field.refusal),
    ...(text ? lineComment([`${field.name} = ${dedented(text)};`]) : []),
  ];
}

function reasonLines(refusal: string | undefined): string[] {
  return refusal ? lineComment([`Not translated, because it ${refusal}.`]) : [];
}

export function methodComment(stub: Stub, method: Method): string[] {
  const declared = declaredMethods(stub, method);
  const note = declared.some(({ doc }) => summaryOf(doc) === method.summary) ? undefined : method.summary;
  // Overloads share one set of decorators, which may not be that of each.
  const decoration = declared.length > 1 ? undefined : method.decoration;
  return [
    ...docLines(separated([docText([note], 1), ...distinctDocs(declared)])),
    ...lineComment([...new Set(declared.flatMap((each) => annotationTexts(each, decoration)))]),
  ];
}

/** Nothing unless it is left to port. */
export function originalBody(stub: Stub, method: Method): string[] {
  const bodies = bodiesToPort(stub, method);
  return [...reasonLines(method.refusal), ...inJava(stub, bodies, method.signatures.length > 1)];
}

export function constructorComment(stub: Stub): string[] {
  const kept = keptConstructors(stub);
  return [
    ...docLines(separated(distinctDocs(kept))),
    ...lineComment(kept.flatMap((each) => annotationTexts(each, stub.decoration))),
  ];
}

/** For a constructor that is left to port. */
export function originalConstructors(stub: Stub): string[] {
  const kept = keptConstructors(stub);
  const bodies = kept.filter(({ body }) => body.kind !== 'empty');
  return [...reasonLines(stub.constructorRefusal), ...inJava(stub, bodies, kept.length > 1)];
}

export function classAnnotations({ source, decoration }: Stub): string[] {
  return source ? lineComment(annotationTexts(source, decoration)) : [];
}

/** What stands above a constant of an enum. */
export function constantComment({ source }: Stub, position: number): string[] {
  const { text = '', doc } = source!.enumConstantTexts?.[position] ?? {};
  const isBare = text === '' || text === source!.enumConstants[position];
  return [...docLines(tsdocOf(doc)), ...(isBare ? [] : lineComment([`In Java: ${dedented(text)}`]))];
}

/** The members that the class has only in Java, as far as they say something or the code left to port uses them. */
export function omittedMembers(stub: Stub): string[] {
  const { source } = stub;
  // A type that lies far from the wiring is only declared.
  const lacksMethods = stub.methods.length === 0 && source?.methods.length !== 0;
  const isOnlyDeclared = stub.kind === 'interface' && (source?.kind !== 'interface' || lacksMethods);
  if (!source || isOnlyDeclared) return [];
  const initializers = initializersToPort(stub).map(
    ({ isStatic, text }) => `${isStatic ? 'static ' : ''}${dedented(text)}`,
  );
  const omitted = omittedOf(stub);
  const shown = new Set(omitted.filter((each) => isWorthShowing(stub, each)));
  const texts = [
    ...initializers,
    ...stub.methods.flatMap((method) => bodiesToPort(stub, method)).map(textOf),
    ...(stub.constructors.some(({ hasLogic }) => hasLogic) ? source.constructors.map(textOf) : []),
    ...stub.fields.filter(({ lacksInitial }) => lacksInitial).map((each) => originalValue(stub, each).join()),
    ...[...shown].map(textOf),
  ];
  for (const text of texts) {
    const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
    for (const member of omitted) {
      if (shown.has(member) || !('name' in member) || !words.has(member.name)) continue;
      shown.add(member);
      texts.push(textOf(member));
    }
  }
  const members = omitted.filter((each) => shown.has(each)).map((each) => declarationOf(stub, each));
  const all = separated([...members, ...initializers.map((text) => [text])]);
  const todo = initializers.length > 0 ? ['TODO: port its initialiser blocks.'] : [];
  return all.length > 0 ? lineComment([...todo, 'Only in Java so far:', '', ...all]) : [];
}

/** The names of what is left to port, and stands in the class only as a comment. */
export function omittedToPort(stub: Stub): string[] {
  const ofEnum = stub.source?.kind === 'enum' ? omittedOf(stub) : [];
  return [
    ...(initializersToPort(stub).length > 0 ? ['initialiser blocks'] : []),
    ...new Set(
      ofEnum.flatMap((each) => ('returns' in each && each.visibility !== 'private' ? [each.name] : [])),
    ),
  ];
}

function initializersToPort({ kind, source, staticBlocks, constructorTranslation }: Stub) {
  const blocks = kind === 'interface' ? [] : (source?.initializers ?? []);
  return blocks.filter(({ isStatic }) => !(isStatic ? staticBlocks : constructorTranslation));
}

function omittedOf(stub: Stub): Member[] {
  const { fields, constructors, methods } = stub.source!;
  const keptFields =
    stub.kind === 'interface' ? [] : stub.fields.flatMap((each) => declaredField(stub, each) ?? []);
  const kept = new Set<Member>([
    ...keptFields,
    ...keptFields.flatMap((field) => droppedSetters(stub, field)),
    ...keptConstructors(stub),
    ...stub.methods.flatMap((method) => declaredMethods(stub, method)),
  ]);
  return [...fields, ...constructors, ...methods].filter((each) => !kept.has(each));
}

function isWorthShowing(stub: Stub, member: Member): boolean {
  if (stub.source!.kind === 'enum' || annotationTexts(member, undefined).length > 0) return true;
  if ('type' in member)
    return member.name !== 'serialVersionUID' && (member.doc !== undefined || stub.kind === 'interface');
  return member.visibility !== 'private' && member.bodyText !== undefined && member.body.kind !== 'empty';
}

function declaredField({ source }: Stub, { name, source: declared }: Field): JavaField | undefined {
  if (declared) return declared;
  // One that had the name of a method has been renamed.
  const names = [name, name.replace(/Value\d*$/, '')];
  return source && names.flatMap((each) => membersNamed(source.fields, each))[0];
}

function droppedSetters(stub: Stub, field: JavaField): JavaMethod[] {
  const name = `set${capitalised(field.name)}`;
  if (membersNamed(stub.methods, name).length > 0) return [];
  return membersNamed(stub.source!.methods, name).filter(({ body }) => body.kind === 'setter');
}

function declaredMethods({ source, methods }: Stub, method: Method): JavaMethod[] {
  const { name, javaName = name, isStatic, privateSource } = method;
  if (privateSource) return source?.methods.includes(privateSource) ? [privateSource] : [];
  const isOwn = (java: JavaMethod): boolean =>
    java.visibility !== 'private' || !methods.some((each) => each.privateSource === java);
  return membersNamed(source?.methods ?? [], javaName).filter(
    (each) => each.isStatic === isStatic && isOwn(each),
  );
}

/** A class that relies on an interface's default method has to port that. */
function bodiesToPort(stub: Stub, method: Method): JavaMethod[] {
  if (!isToPort(method)) return [];
  const bodies = supertypesOf(stub).map((each) =>
    declaredMethods(each, method).filter(({ bodyText }) => bodyText !== undefined),
  );
  return bodies.find((each) => each.length > 0) ?? [];
}

function keptConstructors({ source, constructors }: Stub): JavaConstructor[] {
  const takes = (count: number): boolean =>
    constructors.some(
      ({ parameters }) =>
        count <= parameters.length && parameters.slice(count).every(({ isOptional }) => isOptional),
    );
  return source?.kind === 'enum'
    ? []
    : (source?.constructors ?? []).filter((each) => takes(each.parameters.length));
}

function distinctDocs(members: readonly JavaDeclaration[]): string[][] {
  return [...new Set(members.map(({ doc }) => doc))].map(tsdocOf);
}

/** Those that no decorator stands for, with those of its parameters. */
function annotationTexts(
  declaration: JavaDeclaration | JavaConstructor,
  decoration: Decoration | undefined,
): string[] {
  const isShown = (annotation: JavaAnnotation, isDecorated: boolean): boolean =>
    !FOR_THE_COMPILER.test(annotation.type.name) &&
    (!isDecorated || !hasEffect(annotation) || decoration!.toPort.includes(annotation));
  const written = ({ text, type }: JavaAnnotation): string => dedented(text ?? `@${type.name}`);
  const own = declaration.annotations.filter((each) => isShown(each, decoration !== undefined)).map(written);
  const parameters = 'parameters' in declaration ? declaration.parameters : [];
  const ofParameters = parameters.flatMap(({ name, annotations }, position) => {
    const isDecorated = (decoration?.decorators ?? []).some(({ args }) =>
      args.some((each) => typeof each === 'object' && 'parameter' in each && each.parameter === position),
    );
    const shown = annotations.filter((each) => isShown(each, isDecorated));
    return shown.length > 0 ? [`${name}: ${shown.map(written).join(' ')}`] : [];
  });
  return [...own, ...ofParameters];
}

function textOf(member: Member): string {
  return ('type' in member ? member.initializerText : member.bodyText) ?? '';
}

function declarationOf(stub: Stub, member: Member): string[] {
  return [...docLines(tsdocOf(member.doc)), ...annotationTexts(member, undefined), codeOf(stub, member)];
}

function codeOf(stub: Stub, member: Member): string {
  const modifiers = `${member.visibility === 'package' ? '' : `${member.visibility} `}${member.isStatic ? 'static ' : ''}`;
  const text = dedented(textOf(member));
  if ('type' in member)
    return `${modifiers}${displayType(member.type)} ${member.name}${text && ` = ${text}`};`;
  const head = 'name' in member ? `${displayType(member.returns)} ${member.name}` : stub.source!.simpleName;
  const parameters = member.parameters.map(({ name, type }) => `${displayType(type)} ${name}`).join(', ');
  const thrown = member.throws?.map(displayType).join(', ');
  return `${modifiers}${head}(${parameters})${thrown ? ` throws ${thrown}` : ''}${text ? ` ${text}` : ';'}`;
}

function statementsOf({ bodyText = '{}' }: JavaConstructor): string[] {
  const inner = dedented(bodyText.slice(1, -1).trimEnd()).trim();
  return inner ? [inner] : [];
}

/** Each overload is shown with its head, and a lone body without. */
function inJava(stub: Stub, bodies: readonly JavaConstructor[], isOverloaded: boolean): string[] {
  const isOnly = bodies.length === 1 && !isOverloaded;
  const texts = isOnly ? statementsOf(bodies[0]!) : bodies.map((each) => codeOf(stub, each));
  return texts.length > 0 ? lineComment(['In Java:', ...texts]) : [];
}

/** The first line has lost its indentation already. */
function dedented(text: string): string {
  const [first = '', ...rest] = text
    .replace(/^\t+/gm, (tabs) => '    '.repeat(tabs.length))
    .split(/\r\n?|\n/);
  const margin = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(margin))].join('\n');
}
