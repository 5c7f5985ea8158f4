// Plays the `$table` of `Schema::create('posts', function (Blueprint $table) { … })`, and lists what it is told to change.
import { lowerAscii, type Location, shortName } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { callWith } from '../dry-run/calls.js';
import type { Run } from '../dry-run/run.js';
import {
  arrayIn,
  type Call,
  entriesIn,
  givenFor,
  printed,
  type StandIn,
  standIn,
  textFor,
  textsFor,
  truthOf,
  type Value,
  valueFor,
  valuesIn,
} from '../dry-run/values.js';
import { snake } from '../names.js';
import { type Column, type ColumnKind, kindOf, type SchemaChange, type Table } from './columns.js';
import { modelNamedBy } from './model-stand-in.js';
import { columnOfDefinition } from './sql-changes.js';
import { tableOfModelNamed } from './table-of-model.js';

/** What holds for all the blueprints of an application. */
export interface BlueprintSettings {
  readonly macros: Map<string, Value>;
  /** Of `morphs()`. */
  morphKey: ColumnKind;
  /** Before Laravel 11, `change()` kept whatever it did not mention. */
  readonly keepsAttributesOnChange: boolean;
}

type DraftColumn = { -readonly [Key in keyof Column]?: Column[Key] } & Pick<Column, 'name' | 'kind' | 'location'> & {
    isChange?: boolean;
    isGenerated?: boolean;
  };
type Shorthand = readonly [name: string, kind: ColumnKind, isNullable: boolean];

const DEFAULT_NAMES = byWords({
  id: 'id',
  uuid: 'uuid',
  ulid: 'ulid',
  ipAddress: 'ip_address',
  macAddress: 'mac_address',
});
export const KEY_KINDS = byWords<ColumnKind>({ 'int numeric': 'int', uuid: 'uuid', ulid: 'string' });

