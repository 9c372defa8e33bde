// Waits for a project's files to change. The system's events only say when to look; two surveys say what changed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectFileIn } from '../project/documents.ts';
import { interestIn, isProjectFile, type Interest } from './interest.ts';
import { orNothing, survey, type Survey } from './survey.ts';

/** Saving a file, or several, takes an editor more than one step. */
const SETTLE_MS = 60;

/** Some file systems send no events, and a system may refuse more watches. Large trees are polled less often. */
const POLL_MS = 2000;
const POLL_PAUSE_PER_WORK = 100;

export class Watcher {
  private interest: Interest;
  private last: Survey;
  private pollMs = POLL_MS;
  private isStirred = false;
  private wake?: () => void;
  private readonly watches = new Map<string, fs.FSWatcher>();
  private readonly digests = new Map<string, string | undefined>();

  constructor(private readonly projectFile: string) {
    this.interest = interestIn(projectFile);
    this.last = this.look();
  }

  /**
   * The files that changed, appeared or went since the last call ended. While `isBuilding`, a file that is written
   * again with the same contents doesn't count, or a formatter would start builds without end.
   */
  async nextChange(isBuilding: () => boolean): Promise<string[]> {
    for (;;) {
      await this.stirring();
      const mayBeOwn = isBuilding();
      await sleep(SETTLE_MS);
      this.isStirred = false;
      const [before, now] = [this.last.files, (this.last = this.look()).files];
      const touched = [...new Set([...now.keys(), ...before.keys()])].filter(
        (file) => before.get(file) !== now.get(file),
      );
      if (touched.some(isProjectFile)) {
        this.interest = interestIn(projectFileIn(dirname(this.projectFile)) ?? this.projectFile);
        this.last = this.look();
      }
      const changed = touched.filter((file) => this.hasNewContents(file) || !mayBeOwn);
      if (changed.length > 0) return changed.sort();
    }
  }

  private async stirring(): Promise<void> {
    if (this.isStirred) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, this.pollMs);
    });
    clearTimeout(timer);
  }

  private hasNewContents(file: string): boolean {
    const digest = orNothing(() => createHash('sha1').update(fs.readFileSync(file)).digest('hex'));
    const isNew = !this.digests.has(file) || this.digests.get(file) !== digest;
    this.digests.set(file, digest);
    return isNew;
  }

  private look(): Survey {
    const started = performance.now();
    const found = survey(this.interest);
    this.pollMs = Math.max(POLL_MS, (performance.now() - started) * POLL_PAUSE_PER_WORK);
    for (const [folder, watch] of this.watches) {
      if (found.folders.has(folder)) continue;
      watch.close();
      this.watches.delete(folder);
    }
    for (const folder of found.folders) if (!this.watches.has(folder)) this.follow(folder);
    return found;
  }

  private follow(folder: string): void {
    // The timer in `stirring` keeps the process alive for as long as a change is awaited.
    const watch = orNothing(() => fs.watch(folder, { persistent: false }));
    if (!watch) return;
    // A folder that is removed and made again needs a new watch, so each watch serves for one event.
    const stir = () => {
      watch.close();
      this.watches.delete(folder);
      this.isStirred = true;
      this.wake?.();
    };
    this.watches.set(folder, watch.once('change', stir).on('error', stir));
    // Something may have changed between the survey and now.
    this.isStirred = true;
  }
}
