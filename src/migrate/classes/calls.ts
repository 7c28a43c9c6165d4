// The methods that the XML has the container call.
import { decapitalised } from '../../classes/members.js';
import { type Body, type Draft, findField, findMethod, lineageOf, type Method, ownMethod } from './draft.js';
import { addMethod } from './from-source.js';
import type { Port } from './port.js';
import { is, membersOf, NEVER, ported, type PortType, STRING, UNKNOWN, VOID } from './port-type.js';
import { quoted } from './text.js';

export interface MethodCall {
  readonly name: string;
  readonly isStatic: boolean;
  readonly count: number;
}

/** The method that a call reaches. One that nothing declares is added, as yet with no signature. */
export function methodNamed(port: Port, draft: Draft, name: string, isStatic = false): Method {
  if (draft.kind === 'enum') turnIntoClass(draft);
  const method = implemented(draft, name, isStatic) ?? fromSource(port, draft, name, isStatic) ?? added();
  method.isNamedByXml = true;
  return method;

  function added(): Method {
    const declared = findMethod(draft, name, isStatic);
    const signatures = declared?.signatures.map((each) => ({
      ...each,
      parameters: each.parameters.map((one) => ({ ...one })),
    }));
    const body: Body = { kind: draft.kind === 'interface' ? 'abstract' : 'throws' };
    draft.methods.push({ name, isStatic, signatures: signatures ?? [], body });
    return draft.methods.at(-1)!;
  }
}

function implemented(draft: Draft, name: string, isStatic: boolean): Method | undefined {
  const inherited = lineageOf(draft).map((each) => ownMethod(each, name, isStatic));
  return inherited[0] ?? inherited.find((method) => method && method.body.kind !== 'abstract');
}

/** Spring calls private methods too, which are otherwise left out. */
function fromSource(port: Port, draft: Draft, name: string, isStatic: boolean): Method | undefined {
  for (const holder of lineageOf(draft)) {
    const { methods = [], typeParameters: variables = [] } = holder.source ?? {};
    const declared = methods.filter(
      (each) => each.name === name && each.isStatic === isStatic && each.body.kind !== 'none',
    );
    for (const each of declared) addMethod({ port, variables, distance: 0 }, holder, each);
    if (declared.length > 0) return ownMethod(holder, name, isStatic);
  }
  return undefined;
}

/** An enum of TypeScript's has no methods. */
function turnIntoClass(draft: Draft): void {
  draft.kind = 'class';
  const name = { name: 'constantName', type: STRING, isStatic: false };
  const own = draft.source!.simpleName;
  draft.fields.push(name);
  draft.constructors = [
    { parameters: [{ name: name.name, type: STRING, field: name }], returns: VOID, isFromSource: true },
  ];
  for (const constant of draft.source!.enumConstants)
    draft.fields.push({
      name: constant,
      type: ported(draft),
      isStatic: true,
      initial: { code: `new this(${quoted(constant)})` },
    });
  const give = (method: string, isStatic: boolean, returns: PortType, lines: string[]): void => {
    const parameters = isStatic ? [{ name: 'name', type: STRING }] : [];
    draft.methods.push({
      name: method,
      isStatic,
      signatures: [{ parameters, returns, isFromSource: true }],
      body: { kind: 'code', lines },
    });
  };
  give('name', false, STRING, ['return this.constantName;']);
  give('valueOf', true, ported(draft), [
    'const found: unknown = Reflect.get(this, name);',
    'if (found instanceof this) return found;',
    `throw new RangeError(\`${own.replaceAll('$', '\\$')} has no constant \${name}\`);`,
  ]);
}

/** An init or destroy method, which mustn't keep the context from loading or closing. */
export function noteCallback(port: Port, draft: Draft, name: string): void {
  const method = noteMethod(port, draft, name, []);
  if (method.body.kind !== 'throws') return;
  const { returns } = method.signatures[0]!;
  method.body = {
    kind: 'warns',
    result: is(returns, 'void') ? undefined : instantiable(port, returns, draft, `${name}()`),
  };
}

/** A method that is called once the context runs, with these parameters unless the source has others. */
export function noteMethod(
  port: Port,
  draft: Draft,
  name: string,
  parameters: string[],
  returns = VOID,
): Method {
  const method = methodNamed(port, draft, name);
  if (method.signatures.length > 0) return method;
  const typed = parameters.map((each) => ({ name: each, type: UNKNOWN }));
  method.signatures.push({ parameters: typed, returns, isFromSource: false });
  return method;
}

/** The type of what a method gives that is called while the context loads. Until it is ported, it warns and gives a blank. */
export function resultOf(port: Port, draft: Draft, { name, isStatic, count }: MethodCall): PortType {
  const method = methodNamed(port, draft, name, isStatic);
  if (method.signatures.length === 0 && method.body.kind === 'throws' && !isStatic && count === 0) {
    const field = findField(draft, decapitalised(name.replace(/^(get|is)(?=\p{Lu})/u, '')));
    if (field?.isProperty && field.name !== name) method.body = { kind: 'gets', field };
  }
  const { body, signatures } = method;
  if (body.kind === 'gets' && !(isStatic && !body.field.initial)) return body.field.type;
  const declared = (signatures.find(({ parameters }) => parameters.length === count) ?? signatures[0])
    ?.returns;
  if (body.kind === 'warns' && body.result) return body.result;
  if (body.kind !== 'throws' && body.kind !== 'warns' && body.kind !== 'gets') return declared ?? UNKNOWN;
  const isVoid = declared !== undefined && is(declared, 'void') && signatures[0]!.isFromSource;
  const result = isVoid ? undefined : instantiable(port, declared ?? UNKNOWN, draft, `${name}()`);
  method.body = { kind: 'warns', result };
  for (const signature of signatures) if (!signature.isFromSource) signature.returns = result ?? VOID;
  return result ?? UNKNOWN;
}

/** A type that has a blank value: the given one, or a class that is made up to stand for it. */
export function instantiable(port: Port, type: PortType, owner: Draft, member: string): PortType {
  const first = membersOf(type)[0] ?? NEVER;
  if (first.kind !== 'ported') {
    const isOpen = is(first, 'unknown') || is(first, 'never') || is(first, 'void');
    return isOpen ? ported(port.productOf(owner, member)) : first;
  }
  const declared = first.draft.madeBy ? first.draft : port.draftOf(first.draft.name, 0);
  if (declared.kind === 'class' || declared.kind === 'enum') return first;
  const product = port.productOf(owner, member);
  if (declared.kind === 'abstract' && declared.source?.kind !== 'interface') product.superclass ??= declared;
  else product.interfaces.add(declared);
  return ported(product);
}
