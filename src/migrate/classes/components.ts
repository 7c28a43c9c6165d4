// The classes that a scan finds, and the decorators of all classes that are beans.
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { DECORATORS } from '../../features/annotations/annotation.js';
import { simpleNameOf } from '../../features/annotations/scan-request.js';
import { leavesOf, parseTypePattern, type TypeName } from '../../features/aop/pointcut-parser.js';
import { keywordOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { namesOf, settingOf, springAnnotation } from '../../source/java/annotations.js';
import {
  annotationsSeenByFilters,
  componentNameOf,
  hasAnnotationNamed,
  readScan,
  scanComponents,
} from '../../source/java/components.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClasses,
  JavaConstructor,
  JavaMethod,
} from '../../source/java/model.js';
import { erasureOf } from '../../source/java/types.js';
import type { ValidationState } from '../../validate/validation-state.js';
import { isTest } from '../entry-points.js';
import { type JavaProject, withDefaults } from '../java-project.js';
import type { Argument } from '../java/arguments.js';
import {
  autowiredConstructorOf,
  type Decoration,
  decorationOfClass,
  decorationOfField,
  decorationOfMethod,
  type Lookups,
} from '../java/decorations.js';
import { scanLimit, type XmlEdit } from '../java/xml-edits.js';
import type { PlannedFile } from '../migration.js';
import { Advice, wrapsCalls } from './advice.js';
import { addMethod, fieldOf, typeFromJava } from './from-java.js';
import { methodNamed, noteCallback, resultOf } from './from-xml/members.js';
import { noteOwnFactories } from './from-xml/products.js';
import { isFactoryBean, makeTypeFilter, productOfFactoryBean } from './from-xml/roles.js';
import { coveredMethods } from './from-xml/transactions.js';
import { checkIntegers } from './from-xml/value-types.js';
import {
  lineageOf,
  membersNamed,
  type Method,
  ownMethod,
  type Signature,
  type Stub,
  supertypesOf,
} from './stub.js';
import type { StubModel } from './stub-model.js';
import { is, NULL, STRING, stubsIn, stubsOf, type TsType, unionOf, UNKNOWN } from './ts-type.js';
import { identifierFor } from './write/syntax.js';
import { markersFile } from './write/members.js';

/** Gives the files that the scans need besides the classes, and the edits that keep the XML's meaning. */
export function noteComponents(
  model: StubModel,
  project: JavaProject,
  scans: readonly XmlElement[],
  validations: readonly ValidationState[],
): { files: PlannedFile[]; xmlEdits: XmlEdit[] } {
  const { java } = model;
  const resolverFor =
    ({ location }: XmlElement) =>
    (text: string): string => {
      const validation = validations.find(({ files }) => files.includes(location.file));
      return validation ? validation.container.environment.resolvePlaceholders(text) : withDefaults(text);
    };
  for (const scan of scans) noteFilterTypes(model, scan, resolverFor(scan));
  const found = new Map<XmlElement, { seen: Set<string>; anywhere: JavaClass[] }>();
  for (const scan of scans) {
    const request = readScan(scan, resolverFor(scan));
    const report = model.report.bind(model);
    const tests = isTest(scan.location.file);
    const folders = project.javaFoldersSeenBy(scan.location.file);
    const components = scanComponents(request, {
      java: folders ? java.within(folders) : java,
      tests,
      report,
    });
    const seen = new Set(components.map(({ name }) => name));
    found.set(scan, { seen, anywhere: scanComponents(request, { java, tests: true, report }) });
    for (const source of components.flatMap(({ name }) => java.find(name) ?? [])) {
      const stub = model.stubOf(source.name, 0);
      stub.uses.push({ beanName: componentNameOf(source, java), location: scan.location });
      const chosen = stub.constructors[source.constructors.indexOf(autowiredConstructorOf(source, java)!)];
      if (chosen) chosen.isUsed = true;
      if (isFactoryBean(model, stub)) productOfFactoryBean(model, stub);
    }
  }
  const { markers, xmlEdits } = decorateBeans(model, scans);
  noteOwnFactories(model);
  for (const [scan, { seen, anywhere }] of found) {
    const unseen = anywhere.filter(({ name }) => !seen.has(name) && model.stubs.get(name)?.decoration);
    if (unseen.length > 0) xmlEdits.push(scanLimit(scan.location, unseen.map(({ name }) => name).sort()));
  }
  return { files: markers.length > 0 ? [markersFile(markers)] : [], xmlEdits };
}

