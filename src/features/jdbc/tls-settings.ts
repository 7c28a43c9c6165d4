// What the parameters of a jdbc: URL ask of TLS.
import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { oneOf } from '../support/settings.js';
import type { Setting, PoolSettings } from './pool-settings.js';

export interface Tls {
  readonly verifies: 'nothing' | 'authority' | 'host';
  readonly authority?: Setting | undefined;
  readonly certificate?: Setting | undefined;
  readonly key?: Setting | undefined;
  readonly passphrase?: string | undefined;
}

type Mode = Tls['verifies'] | 'off' | 'optional';

/** The modes of PostgreSQL's, MySQL's and MariaDB's drivers. */
const MODES: Record<string, Mode> = {
  disable: 'off',
  disabled: 'off',
  allow: 'optional',
  prefer: 'optional',
  preferred: 'optional',
  require: 'nothing',
  required: 'nothing',
  trust: 'nothing',
  'verify-ca': 'authority',
  'verify-full': 'host',
  'verify-identity': 'host',
};

/** Nothing for a connection without TLS. */
export function tlsOf(settings: PoolSettings): Tls | undefined {
  const files = {
    authority: settings.parameter('sslrootcert', 'serverSslCert'),
    certificate: settings.parameter('sslcert'),
    key: settings.parameter('sslkey'),
    passphrase: settings.parameterText('sslpassword'),
  };
  const implied = impliedMode(settings) ?? (files.authority || files.certificate ? 'host' : 'off');
  const stated = settings.parameter('sslmode');
  const spelling = String(stated?.value).toLowerCase().replace('_', '-');
  let mode = stated
    ? MODES[located(stated, () => oneOf(Object.keys(MODES), spelling, 'a mode of TLS'))]!
    : implied;
  if (mode === 'optional') {
    const summary = `"${stated!.name}=${String(stated!.value)}" has no counterpart, so TLS is required`;
    const hint = 'choose a mode that requires TLS, or one that disables it';
    settings.warn(new BeansError('ignored-setting', summary, { location: stated!.location, hint }));
    mode = 'nothing';
  }
  if (mode === 'off') return undefined;
  // As in PostgreSQL's own clients, an authority that is named is used.
  return { ...files, verifies: mode === 'nothing' && files.authority ? 'authority' : mode };
}

/** What the older flags come to. A connection is checked in full unless one of them says otherwise. */
function impliedMode(settings: PoolSettings): Mode | undefined {
  const flag = (name: string): boolean | undefined => {
    const setting = settings.parameter(name);
    if (!setting) return undefined;
    const value = String(setting.value).toLowerCase() || 'true';
    return ['true', 'yes', '1'].includes(
      located(setting, () => oneOf(['true', 'false', 'yes', 'no', '1', '0'], value, `a value for ${name}`)),
    );
  };
  const isOn = ['ssl', 'useSSL', 'requireSSL'].map(flag);
  const [verifies, trustsAny] = ['verifyServerCertificate', 'trustServerCertificate'].map(flag);
  const factory = settings.parameter('sslfactory');
  const isLax = String(factory?.value).endsWith('.NonValidatingFactory');
  if (factory && !isLax && !/\.(DefaultJavaSSL|LibPQ)Factory$/.test(String(factory.value)))
    settings.ignore(factory);
  if (!isOn.includes(true) && (isOn.includes(false) || !verifies))
    return isOn.includes(false) ? 'off' : undefined;
  return verifies === false || trustsAny || isLax ? 'nothing' : 'host';
}

function located<T>({ name, location }: Setting, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw asBeansError(error, `reading "${name}"`, location);
  }
}

/** Reads the files, and gives the options that both drivers take. */
export function tlsOptions({
  verifies,
  authority,
  certificate,
  key,
  passphrase,
}: Tls): ConnectionOptions & { verifyIdentity: boolean } {
  return {
    rejectUnauthorized: verifies !== 'nothing',
    verifyIdentity: verifies === 'host',
    ...(verifies !== 'host' && { checkServerIdentity: () => undefined }),
    ...(authority && { ca: contentOf(authority) }),
    ...(certificate && { cert: contentOf(certificate) }),
    ...(key && located(key, () => keyOptions(key, passphrase))),
  };
}

function contentOf(setting: Setting): Buffer {
  const text = String(setting.value);
  return located(setting, () => (text.includes('-----BEGIN') ? Buffer.from(text) : readFileSync(text)));
}

/** Java's driver takes a key as PKCS #12 or in DER, which Node's TLS doesn't read. */
function keyOptions(setting: Setting, passphrase: string | undefined): ConnectionOptions {
  const key = contentOf(setting);
  if (/\.(p12|pfx)$/.test(String(setting.value))) return { pfx: key, passphrase };
  if (key.includes('-----BEGIN')) return { key, passphrase };
  return {
    key: createPrivateKey({ key, format: 'der', type: 'pkcs8', passphrase }).export({
      format: 'pem',
      type: 'pkcs8',
    }),
  };
}
