// Go to definition, and find references.
import type { Location, TextDocumentPositionParams } from 'vscode-languageserver';
import { getterNames } from '../classes/members.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { findProperty, type FoundProperty, type PropertySource } from '../environment/property-source.js';
import { Resource } from '../resources/resource.js';
import { XML_FILE } from '../validate/find-files.js';
import { beansDefinedIn } from '../validate/java/project-beans.js';
import type { ValidationState } from '../validate/validation-state.js';
import { BeanNames, locationOfSpan } from './bean-names.js';
import type { LanguageFeature, Session } from './feature.js';
import { scanMarkup } from './markup.js';
import {
  classAt,
  type ClassInfo,
  classNamed,
  classOfBean,
  classOfReference,
  makerOfBean,
  type MethodInfo,
  overloadsOfBean,
  propertyNamed,
  type ValueInfo,
} from './members.js';
import { locationOf } from './positions.js';
import { definitionOf } from './roles.js';
import type { Declared } from './script-declarations.js';
import { type BeanMeaning, type MemberMeaning, symbolAt, type XmlSymbol } from './symbols.js';
import type { Workspace } from './workspace.js';

export const navigation: LanguageFeature = {
  capabilities: { definitionProvider: true, referencesProvider: true },
  register(session) {
    const { connection, workspace } = session;
    connection.onDefinition(async (parameters) => {
      const found = await symbolAtCursor(session, parameters);
      return found ? withoutRepeats(await definitionsOf(workspace, found.file, found.symbol)) : null;
    });
    connection.onReferences(async (parameters) => {
      const found = await symbolAtCursor(session, parameters);
      if (found?.symbol.kind !== 'bean') return null;
      const { file, symbol } = found;
      const { includeDeclaration } = parameters.context;
      const declarations = includeDeclaration ? definitionsOfBean(workspace, file, symbol) : [];
      return withoutRepeats([...declarations, ...referencesTo(workspace, file, symbol, includeDeclaration)]);
    });
  },
};

/** It waits for the contexts to be up to date, as their places must be those of the text. */
export async function symbolAtCursor(
  session: Session,
  { textDocument, position }: TextDocumentPositionParams,
): Promise<{ file: string; symbol: XmlSymbol } | undefined> {
  const { file, document } = session.springDocument(textDocument) ?? {};
  const symbol = document && symbolAt(scanMarkup(document.getText()), document.offsetAt(position));
  if (!file || !symbol) return undefined;
  await session.workspace.check();
  return { file, symbol };
}

function withoutRepeats(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((each) => [JSON.stringify(each), each])).values()];
}

async function definitionsOf(workspace: Workspace, file: string, symbol: XmlSymbol): Promise<Location[]> {
  if (symbol.kind === 'bean') return definitionsOfBean(workspace, file, symbol);
  const places: (SourceLocation | undefined)[] = [];
  for (const context of workspace.contextsOf(file)) {
    if (symbol.kind === 'class') places.push((await classNamed(context, symbol.name, file))?.location);
    if (symbol.kind === 'member')
      places.push(...(await membersMeant(context, symbol, file)).map((each) => each.location));
    if (symbol.kind === 'key') places.push(...placesOfKey(context, symbol.name));
    if (symbol.kind === 'import' || symbol.kind === 'resource')
      places.push(...filesNamed(workspace, context, symbol.name, file));
  }
  return places.filter((each) => each !== undefined).map(locationOf);
}

/** Through aliases, to the name in the XML or to the code that defines the bean. */
export function definitionsOfBean(workspace: Workspace, file: string, bean: BeanMeaning): Location[] {
  const names = new BeanNames(workspace);
  return names.ownersOf(file, bean).flatMap((owner) => {
    const found = owner.container.locate(bean.name);
    const place = found?.container.definitions.get(found.name)?.location;
    if (place && !XML_FILE.test(place.file)) return locationOf(place);
    const declarations = names.declarationsIn(place ? [place.file] : owner.files, found?.name ?? bean.name);
    if (declarations.length > 0) return declarations.map((each) => locationOfSpan(each.scanned, each));
    if (place) return locationOf(place);
    const inJava = owner.java && owner.workspace && beansDefinedIn(owner.java.projectSources).get(bean.name);
    return (inJava ?? []).map((each) => locationOf((each.method ?? each.owner).location));
  });
}

