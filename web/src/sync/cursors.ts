import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { h } from "../core/dom";

/** Someone else's selection, in the text on screen. */
export interface Presence {
  client: string;
  name: string;
  anchor: number;
  head: number;
}

const tones = 6;

export function toneOf(client: string): string {
  return `person-${[...client].reduce((sum, character) => sum + character.charCodeAt(0), 0) % tones}`;
}

export const showPresence = StateEffect.define<Presence>();
export const hidePresence = StateEffect.define<string>();

class Caret extends WidgetType {
  constructor(private readonly person: Presence) {
    super();
  }

  override eq({ person }: Caret): boolean {
    return person.client === this.person.client && person.name === this.person.name && person.head === this.person.head;
  }

  toDOM(): HTMLElement {
    // The style sheet writes the name, which keeps it out of the text.
    return h("span", { class: `person-caret ${toneOf(this.person.client)}`, "data-name": this.person.name });
  }
}

function marks(person: Presence): Range<Decoration>[] {
  const { anchor, head, client } = person;
  const caret = Decoration.widget({ widget: new Caret(person), side: 1 }).range(head);
  if (anchor === head) return [caret];
  const selection = Decoration.mark({ class: `person-selection ${toneOf(client)}` });
  return [caret, selection.range(Math.min(anchor, head), Math.max(anchor, head))];
}

/** Draws the other editors' cursors and selections, and moves them with the text. */
export const presences = StateField.define<Presence[]>({
  create: () => [],
  update(before, { changes, effects, docChanged }) {
    let people = before;
    if (docChanged) {
      people = people.map((person) => ({
        ...person,
        anchor: changes.mapPos(person.anchor),
        head: changes.mapPos(person.head),
      }));
    }
    for (const effect of effects) {
      if (effect.is(hidePresence)) people = people.filter(({ client }) => client !== effect.value);
      if (effect.is(showPresence))
        people = [...people.filter(({ client }) => client !== effect.value.client), effect.value];
    }
    return people;
  },
  provide: (field) => EditorView.decorations.from(field, (people) => Decoration.set(people.flatMap(marks), true)),
});
