import { ead } from '../../support/ead.js';
import { read } from '../reading.js';

const readTop = async (xml) => (await read(xml)).top;
const status = (word) => ead({ body: `<odd type="publicationStatus"><p>${word}</p></odd>` });

test.each(['published', 'Publicado', 'Publié', 'Pubblicato'])(
  'the status "%s" publishes',
  async (word) => {
    expect((await readTop(status(word))).draft).toBe(false);
  },
);

test('a status that is not known makes a draft, with a warning', async () => {
  const { top, warnings } = await read(status('Esborrany'));
  expect([top.draft, ...warnings]).toEqual([true, expect.stringContaining('"Esborrany"')]);
});

test.each([
  ['in capitals', ead({ body: '<acqinfo AUDIENCE="INTERNAL">secret</acqinfo>' })],
  [
    "by the file's own DTD",
    `<!DOCTYPE ead [<!ATTLIST acqinfo id ID #IMPLIED audience (external|internal) "internal">]>${ead({ body: '<acqinfo>secret</acqinfo>' })}`,
  ],
])('content marked internal %s is withheld', async (_, xml) => {
  const { description, internal } = await readTop(xml);
  expect([description.acquisition, internal]).toEqual([undefined, { acquisition: 'secret' }]);
});

test('a DTD with default values past counting is refused', async () => {
  const values = Array.from({ length: 51 }, (_, index) => `a${index} CDATA "x"`).join(' ');
  await expect(readTop(`<!DOCTYPE ead [<!ATTLIST p ${values}>]>${ead({})}`)).rejects.toThrow(
    'line 1: the DTD gives <p> more than 50 default values',
  );
});

test("a digital object's own words are kept, in public or apart", async () => {
  const dao = (audience) =>
    `<dao href="https://example.org/a" title="a.jpg"><daodesc audience="${audience}"><p>Plaza</p></daodesc></dao>`;
  expect((await readTop(ead({ did: dao('external') }))).description.digitalObjects[0].title).toBe(
    'a.jpg: Plaza',
  );
  const { description, internal } = await readTop(ead({ did: dao('internal') }));
  expect([description, internal].map(({ digitalObjects }) => digitalObjects[0].title)).toEqual([
    'a.jpg',
    'a.jpg: Plaza',
  ]);
});

test('wording beside a language code, and the target of an outward link, are kept', async () => {
  const { description } = await readTop(
    ead({
      did: '<langmaterial><language langcode="spa">Castellano con glosas</language></langmaterial>',
      body: '<otherfindaid><p>Véase <extref href="inventario.pdf">el inventario</extref></p></otherfindaid>',
    }),
  );
  expect(description.language).toEqual({ codes: ['spa'], note: 'Castellano con glosas' });
  expect(description.findingAids).toBe('Véase el inventario (inventario.pdf)');
});
