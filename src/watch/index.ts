import type { Locations } from '../context/read-definitions.js';
import type { AnyBeans } from '../factory/bean-factory.js';
import { type LiveContext, type WatchOptions, WatchSession } from './watch-session.js';

export type { LiveContext, Reload, WatchOptions } from './watch-session.js';

/** Loads a context as `loadContext` does, then keeps it in step with its files, rebuilding only what an edit reaches. */
export async function watchContext<Beans = AnyBeans>(
  locations: Locations,
  options: WatchOptions = {},
): Promise<LiveContext<Beans>> {
  const session = new WatchSession(options);
  try {
    await session.load(locations);
    session.watch();
  } catch (error) {
    await session.close();
    throw error;
  }
  return session as LiveContext<unknown> as LiveContext<Beans>;
}
