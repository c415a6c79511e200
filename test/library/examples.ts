import { readFileSync } from 'node:fs';

const manual = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');

/** The programs in the library's manual, aimed at a repository of the test's own. */
export const examplesFor = (url: string) =>
  Array.from(manual.matchAll(/^```js\n([^]*?)^```/gm), ([, code]) =>
    code.replaceAll('http://127.0.0.1:3000/oai', url),
  );
