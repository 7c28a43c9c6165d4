// The files and folders that a location may go on with.
import { dirname, resolve } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import type { SourceFileSystem } from '../../source/project/project.js';
import type { Text } from '../markup.js';
import { type Completion, type Proposal, type Request, wordAt } from './request.js';

const PREFIXES = ['classpath:', 'classpath*:', 'file:'];

export function completeResource(request: Request, value: Text, wanted: RegExp): Completion {
  const word = wordAt(request, value, /[\s,:/]/);
  const written = word.before.split(/[\s,]/).at(-1)!;
  const prefix = PREFIXES.find((each) => written.startsWith(each)) ?? '';
  const path = written.slice(prefix.length);
  const folders = prefix.startsWith('classpath')
    ? request.contexts
        .flatMap(({ container }) => container.resources.classpath)
        .map((root) => `${root}/${path}`)
    : [resolve(prefix ? request.workspace.root : dirname(request.file), path)];
  const proposals = [...new Set(folders)].flatMap((folder) => entryProposals(request, folder, wanted));
  const starts = written ? [] : ['../', ...PREFIXES];
  return {
    word,
    proposals: [
      ...proposals,
      ...starts.map((label) => ({ label, kind: CompletionItemKind.Keyword, rank: 2 })),
    ],
  };
}

/** A folder's label ends in a slash. */
export function entryProposals({ workspace, file }: Request, folder: string, wanted: RegExp): Proposal[] {
  return entriesIn(workspace.buffers, folder).flatMap(({ name, isFolder }): Proposal[] => {
    if (isFolder)
      return /^(\.|node_modules$)/.test(name)
        ? []
        : [{ label: `${name}/`, kind: CompletionItemKind.Folder, rank: 1 }];
    return wanted.test(name) && resolve(folder, name) !== file
      ? [{ label: name, kind: CompletionItemKind.File }]
      : [];
  });
}

export function entriesIn(
  files: SourceFileSystem,
  folder: string,
): ReturnType<SourceFileSystem['entriesOf']> {
  try {
    return files.entriesOf(folder);
  } catch {
    // A half-typed path needn't lead to a folder.
    return [];
  }
}
