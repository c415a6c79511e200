import { startProgram } from '../support/command.js';
import { ead } from '../support/ead.js';
import { legajosPerTest } from '../support/legajo.js';
import { exportedBytes } from '../support/round-trip.js';

const start = legajosPerTest();

/** The text of each page, as Poppler reads it. */
async function pagesOf(legajo, bytes) {
  const file = await legajo.write(bytes, 'finding-aid.pdf');
  const { stdout, stderr } = await startProgram('pdftotext', ['-layout', file, '-']).finished;
  expect(stderr).toBe('');
  return stdout.split('\f').slice(0, -1);
}

test('every unit is printed once, and the contents give the page of every series', async () => {
  const legajo = await start();
  const range = (length) => Array.from({ length }, (_, index) => index + 1);
  const children = range(60).map((series) => ({
    title: `Serie ${series}.`,
    level: 'series',
    children: range(series % 7).map((file) => `Expediente ${series}/${file}.`),
  }));
  const { files } = await legajo.importXml(ead({ title: 'Łódź (Ωμέγα) \\ Жук', children }));
  const pages = await pagesOf(legajo, await exportedBytes(legajo, 'pdf', files[0].id, 'es'));

  expect(pages[0]).toMatch(/Archivo de Prueba.*Łódź \(Ωμέγα\) \\ Жук/s);
  expect(pages.slice(1).map((page) => Number(/(\d+)\s*$/.exec(page)[1]))).toEqual(
    range(pages.length).slice(1),
  );
  const entries = [...(pages[1] + pages[2]).matchAll(/(Serie \d+\.) +(\d+)$/gm)];
  expect(entries.map(([, title]) => title)).toEqual(children.map(({ title }) => title));
  for (const [, title, page] of entries) {
    expect(pages[page - 1]).toMatch(new RegExp(`^ *${title}$`, 'm'));
  }
  expect(pages.join('').match(/Expediente \S+/g)).toEqual(children.flatMap((one) => one.children));
});

test("what is not public is marked in staff's copy, and absent from the public one", async () => {
  const legajo = await start();
  const { files } = await legajo.importXml(
    ead({
      body: '<acqinfo audience="internal"><p>secret gift</p></acqinfo>',
      children: [
        { title: 'Actas', level: 'series', children: ['Acta'] },
        { title: 'secret draft', internal: true },
        'Suelto',
      ],
    }),
  );
  const staff = (await pagesOf(legajo, await exportedBytes(legajo, 'pdf', files[0].id))).join('');
  expect(staff).toMatch(
    /For internal use.*Internal notes.*secret gift.*secret draft\s+Not public/s,
  );

  const { body } = await legajo.http.get(`/descriptions/${files[0].id}/finding-aid.pdf`);
  const open = (await pagesOf(legajo, body)).join('');
  expect(open).toMatch(/Acta\s+Fondo \(continued\)\s+Suelto/);
  expect(open).not.toMatch(/secret|internal/i);
});
