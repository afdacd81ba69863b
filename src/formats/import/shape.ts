// Section outlines and wall profiles, from a drawing or from a table of points.
import type { Point } from "../../geometry/mesh";
import { distance } from "../../geometry/plane";
import { millimetres, quote, tidy } from "../../studies/wording";
import { tracesOf } from "./dxf-curves";
import { isDrawing, readDxf } from "./dxf-groups";
import { boxOf, chained, isClosed, thinned, type Trace } from "./polylines";
import { type Answers, choicesOf, converse, type Dialogue, type Reading, refuse } from "./reading";
import { columnsNamed, labelOf, numberRows, readTable, realAt, type TableColumn } from "./table";
import { wordsOf } from "./values";

export interface Shape {
  /** In metres: [y, z] round an outline, without repeating the first, or [x, r] along a profile. */
  points: [number, number][];
  /** The farthest that the file's own line lies from the one through `points`, in metres. */
  tolerance: number;
}

const MOST_POINTS = 400;
const MOST_TRACED = 200_000;
const MOST_CHOICES = 50;
/** Of the shape's lesser extent. It gives a circle 64 sides. */
const THINNING = 1e-3;
const LARGEST = 1000;

export const METRES: Record<string, number> = { mm: 1e-3, cm: 1e-2, m: 1, um: 1e-6, in: 0.0254, ft: 0.3048 };
export const UNITS = { mm: "Millimetres", cm: "Centimetres", m: "Metres", um: "Micrometres", in: "Inches", ft: "Feet" };
const INSUNITS: Record<number, string> = { 1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "um" };

interface Source {
  trace: Trace;
  unit?: string;
  /** A table's second column. */
  ordinate?: TableColumn;
}

function sizeOf(points: readonly Point[]): string {
  const { width, height } = boxOf(points);
  return `${tidy(width, 5)} by ${tidy(height, 5)}`;
}

function fromDrawing(data: Uint8Array | string, mustClose: boolean, dialogue: Dialogue): Source {
  const dxf = readDxf(data);
  const traces = tracesOf(dxf, dialogue.notes);
  const all = traces.length ? chained(traces) : [];
  if (all.length === 0)
    refuse("The drawing has no lines, arcs, polylines or splines in model space. Draw the shape with those.");
  const lines = all
    .filter((trace) => !mustClose || isClosed(trace))
    .map((trace) => ({ trace, box: boxOf(trace.points) }))
    .sort((a, b) => b.box.width + b.box.height - a.box.width - a.box.height);
  if (lines.length === 0) {
    const [x, y] = all[0].points[0].map((value) => tidy(value, 6));
    refuse(
      `The drawing has no closed loop: a line ends or branches at (${x}, ${y}). Join the ends, and remove stray lines.`,
    );
  }
  const choices = lines.slice(0, MOST_CHOICES).map(({ trace, box }, i) => ({
    value: String(i + 1),
    label: `${isClosed(trace) ? "Closed" : "Open"}, ${sizeOf(trace.points)}, from (${box.low.map((value) => tidy(value, 5)).join(", ")}), on layer ${quote(trace.layer)}`,
    points: thinned(trace.points, 0.002 * (box.width + box.height), 60).points.map(([x, y]): [number, number] => [
      x,
      y,
    ]),
  }));
  const text = `The drawing has ${lines.length} ${mustClose ? "loops" : "lines"}; the largest come first. Which is wanted?`;
  const chosen = dialogue.ask({ id: "loop", text, choices }, lines.length === 1 ? "1" : undefined);
  if (all.length > lines.length) dialogue.notes.push(`Left out lines that do not close: ${all.length - lines.length}.`);
  return { trace: lines[Number(chosen) - 1].trace, unit: INSUNITS[dxf.units] };
}

/** Whether the headers name the second coordinate first, as "r, x" and "z, y" do. */
function isSwapped(columns: readonly TableColumn[]): boolean {
  const [first, second] = columns.map((column) => /^\p{L}*/u.exec(wordsOf(column))?.[0] ?? "");
  return second === "x" || /^(r|radius|d|dia|diameter)$/.test(first) || (first === "z" && second === "y");
}

