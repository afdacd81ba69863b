import { Canvas, useFrame, useThree } from "@react-three/fiber";
import { type ReactElement, type ReactNode, type Ref, useEffect, useImperativeHandle, useMemo, useRef } from "react";
import type { Vector3 } from "three";
import { OrbitControls } from "three/examples/jsm/controls/OrbitControls.js";
import type { Draw } from "../plots/drawing";
import { useScheme } from "../plots/scheme";
import { FIELD_OF_VIEW, HOME } from "./framing";
import { detectGraphics } from "./graphics";
import { colourScene } from "./scene-colours";

export interface SceneHandle {
  /** Draws the view as it stands, as large as fits. */
  draw: Draw;
  resetCamera(): void;
}

interface Props {
  /** What it shows, for those who cannot see it. */
  label: string;
  handle: Ref<SceneHandle>;
  /** Where the camera starts. */
  home?: Vector3;
}

const GL = { alpha: false, powerPreference: "default" } as const;
const ZOOMS: Readonly<Record<string, number>> = { "+": 0.8, "=": 0.8, "-": 1.25 };
const CAMERA = { fov: FIELD_OF_VIEW, near: 0.5, far: 100 };

function Rig({ label, handle }: Props): null {
  const get = useThree((state) => state.get);
  const orbit = useRef<OrbitControls>(null);

  useFrame(({ scene }) => colourScene(scene, useScheme.getState()));
  useEffect(
    () =>
      // Drawn at once, since printing waits for no frame.
      useScheme.subscribe((scheme) => {
        const { gl, scene, camera } = get();
        colourScene(scene, scheme);
        gl.render(scene, camera);
      }),
    [get],
  );

  useEffect(() => {
    const { camera, gl, invalidate } = get();
    const controls = (orbit.current = new OrbitControls(camera, gl.domElement));
    Object.assign(controls, { minDistance: 2, maxDistance: 40, keyRotateSpeed: 20 });
    controls.addEventListener("change", () => invalidate());
    controls.listenToKeyEvents(gl.domElement);
    gl.domElement.setAttribute("tabindex", "0");
    gl.domElement.setAttribute("role", "img");
    gl.domElement.setAttribute("aria-label", `${label}. Arrow keys move it; with Shift they turn it; + and − zoom.`);
    function zoom({ key, ctrlKey, metaKey }: KeyboardEvent): void {
      if (!(key in ZOOMS) || ctrlKey || metaKey) return;
      camera.position.sub(controls.target).multiplyScalar(ZOOMS[key]).add(controls.target);
      controls.update();
    }
    gl.domElement.addEventListener("keydown", zoom);
    return () => {
      gl.domElement.removeEventListener("keydown", zoom);
      controls.dispose();
    };
  }, [get, label]);

  useImperativeHandle(handle, () => ({
    resetCamera: () => orbit.current?.reset(),
    draw(context, width, height) {
      const { gl, scene, camera, size } = get();
      const zoom = Math.min(width / size.width, height / size.height);
      const [drawnWidth, drawnHeight] = [zoom * size.width, zoom * size.height];
      const ratio = gl.getPixelRatio();
      // The buffer can be read only in the task that drew it.
      gl.setPixelRatio(zoom * context.getTransform().a);
      colourScene(scene, "light");
      gl.render(scene, camera);
      context.drawImage(gl.domElement, (width - drawnWidth) / 2, (height - drawnHeight) / 2, drawnWidth, drawnHeight);
      gl.setPixelRatio(ratio);
      colourScene(scene, useScheme.getState());
      gl.render(scene, camera);
    },
  }));

  return null;
}

/** Draws only when something has changed, and animates at a rate that the graphics can afford. */
export function Stage({ children, home = HOME, ...props }: Props & { children: ReactNode }): ReactElement {
  const camera = useMemo(() => ({ ...CAMERA, position: home.toArray() }), [home]);
  const isSoftware = detectGraphics() === "software";
  return (
    <Canvas frameloop="demand" flat dpr={isSoftware ? 1 : [1, 2]} camera={camera} gl={GL}>
      <Rig {...props} />
      {children}
    </Canvas>
  );
}
