import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { Choice } from "../controls/choice";
import type { ExteriorLine } from "./lines";
import type { Placed, Probed } from "./plane";
import { setView, useDocument, useView } from "./view-state";
import { figures } from "./wording";

const PLANES = { none: "No plane", xy: "x-y plane", xz: "x-z plane", yz: "y-z plane" };
const REACHES = { auto: "Fitted", "1.5": "1.5× body", "3.0": "3× body", "6.0": "6× body", "12.0": "12× body" };

export function PlaneControls({ placed, children }: { placed?: Placed; children?: ReactNode }): ReactElement {
  const { plane, offset, reach } = useView();
  const isInside = useDocument(({ study }) => study.side === "inside");
  const label = placed ? `${placed.axis} = ${figures(Number(placed.at.toFixed(6)))} m` : "";
  return (
    <div className="view-controls transport">
      <Choice label="Field plane" choices={PLANES} value={plane} onChange={(next) => setView({ plane: next })} />
      {plane !== "none" && (
        <>
          {children}
          {!isInside && (
            <Choice label="Plane size" choices={REACHES} value={reach} onChange={(next) => setView({ reach: next })} />
          )}
          <input
            type="range"
            aria-label="Plane position"
            aria-valuetext={label}
            style={{ "--filled": `${50 + 50 * offset}%` } as CSSProperties}
            min={-1}
            max={1}
            step={0.02}
            value={offset}
            onChange={({ target }) => setView({ offset: target.valueAsNumber })}
          />
          <span className="clock">{label}</span>
        </>
      )}
    </div>
  );
}

interface Props {
  line: Pick<ExteriorLine<unknown, unknown>, "useProgress"> & { runner: { start(): void; dispose(): void } };
  probed: Probed<unknown>;
}

/** Says why the plane is missing, late or not to be trusted. */
export function PlaneNotice({ line, probed: { lack, busy, placed } }: Props): ReactElement | null {
  const { fraction } = useStore(line.useProgress);
  if (lack) {
    return (
      <div className="notice" role="status">
        <span>{lack}</span>
        <button onClick={() => line.runner.start()}>Run again</button>
      </div>
    );
  }
  if (busy && fraction !== undefined) {
    return (
      <div className="notice">
        <span role="status">Filling the plane</span>
        <progress aria-label="Progress" value={fraction} />
        <button onClick={() => line.runner.dispose()}>Cancel</button>
      </div>
    );
  }
  return placed?.isCoarse ? (
    <div className="notice" role="status">
      <span>The plane has under four points to a wavelength, so its pattern may be false. Make it smaller.</span>
    </div>
  ) : null;
}
