// Reads one function, or one template, for the views that it renders and what it gives them:
//
//     view('posts.show', compact('post'))->with('page', 1)       posts.show gets $post and $page
import {
  alternatives,
  type AnalysedCode,
  argumentOf,
  calledName,
  classTypesOf,
  entriesOf,
  forEachChild,
  lowerAscii,
  MIXED,
  type Reflector,
  returnedBy,
  stringValue,
  type Syntax,
  type Type,
} from '../../../../daemon/api/index.js';
import { canonicalViewName } from '../../named/views.js';
import { CALLS } from '../generated-calls.js';
import { camel } from '../spelling.js';
import { isMailable, isViewComponent, MAIL_MESSAGE, variablesOfClass } from './class-data.js';
import { addArray, asGuesses, emptyData, type ViewData } from '../../../templates/view-data.js';

export interface Rendering extends ViewData {
  readonly of: 'view' | 'component';
  readonly names: readonly string[];
}

type Call = Syntax.FunctionCall | Syntax.MethodCall | Syntax.StaticCall;

/** The position of the view's name. Its data is the next argument. */
const ALWAYS_RENDER = new Map([
  ['view', 0],
  ['markdown', 0],
  ['loadview', 0],
  ['nest', 1],
  ['renderwhen', 1],
  ['renderunless', 1],
  [CALLS.includeIsolated, 0],
  [CALLS.startComponent, 0],
  [CALLS.startComponentFirst, 0],
]);
/** These hand on all the variables of the template that they stand in. */
const INHERITING = new Map<string, number>([
  [CALLS.include, 0],
  [CALLS.includeIf, 0],
  [CALLS.includeFirst, 0],
  [CALLS.includeWhen, 1],
  [CALLS.extends, 0],
  [CALLS.extendsFirst, 0],
]);
/** Names that many classes have. They render only on these. */
const SOMETIMES_RENDERS = /^(?:make|first|text|send|plain|render|layout|extends)$/;
const RENDERER_CLASS = /(?:^|\\)(?:View|Mail|Mailer|MailMessage|Markdown|View\\Factory)$/;
const ROUTER_CLASS = /(?:^|\\)Route(?:r|Registrar)?$/;
const CONTENT = 'Illuminate\\Mail\\Mailables\\Content';
const NOT_HANDED_ON = /^(?:__|component$|$)/;

/** In a template, only the tag at the offset is read. */
export function renderingsIn(code: AnalysedCode, reflector: Reflector, offset: number): Rendering[] {
  const isWanted = ({ start, end }: Syntax.Node): boolean =>
    !code.source.file.template || (start <= offset && offset <= end);
  return new RenderingReader(code, reflector).read(isWanted);
}

/** Adds what `$view->with('page', 1)`, `->with([…])` or `->withPage(1)` gives. */
export function addWithCall(data: ViewData, call: Syntax.MethodCall, code: AnalysedCode): void {
  const [, suffix] = (call.name.kind === 'Identifier' && /^with([A-Z]\w*)?$/.exec(call.name.name)) || [];
  const [first, second] = [argumentOf(call, 0), argumentOf(call, 1)];
  if (!first || !calledName(call).startsWith('with') || suffix === 'Errors') return;
  const key = stringValue(code.typeOf(first));
  if (suffix) data.variables.set(camel(suffix), code.typeOf(first));
  else if (calledName(call) !== 'with') return;
  else if (key === undefined) addArray(data, code.typeOf(first));
  else data.variables.set(key, second ? code.typeOf(second) : MIXED);
}

class RenderingReader {
  private readonly found: Rendering[] = [];
  private readonly parents = new Map<Syntax.Node, Syntax.Node>();
  private readonly calls: (Call | Syntax.New)[] = [];

  constructor(
    private readonly code: AnalysedCode,
    private readonly reflector: Reflector,
  ) {}

  read(isWanted: (call: Syntax.Node) => boolean): Rendering[] {
    const { node } = this.code;
    this.collect(node);
    for (const call of this.calls.filter(isWanted)) {
      if (call.kind === 'New') this.readContent(call);
      else this.readCall(call);
    }
    // A component may return the bare name of its view.
    if (node.kind === 'Method' && lowerAscii(node.name.name) === 'render' && isViewComponent(this.code.class))
      for (const value of returnedBy(node)) this.add('view', [value], this.dataOfOwnClass());
    return this.found;
  }

  private collect(node: Syntax.Node): void {
    if (node.kind === 'FunctionCall' || node.kind === 'MethodCall' || node.kind === 'StaticCall' || node.kind === 'New')
      this.calls.push(node);
    forEachChild(node, (child) => {
      this.parents.set(child, node);
      if (child.kind !== 'ClassLike' && child.kind !== 'Function') this.collect(child);
    });
  }

  private readCall(call: Call): void {
    const name = calledName(call);
    if (name === CALLS.component) return this.readComponentTag(call);
    if (name === CALLS.each) return this.readEach(call);
    const inheriting = INHERITING.get(name);
    const position = inheriting ?? this.positionOfView(call, name);
    if (position === undefined) return this.readPossibleWrapper(call);
    const data = inheriting === undefined ? this.dataOfOwnClass() : this.dataOfTemplate(call, name);
    const given = argumentOf(call, position + 1, 'data');
    const merged = name === 'view' && call.kind === 'FunctionCall' ? argumentOf(call, 2, 'mergeData') : undefined;
    for (const array of [merged, given]) if (array) addArray(data, this.code.typeOf(array));
    this.addLaterData(data, call);
    if (name === 'send' || name === 'plain') data.variables.set('message', MAIL_MESSAGE);
    this.add('view', [argumentOf(call, position, 'view')], data);
  }

