/** From lines such as `245 10 $aTitle`, with `_` for a blank indicator. */
export function marc(lines: string[], leader = '00000npcaa2200000 u 4500') {
  const fields = lines.map((line) => {
    const tag = line.slice(0, 3);
    if (tag < '010') return `<controlfield tag="${tag}">${line.slice(4)}</controlfield>`;
    const [first, second] = line.slice(4, 6).replaceAll('_', ' ');
    const subfields = line.slice(7).replace(/\$(.)([^$]*)/g, '<subfield code="$1">$2</subfield>');
    return `<datafield tag="${tag}" ind1="${first}" ind2="${second}">${subfields}</datafield>`;
  });
  return `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>${leader}</leader>${fields.join('')}</record>`;
}
