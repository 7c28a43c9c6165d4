const often = (body) => `new int[1000].![new int[1000].![${body}]]`;
const given = (setUp, body) => `{${setUp}, ${body}}.size()`;
const BIG_LIST = '#big = new int[250000]';
const BIG_TEXT = "#text = 'é€' * 50000";
const BIG_MAP = '#map = {:}, #n = 0, new int[20000].![#map.put("" + #n++, 1)]';
/** A list of 2^60 items, if nothing in it were shared. */
const doubled = (name) => `${name} = {1}, new int[60].![${name} = {${name}, ${name}}]`;
const BACKTRACKS = "'a' * 60 + '!'";

/** Each is short, and without a limit would take minutes or gigabytes. */
export const COSTLY_EXPRESSIONS = {
  steps: `new int[1000].![${often('1 + 1')}]`,
  calls: often("T(String).format('%,.2f', 1.5).isEmpty()"),
  'kept texts': given(BIG_TEXT, often('#text.toUpperCase()')),
  'kept bytes': given(BIG_TEXT, often('#text.getBytes()')),
  'kept characters': given(BIG_TEXT, often('#text.toCharArray()')),
  'kept parts': given(BIG_TEXT, often("#text.split('')")),
  'kept arrays': often('new int[500][500]'),
  'kept empty arrays': often('new int[250000][1][1][1][1][1][0]'),
  'kept copies': given(BIG_LIST, often('new java.util.ArrayList(#big)')),
  'kept iterators': given(BIG_LIST, often('#big.iterator()')),
  'kept entries': given(BIG_MAP, often('#map.entrySet()')),
  'kept properties': given(BIG_MAP, often('new java.util.Properties(#map)')),
  'grown lists': given(BIG_LIST, often('{#list = {}, #list.addAll(#big)}')),
  searches: given(BIG_LIST, often('#big.contains(1)')),
  'one search for each item': given(BIG_LIST, "#big.removeAll(('x' * 100000).toCharArray())"),
  'equality of shared lists': given(`${doubled('#a')}, ${doubled('#b')}`, '#a == #b'),
  'text of shared lists': given(doubled('#a'), "'' + #a"),
  'shared lists as an argument': given(doubled('#a'), 'T(Boolean).valueOf(#a)'),
  'shared lists in a map': given(
    doubled('#a'),
    '#p = new java.util.Properties(), #p.a = #a, T(String).valueOf(#p)',
  ),
  'a list in itself': given('#a = {}, #a.add(#a)', 'T(String).valueOf(#a)'),
  'a doubled builder': given("#b = new StringBuilder('ab')", 'new int[40].![#b.append(#b).reverse()]'),
  joining: given(BIG_TEXT, 'T(String).join(#text, new int[40000])'),
  'many arguments': given(BIG_LIST, "T(String).join('', #big)"),
  'joining by StringUtils': given(
    `${BIG_TEXT}, ${BIG_LIST}`,
    'T(org.springframework.util.StringUtils).collectionToDelimitedString(#big, #text)',
  ),
  formatting: given(BIG_TEXT, "T(String).format('%1$s' * 25000, #text)"),
  'a message': given(BIG_TEXT, "T(java.text.MessageFormat).format('{0}' * 30000, #text)"),
  'nested choices': "T(java.text.MessageFormat).format('{0,choice,0#' * 5000 + '}' * 5000, 1)",
  'a number pattern': "new java.text.DecimalFormat(';' * 100000)",
  'a date pattern': "new java.text.SimpleDateFormat('E ' * 50000).format(0)",
  'a locale': "new java.util.Locale('_' * 99999 + 'x')",
  'many digits': "new java.math.BigInteger('9' * 100000)",
  replacing: given(BIG_TEXT, "#text.replaceAll('.+', '$0' * 50000)"),
  matches: `(${BACKTRACKS}) matches '(a+)+'`,
  'matches without a group': `(${BACKTRACKS}) matches 'a*' * 30`,
  split: `(${BACKTRACKS}).split('(a|aa)+$')`,
  replaceAll: `(${BACKTRACKS}).replaceAll('(a*)*$b', '')`,
  'Pattern.matches': `T(java.util.regex.Pattern).matches('(a+)+', ${BACKTRACKS})`,
  'Pattern.compile': `T(java.util.regex.Pattern).compile('(a+)+$').test(${BACKTRACKS})`,
};
