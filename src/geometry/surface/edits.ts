// The four local changes of Botsch and Kobbelt (2004), each made only if the surface and its creases are kept.
import type { Draft, EditableSurface, Triangle } from "./editable";
import type { CreaseSide } from "./features";
import type { Point3 } from "./surface";
import { distance, dot, plus, times } from "./vector";
import { sideKey } from "./weld";

/** A crease's length over its chord's, when it turns by 50°. */
const GREATEST_DETOUR = 1.032;
/** A collapse may make triangles worse, down to this quality. */
const FAIR_QUALITY = 0.4;

const swapped = ({ corners, chart }: Draft, from: number, to: number): Draft => ({
  corners: corners.map((vertex) => (vertex === from ? to : vertex)),
  chart,
});

const facingOf = (triangles: readonly Triangle[]): Point3 =>
  triangles.reduce<Point3>((sum, { normal }) => plus(sum, normal), [0, 0, 0]);

export const alongAt = ({ ends, along }: CreaseSide, vertex: number): number => along[ends.indexOf(vertex)];

/** The vertex's neighbours along a crease, each with its distance along it. */
function creasesAt(mesh: EditableSurface, vertex: number): { other: number; along: number; side: CreaseSide }[] {
  return mesh.neighboursOf(vertex).flatMap((other) => {
    const side = mesh.creases.get(sideKey(vertex, other));
    return side ? [{ other, along: alongAt(side, other), side }] : [];
  });
}

function setCrease(mesh: EditableSurface, like: CreaseSide, ends: [number, number], along: [number, number]): void {
  mesh.creases.set(sideKey(...ends), { ...like, ends, along });
}

const followsCrease = ({ at }: CreaseSide, from: number, to: number): boolean =>
  Math.abs(to - from) <= GREATEST_DETOUR * distance(at(from), at(to));

/** Whether each draft still looks the way of the triangle that it comes from. */
const isUnfolded = (mesh: EditableSurface, old: readonly Triangle[], drafts: readonly Draft[]): boolean =>
  drafts.every((draft, i) => dot(mesh.normalOf(draft), old[i].normal) > 0);

/** Cuts a side at a share of the way from a to b, and returns the new vertex. */
export function split(mesh: EditableSurface, a: number, b: number, share = 0.5): number | undefined {
  const old = mesh.trianglesAt(a, b);
  const crease = mesh.creases.get(sideKey(a, b));
  const along = crease ? (1 - share) * alongAt(crease, a) + share * alongAt(crease, b) : 0;
  const middle = mesh.addVertex(
    crease?.at(along) ??
      mesh.features.project(
        plus(times(mesh.points[a], 1 - share), times(mesh.points[b], share)),
        old[0].chart,
        facingOf(old),
      ).point,
  );
  const drafts = [a, b].flatMap((end) => old.map((triangle) => swapped(triangle, end, middle)));
  const made = isUnfolded(mesh, [...old, ...old], drafts) && mesh.witnessed(old, drafts);
  if (!made) return undefined;
  mesh.replace(old, made);
  if (crease) {
    mesh.creases.delete(sideKey(a, b));
    for (const end of [a, b]) setCrease(mesh, crease, [end, middle], [alongAt(crease, end), along]);
  }
  return middle;
}

/** Merges a vertex into its neighbour, if every side that this makes `fits`. */
export function collapse(
  mesh: EditableSurface,
  gone: number,
  kept: number,
  fits: (a: number, b: number) => boolean,
): boolean {
  if (mesh.features.corners.has(gone)) return false;
  const creases = creasesAt(mesh, gone);
  const [near, far] = creases[0]?.other === kept ? creases : creases.reverse();
  if (creases.length > 0 && (near.other !== kept || !followsCrease(near.side, near.along, far.along))) return false;
  const old = [...mesh.fans[gone]];
  const staying = old.filter(({ corners }) => !corners.includes(kept));
  const known = mesh.neighboursOf(kept);
  const gained = mesh.neighboursOf(gone).filter((other) => other !== kept && !known.includes(other));
  // Any further neighbour that the two share would pinch the surface.
  const shared = mesh.neighboursOf(gone).length - 1 - gained.length;
  if (staying.length === 0 || shared !== old.length - staying.length) return false;
  if (creases.length > 0 && !gained.includes(far.other)) return false;
  if (!gained.every((other) => fits(kept, other))) return false;
  const drafts = staying.map((triangle) => swapped(triangle, gone, kept));
  if (!isUnfolded(mesh, staying, drafts)) return false;
  if (mesh.qualityOf(drafts) < Math.min(FAIR_QUALITY, mesh.qualityOf(old)) || !mesh.attempt(old, drafts)) return false;
  if (creases.length > 0) {
    for (const { other } of creases) mesh.creases.delete(sideKey(gone, other));
    setCrease(mesh, near.side, [kept, far.other], [near.along, far.along]);
  }
  return true;
}

/** Turns a side into the other diagonal of its two triangles, if that makes the worse of them better. */
export function flip(mesh: EditableSurface, a: number, b: number): boolean {
  const old = mesh.trianglesAt(a, b);
  if (old.length !== 2 || mesh.creases.has(sideKey(a, b))) return false;
  const [c, d] = old.map(({ corners }) => corners[0] + corners[1] + corners[2] - a - b);
  const drafts = [swapped(old[0], a, d), swapped(old[1], b, c)];
  if (mesh.qualityOf(drafts) <= 1.01 * mesh.qualityOf(old) || mesh.trianglesAt(c, d).length > 0) return false;
  return isUnfolded(mesh, old, drafts) && mesh.attempt(old, drafts);
}

/** Moves a vertex to the middle of its neighbours, or of those on its crease, if that makes its worst triangle better. */
export function relax(mesh: EditableSurface, vertex: number): void {
  const old = [...mesh.fans[vertex]];
  if (old.length === 0 || mesh.features.corners.has(vertex)) return;
  const creases = creasesAt(mesh, vertex);
  const along = creases.reduce((sum, crease) => sum + crease.along / 2, 0);
  if (!creases.every((crease) => followsCrease(crease.side, crease.along, along))) return;
  const ring = mesh.neighboursOf(vertex).map((other) => mesh.points[other]);
  const [before, quality] = [mesh.points[vertex], mesh.qualityOf(old)];
  mesh.points[vertex] =
    creases.at(0)?.side.at(along) ??
    mesh.features.project(times(ring.reduce(plus), 1 / ring.length), old[0].chart, facingOf(old)).point;
  if (mesh.qualityOf(old) > 1.01 * quality && isUnfolded(mesh, old, old) && mesh.attempt(old, old)) {
    for (const crease of creases) setCrease(mesh, crease.side, [vertex, crease.other], [along, crease.along]);
  } else mesh.points[vertex] = before;
}
