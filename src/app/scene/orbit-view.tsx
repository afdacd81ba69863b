import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { type Draw, Drawing } from "../plots/drawing";
import type { Orbit } from "./balloon";

interface Props {
  label: string;
  drawFrom: (orbit: Orbit, isDraft: boolean) => Draw;
  orbit: Orbit;
  onOrbit: (orbit: Orbit) => void;
}

/** A view that has changed within this time is drawn as a draft. */
const REST_MS = 350;
const RADIANS_PER_PIXEL = 0.01;
/** Each as a drag across and down, in pixels, and a magnification. */
const KEYS: Readonly<Record<string, readonly [number, number, number]>> = {
  ArrowLeft: [-15, 0, 1],
  ArrowRight: [15, 0, 1],
  ArrowUp: [0, -15, 1],
  ArrowDown: [0, 15, 1],
  "+": [0, 0, 1.25],
  "=": [0, 0, 1.25],
  "-": [0, 0, 0.8],
};

/** A drawing in 3-D that is turned by a drag or by keys. It fills a stage. */
export function OrbitView({ label, drawFrom, orbit, onOrbit }: Props): ReactElement {
  const [rested, setRested] = useState<Pick<Props, "drawFrom" | "orbit">>();
  useEffect(() => {
    const timer = setTimeout(() => setRested({ drawFrom, orbit }), REST_MS);
    return () => clearTimeout(timer);
  }, [drawFrom, orbit]);
  const isDraft = rested?.drawFrom !== drawFrom || rested.orbit !== orbit;
  const draw = useMemo(() => drawFrom(orbit, isDraft), [drawFrom, orbit, isDraft]);
  const grip = useRef({ x: 0, y: 0, orbit });
  const move = ({ turn, tilt, zoom }: Orbit, across: number, down: number, factor: number): void =>
    onOrbit({
      turn: turn - RADIANS_PER_PIXEL * across,
      tilt: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, tilt + RADIANS_PER_PIXEL * down)),
      zoom: Math.max(0.5, Math.min(5, zoom * factor)),
    });

  function onPointerDown({ button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    grip.current = { x: clientX, y: clientY, orbit };
  }

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const { x, y, orbit: before } = grip.current;
    if (currentTarget.hasPointerCapture(pointerId)) move(before, clientX - x, clientY - y, 1);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(orbit, ...KEYS[event.key]);
  }

  return (
    <div
      className="scene"
      style={{ touchAction: "pan-y", outlineOffset: -2 }}
      role="group"
      tabIndex={0}
      aria-label="3-D view. A drag or the arrow keys turn it; + and − zoom."
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      <Drawing label={label} draw={draw} />
    </div>
  );
}
