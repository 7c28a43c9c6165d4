import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';

const PACKAGE = 'xsd-schema-validator';
const INSTALL_JAVA = 'install a JDK (such as default-jdk-headless), and put it on PATH or set JAVA_HOME';

const JAVA_OPTIONS = [
  // The messages are parsed, so their language and encoding must not follow the machine's.
  '-Duser.language=en',
  '-Dfile.encoding=UTF-8',
  '-Dstderr.encoding=UTF-8',
  '-Djavax.xml.accessExternalDTD=',
  '-Djavax.xml.accessExternalSchema=file',
  // Our own limit on nesting applies instead.
  '-Djdk.xml.maxElementDepth=0',
];

const COMPLAINT = /^\[error\] (.*?) \((\d+):\d+\)\r?$/gms;

export interface Complaint {
  readonly message: string;
  readonly line: number;
}

/** Checks one file against one schema, in a JVM of its own. */
export type RunXerces = (file: string, schema: string) => Promise<Complaint[]>;

/**
 * We start the package's Java class ourselves. Its `validateXML` drops every piece of output that doesn't begin with
 * a message, and answers before the pipe is drained, so long reports lose faults.
 */
export async function findXerces(): Promise<RunXerces> {
  const { folder, setup } = loadPackage();
  await setup().catch((cause: unknown) => {
    throw unavailable(`could not set up ${PACKAGE}: ${messageOf(cause)}`, INSTALL_JAVA);
  });
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  return async (file, schema) => {
    const args = ['-classpath', folder, 'support.XMLValidator', `-file=${file}`, `-schema=${schema}`];
    try {
      await promisify(execFile)(java, [...JAVA_OPTIONS, ...args], { maxBuffer: Infinity });
      return [];
    } catch (error) {
      return complaintsIn(error as Failure, java);
    }
  };
}

/** Never from the working folder, which may hold a project that we examine and mustn't run. */
function loadPackage(): { folder: string; setup: () => Promise<void> } {
  const require = createRequire(import.meta.url);
  try {
    return { folder: dirname(require.resolve(`${PACKAGE}/package.json`)), setup: require(PACKAGE).setup };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    const hint = `install a JDK, then run "npm install --save-dev ${PACKAGE}" where beanwire is installed`;
    throw unavailable(`needs the package ${PACKAGE}`, hint);
  }
}

type Failure = NodeJS.ErrnoException & { stdout?: string; stderr?: string };

function complaintsIn({ code, message, stdout = '', stderr = '' }: Failure, java: string): Complaint[] {
  if (code === 'ENOENT') throw unavailable(`needs Java, and can't find "${java}"`, INSTALL_JAVA);
  const found = [...stderr.matchAll(COMPLAINT)].map(([, text, line]) => ({
    message: text!,
    line: Number(line),
  }));
  if (stdout.includes('result=WITH_ERRORS') && found.length > 0) return found;
  const ranAtAll = stdout.includes('result=');
  throw unavailable(`gave no verdict: ${stderr.trim() || message}`, ranAtAll ? undefined : INSTALL_JAVA);
}

function unavailable(what: string, hint: string | undefined): BeansError {
  return new BeansError('invalid-option', `the xerces engine ${what}`, { hint });
}
