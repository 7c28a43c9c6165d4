// Renames a bean, or one of its aliases, and tells of the uses that can't follow.
import {
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { walkDefinitions, walkValues } from '../definitions/walk.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { resolvePlaceholders } from '../environment/placeholders.js';
import { BEAN_FACTORY, ENVIRONMENT_BEANS } from '../factory/creation/expressions.js';
import { splitNames } from '../reader/attributes.js';
import { matchesSimplePattern } from '../resources/wildcards.js';
import { XML_FILE } from '../validate/find-files.js';
import type { ValidationState } from '../validate/validation-state.js';
import { BeanNames, type Binding, locationOfSpan, type Occurrence, type ScannedFile } from './bean-names.js';
import { expressionNamesBean, isWordInExpressions } from './embedded-names.js';
import type { LanguageFeature } from './feature.js';
import { autowiredUsesOf, type IndirectUse, usesInCodeOf } from './indirect-uses.js';
import { definitionsOfBean, propertyIn, sourcesOf, symbolAtCursor } from './navigation.js';
import { pathOf } from './positions.js';
import type { BeanMeaning, XmlSymbol } from './symbols.js';
import type { Workspace } from './workspace.js';

/** What would end a name in a list, an attribute, an expression or a pointcut, or would make it a pattern. */
const NOT_IN_NAMES = /[\s,;&<>"'*()|!{}\p{Cc}]/u;
/** Beans that a context, or one of its namespaces, looks for without being told to. */
const CONVENTIONAL_NAMES = `messageSource conversionService applicationEventMulticaster lifecycleProcessor
  transactionManager cacheManager taskExecutor taskScheduler`.split(/\s+/);
const MOST_PLACES_SHOWN = 20;
const ANNOTATION = 'uses-to-check';

export const rename: LanguageFeature = {
  capabilities: { renameProvider: { prepareProvider: true } },
  register(session) {
    const { connection, workspace, clientCapabilities } = session;
    connection.onPrepareRename(async (parameters) => {
      const found = await symbolAtCursor(session, parameters);
      if (found?.symbol.kind !== 'bean' || found.symbol.use === 'possible') return null;
      const { range } = new Renaming(workspace, found.file, found.symbol).cursor;
      return { range, placeholder: found.symbol.name };
    });
    connection.onRenameRequest(async (parameters) => {
      const { newName } = parameters;
      const found = await symbolAtCursor(session, parameters);
      if (found?.symbol.kind !== 'bean' || found.symbol.use === 'possible') return null;
      const renaming = new Renaming(workspace, found.file, found.symbol);
      if (newName === found.symbol.name) return { changes: {} };
      renaming.checkName(newName);
      const changes = renaming.editsFor(newName);
      const warning = await renaming.warningFor(newName);
      if (!warning) return { changes };
      await connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: warning,
      });
      const { documentChanges, changeAnnotationSupport } = clientCapabilities.workspace?.workspaceEdit ?? {};
      return documentChanges && changeAnnotationSupport ? toBeConfirmed(changes, warning) : { changes };
    });
  },
};

function toBeConfirmed(changes: Record<string, TextEdit[]>, description: string): WorkspaceEdit {
  return {
    documentChanges: Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits: edits.map((edit) => ({ ...edit, annotationId: ANNOTATION })),
    })),
    changeAnnotations: {
      [ANNOTATION]: { label: 'Rename, with uses to check', description, needsConfirmation: true },
    },
  };
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

class Renaming {
  readonly cursor: Location;
  readonly #name: string;
  readonly #names: BeanNames;
  readonly #binding: Binding;
  readonly #changed: Occurrence[];
  /** The contexts in which the name means the bean. */
  readonly #contexts: ValidationState[];

