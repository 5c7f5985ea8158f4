// Decides when an engine has kept too much and starts afresh. In a large application, every file needs the same
// framework, models and providers. If those alone reach the limit, starting afresh only has them worked out again and
// again. So where most classes have come back since the last fresh start, the limit grows instead.
import type { Knowledge } from '../reflection/knowledge.js';

const GROWTH = 1.5;
/** Of the first limit. */
const MAX_FACTOR = 3.5;
const MIN_SHARE_OF_RETURNING_CLASSES = 0.6;

export class MemoryLimit {
  private bytes: number;
  private droppedClasses: ReadonlySet<string> = new Set();

  constructor(private readonly firstBytes: number) {
    this.bytes = firstBytes;
  }

  mustDrop({ graph, reflectedNames }: Knowledge): boolean {
    while (graph.bytes > this.bytes && this.isWorthGrowing(reflectedNames)) this.bytes *= GROWTH;
    if (graph.bytes <= this.bytes) return false;
    this.bytes = this.firstBytes;
    this.droppedClasses = reflectedNames;
    return true;
  }

  private isWorthGrowing(classes: ReadonlySet<string>): boolean {
    if (this.bytes * GROWTH > this.firstBytes * MAX_FACTOR) return false;
    const returning = [...classes].filter((name) => this.droppedClasses.has(name));
    return returning.length > MIN_SHARE_OF_RETURNING_CLASSES * classes.size;
  }
}
