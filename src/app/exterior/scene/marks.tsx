import { type ReactElement, useEffect, useMemo } from "react";
import { BufferAttribute, BufferGeometry, Quaternion, Vector3 } from "three";
import type { Point3 } from "../../../geometry/surface/surface";
import { plus, times, unit } from "../../../geometry/surface/vector";
import type { ExteriorStudy } from "../../../studies/exterior/schema";
import { EndLabel } from "../../scene/end-label";
import type { Room } from "../plane";

const [SOURCE, MICROPHONE] = ["#e69f00", "#009e73"];
const AXES: readonly Point3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MOST_NUMBERED = 12;
const FLOOR_LINES = 8;

/** `ends` holds pairs of points. */
export function Lines({ ends, opacity }: { ends: Float32Array; opacity: number }): ReactElement {
  const geometry = useMemo(() => new BufferGeometry().setAttribute("position", new BufferAttribute(ends, 3)), [ends]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return (
    <lineSegments geometry={geometry} frustumCulled={false}>
      <lineBasicMaterial transparent opacity={opacity} toneMapped={false} />
    </lineSegments>
  );
}

/** It shows faintly through whatever hides it. */
function Dot({ at, radius, colour }: { at: Point3; radius: number; colour: string }): ReactElement {
  return (
    <>
      {[false, true].map((isGhost) => (
        <mesh key={String(isGhost)} position={[...at]} scale={radius}>
          <sphereGeometry args={[1, 12, 8]} />
          <meshBasicMaterial
            color={colour}
            toneMapped={false}
            transparent={isGhost}
            opacity={isGhost ? 0.4 : 1}
            depthTest={!isGhost}
          />
        </mesh>
      ))}
    </>
  );
}

function Arrow({ tip, along, length }: { tip: Point3; along: Point3; length: number }): ReactElement {
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...unit(along)));
  return (
    <group position={[...tip]} quaternion={turn} scale={length}>
      <mesh position={[0, -0.18, 0]}>
        <coneGeometry args={[0.12, 0.36, 12]} />
        <meshBasicMaterial color={SOURCE} toneMapped={false} />
      </mesh>
      <mesh position={[0, -0.65, 0]}>
        <cylinderGeometry args={[0.04, 0.04, 0.7, 8]} />
        <meshBasicMaterial color={SOURCE} toneMapped={false} />
      </mesh>
    </group>
  );
}

function floorOf({ mirror }: ExteriorStudy, { centre, half }: Room): number[] {
  if (!mirror) return [];
  const normal = "xyz".indexOf(mirror.axis);
  return [1, 2].flatMap((turn) =>
    Array.from({ length: FLOOR_LINES + 1 }, (_, line) =>
      [-1, 1].flatMap((end) =>
        centre.map((x, axis) =>
          axis === normal
            ? mirror.at
            : x + half[axis] * (axis === (normal + turn) % 3 ? end : (2 * line) / FLOOR_LINES - 1),
        ),
      ),
    ).flat(),
  );
}

interface Props {
  study: ExteriorStudy;
  room: Room;
  /** A pixel's size at unit distance from the camera, in the study's metres. */
  pixel: number;
}

/** The sources, the microphones, the endless plane and the axes. */
export function Marks({ study, room, pixel }: Props): ReactElement {
  const { sources = [], microphones = [] } = study;
  const { centre, half, isWide } = room;
  const size = Math.max(...half);
  const corner = useMemo(
    () => plus(centre, [-0.2 * half[0], -half[1] - 0.42 * size, isWide ? 0 : -half[2]]),
    [centre, half, size, isWide],
  );
  const axes = useMemo(
    () => Float32Array.from(AXES.flatMap((axis) => [...corner, ...plus(corner, times(axis, 0.25 * size))])),
    [corner, size],
  );
  const floor = useMemo(() => Float32Array.from(floorOf(study, room)), [study, room]);
  return (
    <>
      <Lines ends={axes} opacity={0.8} />
      {floor.length > 0 && <Lines ends={floor} opacity={0.2} />}
      {AXES.map((axis, i) => (
        <EndLabel key={i} text={"xyz"[i]} position={[...plus(corner, times(axis, 0.32 * size))]} pixel={pixel} />
      ))}
      {sources.map((source, i) => {
        if (source.type === "mode") return null;
        if (source.type === "plane") {
          const tip = plus(centre, times(unit(source.direction), -1.03 * size));
          return <Arrow key={i} tip={tip} along={source.direction} length={0.28 * size} />;
        }
        if (source.type === "force" && source.direction) {
          const tip = plus(source.position, times(unit(source.direction), 0.28 * size));
          return <Arrow key={i} tip={tip} along={source.direction} length={0.28 * size} />;
        }
        return <Dot key={i} at={source.position} radius={0.035 * size} colour={SOURCE} />;
      })}
      {microphones.map((at, i) => (
        <group key={i}>
          <Dot at={at} radius={0.025 * size} colour={MICROPHONE} />
          {microphones.length <= MOST_NUMBERED && (
            <group position={[...plus(at, [0, 0, 0.13 * size])]}>
              <sprite name="backing" scale={[25 * pixel, 15 * pixel, 1]} renderOrder={-1}>
                <spriteMaterial
                  opacity={0.85}
                  sizeAttenuation={false}
                  depthTest={false}
                  depthWrite={false}
                  toneMapped={false}
                />
              </sprite>
              <EndLabel text={`M${i + 1}`} position={[0, 0, 0]} pixel={pixel} />
            </group>
          )}
        </group>
      ))}
    </>
  );
}
