// What the two editors share. The browser holds the state and its history; the server measures and draws it.
import { type Fields, fieldsOf } from "../lib/fields";
import { load } from "../lib/swap";

interface Hooks<State> {
  /** The form's fields that describe a state. */
  fields(state: State): Fields;
  /** Called once the page shows the latest state. */
  shown(): void;
  /** Called before a state from the history is shown. */
  restoring?(): void;
}

export class Editor<State> {
  private readonly past: State[] = [];
  private readonly future: State[] = [];
  private request = new AbortController();
  private saving = false;

  constructor(
    private readonly form: HTMLFormElement,
    public state: State,
    private readonly hooks: Hooks<State>,
  ) {
    document.getElementById("undo")?.addEventListener("click", () => this.travel(this.past, this.future));
    document.getElementById("redo")?.addEventListener("click", () => this.travel(this.future, this.past));
    document.addEventListener("keydown", (event) => this.press(event));
    form.addEventListener("submit", (event) => this.save(event));
    addEventListener("beforeunload", (event) => {
      if (this.past.length > 0 && !this.saving) event.preventDefault();
    });
    addEventListener("pageshow", () => {
      this.saving = false;
    });
  }

  /** Makes a change that can be undone, and shows it. */
  change(edit: (state: State) => void, extra: Fields = {}): Promise<boolean> {
    const next = structuredClone(this.state);
    edit(next);
    if (JSON.stringify(next) !== JSON.stringify(this.state)) {
      this.past.push(this.state);
      this.future.length = 0;
      this.state = next;
    }
    return this.show(extra);
  }

  /** Has the server draw the state. Resolves to false if that failed or a later change overtook it. */
  async show(extra: Fields = {}): Promise<boolean> {
    this.hold();
    const { signal } = this.request;
    this.form.querySelector("#undo")?.toggleAttribute("disabled", this.past.length === 0);
    this.form.querySelector("#redo")?.toggleAttribute("disabled", this.future.length === 0);
    const shown = await load(this.form.dataset.check ?? "", {
      method: "POST",
      body: this.body(extra),
      signal,
    });
    if (shown) this.hooks.shown();
    return shown;
  }

  /** Drops the answer that is on its way, so that the page is not redrawn under a drag. */
  hold(): void {
    this.request.abort();
    this.request = new AbortController();
  }

  private body(extra: Fields, submitter?: HTMLElement | null): URLSearchParams {
    return new URLSearchParams({
      ...fieldsOf(this.form, submitter),
      ...this.hooks.fields(this.state),
      ...extra,
    });
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.state);
    this.state = state;
    this.hooks.restoring?.();
    this.show();
  }

  private press(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    // A text field has an undo of its own.
    if (!(event.ctrlKey || event.metaKey) || (event.target as Element).closest("input, textarea, dialog"))
      return;
    if (key === "y" || (key === "z" && event.shiftKey)) this.travel(this.future, this.past);
    else if (key === "z") this.travel(this.past, this.future);
    else return;
    event.preventDefault();
  }

  private async save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.saving) return;
    this.hold();
    this.saving = true;
    this.form.ariaBusy = "true";
    const action = event.submitter?.getAttribute("formaction") ?? this.form.action;
    if (await load(action, { method: "POST", body: this.body({}, event.submitter) })) return;
    this.saving = false;
    this.form.ariaBusy = null;
    this.hooks.shown();
  }
}
