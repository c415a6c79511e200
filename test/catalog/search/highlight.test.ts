import { excerptOf, highlight, termsToMark } from '../../../src/catalog/search/highlight.js';

const termsOf = (value: string) => termsToMark([{ kind: 'words', value }]);
const shown = (segments) =>
  segments.map(({ text, isHit }) => (isHit ? `[${text}]` : text)).join('');

test.each([
  ['oeuvres lodz', 'Œuvres d’économie à Łódź', '[Œuvres] d’économie à [Łódź]'],
  ['economie', 'e\u0301conomie', '[e\u0301conomie]'],
  ['carta de -rey', 'Cartas de un rey', '[Cartas] de un rey'],
  ['"real cedula"', 'Real orden y real cédula', 'Real orden y [real cédula]'],
  ['foto*', 'Fotografías', '[Fotografías]'],
  ['東京', '旧東京都', '旧[東京]都'],
])('%s is marked in the text as it was written', (query, text, marked) => {
  expect(shown(highlight(text, termsOf(query)))).toBe(marked);
});

test('the excerpt is the passage with most of the words', () => {
  const filler = 'relleno '.repeat(80);
  const note = `sal ${filler}la sal y el tabaco ${filler}`;
  const excerpt = excerptOf({ scopeAndContent: 'Sobre la sal', note }, termsOf('sal tabaco'));
  expect(excerpt.key).toBe('note');
  expect(shown(excerpt.segments)).toMatch(/^…relleno .*la \[sal\] y el \[tabaco\] relleno.*…$/);
  expect(shown(excerpt.segments).length).toBeLessThan(290);
});

test('where the title explains the hit, the excerpt is the opening of the scope and content', () => {
  const description = { title: 'Sal', scopeAndContent: 'Un legajo.', note: 'Sal' };
  expect(shown(excerptOf(description, termsOf('sal')).segments)).toBe('Un legajo.');
});
