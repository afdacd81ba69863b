import type { ReactElement, ReactNode } from "react";
import type { Cut } from "../../studies/silencer/result";
import { Choice } from "../controls/choice";
import { IconButton } from "../controls/icon-button";
import { CUTS } from "./presentation";

interface View<Shown> {
  quantity: Shown;
  cut: Cut;
  playing: boolean;
}

interface Props<Shown extends string> {
  quantities: Readonly<Record<Shown, string>>;
  view: View<Shown>;
  onChange: (change: Partial<View<Shown>>) => void;
  /** Absent for a flat view, which has neither a camera nor a cut. */
  onResetCamera?: () => void;
  /** The view's own controls. */
  children?: ReactNode;
}

/** The row beneath a view of a sound field. */
export function ViewControls<Shown extends string>(props: Props<Shown>): ReactElement {
  const { quantities, view, onChange, onResetCamera, children } = props;
  const { quantity, cut, playing } = view;
  return (
    <div className="view-controls">
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        disabled={quantity !== "instant"}
        onClick={() => onChange({ playing: !playing })}
      />
      <Choice
        label="Quantity"
        choices={quantities}
        value={quantity}
        onChange={(next) => onChange({ quantity: next })}
      />
      {onResetCamera && <Choice label="Cut" choices={CUTS} value={cut} onChange={(next) => onChange({ cut: next })} />}
      {children}
      {onResetCamera && <IconButton icon="frame" label="Reset the camera" onClick={onResetCamera} />}
    </div>
  );
}
