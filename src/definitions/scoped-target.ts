/** Behind a scoped proxy, a bean's own definition is under this and its name. */
export const SCOPED_TARGET = 'scopedTarget.';

/** The name by which users know a bean, which for the target of a scoped proxy is the proxy's. */
export function publicNameOf(name: string): string {
  return name.startsWith(SCOPED_TARGET) ? name.slice(SCOPED_TARGET.length) : name;
}
