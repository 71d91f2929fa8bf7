import { button, press } from "./dom.js";

/** Shows one part at a time. A part is made when it is first chosen, and only the chosen one is drawn. */
export class Tabs {
  /** @type {Map<string, Part>} */ #made = new Map();

  /**
   * @param {HTMLElement} bar @param {HTMLElement} stage @param {Record<string, () => Part>} makers
   * @param {(name: string) => void} chosen
   */
  constructor(bar, stage, makers, chosen) {
    this.stage = stage;
    this.makers = makers;
    this.name = Object.keys(makers)[0];
    this.buttons = Object.keys(makers).map((name) => {
      const choose = () => {
        this.name = name;
        chosen(name);
      };
      return button(name, choose, { "data-tab": name });
    });
    bar.replaceChildren(...this.buttons);
  }

  draw() {
    const part = this.#made.get(this.name) ?? this.makers[this.name]();
    this.#made.set(this.name, part);
    if (this.stage.firstChild !== part.element) this.stage.replaceChildren(part.element);
    for (const each of this.buttons) press(each, each.dataset.tab === this.name);
    part.draw();
  }
}
