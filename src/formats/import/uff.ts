// Dataset 58 of the Universal File Format (SDRL, University of Cincinnati), as text and as binary "58b".
import type { Complex } from "../../numerics/complex";
import { rmsSpectrum } from "../../numerics/rms-spectrum";
import { quote, tidy } from "../../studies/wording";
import { decodeText } from "../text";
import { checkSize, type Dialogue, refuse } from "./reading";
import { previewOf, type Table } from "./table";

export interface UffRecord {
  name: string;
  isTime: boolean;
  /** Labels with their units, as in "Pressure [Pa]". */
  axes: [abscissa: string, ordinate: string];
  abscissa: number[];
  values: (number | Complex)[];
}

const MOST_RECORDS = 2000;
const SHORTEST_SEGMENT = 64;
const LONGEST_SEGMENT = 8192;
const TIME_RESPONSE = 1;
const TIME_AXIS = 17;
/** Fixed-width fields may touch, as in "1.0E+00-2.0E+00". */
const FIELD = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d{1,3}(?![\d.])|[ed][+-]\d\d)?|[+-]?(?:nan|inf)|\S/gi;

function numbersIn(line: string): number[] {
  return (line.match(FIELD) ?? []).map((field) =>
    /nan|inf/i.test(field) ? Infinity : Number(field.replace(/d/i, "e")),
  );
}

export function isUff(data: Uint8Array | string): boolean {
  const start = typeof data === "string" ? data.slice(0, 600) : String.fromCharCode(...data.subarray(0, 600));
  return /^[ÿþï»¿\ufeff\s]*-1[ \t]*[\r\n]\s*\d+(b[ \d]*)?[ \t]*[\r\n]/i.test(start.replaceAll("\0", ""));
}

class Lines {
  at = 0;
  number = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): string {
    if (this.isAtEnd) refuse("The universal file ends inside a record. Export it again.");
    const { bytes, at: start } = this;
    let [end, isPlain] = [start, true];
    while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13) isPlain = bytes[end++] < 128 && isPlain;
    this.at = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
    this.number++;
    if (end - start > 1000) this.fail("is too long");
    const line = bytes.subarray(start, end);
    return isPlain ? String.fromCharCode(...line) : decodeText(line, "keep");
  }

  fail(fault: string): never {
    refuse(`Line ${this.number} of the universal file ${fault}. Export the file again.`);
  }
}

function readBinary(lines: Lines, opening: string, widths: number[], count: number): number[] {
  const [order, format, , size] = numbersIn(opening.replace(/^\s*58b/i, ""));
  if (format !== 2 || (order !== 1 && order !== 2))
    refuse("The binary record is not in IEEE format. Export it as text.");
  const total = (each: number[]): number => count * each.reduce((a, b) => a + b);
  // Writers differ on whether an uneven abscissa is single or as precise as the values.
  const layout = [widths, widths.map(() => widths[widths.length - 1])].find((each) => total(each) === size);
  if (!layout || lines.at + size > lines.bytes.length) lines.fail(`is not followed by the ${count} values it declares`);
  const view = new DataView(lines.bytes.buffer, lines.bytes.byteOffset);
  return Array.from({ length: count * layout.length }, (_, i) => {
    const [at, width] = [lines.at, layout[i % layout.length]];
    lines.at += width;
    return width === 4 ? view.getFloat32(at, order === 1) : view.getFloat64(at, order === 1);
  });
}

function readText(lines: Lines, count: number): number[] {
  const numbers: number[] = [];
  for (let line = lines.next(); line.trim() !== "-1"; line = lines.next()) {
    const found = numbersIn(line);
    if (found.some(Number.isNaN)) lines.fail(`has ${quote(line.trim())} where numbers belong`);
    numbers.push(...found);
  }
  // Some writers fill the last line with zeros.
  if (numbers.length < count || numbers.slice(count).some((extra) => extra !== 0)) {
    lines.fail(`ends a record of ${numbers.length} numbers, but its header declares ${count}`);
  }
  return numbers;
}

function axisOf(line: string): string {
  const [label, unit] = [line.slice(26, 46), line.slice(46)].map((text) => text.trim().replace(/^none$/i, ""));
  return unit ? `${label} [${unit}]`.trim() : label;
}

