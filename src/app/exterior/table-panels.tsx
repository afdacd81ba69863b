import type { ReactElement, ReactNode } from "react";
import { type Column, toCsv } from "../../formats/csv";
import { exteriorColumns, portColumns, refinementColumns, shellModeColumns } from "../../formats/exterior-csv";
import { abs } from "../../numerics/complex";
import { isCollocated } from "../../studies/exterior/collocation/checks";
import { portsOf } from "../../studies/exterior/flow/plan";
import { decibels, powerLevel } from "../../studies/exterior/levels";
import { fixed } from "../field/wording";
import { Panel } from "../shell/panel";
import { tone, useShown } from "./lines";
import { PinButton } from "./pin-button";
import { setView } from "./view-state";
import { figures, outgoingName, percent, toneName } from "./wording";

interface Props {
  title: string;
  /** For the panel and its file. */
  name: string;
  subtitle?: string;
  tools?: ReactNode;
  heads: string[];
  rows: ReactNode[][];
  columns?: () => Column[];
}

function TablePanel({ title, name, subtitle, tools, heads, rows, columns }: Props): ReactElement {
  const { busy, stale, fileName } = useShown(tone);
  const exports = { fileName: fileName(name), csv: columns && (() => toCsv(columns())) };
  return (
    <Panel {...{ title, subtitle, tools, busy, stale, exports }} className={name}>
      <div className="table" role="group" tabIndex={0} aria-label={`${title}, as a table`}>
        {rows.length > 0 && (
          <table>
            <thead>
              <tr>
                {heads.map((head) => (
                  <th key={head}>{head}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(([head, ...cells], i) => (
                <tr key={i}>
                  <th>{head}</th>
                  {cells.map((cell, j) => (
                    <td key={j}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Panel>
  );
}

const sized = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(2).replaceAll("-", "−") : figures(value);

export function ReadingsPanel({ pins }: { pins?: boolean }): ReactElement {
  const { result, study } = useShown(tone);
  const unit = study?.body.shape === "endless" ? "W/m" : "W";
  const { radiated, input, absorbed, reflected } = result?.power ?? {};
  const powers = {
    [`${study && result && outgoingName(study, result)} power`]: radiated,
    "Put in": input,
    Absorbed: absorbed,
    Reflected: reflected,
  };
  const rows = [
    ...Object.entries(powers).flatMap(([name, watts]) =>
      watts ? [[name, `${sized(watts)} ${unit}`, watts > 0 ? fixed(powerLevel(watts), 1) : "", ""]] : [],
    ),
    ...(result?.microphones ?? []).map((pressure, i) => [
      `Microphone ${i + 1}`,
      `${sized(abs(pressure))} Pa`,
      fixed(decibels(pressure), 1),
      fixed((180 / Math.PI) * Math.atan2(pressure[1], pressure[0]), 1),
    ]),
  ];
  return (
    <TablePanel
      title="Power and microphones"
      name="readings"
      subtitle={result && toneName(result)}
      tools={pins && <PinButton />}
      heads={["Quantity", "Value", "Level (dB)", "Phase (°)"]}
      rows={rows}
      columns={result && (() => exteriorColumns(result))}
    />
  );
}

export function ConvergencePanel(): ReactElement {
  const { result, study } = useShown(tone);
  const exact = result?.exactError;
  return (
    <TablePanel
      title="Convergence"
      name="convergence"
      subtitle={exact === undefined ? undefined : `true error outside: ${percent(exact)}`}
      heads={[
        "Elements",
        "Unknowns",
        study && isCollocated(study) ? "Far-field error" : "Surface error",
        "Observed order",
      ]}
      rows={(result?.refinements ?? []).map(({ elements, unknowns, error, order }) => [
        elements,
        unknowns,
        percent(error),
        fixed(order, 2),
      ])}
      columns={result && (() => refinementColumns(result))}
    />
  );
}

export function PortPanel(): ReactElement | null {
  const { result, study } = useShown(tone);
  const ports = result?.ports;
  if (!study || !ports?.length) return null;
  return (
    <TablePanel
      title="Duct ports"
      name="ports"
      subtitle="the waves that go back down each duct"
      heads={["Port", "Mode", "Amplitude (Pa)", "Power (W)"]}
      rows={ports.map(({ port, m, n, amplitude, power }) => [
        portsOf(study)[port].on,
        `(${figures(m)}, ${n})`,
        sized(abs(amplitude)),
        sized(power),
      ])}
      columns={() => portColumns(ports)}
    />
  );
}

export function ShellModePanel(): ReactElement | null {
  const modes = useShown(tone).result?.shellModes;
  if (!modes?.length) return null;
  const show = (i: number): ReactElement => (
    <button
      className="quiet"
      aria-label={`Show mode ${i + 1}`}
      onClick={() => setView({ page: "sound", layer: `mode${i}` })}
    >
      Show
    </button>
  );
  return (
    <TablePanel
      title="Natural modes"
      name="natural-modes"
      heads={["Mode", "In a vacuum (Hz)", "In the fluid (Hz)", "Shape"]}
      rows={modes.map(({ dry, wet }, i) => [i + 1, figures(dry, 4), figures(wet, 4), show(i)])}
      columns={() => shellModeColumns(modes)}
    />
  );
}
