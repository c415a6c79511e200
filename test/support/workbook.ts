import { crc32, deflateRawSync } from 'node:zlib';

export function zip(files: Record<string, string | Buffer>) {
  const [entries, directory] = [[], []];
  const numbers = (...pairs) =>
    Buffer.concat(
      pairs.map(([value, size]) => {
        const bytes = Buffer.alloc(size);
        bytes.writeUIntLE(value, 0, size);
        return bytes;
      }),
    );
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    // prettier-ignore
    const common = numbers([20, 2], [0, 2], [8, 2], [0, 4], [crc32(data), 4], [packed.length, 4],
      [data.length, 4], [name.length, 2], [0, 2]);
    const rest = numbers([0, 6], [0, 4], [offset, 4]);
    directory.push(numbers([0x02014b50, 4], [20, 2]), common, rest, name);
    entries.push(numbers([0x04034b50, 4]), common, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const [listing, count] = [Buffer.concat(directory), Object.keys(files).length];
  // prettier-ignore
  const end = numbers([0x06054b50, 4], [0, 4], [count, 2], [count, 2], [listing.length, 4],
    [offset, 4], [0, 2]);
  return Buffer.concat([...entries, listing, end]);
}

/**
 * The files inside an .xlsx file, cell by cell. A text is a shared string, `[number, format]` a
 * formatted number, and `{ xml, type }` the cell's own markup. A worksheet whose name starts with
 * "." is hidden.
 */
export function workbookParts(worksheets: Record<string, unknown[][]>, { is1904 = false } = {}) {
  const [strings, formats] = [[], ['General']];
  function cell(value, reference) {
    if (value === null) return '';
    if (value.xml) return `<c r="${reference}" t="${value.type}">${value.xml}</c>`;
    if (typeof value === 'string') {
      return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    }
    const [number, format] = [value].flat();
    const style = format ? formats.push(format) - 1 : 0;
    return `<c r="${reference}" s="${style}"><v>${number}</v></c>`;
  }
  function row(cells, index) {
    const xml = cells.map((value, at) => cell(value, String.fromCharCode(65 + at) + (index + 1)));
    return cells.length > 0 ? `<row r="${index + 1}">${xml.join('')}</row>` : '';
  }
  const each = (items, write) => items.map(write).join('');
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;

  const names = Object.keys(worksheets);
  const parts = names.map((name, at) => [
    `xl/${at}.xml`,
    `<worksheet><sheetData>${each(worksheets[name], row)}</sheetData></worksheet>`,
  ]);
  const listed = (name, at) =>
    `<sheet name="${name}" r:id="s${at}" state="${name.startsWith('.') ? 'hidden' : 'visible'}"/>`;
  return {
    ...Object.fromEntries(parts),
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="urn:r"><workbookPr date1904="${is1904}"/>
      <sheets>${each(names, listed)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${each(names, (_, at) => relation(`s${at}`, 'worksheet', `/xl/${at}.xml`))}
      ${relation('t', 'sharedStrings', 'strings.xml')}${relation('y', 'styles', 'styles.xml')}
      </Relationships>`,
    'xl/strings.xml': `<sst>${each(strings, (text) => `<si><t>${text}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet>
      <numFmts>${each(formats, (code, at) => `<numFmt numFmtId="${200 + at}" formatCode="${code}"/>`)}</numFmts>
      <cellXfs>${each(formats, (_, at) => `<xf numFmtId="${200 + at}"/>`)}</cellXfs></styleSheet>`,
  };
}

export function workbook(...given: Parameters<typeof workbookParts>) {
  return zip(workbookParts(...given));
}