/** A filter's type must be there even if no class is of it. */
function noteFilterTypes(model: StubModel, scan: XmlElement, resolve: (text: string) => string): void {
  for (const filter of scan.children.filter((each) => keywordOf(each, 'type') === 'custom')) {
    const stub = model.classNamed(resolve(keywordOf(filter, 'expression') ?? ''), filter.location);
    if (stub) makeTypeFilter(model, stub);
  }
  for (const filter of scan.children.filter((each) => keywordOf(each, 'type') === 'assignable')) {
    const name = resolve(keywordOf(filter, 'expression') ?? '');
    if (!model.classes.isInterface(name)) model.typeNamed(name, filter.location);
  }
}

/** `markers` are the annotations that filters and pointcuts go by, and that we have no decorator for. */
function decorateBeans(
  model: StubModel,
  scans: readonly XmlElement[],
): { markers: string[]; xmlEdits: XmlEdit[] } {
  const { java } = model;
  const beans = [...model.stubs.values()].filter(({ source, uses }) => source && uses.length > 0);
  const names = new Set([
    ...model.beans.all.map(({ name }) => name),
    ...beans.flatMap(({ uses }) => uses.map(({ beanName }) => beanName)),
  ]);
  const lookups = { java, hasBean: (name: string) => names.has(name) };
  const filters = scans.flatMap(({ children }) => children);
  const advice = new Advice(model, lookups, new Set(beans.flatMap(lineageOf)));
  const decorated = new Set([...beans.flatMap(lineageOf), ...advice.pointcutHolders]);
  for (const stub of decorated) {
    const { source } = stub;
    if (!source || stub.kind === 'enum' || stub.kind === 'interface') continue;
    checkLongValues(model, source);
    const own = advice.ofClass(source, decorationOfClass(source, simpleNameOf(source.name), lookups));
    const ofFilters = filters
      .flatMap((filter) => annotationsFoundBy(filter, source, java))
      .filter((name) => !Object.hasOwn(DECORATORS, name));
    stub.decoration = { ...own, markers: [...new Set([...ofFilters, ...(own.markers ?? [])])] };
    for (const product of decorateMembers(model, stub, lookups, advice))
      for (const each of lineageOf(product)) decorated.add(each);
  }
  const xmlEdits = advice.rulesFor(coveredMethods(model, beans));
  for (const stub of beans) noteInjectedNeeds(stub, beans);
  const places = [...decorated].flatMap((stub) => [stub, ...stub.methods]);
  const markers = new Set(places.flatMap(({ decoration }) => decoration?.markers ?? []));
  return { markers: [...markers].sort(), xmlEdits };
}

/** The simple names of those annotations of the class that the filter asks about. */
function annotationsFoundBy(filter: XmlElement, subject: JavaClass, java: JavaClasses): string[] {
  const type = keywordOf(filter, 'type');
  const expression = keywordOf(filter, 'expression') ?? '';
  if (type === 'annotation') {
    const seen = annotationsSeenByFilters(subject, java).flatMap(namesOf);
    return seen.includes(expression) ? [simpleNameOf(expression)] : [];
  }
  const pattern = type === 'aspectj' && ignoringBeansError(() => parseTypePattern(expression));
  if (!pattern) return [];
  const asked = leavesOf<TypeName>(pattern).flatMap(({ decorators = [] }) => decorators);
  return asked.map(({ name }) => name).filter((name) => hasAnnotationNamed(subject, name, java));
}

