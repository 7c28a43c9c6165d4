import { EOL, homedir, release, tmpdir, type, userInfo } from 'node:os';
import { delimiter, sep } from 'node:path';

const SYSTEM_NAMES: Record<string, string> = { Darwin: 'Mac OS X', Windows_NT: 'Windows' };
const ARCHITECTURES: Record<string, string> = {
  x64: process.platform === 'darwin' ? 'x86_64' : 'amd64',
  arm64: 'aarch64',
  ia32: 'x86',
};

/** What a JVM sets by itself, as far as that has a meaning on Node. */
const STANDARD_PROPERTIES: Record<string, () => string | undefined> = {
  'user.home': homedir,
  'user.dir': () => process.cwd(),
  'user.name': userName,
  'user.language': () => systemLocale().language,
  'user.country': () => systemLocale().region,
  'user.timezone': () => new Intl.DateTimeFormat().resolvedOptions().timeZone,
  'java.io.tmpdir': tmpdir,
  'os.name': () => SYSTEM_NAMES[type()] ?? type(),
  'os.arch': () => ARCHITECTURES[process.arch] ?? process.arch,
  'os.version': release,
  'file.separator': () => sep,
  'path.separator': () => delimiter,
  'line.separator': () => EOL,
  'file.encoding': () => 'UTF-8',
  'native.encoding': () => 'UTF-8',
};

/**
 * Adds those that weren't given. Each is computed when it is read, since some take long. They are not enumerable,
 * so that binding the prefix `user` or `file` doesn't pick them up.
 */
export function addStandardProperties(properties: Record<string, string>): void {
  for (const [key, get] of Object.entries(STANDARD_PROPERTIES)) {
    if (key in properties) continue;
    const set = (value: string): void => {
      Object.defineProperty(properties, key, { value, writable: true, enumerable: true });
    };
    Object.defineProperty(properties, key, { get, set, configurable: true });
  }
}

function systemLocale(): Intl.Locale {
  return new Intl.Locale(new Intl.NumberFormat().resolvedOptions().locale);
}

/** A container may run under a user id that has no name, for which Java writes a question mark. */
function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return '?';
  }
}
