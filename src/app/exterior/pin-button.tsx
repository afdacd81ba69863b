import type { ReactElement } from "react";
import { tone, useShown } from "./lines";
import { pinDesign } from "./results";

export function PinButton(): ReactElement {
  const { result, stale } = useShown(tone);
  return (
    <button title="Keep this design's curves, to compare" disabled={stale || !result} onClick={pinDesign}>
      Pin
    </button>
  );
}
