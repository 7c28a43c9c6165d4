// Between our places, which count from 1, and the protocol's, which count from 0. Both count columns in UTF-16.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Span, Text } from './markup.js';

/** Nothing for a document that is no file, such as an untitled one. */
export function pathOf(uri: string): string | undefined {
  if (!uri.startsWith('file:')) return undefined;
  // VS Code writes a drive's letter in lower case, and Node in upper case.
  return fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function uriOf(file: string): string {
  return pathToFileURL(file).href;
}

export function rangeOf({ line, column, length = 1 }: Omit<SourceLocation, 'file'>): Range {
  const start = { line: Math.max(line - 1, 0), character: Math.max(column - 1, 0) };
  return { start, end: { line: start.line, character: start.character + length } };
}

export function locationOf(place: SourceLocation): Location {
  return { uri: uriOf(place.file), range: rangeOf(place) };
}

export function rangeOfSpan(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** Puts the text in the place of its span. */
export function editOf(document: TextDocument, replacement: Text): TextEdit {
  return { range: rangeOfSpan(document, replacement), newText: replacement.text };
}
