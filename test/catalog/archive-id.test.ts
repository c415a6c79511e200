import fc from 'fast-check';
import { archiveIdOf } from '../../src/catalog/archive-id.js';
import { isId, mintId } from '../../src/catalog/ids.js';
import { isSetSpec } from '../../src/oai/protocol.js';

test('spellings of one name give one readable id', () => {
  expect(archiveIdOf('Archivo Histórico de Cumaná')).toBe('archivo-historico-de-cumana');
  expect(archiveIdOf('ARCHIVO HISTORICO, de Cumana.')).toBe('archivo-historico-de-cumana');
});

test('names that a slug cannot hold still get different ids', () => {
  const long = 'Archivo '.repeat(20);
  const ids = ['Архив', 'ארכיון', `${long}A`, `${long}B`, 'Level', '—'].map(archiveIdOf);
  expect(new Set([...ids, 'level']).size).toBe(7);
});

test('the ids of the first release, which are setSpecs, stay as they were', () => {
  expect(['Архив', 'Level'].map(archiveIdOf)).toEqual(['archive-0d2913c1', 'level-0081779c']);
});

test('an archive and a unit always make a setSpec of two parts', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (name) => {
      const [archive, id] = [archiveIdOf(name), mintId()];
      return isSetSpec(`${archive}:${id}`) && !archive.includes(':') && isId(id);
    }),
    { seed: 2 },
  );
});