  /** Throws unless XML that can be edited declares the name. */
  constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
    bean: XmlSymbol<BeanMeaning>,
  ) {
    const names = new BeanNames(workspace);
    this.cursor = locationOfSpan(names.scan(file), bean);
    this.#name = bean.name;
    this.#names = names;
    this.#binding = names.bindingOf(bean.name, names.ownersOf(file, bean));
    this.#changed = this.#binding.occurrences.filter(({ use }) => use !== 'possible');
    this.#contexts = names.contextsSeeing(bean.name, this.#binding);

    if (!this.#changed.some(({ use }) => use === 'declaration')) {
      const [defined] = definitionsOfBean(workspace, file, bean);
      if (!defined) throw refusal(`No bean is named "${bean.name}".`);
      throw refusal(
        `"${bean.name}" gets its name at ${displayLine(sourceLocationOf(defined))}, not from an id. Change it there.`,
      );
    }
    const packed = this.#changed.find(({ scanned }) => !workspace.buffers.isFile(scanned.file));
    if (packed)
      throw refusal(`"${bean.name}" is named at ${displayLine(placeOf(packed))}, which can't be edited.`);
  }

  checkName(newName: string): void {
    const [character] = NOT_IN_NAMES.exec(newName) ?? [];
    if (newName === '') throw refusal("A bean's name can't be empty.");
    if (character) throw refusal(`${JSON.stringify(character)} can't be in a bean's name.`);

    const using = this.#changed.flatMap(({ scanned }) => this.workspace.contextsOf(scanned.file));
    const contexts = [...new Set([...this.#contexts, ...using])];
    const files = new Set(contexts.flatMap((each) => each.files));
    const occurrences = this.#names.occurrencesOf(newName).filter(({ scanned }) => files.has(scanned.file));
    const declaration = occurrences.find(({ use }) => use === 'declaration');
    const isTakenIn = (context: ValidationState): boolean =>
      context.container.locate(newName) !== undefined ||
      (occurrences.length > 0 && context.isDefinedElsewhere(newName));
    const isReserved = newName === BEAN_FACTORY || ENVIRONMENT_BEANS.includes(newName);
    if (!declaration && !isReserved && !contexts.some(isTakenIn)) return;
    throw refusal(
      `The name "${newName}" is already taken${declaration ? ` at ${displayLine(placeOf(declaration))}` : ''}.`,
    );
  }

  editsFor(newName: string): Record<string, TextEdit[]> {
    const changes: Record<string, TextEdit[]> = {};
    for (const occurrence of this.#changed) {
      const { uri, range } = locationOfSpan(occurrence.scanned, occurrence);
      (changes[uri] ??= []).push({ range, newText: spellingOf(newName, occurrence) });
    }
    return changes;
  }

  /** Nothing if the edits are all that is needed. */
  async warningFor(newName: string): Promise<string | undefined> {
    const name = this.#name;
    const uses = [
      ...usesInCodeOf(this.workspace, name),
      ...this.#usesInXml(newName),
      ...this.#contexts.flatMap((context) => this.#unwrittenReferencesIn(context)),
      ...this.#namesakes(),
    ];
    for (const context of this.#contexts) {
      uses.push(...(await autowiredUsesOf(context, name)));
      const captured = await autowiredUsesOf(context, newName);
      uses.push(
        ...captured.map(({ location, reason }) => ({
          location,
          reason: `${reason}, which will find "${newName}"`,
        })),
      );
    }
    if (CONVENTIONAL_NAMES.includes(name))
      uses.push({ location: sourceLocationOf(this.cursor), reason: 'a name that is looked for by default' });

    const reasons = new Map<string, string>();
    for (const { location, reason } of uses)
      if (!reasons.has(displayLine(location))) reasons.set(displayLine(location), reason);
    if (reasons.size === 0) return undefined;
    const places = [...reasons].slice(0, MOST_PLACES_SHOWN).map(([place, reason]) => `${place} (${reason})`);
    if (reasons.size > places.length) places.push(`and ${reasons.size - places.length} more`);
    return `After renaming "${name}" to "${newName}", check these uses yourself: ${places.join('; ')}.`;
  }

  #usesInXml(newName: string): IndirectUse[] {
    const possible = this.#binding.occurrences.filter(({ use }) => use === 'possible');
    const uses = possible.map((each) => ({ location: placeOf(each), reason: 'text that may be the name' }));
    for (const file of new Set(this.#contexts.flatMap(({ files }) => files))) {
      const scanned = this.#names.scan(file);
      for (const symbol of scanned.symbols) {
        const reason = this.#dependenceOf(symbol, file, newName);
        if (reason) uses.push({ location: placeOf({ ...symbol, scanned }), reason });
      }
    }
    return uses;
  }

  /** Why a symbol other than the name itself will mean something else. */
  #dependenceOf({ kind, name: written }: XmlSymbol, file: string, newName: string): string | undefined {
    const name = this.#name;
    const contexts = this.workspace.contextsOf(file);
    if (kind === 'pattern' && matchesSimplePattern(written, name) !== matchesSimplePattern(written, newName))
      return `the wildcard ${written} will ${matchesSimplePattern(written, name) ? 'no longer' : 'now'} match`;
    if (
      kind === 'key' &&
      contexts.some((each) => expressionNamesBean(propertyIn(each, written)?.value ?? '', name))
    )
      return 'a placeholder';
    if (kind !== 'computed') return undefined;
    if (written.includes('#{')) return 'a name that an expression computes';
    const givesName = (context: ValidationState): boolean => {
      const options = { sources: sourcesOf(context), ignoreUnresolvable: true };
      const text = ignoringBeansError(() => resolvePlaceholders(written, options).text) ?? written;
      // What has no value here may have any in the deployment.
      return splitNames(text).includes(name) || matchesSimplePattern(text.replace(/\$\{[^}]*\}/g, '*'), name);
    };
    return contexts.some(givesName) ? 'a placeholder' : undefined;
  }

  /** References that the definitions have, and that no edit reaches: those of decorators, and elements' defaults. */
  #unwrittenReferencesIn({ container }: ValidationState): IndirectUse[] {
    const uses: IndirectUse[] = [];
    const note = (location: SourceLocation | undefined): void => {
      if (!location || this.#changed.some((each) => isInElementOf(each, location))) return;
      uses.push({
        location,
        reason: XML_FILE.test(location.file) ? 'the default of this element' : 'a name in code',
      });
    };
    for (const definition of container.definitions.values()) {
      walkValues(definition, (value, owner) => {
        const isReference = (value.kind === 'ref' || value.kind === 'idref') && value.name === this.#name;
        if (isReference) note(value.location ?? owner.location);
      });
      walkDefinitions(definition, ({ dependsOn, locations }) => {
        if (dependsOn?.includes(this.#name)) note(locations?.dependsOn);
      });
    }
    return uses;
  }

  /** The other definitions that share a use with this one, or that it overrides. */
  #namesakes(): IndirectUse[] {
    const declarations = this.#changed.filter(({ use }) => use === 'declaration');
    const own = declarations.find(({ scanned }) => scanned.file === this.file) ?? declarations[0]!;
    const inXml = declarations.filter(({ scanned }) => scanned !== own.scanned);
    const inCode = [...this.#binding.owners]
      .flatMap(({ container: { definitions } }) => [
        definitions.get(this.#name),
        ...definitions.overriddenBy(this.#name),
      ])
      .flatMap((each) => (each?.location && !XML_FILE.test(each.location.file) ? each.location : []));
    return [
      ...inXml.map((each) => ({
        location: placeOf(each),
        reason: 'renamed too, as the same uses may mean it',
      })),
      ...inCode.map((location) => ({ location, reason: 'a bean of the same name in code' })),
    ];
  }
}

/** An expression has to quote a name that is no word. */
function spellingOf(name: string, occurrence: Occurrence): string {
  const { use, attribute, scanned, start } = occurrence;
  const text = scanned.document.getText();
  const isPathStart = attribute?.name === 'path' && use === 'reference';
  const isQuoted = (use === 'bare' || use === 'signed') && !isWordInExpressions(name);
  if ((isPathStart && /[.[]/.test(name)) || (isQuoted && text[start - 1] === '.'))
    throw refusal(`"${name}" can't be written in the path at ${displayLine(placeOf(occurrence))}.`);
  if (!isQuoted) return name;
  const quote = attribute?.value && text[attribute.value.start - 1] === "'" ? '"' : "'";
  return `${use === 'bare' ? '@' : ''}${quote}${name}${quote}`;
}

function isInElementOf(
  { scanned, element, attribute }: Occurrence,
  { file, line, column }: SourceLocation,
): boolean {
  if (file !== scanned.file) return false;
  const offset = scanned.document.offsetAt({ line: line - 1, character: column - 1 });
  return element.start <= offset && offset < (attribute ? element.startTagEnd : element.end);
}

function placeOf(symbol: XmlSymbol & { readonly scanned: ScannedFile }): SourceLocation {
  return sourceLocationOf(locationOfSpan(symbol.scanned, symbol));
}

function sourceLocationOf({ uri, range: { start } }: Location): SourceLocation {
  return { file: pathOf(uri)!, line: start.line + 1, column: start.character + 1 };
}
