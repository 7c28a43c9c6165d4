// The classes that a scan finds, and the decorators of all classes that are beans.
import { Environment } from '../../environment/environment.js';
import { PLACES } from '../../features/annotations/annotation.js';
import { simpleNameOf } from '../../features/annotations/scan-request.js';
import { keywordOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import type { ValidationState } from '../../validate/validation-state.js';
import { namesOf } from '../../source/java/annotations.js';
import { annotationsSeenByFilters, scanComponents } from '../java/components.js';
import {
  autowiredConstructorOf,
  beanNameOf,
  type Decoration,
  decorationOfClass,
  decorationOfField,
  decorationOfMethod,
  type Surroundings,
} from '../java/decorations.js';
import type { JavaMethod } from '../../source/java/model.js';
import type { PlannedFile } from '../migration.js';
import { methodNamed, noteCallback, resultOf } from './calls.js';
import { type Draft, lineageOf, ownMethod, supertypesOf } from './draft.js';
import { addMethod, fieldOf } from './from-source.js';
import { typeFromJava } from './java-types.js';
import type { Port } from './port.js';
import { draftsIn, draftsOf, type PortType } from './port-type.js';
import { isFactoryBean, productOfFactoryBean } from './roles.js';
import { markersFile } from './write-decorators.js';

const OF_TESTS = /[\\/]src[\\/]test[\\/]/;

/** Gives the files that the scans need besides the classes. */
export function noteComponents(
  port: Port,
  scans: readonly XmlElement[],
  validations: readonly ValidationState[],
): PlannedFile[] {
  const { java } = port;
  const resolverFor =
    ({ location }: XmlElement) =>
    (text: string): string => {
      const validation = validations.find(({ files }) => files.includes(location.file));
      return (validation?.container.environment ?? new Environment({ env: {} })).resolvePlaceholders(text);
    };
  for (const scan of scans) noteFilterTypes(port, scan, resolverFor(scan));
  for (const scan of java ? scans : []) {
    const options = {
      resolve: resolverFor(scan),
      tests: OF_TESTS.test(scan.location.file),
      report: port.report.bind(port),
    };
    for (const source of scanComponents(scan, { java: java!, ...options })) {
      const draft = port.draftOf(source.name, 0);
      draft.uses.push({ beanName: beanNameOf(source, java!), location: scan.location });
      const chosen = draft.constructors[source.constructors.indexOf(autowiredConstructorOf(source, java!)!)];
      if (chosen) chosen.isUsed = true;
      if (isFactoryBean(port, draft)) productOfFactoryBean(port, draft);
    }
  }
  const markers = java ? decorateBeans(port, scans) : [];
  return markers.length > 0 ? [markersFile(markers)] : [];
}

/** A filter's type must be there even if no class is of it. */
function noteFilterTypes(port: Port, scan: XmlElement, resolve: (text: string) => string): void {
  for (const filter of scan.children.filter((each) => keywordOf(each, 'type') === 'assignable')) {
    const name = resolve(keywordOf(filter, 'expression') ?? '');
    if (!port.classes.isInterface(name)) port.typeNamed(name, filter.location);
  }
}

/** Gives the annotations that filters choose by, and that we have no decorator for. */
function decorateBeans(port: Port, scans: readonly XmlElement[]): string[] {
  const java = port.java!;
  const beans = [...port.drafts.values()].filter(({ source, uses }) => source && uses.length > 0);
  const names = new Set([
    ...port.beans.all.map(({ name }) => name),
    ...beans.flatMap(({ uses }) => uses.map(({ beanName }) => beanName)),
  ]);
  const around = { java, hasBean: (name: string) => names.has(name) };
  const filtered = scans
    .flatMap(({ children }) => children)
    .filter((filter) => keywordOf(filter, 'type') === 'annotation')
    .map((filter) => keywordOf(filter, 'expression') ?? '')
    .filter((name) => !Object.hasOwn(PLACES, simpleNameOf(name)));
  const decorated = new Set(beans.flatMap(lineageOf));
  for (const draft of decorated) {
    const { source } = draft;
    if (!source || draft.kind === 'enum' || draft.kind === 'interface') continue;
    const seen = annotationsSeenByFilters(source, java).flatMap(namesOf);
    draft.markers = [...new Set(filtered.filter((name) => seen.includes(name)).map(simpleNameOf))];
    draft.decoration = decorationOfClass(source, simpleNameOf(source.name), around);
    for (const product of decorateMembers(port, draft, around))
      for (const each of lineageOf(product)) decorated.add(each);
  }
  for (const draft of beans) noteInjectedNeeds(draft, beans);
  return [...new Set([...decorated].flatMap(({ markers = [] }) => markers))].sort();
}

/** Gives the classes of what its `@Bean` methods make. */
function decorateMembers(port: Port, draft: Draft, around: Surroundings): Draft[] {
  const { fields, methods, typeParameters: variables } = draft.source!;
  for (const declared of fields) {
    const decoration = decorationOfField(declared, around);
    const field = isBlank(decoration)
      ? undefined
      : fieldOf({ port, variables, distance: 0 }, draft, declared.name);
    if (!field) continue;
    field.decoration = decoration;
    // The injection isn't required, and gives the bean itself.
    if (declared.type.kind === 'class' && declared.type.name === 'java.util.Optional')
      field.type = typeFromJava({ port, variables, distance: 0 }, declared.type.arguments[0]);
  }
  return methods.flatMap((method) => decorateMethod(port, draft, method, decorationOfMethod(method, around)));
}

function decorateMethod(port: Port, draft: Draft, declared: JavaMethod, decoration: Decoration): Draft[] {
  if (isBlank(decoration)) return [];
  const { name, isStatic, parameters } = declared;
  const site = { port, variables: draft.source!.typeParameters, distance: 0 };
  if (!ownMethod(draft, name, isStatic)) addMethod(site, draft, declared);
  const method = ownMethod(draft, name, isStatic)!;
  const earlier = method.decoration;
  method.decoration = {
    decorators: earlier?.decorators.length ? earlier.decorators : decoration.decorators,
    toPort: [...(earlier?.toPort ?? []), ...decoration.toPort],
  };
  if (decoration.decorators.length === 0) return [];
  // The container calls it, so it must stay, and mustn't keep the context from loading.
  methodNamed(port, draft, name, isStatic);
  if (!decoration.decorators.some((each) => each.name === 'Bean')) {
    noteCallback(port, draft, name);
    return [];
  }
  // What it makes is part of the wiring, so that is ported in full.
  typeFromJava(site, declared.returns);
  const products = draftsOf(resultOf(port, draft, { name, isStatic, count: parameters.length }));
  const options = decoration.decorators.find((each) => each.name === 'Bean')!.args[0];
  const settings = typeof options === 'object' ? Object.entries(options) : [];
  const callbacks = settings.filter(
    ([key, value]) => key.endsWith('Method') && value && value !== '(inferred)',
  );
  for (const product of products) {
    const inferred = ['close', 'shutdown'].filter((each) =>
      lineageOf(product).some((holder) => ownMethod(holder, each)),
    );
    for (const callback of [...callbacks.map(([, value]) => String(value)), ...inferred])
      noteCallback(port, product, callback);
  }
  return products;
}

function noteInjectedNeeds(draft: Draft, beans: readonly Draft[]): void {
  const typesOf = ({ parameters }: { parameters: { type: PortType }[] }): PortType[] =>
    parameters.map(({ type }) => type);
  const isWired = ({ decoration }: { decoration?: Decoration }): boolean =>
    Boolean(decoration?.decorators.length);
  const types = lineageOf(draft).flatMap(({ fields, methods }) => [
    ...fields.filter(isWired).map(({ type }) => type),
    ...methods.filter(isWired).flatMap(({ signatures }) => signatures.flatMap(typesOf)),
  ]);
  if (isWired(draft)) types.push(...draft.constructors.filter(({ isUsed }) => isUsed).flatMap(typesOf));
  const wanted = new Set(types.flatMap(draftsIn));
  if (wanted.size === 0) return;
  for (const other of beans) {
    if (other !== draft && supertypesOf(other).some((each) => wanted.has(each))) draft.needs.add(other);
  }
}

function isBlank({ decorators, toPort }: Decoration): boolean {
  return decorators.length + toPort.length === 0;
}
