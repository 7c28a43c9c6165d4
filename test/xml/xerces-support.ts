import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

const { JAVA_HOME } = process.env;
const hasJava = spawnSync(JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java', ['-version']).status === 0;
const hasPackage = existsSync(join(ROOT, 'node_modules/xsd-schema-validator'));

/** For `beforeEach`. */
export function skipWithoutXerces({ skip }) {
  skip(!hasJava || !hasPackage, 'needs a JDK and xsd-schema-validator, which .ci/run installs');
}
