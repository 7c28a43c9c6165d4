// Makes a module that is imported anew get the right version of each of its own imports. Where
// `module.register` runs this on a thread of its own, the revisions come through a port.
import type { InitializeHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { isRequire, type SyncHooks } from './sync-hooks.js';

/** Files that were given a new version together. All others are as in the `base`; 0 is the plain import. */
export interface Revision {
  readonly version: number;
  readonly base: number;
  readonly files: ReadonlySet<string>;
}

export type RevisionMessage = Revision | { readonly current: number };

const VERSION = /[?&]reload=(\d+)/;

const revisions = new Map<number, Revision>();
let port: MessagePort;
let current = 0;

export const initialize: InitializeHook<MessagePort> = (data) => {
  port = data;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  // They were posted before the import began, so none can be late.
  for (let received; (received = receiveMessageOnPort(port));)
    noteRevision(received.message as RevisionMessage);
  return withVersion(await nextResolve(specifier, context), context.parentURL);
};

/** For `module.registerHooks`. `require` gets its versions from `require.cache`. */
export const reloadHooks: SyncHooks = {
  resolve(specifier, context, nextResolve) {
    const resolved = nextResolve(specifier, context);
    return isRequire(context) ? resolved : withVersion(resolved, context.parentURL);
  },
};

export function noteRevision(message: RevisionMessage): void {
  if ('current' in message) current = message.current;
  else revisions.set(message.version, message);
}

function withVersion(resolved: ResolveFnOutput, importer = ''): ResolveFnOutput {
  if (VERSION.test(resolved.url)) return resolved;
  const version = versionOf(resolved.url, revisionSeenBy(importer));
  if (version === 0) return resolved;
  const url = new URL(resolved.url);
  url.search += `${url.search && '&'}reload=${version}`;
  return { ...resolved, url: url.href };
}

function revisionSeenBy(importer: string): number {
  const stated = VERSION.exec(importer)?.[1];
  // The URL of a CommonJS module never shows its version.
  return stated === undefined ? versionOf(importer, current) : Number(stated);
}

function versionOf(url: string, newest: number): number {
  if (!url.startsWith('file:')) return 0;
  const file = fileURLToPath(url);
  let revision = revisions.get(newest);
  while (revision && !revision.files.has(file)) revision = revisions.get(revision.base);
  return revision?.version ?? 0;
}
