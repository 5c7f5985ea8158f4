import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Container } from '../../../daemon/wiring/container/container.js';
import { serviceKey, tag } from '../../../daemon/wiring/container/keys.js';
import { SharedResources } from '../../../daemon/wiring/container/shared-resources.js';

const [parser, printer] = [serviceKey('parser'), serviceKey('printer')];
const containerOf = (resources = new SharedResources(() => {})) => new Container({ 'word.limit': 3 }, resources);

describe('the container', () => {
  it('makes a service once, on first use, whether by key or by tag', () => {
    const container = containerOf();
    const create = vi.fn(() => ({}));
    container.add(tag('tool'), () => 'first');
    container.register(parser, create, { tags: [tag('tool')] });
    const lazy = container.lazy(parser);
    expect(create).not.toHaveBeenCalled();

    expect(container.tagged(tag('tool'))).toEqual(['first', lazy()]);
    expect(create).toHaveBeenCalledOnce();
  });

  it('names a missing service with its user, a cycle, and a misspelt setting', () => {
    const container = containerOf();
    container.register(printer, () => container.get(parser));
    expect(() => container.get(printer)).toThrow('service "parser", which "printer" needs');
    container.register(parser, () => container.get(printer));
    expect(() => container.get(printer)).toThrow('printer → parser → printer');
    expect(() => container.setting('word.limt')).toThrow('"word.limt". Did you mean "word.limit"?');
  });

  it('tries again after an async service has failed', async () => {
    const container = containerOf();
    container.register(parser, vi.fn().mockRejectedValueOnce(new Error('Disk full')).mockResolvedValue('ready'));
    await expect(container.get(parser)).rejects.toThrow('Disk full');
    expect(await container.get(parser)).toBe('ready');
  });

  it('disposes of users first, and goes on after a failure', async () => {
    const container = containerOf();
    const disposed = [];
    container.register(serviceKey('unused'), () => 'unused', { dispose: (value) => disposed.push(value) });
    container.register(parser, async () => 'parser', { dispose: (value) => disposed.push(value) });
    container.register(printer, () => (container.get(parser), 'printer'), {
      dispose(value) {
        disposed.push(value);
        throw new Error('Stuck');
      },
    });
    container.get(printer);
    await expect(container.dispose()).rejects.toThrow('Stuck');
    expect(disposed).toEqual(['printer', 'parser']);
  });

  it('shares a resource until no container has held it for a while', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const resources = new SharedResources(() => {}, 1000);
    const [open, close] = [vi.fn(() => ({})), vi.fn()];
    const [first, second] = [containerOf(resources), containerOf(resources)];

    const index = first.shared('index', open, close);
    await first.dispose();
    await vi.advanceTimersByTimeAsync(900);
    expect(second.shared('index', open, close)).toBe(index);
    await vi.advanceTimersByTimeAsync(5000);
    expect(close).not.toHaveBeenCalled();

    await second.dispose();
    await vi.advanceTimersByTimeAsync(1000);
    expect(close.mock.calls).toEqual([[index]]);
  });
});
