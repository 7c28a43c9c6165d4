// Makes Java methods at random, with the parameters (int a, int b, String s, String t, double d).
// Products, shifts and stored values are taken modulo a small number, so that no integer overflows.

/** The same seed gives the same methods. */
export function generateMethods(seed: number, count: number) {
  let state = seed;
  let names = 0;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <T>(...choices: T[]) => choices[below(choices.length)];

  /** In a form, `I`, `D`, `S`, `C` and `B` stand for an int, a double, a string, a char and a boolean. */
  const FORMS = {
    I: [
      ['a', 'b', 'x', 'y', 'x', '1', '2', '3', '(-4)', '10', 'list.size()'],
      [
        '(I + I)',
        '(I - I)',
        '(I * I % 1009)',
        '(I / I)',
        '(I % I)',
        '(- I)',
        '(~I)',
        '(I & I)',
        '(I | I)',
        '(I ^ I)',
      ],
      [
        '(I >> I)',
        '((I >>> I) % 1009)',
        '((I << 3) % 1009)',
        '(B ? I : I)',
        '(C - C)',
        '((int) D % 1009)',
        '(x++)',
      ],
      [
        'S.length()',
        'S.indexOf(S)',
        'Math.abs(I)',
        'Math.max(I, I)',
        'Math.floorMod(I, I)',
        '((byte) (0 + I) + 0)',
        'list.get(I & 1)',
      ],
    ],
    D: [
      ['d', 'e', '0.5', '2.0', '(-1.25)'],
      [
        '(D + I)',
        '(I - D)',
        '(D * D)',
        '(I / D)',
        '(D % D)',
        '(- D)',
        '((double) I)',
        'Math.floor(D)',
        '(B ? D : I)',
      ],
    ],
    S: [
      ['s', 't', 'u', 'u', '"a"', '"b,c"', '""'],
      [
        '(S + S)',
        '(S + I)',
        '(I + I + S)',
        '(S + C)',
        '(C + C + S)',
        '(S + B)',
        '(B ? S : S)',
        'String.valueOf(I)',
      ],
      ['S.trim()', 'S.toUpperCase()', 'S.substring(I & 1)', 'S.replace(S, S)', '(S + map.get(S))'],
    ],
    C: [
      ['c', 'c', "'a'", "'0'"],
      ['S.charAt(0)', '((char) (65 + (I & 15)))', '(B ? C : C)'],
    ],
    B: [
      ['(a > b)', '(x < y)', '(s == null)', 'u.isEmpty()'],
      [
        '(I < I)',
        '(I == I)',
        '(I != I)',
        '(D >= I)',
        '(C < C)',
        '(C == I)',
        '(B && B)',
        '(B || B)',
        '(B ^ B)',
        '(!B)',
      ],
      ['S.equals(S)', 'S.startsWith(S)', 'S.contains(S)', 'map.containsKey(S)', 'list.contains(I)'],
    ],
  };

  function fill(form: string, depth: number): string {
    return form.replace(/\b[IDSCB]\b/g, (kind) => {
      const [leaves, ...rest] = FORMS[kind];
      return depth === 0 || below(4) === 0 ? pick(...leaves) : fill(pick(...rest.flat()), depth - 1);
    });
  }

  const SIMPLE = [
    'x = I % 1009;',
    'y += I; y %= 1009;',
    'x /= I;',
    'y--;',
    'e += D;',
    'u = S;',
    'u += I;',
    'c = C;',
    'c++;',
    'list.add(I % 1009);',
    'map.put(S, I);',
  ];

  function statement(depth: number): string {
    if (depth === 0 || below(2) === 0) return fill(pick(...SIMPLE), 2);
    const index = `i${names++}`;
    const form = pick(
      'if (B) { # } else { # }',
      `for (int ${index} = 0; ${index} < 3; ${index}++) { # if (B) ${pick('break', 'continue')}; y += ${index}; }`,
      'switch (I) { case 0: # case 1: # break; default: # }',
      `try { # } catch (${pick('ArithmeticException', 'RuntimeException', 'NullPointerException')} ${index}) { # }`,
      'try { # } finally { # }',
    );
    return fill(form, 2).replaceAll('#', () => statement(depth - 1));
  }

  const START = `int x = a, y = b; double e = d; char c = 'k'; String u = "u"; List<Integer> list = new ArrayList<>(); list.add(a); Map<String, Integer> map = new HashMap<>();`;
  return Array.from({ length: count }, () => {
    const [returns, result] = pick(
      ['int', 'I + x - y'],
      ['int', 'I'],
      ['double', 'D + e'],
      ['String', 'u + x + c + S + y + list'],
      ['boolean', 'B'],
    );
    return { returns, body: `${START} ${statement(2)} ${statement(2)} return ${fill(result, 2)};` };
  });
}