export class Blueprint {
  readonly #steps: (SchemaChange | DraftColumn)[] = [];
  readonly standIn: StandIn = standIn((call) => this.#answer(call));

  constructor(
    private readonly run: Run,
    private readonly settings: BlueprintSettings,
    private readonly table: string,
  ) {}

  /** `before` is the table as it was. */
  changes(before: Table | undefined): SchemaChange[] {
    return this.#steps.map((step) => {
      if ('table' in step) return step;
      const { name, kind, values, location, isChange, isGenerated } = step;
      const kept = isChange && this.settings.keepsAttributesOnChange ? before?.get(name) : undefined;
      const isNullable = step.isNullable ?? kept?.isNullable ?? isGenerated ?? false;
      const column = { name, kind, isNullable, values, comment: step.comment ?? kept?.comment, location };
      return { table: this.table, kind: 'setColumn', column };
    });
  }

  #answer(call: Call): Value {
    const { table, run } = this;
    const [first, second] = [textFor(call, 0, 'column'), textFor(call, 1)];
    switch (call.name) {
      case 'gettable':
        return table;
      case 'after':
        return run.invoke(valueFor(call, 1, 'callback'), [{ value: this.standIn }]);
      case 'drop':
      case 'dropifexists':
        return void this.#steps.push({ table, kind: 'drop' });
      case 'rename':
        return void (first && this.#steps.push({ table, kind: 'rename', to: first }));
      case 'renamecolumn':
        return this.#renameColumn(call);
      case 'dropcolumn':
      case 'removecolumn':
      case 'dropconstrainedforeignid':
        return this.#drop(textsFor(call));
      case 'dropforeignidfor':
        // Before Laravel 11 this dropped the constraint alone.
        return this.settings.keepsAttributesOnChange ? undefined : this.#dropForeignKey(call);
      case 'dropconstrainedforeignidfor':
        return this.#dropForeignKey(call);
      case 'foreignidfor':
      case 'foreignuuidfor':
      case 'foreignulidfor': {
        const key = this.#foreignKeyFor(call);
        return this.#add(key?.name, KEY_KINDS.get(call.name.slice(7, -3)) ?? key?.kind ?? 'unknown', call.location);
      }
      case 'addcolumn':
        return this.#addColumn(call);
      case 'rawcolumn':
        return this.#add(first, columnOfDefinition(second ?? '').kind, call.location);
      default:
        return this.#addByMethod(call);
    }
  }

  #addByMethod(call: Call): Value {
    const { name: method, location } = call;
    const given = givenFor(call, 0, method.endsWith('morphs') ? 'name' : 'column');
    const name = given && printed(given.value);
    const kind = kindOf(method);
    if (kind) {
      const values = method === 'enum' ? allowedValues(valueFor(call, 1, 'allowed')) : undefined;
      return this.#add(given ? name : DEFAULT_NAMES.get(method), kind, location, values);
    }
    const isDrop = method.startsWith('drop');
    const shorthands = this.#shorthandsOf(isDrop ? method.slice('drop'.length) : method, given ? name : null);
    if (!shorthands) return this.run.invoke(this.settings.macros.get(method), call.arguments, this.standIn);
    if (isDrop) return this.#drop(shorthands.map(([dropped]) => dropped));
    const drafts = shorthands.map(([added, ofKind, isNullable]) => ({
      name: added,
      kind: ofKind,
      isNullable,
      location,
    }));
    this.#steps.push(...drafts);
    return drafts.length === 1 && drafts[0] ? modifiersOf(drafts[0]) : undefined;
  }

  /** The columns that one call stands for, such as `timestamps()`. `given` is null where it has no argument. */
  #shorthandsOf(method: string, given: string | null | undefined): Shorthand[] | undefined {
    if (/^(?:nullable)?timestamps(?:tz)?$|^datetimes$/.test(method))
      return [
        ['created_at', 'datetime', true],
        ['updated_at', 'datetime', true],
      ];
    if (method === 'remembertoken') return [['remember_token', 'string', true]];
    if (/^softdeletes(?:tz|datetime)?$/.test(method))
      return given === undefined ? [] : [[given ?? 'deleted_at', 'datetime', true]];
    const [isMorph, nullable, key = ''] = /^(nullable)?(uuid|ulid|numeric)?morphs$/.exec(method) ?? [];
    if (!isMorph || !given) return undefined;
    return [
      [`${given}_type`, 'string', Boolean(nullable)],
      [`${given}_id`, KEY_KINDS.get(key) ?? this.settings.morphKey, Boolean(nullable)],
    ];
  }

  #add(
    name: string | undefined,
    kind: ColumnKind,
    location: Location,
    values?: readonly string[],
  ): StandIn | undefined {
    if (!name) return undefined;
    const draft = { name, kind, location, values };
    this.#steps.push(draft);
    return modifiersOf(draft);
  }

  /** `addColumn('string', 'title', ['nullable' => true])` */
  #addColumn(call: Call): Value {
    const kind = kindOf(lowerAscii(textFor(call, 0, 'type') ?? '')) ?? 'unknown';
    const column = this.#add(textFor(call, 1, 'name'), kind, call.location);
    for (const [modifier, value] of entriesIn(valueFor(call, 2, 'parameters')))
      column?.call(callWith(lowerAscii(String(modifier)), [value]));
    return column;
  }

  #drop(names: readonly string[]): undefined {
    for (const name of names) this.#steps.push({ table: this.table, kind: 'dropColumn', name });
  }

  #dropForeignKey(call: Call): undefined {
    const key = this.#foreignKeyFor(call);
    return this.#drop(key ? [key.name] : []);
  }

  #renameColumn(call: Call): undefined {
    const [name, to] = [textFor(call, 0, 'from'), textFor(call, 1, 'to')];
    if (name && to)
      this.#steps.push({
        table: this.table,
        kind: 'alterColumn',
        name,
        changes: { name: to, location: call.location },
      });
  }

  /** `user_id` for `User::class`, of the same type as the model's key. */
  #foreignKeyFor(call: Call): Pick<Column, 'name' | 'kind'> | undefined {
    const { reflector } = this.run;
    const className = modelNamedBy(valueFor(call, 0, 'model'));
    const table = className === undefined ? undefined : tableOfModelNamed(reflector, className);
    const usualName = table?.foreignKey ?? (className && `${snake(shortName(className))}_id`);
    const name = valueFor(call, 1, 'column') === null ? usualName : textFor(call, 1, 'column');
    return name ? { name, kind: KEY_KINDS.get(table?.keyKind ?? '') ?? 'unknown' } : undefined;
  }
}

/** A list with an unknown item tells nothing, as the column may hold anything. */
function allowedValues(allowed: Value): string[] | undefined {
  const values = valuesIn(allowed).flatMap((value) => printed(value) ?? []);
  return arrayIn(allowed)?.isWhole && values.length === arrayIn(allowed)?.items.size ? values : undefined;
}

function modifiersOf(column: DraftColumn): StandIn {
  const modifiers: StandIn = standIn((call) => {
    const [given] = call.arguments;
    // What follows these is said of the foreign key, so `constrained()->nullable()` leaves the column required.
    if (call.name === 'constrained' || call.name === 'references') return undefined;
    if (call.name === 'nullable') column.isNullable = !given || truthOf(given.value) !== false;
    if (call.name === 'comment') column.comment = textFor(call, 0, 'comment');
    if (call.name === 'change') column.isChange = true;
    if (call.name === 'virtualas' || call.name === 'storedas') column.isGenerated = true;
    return modifiers;
  });
  return modifiers;
}