/** Under each of the bean's names, and with the places in code that are given it. */
function referencesTo(
  workspace: Workspace,
  file: string,
  bean: BeanMeaning,
  withDeclarations: boolean,
): Location[] {
  const names = new BeanNames(workspace);
  const owners = names.ownersOf(file, bean);
  const allNames = owners.flatMap(({ container: { definitions } }) => {
    const canonical = definitions.canonicalName(bean.name);
    return [canonical, ...definitions.aliases.of(canonical)];
  });
  return [...new Set([bean.name, ...allNames])].flatMap((name) => {
    const binding = names.bindingOf(name, owners);
    const inXml = binding.occurrences
      .filter(({ use }) => use !== 'possible' && (withDeclarations || use !== 'declaration'))
      .map((each) => locationOfSpan(each.scanned, each));
    const inCode = names
      .contextsSeeing(name, binding)
      .flatMap(({ dependencies }) => [...dependencies.values()].flat())
      .flatMap(({ name: needed, location }) =>
        needed === name && location && !XML_FILE.test(location.file) ? locationOf(location) : [],
      );
    return [...inXml, ...inCode];
  });
}

/** The declarations of a member, of which there are several for overloads. */
export async function membersMeant(
  context: ValidationState,
  member: MemberMeaning,
  file: string,
): Promise<(ValueInfo | MethodInfo | Declared)[]> {
  const { name, of, owner, index, path = [] } = member;
  if (of === 'parameter' && 'element' in owner) {
    const overloads = await overloadsOfBean(context, definitionOf(owner.element, file));
    return overloads.flatMap(({ parameters }) =>
      parameters.filter((each, at) => each.name === name || at === index),
    );
  }
  const holder = classAt(await classOfOwner(context, member, file), path);
  if (!holder) return [];
  const methods = of === 'property' ? [] : holder.methods().filter((each) => each.name === name);
  if (methods.length > 0) return methods;
  const readable = () => [...getterNames(name), name].map(holder.member).find(Boolean);
  const found = (of === 'property' ? propertyNamed(holder, name) : undefined) ?? readable();
  return found ? [found] : [];
}

async function classOfOwner(
  context: ValidationState,
  { owner, of }: MemberMeaning,
  file: string,
): Promise<ClassInfo | undefined> {
  if ('className' in owner) return classNamed(context, owner.className, file);
  if ('name' in owner) return classOfReference(context, owner.name);
  return (of === 'factory-method' ? makerOfBean : classOfBean)(context, definitionOf(owner.element, file));
}

/** Where a context's placeholders look, in order: in the sources of its configurers, and then in its environment. */
export function sourcesOf({ container }: ValidationState): PropertySource[] {
  const ofConfigurers = container.extensions.valueResolvers.flatMap(({ sources = [] }) => [...sources]);
  return [...ofConfigurers, ...container.environment.getPropertySources()];
}

export function propertyIn(context: ValidationState, key: string): FoundProperty | undefined {
  return findProperty(sourcesOf(context), key);
}

/** In a folder, a key that the context lacks may be in any of the properties files. */
function placesOfKey(context: ValidationState, key: string): SourceLocation[] {
  const place = propertyIn(context, key)?.location;
  return place ? [place] : (context.workspace?.placesOfProperty(key) ?? []);
}

function filesNamed(
  workspace: Workspace,
  { container }: ValidationState,
  written: string,
  file: string,
): SourceLocation[] {
  const resources = ignoringBeansError(() => {
    const location = container.environment.resolvePlaceholders(written);
    return container.resources.getResources(location, new Resource(file, workspace.buffers));
  });
  return (resources ?? [])
    .filter(({ path }) => workspace.buffers.isFile(path))
    .map(({ path }) => ({ file: path, line: 1, column: 1, length: 0 }));
}
