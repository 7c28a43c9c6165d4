// XML that doesn't fit the Java source stops Spring. The ported classes are made to fit it, which mustn't hide that.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { ErrorCode } from '../../diagnostics/codes.js';
import { validate } from '../../validate/index.js';
import type { JavaProject } from '../java-project.js';

const MISMATCH_CODES: readonly ErrorCode[] = [
  'unknown-property',
  'unknown-method',
  'constructor-mismatch',
  'unknown-class',
  'conversion-failed',
];
const HINT = 'mend the XML in the new project too, and take out what its classes were given to fit it';

/** What `validate` is sure of in the Java project. */
export async function validationErrorsOf(project: JavaProject): Promise<BeansError[]> {
  const { diagnostics } = await validate(project.source, { env: {} });
  return diagnostics.flatMap(({ code, severity, message, file, line, column }) => {
    const mismatch = MISMATCH_CODES.find((each) => each === code);
    if (!mismatch || severity !== 'error' || !project.files.has(file)) return [];
    const summary = `in the Java project, ${message.replace(/\s*\n\s*/g, '; ')}`;
    return [new BeansError(mismatch, summary, { location: { file, line, column }, hint: HINT })];
  });
}
