import type { Validation } from '../../validate/index.js';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function summaryOf({ files, beans, uncheckedClasses, diagnostics }: Validation): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const found =
    diagnostics.length === 0
      ? 'No problems'
      : `${counted(errors, 'error')} and ${counted(warnings, 'warning')}`;
  const sentence = `${found} in ${counted(files, 'file')} with ${counted(beans, 'bean')}.`;
  return uncheckedClasses ? `${sentence} Java class names were not checked.` : sentence;
}
