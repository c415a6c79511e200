import { TEXT_ELEMENTS } from '../description/elements.js';
import { isWebAddress, tidyLine } from '../description/text.js';
import { tidyDescription } from '../description/tidy.js';
import type { XmlElement } from '../xml/element.js';
import type { Bytes } from '../xml/encoding.js';
import { XmlError } from '../xml/error.js';
import { DEFAULT_XML_LIMITS, overLimit, type XmlLimits } from '../xml/limits.js';
import { type Part, streamXml } from '../xml/stream.js';
import type { ReadContext, Reader, ReadUnit } from './format.js';
import { READERS } from './readers.js';

export interface ReadOptions extends ReadContext {
  limits?: XmlLimits;
}

/**
 * Reads a document in any known format, told from its root. A unit is complete only when it
 * closes, so children come before their parents and the top unit comes last.
 */
export async function* readUnits(bytes: Bytes, options: ReadOptions): AsyncGenerator<ReadUnit> {
  const { report, limits = DEFAULT_XML_LIMITS } = options;
  let reader: Reader | undefined;
  let read: ((part: Part) => ReadUnit) | undefined;

  const parts = streamXml(bytes, {
    limits,
    warn: (message) => report.warn(message),
    detach: (element, ancestors) => reader?.isComponent?.(element, ancestors) ?? false,
    onRoot(root) {
      reader = READERS.find((candidate) => candidate.accepts(root));
      if (!reader) throw unknownFormat(root);
      read = reader.start(options);
    },
  });

  for await (const part of parts) {
    if (read) yield finish(read(part), limits, part.element);
  }
}

function unknownFormat({ name, namespace, line }: XmlElement): XmlError {
  const within = namespace ? ` in the namespace ${namespace}` : '';
  return new XmlError(
    `the root element <${name}>${within} is of no format that Legajo reads ` +
      '(EAD, Dublin Core, MODS or MARCXML)',
    line,
  );
}

function finish(unit: ReadUnit, limits: XmlLimits, { line, namespace }: XmlElement): ReadUnit {
  const description = tidyDescription(unit.description);
  if (TEXT_ELEMENTS.some(({ key }) => (description[key]?.length ?? 0) > limits.text)) {
    throw new XmlError(overLimit('text', limits), line);
  }
  const internal = unit.internal && tidyDescription(unit.internal);
  const hasInternal = internal && Object.keys(internal).length > 0;
  const finished = Object.assign(unit, {
    description,
    internal: hasInternal ? internal : undefined,
  });
  if (unit.parentNumber !== undefined) return finished;
  const pageUrl = tidyLine(unit.pageUrl ?? '');
  return Object.assign(finished, {
    namespace,
    pageUrl: isWebAddress(pageUrl) ? pageUrl : undefined,
  });
}
