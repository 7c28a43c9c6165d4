// What calls on the JDK and on common libraries become.
import { expression, INT, isString, type Library, member } from '../expression.js';

export const library: Library = {
  call({ owner, receiver, name, args }) {
    if (receiver && isString(owner) && name === 'length' && args.length === 0)
      return expression(INT, member(receiver, 'length'));
    return undefined;
  },
};
