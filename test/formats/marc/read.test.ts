import { read } from '../reading.js';
import { marc } from './record.js';

test('an archival record is read into ISAD(G), without its cataloguing punctuation', async () => {
  const { top, unmapped } = await read(
    marc([
      '001 77',
      '040 __ $aXX$edacs',
      '041 0_ $aspaeng',
      '099 __ $aMS 4',
      '100 1_ $aRuiz, Ana M.,$d1880-1950,$ecreator.',
      '245 10 $6880-01$aAna Ruiz papers,$f1900-1950,$g1920-1930.',
      '300 __ $a3$fboxes',
      '351 __ $aBy date.$cFonds',
      '500 __ $aA note.',
      '506 __ $aOpen.',
      '520 2_ $aLetters.',
      '535 2_ $aMicrofilm.',
      '540 __ $aCC0',
      '545 0_ $aEngineer.',
      '561 1_ $aKept by her son.',
      '600 30 $aRuiz family.',
      '650 _0 $aMines$zSpain$xHistory.$0http://id.example/1',
      '651 _0 $aLeón.',
      '655 _7 $aDiaries.$2aat',
      '700 1_ $aGil, J.',
      '852 __ $aArchivo de León',
      '856 42 $uhttps://a.example/ms4',
      '856 40 $uhttps://a.example/1.jpg$zCover',
      '880 10 $6245-01$aБумаги',
      '999 __ $alocal',
    ]),
  );
  expect(top.description).toEqual({
    referenceCode: 'MS 4',
    otherIdentifiers: [{ value: '77' }],
    title: 'Ana Ruiz papers',
    otherTitles: ['Бумаги'],
    level: 'fonds',
    dates: [
      { text: '1900-1950', start: '1900', end: '1950', type: 'inclusive' },
      { text: '1920-1930', start: '1920', end: '1930', type: 'bulk' },
    ],
    creators: [{ name: 'Ruiz, Ana M., 1880-1950', kind: 'person' }],
    extent: '3 boxes',
    arrangement: 'By date.',
    note: 'A note.',
    accessConditions: 'Open.',
    scopeAndContent: 'Letters.',
    copies: 'Microfilm.',
    reproductionConditions: 'CC0',
    creatorHistory: 'Engineer.',
    archivalHistory: 'Kept by her son.',
    rules: 'dacs',
    language: { codes: ['spa', 'eng'] },
    subjects: ['Mines -- Spain -- History'],
    names: [
      { name: 'Ruiz family', kind: 'family' },
      { name: 'Gil, J.', kind: 'person' },
    ],
    places: ['León'],
    genres: ['Diaries'],
    archive: 'Archivo de León',
    digitalObjects: [{ url: 'https://a.example/1.jpg', title: 'Cover' }],
  });
  expect([top.pageUrl, unmapped]).toEqual(['https://a.example/ms4', { 'MARC 999': 1 }]);
});

test('the leader and the control fields stand in for what the others do not say', async () => {
  const record = marc(['001 77', `008 200101i19001950${' '.repeat(20)}fre d`, '245 00 $aPapiers']);
  expect((await read(`<collection>${record}</collection>`)).description).toEqual({
    referenceCode: '77',
    title: 'Papiers',
    level: 'collection',
    language: { codes: ['fre'] },
    dates: [{ text: '1900-1950', start: '1900', end: '1950' }],
  });
});

test('a field marked private stays out of the description', async () => {
  const { top } = await read(marc(['245 00 $aPapers', '541 0_ $aBought from a neighbour']));
  expect([top.description.acquisition, top.internal]).toEqual([
    undefined,
    { acquisition: 'Bought from a neighbour' },
  ]);
});

test('a nonpublic note stays out of it too', async () => {
  const { top } = await read(marc(['245 00 $aPapers', '583 1_ $aSorted$xBadly', '526 8_ $xDull']));
  expect([top.description.archivistNote, top.description.note, top.internal]).toEqual([
    'Sorted',
    undefined,
    { archivistNote: 'Badly', note: 'Dull' },
  ]);
});

test('UNIMARC and other records are refused rather than misread', async () => {
  await expect(read(marc(['100 __ $a20200101d1900', '200 1_ $aTitre']))).rejects.toThrow('UNIMARC');
  await expect(read('<record xmlns="urn:other"/>')).rejects.toThrow('of no format');
  await expect(read('<record><title/></record>')).rejects.toThrow('no MARC data fields');
});