function fromTable(data: Uint8Array | string, dialogue: Dialogue): Source {
  const table = readTable(data, dialogue);
  const pairs = table.columns.slice(1).map((column, i) => [table.columns[i], column]);
  const choices = pairs.map((pair) => ({
    value: pair.map(({ number }) => number).join(),
    label: pair.map(labelOf).join(" and "),
  }));
  if (pairs.length === 0) refuse("Points need two columns of numbers. Add the other.");
  const question = { text: "Which columns hold the points?", choices, other: "two column numbers, such as 2,4" };
  const answer = dialogue.ask({ id: "columns", ...question }, pairs.length === 1 ? choices[0].value : undefined);
  const columns = columnsNamed(answer, table.columns);
  if (dialogue.answers.columns === undefined && isSwapped(columns)) columns.reverse();
  if (columns.length < 2) refuse("Points need two columns. Name both, as in 1,2.");
  const points = numberRows(table, columns, dialogue).map((row): Point => [realAt(row, 0), realAt(row, 1)]);
  const gap = columns[0].cells.findIndex((cell, i) => (cell === null) !== (columns[1].cells[i] === null));
  if (gap >= 0) refuse(`${table.placeOf(gap)} lacks a coordinate. Mend or remove the row.`);
  if (points.length < 2) refuse("The table has fewer than two points. Add more.");
  const [first, second] = columns.map((column) =>
    /[\s[(/](mm|cm|m|[uµμ]m|in|ft)(?:ch|ches)?[\])]?$/.exec(` ${wordsOf(column)}`)?.[1].replace(/[µμ]/, "u"),
  );
  if (first && second && first !== second)
    refuse(`One column is in ${first}, the other in ${second}. Give both in one unit.`);
  return { trace: { points, error: 0, layer: "" }, unit: first === second ? first : undefined, ordinate: columns[1] };
}

function metresOf({ trace, unit }: Source, dialogue: Dialogue): number {
  const text = `The shape measures ${sizeOf(trace.points)}. In what unit?`;
  return METRES[dialogue.askAndGoOn({ id: "length-unit", text, choices: choicesOf(UNITS) }, unit)];
}

/** Corners that the user gave are all kept if they fit; only traced curves and longer lists are thinned. */
function finished(given: readonly Point[], error: number, metres: number, most: number, dialogue: Dialogue): Shape {
  dialogue.settle();
  if (given.length > MOST_TRACED) refuse("The line has too many points. Simplify it first.");
  const line = given
    .map(([x, y]): Point => [x * metres, y * metres])
    .filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 0);
  if (!line.every(([x, y]) => Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST)) {
    refuse(`The shape reaches beyond ${LARGEST} m. Check its unit and its origin.`);
  }
  const { width, height } = boxOf(line);
  const aim = THINNING * Math.max(Math.min(width, height), THINNING * Math.max(width, height));
  const kept = error === 0 && line.length <= most ? { points: line, error: 0 } : thinned(line, aim, most);
  const tolerance = kept.error + error * metres;
  const within = tolerance > 0 ? `, within ${millimetres(tidy(tolerance, 2))} of the file's line` : "";
  dialogue.notes.push(`The shape measures ${millimetres(width)} by ${millimetres(height)}${within}.`);
  // Rounding to a picometre drops the noise of sines and of the change of unit.
  const round = (value: number): number => Number(value.toFixed(12)) + 0;
  return { points: kept.points.map(([x, y]) => [round(x), round(y)]), tolerance };
}

/** A closed section from DXF, a table or pasted cells. Throws an `InputError` if no answer could make it readable. */
export function readOutline(data: Uint8Array | string, answers: Answers = {}): Reading<Shape> {
  return converse(answers, (dialogue) => {
    const source = isDrawing(data) ? fromDrawing(data, true, dialogue) : fromTable(data, dialogue);
    const { points, error } = source.trace;
    const metres = metresOf(source, dialogue);
    const { low, high } = boxOf(points);
    const choices = choicesOf({ centre: "At the middle of the outline", keep: "Where the file has it" });
    const text = "Pipes are placed from the origin, which is not within the outline. Where should it be?";
    const isWithin = [0, 1].every((axis) => low[axis] < 0 && high[axis] > 0);
    const isMoved = dialogue.askAndGoOn({ id: "origin", text, choices }, isWithin ? "keep" : undefined) === "centre";
    const [x0, y0] = [0, 1].map((axis) => (isMoved ? (low[axis] + high[axis]) / 2 : 0));
    const loop = [...points, points[0]].map(([x, y]): Point => [x - x0, y - y0]);
    const shape = finished(loop, error, metres, MOST_POINTS + 1, dialogue);
    if (shape.points.length < 4) refuse("An outline needs at least three corners. Add more.");
    return { ...shape, points: shape.points.slice(0, -1) };
  });
}

