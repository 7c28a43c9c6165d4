// What asks for a bean that no migrated file defines. In Java, a library or code that registers beans supplied it.
import { simpleName } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { isTest } from '../entry-points.js';
import type { Argument, Decorator } from '../java/arguments.js';
import { type Decoration, withOptions } from '../java/decorations.js';
import { allValuesOf } from './from-xml/beans.js';
import { type Field, lineageOf, type Method, ownMethod, type Stub, supertypesOf } from './stub.js';
import type { StubModel } from './stub-model.js';
import { stubsIn, type TsType } from './ts-type.js';
import { quoted } from './write/syntax.js';

/** The container itself and the built-in classes supply types of these packages. */
const MAY_BE_BUILT_IN = /^(org\.springframework|org\.quartz|java|javax\.sql|(javax|jakarta)\.inject)\./;
const REGISTERS = /\.register(Singleton|BeanDefinition)\s*\(/;

/** What some beans offer to autowiring. */
interface Supply {
  readonly types: ReadonlySet<Stub>;
  /** Their names, aliases and qualifiers. */
  readonly names: ReadonlySet<unknown>;
}

/** Reports each missing bean, and lets the context load while it is still to define. */
export function noteUnsuppliedBeans(model: StubModel, stubs: readonly Stub[]): void {
  const ofApplication = supplyOf(model, stubs, isProductionBean);
  makeInjectionsOptional(model, stubs, ofApplication);
  for (const stub of stubs) standInForRegistered(model, stub, ofApplication);
}

/** A test's bean doesn't help the application. */
function isProductionBean({ location }: { location?: SourceLocation | undefined }): boolean {
  return !isTest(location?.file ?? '');
}

/** Until it is ported, a post-processor that registers beans gives an empty object to each reference that leads nowhere. */
function standInForRegistered(model: StubModel, stub: Stub, supply: Supply): void {
  const method = ownMethod(stub, 'postProcessBeanFactory');
  const factory = method?.signatures[0]?.parameters[0]?.name;
  const registers = stub.source?.methods.some(({ bodyText }) => REGISTERS.test(bodyText ?? ''));
  if (!factory || !registers || !stub.uses.some(isProductionBean)) return;
  const missing = model.beans.all
    .filter(({ definition }) => isProductionBean(definition))
    .flatMap(allValuesOf)
    .filter((value) => value.kind === 'ref')
    .filter(({ name }) => !supply.names.has(name) && !/^&|[$#]\{/.test(name));
  if (missing.length === 0) return;
  for (const { name, location } of missing) {
    const summary = `no migrated file defines "${name}", so until ${simpleName(stub.name)} is ported it registers an empty object`;
    model.report(new BeansError('no-such-bean', summary, { location }));
  }
  const lines = [
    `const registry = ${factory} as unknown as Record<'containsBean' | 'registerSingleton', Function>;`,
    'for (const name of [',
    ...[...new Set(missing.map(({ name }) => `  ${quoted(name)},`))].sort(),
    ']) {',
    '  if (!registry.containsBean(name)) registry.registerSingleton(name, {});',
    '}',
  ];
  method.body = { kind: 'code', lines, warns: true };
}

function makeInjectionsOptional(model: StubModel, stubs: readonly Stub[], ofApplication: Supply): void {
  const shipped = new Set(stubs.filter(({ uses }) => uses.some(isProductionBean)).flatMap(lineageOf));
  const ofAll = supplyOf(model, stubs, () => true);
  for (const stub of stubs) {
    const { fields, methods, source } = stub;
    const supply = shipped.has(stub) ? ofApplication : ofAll;
    const makeOptional = (member: Field | Method, types: TsType[], location = source?.location): void => {
      const missing = member.decoration && missingFor(member.decoration, types, supply);
      if (!missing) return;
      member.decoration = asOptional(member.decoration!);
      const summary = `no migrated bean ${missing}, so the injection into "${member.name}" is now optional`;
      const hint = 'define such a bean, and take "required: false" out again';
      model.report(new BeansError('no-such-bean', summary, { location, hint }));
    };
    for (const field of fields) makeOptional(field, [field.type], field.source?.location);
    for (const method of methods) {
      const types = method.signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));
      makeOptional(method, types, source?.methods.find(({ name }) => name === method.name)?.location);
    }
  }
}

/** It completes "no migrated bean ...". */
function missingFor(
  { decorators }: Decoration,
  types: readonly TsType[],
  supply: Supply,
): string | undefined {
  if (!decorators.some(isRequired)) return undefined;
  const name = namesIn(decorators, /^(Autowired|Qualifier)$/).find((each) => !supply.names.has(each));
  if (name !== undefined) return `has the name or the qualifier "${name}"`;
  const wanted = types
    .map((type) => ('element' in type ? type.element : type))
    .flatMap((type) => (type.kind === 'ported' ? type.stub : []));
  const stub = wanted.find((each) => !supply.types.has(each) && !MAY_BE_BUILT_IN.test(each.name));
  return stub && `is of the type ${simpleName(stub.name)}`;
}

function supplyOf(
  { beanTypes, beans }: StubModel,
  stubs: readonly Stub[],
  counts: (place: { location?: SourceLocation | undefined }) => boolean,
): Supply {
  const classes = stubs.filter(({ uses, madeBy }) => uses.some(counts) || madeBy);
  const methods = classes.flatMap(lineageOf).flatMap((stub) => stub.methods);
  const beanMethods = methods.filter(({ decoration }) =>
    decoration?.decorators.some(({ name }) => name === 'Bean'),
  );
  const made = [...beanMethods, ...methods.filter(({ name }) => name === 'getObject')].flatMap(
    ({ signatures }) => signatures.map(({ returns }) => returns),
  );
  const ofXml = [...beanTypes].flatMap(([{ definition }, type]) => (counts(definition) ? [type] : []));
  const defined = beans.all.filter(({ definition }) => counts(definition));
  return {
    types: new Set([...classes, ...[...ofXml, ...made].flatMap(stubsIn)].flatMap(supertypesOf)),
    names: new Set([
      ...defined.flatMap(({ name, definition, validation }) => [
        ...(name ? [name, ...validation.container.definitions.aliases.of(name)] : []),
        ...(definition.qualifiers ?? []).map(({ value }) => value),
      ]),
      ...classes.flatMap(({ uses }) => uses.filter(counts).map(({ beanName }) => beanName)),
      ...beanMethods.map(({ name }) => name),
      ...[...classes, ...beanMethods].flatMap(({ decoration }) =>
        namesIn(decoration?.decorators ?? [], /^(Bean|Qualifier)$/),
      ),
    ]),
  };
}

function namesIn(decorators: readonly Decorator[], kinds: RegExp): string[] {
  const given = decorators.filter(({ name }) => kinds.test(name)).flatMap(({ args }) => args.slice(0, 1));
  return given
    .flatMap((each) => (isOptions(each) ? (each.name ?? []) : each))
    .filter((each) => typeof each === 'string');
}

function isOptions(argument: Argument): argument is Record<string, Argument> {
  return typeof argument === 'object' && !Array.isArray(argument);
}

function isRequired({ name, args }: Decorator): boolean {
  return (
    name === 'Autowired' &&
    !args.some((each) => isOptions(each) && (each.required === false || 'parameter' in each))
  );
}

function asOptional(decoration: Decoration): Decoration {
  const optional = (decorator: Decorator): Decorator => withOptions(decorator, { required: false });
  return {
    ...decoration,
    decorators: decoration.decorators.map((each) => (isRequired(each) ? optional(each) : each)),
  };
}
