// The open job as the page knows it, and the edits on their way to the server.
// Those are kept in the browser until the server has them, so that a closed tab or a stopped server loses none.

import { about, ask, Refusal } from "./api.js";
import { oneAtATime, pause, toast } from "./dom.js";
import { Values } from "./values.js";

const SETTLE = 60; // milliseconds after a keystroke, in case another follows
const RETRY = 1500;

/** It sends "state" when the list or the flags change, "edited" when the job does, and "fields" when reloaded. */
export class Store extends EventTarget {
  state = null;
  entry = null; // its kind and number
  text = "";
  wantsText = false;
  away = false;
  closed = false;
  values = new Values({}, (changes, typing) => this.#enqueue({ changes, typing: typing || null }));
  #queue = [];
  #stamp = "";
  #sending = false;
  #edits = 0;
  #acting = 0; // changes of our own that the form does not show yet

  constructor(file) {
    super();
    this.file = file;
    this.kept = `detailer unsent ${about.folder} ${file}`;
  }

  on(name, listener) {
    this.addEventListener(name, listener);
  }

  ask(action, body = {}) {
    return ask(action, { job: this.file, ...body });
  }

  get busy() {
    return this.#queue.length > 0;
  }

  async open() {
    const kept = JSON.parse(localStorage.getItem(this.kept) ?? "null");
    if (kept) {
      this.#queue = kept.queue;
      this.#stamp = kept.stamp;
      await this.flush();
    }
    this.#take(await this.ask("job"));
    await this.select(this.state.entries[0]);
  }

  async select(entry) {
    await this.flush();
    const chosen = entry ? [entry.kind, entry.number] : null;
    const fields = await this.ask("fields", { entry: chosen, text: this.wantsText || null });
    if (this.busy) return this.select(entry);
    this.entry = fields.entry === undefined ? null : chosen;
    this.values.tree = fields.head;
    if (this.entry) fields.head[chosen[0]] = Object.assign([], { [chosen[1]]: fields.entry });
    this.text = fields.text ?? "";
    this.#stamp = fields.stamp;
    this.#tell("fields");
  }

  /** After entries have come or gone: the one in the same place, or the nearest. */
  reselect(wanted = this.entry) {
    const { entries } = this.state;
    const alike = entries.filter((each) => each.kind === wanted?.[0] && each.number <= wanted[1]);
    return this.select(alike.at(-1) ?? entries[0]);
  }

  /** A request that changes the job by more than one form's worth. */
  async act(action, body, select) {
    await this.flush();
    this.#edits += 1;
    this.#acting += 1;
    try {
      this.#take(await this.ask(action, { stamp: this.#stamp, ...body }));
      await this.reselect(select);
    } finally {
      this.#acting -= 1;
    }
  }

  async save(overwriting) {
    await this.flush();
    try {
      this.#take(await this.ask("save", { overwriting }));
    } catch (error) {
      await this.look();
      throw error;
    }
  }

  typeText(text) {
    this.text = text;
    this.#enqueue({ text });
  }

  /** Asks for more verdicts, and notices a change that was made elsewhere. */
  async look() {
    const edits = this.#edits;
    if (this.busy || this.#acting > 0) return;
    const state = await this.#unlessAway(() => this.ask("job", { check: true }));
    if (!state || edits !== this.#edits || this.busy) return;
    this.#take(state);
    if (state.stamp !== this.#stamp) await this.reselect();
  }

  flush = oneAtATime(async () => {
    while (this.busy && !this.closed) {
      this.#sending = true;
      try {
        const state = await this.#unlessAway(() =>
          this.ask("edit", { stamp: this.#stamp, ...this.#queue[0] }),
        );
        if (state) this.#sent(state);
        else await pause(RETRY);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        toast(error.message);
        this.#queue = [];
        this.#stamp = ""; // so that the next look reloads the form
        this.#keep();
        this.look();
      } finally {
        this.#sending = false;
      }
    }
  });

  #sent(state) {
    this.#queue.shift();
    this.#stamp = state.stamp;
    this.#keep();
    this.#take(state);
    if (!this.busy) this.#tell("edited");
  }

  #enqueue(edit) {
    const field = (each) =>
      each.typing || "text" in each
        ? JSON.stringify(each.changes?.map((change) => change.steps) ?? "")
        : null;
    const waiting = this.#queue.length > Number(this.#sending) ? this.#queue.at(-1) : null;
    if (waiting && field(edit) && field(edit) === field(waiting)) this.#queue.pop();
    this.#queue.push(edit);
    this.#edits += 1;
    this.#keep();
    clearTimeout(this.timer);
    this.timer = setTimeout(this.flush, edit.typing ? SETTLE : 0);
  }

  async #unlessAway(request) {
    const was = this.away;
    try {
      const answer = await request();
      this.away = false;
      return answer;
    } catch (error) {
      if (!error.away) throw error;
      this.away = true;
      return null;
    } finally {
      if (was !== this.away && this.state) this.#tell("state");
    }
  }

  #keep() {
    if (!this.busy) return localStorage.removeItem(this.kept);
    try {
      localStorage.setItem(this.kept, JSON.stringify({ stamp: this.#stamp, queue: this.#queue }));
    } catch {
      // Too long for the browser to keep. It is still sent.
    }
  }

  #take(state) {
    this.state = state;
    this.#tell("state");
  }

  #tell(name) {
    this.dispatchEvent(new Event(name));
  }
}
