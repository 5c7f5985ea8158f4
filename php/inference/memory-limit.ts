// Decides when an engine has kept too much and starts afresh. In a large application, every file needs the same
// framework, models and providers. If those alone reach the limit, starting afresh only has them worked out again and
// again, so the limit grows instead.
import type { Knowledge } from '../reflection/knowledge.js';

const GROWTH = 1.5;
/** Of the first limit. */
const MAX_FACTOR = 3.5;
/** If fewer files than this fill the engine, most of it is what they all need. */
const FEW_FILES = 60;
const MIN_SHARE_OF_RETURNING_CLASSES = 0.6;

export class MemoryLimit {
  private bytes: number;
  private filesSinceDrop = 0;
  private droppedClasses: ReadonlySet<string> = new Set();

  constructor(private readonly firstBytes: number) {
    this.bytes = firstBytes;
  }

  /** It is asked once for each file that the engine opens. */
  mustDrop({ graph, reflectedNames }: Knowledge): boolean {
    this.filesSinceDrop++;
    while (graph.bytes > this.bytes && this.isWorthGrowing(reflectedNames)) this.bytes *= GROWTH;
    if (graph.bytes <= this.bytes) return false;
    this.filesSinceDrop = 0;
    this.droppedClasses = reflectedNames;
    return true;
  }

  private isWorthGrowing(classes: ReadonlySet<string>): boolean {
    if (this.bytes * GROWTH > this.firstBytes * MAX_FACTOR) return false;
    const returning = [...classes].filter((name) => this.droppedClasses.has(name));
    return this.filesSinceDrop < FEW_FILES || returning.length > MIN_SHARE_OF_RETURNING_CLASSES * classes.size;
  }
}
