// Java's `URI` and `URL`, whose parts are read from the text as it was written.
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { javaUrl, JavaValue, sourceOfUrl } from '../../classes/java-values.js';
import { Fault } from '../fault.js';
import { methodTable } from './method-table.js';
import { cast } from '../numbers.js';
import { compareText } from '../values.js';

/** The five components of RFC 3986. */
const COMPONENTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const SERVER = /^(?:(.*)@)?(\[[^\]]*\]|[^:@]*)(?::(\d*))?$/s;
const DEFAULT_PORTS = new Map(Object.entries({ http: 80, https: 443, ftp: 21 }));

/** A `URI` that no `URL` can hold, such as a relative one. A bean gets its text. */
export class UriReference extends JavaValue {
  constructor(readonly text: string) {
    super();
  }

  get className(): string {
    return 'URI';
  }

  get plain(): string {
    return this.text;
  }

  toString(): string {
    return this.text;
  }
}

type Address = URL | UriReference;

export interface Components {
  scheme?: string | undefined;
  authority?: string | undefined;
  path?: string | undefined;
  query?: string | undefined;
  fragment?: string | undefined;
}

export function toUri(text: string): Address {
  if (URL.canParse(text)) return javaUrl(text, true);
  if (/[\s"<>\\^`{|}]|^:|^[^:/?#]+:(\/\/)?$/.test(text)) throw new Fault(`"${text}" is not a URI`);
  return new UriReference(text);
}

export function toUrl(text: string): URL {
  if (URL.canParse(text)) return javaUrl(text.trim());
  throw new Fault(`"${text}" is not an absolute URL`);
}

function textOf(address: Address): string {
  return address instanceof URL ? (sourceOfUrl(address)?.text ?? address.href) : address.text;
}

function isUri(address: Address): boolean {
  return !(address instanceof URL) || sourceOfUrl(address)?.isUri === true;
}

function split(text: string): Components & { path: string } {
  const [, scheme, authority, path = '', query, fragment] = COMPONENTS.exec(text)!;
  return { scheme, authority, path, query, fragment };
}

export function joinComponents({ scheme, authority, path = '', query, fragment }: Components): string {
  const after = (sign: string, part?: string): string => (part === undefined ? '' : sign + part);
  const start = scheme === undefined ? '' : `${scheme}:`;
  return start + after('//', authority) + path + after('?', query) + after('#', fragment);
}

/** As `mailto:a@example.org` and `jdbc:h2:mem:test` are. */
function isOpaque({ scheme, authority, path }: Components): boolean {
  return scheme !== undefined && authority === undefined && !path?.startsWith('/');
}

function partsOf(address: Address) {
  const components = split(textOf(address));
  const { scheme, authority, path, query, fragment } = components;
  const [, userInfo, host, port] = SERVER.exec(authority ?? '') ?? [];
  const hasPath = !isUri(address) || !isOpaque(components);
  return {
    scheme: scheme ?? null,
    schemeSpecificPart: joinComponents({ authority, path, query }),
    authority: authority || null,
    userInfo: userInfo ?? null,
    host: host || (isUri(address) ? null : ''),
    port: port ? Number(port) : -1,
    path: hasPath ? path : null,
    query: hasPath ? (query ?? null) : null,
    fragment: fragment ?? null,
  };
}

type TextPart = Exclude<keyof ReturnType<typeof partsOf>, 'port'>;

function raw(part: TextPart): (address: Address) => string | null {
  return (address) => partsOf(address)[part];
}

/** Only a `URI` decodes. */
function decoded(part: TextPart): (address: Address) => string | null {
  return (address) => {
    const text = partsOf(address)[part];
    return text !== null && isUri(address) ? unescape(text) : text;
  };
}

function withoutDots(path: string): string {
  if (path === '') return path;
  return posix.normalize(/(^|\/)\.\.?$/.test(path) ? `${path}/` : path).replace(/^\.\/$/, '');
}

export function resolveReference(baseText: string, reference: string): string {
  const [base, child] = [split(baseText), split(reference)];
  if (child.scheme !== undefined || isOpaque(base)) return reference;
  if (child.authority !== undefined) return joinComponents({ ...child, scheme: base.scheme });
  if (reference.startsWith('#')) return joinComponents({ ...base, fragment: child.fragment });
  const folder = base.path.slice(0, base.path.lastIndexOf('/') + 1) || (base.authority ? '/' : '');
  const path = child.path.startsWith('/') ? child.path : withoutDots(folder + child.path);
  return joinComponents({ ...child, scheme: base.scheme, authority: base.authority, path });
}

function relativize(baseText: string, childText: string): string {
  const [base, child] = [split(baseText), split(childText)];
  const folder = withoutDots(base.path).replace(/\/?$/, '/');
  const path = withoutDots(child.path);
  const isBelow = base.scheme === child.scheme && base.authority === child.authority && !isOpaque(base);
  if (!isBelow || !`${path}/`.startsWith(folder)) return childText;
  return joinComponents({ path: path.slice(folder.length), query: child.query, fragment: child.fragment });
}

function protocolOf(address: Address): string {
  return partsOf(address).scheme?.toLowerCase() ?? '';
}

/** Of `java.net.URI` and `java.net.URL`. */
export const URL_METHODS = methodTable<Address>({
  'getScheme()': raw('scheme'),
  'getProtocol()': protocolOf,
  'getSchemeSpecificPart()': decoded('schemeSpecificPart'),
  'getRawSchemeSpecificPart()': raw('schemeSpecificPart'),
  'getAuthority()': decoded('authority'),
  'getRawAuthority()': raw('authority'),
  'getUserInfo()': decoded('userInfo'),
  'getRawUserInfo()': raw('userInfo'),
  'getHost()': raw('host'),
  'getPort()': (address) => cast(partsOf(address).port, 'int'),
  'getDefaultPort()': (address) => cast(DEFAULT_PORTS.get(protocolOf(address)) ?? -1, 'int'),
  'getPath()': decoded('path'),
  'getRawPath()': raw('path'),
  'getQuery()': decoded('query'),
  'getRawQuery()': raw('query'),
  'getFragment()': decoded('fragment'),
  'getRawFragment()': raw('fragment'),
  'getRef()': raw('fragment'),
  'getFile()'(address) {
    const { path, query } = split(textOf(address));
    return joinComponents({ path, query });
  },
  'isAbsolute()': (address) => partsOf(address).scheme !== null,
  'isOpaque()': (address) => isOpaque(split(textOf(address))),
  'resolve(string)': (address, reference: string) => toUri(resolveReference(textOf(address), reference)),
  'relativize(string)': (address, child: string) => toUri(relativize(textOf(address), child)),
  'normalize()'(address) {
    const components = split(textOf(address));
    if (isOpaque(components)) return address;
    return toUri(joinComponents({ ...components, path: withoutDots(components.path) }));
  },
  'compareTo(string)': (address, other: string) => compareText(textOf(address), other),
  'toURI()': (address) => toUri(textOf(address)),
  'toURL()': (address) => toUrl(textOf(address)),
  'toExternalForm()': textOf,
  'toASCIIString()': (address) => textOf(address).replace(/\P{ASCII}+/gu, encodeURI),
});
