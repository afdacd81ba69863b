import { useThree } from "@react-three/fiber";
import { useEffect, useLayoutEffect, useMemo, useRef } from "react";
import type { ColourScale } from "./colour-scale";
import { FieldMaterial } from "./field-material";
import { runPhase } from "./phase-clock";

export function useFieldMaterial(scale: ColourScale): FieldMaterial {
  const invalidate = useThree((state) => state.invalidate);
  const material = useMemo(() => new FieldMaterial(), []);
  useEffect(() => () => material.dispose(), [material]);
  useLayoutEffect(() => {
    material.setScale(scale);
    invalidate();
  }, [material, scale, invalidate]);
  return material;
}

export function usePhaseAnimation(material: FieldMaterial, playing: boolean): void {
  const invalidate = useThree((state) => state.invalidate);
  const phase = useRef(0);
  useEffect(() => {
    if (!playing) return undefined;
    return runPhase((step) => {
      material.setPhase((phase.current += step));
      invalidate();
    });
  }, [material, playing, invalidate]);
}
