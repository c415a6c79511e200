import { readAddress, withoutLogin } from '../../src/harvester/address.js';

test.each([
  ['  https://a.example/oai \n', 'https://a.example/oai'],
  ['a.example/oai', 'https://a.example/oai'],
  ['<HTTP://A.example/oai?verb=Identify>', 'http://a.example/oai'],
  ['https://a.example/oai ? verb = Identify', 'https://a.example/oai'],
  ['https://a.example/;oai?verb=ListRecords&amp;metadataPrefix=x#top', 'https://a.example/;oai'],
  ['https://a.example/i.php?page=oai/x&Verb=ListSets', 'https://a.example/i.php?page=oai/x'],
  ['https://a.example/el archivo/oai', 'https://a.example/el%20archivo/oai'],
])('the base URL in %j is %s', (pasted, url) => {
  expect(readAddress(pasted)).toEqual({ url });
});

test('an @ outside the login is shown as typed', () => {
  expect(withoutLogin('https://a.example/@b/oai')).toBe('https://a.example/@b/oai');
});

test('a user and password in an address become credentials', () => {
  expect(readAddress('https://ana:p%40ss w@rd@a.example/oai')).toEqual({
    url: 'https://a.example/oai',
    basic: { user: 'ana', password: 'p@ss w@rd' },
  });
});

test.each(['ftp://ana:secret@a.example/', 'https://ana:secret/1@a.example/oai', 'ana:secret@'])(
  '%s is refused without quoting its password',
  (pasted) => {
    expect(() => readAddress(pasted)).toThrow(/^(?!.*secret).*not an http/);
    expect(withoutLogin(pasted)).not.toContain('secret');
  },
);
