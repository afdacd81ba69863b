import type { ReactElement } from "react";
import type { z } from "zod";
import type { Point } from "../../geometry/mesh";
import { infoOf, lengthLimits } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import { ImportButton } from "../files/file-buttons";
import { useField, useProblem } from "./form";
import { FieldProblem } from "./group";
import { IconButton } from "./icon-button";
import { axesOf } from "./schema-values";
import { useTypedValue } from "./typed-value";
import { formatQuantity, parseQuantity, shownUnit } from "./units";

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

function Corner({ name, axes, point: [y, z], unit, onChange, onInsert, onRemove }: CornerProps): ReactElement {
  const read = (text: string): ReturnType<typeof parseQuantity> => parseQuantity(text, unit);
  const first = useTypedValue(formatQuantity(y, unit), read, (value) => onChange([value, z]));
  const second = useTypedValue(formatQuantity(z, unit), read, (value) => onChange([y, value]));
  return (
    <>
      <div className="corner">
        <span>{name}</span>
        <input {...first.input} className="number" aria-label={`${name} ${axes[0]}`} aria-invalid={!!first.error} />
        <input {...second.input} className="number" aria-label={`${name} ${axes[1]}`} aria-invalid={!!second.error} />
        <IconButton icon="plus" label={`Add after ${name}`} disabled={!onInsert} onClick={onInsert} />
        <IconButton icon="close" label={`Remove ${name}`} disabled={!onRemove} onClick={onRemove} />
      </div>
      <FieldProblem message={first.error ?? second.error} />
    </>
  );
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
  const canImport = unit === "m";

  function insertAfter(index: number): void {
    const from = points[index];
    // Past its last point a wall goes straight on, by a quarter of its length.
    const to = points[index + 1] ?? (closed ? points[0] : [from[0] + (from[0] - points[0][0]) / 2, from[1]]);
    setPoints(points.toSpliced(index + 1, 0, [tidy((from[0] + to[0]) / 2), tidy((from[1] + to[1]) / 2)]));
  }

  return (
    <div
      role={closed ? "group" : undefined}
      aria-label={closed ? title : undefined}
      data-import={canImport ? JSON.stringify(path) : undefined}
    >
      <div className="corner corner-heading" aria-hidden="true">
        <span>
          {points.length} {noun.toLowerCase()}
          {points.length !== 1 && "s"}
        </span>
        <span>
          {axes[0]} ({shownUnit(unit)})
        </span>
        <span>
          {axes[1]} ({shownUnit(unit)})
        </span>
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
