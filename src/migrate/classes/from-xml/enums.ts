// An enum of TypeScript's has no methods, so one whose methods the XML calls becomes a class.
import type { JavaClass } from '../../../source/java/model.js';
import { fieldOf } from '../from-java.js';
import type { Method, Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { ported, STRING, type TsType, VOID } from '../ts-type.js';
import { memberKey, quoted } from '../write/syntax.js';

/** The literals that both languages write alike. */
const LITERAL = /"[^"\\]*"|true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?/g;
const CONSTANT = new RegExp(
  String.raw`^[\w$]+\s*(?:\(\s*((?:${LITERAL.source})(?:\s*,\s*(?:${LITERAL.source}))*)?\s*\))?$`,
);
const PLAIN_TYPE = /^(int|long|short|byte|double|boolean|java\.lang\.String)$/;

export function turnIntoClass(model: StubModel, stub: Stub): void {
  const source = stub.source!;
  stub.kind = 'class';
  const name = { name: 'constantName', type: STRING, isStatic: false };
  stub.fields.push(name);
  stub.constructors = [
    { parameters: [{ name: name.name, type: STRING, field: name }], returns: VOID, isFromSource: true },
  ];
  const values = valuesOfConstants(source);
  for (const [position, constant] of source.enumConstants.entries()) {
    const own = values?.[position] ?? [];
    for (const { field } of own) fieldOf({ model, variables: [], distance: 0 }, stub, field);
    const made = `new this(${quoted(constant)})`;
    const entries = own.map(({ field, code }) => `${memberKey(field)}: ${code}`).join(', ');
    const code = entries ? `Object.assign(${made}, { ${entries} })` : made;
    stub.fields.push({ name: constant, type: ported(stub), isStatic: true, initial: { code } });
  }
  const give = (method: string, isStatic: boolean, returns: TsType, lines: string[]): void => {
    const parameters = isStatic ? [{ name: 'name', type: STRING }] : [];
    stub.methods.push({
      name: method,
      isStatic,
      signatures: [{ parameters, returns, isFromSource: true }],
      body: { kind: 'code', lines },
    });
  };
  give('name', false, STRING, ['return this.constantName;']);
  give('valueOf', true, ported(stub), [
    'const found: unknown = Reflect.get(this, name);',
    'if (found instanceof this) return found;',
    `throw new RangeError(\`${source.simpleName.replaceAll('$', '\\$')} has no constant \${name}\`);`,
  ]);
}

/** Even a plain method is left to port where the constants lack the state or the overrides that they have in Java. */
export function checkEnumMethod(source: JavaClass, method: Method): void {
  if (method.isStatic || valuesOfConstants(source)) return;
  method.body = method.body.kind === 'gets' ? { ...method.body, hasLogic: true } : { kind: 'throws' };
}

/** What each constant's fields hold. Nothing unless all constants only hand literals to a constructor that stores them. */
function valuesOfConstants(source: JavaClass): { field: string; code: string }[][] | undefined {
  const [constructor, ...others] = source.constructors;
  const { parameters = [], body } = constructor ?? {};
  if (others.length > 0 || body?.kind === 'logic' || source.initializers?.length) return undefined;
  if (!parameters.every(({ type }) => 'name' in type && PLAIN_TYPE.test(type.name))) return undefined;
  const assignments = body?.kind === 'assigns' ? body.assignments : [];
  const values = [];
  for (const { text } of source.enumConstantTexts ?? []) {
    const found = CONSTANT.exec(text);
    const literals = found?.[1]?.match(LITERAL) ?? [];
    if (!found || literals.length !== parameters.length) return undefined;
    values.push(
      assignments.map(({ field, parameter }) => {
        const literal = literals[parameters.findIndex(({ name }) => name === parameter)]!;
        return { field, code: literal.startsWith('"') ? quoted(literal.slice(1, -1)) : literal };
      }),
    );
  }
  return values;
}
