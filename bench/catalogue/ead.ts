import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Fonds, type Unit, unitsOf } from './units.js';

/** Writes a finding aid for each fonds into a new folder. */
export async function writeFindingAids(folder: string, fonds: Fonds[]): Promise<string> {
  await mkdir(folder);
  for (const one of fonds) {
    const file = path.join(folder, `${String(one.number).padStart(9, '0')}.xml`);
    await pipeline(findingAid(one), createWriteStream(file));
  }
  return folder;
}

function* findingAid(fonds: Fonds): Generator<string> {
  let xml = `<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>bench-${fonds.number}</eadid>
<filedesc><titlestmt><titleproper>Fictional</titleproper></titlestmt></filedesc></eadheader>\n`;
  let open = 0;
  for (const unit of unitsOf(fonds)) {
    if (unit.depth === 0) {
      xml += `<archdesc level="fonds">${describe(unit)}<dsc>\n`;
      continue;
    }
    xml += `${'</c>'.repeat(open - unit.depth + 1)}<c level="${unit.level}">${describe(unit)}\n`;
    open = unit.depth;
    if (xml.length < 100_000) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}${'</c>'.repeat(open)}</dsc></archdesc></ead>\n`;
}

function describe(unit: Unit): string {
  const { code, title, from, to, extent, scope, subjects, place, creator, archive } = unit;
  return [
    `<did><unitid>${code}</unitid><unittitle>${title}</unittitle>`,
    `<unitdate normal="${from}/${to}">${from}-${to}</unitdate>`,
    `<physdesc><extent>${extent}</extent></physdesc>`,
    creator ? `<origination><persname>${creator}</persname></origination>` : '',
    archive ? `<repository>${archive}</repository>` : '',
    `</did><scopecontent><p>${scope}</p></scopecontent><controlaccess>`,
    ...subjects.map((subject) => `<subject>${subject}</subject>`),
    `<geogname>${place}</geogname></controlaccess>`,
  ].join('');
}