function checkLongValues(model: StubModel, { fields, constructors, methods }: JavaClass): void {
  const parameters = [...constructors, ...methods].flatMap(({ annotations, parameters }) =>
    parameters.map((each) => ({ ...each, annotations: [...each.annotations, ...annotations] })),
  );
  for (const { type, annotations } of [...fields, ...parameters]) {
    const value = springAnnotation(annotations, 'Value');
    if (value && /^(long|java\.lang\.Long)$/.test(erasureOf(type)))
      checkIntegers(model, { text: String(settingOf(value, 'value')), location: value.location });
  }
}

/** Gives the classes of what its `@Bean` methods make. */
function decorateMembers(model: StubModel, stub: Stub, lookups: Lookups, advice: Advice): Stub[] {
  const { fields, methods, typeParameters: variables } = stub.source!;
  for (const declared of fields) {
    const decoration = decorationOfField(declared, lookups);
    const field = isBlank(decoration)
      ? undefined
      : fieldOf({ model, variables, distance: 0 }, stub, declared.name);
    if (!field) continue;
    field.decoration = decoration;
    // The injection isn't required, and gives the bean itself.
    if (declared.type.kind === 'class' && declared.type.name === 'java.util.Optional')
      field.type = typeFromJava({ model, variables, distance: 0 }, declared.type.arguments[0]);
  }
  const decorations = new Map(
    methods.map((each) => [each, advice.ofMethod(stub.source!, each, decorationOfMethod(each, lookups))]),
  );
  checkOverloads(model, stub, decorations);
  const products = [...decorations].flatMap(([method, decoration]) =>
    decorateMethod(model, stub, method, decoration),
  );
  widenValues(stub);
  return products;
}

function widenValues({ fields, constructors, methods, source }: Stub): void {
  for (const field of fields)
    if (field.source)
      field.type = withValue(field.type, field.source.annotations, field.source.type.kind === 'primitive');
  const widenIn = ({ parameters }: Signature, declared: JavaConstructor | undefined): void => {
    if (declared?.parameters.length !== parameters.length) return;
    for (const [position, parameter] of parameters.entries()) {
      const annotations = [...declared.parameters[position]!.annotations, ...declared.annotations];
      parameter.type = withValue(parameter.type, annotations, parameter.isPrimitive);
    }
  };
  for (const signature of constructors) widenIn(signature, signature.source);
  for (const { name, signatures } of methods)
    for (const declared of membersNamed(source!.methods, name))
      for (const signature of signatures) widenIn(signature, declared);
}

/** The type that takes what a `@Value` gives, if there is one. */
function withValue(type: TsType, annotations: readonly JavaAnnotation[], isPrimitive = false): TsType {
  const value = springAnnotation(annotations, 'Value');
  if (!value || isPrimitive) return type;
  // Java's `Integer` takes the null of `${port:#{null}}` or `${port:}`, and a `number` doesn't.
  const text = String(settingOf(value, 'value'));
  const mayBeNull = /#\{.*\bnull\b/is.test(text) || (text.endsWith(':}') && is(type, 'number'));
  // What converts text to a library's class is still to port.
  const staysText = type.kind === 'ported' && !type.stub.source;
  return mayBeNull || staysText
    ? unionOf([type, ...(mayBeNull ? [NULL] : []), ...(staysText ? [STRING] : [])])
    : type;
}

/** TypeScript has one method for all overloads, and so one set of decorators. */
function checkOverloads(
  model: StubModel,
  stub: Stub,
  decorations: ReadonlyMap<JavaMethod, Decoration>,
): void {
  const adviceOf = (method: JavaMethod): string =>
    JSON.stringify(decorations.get(method)!.decorators.filter(wrapsCalls));
  for (const method of decorations.keys()) {
    const overloads = membersNamed(stub.source!.methods, method.name).filter(
      ({ visibility }) => visibility !== 'private',
    );
    if (overloads[0] !== method || new Set(overloads.map(adviceOf)).size === 1) continue;
    const summary = `the overloads of ${stub.source!.simpleName}.${method.name}() differ in their transactions or other advice, and here they share the first that has any`;
    const hint = 'give each overload a name and decorators of its own';
    model.report(new BeansError('needs-java', summary, { location: method.location, hint }));
  }
}

