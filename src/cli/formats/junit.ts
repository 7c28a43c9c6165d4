import { groupBy } from '../../collections/maps.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { displayLocation, displayPath } from '../../diagnostics/source-location.js';
import type { Validation } from '../../validate/index.js';
import { escapeXml } from '../../xml/schema/serialize.js';

interface CaseName {
  name: string;
  classname: string;
}

/** XML can't hold most of these, even as references. */
const NOT_TEXT = /(?![\t\n\r])[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu;

/** A suite for each file that has problems, and a case for each problem. The report fails where the command does. */
export function asJunit({ diagnostics }: Validation, warningsFail: boolean): string {
  const fails = ({ severity }: Diagnostic) => severity === 'error' || warningsFail;
  const byFile = groupBy(diagnostics, ({ file }) => file);

  // Some servers take a report without a case for a failure.
  if (byFile.size === 0) byFile.set('', []);
  const distinct = distinctNames();
  const suites = [...byFile].flatMap(([file, problems]) => {
    const name = file ? displayPath(file) : 'beanwire';
    const cases = problems.map((problem) =>
      caseOf(problem, distinct(name, titleOf(problem)), fails(problem)),
    );
    if (cases.length === 0) cases.push(`<testcase${attributes({ name: 'validate', classname: name })}/>`);
    const counts = { tests: cases.length, failures: problems.filter(fails).length, errors: 0 };
    const lines = cases.map((line) => `    ${line}`);
    return [`  <testsuite${attributes({ name, ...counts })}>`, ...lines, '  </testsuite>'];
  });
  const tests = Math.max(diagnostics.length, 1);
  const totals = { name: 'beanwire', tests, failures: diagnostics.filter(fails).length, errors: 0 };
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, `<testsuites${attributes(totals)}>`, ...suites, '</testsuites>'].join('\n');
}

function titleOf({ code, file, line, column }: Diagnostic): string {
  return file ? `${code} at ${line}:${column}` : code;
}

/** Of the cases that share a name and a class name, GitLab shows only one. So the later ones get a number. */
function distinctNames(): (classname: string, title: string) => CaseName {
  const counts = new Map<string, number>();
  return (classname, title) => {
    const key = attributes({ classname, title });
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return { name: count === 1 ? title : `${title} (${count})`, classname };
  };
}

function caseOf(problem: Diagnostic, { name, classname }: CaseName, fails: boolean): string {
  const { severity, code, message, file } = problem;
  const text = escaped(`${file && `${displayLocation(problem)}: `}${severity}: ${message}`);
  const content = fails
    ? `<failure${attributes({ message, type: code })}>${text}</failure>`
    : `<system-out>${text}</system-out>`;
  return `<testcase${attributes({ name, classname })}>${content}</testcase>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
}

function escaped(text: string): string {
  return escapeXml(text.replace(NOT_TEXT, '\uFFFD'));
}
