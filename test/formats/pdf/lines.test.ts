import { inVisualOrder } from '../../../src/formats/pdf/direction.js';
import { breakLines } from '../../../src/formats/pdf/lines.js';

test.each([
  ['one two three', ['one two ', 'three']],
  ['a\n\nb', ['a', '', 'b']],
  ['ES/28079/AHN/1.2', ['ES/', '28079/', 'AHN/1.2']],
  ['x'.repeat(17), ['xxxxxxxx', 'xxxxxxxx', 'x']],
])('%j is broken into lines that fit', (text, lines) => {
  expect(breakLines(text, 8, (piece) => piece.length)).toEqual(lines);
});

test.each([
  ['Fondo (1900)', 'Fondo (1900)'],
  ['The fonds אב גד of 1958', 'The| |fonds| |גד| |אב| |of| |1958'],
  ['אבגד הוז ב-1958.', '.|1958|-|ב| |הוז| |אבגד'],
  ['אבגד הוזח (De Raad) טי', 'טי| |(|De| |Raad|)| |הוזח| |אבגד'],
])('the words of %j are drawn in their order from the left', (line, pieces) => {
  expect(inVisualOrder(line, line).join('|')).toBe(pieces);
});
