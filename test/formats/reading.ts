import { faultIn } from '../../src/description/validate.js';
import { readUnits } from '../../src/formats/read.js';
import { ReadReport } from '../../src/formats/report.js';

/** A document's units in document order, each checked against the description's schema. */
export async function read(xml: string | Buffer, context = {}) {
  const report = new ReadReport();
  const units = [];
  for await (const unit of readUnits([Buffer.from(xml)], { report, ...context })) units.push(unit);
  units.sort((a, b) => a.number - b.number);
  expect(units.map(({ description }) => faultIn(description)).filter(Boolean)).toEqual([]);
  const [top] = units;
  return {
    units,
    top,
    description: top.description,
    warnings: [...report.warnings],
    unmapped: Object.fromEntries(report.unmapped),
  };
}
