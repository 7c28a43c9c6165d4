/** `JSON.stringify` leaves these as they are, and a terminal obeys them. */
const UNESCAPED_CONTROLS = /[\u007F-\u009F\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function asJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(
    UNESCAPED_CONTROLS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
