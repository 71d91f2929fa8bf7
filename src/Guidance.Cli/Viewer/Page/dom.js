// Builds the page. Text only ever goes in as text nodes, so nothing that a file or a user says can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {...(Node | string | null)} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.filter((child) => child !== null));
  return element;
}

/** @param {string} text @param {() => void} act @param {Record<string, string>} [attributes] */
export function button(text, act, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, text);
  if (attributes.title) element.ariaLabel = attributes.title;
  element.addEventListener("click", act);
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** Leaves a text that has not changed alone, so that it stays selected. @param {Node} node @param {string} text */
export function say(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @param {HTMLElement} element @param {boolean} isOn */
export function press(element, isOn) {
  element.ariaPressed = String(isOn);
}

/** @param {unknown} trouble */
export const messageOf = (trouble) => (trouble instanceof Error ? trouble.message : String(trouble));

/** @param {unknown} trouble */
export function warn(trouble) {
  byId("notice").hidden = false;
  say(byId("notice"), messageOf(trouble));
}

/** A function that is true when it is given other values than last time. */
export function changes() {
  /** @type {unknown[] | null} */
  let last = null;
  return (/** @type {unknown[]} */ ...values) => {
    const isNew = last?.length !== values.length || values.some((value, place) => !Object.is(value, last?.[place]));
    last = values;
    return isNew;
  };
}
