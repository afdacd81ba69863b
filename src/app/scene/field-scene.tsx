import { memo, type ReactElement, type Ref } from "react";
import type { FieldDrawing } from "../../studies/silencer/result";
import type { ColourScale } from "./colour-scale";
import { FieldBody } from "./field-body";
import { useFieldMaterial, usePhaseAnimation } from "./phase-animation";
import { type SceneHandle, Stage } from "./stage";

interface Props {
  field: FieldDrawing;
  scale: ColourScale;
  playing: boolean;
  handle: Ref<SceneHandle>;
  /** The inlet and the outlet if absent. */
  endNames?: readonly [string, string];
}

function Contents({ field, scale, playing, endNames }: Omit<Props, "handle">): ReactElement {
  const material = useFieldMaterial(scale);
  usePhaseAnimation(material, playing);
  return <FieldBody field={field} material={material} endNames={endNames} />;
}

function FieldScene({ handle, ...props }: Props): ReactElement {
  return (
    <Stage label="3-D cut-away" handle={handle}>
      <Contents {...props} />
    </Stage>
  );
}

export default memo(FieldScene);
