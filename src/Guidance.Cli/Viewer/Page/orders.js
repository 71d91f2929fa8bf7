/** @import { Flight } from "./flight.js" */
import { order } from "./api.js";
import { button, make, messageOf, say } from "./dom.js";
import { capital, clock } from "./format.js";

/** What happens to a key that is left empty, where that is not plain. @type {Record<string, string>} */
const DEFAULTS = { at: "now", lasts: "to the end" };

/** A form with more keys folds the middle ones away. */
const MOST_KEYS = 8;

/** Asks before the one order that cannot be taken back. @returns {Promise<boolean>} */
function confirmAbort() {
  return new Promise((resolve) => {
    const dialog = make(
      "dialog",
      { "aria-labelledby": "abort-title" },
      make("h2", { id: "abort-title" }, "Abort the mission?"),
      make("p", {}, "The computer gives up its plan and takes the abort branch. This cannot be taken back."),
      make(
        "div",
        { class: "bar" },
        button("Fly on", () => dialog.close(), { id: "fly-on", class: "end", autofocus: "" }),
        button("Abort", () => dialog.close("abort"), { id: "confirm-abort", class: "danger" }),
      ),
    );
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "abort");
    });
    document.body.append(dialog);
    dialog.showModal();
  });
}

/** A form for any ground command, or any fault. Its kinds and keys are those that the files take. */
export class OrderForm {
  /** @type {Mark | null} */ #awaited = null;
  #answersBefore = 0;

  /** @param {Flight} flight @param {"command" | "fault"} kind @param {TableForm[]} forms */
  constructor(flight, kind, forms) {
    this.flight = flight;
    this.kind = kind;
    this.forms = forms;
    this.word = make("select", { id: `${kind}-word` }, ...forms.map(({ word }) => make("option", {}, word)));
    this.word.addEventListener("change", () => this.#showKeys());
    this.keys = make("div", { class: "keys" });
    this.send = make("button", { id: `${kind}-send`, class: "primary" }, kind === "fault" ? "Inject" : "Send");
    this.abort = button("Abort…", () => this.#give("abort", {}), { id: "abort", class: "danger" });
    this.answer = make("output", { id: `${kind}-answer` });
    const save = button("Save scenario", () => this.#save(), { id: `${kind}-save`, class: "end" });
    this.element = make(
      "form",
      { class: "order" },
      make("div", { class: "fields" }, make("label", {}, capital(kind), this.word), this.keys),
      this.answer,
      make("div", { class: "bar" }, this.send, kind === "command" ? this.abort : null, save),
    );
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#give(this.word.value, Object.fromEntries(new FormData(this.element)));
    });
    this.#showKeys();
  }

  draw() {
    for (const each of [this.send, this.abort]) each.disabled = !this.flight.isFlying;
    const answer = this.#awaited && this.#answers()[this.#answersBefore];
    if (!answer) return;
    this.#awaited = null;
    this.#tell(`${clock(answer.time, 0)}  ${answer.text}`, answer.kind === "refusal");
  }

  #answers() {
    return this.flight.marks.filter((mark) => mark.kind === "command" || mark.kind === "refusal");
  }

  #showKeys() {
    const input = (/** @type {KeyForm} */ { key, choices, example }) =>
      choices
        ? make("select", { name: key }, ...["", ...choices].map((choice) => make("option", { value: choice }, choice)))
        : make("input", { name: key, placeholder: DEFAULTS[key] ?? example ?? "", autocomplete: "off" });
    const { keys } = this.forms[this.word.selectedIndex];
    const labels = keys.map((form) => make("label", {}, form.key, input(form)));
    const rarer = labels.length > MOST_KEYS ? labels.splice(3, labels.length - 4) : [];
    const more = rarer.length > 0 ? [make("details", {}, make("summary", {}, `${rarer.length} more keys`), ...rarer)] : [];
    this.keys.replaceChildren(...labels, ...more);
    this.#tell("");
  }

  /** @param {string} word @param {Record<string, FormDataEntryValue>} keys */
  async #give(word, keys) {
    if (word === "abort" && !(await confirmAbort())) return;
    try {
      this.#answersBefore = this.#answers().length;
      const { time, text } = await order(this.kind, { word, keys });
      this.#awaited = this.kind === "command" ? { time, text, kind: this.kind } : null;
      const fate = this.kind === "command" ? "goes up with the first frame from" : keys.burn ? "is set, as of" : "begins at";
      this.#tell(`${text}: ${fate} ${clock(time, 0)}`);
    } catch (trouble) {
      this.#tell(messageOf(trouble), true);
    }
  }

  async #save() {
    this.#tell("Flying it to its end, to see what to expect…");
    try {
      this.#tell(`Saved. To fly it again: guidance hil ${(await order("scenario", {})).path}`);
    } catch (trouble) {
      this.#tell(messageOf(trouble), true);
    }
  }

  /** @param {string} text */
  #tell(text, isBad = false) {
    say(this.answer, text);
    this.answer.classList.toggle("bad", isBad);
  }
}
