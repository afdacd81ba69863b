import type { SparseMatrix } from "./sparse";

/** Unknowns that are eliminated together, in one dense matrix. */
export interface Front {
  readonly pivots: number[];
  /** The unknowns that the pivots are coupled to by then; ancestors eliminate them. */
  readonly border: readonly number[];
  /** The fronts whose remainders are added into this one. */
  children: Front[];
}

/** Unknowns with the same neighbours. */
interface Group {
  readonly id: number;
  readonly unknowns: number[];
  /** The number of unknowns, or 0 once they are eliminated or have joined another group. */
  weight: number;
  /** The neighbours that no clique accounts for. */
  readonly neighbours: Group[];
  readonly cliques: Clique[];
  degree: number;
  hash: number;
  mark: number;
}

/** The groups that an elimination has coupled to one another. */
interface Clique {
  readonly front: Front;
  readonly members: readonly Group[];
  absorbed: boolean;
  /** How many of its unknowns lie outside the newest clique. */
  outside: number;
  mark: number;
}

const NONE: Group[] = [];

function haveSameRow({ rowStarts, columns }: SparseMatrix, i: number, j: number): boolean {
  const length = rowStarts[i + 1] - rowStarts[i];
  if (length !== rowStarts[j + 1] - rowStarts[j]) return false;
  for (let k = 0; k < length; k++) if (columns[rowStarts[i] + k] !== columns[rowStarts[j] + k]) return false;
  return true;
}

/** The unknowns of one edge or one cell have equal rows, so high orders cost the ordering no more than low ones. */
function initialGroups(pattern: SparseMatrix): Group[] {
  const { rows, rowStarts, columns } = pattern;
  const groups: Group[] = [];
  const groupOf: Group[] = [];
  const hashes = new Int32Array(rows);
  for (let i = 0; i < rows; i++) {
    const end = rowStarts[i + 1];
    for (let k = rowStarts[i]; k < end; k++) hashes[i] = (Math.imul(hashes[i], 31) + columns[k]) | 0;
    let group: Group | undefined;
    for (let k = rowStarts[i]; k < end && columns[k] < i && !group; k++) {
      if (hashes[columns[k]] === hashes[i] && haveSameRow(pattern, i, columns[k])) group = groupOf[columns[k]];
    }
    if (!group) {
      group = { id: groups.length, unknowns: [], weight: 0, neighbours: [], cliques: [], degree: 0, hash: 0, mark: -1 };
      groups.push(group);
    }
    group.weight = group.unknowns.push(i);
    groupOf.push(group);
  }
  for (const group of groups) {
    group.mark = group.id;
    for (let k = rowStarts[group.unknowns[0]]; k < rowStarts[group.unknowns[0] + 1]; k++) {
      const neighbour = groupOf[columns[k]];
      if (neighbour.mark === group.id) continue;
      neighbour.mark = group.id;
      group.neighbours.push(neighbour);
      group.degree += neighbour.weight;
    }
  }
  return groups;
}

/** Forms the clique of the pivot's neighbours, and marks them and the pivot. */
function eliminate(pivot: Group, mark: number): Clique {
  const members: Group[] = [];
  const border: number[] = [];
  const children: Front[] = [];
  pivot.weight = 0;
  const reach = (groups: readonly Group[]): void => {
    for (const group of groups) {
      if (group.weight === 0 || group.mark === mark) continue;
      group.mark = mark;
      members.push(group);
      for (const unknown of group.unknowns) border.push(unknown);
    }
  };
  reach(pivot.neighbours);
  for (const clique of pivot.cliques) {
    clique.absorbed = true;
    children.push(clique.front);
    reach(clique.members);
  }
  return { front: { pivots: pivot.unknowns, border, children }, members, absorbed: false, outside: 0, mark };
}

