import { load } from '../support/load.js';

export const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The value of an expression, in a context that also has `beans`. */
export async function valueOf(expression, { beans = '', ...options } = {}) {
  const holder = `<bean id="result" class="Object" p:value="#{${escaped(expression)}}"/>`;
  return (await load(holder + beans, options)).getBean('result').value;
}
