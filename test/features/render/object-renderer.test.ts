import { describe, expect, it } from 'vitest';
import { ObjectRenderer } from '../../../features/render/object-renderer.js';
import { tempProject } from '../../support/temp-project.js';

class Shape {
  constructor(name, children = []) {
    Object.assign(this, { name, children, options: { size: 1 } });
  }

  destroy() {
    this.name = 'destroyed';
  }
}
class Circle extends Shape {}
class Label {}

function rendererOver(files) {
  const temp = tempProject(files);
  const groups = [
    { classes: [Shape], folders: [temp.path('user'), temp.path('own')] },
    { classes: [Label], folders: [temp.path('labels')] },
  ];
  return { ...temp, renderer: new ObjectRenderer(groups) };
}

describe('the object renderer', () => {
  it("uses the nearest class's template, from the first folder that has it", () => {
    const { renderer } = rendererOver({
      'user/Shape.twig': 'user',
      'own/Shape.twig': 'own',
      'own/Circle.twig': 'circle',
    });

    expect(
      [new Shape(), new Circle(), new (class Disc extends Circle {})()].map((view) => renderer.render(view)),
    ).toEqual(['user', 'circle', 'circle']);
  });

  it('renders children, each from the folders of its group', () => {
    const { renderer } = rendererOver({
      'own/Shape.twig': '{{ view.name }}({% for child in view.children %}{{ render(child) }}{% endfor %})',
      'labels/Label.twig': '{{ _context|keys|join }}',
    });

    expect(renderer.render(new Shape('<a>', [new Circle('b'), new Label()]))).toBe('<a>(b()view)');
  });

  it('names the paths that it tried', () => {
    const { renderer, path } = rendererOver({});
    const tried = ['user/Circle.twig', 'own/Circle.twig', 'user/Shape.twig', 'own/Shape.twig'].map(path);

    expect(() => renderer.render(new Circle())).toThrow(`Tried: ${tried.join(', ')}`);
    expect(() => renderer.render(new Date())).toThrow('No template folder is set for the class Date');
  });

  it('compiles once, until it is told to look for edits', () => {
    const { renderer, write } = rendererOver({ 'own/Shape.twig': 'old' });
    renderer.render(new Shape());
    expect(renderer.refresh()).toBe(false);

    write({ 'user/Shape.twig': 'new' });

    expect(renderer.render(new Shape())).toBe('old');
    expect(renderer.refresh()).toBe(true);
    expect(renderer.render(new Shape())).toBe('new');
  });

  it.each([
    ['{{ view.destroy() }}', 'not allowed'],
    ['{{ view.destroy }}', 'not allowed'],
    ['{{ view.options.constructor }}', 'not allowed'],
    ["{{ [1]|map(view.options['constructor'])|join }}", 'not allowed'],
    ["{{ source('Shape.twig') }}", 'not allowed'],
    ["{% include 'part.twig' %}", 'not allowed'],
    ["{% include '../outside.txt' %}", 'Unable to find'],
    ["{% include 'link.twig' %}", 'Unable to find'],
    ['{{ render(view) }}', 'nested over 64 deep'],
    ['{% if %}', 'own/Shape.twig'],
  ])('refuses %s', (template, message) => {
    const { renderer } = rendererOver({
      'own/Shape.twig': template,
      'own/part.twig': '{{ view.destroy() }}',
      'own/link.twig': { link: '../outside.txt' },
      'outside.txt': 'outside',
    });
    const shape = new Shape('whole');

    expect(() => renderer.render(shape)).toThrow(message);
    expect(shape.name).toBe('whole');
  });
});
