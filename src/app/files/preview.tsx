import { type ReactElement, useMemo } from "react";
import { boxOf } from "../../formats/import/polylines";
import type { Preview } from "../../formats/import/reading";
import type { MeshBody } from "../../studies/exterior/body/imported";
import { type Measurement, QUANTITIES } from "../../studies/measurements";
import { axisStyle, BASE_LAYOUT, type Figure } from "../plots/figure";
import { Plot } from "../plots/plot";
import { SERIES_COLOURS, THEME } from "../plots/theme";
import { UNITS } from "./measured";
import type { Imported, Target } from "./targets";

const SHOWN = { rows: 5, columns: 12, letters: 40 };

/** The start of the table, in the user's own text, with the columns' numbers that the questions use. */
export function TablePreview({ preview: { header, rows } }: { preview: Preview }): ReactElement {
  const cut = (cells: string[]): string[] => cells.slice(0, SHOWN.columns).map((cell) => cell.slice(0, SHOWN.letters));
  return (
    <div className="import-table" tabIndex={0} role="group" aria-label="The first rows">
      <table>
        <thead>
          <tr>
            {cut(header).map((cell, i) => (
              <th key={i}>
                <span className="note">{i + 1}</span> {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, SHOWN.rows).map((row, i) => (
            <tr key={i}>
              {cut(row).map((cell, j) => (
                <td key={j}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Outline({ points }: { points: [number, number][] }): ReactElement {
  const { low, high, width, height } = boxOf(points);
  return (
    <svg className="outline" viewBox={`${low[0]} ${-high[1]} ${width || height} ${height || width}`} aria-hidden="true">
      <polyline points={points.map(([x, y]) => `${x},${-y}`).join(" ")} />
    </svg>
  );
}

const FRAME = { margin: { l: 56, r: 16, t: 8, b: 38 }, hovermode: false } as const;

function curveFigure({ quantity, frequencies, values }: Measurement): Figure {
  const names = quantity === "impedance" ? ["Resistance", "Reactance"] : [""];
  const unit = UNITS[quantity].trim();
  return {
    data: names.map((name, part) => ({
      type: "scatter",
      mode: frequencies.length < 60 ? "lines+markers" : "lines",
      name,
      x: frequencies,
      y: values.map((value) => [value].flat()[part]),
      line: { color: part ? SERIES_COLOURS[0] : THEME.accent, width: 1.5 },
    })),
    layout: {
      ...BASE_LAYOUT,
      ...FRAME,
      showlegend: names.length > 1,
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
      xaxis: axisStyle("Frequency (Hz)"),
      yaxis: axisStyle(QUANTITIES[quantity] + (unit && ` (${unit})`)),
    },
  };
}

function shapeFigure(points: [number, number][], { axes, closed }: NonNullable<Target["plane"]>): Figure {
  const line = closed ? [...points, points[0]] : points;
  const [x, y] = [0, 1].map((axis) => line.map((point) => 1000 * point[axis]));
  const [across, up] = axes.map((axis) => ({
    ...axisStyle(`${axis} (mm)`),
    zeroline: true,
    zerolinecolor: THEME.axis,
  }));
  return {
    data: [{ type: "scatter", mode: "lines+markers", x, y, line: { color: THEME.accent }, marker: { size: 4 } }],
    layout: { ...BASE_LAYOUT, ...FRAME, xaxis: across, yaxis: { ...up, scaleanchor: "x" } },
  };
}

const MOST_DRAWN_TRIANGLES = 10_000;

/** A wire frame, with z up and a colour for each face. What faces away is faint. */
function meshFigure({ vertices, faces }: MeshBody): Figure {
  const stride = Math.ceil(faces.reduce((sum, { triangles }) => sum + triangles.length, 0) / MOST_DRAWN_TRIANGLES);
  const projected = vertices.map(([x, y, z]) => [0.6 * x + 0.8 * y, 0.9 * z - 0.35 * x + 0.26 * y]);
  const isNear = (triangle: readonly number[]): boolean => {
    const [a, b, c] = triangle.map((at) => projected[at]);
    return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  };
  const parts = [false, true].flatMap((near) => faces.map(({ triangles }, face) => ({ near, triangles, face })));
  const data = parts.map(({ near, triangles, face }): Figure["data"][number] => {
    const drawn = triangles.filter((triangle, i) => i % stride === 0 && isNear(triangle) === near);
    const [x, y] = [0, 1].map((axis) =>
      drawn.flatMap(([a, b, c]) => [...[a, b, c, a].map((at) => projected[at][axis]), null]),
    );
    return {
      type: "scatter",
      mode: "lines",
      opacity: near ? 1 : 0.2,
      x,
      y,
      line: { color: SERIES_COLOURS[face % SERIES_COLOURS.length], width: 0.8 },
    };
  });
  const axes = { xaxis: { visible: false }, yaxis: { visible: false, scaleanchor: "x" } } as const;
  return { data, layout: { ...BASE_LAYOUT, ...FRAME, ...axes, showlegend: false } };
}

/** What was read, as the study will hold it. */
export function ValuePreview({ value, plane }: { value: Imported; plane?: Target["plane"] }): ReactElement {
  const figure = useMemo(() => {
    if ("faces" in value) return meshFigure(value);
    return "points" in value ? plane && shapeFigure(value.points, plane) : curveFigure(value);
  }, [value, plane]);
  return (
    <div className="import-plot" role="img" aria-label="Preview">
      {figure && <Plot figure={figure} />}
    </div>
  );
}
