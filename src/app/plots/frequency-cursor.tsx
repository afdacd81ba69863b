import { type KeyboardEvent, type ReactElement, useEffect, useRef } from "react";
import { nearestIndex } from "../controls/slider-scale";
import { tidy } from "../../studies/wording";
import type { Range } from "./ticks";

export interface FrequencyAxis {
  /** Hz. */
  range: Range;
  logarithmic: boolean;
}

interface Props {
  axis: FrequencyAxis;
  /** The plot's, in pixels. */
  margin: { l: number; r: number; t: number; b: number };
  /** Ascending. */
  frequencies: readonly number[];
  value: number;
  onPick: (frequency: number) => void;
  /** For a cursor over another quantity. */
  label?: string;
  unit?: string;
}

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** A line over a plot, placed by click, drag or keys. It is not part of the figure, so moving it redraws nothing. */
export function FrequencyCursor(props: Props): ReactElement {
  const { axis, margin, frequencies, value, onPick, label = "Picked frequency", unit = "Hz" } = props;
  const area = useRef<HTMLDivElement>(null);
  const { logarithmic, range } = axis;
  const [low, high] = logarithmic ? range.map(Math.log) : range;
  const fraction = ((logarithmic ? Math.log(value) : value) - low) / (high - low);

  // Listening on the whole plot, rather than covering it, leaves Plotly its hover labels.
  useEffect(() => {
    const plot = area.current?.parentElement;
    if (!plot) return undefined;
    function pick(event: PointerEvent): void {
      if (!plot || !area.current) return;
      if (event.type === "pointerdown" && event.button === 0) plot.setPointerCapture(event.pointerId);
      if (!plot.hasPointerCapture(event.pointerId)) return;
      const { left, width } = area.current.getBoundingClientRect();
      const place = low + ((event.clientX - left) / width) * (high - low);
      onPick(frequencies[nearestIndex(frequencies, logarithmic ? Math.exp(place) : place)]);
    }
    const types = ["pointerdown", "pointermove"] as const;
    types.forEach((type) => plot.addEventListener(type, pick));
    return () => types.forEach((type) => plot.removeEventListener(type, pick));
  }, [low, high, logarithmic, frequencies, onPick]);

  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const index = nearestIndex(frequencies, value) + KEY_STEPS[event.key];
    onPick(frequencies[Math.max(0, Math.min(frequencies.length - 1, index))]);
  }

  return (
    <div ref={area} className="plot-area" style={{ inset: `${margin.t}px ${margin.r}px ${margin.b}px ${margin.l}px` }}>
      <div
        className="cursor"
        style={{ left: `${100 * Math.max(0, Math.min(1, fraction))}%` }}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={frequencies[0]}
        aria-valuemax={frequencies.at(-1)}
        aria-valuenow={value}
        aria-valuetext={`${tidy(value, 6)} ${unit}`}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
