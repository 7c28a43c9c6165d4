// Reads the files and the commands that a page of the manual shows.

export function blocksOf(text) {
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));
}

/** A block that stands for a file begins with its name, in a comment. */
export function fileNameOf({ code }) {
  const name = /^(?:\/\/|#|--|<!--) (\S+\.\w+)(?: -->)?\n/.exec(code)?.[1];
  if (!name) throw new Error(`This block names no file:\n${code}`);
  return name;
}

/** Of a `console` block: each `line` after a prompt, and its `output`. */
export function commandsOf({ code }) {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [line, ...output] = part.split('\n');
      return { line, output: output.join('\n') };
    });
}
