import { read } from '../reading.js';

const mods = (content: string) => `<mods xmlns="http://www.loc.gov/mods/v3">${content}</mods>`;

test('a MODS record is read into ISAD(G)', async () => {
  const { top, unmapped } = await read(
    mods(`<titleInfo type="translated"><title>Mines</title></titleInfo>
      <titleInfo><nonSort>Las </nonSort><title>minas</title><subTitle>planos</subTitle><partNumber>2</partNumber></titleInfo>
      <identifier type="isbn">123</identifier><identifier type="local">M/2</identifier>
      <name type="personal"><namePart type="given">Ana</namePart><namePart type="family">Ruiz</namePart></name>
      <name type="corporate"><namePart>Club</namePart><role><roleTerm>donor</roleTerm></role></name>
      <typeOfResource collection="yes">cartographic</typeOfResource>
      <physicalDescription><extent unit="hojas">3</extent><note>Rotas</note></physicalDescription>
      <abstract>Planos.</abstract><note type="biographical/historical">Ingeniera.</note><note type="funding">Beca.</note>
      <accessCondition type="restriction on access">Libre</accessCondition><accessCondition type="useAndReproduction">CC0</accessCondition>
      <language><languageTerm type="text">Spanish</languageTerm><languageTerm type="code">es</languageTerm></language>
      <subject><topic>Minas</topic><geographic>León</geographic><temporal>Siglo XX</temporal></subject>
      <location><physicalLocation>Archivo de León</physicalLocation><shelfLocator>Caja 4</shelfLocator>
        <url access="preview">https://a.example/t.jpg</url><url>https://a.example/2</url></location>
      <relatedItem type="original"><titleInfo><title>Calcos</title></titleInfo></relatedItem>
      <recordInfo><descriptionStandard>ISAD(G)</descriptionStandard></recordInfo><extension/>`),
  );
  expect(top.description).toEqual({
    title: 'Las minas: planos. 2',
    otherTitles: ['Mines'],
    referenceCode: 'M/2',
    otherIdentifiers: [{ value: '123', label: 'isbn' }],
    creators: [{ name: 'Ruiz, Ana', kind: 'person' }],
    names: [{ name: 'Club', kind: 'organization' }],
    level: 'collection',
    genres: ['cartographic'],
    extent: '3 hojas',
    physicalCharacteristics: 'Rotas',
    scopeAndContent: 'Planos.',
    creatorHistory: 'Ingeniera.',
    note: 'Beca.',
    accessConditions: 'Libre',
    reproductionConditions: 'CC0',
    language: { codes: ['spa'] },
    subjects: ['Minas -- Siglo XX'],
    places: ['León'],
    archive: 'Archivo de León',
    containers: [{ value: 'Caja 4' }],
    originals: 'Calcos',
    rules: 'ISAD(G)',
    digitalObjects: [{ url: 'https://a.example/t.jpg', role: 'thumbnail' }],
  });
  expect([top.pageUrl, unmapped]).toEqual(['https://a.example/2', { extension: 1 }]);
});

const bounds =
  '<dateCreated point="start">1900</dateCreated><dateCreated point="end">1910</dateCreated>';

test.each([
  [bounds, { text: '1900-1910', start: '1900', end: '1910' }],
  [
    `${bounds}<dateCreated>Early years</dateCreated>`,
    { text: 'Early years', start: '1900', end: '1910' },
  ],
  ['<dateCreated point="start">1900-05</dateCreated>', { text: '1900-05/..', start: '1900-05' }],
  [
    '<dateIssued encoding="iso8601">1900/1910</dateIssued>',
    { text: '1900-1910', start: '1900', end: '1910', event: 'publication' },
  ],
])('%s is one date', async (dates, date) => {
  expect((await read(mods(`<originInfo>${dates}</originInfo>`))).description.dates).toEqual([date]);
});

test('a host is the parent if it is a record of the same repository, and else a related unit', async () => {
  const host = (content) =>
    read(mods(`<relatedItem type="host">${content}</relatedItem>`), {
      identifier: 'oai:a.example:2',
    });
  expect((await host('<identifier>oai:a.example:1</identifier>')).top).toMatchObject({
    description: {},
    place: { parentIdentifier: 'oai:a.example:1' },
  });
  const { top } = await host(
    '<titleInfo><title>Fondo</title></titleInfo><location><physicalLocation type="repository">Archivo</physicalLocation></location>',
  );
  expect([top.place, top.description]).toEqual([
    undefined,
    { relatedUnits: 'Fondo', archive: 'Archivo' },
  ]);
});

test('a collection of one record is that record, and one of more is refused', async () => {
  const record = mods('<titleinfo><title>Uno</title></titleinfo>');
  expect((await read(`<modsCollection>${record}</modsCollection>`)).description.title).toBe('Uno');
  await expect(read(`<modsCollection>${record}\n${record}</modsCollection>`)).rejects.toThrow(
    'line 2: a second <mods>',
  );
});

test('a summary that is not shareable is kept from the public', async () => {
  const { top } = await read(mods('<abstract shareable="no">Bought</abstract>'));
  expect([top.description, top.internal]).toEqual([{}, { scopeAndContent: 'Bought' }]);
});
