/** One word for a POSIX shell, whatever it holds. */
const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

export interface JobArray {
  /** The words that start Sordino. */
  command: readonly string[];
  /** Absolute. */
  folder: string;
  tasks: number;
  coresPerTask: number;
}

/** Paths stay out of the #SBATCH lines and the comments, where no quoting is safe. */
export function slurmScript({ command, folder, tasks, coresPerTask }: JobArray): string {
  return `#!/bin/sh
#SBATCH --job-name=sordino-sweep
#SBATCH --array=1-${tasks}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=${coresPerTask}
#SBATCH --requeue

# Submit this with sbatch, adding your site's partition, time and memory. Every node must see the paths below.
# Submitting it again solves only what is missing. Collect the results with "sordino merge".
set -eu
exec ${command.map(shellWord).join(" ")} sweep ${shellWord(folder)} \\
  --shard "\${SLURM_ARRAY_TASK_ID:?Submit this script with sbatch.}/${tasks}" --jobs "\${SLURM_CPUS_PER_TASK:-1}"
`;
}
