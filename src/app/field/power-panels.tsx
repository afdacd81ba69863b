import type { ReactElement } from "react";
import { toCsv } from "../../formats/csv";
import type { FieldMode, FieldResult } from "../../studies/field/result";
import { Panel } from "../shell/panel";
import { sound, useShown } from "./results";
import { fixed, levelOf } from "./wording";

const PARTS = {
  incident: "Incident",
  source: "From sources",
  reflected: "Reflected",
  absorbed: "Absorbed",
  transmitted: "Transmitted",
  radiated: "Radiated",
} as const;

type Part = keyof typeof PARTS;

const ENDS = { inlet: "Inlet", outlet: "Outlet" };

const powerUnit = (result?: FieldResult): string => (result?.symmetry === "plane" ? "W/m" : "W");
const watts = (power: number): string => (power === 0 ? "0" : power.toExponential(2).replaceAll("-", "−"));
const suppliedTo = ({ power }: FieldResult): number => power.incident + power.source;

function Share({ share }: { share: number }): ReactElement {
  return (
    <td className="share">
      <span style={{ width: `${100 * Math.max(0, Math.min(1, share || 0))}%` }} />
      {share !== 0 && Math.abs(share) < 1e-4
        ? (100 * share).toExponential(0).replaceAll("-", "−")
        : fixed(100 * share, 2)}
    </td>
  );
}

export function BalancePanel(): ReactElement {
  const { result, stale, busy, fileName } = useShown(sound);
  const parts = (Object.keys(PARTS) as Part[]).filter((part) => result?.power[part]);
  // With no mode coming in, nothing is reflected or transmitted: sound just leaves by one end or the other.
  const names = result?.power.incident
    ? PARTS
    : { ...PARTS, reflected: "Out of the inlet", transmitted: "Out of the outlet" };
  const loss = result?.transmissionLoss;
  return (
    <Panel
      title="Power balance"
      className="balance"
      subtitle={loss === undefined ? undefined : `TL ${fixed(loss, 2)} dB`}
      busy={busy}
      stale={stale}
      exports={{
        fileName: fileName("balance"),
        csv: result && (() => toCsv(Object.entries(result.power).map(([name, value]) => ({ name, values: [value] })))),
      }}
    >
      <div className="table" tabIndex={0} role="group" aria-label="Powers">
        {result && (
          <table>
            <thead>
              <tr>
                <th>Power</th>
                <th>{powerUnit(result)}</th>
                <th>% of supplied</th>
              </tr>
            </thead>
            <tbody>
              {parts.map((part) => (
                <tr key={part}>
                  <th>{names[part]}</th>
                  <td>{watts(result.power[part])}</td>
                  <Share share={result.power[part] / suppliedTo(result)} />
                </tr>
              ))}
              <tr title="What enters less what leaves and is absorbed. In shear or swirl, sound trades power with the flow.">
                <th>Imbalance</th>
                <td />
                <td>{fixed(100 * result.power.imbalance, 2)}</td>
              </tr>
              {result.microphones.length > 0 && (
                <tr className="subheading">
                  <th>Microphone</th>
                  <th>dB re 20 µPa</th>
                  <th>Phase (°)</th>
                </tr>
              )}
              {result.microphones.map((pressure, i) => (
                <tr key={i}>
                  <th>M{i + 1}</th>
                  <td>{fixed(levelOf(pressure), 2)}</td>
                  <td>{fixed((180 / Math.PI) * Math.atan2(pressure[1], pressure[0]), 1)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Panel>
  );
}

function modesCsv(modes: readonly FieldMode[]): string {
  const waves = modes.flatMap((mode) =>
    (["incoming", "outgoing"] as const).map((way) => {
      const { wavenumber, amplitude, power } = mode[way];
      return [mode.end, mode.radialOrder, way, Number(mode.isCutOn), ...wavenumber, ...amplitude, power];
    }),
  );
  const names = "end radial_order way cut_on wavenumber_re wavenumber_im amplitude_re amplitude_im power_w".split(" ");
  return toCsv(names.map((name, i) => ({ name, values: waves.map((wave) => wave[i]) })));
}

export function ModePanel(): ReactElement {
  const { result, stale, busy, fileName } = useShown(sound);
  const modes = result?.modes.filter(({ isCutOn, incoming }) => isCutOn || Math.hypot(...incoming.amplitude) > 0) ?? [];
  return (
    <Panel
      title="Modal powers"
      className="modal-powers"
      busy={busy}
      stale={stale}
      exports={{ fileName: fileName("modes"), csv: result?.modes.length ? () => modesCsv(result.modes) : undefined }}
    >
      <div className="table" tabIndex={0} role="group" aria-label="Modes at the ends">
        {result && modes.length === 0 && (
          <p className="placeholder">
            {result.modes.length ? "No mode propagates at either end." : "No modes are counted at the ends."}
          </p>
        )}
        {result && modes.length > 0 && (
          <table>
            <thead>
              <tr>
                <th title="Its end, then its azimuthal and radial orders">Mode</th>
                <th>In ({powerUnit(result)})</th>
                <th>Out ({powerUnit(result)})</th>
                <th>% of supplied</th>
              </tr>
            </thead>
            <tbody>
              {modes.map(({ end, radialOrder, isCutOn, incoming, outgoing }) => (
                <tr key={`${end} ${radialOrder}`}>
                  <th>
                    {ENDS[end]}{" "}
                    {result.symmetry === "plane" ? radialOrder : `(${fixed(result.order, 0)}, ${radialOrder})`}
                  </th>
                  <td>{watts(incoming.power)}</td>
                  <td>{watts(outgoing.power)}</td>
                  {isCutOn ? <Share share={outgoing.power / suppliedTo(result)} /> : <td>cut off</td>}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Panel>
  );
}
