import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import type { Point } from "../../../geometry/mesh";
import type { PulseStudy } from "../../../studies/pulse/schema";
import { formatQuantity } from "../../controls/units";
import { cssColour } from "../../plots/theme";
import { addProbe, moveProbe, probeColour, removeProbe } from "../probes";
import { useDocument } from "../view-state";
import type { Layout } from "./layout";

/** Shares of the duct's length and height. */
const KEY_STEPS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-0.02, 0],
  ArrowRight: [0.02, 0],
  ArrowDown: [0, -0.1],
  ArrowUp: [0, 0.1],
};

/** Pixels. A click that wobbles less does not move a probe. */
const SLACK = 3;

/** Lies over the duct. A click adds a probe, and each is a button that can be dragged or moved by keys. */
export function ProbeLayer({ duct, layout }: { duct: PulseStudy["duct"]; layout: Layout }): ReactElement {
  const probes = useDocument(({ study }) => study.probes) ?? [];
  const layer = useRef<HTMLDivElement>(null);
  const grip = useRef<Point>(undefined);
  const { left, top, width, height } = layout;

  function placeOf({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const box = layer.current?.getBoundingClientRect() ?? new DOMRect();
    return [(duct.length * (clientX - box.left)) / width, (duct.height * (box.bottom - clientY)) / height];
  }

  function drag(event: PointerEvent<HTMLElement>, index: number): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    if (grip.current && Math.hypot(event.clientX - grip.current[0], event.clientY - grip.current[1]) < SLACK) return;
    grip.current = undefined;
    moveProbe(index, placeOf(event));
  }

  function onKeyDown(event: KeyboardEvent, index: number): void {
    if (event.key === "Delete" || event.key === "Backspace") {
      // The last button is the one that goes, and the focus must not go with it.
      if (index === probes.length - 1) {
        const next = event.currentTarget.previousElementSibling ?? document.querySelector(".add-probe");
        if (next instanceof HTMLElement) next.focus();
      }
      return removeProbe(index);
    }
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const [along, up] = KEY_STEPS[event.key].map((step) => (event.shiftKey ? step / 5 : step));
    moveProbe(index, [probes[index][0] + along * duct.length, probes[index][1] + up * duct.height]);
  }

  const share = (value: number, size: number): string => `${100 * Math.max(0, Math.min(1, value / size))}%`;
  return (
    <div
      ref={layer}
      className="probe-layer"
      style={{ left, top, width, height }}
      onClick={(event) => event.target === event.currentTarget && addProbe(placeOf(event))}
    >
      {probes.map(([x, y], i) => (
        <button
          key={i}
          className="probe"
          aria-label={`Probe ${i + 1}`}
          title={`At ${formatQuantity(x, "m")}, ${formatQuantity(y, "m")} mm. Drag it or use the arrows; double-click or Delete removes it.`}
          style={{ left: share(x, duct.length), bottom: share(y, duct.height), borderColor: cssColour(probeColour(i)) }}
          onPointerDown={({ currentTarget, pointerId, clientX, clientY, button }) => {
            grip.current = [clientX, clientY];
            if (button === 0) currentTarget.setPointerCapture(pointerId);
          }}
          onPointerMove={(event) => drag(event, i)}
          onDoubleClick={() => removeProbe(i)}
          onKeyDown={(event) => onKeyDown(event, i)}
        >
          {i + 1}
        </button>
      ))}
    </div>
  );
}
