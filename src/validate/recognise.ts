// Tells Spring's files from other XML by their beginning alone, so that a malformed one is recognised too.
import { closeSync, openSync, readSync } from 'node:fs';
import { BEANS_NAMESPACE } from '../reader/element.js';
import type { Resource } from '../resources/resource.js';

const HEAD_BYTES = 64 * 1024;
const head = Buffer.alloc(HEAD_BYTES);

const COMMENT_OR_INSTRUCTION = /<!--[^]*?-->|<\?[^]*?\?>/g;
const DOCTYPE = /<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>/i;
const START_TAG = /<(?:([\w.-]+):)?([\w.-]+)([^<]*)/;
/** Modules whose own element may be the root of a context. Web Flow's and others' files are no contexts. */
const MODULE_AS_ROOT = /^https?:\/\/www\.springframework\.org\/schema\/(batch|security|util)$/;

export function looksLikeSpring(resource: Resource): boolean {
  const text = headOf(resource.path).replace(COMMENT_OR_INSTRUCTION, '');
  if (/<!DOCTYPE\s+beans\b[^>]*spring/i.test(text)) return true;
  const body = text.replace(DOCTYPE, '');
  const [, prefix, name, attributes = ''] = START_TAG.exec(body) ?? [];
  const declarations = attributes.matchAll(/xmlns(?::([\w.-]+))?\s*=\s*["']?\s*([^"'\s>]*)/g);
  const namespaces = new Map([...declarations].map(([, declared, uri]) => [declared, uri!]));
  const namespace = namespaces.get(prefix);
  if (name !== 'beans') {
    const isModule =
      MODULE_AS_ROOT.test(namespace ?? '') && [...namespaces.values()].includes(BEANS_NAMESPACE);
    return isModule || namespace === BEANS_NAMESPACE;
  }
  // A slip in the namespace is worth a report. CDI's beans.xml may have no namespace, but has no <bean> either.
  if (namespace) return /springframework|\/schema\/beans/i.test(namespace);
  return /springframework\.org\/schema/.test(attributes) || /<(bean|import|alias)\s/.test(body);
}

/** Without its zeros, UTF-16 reads as ASCII where it matters. */
function headOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    return head.toString('latin1', 0, readSync(descriptor, head, 0, HEAD_BYTES, 0)).replaceAll('\0', '');
  } finally {
    closeSync(descriptor);
  }
}