/** Of a closed half section: the way from the top of its left end to the top of its right end, over the top. */
function upperSide(loop: readonly Point[]): Point[] {
  const ring = loop.slice(1);
  const slack = 1e-9 * boxOf(ring).width;
  const [left, right] = [-1, 1].map((side) =>
    ring.reduce((best, [x, y], i) => {
      const beyond = side * (x - ring[best][0]);
      return beyond > slack || (beyond >= -slack && y > ring[best][1]) ? i : best;
    }, 0),
  );
  const twiceArea = ring.reduce((sum, [x, y], i) => sum + (x - loop[i][0]) * (y + loop[i][1]), 0);
  const [from, to] = twiceArea > 0 ? [left, right] : [right, left];
  return [...ring, ...ring].slice(from, (to < from ? to + ring.length : to) + 1);
}

function radiiOf({ trace, ordinate }: Source, dialogue: Dialogue): Point[] {
  if (ordinate) {
    const words = wordsOf(ordinate);
    const stated = /^(r|radius)\b/.test(words) ? "radius" : /^(d|dia|diameter)\b/.test(words) ? "diameter" : undefined;
    const choices = choicesOf({ radius: "The radius", diameter: "The diameter" });
    const answer = dialogue.askAndGoOn({ id: "radial", text: `What does ${labelOf(ordinate)} hold?`, choices }, stated);
    return trace.points.map(([x, y]) => [x, answer === "diameter" ? y / 2 : y]);
  }
  const { low, high } = boxOf(trace.points);
  const text = `The line lies from y = ${tidy(low[1], 6)} to ${tidy(high[1], 6)}. At which y is the duct's axis?`;
  const choices = choicesOf({ 0: "At y = 0" });
  const answer = dialogue.askAndGoOn({ id: "axis", text, choices, other: "y in the drawing's unit" });
  const axis = answer === "" ? NaN : Number(answer);
  if (!Number.isFinite(axis)) refuse(`The axis cannot be at ${quote(answer)}. Give a number, such as 0.`);
  const side = low[1] + high[1] < 2 * axis ? -1 : 1;
  const points = trace.points.map(([x, y]): Point => [x, side * (y - axis)]);
  if (!isClosed(trace)) return points;
  dialogue.notes.push("The line is closed, so its side away from the axis is taken as the wall.");
  return upperSide(points);
}

/** A wall of a plane duct as [x, y], towards greater x, where y may be negative. Otherwise as `readOutline`. */
export function readPlaneWall(data: Uint8Array | string, answers: Answers = {}): Reading<Shape> {
  return converse(answers, (dialogue) => {
    const source = isDrawing(data) ? fromDrawing(data, false, dialogue) : fromTable(data, dialogue);
    const { points, error } = source.trace;
    if (isClosed(source.trace)) refuse("The line is closed. Give one wall, as an open line from inlet to outlet.");
    const isBackwards = points[0][0] > points[points.length - 1][0];
    if (isBackwards) dialogue.notes.push("The points ran towards smaller x, and were put in the other order.");
    const line = isBackwards ? [...points].reverse() : points;
    return finished(line, error, metresOf(source, dialogue), MOST_POINTS, dialogue);
  });
}

/** The wall of a round duct, towards greater x. Otherwise as `readOutline`. */
export function readProfile(data: Uint8Array | string, answers: Answers = {}): Reading<Shape> {
  return converse(answers, (dialogue) => {
    const source = isDrawing(data) ? fromDrawing(data, false, dialogue) : fromTable(data, dialogue);
    const metres = metresOf(source, dialogue);
    const points = radiiOf(source, dialogue);
    if (points[0][0] > points[points.length - 1][0]) {
      points.reverse();
      if (source.ordinate) dialogue.notes.push("The points ran towards smaller x, and were put in the other order.");
    }
    const shape = finished(points, source.trace.error, metres, MOST_POINTS, dialogue);
    if (shape.points.length < 2) refuse("A profile needs at least two different points. Add more.");
    if (shape.points.some(([, r]) => r < 0)) refuse("The line crosses the axis. Give only the wall on one side of it.");
    return shape;
  });
}