/** Drops the links that the newest clique makes redundant, and leaves in `degree` a bound on the neighbours outside it. */
function prune(newest: Clique): void {
  const { mark } = newest;
  for (const group of newest.members) {
    for (const clique of group.cliques) {
      if (clique.mark !== mark) clique.outside = clique.front.border.length;
      clique.mark = mark;
      clique.outside -= group.weight;
    }
  }
  for (const group of newest.members) {
    const { cliques, neighbours } = group;
    let kept = 0;
    group.degree = group.hash = 0;
    for (const clique of cliques) {
      if (clique.absorbed) continue;
      cliques[kept++] = clique;
      group.degree += clique.outside;
      group.hash = (group.hash + clique.front.pivots[0]) & 0xfffffff;
    }
    cliques[kept++] = newest;
    while (cliques.length > kept) cliques.pop();
    kept = 0;
    for (const neighbour of neighbours) {
      if (neighbour.weight === 0 || neighbour.mark === mark) continue;
      neighbours[kept++] = neighbour;
      group.degree += neighbour.weight;
      group.hash = (group.hash + neighbour.id) & 0xfffffff;
    }
    while (neighbours.length > kept) neighbours.pop();
  }
}

const sameItems = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, k) => item === b[k]);

/** Cliques are listed by age, so equal sets are equal lists; twins missed for the order of their neighbours only cost time. */
function mergeTwins(groups: readonly Group[]): void {
  const byHash = new Map<number, Group>();
  for (const group of groups) {
    const twin = byHash.get(group.hash);
    if (twin && sameItems(twin.cliques, group.cliques) && sameItems(twin.neighbours, group.neighbours)) {
      for (const unknown of group.unknowns) twin.weight = twin.unknowns.push(unknown);
      group.weight = 0;
    } else byHash.set(group.hash, group);
  }
}

/**
 * The roots of the tree of fronts for a symmetric pattern, by approximate minimum degree.
 * Amestoy, Davis and Duff (1996), SIAM J. Matrix Anal. Appl. 17, 886-905.
 * An unknown that has a stage waits for those of all lower stages. One that has none goes when its degree is least.
 */
export function minimumDegreeFronts(pattern: SparseMatrix, stages: ArrayLike<number | undefined> = []): Front[] {
  const groups = initialGroups(pattern);
  // A group is queued again whenever its degree changes, and its stale entries are skipped.
  const queues = new Array<Group[] | undefined>(pattern.rows + 1).fill(undefined);
  let least = 0;
  let stage = -1;
  const stageOf = groups.map(({ unknowns }) => stages[unknowns[0]] ?? -1);
  const waiting: (Group[] | undefined)[] = [];
  for (const group of groups) if (stageOf[group.id] >= 0) (waiting[stageOf[group.id]] ??= []).push(group);
  const enqueue = (group: Group): void => {
    if (stageOf[group.id] > stage) return;
    (queues[group.degree] ??= []).push(group);
    least = Math.min(least, group.degree);
  };
  groups.forEach(enqueue);
  const roots: Front[] = [];
  for (let left = pattern.rows, mark = groups.length; left > 0;) {
    const due = (stage >= 0 ? waiting[stage] : undefined) ?? NONE;
    while (due.at(-1)?.weight === 0) due.pop();
    if (due.length === 0 && stage + 1 < waiting.length) {
      waiting[++stage]?.forEach(enqueue);
      continue;
    }
    const pivot = queues[least]?.pop();
    if (!pivot) least++;
    if (!pivot || pivot.weight === 0 || pivot.degree !== least) continue;
    left -= pivot.weight;
    const clique = eliminate(pivot, mark++);
    if (clique.members.length === 0) roots.push(clique.front);
    prune(clique);
    mergeTwins(clique.members);
    for (const group of clique.members) {
      if (group.weight === 0) continue;
      group.degree = Math.min(left, group.degree + clique.front.border.length) - group.weight;
      enqueue(group);
    }
  }
  return roots;
}