function readRecord(lines: Lines, opening: string): UffRecord {
  const header = Array.from({ length: 7 }, () => lines.next());
  const [type, count, spacing, start, step] = numbersIn(header[6]);
  const isEven = spacing === 1;
  const isSound = Number.isInteger(count) && count >= 0 && (isEven ? Number.isFinite(start + step) : spacing === 0);
  if (![2, 4, 5, 6].includes(type) || !isSound) lines.fail("does not give the type, count and spacing of the values");
  const [x, y, per] = Array.from({ length: 4 }, () => lines.next());
  const size = type === 2 || type === 5 ? 4 : 8;
  const widths = [...(isEven ? [] : [4]), size, ...(type >= 5 ? [size] : [])];
  const numbers = /b/i.test(opening)
    ? readBinary(lines, opening, widths, count)
    : readText(lines, count * widths.length);
  const abscissa = Array.from({ length: count }, (_, i) => (isEven ? start + i * step : numbers[i * widths.length]));
  return {
    name: header[0].trim(),
    isTime: parseInt(header[5]) === TIME_RESPONSE || parseInt(x) === TIME_AXIS,
    axes: [axisOf(x), [axisOf(y), axisOf(per)].filter(Boolean).join(" per ")],
    abscissa,
    values: abscissa.map((_, i) => {
      const at = i * widths.length + (isEven ? 0 : 1);
      return type >= 5 ? [numbers[at], numbers[at + 1]] : numbers[at];
    }),
  };
}

/** Every function in the file. Other datasets are passed over. */
function readUff(data: Uint8Array | string): UffRecord[] {
  checkSize(data);
  const isWide = typeof data === "string" || data.subarray(0, 4).includes(0);
  const lines = new Lines(isWide ? new TextEncoder().encode(decodeText(data)) : data);
  const records: UffRecord[] = [];
  let previous = "";
  while (!lines.isAtEnd) {
    const line = lines.next().trim();
    if (previous === "-1" && /^58(b\s.*)?$/i.test(line)) records.push(readRecord(lines, line));
    if (records.length > MOST_RECORDS) refuse(`The file has over ${MOST_RECORDS} records. Export those you need.`);
    previous = line || previous;
  }
  return records.length ? records : refuse("The universal file has no dataset 58. Export the functions as dataset 58.");
}

function spectrumOf(record: UffRecord, dialogue: Dialogue): UffRecord {
  const { name, axes, abscissa: times, values } = record;
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  const samples = values.filter((value) => typeof value === "number").filter(Number.isFinite);
  const isEven = step > 0 && times.every((time, i) => Math.abs(time - times[0] - i * step) < step / 10);
  if (!isEven || samples.length < Math.max(values.length, SHORTEST_SEGMENT) || !/\[s(ec)?\]$/i.test(axes[0])) {
    refuse(
      `The time history ${quote(name)} needs ${SHORTEST_SEGMENT} or more real samples, evenly spaced in seconds. ` +
        "Export its spectrum instead.",
    );
  }
  const length = Math.min(LONGEST_SEGMENT, 2 ** Math.floor(Math.log2(samples.length)));
  const spacing = 1 / (length * step);
  const lines = rmsSpectrum(samples, length);
  dialogue.notes.push(
    `Turned the time history into rms values every ${tidy(spacing, 4)} Hz, averaged over Hann windows of ${length} samples.`,
  );
  return {
    ...record,
    axes: ["[Hz]", `${axes[1]} rms`],
    abscissa: lines.map((_, i) => (i + 1) * spacing),
    values: lines,
  };
}

export function readUffTable(data: Uint8Array | string, dialogue: Dialogue): Table {
  const records = readUff(data);
  const choices = records.map(({ name, axes, values }, i) => ({
    value: String(i + 1),
    label: `${quote(name)}: ${values.length} values of ${quote(axes[1])}`,
  }));
  const only = records.length === 1 ? "1" : undefined;
  const chosen = records[Number(dialogue.ask({ id: "record", text: "Which record is wanted?", choices }, only)) - 1];
  const record = chosen.isTime ? spectrumOf(chosen, dialogue) : chosen;
  const columns = [record.abscissa, record.values].map((values, i) => ({
    number: i + 1,
    name: i === 0 ? `Frequency ${record.axes[0]}` : record.axes[1],
    cells: values.map((value) => ([value].flat().every(Number.isFinite) ? value : null)),
  }));
  const table = { columns, isFromTime: chosen.isTime, placeOf: (row: number): string => `Value ${row + 1}` };
  dialogue.preview = previewOf(table);
  return table;
}
