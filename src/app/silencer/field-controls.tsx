import type { CSSProperties, ReactElement } from "react";
import { QUANTITIES } from "../scene/colour-scale";
import { ViewControls } from "../scene/view-controls";
import { setView, useView } from "./view-state";

const DEEPEST_SLICE = 0.95;

export function FieldControls({ onResetCamera }: { onResetCamera: () => void }): ReactElement {
  const view = useView();
  const { slice } = view;
  return (
    <ViewControls quantities={QUANTITIES} view={view} onChange={setView} onResetCamera={onResetCamera}>
      <label title="Cuts off the inlet end, to bare the section">
        Slice
        <input
          type="range"
          min={0}
          max={DEEPEST_SLICE}
          step={0.01}
          value={slice}
          aria-valuetext={`${Math.round(100 * slice)} %`}
          style={{ "--filled": `${(100 * slice) / DEEPEST_SLICE}%` } as CSSProperties}
          onChange={({ target }) => setView({ slice: target.valueAsNumber })}
        />
      </label>
    </ViewControls>
  );
}
