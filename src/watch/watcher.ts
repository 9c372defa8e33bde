// Waits for a project's files to change. The system's events only say when to look; two snapshots say what changed.
// chokidar either listens for events or polls. This does both, since a network or container mount may accept a watch
// and never send an event, and nothing tells such a mount from a quiet one.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectFileIn } from '../project/documents.ts';
import { watchedFilesOf, isProjectFile, type WatchedFiles } from './watched-files.ts';
import { orNothing, takeSnapshot, type Snapshot } from './snapshot.ts';

/** Saving a file, or several, takes an editor more than one step. */
const SETTLE_MS = 60;

/** Some file systems send no events, and a system may refuse more watches. Large trees are polled less often. */
const POLL_MS = 2000;
const POLL_PAUSE_PER_SNAPSHOT_MS = 100;

export class Watcher {
  private watched: WatchedFiles;
  private last: Snapshot;
  private pollMs = POLL_MS;
  private hasEvent = false;
  private wake?: () => void;
  private readonly watches = new Map<string, fs.FSWatcher>();
  private readonly digests = new Map<string, string | undefined>();

  constructor(private readonly projectFile: string) {
    this.watched = watchedFilesOf(projectFile);
    this.last = this.refresh();
  }

  /**
   * The files that changed, appeared or went since the last call ended. While `isBuilding`, a file that is written
   * again with the same contents doesn't count, or a formatter would start builds without end.
   */
  async nextChange(isBuilding: () => boolean): Promise<string[]> {
    for (;;) {
      await this.eventOrPoll();
      const mayBeFromBuild = isBuilding();
      await sleep(SETTLE_MS);
      this.hasEvent = false;
      const [before, now] = [this.last.files, (this.last = this.refresh()).files];
      const touched = [...new Set([...now.keys(), ...before.keys()])].filter(
        (file) => before.get(file) !== now.get(file),
      );
      if (touched.some(isProjectFile)) {
        this.watched = watchedFilesOf(projectFileIn(dirname(this.projectFile)) ?? this.projectFile);
        this.last = this.refresh();
      }
      const changed = touched.filter((file) => this.hasNewContents(file) || !mayBeFromBuild);
      if (changed.length > 0) return changed.sort();
    }
  }

  private async eventOrPoll(): Promise<void> {
    if (this.hasEvent) return;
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

  private refresh(): Snapshot {
    const started = performance.now();
    const found = takeSnapshot(this.watched);
    this.pollMs = Math.max(POLL_MS, (performance.now() - started) * POLL_PAUSE_PER_SNAPSHOT_MS);
    for (const [folder, watch] of this.watches) {
      if (found.folders.has(folder)) continue;
      watch.close();
      this.watches.delete(folder);
    }
    for (const folder of found.folders) if (!this.watches.has(folder)) this.listenTo(folder);
    return found;
  }

  private listenTo(folder: string): void {
    // The timer in `eventOrPoll` keeps the process alive for as long as a change is awaited.
    const watch = orNothing(() => fs.watch(folder, { persistent: false }));
    if (!watch) return;
    // A folder that is removed and made again needs a new watch, so each watch serves for one event.
    const onEvent = () => {
      watch.close();
      this.watches.delete(folder);
      this.hasEvent = true;
      this.wake?.();
    };
    this.watches.set(folder, watch.once('change', onEvent).on('error', onEvent));
    // Something may have changed between the snapshot and now.
    this.hasEvent = true;
  }
}
