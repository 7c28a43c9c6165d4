/** Who is asking. There is one for each HTTP request, so no method needs to pass it on. */
export class Caller {
  name = 'anonymous';
}
