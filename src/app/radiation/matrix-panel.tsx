import type { Data } from "plotly.js";
import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { abs, type Complex } from "../../numerics/complex";
import type { RadiationMode } from "../../studies/radiation/result";
import { Choice } from "../controls/choice";
import { fixed } from "../field/wording";
import { axisStyle, BASE_LAYOUT, type Figure } from "../plots/figure";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { colourScale } from "../scene/colour-scale";
import { Panel } from "../shell/panel";
import { Notice } from "./notice";
import { tone, useShown } from "./results";
import { type MatrixPart, setView, useView } from "./view-state";
import { modeName, toneOf } from "./wording";

const PARTS: Readonly<Record<MatrixPart, string>> = {
  size: "Magnitude",
  phase: "Phase (°)",
  re: "Real part",
  im: "Imaginary part",
};
const READINGS: Readonly<Record<MatrixPart, (value: Complex) => number>> = {
  size: abs,
  phase: ([re, im]) => (180 / Math.PI) * Math.atan2(im, re),
  re: ([re]) => re,
  im: ([, im]) => im,
};
const MATRICES = {
  reflection: { title: "Reflection matrix", across: "Arriving mode", down: "Returning mode" },
  impedance: { title: "Impedance matrix", across: "Mode of the velocity", down: "Mode of the pressure" },
};
/** Larger matrices have no room for their numbers, which a hover still gives. */
const MOST_WRITTEN = 8;

type Which = keyof typeof MATRICES;

function matrixFigure(which: Which, entries: (Complex | undefined)[][], names: string[], part: MatrixPart): Figure {
  const z = entries.map((row) => row.map((entry) => (entry ? READINGS[part](entry) : null)));
  const peak =
    part === "phase" ? 180 : z.flat().reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const { low, high, colours } = colourScale(part === "size" ? "amplitude" : "instant", { surfaces: [], peak }, "");
  const filled = [...names.keys()].filter((j) => entries[0][j]);
  const kept = z.map((row) => filled.map((j) => row[j]));
  const cells = {
    type: "heatmap",
    x: filled.map((j) => names[j]),
    y: names,
    z: kept,
    zmin: low,
    zmax: high,
    xgap: 1,
    ygap: 1,
    colorscale: colours.map((colour, i) => [i / (colours.length - 1), colour]),
    colorbar: { thickness: 12, outlinewidth: 0 },
    text: kept.map((row) => row.map((value) => fixed(value, part === "phase" ? 1 : 3))),
    texttemplate: names.length > MOST_WRITTEN ? "" : "%{text}",
    textfont: { size: 11 },
    hovertemplate: "%{z:.4~g} in %{y} from %{x}<extra></extra>",
  };
  const axis = { type: "category", showgrid: false, automargin: true } as const;
  return {
    data: [cells as unknown as Data],
    layout: {
      ...BASE_LAYOUT,
      margin: { l: 60, r: 12, t: 8, b: 40 },
      xaxis: { ...axisStyle(MATRICES[which].across), ...axis },
      yaxis: { ...axisStyle(MATRICES[which].down), ...axis, autorange: "reversed" },
    },
  };
}

function matrixCsv(entries: (Complex | undefined)[][], modes: readonly RadiationMode[]): string {
  const rows = entries.flatMap((row, i) =>
    row.flatMap((entry, j) => (entry ? [[modes[i].duct, modes[i].n, modes[j].duct, modes[j].n, ...entry]] : [])),
  );
  const names = ["row_duct", "row_n", "column_duct", "column_n", "re", "im"];
  return toCsv(names.map((name, i) => ({ name, values: rows.map((row) => row[i]) })));
}

export function MatrixPanel({ which }: { which: Which }): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const parts = useView((view) => view.parts);
  const part = parts[which];
  const { title } = MATRICES[which];
  const plot = useMemo(() => {
    if (!result || !study) return undefined;
    const { modes, reflectionMatrix, impedanceMatrix } = result;
    // A mode that is cut off never arrives.
    const arriving = reflectionMatrix.map((row) => row.map((entry, j) => (modes[j].propagates ? entry : undefined)));
    const entries = which === "reflection" ? arriving : impedanceMatrix;
    const names = modes.map((mode) => modeName(study, mode));
    const subject = `${title.toLowerCase()}, ${PARTS[part].toLowerCase()}, ${toneOf(study)}`;
    return entries && { entries, modes, subject, figure: matrixFigure(which, entries, names, part) };
  }, [result, study, which, part, title]);

  return (
    <Panel
      title={title}
      className={`${which}-matrix`}
      tools={
        <Choice
          label={`Part of the ${which}`}
          choices={PARTS}
          value={part}
          onChange={(next) => setView({ parts: { ...parts, [which]: next } })}
        />
      }
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName(`${which}-matrix`),
        png: plot && (() => figureToPng(plot.figure, shown.caption(plot.subject))),
        csv: plot && (() => matrixCsv(plot.entries, plot.modes)),
      }}
    >
      <div className="stage">
        {plot && <Plot figure={plot.figure} />}
        {result && !plot && (
          <p className="placeholder">
            The impedance matrix is that of a single pipe in one gas at rest. The reflection matrix describes this end.
          </p>
        )}
        {which === "reflection" && <Notice line={tone} stale={stale} explains />}
      </div>
    </Panel>
  );
}
