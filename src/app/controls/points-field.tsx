import type { ReactElement } from "react";
import type { z } from "zod";
import { infoOf, lengthLimits } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import { ImportButton } from "../files/file-buttons";
import { useField, useProblem } from "./form";
import { FieldProblem } from "./group";
import { IconButton } from "./icon-button";
import { axesOf, isInSpace } from "./schema-values";
import { useTypedValue } from "./typed-value";
import { formatQuantity, parseQuantity, shownUnit } from "./units";

type Point = readonly number[];

interface CornerProps {
  /** "Corner" or "Point", and its number. */
  name: string;
  axes: string[];
  point: Point;
  unit?: string;
  onChange: (point: Point) => void;
  onInsert?: () => void;
  onRemove?: () => void;
}

function Corner({ name, axes, point, unit, onChange, onInsert, onRemove }: CornerProps): ReactElement {
  const read = (text: string): ReturnType<typeof parseQuantity> => parseQuantity(text, unit);
  const move = (axis: number) => (value: number) => onChange(point.with(axis, value));
  const coordinates = [
    useTypedValue(formatQuantity(point[0], unit), read, move(0)),
    useTypedValue(formatQuantity(point[1], unit), read, move(1)),
    useTypedValue(formatQuantity(point[2] ?? 0, unit), read, move(2)),
  ].slice(0, axes.length);
  return (
    <>
      <div className="corner">
        <span>{name}</span>
        {coordinates.map(({ input, error }, i) => (
          <input key={i} {...input} className="number" aria-label={`${name} ${axes[i]}`} aria-invalid={!!error} />
        ))}
        <IconButton icon="plus" label={`Add after ${name}`} disabled={!onInsert} onClick={onInsert} />
        <IconButton icon="close" label={`Remove ${name}`} disabled={!onRemove} onClick={onRemove} />
      </div>
      <FieldProblem message={coordinates.find(({ error }) => error)?.error} />
    </>
  );
}

/** Points in space go on in step. A second one turns a quarter round z, or stands beside one on that axis. */
function pointAfter(points: readonly Point[], index: number): Point {
  const [x, y, z] = points[index];
  const [before, next] = [points[index - 1], points[index + 1]];
  if (next) return next.map((to, axis) => tidy((points[index][axis] + to) / 2));
  if (before) return before.map((from, axis) => tidy(2 * points[index][axis] - from));
  return x || y ? [0 - y, x, z] : [z || 1, 0, 0];
}

/** An outline needs three points, and a wall from inlet to outlet only two. */
export const isClosed = (schema: z.ZodArray): boolean => lengthLimits(schema).minimum > 2;

/** The points of an outline or a wall, as a table. */
export function PointsField({ schema, path }: { schema: z.ZodArray; path: Path }): ReactElement {
  const [points = [], setPoints] = useField<Point[] | undefined>(path);
  const problem = useProblem(path);
  const { title, unit } = infoOf(schema);
  const { minimum, maximum } = lengthLimits(schema);
  const closed = isClosed(schema);
  const noun = closed ? "Corner" : "Point";
  const axes = axesOf(schema);
  const inSpace = isInSpace(schema);
  const canImport = unit === "m" && !inSpace;

  function insertAfter(index: number): void {
    if (inSpace) return setPoints(points.toSpliced(index + 1, 0, pointAfter(points, index)));
    const from = points[index];
    // Past its last point a wall goes straight on, by a quarter of its length.
    const to = points[index + 1] ?? (closed ? points[0] : [from[0] + (from[0] - points[0][0]) / 2, from[1]]);
    setPoints(points.toSpliced(index + 1, 0, [tidy((from[0] + to[0]) / 2), tidy((from[1] + to[1]) / 2)]));
  }

  return (
    <div
      className={inSpace ? "in-space" : undefined}
      role={closed ? "group" : undefined}
      aria-label={closed ? title : undefined}
      data-import={canImport ? JSON.stringify(path) : undefined}
    >
      <div className="corner corner-heading" aria-hidden="true">
        <span>
          {points.length} {noun.toLowerCase()}
          {points.length !== 1 && "s"}
        </span>
        {axes.map((axis) => (
          <span key={axis}>
            {axis} ({shownUnit(unit)})
          </span>
        ))}
      </div>
      <div className="corners">
        {points.map((point, index) => (
          <Corner
            key={index}
            name={`${noun} ${index + 1}`}
            axes={axes}
            point={point}
            unit={unit}
            onChange={(moved) => setPoints(points.with(index, moved))}
            onInsert={points.length < maximum ? () => insertAfter(index) : undefined}
            onRemove={points.length > minimum ? () => setPoints(points.toSpliced(index, 1)) : undefined}
          />
        ))}
      </div>
      <FieldProblem message={problem} />
      {canImport && <ImportButton into={path} label="Import from DXF or CSV" />}
    </div>
  );
}
