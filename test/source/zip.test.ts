import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ZipFile } from '../../src/source/jars/zip.js';
import { jar, mutations } from '../support/jars.js';
import { project } from '../support/project.js';

const open = (bytes) => new ZipFile(join(project({ 'a.jar': bytes }), 'a.jar'));

/** From `zip -fz -X`, of the file a.txt. */
const ZIP64 =
  'UEsDBC0AAAAAANlJn10gMDo2//////////8FABQAYS50eHQBABAABgAAAAAAAAAGAAAAAAAAAGhlbGxvClBLAQIeAy0AAAAAANlJn10gMDo2BgAAAP////8FAAwAAAAAAAEAAACkgQAAAABhLnR4dAEACAAGAAAAAAAAAFBLBgYsAAAAAAAAAB4DLQAAAAAAAAAAAAEAAAAAAAAAAQAAAAAAAAA/AAAAAAAAAD0AAAAAAAAAUEsGBwAAAAB8AAAAAAAAAAEAAABQSwUGAAAAAAEAAQA/AAAA/////wAA';

test('an entry is found in a plain zip, in one behind a script, and in a zip64', () => {
  const plain = jar({ 'a.txt': 'hello\n' });
  for (const bytes of [
    plain,
    Buffer.concat([Buffer.from('#!/bin/sh\n'), plain]),
    Buffer.from(ZIP64, 'base64'),
  ])
    expect(open(bytes).read('a.txt', 100).toString()).toBe('hello\n');
});

test('an oversized entry is refused, whether or not it admits to its size', () => {
  const files = { big: Buffer.alloc(2 ** 21) };
  expect(() => open(jar(files)).read('big', 2 ** 20)).toThrow('larger than the limit of 1 MB');
  expect(() => open(jar(files, { claimedSize: 10 })).read('big', 2 ** 20)).toThrow('damaged');
});

test('a zip with random damage is read, or refused in our own words', () => {
  const path = join(project(), 'a.jar');
  const complaints = new Set();
  for (const original of [jar({ 'a/b.txt': 'hello', c: 'x'.repeat(99) }), Buffer.from(ZIP64, 'base64')]) {
    for (const bytes of mutations(original, 500)) {
      writeFileSync(path, bytes);
      try {
        const zip = new ZipFile(path);
        for (const name of zip.names()) zip.read(name, 2 ** 20);
      } catch (error) {
        complaints.add(error.message);
      }
    }
  }
  expect(complaints.size).toBeGreaterThan(5);
  expect([...complaints].filter((each) => !/^its? /.test(each))).toEqual([]);
});
