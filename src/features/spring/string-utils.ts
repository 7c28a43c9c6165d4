import type { Shape } from '../../classes/shape.js';
import { joinTexts } from '../jdk/java-text.js';
import { each, gives } from '../support/shapes.js';

type Text = string | null;

const split = (text: Text, delimiter = ','): string[] => (text ? text.split(delimiter) : []);
const join = (items: unknown[] | null, delimiter = ','): string => joinTexts(items ?? [], delimiter, String);

/** The part of Spring's `StringUtils` that configurations call. */
export const StringUtils = {
  hasText: (text: Text) => Boolean(text?.trim()),
  hasLength: (text: Text) => Boolean(text),
  isEmpty: (text: Text) => !text,
  capitalize: (text: Text) => text?.replace(/^./, (first) => first.toUpperCase()),
  uncapitalize: (text: Text) => text?.replace(/^./, (first) => first.toLowerCase()),
  trimWhitespace: (text: Text) => text?.trim(),
  trimAllWhitespace: (text: Text) => text?.replace(/\s/g, ''),
  commaDelimitedListToStringArray: split,
  commaDelimitedListToSet: (text: Text) => new Set(split(text)),
  delimitedListToStringArray: split,
  collectionToCommaDelimitedString: join,
  arrayToCommaDelimitedString: join,
  collectionToDelimitedString: join,
  arrayToDelimitedString: join,
};

const TEXT = { text: 'string' };

export const STRING_UTILS_SHAPE: Shape = {
  methods: {
    ...each('hasText hasLength isEmpty', gives('boolean', TEXT)),
    ...each('capitalize uncapitalize trimWhitespace trimAllWhitespace', gives('string', TEXT)),
    commaDelimitedListToStringArray: gives('string[]', TEXT),
    commaDelimitedListToSet: gives('Set<string>', TEXT),
    delimitedListToStringArray: gives('string[]', { ...TEXT, delimiter: 'string' }),
    ...each(
      'collectionToCommaDelimitedString arrayToCommaDelimitedString',
      gives('string', { items: 'unknown[]' }),
    ),
    ...each(
      'collectionToDelimitedString arrayToDelimitedString',
      gives('string', { items: 'unknown[]', delimiter: 'string' }),
    ),
  },
};
