// What `explain` knows of a bean or a placeholder, and what the source says of a class or a member.
import { MarkupKind } from 'vscode-languageserver';
import { maskValue } from '../diagnostics/secrets.js';
import { displayLine } from '../diagnostics/source-location.js';
import { explainBean, type Line } from '../graph/explain.js';
import { outlineText } from '../graph/explain-text.js';
import type { ValidationState } from '../validate/validation-state.js';
import { BeanNames } from './bean-names.js';
import type { LanguageFeature } from './feature.js';
import {
  classNamed,
  classOfReference,
  type MethodInfo,
  signatureOf,
  type ValueInfo,
  withType,
} from './members.js';
import { membersMeant, propertyIn, symbolAtCursor } from './navigation.js';
import { rangeOfSpan } from './positions.js';
import type { Declared } from './script-declarations.js';
import type { XmlSymbol } from './symbols.js';
import type { Workspace } from './workspace.js';

const MOST_LINES = 40;

export const hover: LanguageFeature = {
  capabilities: { hoverProvider: true },
  register(session) {
    session.connection.onHover(async (parameters) => {
      const found = await symbolAtCursor(session, parameters);
      if (!found) return null;
      const { file, symbol } = found;
      const { document } = session.springDocument(parameters.textDocument)!;
      const range = rangeOfSpan(document, symbol);
      // Profiles and importing files may each give another answer.
      const answers = new Set(await describe(session.workspace, file, symbol, range.start.line + 1));
      if (answers.size === 0) return null;
      return { range, contents: { kind: MarkupKind.Markdown, value: [...answers].join('\n\n---\n\n') } };
    });
  },
};

async function describe(
  workspace: Workspace,
  file: string,
  symbol: XmlSymbol,
  line: number,
): Promise<string[]> {
  if (symbol.kind === 'bean') {
    const owners = new BeanNames(workspace).ownersOf(file, symbol);
    const owner = owners.find(({ container }) => container.locate(symbol.name));
    return owner ? [describeBean(owner, symbol.name)] : [];
  }
  const answers: string[] = [];
  for (const context of workspace.contextsOf(file)) {
    if (symbol.kind === 'key') answers.push(...describeKey(context, symbol.name, { file, line }));
    if (symbol.kind === 'member')
      answers.push(
        ...(await membersMeant(context, symbol, file)).map((each) => describeMember(symbol.name, each)),
      );
    const named = symbol.kind === 'class' ? await classNamed(context, symbol.name, file) : undefined;
    if (named) answers.push(withDoc(`class ${named.name}`, named));
  }
  return answers;
}

function describeBean(context: ValidationState, name: string): string {
  const lines = outlineText(explainBean(name, context, []), false).split('\n');
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '...'] : lines;
  return withDoc(shown.join('\n'), classOfReference(context, name));
}

/** `explain` masks a value also for the property that gets it, so its word comes first. */
function describeKey(context: ValidationState, key: string, place: { file: string; line: number }): string[] {
  const [around] = [...context.container.definitions.entries()]
    .filter(([, { location }]) => location?.file === place.file && location.line <= place.line)
    .sort(([, a], [, b]) => b.location!.line - a.location!.line);
  const label = `\${${key}}`;
  const lines = around ? explainBean(around[0], context, []).flatMap(withDescendants) : [];
  const uses = lines.filter((line) => line.label === label);
  if (uses.length > 0) return uses.map(({ text, note }) => `${fenced(`${label} ${text}`)}\n\n${note}`);
  const found = propertyIn(context, key);
  if (!found) return [];
  const value = JSON.stringify(maskValue(String(found.value), { name: key }));
  return [
    [fenced(`${label} = ${value}`), found.location && `from ${displayLine(found.location)}`].join('\n\n'),
  ];
}

function withDescendants(line: Line): Line[] {
  return [line, ...(line.children ?? []).flatMap(withDescendants)];
}

function describeMember(name: string, member: ValueInfo | MethodInfo | Declared): string {
  if (!('name' in member)) return withDoc(name, member);
  return withDoc(
    'parameters' in member ? member.name + signatureOf(member) : withType(member.name, member.type),
    member,
  );
}

function withDoc(code: string, declared: Declared | undefined): string {
  return [fenced(code), declared?.doc].filter(Boolean).join('\n\n');
}

/** The fence is longer than any run of backticks in a user's value. */
function fenced(code: string): string {
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${code}\n${fence}`;
}
