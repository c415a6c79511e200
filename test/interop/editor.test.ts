import { createReadStream } from 'node:fs';
import { versionOf } from '../../src/catalog/edit/save.js';
import { mintId } from '../../src/catalog/ids.js';
import { checked } from '../../src/catalog/write/derive.js';
import { writeCatalog } from '../../src/catalog/write/writer.js';
import { readUnits } from '../../src/formats/read.js';
import { ReadReport } from '../../src/formats/report.js';
import { inputName, SLOTS } from '../../src/web/editor/form/fields.js';
import { applyForm, openForm, readForm, rowsIn } from '../../src/web/editor/form/typed.js';
import { loggedIn } from '../support/forms.js';
import { legajosPerTest } from '../support/legajo.js';
import { corpusPath, expectedOf } from '../support/references.js';
import { submit } from '../web/editor/form.js';

const start = legajosPerTest();

const units = [];
beforeAll(async () => {
  for (const { file } of expectedOf('ead').filter((row) => row.well_formed === 'yes')) {
    const bytes = createReadStream(corpusPath('ead', file));
    for await (const unit of readUnits(bytes, { report: new ReadReport() })) {
      units.push(checked(unit));
    }
  }
});

function posted({ rows }) {
  const pairs = [...rows].flatMap(([slot, lines]) =>
    lines.flatMap((row) => row.map((cell, column) => [inputName(slot, column), cell])),
  );
  return readForm(new URLSearchParams(pairs));
}

test('every unit reads back from its form as it was, also when each field is written anew', () => {
  const changed = units.filter((unit) => {
    const { content, faults } = applyForm(unit, posted(openForm(unit)));
    const anew = { description: unit.description, internal: unit.internal ?? {} };
    for (const slot of SLOTS) {
      const rows = rowsIn(unit, slot);
      if (rows.length > 0) anew[slot.part] = slot.field.withRows(anew[slot.part], rows);
    }
    return faults.size > 0 || new Set([unit, content, anew].map(versionOf)).size > 1;
  });
  expect(units.length).toBeGreaterThan(1000);
  expect(changed).toEqual([]);
});

test('saving the page untouched makes no revision and moves no datestamp', async () => {
  // The longest unit for each element in use, public or internal.
  const longest = new Map();
  for (const unit of units) {
    for (const part of ['description', 'internal']) {
      for (const [key, value] of Object.entries(unit[part] ?? {})) {
        const size = JSON.stringify(value).length;
        if (size > (longest.get(part + key)?.size ?? 0)) longest.set(part + key, { size, unit });
      }
    }
  }
  const place = { parentId: null, position: 'a0', status: 'published', sourceId: null };
  const distinct = new Set([...longest.values()].map(({ unit }) => unit));
  const sample = [...distinct].map((unit) => ({ ...unit, ...place, id: mintId() }));
  expect(sample.length).toBeGreaterThan(10);

  const legajo = await start();
  await writeCatalog(legajo.db, (writer) => writer.put(sample));
  const archivist = await loggedIn(legajo, 'archivist');
  await legajo.ageRecords();
  for (const { id } of sample) {
    const { text } = await archivist.get(`/admin/descriptions/${id}/edit`).expect(200);
    await submit(archivist, text).expect(303);
  }
  const { db } = legajo;
  expect(await db('revisions')).toEqual([]);
  expect(await db('records').whereRaw(`datestamp > now() - interval '1 hour'`)).toEqual([]);
});