function decorateMethod(model: StubModel, stub: Stub, declared: JavaMethod, decoration: Decoration): Stub[] {
  if (isBlank(decoration)) return [];
  const { name, isStatic, parameters } = declared;
  const site = { model, variables: stub.source!.typeParameters, distance: 0 };
  if (!ownMethod(stub, name, isStatic)) addMethod(site, stub, declared);
  const method = ownMethod(stub, name, isStatic)!;
  const earlier = method.decoration;
  method.decoration = {
    decorators: earlier?.decorators.length ? earlier.decorators : decoration.decorators,
    toPort: [...(earlier?.toPort ?? []), ...decoration.toPort],
    markers: [...new Set([...(earlier?.markers ?? []), ...(decoration.markers ?? [])])],
  };
  if (decoration.decorators.every(wrapsCalls)) return [];
  if (decoration.decorators.some((each) => each.name === 'Around')) proceedUntilPorted(method);
  // The container calls it, so it must stay, and mustn't keep the context from loading.
  methodNamed(model, stub, name, isStatic);
  if (!decoration.decorators.some((each) => each.name === 'Bean')) {
    noteCallback(model, stub, name);
    return [];
  }
  // What it makes is part of the wiring, so that is ported in full.
  typeFromJava(site, declared.returns);
  const products = stubsOf(resultOf(model, stub, { name, isStatic, count: parameters.length }));
  const options = decoration.decorators.find((each) => each.name === 'Bean')!.args[0];
  const settings = typeof options === 'object' ? Object.entries(options) : [];
  const callbacks = settings.filter(
    ([key, value]) => key.endsWith('Method') && value && value !== '(inferred)',
  );
  for (const product of products) {
    // Java declares an interface, and the XML passes the bean on as one of its classes.
    if (product.madeBy)
      for (const each of namesOfBean(name, options)) product.superclass ??= model.classesWanted.get(each);
    const inferred = ['close', 'shutdown'].filter((each) =>
      lineageOf(product).some((holder) => ownMethod(holder, each)),
    );
    for (const callback of [...callbacks.map(([, value]) => String(value)), ...inferred])
      noteCallback(model, product, callback);
  }
  return products;
}

function namesOfBean(method: string, options: Argument | undefined): string[] {
  const stated = typeof options === 'object' && 'name' in options ? options.name : options;
  return [stated, method].flat().filter((each) => typeof each === 'string');
}

/** Advice that gave nothing would keep the methods that it is around from running. */
function proceedUntilPorted(method: Method): void {
  const [signature] = method.signatures;
  const [call] = signature?.parameters ?? [];
  if (method.body.kind !== 'throws' || call?.type.kind !== 'ours' || call.type.name !== 'ProceedingJoinPoint')
    return;
  signature!.returns = UNKNOWN;
  method.body = { kind: 'code', lines: [`return ${identifierFor(call.name!)}.proceed();`], warns: true };
}

function noteInjectedNeeds(stub: Stub, beans: readonly Stub[]): void {
  const typesOf = ({ parameters }: { parameters: { type: TsType }[] }): TsType[] =>
    parameters.map(({ type }) => type);
  const isWired = ({ decoration }: { decoration?: Decoration }): boolean =>
    decoration?.decorators.some((each) => !wrapsCalls(each)) ?? false;
  const types = lineageOf(stub).flatMap(({ fields, methods }) => [
    ...fields.filter(isWired).map(({ type }) => type),
    ...methods.filter(isWired).flatMap(({ signatures }) => signatures.flatMap(typesOf)),
  ]);
  if (isWired(stub)) types.push(...stub.constructors.filter(({ isUsed }) => isUsed).flatMap(typesOf));
  const wanted = new Set(types.flatMap(stubsIn));
  if (wanted.size === 0) return;
  for (const other of beans) {
    if (other !== stub && supertypesOf(other).some((each) => wanted.has(each))) stub.needs.add(other);
  }
}

function isBlank({ decorators, toPort, markers = [] }: Decoration): boolean {
  return decorators.length + toPort.length + markers.length === 0;
}
