import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { INK, MUTED, openPdf, type Pdf, RULE } from '../../formats/pdf/document.js';
import { type Locale, translator } from '../../platform/wording.js';
import { type Chart, chartOf } from './chart.js';
import type { Report, Row } from './reports.js';

const MARGIN = 48;
const PADDING = 4;
const FIGURE_WIDTH = 68;
const BAR_HEIGHT = 8;
/** With more columns of figures than this, the page lies on its side. */
const UPRIGHT_FIGURES = 4;

export interface PdfContext {
  repositoryName: string;
  /** In words. */
  period: string;
  locale: Locale;
}

export async function reportPdf(report: Report, context: PdfContext): Promise<Buffer> {
  const { repositoryName, period, locale } = context;
  const pdf = await openPdf(
    { title: `${report.title}: ${period}`, author: repositoryName, locale },
    {
      layout: report.figureHeadings.length > UPRIGHT_FIGURES ? 'landscape' : 'portrait',
      margin: MARGIN,
      bufferPages: true,
    },
  );

  pdf.font('plain').fontSize(10).fillColor(MUTED).text(repositoryName);
  pdf.font('bold').fontSize(16).fillColor(INK).text(report.title).moveDown(0.3);
  pdf.font('plain').fontSize(10).text(period).moveDown(0.5);
  pdf.fontSize(8).fillColor(MUTED).text(report.note).moveDown(1.5);

  const chart = chartOf(report);
  if (chart) drawChart(pdf, chart, locale);
  await drawTable(pdf, report, locale);
  numberPages(pdf, locale);
  pdf.end();
  return buffer(pdf);
}

function drawChart(pdf: Pdf, { legend, bars, isPartial }: Chart, locale: Locale): void {
  const width = pdf.page.width - 2 * MARGIN;
  let [x, y] = [MARGIN, pdf.y];
  for (const { name, colour } of legend) {
    pdf.rect(x, y, BAR_HEIGHT, BAR_HEIGHT).fill(colour);
    pdf.fillColor(INK).text(name, x + 12, y, { lineBreak: false });
    x += pdf.widthOfString(name) + 28;
  }

  y += 18;
  for (const { label, size, segments } of bars) {
    const oneLine = { width: width - FIGURE_WIDTH, height: 10, ellipsis: true };
    pdf.fillColor(INK).text(label, MARGIN, y, oneLine);
    pdf.text(size.toLocaleString(locale), MARGIN, y, { width, align: 'right' });
    for (const { start, length, colour } of segments) {
      pdf.rect(MARGIN + start * width, y + 11, length * width, BAR_HEIGHT).fill(colour);
    }
    y += 24;
  }
  pdf.y = y;
  if (isPartial) {
    const note = translator(locale)('provider.reports.partialChart', { bars: bars.length });
    pdf.fillColor(MUTED).text(note, MARGIN, y);
  }
  pdf.moveDown();
}

/** A row is never split between pages, and each page repeats the headings. */
async function drawTable(pdf: Pdf, report: Report, locale: Locale): Promise<void> {
  const { labelHeadings, figureHeadings, rows, total } = report;
  const right = pdf.page.width - MARGIN;
  const labelWidth = (right - MARGIN - figureHeadings.length * FIGURE_WIDTH) / labelHeadings.length;
  const headings = [...labelHeadings, ...figureHeadings];
  const styleAt = (index: number): { width: number; align: 'left' | 'right' } =>
    index < labelHeadings.length
      ? { width: labelWidth - PADDING, align: 'left' }
      : { width: FIGURE_WIDTH - PADDING, align: 'right' };

  function heightOf(cells: string[], font: string): number {
    pdf.font(font);
    return (
      Math.max(...cells.map((cell, at) => pdf.heightOfString(cell, styleAt(at)))) + 2 * PADDING
    );
  }

  function drawCells(cells: string[], font: string): void {
    const [top, bottom] = [pdf.y, pdf.y + heightOf(cells, font)];
    let x = MARGIN;
    for (const [index, cell] of cells.entries()) {
      pdf.fillColor(INK).text(cell, x, top + PADDING, styleAt(index));
      x += styleAt(index).width + PADDING;
    }
    pdf.moveTo(MARGIN, bottom).lineTo(right, bottom).lineWidth(0.5).stroke(RULE);
    pdf.y = bottom;
  }

  const cellsOf = ({ labels, figures }: Row): string[] => [
    ...labels,
    ...figures.map((figure) => figure.toLocaleString(locale)),
  ];
  for (const [index, row] of [...rows, total].entries()) {
    const font = row === total ? 'bold' : 'plain';
    const needed = heightOf(cellsOf(row), font) + (index === 0 ? heightOf(headings, 'bold') : 0);
    const isFull = pdf.y + needed > pdf.page.maxY();
    // Between pages, other requests have their turn.
    if (isFull) await setImmediate(pdf.addPage());
    if (isFull || index === 0) drawCells(headings, 'bold');
    drawCells(cellsOf(row), font);
  }
}

function numberPages(pdf: Pdf, locale: Locale): void {
  const { count: pages } = pdf.bufferedPageRange();
  for (let page = 1; page <= pages; page++) {
    pdf.switchToPage(page - 1);
    const text = translator(locale)('layout.pageOf', { page, pages });
    pdf.font('plain').fillColor(MUTED);
    pdf.text(text, MARGIN, pdf.page.height - MARGIN + 14, { lineBreak: false });
  }
}
