import fc from 'fast-check';
import { element, textOf } from '../../src/xml/element.js';
import { streamXml } from '../../src/xml/stream.js';
import { writeXml } from '../../src/xml/write.js';

async function readBack(xml) {
  for await (const part of streamXml([Buffer.from(xml)])) return part.element;
}

test('any text comes back from an element and from an attribute as it was', async () => {
  const piece = fc.constantFrom(...'<>&"\'\t\n\r é😀', '&amp;', '&nbsp;', ']]>', '<!--', '&#0;');
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: piece }), async (text) => {
      const read = await readBack(writeXml(element('p', { title: text }, [text])));
      expect([read.attributes.title, textOf(read)]).toEqual([text, text]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('characters that XML forbids are left out', () => {
  const text = 'a\0b\vc\uD800d\uFFFEe';
  expect(writeXml(element('p', { title: text }, [text]))).toBe('<p title="abcde">abcde</p>');
});
