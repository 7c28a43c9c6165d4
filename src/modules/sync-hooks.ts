// `module.registerHooks`, which runs hooks on the thread that imports. It replaces `module.register`.
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from 'node:module';

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

/** The types of Node 20 lack it. */
export interface SyncHooks {
  resolve?: Hook<ResolveHookContext, ResolveFnOutput>;
  load?: Hook<LoadHookContext, LoadFnOutput>;
}

/** Before these releases, any such hook broke the CommonJS modules that are imported. By major version. */
const FIRST_WORKING_RELEASES: Record<string, string> = { 22: '22.22.3', 24: '24.11.1' };
const FIRST_WORKING_RELEASE_OF_OTHERS = '25.1.0';

/** Registers the hooks if this Node can run them, and says whether it did. */
export function registerSyncHooks(hooks: SyncHooks): boolean {
  const { registerHooks } = Module as { registerHooks?: (hooks: SyncHooks) => unknown };
  const version = process.versions.node;
  const firstWorking = FIRST_WORKING_RELEASES[parseInt(version)] ?? FIRST_WORKING_RELEASE_OF_OTHERS;
  if (!registerHooks || rankOf(version) < rankOf(firstWorking)) return false;
  registerHooks(hooks);
  return true;
}

function rankOf(version: string): number {
  return version.split('.', 3).reduce((rank, part) => rank * 1000 + parseInt(part), 0);
}

/** Unlike those of `module.register`, these hooks see `require` too. */
export function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return ![...(conditions ?? [])].includes('import');
}
