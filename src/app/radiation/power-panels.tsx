import type { Data } from "plotly.js";
import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { abs } from "../../numerics/complex";
import type { RadiationMode, RadiationResult } from "../../studies/radiation/result";
import { fixed } from "../field/wording";
import { axisStyle, BASE_LAYOUT, type Figure } from "../plots/figure";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { THEME } from "../plots/theme";
import { Panel } from "../shell/panel";
import { tone, useShown } from "./results";
import { figures, modeName, toneOf } from "./wording";

const watts = (power: number): string => (power === 0 ? "0" : power.toExponential(2).replaceAll("-", "−"));

function balanceFigure({ power, instabilities }: RadiationResult, sheds: boolean): Figure {
  const rest = sheds || instabilities.length ? "To vortices" : "Imbalance";
  const parts = { Incident: power.incident, Reflected: power.reflected, Radiated: power.radiated, [rest]: power.shed };
  const shares = Object.values(parts).map((part) => (100 * part) / power.incident);
  const bars: Data = {
    type: "bar",
    orientation: "h",
    y: Object.entries(parts).map(([name, part], i) => `${name} ${fixed(shares[i], 2)}%<br>${watts(part)} W`),
    x: shares,
    marker: { color: [THEME.stale, THEME.accent, THEME.accent, THEME.lining] },
    hoverinfo: "skip",
    showlegend: false,
  };
  return {
    data: [bars],
    layout: {
      ...BASE_LAYOUT,
      margin: { l: 130, r: 20, t: 8, b: 40 },
      bargap: 0.45,
      xaxis: { ...axisStyle("% of the incident power"), zeroline: true, zerolinecolor: THEME.axis },
      yaxis: { ...axisStyle(""), autorange: "reversed", automargin: true },
    },
  };
}

export function BalancePanel(): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const flows = Boolean(study?.pipe.mach || study?.core?.mach || study?.outerMach);
  const figure = useMemo(() => result && balanceFigure(result, flows), [result, flows]);
  return (
    <Panel
      title="Power balance"
      className="balance"
      subtitle={study && toneOf(study)}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("balance"),
        png: figure && study && (() => figureToPng(figure, shown.caption(`power balance, ${toneOf(study)}`))),
        csv:
          result &&
          (() => toCsv(Object.entries(result.power).map(([name, value]) => ({ name: `${name}_w`, values: [value] })))),
      }}
    >
      <div className="stage">{figure && <Plot figure={figure} />}</div>
    </Panel>
  );
}

function modesCsv(modes: readonly RadiationMode[]): string {
  const rows = modes.map((mode) => [
    mode.duct,
    mode.n,
    mode.cutOn,
    Number(mode.propagates),
    ...mode.amplitude,
    mode.power,
  ]);
  const names = ["duct", "n", "cut_on_hz", "propagates", "amplitude_re", "amplitude_im", "power_w"];
  return toCsv(names.map((name, i) => ({ name, values: rows.map((row) => row[i]) })));
}

export function ModePanel(): ReactElement {
  const { result, study, stale, busy, fileName } = useShown(tone);
  return (
    <Panel
      title="Returning modes"
      className="returning"
      subtitle={
        result?.endCorrection === undefined ? undefined : `End correction ${figures(1000 * result.endCorrection, 4)} mm`
      }
      busy={busy}
      stale={stale}
      exports={{ fileName: fileName("modes"), csv: result && (() => modesCsv(result.modes)) }}
    >
      <div className="table" tabIndex={0} role="group" aria-label="Modes in the pipe">
        {result && study && (
          <table>
            <thead>
              <tr>
                <th>Mode</th>
                <th>Cut-on (Hz)</th>
                <th>Amplitude (Pa)</th>
                <th>Power (W)</th>
                <th>% of incident</th>
              </tr>
            </thead>
            <tbody>
              {result.modes.map((mode, i) => (
                <tr key={i} className={i === result.incident ? "chosen" : undefined}>
                  <th>{modeName(study, mode)}</th>
                  <td>{fixed(mode.cutOn, 1)}</td>
                  <td>{figures(abs(mode.amplitude))}</td>
                  <td>{mode.propagates ? watts(mode.power) : "cut off"}</td>
                  <td>{fixed(mode.propagates ? (100 * mode.power) / result.power.incident : undefined, 2)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Panel>
  );
}
