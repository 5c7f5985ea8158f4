import { LRUCache } from 'lru-cache';
import { statOf } from '../../index-store/files/stamp.js';
import { defaultMarkdown } from './default-markdown.js';
import { codeBlock, inlineCode, prose } from './markdown-text.js';
import { ObjectRenderer } from './object-renderer.js';
import { SymbolView, TagView } from './views.js';

const CACHED_CHARACTERS = 4_000_000;
const WARM_UP_RUNS = 50;

/** Markdown about a symbol, for hover and completion. Make views with the functions of `symbol-views.ts`. */
export class Documentation {
  private readonly renderer: ObjectRenderer;
  /** By content, as a buffer's declarations are new objects after each keystroke. */
  private readonly rendered = new LRUCache<string, string>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (markdown, key) => markdown.length + key.length,
  });
  /** Spares making the key for views that their owner keeps. */
  private renderedViews = new WeakMap<SymbolView, string>();
  private isChecked = false;

  private hasOwnTemplates = false;

  /** The last folder is the one that we ship. */
  constructor(private readonly folders: readonly string[]) {
    const filters = { prose, inline_code: inlineCode, code_block: codeBlock };
    this.renderer = new ObjectRenderer([{ classes: [SymbolView, TagView], folders, filters }]);
  }

  markdown(view: SymbolView): string {
    this.noticeEdits();
    if (!this.hasOwnTemplates) return defaultMarkdown(view);
    let markdown = this.renderedViews.get(view);
    if (markdown !== undefined) return markdown;
    const key = view.constructor.name + JSON.stringify(view);
    markdown = this.rendered.get(key);
    if (markdown === undefined) this.rendered.set(key, (markdown = this.renderer.render(view).replace(/\n+$/, '')));
    this.renderedViews.set(view, markdown);
    return markdown;
  }

  /** Loads the engine and compiles the templates, so that no keystroke has to. */
  warmUp(): void {
    this.noticeEdits();
    if (!this.hasOwnTemplates) return;
    const tags = [new TagView('param', '$a', 'b')];
    const view = new SymbolView({ name: 'a', code: 'b', description: 'c', deprecation: 'd', tags });
    for (let run = 0; run < WARM_UP_RUNS; run++) this.renderer.render(view);
  }

  /** Once for all that a request renders in one go. */
  private noticeEdits(): void {
    if (this.isChecked) return;
    this.isChecked = true;
    queueMicrotask(() => (this.isChecked = false));
    this.hasOwnTemplates = this.folders.slice(0, -1).some((folder) => statOf(folder));
    if (!this.renderer.refresh()) return;
    this.rendered.clear();
    this.renderedViews = new WeakMap();
  }
}
