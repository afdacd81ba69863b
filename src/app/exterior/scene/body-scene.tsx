import { useThree } from "@react-three/fiber";
import { memo, type ReactElement, type Ref, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { BackSide, BufferAttribute, BufferGeometry, DoubleSide, FrontSide, Matrix4, type Side, Vector3 } from "three";
import type { ExteriorStudy } from "../../../studies/exterior/schema";
import type { ColourScale } from "../../scene/colour-scale";
import { FIELD_OF_VIEW, HOME } from "../../scene/framing";
import { useFieldMaterial } from "../../scene/phase-animation";
import { runPhase } from "../../scene/phase-clock";
import { type SceneHandle, Stage } from "../../scene/stage";
import type { Room } from "../plane";
import { Lines, Marks } from "./marks";
import type { Painted, Painting, Triangles } from "./painting";

interface Props {
  study: ExteriorStudy;
  room: Room;
  painting: Painting;
  meshLines?: Float32Array;
  /** Whether the values are complex, and so have a phase. */
  hasPhase: boolean;
  playing: boolean;
  handle: Ref<SceneHandle>;
}

/** Higher than for a duct, so that a level plane is seen well. */
const ABOVE = HOME.clone()
  .setY(0.8 * HOME.length())
  .setLength(HOME.length());

/** Radians about z, so that the camera sees an intake's mouth and a flat body's face. */
const TURNS: Partial<Record<ExteriorStudy["body"]["shape"], number>> = {
  nacelle: -0.15,
  plate: -1.4,
  disc: -1.4,
  diffuser: -1.4,
};

/** Of the body's size: how far the greatest displacement is drawn. */
const SWING = 0.08;

/** The side that shows a room's far walls and leaves out its near ones. */
function farSideOf({ positions, triangles }: Triangles): Side {
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    [a, b, c].forEach((corner, n) => corner.fromArray(positions, 3 * triangles[i + n]));
    volume += a.dot(b.cross(c));
  }
  return volume > 0 ? BackSide : FrontSide;
}

interface SkinProps extends Painted {
  scale: ColourScale;
  motion?: Float32Array;
  isRoom?: boolean;
  /** Calls back with the phase, now and as it turns, until the returned function is called. */
  follow: (listener: (phase: number) => void) => () => void;
}

function Skin({ shape, values, scale, motion, isRoom, follow }: SkinProps): ReactElement {
  const invalidate = useThree((state) => state.invalidate);
  const material = useFieldMaterial(scale);
  const geometry = useMemo(() => {
    const made = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(shape.positions.slice(), 3))
      .setAttribute("pressure", new BufferAttribute(new Float32Array((2 * shape.positions.length) / 3), 2))
      .setIndex(new BufferAttribute(shape.triangles, 1));
    made.computeVertexNormals();
    made.computeBoundingSphere();
    return made;
  }, [shape]);
  useEffect(() => () => geometry.dispose(), [geometry]);

  useLayoutEffect(() => {
    material.setValues({ side: isRoom ? farSideOf(shape) : DoubleSide });
  }, [material, shape, isRoom]);

  useLayoutEffect(() => {
    Object.assign(geometry.getAttribute("pressure") as BufferAttribute, { needsUpdate: true }).set(values);
    invalidate();
  }, [geometry, values, invalidate]);

  useLayoutEffect(() => {
    const position = geometry.getAttribute("position") as BufferAttribute;
    const swing = 2 * SWING * (geometry.boundingSphere?.radius ?? 0);
    const place = (points: Float32Array): void => {
      Object.assign(position, { needsUpdate: true }).set(points);
      geometry.computeVertexNormals();
    };
    const stop = follow((phase) => {
      material.setPhase(phase);
      const [cos, sin] = [swing * Math.cos(phase), swing * Math.sin(phase)];
      if (motion) place(shape.positions.map((x, i) => x + motion[2 * i] * cos - motion[2 * i + 1] * sin));
      invalidate();
    });
    return () => {
      stop();
      if (motion) place(shape.positions);
    };
  }, [geometry, shape, motion, material, follow, invalidate]);

  return <mesh geometry={geometry} material={material} frustumCulled={false} />;
}

function usePhase(hasPhase: boolean, playing: boolean): SkinProps["follow"] {
  const clock = useRef({ phase: 0, listeners: new Set<(phase: number) => void>() });
  useEffect(() => {
    if (!hasPhase || !playing) return undefined;
    return runPhase((step) => {
      clock.current.phase += step;
      clock.current.listeners.forEach((listener) => listener(clock.current.phase));
    });
  }, [hasPhase, playing]);
  return useMemo(
    () => (listener) => {
      listener(hasPhase ? clock.current.phase : 0);
      if (hasPhase) clock.current.listeners.add(listener);
      return () => void clock.current.listeners.delete(listener);
    },
    [hasPhase],
  );
}

function Contents({ study, room, painting, meshLines, hasPhase, playing }: Omit<Props, "handle">): ReactElement {
  const { width, height } = useThree((state) => state.size);
  const follow = usePhase(hasPhase, playing);
  const { body, plane, scale, motion } = painting;
  const slope = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
  // The corners of the room round a body are empty, but those of a body are not.
  const zoom =
    (HOME.length() * slope * Math.min(1, width / height)) / ((room.isWide ? 0.88 : 1.2) * Math.hypot(...room.half));
  const turn = TURNS[study.body.shape] ?? -1;
  const matrix = useMemo(
    () =>
      new Matrix4()
        .makeRotationY(turn)
        .multiply(new Matrix4().makeRotationX(-Math.PI / 2))
        .scale(new Vector3(zoom, zoom, zoom))
        .multiply(new Matrix4().makeTranslation(new Vector3(...room.centre).negate())),
    [turn, zoom, room],
  );
  return (
    <group matrix={matrix} matrixAutoUpdate={false}>
      <Skin {...body} scale={scale} motion={motion} isRoom={study.side === "inside"} follow={follow} />
      {plane && <Skin {...plane} scale={scale} follow={follow} />}
      {meshLines && <Lines ends={meshLines} opacity={0.45} />}
      <Marks study={study} room={room} pixel={(2 * slope) / height / zoom} />
    </group>
  );
}

function BodyScene({ handle, ...props }: Props): ReactElement {
  return (
    <Stage label="The body in 3-D" handle={handle} home={ABOVE}>
      <Contents {...props} />
    </Stage>
  );
}

export default memo(BodyScene);
