import { useThree } from "@react-three/fiber";
import { useEffect, useRef } from "react";
import type { FieldMaterial } from "./field-material";
import { runPhase } from "./phase-clock";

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