  private positionOfView(call: Call, name: string): number | undefined {
    const isOn = (pattern: RegExp): boolean => this.receiverNames(call).some((receiver) => pattern.test(receiver));
    if (name === 'view' && isOn(ROUTER_CLASS)) return 1;
    const isOwnMail = isMailable(this.code.class) && name === 'text';
    return SOMETIMES_RENDERS.test(name) && (isOwnMail || isOn(RENDERER_CLASS)) ? 0 : ALWAYS_RENDER.get(name);
  }

  private receiverNames(call: Call): string[] {
    if (call.kind === 'StaticCall') return call.class.kind === 'Name' ? [call.class.resolved] : [];
    return call.kind === 'MethodCall' ? classTypesOf(this.code.typeOf(call.object)).map(({ name }) => name) : [];
  }

  /** `$this->page('posts.index', compact('posts'))` probably passes both on to `view()`. */
  private readPossibleWrapper(call: Call): void {
    const isOwnMethod = call.kind === 'MethodCall' && call.object.kind === 'Variable' && call.object.name === 'this';
    const array = argumentOf(call, 1);
    if (!isOwnMethod || !array || /route|redirect|trans|assert/.test(calledName(call))) return;
    const data = emptyData();
    addArray(data, this.code.typeOf(array));
    if (data.variables.size > 0) this.add('view', [argumentOf(call, 0)], asGuesses(data));
  }

  /** `new Content(view: 'mail.paid', with: […])`. */
  private readContent(created: Syntax.New): void {
    if (created.class.kind !== 'Name' || created.class.resolved !== CONTENT) return;
    const data = this.dataOfOwnClass();
    const given = argumentOf(created, 4, 'with');
    if (given) addArray(data, this.code.typeOf(given));
    this.addLaterData(data, created);
    const views = ['view', 'html', 'text', 'markdown'].map((label, position) => argumentOf(created, position, label));
    this.add('view', views, data);
  }

  private readComponentTag(call: Call): void {
    const attributes = argumentOf(call, 1);
    const data = emptyData();
    for (const { key, value } of attributes?.kind === 'ArrayLiteral' ? attributes.items : []) {
      // With no key it is `{{ $attributes }}`, which passes on whatever this template was given.
      if (key?.kind === 'StringLiteral' && value) data.variables.set(camel(key.value), this.code.typeOf(value));
      else data.isOpen = true;
    }
    this.add('component', [argumentOf(call, 0)], data);
  }

  /** `@each('row', $posts, 'post')`. */
  private readEach(call: Call): void {
    const [items, variable] = [argumentOf(call, 1), argumentOf(call, 2)];
    if (!items || variable?.kind !== 'StringLiteral') return;
    const entries = entriesOf(this.code.typeOf(items), this.reflector);
    const variables = new Map([
      ['key', entries?.key ?? MIXED],
      [variable.value, entries?.value ?? MIXED],
    ]);
    this.add('view', [argumentOf(call, 0)], { variables, isOpen: false });
  }

  private dataOfOwnClass(): ViewData {
    const owner = this.code.class;
    if (!owner || this.code.source.file.template) return emptyData();
    const variables = variablesOfClass(this.reflector, owner);
    if (isMailable(owner)) variables.set('message', MAIL_MESSAGE);
    return { variables, isOpen: false };
  }

  /** A layout is rendered after all the rest of the template. */
  private dataOfTemplate(call: Call, name: string): ViewData {
    const isLayout = name === CALLS.extends || name === CALLS.extendsFirst;
    const variables = [...this.code.variablesAt(isLayout ? undefined : call)];
    return { variables: new Map(variables.filter(([variable]) => !NOT_HANDED_ON.test(variable))), isOpen: true };
  }

  /** From `->with()` in the same chain, and on the variable or the mailable that holds the view. */
  private addLaterData(data: ViewData, call: Syntax.Node): void {
    const last = this.followChain(data, call);
    const parent = this.parents.get(last);
    const target = parent?.kind === 'Assignment' && parent.target.kind === 'Variable' ? parent.target.name : undefined;
    const holder = target ?? (isMailable(this.code.class) ? 'this' : undefined);
    for (const other of holder === undefined ? [] : this.calls)
      if (other.kind === 'MethodCall' && other.object.kind === 'Variable' && other.object.name === holder)
        this.followChain(data, other.object);
  }

  /** Gives the last call of the chain. */
  private followChain(data: ViewData, start: Syntax.Node): Syntax.Node {
    let inner = start;
    for (let outer = this.parents.get(inner); outer; outer = this.parents.get((inner = outer))) {
      if (outer.kind === 'MethodCall' && outer.object === inner) addWithCall(data, outer, this.code);
      else if (outer.kind !== 'Parenthesized') break;
    }
    return inner;
  }

  private add(of: Rendering['of'], values: readonly (Syntax.Node | undefined)[], data: ViewData): void {
    const names = values.flatMap((value) => (value ? stringsIn(this.code.typeOf(value)) : []));
    if (names.length > 0) this.found.push({ of, names: names.map(canonicalViewName), ...data });
  }
}

/** Of a string, or of an array of them. */
export function stringsIn(type: Type): string[] {
  return alternatives(type).flatMap((part) =>
    part.kind === 'shape' ? part.items.flatMap((item) => stringsIn(item.type)) : (stringValue(part) ?? []),
  );
}
