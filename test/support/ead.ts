export interface UnitSpec {
  title?: string;
  code?: string;
  date?: string;
  level?: string;
  id?: string;
  internal?: boolean;
  /** More XML, inside `did` and after it. */
  did?: string;
  body?: string;
  children?: (UnitSpec | string)[];
}

const tag = (name: string, text?: string) =>
  text === undefined ? '' : `<${name}>${text}</${name}>`;

function unit(name: string, spec: UnitSpec | string, did = ''): string {
  if (typeof spec === 'string') return unit(name, { title: spec });
  const attributes = Object.entries({
    level: spec.level,
    id: spec.id,
    audience: spec.internal && 'internal',
  })
    .filter(([, value]) => value)
    .map(([key, value]) => ` ${key}="${value}"`);
  const identity =
    tag('unitid', spec.code) + tag('unittitle', spec.title) + tag('unitdate', spec.date);
  const children = (spec.children ?? []).map((child) => unit('c', child)).join('\n');
  const content = name === 'archdesc' ? `<dsc>\n${children}</dsc>` : children;
  return `<${name}${attributes.join('')}><did>${identity}${did}${spec.did ?? ''}</did>${spec.body ?? ''}${content}</${name}>`;
}

/** A finding aid in EAD 2002. A child given as a string is a component with that title. Texts are XML. */
export function ead(spec: UnitSpec & { eadid?: string; archive?: string } = {}): string {
  const { eadid = 'test', archive = 'Archivo de Prueba' } = spec;
  const archdesc = unit(
    'archdesc',
    { level: 'fonds', title: 'Fondo', ...spec },
    tag('repository', archive),
  );
  return `<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>${eadid}</eadid></eadheader>\n${archdesc}</ead>`;
}
