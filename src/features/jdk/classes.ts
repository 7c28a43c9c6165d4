import type { ClassRegistry } from '../../classes/class-registry.js';
import { gives } from '../support/shapes.js';
import { registerCollections } from './collections.js';
import { registerConcurrent } from './concurrent.js';
import { registerConstants } from './constants.js';
import { SimpleDateFormat } from './date-format.js';
import { DecimalFormat } from './decimal-format.js';
import { registerExceptions } from './exceptions.js';
import { registerLocale } from './locale.js';
import { registerMath } from './math.js';
import { MessageFormat } from './message-format.js';
import { registerNumbers } from './numbers.js';
import { registerRejectionPolicies } from './rejection-policies.js';
import { registerSystem } from './system.js';
import { registerText } from './text.js';
import { registerTime } from './time.js';
import { registerValues } from './values.js';

export function register(classes: ClassRegistry): void {
  registerText(classes);
  registerNumbers(classes);
  registerMath(classes);
  registerSystem(classes);
  registerExceptions(classes);
  registerCollections(classes);
  registerConcurrent(classes);
  registerRejectionPolicies(classes);
  registerValues(classes);
  registerTime(classes);
  registerLocale(classes);
  registerConstants(classes);
  registerFormats(classes);
}

function registerFormats(classes: ClassRegistry): void {
  const params = { pattern: 'string', 'locale?': 'unknown' };
  classes
    .register('java.text.MessageFormat', MessageFormat, {
      params,
      methods: { format: { returns: 'string' } },
    })
    .register('java.text.DecimalFormat', DecimalFormat, {
      params: { 'pattern?': 'string' },
      methods: { format: gives('string', { number: 'number' }) },
      implements: ['java.text.NumberFormat'],
    })
    .register('java.text.SimpleDateFormat', SimpleDateFormat, {
      params,
      properties: { lenient: 'boolean', timeZone: 'java.util.TimeZone' },
      methods: { format: gives('string', { date: 'unknown' }), parse: gives('Date', { source: 'string' }) },
      implements: ['java.text.DateFormat'],
    });
}
